"""The pages that are not just their source: the READMEs, and the course."""

from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

import retrohazard

from .search import TEXTS, sections

COURSE = "docs/course"
BACK = '<header><p><a href="../README.html">← The manual</a></p>'


def add_contents(app: Sphinx, page: str, source: list[str]) -> None:
    """Sphinx takes the sidebar from the front page, but the README must stay plain Markdown."""
    if page == app.config.root_doc:
        source[0] += "\n```{eval-rst}\n.. include:: docs/_site/contents.rst\n```\n"
    elif page.endswith("/README"):  # the notes beside some data, which only links lead to
        source[0] = "---\norphan: true\n---\n" + source[0]


def course(app: Sphinx) -> str:
    """It is slow to write, so a copy is kept."""
    kept = app.doctreedir / "course.html"
    files = Path(retrohazard.__file__).parent.rglob("*.*")
    changed = max(file.stat().st_mtime for file in files if file.suffix != ".pyc")
    if not kept.exists() or kept.stat().st_mtime < changed:
        kept.write_text(retrohazard.report.html(), encoding="utf-8")
    return kept.read_text(encoding="utf-8")


def index_course(app: Sphinx, tree: nodes.document, page: str) -> None:
    if page == COURSE:
        TEXTS[page] = sections(course(app))
        tree += nodes.paragraph(text=" ".join(TEXTS[page].values()))


def add_course(app: Sphinx, error: Exception | None) -> None:
    """It replaces course.rst."""
    if not error:
        page = course(app).replace("<header>", BACK, 1)
        (app.outdir / f"{COURSE}.html").write_text(page, encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_contents)
    app.connect("doctree-resolved", index_course)
    app.connect("build-finished", add_course)
