from functools import cache
from unittest.mock import patch

import pytest

from report.course import lessons, whole_page
from retrohazard import ledger
from retrohazard.report import _page, html
from support import chromium


@pytest.fixture(scope="session")
def sketch():
    """A quick page: the lessons that have live figures, with no pictures and little ledger."""
    live = [x for x in lessons() if any("live" in cell.settings for cell in x.body)]
    with (
        patch.object(_page, "lessons", return_value=live),
        patch.object(_page, "_image", return_value="<img>"),
        patch.object(ledger, "reproduce", return_value=ledger.reproduce("rand1966")),
    ):
        return html()


@pytest.fixture(scope="module")
def opened(sketch, tmp_path_factory):
    """Open the sketch, or the whole page. No script may fail, and nothing may be fetched."""
    trouble = []

    @cache
    def saved(whole):
        path = tmp_path_factory.mktemp("report") / "page.html"
        path.write_text(whole_page() if whole else sketch, encoding="utf-8")
        return path.as_uri()

    def opened(whole=False, **options):
        page = browser.new_page(offline=True, **options)
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or trouble.append(r.url))
        page.goto(saved(whole))
        assert trouble == []
        return page

    with chromium() as browser:
        yield opened
    assert trouble == []
