import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from retrohazard.cli import main

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.fixture(scope="session")
def report(tmp_path_factory):
    """The page. It is slow to write, so the tests that use it share the xdist group "report"."""
    path = tmp_path_factory.mktemp("report") / "page.html"
    assert main(["report", "-o", str(path)]) == 0
    return path


@pytest.fixture(scope="module")
def opened(report):
    """Open the page in Chromium. No script may fail, and nothing may be fetched."""
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    trouble = []

    def opened(**options):
        page = browser.new_page(offline=True, **options)
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or trouble.append(r.url))
        page.goto(report.as_uri())
        assert trouble == []
        return page

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=QUIET)
        yield opened
    assert trouble == []
