"""The site that ./run docs builds, opened in Chromium with no network."""

import os
import re
import subprocess
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import unquote, urlsplit

import pytest

from report.course import shares_the_course, whole_page
from retrohazard.cli._parser import parser
from support import MODULES, ROOT, chromium, public

pytestmark = [pytest.mark.slow, shares_the_course]

SITE = ROOT / "build" / "docs"
PHONE = 375
FACTS = """({
  width: document.documentElement.scrollWidth,
  ids: [...document.querySelectorAll('[id]')].map(part => part.id),
  links: [...document.links].map(link => link.href),
  sidebar: [...document.querySelectorAll('.sidebar-tree a')].map(link => link.href),
  named: [...document.querySelectorAll('article p a')].map(link => [link.textContent, link.hash]),
  aliases: [...document.querySelectorAll('dd > p')]
    .filter(part => part.textContent.startsWith('The same as'))
    .map(part => [part.textContent, part.querySelectorAll('a').length]),
  formulas: [...document.querySelectorAll('math')].filter(part => part.clientHeight).length,
  prose: [...document.querySelectorAll('article p')].map(part => {
    const copy = part.cloneNode(true);
    copy.querySelectorAll('code').forEach(code => code.remove());
    return copy.textContent;
  }).join(),
})"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    if not os.environ.get("CI"):  # which has built it already
        kept = tmp_path_factory.mktemp("doctrees")
        (kept / "course.html").write_text(whole_page(), encoding="utf-8")
        subprocess.run([ROOT / "run", "docs", "--doctree-dir", kept], check=True)


@pytest.fixture(scope="module")
def browser(built):
    with chromium() as browser:
        yield browser


@pytest.fixture
def tab(browser):
    with browser.new_page(offline=True) as tab:
        yield tab


@pytest.fixture(scope="module")
def site(browser):
    """What each page holds at a phone's width, and what went wrong in loading it."""
    pages, trouble = {}, []
    with browser.new_page(offline=True, viewport={"width": PHONE, "height": 700}) as tab:
        tab.on("pageerror", lambda error: trouble.append(error))
        tab.on("requestfailed", lambda request: trouble.append(request.url))
        tab.on("request", lambda r: r.url.startswith(("file:", "data:")) or trouble.append(r.url))
        for path in set(SITE.rglob("*.html")) - {SITE / "index.html"}:
            tab.goto(path.as_uri())
            pages[path] = tab.evaluate(FACTS) | {"trouble": trouble.copy()}
            trouble.clear()
    return pages


def file_of(link):
    return Path(unquote(urlsplit(link).path))


def test_each_page_loads_offline_and_fits_a_phone(site):
    for path, page in site.items():
        assert (path.name, page["trouble"], page["width"]) == (path.name, [], PHONE)


def test_no_link_is_dead(site):
    for path, page in site.items():
        for link in (link for link in page["links"] if link.startswith("file:")):
            target, anchor = file_of(link), unquote(urlsplit(link).fragment)
            assert target.is_relative_to(SITE), (path, link)
            assert target.is_file(), (path, link)
            assert not anchor or anchor in site[target]["ids"], (path, link)


def test_each_page_and_the_course_are_in_the_sidebar(site):
    course = SITE / "docs" / "course.html"
    manual = {SITE / p.relative_to(ROOT).with_suffix(".html") for p in ROOT.glob("docs/**/*.md")}
    assert manual | {course} <= set(map(file_of, site[SITE / "README.html"]["sidebar"]))
    assert "lesson-9" in site[course]["ids"]


def test_formulas_are_typeset(site):
    assert site[SITE / "docs" / "methods.html"]["formulas"]
    assert site[SITE / "docs" / "reference" / "modern.html"]["formulas"]
    for path, page in site.items():
        assert not re.search(r"\$|\\[a-z]", page["prose"]), path


def test_each_public_name_and_command_has_an_entry(site):
    (commands,) = parser()._subparsers._group_actions
    names = {f"{module.__name__}.{name}" for module in MODULES for name, _ in public(module)}
    names |= {f"retrohazard-{command}" for command in commands.choices}
    assert names <= {name for page in site.values() for name in page["ids"]}


def test_a_public_name_links_to_its_entry(site):
    links = site[SITE / "docs" / "methods.html"]["named"]
    assert ["modern.trend_test", "#retrohazard.modern.trend_test"] in links


def test_a_class_with_two_names_is_described_under_one(site):
    aliases = dict(alias for page in site.values() for alias in page["aliases"])
    assert [text for text, links in aliases.items() if not links] == []
    assert "retrohazard.LifeData.from_events" in site[SITE / "docs/reference/api.html"]["ids"]


def test_the_readme_leads_to_the_course(tab):
    tab.goto((SITE / "README.html").as_uri())
    tab.locator("article").get_by_role("link", name="The course").click()
    assert tab.inner_text("h1") == "Lessons from old reliability programs"


def test_a_command_leads_to_the_options_for_reading(tab):
    tab.goto((SITE / "docs/reference/commands.html").as_uri())
    links = tab.locator("h3 ~ p").get_by_role("link", name="reading FILE")
    (commands,) = parser()._subparsers._group_actions
    readers = [name for name, c in commands.choices.items() if "--sheet" in c.format_usage()]
    sections = links.evaluate_all("links => links.map(link => link.closest('section').id)")
    assert sections == [f"retrohazard-{name}" for name in readers]
    tab.locator("#retrohazard-fit").get_by_role("link", name="reading FILE").click()
    assert "--sheet NAME" in tab.inner_text(":target")


def test_a_command_keeps_its_paragraphs(tab):
    tab.goto((SITE / "docs/reference/commands.html").as_uri())
    starts = [text[:9] for text in tab.locator("#retrohazard-deck > p").all_inner_texts()]
    assert starts == ["Run an ol", "For tcfdd", "For the 1", "Example:"]


@pytest.fixture(scope="module", params=["file", "http"])
def search(request, browser):
    """Type a query into the sidebar. Return each result's link, excerpt and highlighted words."""

    def search(query):
        tab.goto(f"{home}/README.html")
        tab.fill(".sidebar-search", query)
        tab.press(".sidebar-search", "Enter")
        tab.get_by_text("Search Results").wait_for()
        return tab.evaluate("""[...document.querySelectorAll('ul.search li')].map(item => [
          item.firstChild.getAttribute('href'),
          item.lastChild.textContent,
          [...item.querySelectorAll('.highlighted')].map(word => word.textContent),
        ])""")

    handler = partial(SimpleHTTPRequestHandler, directory=SITE)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server, browser.new_page() as tab:
        Thread(target=server.serve_forever, daemon=True).start()
        home = (
            SITE.as_uri() if request.param == "file" else f"http://127.0.0.1:{server.server_port}"
        )
        yield search
        server.shutdown()


@pytest.mark.parametrize(
    ("query", "page"),
    [
        ("REAL*4", "docs/old-numbers"),
        ("7094", "docs/old-numbers"),
        ("1966", "docs/programs-1966"),
        (".03510", "docs/programs-1966"),
        ("0.03510", "docs/programs-1966"),
    ],
)
def test_a_search_for_a_number_finds_and_quotes_it(search, site, query, page):
    results = search(query)
    assert {f"{page}.html", "docs/course.html"} <= {urlsplit(link).path for link, _, _ in results}
    for link, excerpt, highlighted in results:
        path, _, anchor = link.partition("#")
        assert not anchor or anchor in site[SITE / path]["ids"], link
        assert query.lstrip("0") in highlighted, (link, excerpt)


def test_a_search_leads_to_the_lesson_and_keeps_its_solutions_folded(search):
    excerpts = {link: excerpt for link, excerpt, _ in search("secant")}
    assert "bisection and the secant method" in excerpts["docs/course.html#lesson-3"]
    assert [link for link, _, _ in search("golden ratio") if "course" in link] == []
