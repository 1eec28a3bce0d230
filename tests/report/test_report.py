import os
import re
import shutil
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from playwright.sync_api import sync_playwright

from retrohazard import ledger
from retrohazard.cli import main
from retrohazard.report import figures

pytestmark = pytest.mark.xdist_group("report")  # the page is written once

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "page.html"
    assert main(["report", "-o", str(path)]) == 0
    return path


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


def opened(browser, report, **options):
    page, trouble = browser.new_page(offline=True, **options), []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or trouble.append(r.url))
    page.goto(report.as_uri())
    assert trouble == []
    return page


def test_it_is_small_and_whole(report):
    text = report.read_text(encoding="utf-8")
    assert report.stat().st_size < 4e6
    assert "://" not in text
    sections = text.split('<section id="lesson-')[1:]
    assert len(sections) == 10
    for section in sections:
        for part in ("You will learn", "You need", '<math display="block"', 'class="fortran"'):
            assert part in section
        assert section.count("<h4>Exercise") == section.count("<summary>Solution") >= 3
    prose = re.sub(r"<script>.*</script>|<pre.*?</pre>", "", text, flags=re.DOTALL)
    assert not re.search(r"\$|\\[a-z]", prose)  # every equation was typeset
    assert text.count("<figure>") == text.count("<figcaption>") == len(figures.__all__)
    assert 'alt="Chart of  ' not in text  # every axis has a label
    assert 'against "' not in text


def test_the_students_copy(run):
    assert run("report --no-solutions -o s.html --notebooks s")[0] == 0
    for text in (Path("s.html").read_text(), Path("s", "9-your-port.ipynb").read_text()):
        assert ("Exercise 9.2" in text, "Solution" in text, "BELOW" in text) == (True, False, False)


def test_the_sliders(browser, report):
    page = opened(browser, report)
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    for lesson, last in ((1, "1000"), (2, "40"), (3, "7")):
        figure = page.locator(f"#lesson-{lesson} figure").first
        before = figure.locator("img:visible").get_attribute("src")
        figure.locator("input").press("End")
        assert figure.locator("output").inner_text() == last
        assert figure.locator("img:visible").get_attribute("src") != before


def test_the_filters(browser, report):
    page = opened(browser, report)
    page.click("#ledger summary")
    page.select_option("#verdict", "erratum")
    assert page.locator("#ledger tbody:visible").count() == len(ledger.cases(verdict="erratum"))
    page.select_option("#paper", "rand1966")
    assert ".0666" in page.locator("#ledger tbody:visible").inner_text()
    assert page.locator("#count").inner_text().startswith("Showing 1 of")


def test_without_javascript(browser, report):
    page = opened(browser, report, java_script_enabled=False)
    assert page.locator(".control:visible").count() == 0
    assert page.locator("img:visible").count() == page.locator("figure").count()
    assert page.locator("#ledger tbody:visible, .solution pre:visible").count() == 0
    page.click("#ledger summary")
    assert page.locator("#ledger tbody:visible").count() == len(ledger.cases())


def test_on_a_phone_and_in_print(browser, report):
    page = opened(browser, report, viewport={"width": 340, "height": 700})
    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 340
    page.emulate_media(media="print")
    assert page.locator(".control:visible").count() == 0


def test_a_figure_makes_its_own_axes():
    plt.switch_backend("agg")
    assert figures.hastings_error(df=4).figure is plt.gcf()
    plt.close()
