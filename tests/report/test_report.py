import inspect
import re
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

from report.course import lessons, shares_the_course, whole_page
from retrohazard import InputError, comparison, ledger
from retrohazard._core import style
from retrohazard.report import _lesson, _notebooks, _page, figures

pytestmark = shares_the_course


@pytest.mark.slow
def test_it_is_small_and_whole():
    text = whole_page()
    assert len(text.encode()) < 4e6
    assert "://" not in text
    sections = text.split('<section id="lesson-')[1:]
    assert len(sections) == 10
    assert sum('class="fortran"' in section for section in sections) == 5
    for section in sections:
        for part in ("You will learn", "You need", '<math display="block"'):
            assert part in section
        assert section.count("<h4>Exercise") == section.count("<summary>Solution") >= 3
    prose = re.sub(r"<script>.*</script>|<pre.*?</pre>", "", text, flags=re.DOTALL)
    assert not re.search(r"\$|\\[a-z]", prose)  # every equation was typeset
    assert text.count("<figure>") == text.count("<figcaption>") > 10
    assert 'alt="Chart of  ' not in text  # every axis has a label
    assert 'against "' not in text


def test_the_students_copy(run, monkeypatch):
    """Its code is not run again. No question has any, so none can lean on a solution's."""
    questions = [cell for lesson in lessons() for e in lesson.exercises for cell in e.question]
    assert {cell.kind for cell in questions} == {"prose"}
    numbers = ledger.reproduce("rand1966")
    monkeypatch.setattr(ledger, "reproduce", lambda: numbers)
    monkeypatch.setattr(_lesson, "_run", lambda *_: None)
    monkeypatch.setattr(_page, "_figure", lambda *_: "")
    assert run("report --no-solutions -o s.html --notebooks s")[0] == 0
    for text in (Path("s.html").read_text(), Path("s", "9-your-port.ipynb").read_text()):
        assert ("Exercise 9.2" in text, "Solution" in text, "BELOW" in text) == (True, False, False)


@pytest.mark.slow
def test_the_sliders(opened):
    page = opened(whole=True)
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    sliders = page.locator("figure:has(.frames)").all()
    assert sliders
    for figure in sliders:
        last = figure.locator("img").last.get_attribute("data-value")
        label = figure.locator(".frames").inner_text().partition(":")[0]
        figure.get_by_role("slider", name=label).press("Home")
        before = figure.locator("img:visible").get_attribute("src")
        figure.locator("input").press("End")
        assert figure.locator("output").inner_text() == last
        assert figure.locator("img:visible").get_attribute("src") != before


@pytest.mark.slow
def test_the_filters(opened):
    page = opened(whole=True)
    page.click("#ledger summary")
    page.select_option("#verdict", "erratum")
    assert page.locator("#ledger tbody:visible").count() == len(ledger.cases(verdict="erratum"))
    page.select_option("#paper", "rand1966")
    assert ".0666" in page.locator("#ledger tbody:visible").inner_text()
    assert page.locator("#count").inner_text().startswith("Showing 1 of")


@pytest.mark.slow
def test_without_javascript(opened):
    page = opened(whole=True, java_script_enabled=False)
    assert page.locator(".control:visible, .live:visible").count() == 0
    shown = page.locator("figure:visible").count()
    assert page.locator("img:visible").count() == shown > 10
    assert page.locator("#ledger tbody:visible, .solution pre:visible").count() == 0
    page.click("#ledger summary")
    assert page.locator("#ledger tbody:visible").count() == len(ledger.cases())

    # The contents stay in reach, and cover neither a heading nor the head of the ledger.
    for width in (1280, 800, 340):
        page.set_viewport_size({"width": width, "height": 700})
        page.click(".shortcuts [href='#lesson-4']")
        contents, heading = (page.locator(x).bounding_box() for x in (".shortcuts", "#lesson-4 h2"))
        assert contents["y"] == 0
        assert clear_of(contents, heading)
        if width > 640:  # a phone's ledger has no head
            page.locator("#ledger tbody").nth(60).scroll_into_view_if_needed()
            assert clear_of(contents, page.locator("#ledger thead th").first.bounding_box())


@pytest.mark.slow
def test_a_phone_leads_back_to_the_contents(opened):
    page = opened(whole=True, viewport={"width": 320, "height": 700}, java_script_enabled=False)
    page.click(".shortcuts [href='#lesson-4']")
    page.click(".shortcuts [aria-label='Contents']")
    assert page.locator(".shortcuts").evaluate("bar => bar.scrollWidth") == 320
    first = page.locator("#contents a").first
    assert first.inner_text() == "0 Life tests"
    assert clear_of(page.locator(".shortcuts").bounding_box(), first.bounding_box())


@pytest.mark.slow
def test_no_code_wraps_on_a4_paper(opened):
    margin = float(re.search(r"@page \{ margin:.*?([\d.]+)cm;", whole_page())[1])
    page = opened(whole=True, viewport={"width": int((21 - 2 * margin) / 2.54 * 96), "height": 700})
    page.emulate_media(media="print")
    heights = "[...document.querySelectorAll('pre')].map(block => block.offsetHeight)"
    printed = page.evaluate(heights)
    page.add_style_tag(content="pre { white-space: pre !important; }")
    assert printed == page.evaluate(heights)
    assert min(printed) > 0  # so the solutions are open


def clear_of(contents, box):
    beside = box["x"] >= contents["x"] + contents["width"]
    return (0 if beside else contents["height"]) <= box["y"] < 100


@pytest.mark.slow
def test_on_a_phone_and_in_print(opened):
    page = opened(whole=True, viewport={"width": 340, "height": 700})
    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 340
    assert page.locator(".shortcuts").evaluate("bar => bar.scrollWidth") == 340
    assert (page.locator(".live:visible").count(), page.locator(".still:visible").count()) == (3, 0)
    page.emulate_media(media="print")
    assert page.locator(".control:visible, .live:visible, .shortcuts:visible").count() == 0
    assert page.locator("img:visible").count() == page.locator("figure").count()


@pytest.mark.parametrize("name", figures.__all__)
def test_each_figure_draws(name):
    draw, ax = getattr(figures, name), style.detached()
    needs_chart = "chart" in inspect.signature(draw).parameters
    chart = [comparison.tcfdd_map([5, 10], [0.5], tests=10)] if needs_chart else []
    assert draw(*chart, ax=ax) is ax
    assert all([ax.has_data(), ax.get_xlabel(), ax.get_ylabel()])


@pytest.mark.parametrize("n", [10, 40, 60])
def test_the_axes_hold_all_of_auxs_curve(n):
    ax = figures.aux_probability(n, ax=style.detached())
    low, high = ax.get_ylim()
    assert low < ax.lines[0].get_ydata().min() < ax.lines[0].get_ydata().max() < high
    assert (ax.get_xlim()[0], ax.get_yticks(minor=True).size) == (0, 0)


def test_a_solution_may_hold_a_figure_of_its_own_variable():
    block = "```figure\ndraw = 'hastings_error'\nof = 'df'\ncaption = 'Mine'\n```"
    lesson = _lesson.parsed("1-mine", f"### Try\n#### Solution\n```python\ndf = 7\n```\n{block}")
    solution = lesson.exercises[0].solution
    with pytest.raises(InputError, match="'df', which no code before it has set"):
        _lesson._run(solution[1:], {})
    _lesson._run(solution, {})
    folded = _page._section(lesson).partition("<details")[2]
    assert re.search(r'df = 7"><figcaption><strong>Figure 1\.1', folded)
    assert "figures.hastings_error(df)" in list(_notebooks._cells(lesson))[-1][1]


def test_an_unknown_live_figure():
    with pytest.raises(InputError, match="'live' must be one of 'sum', 'bits', 'cube'; got 'ball'"):
        _lesson.parsed("1-mine", "```figure\ndraw = 'wobble'\ncaption = ''\nlive = 'ball'\n```")


def test_a_figure_makes_its_own_axes():
    plt.switch_backend("agg")
    assert figures.hastings_error(df=4).figure is plt.gcf()
    plt.close()
