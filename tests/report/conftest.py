import pytest

from retrohazard.cli import main
from support import chromium


@pytest.fixture(scope="session")
def report(tmp_path_factory):
    """The page. It is slow to write, so the tests that use it share the xdist group "report"."""
    path = tmp_path_factory.mktemp("report") / "page.html"
    assert main(["report", "-o", str(path)]) == 0
    return path


@pytest.fixture(scope="module")
def opened(report):
    """Open the page in Chromium. No script may fail, and nothing may be fetched."""
    trouble = []

    def opened(**options):
        page = browser.new_page(offline=True, **options)
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or trouble.append(r.url))
        page.goto(report.as_uri())
        assert trouble == []
        return page

    with chromium() as browser:
        yield opened
    assert trouble == []
