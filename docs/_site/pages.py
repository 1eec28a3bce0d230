"""The pages that are not just their source: the READMEs, and the course."""

from pathlib import Path

from sphinx.application import Sphinx

import retrohazard


def add_contents(app: Sphinx, page: str, source: list[str]) -> None:
    """Sphinx takes the sidebar from the front page, but the README must stay plain Markdown."""
    if page == app.config.root_doc:
        source[0] += "\n```{eval-rst}\n.. include:: docs/_site/contents.rst\n```\n"
    elif page.endswith("/README"):  # the notes beside some data, which only links lead to
        source[0] = "---\norphan: true\n---\n" + source[0]


def add_course(app: Sphinx, error: Exception | None) -> None:
    """Put the course in the place of course.rst. It is slow to write, so a copy is kept."""
    if error:
        return
    kept = app.doctreedir / "course.html"
    files = Path(retrohazard.__file__).parent.rglob("*.*")
    changed = max(file.stat().st_mtime for file in files if file.suffix != ".pyc")
    if not kept.exists() or kept.stat().st_mtime < changed:
        kept.write_text(retrohazard.report.html(), encoding="utf-8")
    back = '<header><p><a href="../README.html">← The manual</a></p>'
    page = kept.read_text(encoding="utf-8").replace("<header>", back, 1)
    (app.outdir / "docs" / "course.html").write_text(page, encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_contents)
    app.connect("build-finished", add_course)
