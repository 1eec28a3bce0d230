"""The lessons as Jupyter notebooks."""

from __future__ import annotations

from collections.abc import Iterator

from .._core import checks as check
from .._core import extras
from ._lesson import Cell, Lesson, lessons

_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
_IMPORT = "from retrohazard.report import figures"
_INSTALL = 'First install retrohazard from a copy of its source: `%pip install "/its/path[plot]"`.'


def notebooks(*, solutions: bool = True) -> dict[str, str]:
    """Return the text of a Jupyter notebook for each lesson of the course.

    Each exercise has an empty cell for the answer. A figure that is live on the web page is a
    still picture in a notebook. This needs the package's ``plot`` extra.

    Parameters
    ----------
    solutions : bool, default True
        Whether a folded solution follows each exercise.

    Returns
    -------
    dict of str to str
        Each notebook's text, by the name of its file, such as ``"1-hastings.ipynb"``.

    See Also
    --------
    html : The same lessons as one web page.

    Examples
    --------
    >>> from retrohazard import report
    >>> for name, text in report.notebooks(solutions=False).items():  # doctest: +SKIP
    ...     with open(name, "w", encoding="utf-8") as file:
    ...         file.write(text)
    """
    nbformat = extras.require("nbformat", "plot", "writing notebooks")
    new = {"markdown": nbformat.v4.new_markdown_cell, "code": nbformat.v4.new_code_cell}
    texts = {}
    for lesson in lessons(check.flag("solutions", solutions)):
        cells = [new[kind](text, id=f"cell-{i}") for i, (kind, text) in enumerate(_cells(lesson))]
        notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": _KERNEL})
        texts[f"{lesson.name}.ipynb"] = nbformat.writes(notebook) + "\n"
    return texts


def _cells(lesson: Lesson) -> Iterator[tuple[str, str]]:
    yield "markdown", f"# {lesson.number}. {lesson.title}\n\n{_INSTALL}"
    yield "code", _IMPORT
    yield from _runnable(lesson.body)
    for exercise in lesson.exercises:
        yield "markdown", f"### {exercise.title}"
        yield from _runnable(exercise.question)
        yield "code", ""
        if exercise.solution:
            text = "\n\n".join(map(_as_markdown, exercise.solution))
            yield "markdown", f"<details>\n<summary>Solution</summary>\n\n{text}\n\n</details>"


def _runnable(cells: list[Cell]) -> Iterator[tuple[str, str]]:
    for cell in cells:
        if cell.kind == "python":
            yield "code", cell.text
        elif cell.kind == "figure":
            yield "code", _call(cell)
            yield "markdown", cell.settings["caption"]
        else:
            yield "markdown", _as_markdown(cell)


def _call(figure: Cell) -> str:
    name, slider = figure.settings["draw"], figure.settings.get("slider")
    if slider:
        hint = f"# {slider['label']}: try any of {slider['values']}"
        return f"{hint}\nfigures.{name}({slider['start']});"
    return f"figures.{name}({figure.settings.get('of', '')});"


def _as_markdown(cell: Cell) -> str:
    match cell.kind:
        case "python":
            return f"```python\n{cell.text}\n```\n\n```text\n{cell.output}\n```"
        case "listing":
            return f"```fortran\n{cell.text}\n```\n\n*From `fortran/{cell.settings['file']}`.*"
        case "figure":
            return f"```python\n{_IMPORT}\n\n{_call(cell)}\n```\n\n{cell.settings['caption']}"
    return cell.text
