"""Assembling the page."""

from __future__ import annotations

import base64
import json
from collections.abc import Callable
from functools import partial
from html import escape
from importlib.metadata import version
from itertools import count
from string import Template

from .. import ledger, legacy
from .._core import checks as check
from .._core import extras, resources, style
from .._core.errors import collected
from .._core.turns import Turns
from ..ledger import citation
from ..ledger._internal import KINDS, VERDICTS, Line, displayed, tally
from . import _examples, _markup, figures
from ._lesson import LIVE, Cell, Lesson, lessons

# Sized to stay legible on a phone. The salt makes the same figure give the same bytes.
_ENGINES = {"fortran": "Fortran", "numpy": "NumPy"}
_SIZE = (5.0, 3.5)
_STYLE = {"font.size": 10.5, "legend.fontsize": 9.5, "svg.hashsalt": "retrohazard"}
# Matplotlib's settings belong to the whole process, and it has no others, so pages take turns.
_DRAWING = Turns()


def html(*, solutions: bool = True) -> str:
    """Return the course and the ledger as one self-contained web page.

    It works offline. Its live figures are still pictures in print and without JavaScript. This
    needs the package's ``plot`` extra.

    Parameters
    ----------
    solutions : bool, default True
        Whether a folded solution follows each exercise. False gives the students' copy.

    Returns
    -------
    str
        The page's HTML, to be saved as UTF-8.

    See Also
    --------
    notebooks : The same lessons as Jupyter notebooks.

    Notes
    -----
    It runs every lesson's code, and so is slow. While it draws, Matplotlib's settings are the
    defaults, in every thread. It then restores them.

    Examples
    --------
    >>> from retrohazard import report
    >>> with open("course.html", "w", encoding="utf-8") as file:  # doctest: +SKIP
    ...     file.write(report.html(solutions=False))
    """
    style = extras.require("matplotlib.style", "plot", "the report")
    result = ledger.reproduce()
    entries, lines = result.entries, displayed(result)
    papers = dict.fromkeys(entry.paper for entry in entries)
    course = lessons(check.flag("solutions", solutions))
    with _DRAWING.lock, collected(), style.context(["default", _STYLE]):
        sections = [_section(lesson) for lesson in course]
    problems = [f"<li>{e.id}: {escape(e.problem)}</li>" for e in entries if e.problem]
    return Template(resources.text("report", "page.html")).substitute(
        style=resources.text("report", "page.css") + _markup.code_style(),
        introduction=_markup.prose(resources.text("report", "introduction.md")),
        script="\n".join(
            [resources.text("report", "page.js")]
            + [resources.text("report", "live", f"{name}.js") for name in LIVE]
        ),
        version=version("retrohazard"),
        engines=" and ".join(_ENGINES[name] for name in legacy.available_engines()),
        contents="\n".join(
            f'<a href="#lesson-{lesson.number}"><b>{lesson.number}</b> '
            f"<span>{escape(lesson.title)}</span></a>"
            for lesson in course
        ),
        lessons="\n".join(sections),
        total=len(entries),
        tally="\n".join(
            f"<li>{KINDS[kind].capitalize()}: "
            + ", ".join(f"{total} {verdict}" for verdict, total in counts.items())
            + ".</li>"
            for kind, counts in tally(entries).items()
        ),
        meanings="\n".join(f"<dt>{name}</dt><dd>{text}</dd>" for name, text in VERDICTS.items()),
        problems=f'<ul class="problems">{"".join(problems)}</ul>' if problems else "",
        papers="".join(f"<option>{paper}</option>" for paper in papers),
        verdicts="".join(f"<option>{verdict}</option>" for verdict in VERDICTS),
        rows="\n".join(map(_row, lines)),
        citations="\n".join(f"<dt>{p}</dt><dd>{escape(citation(p))}</dd>" for p in papers),
    )


def _section(lesson: Lesson) -> str:
    numbers = (f"{lesson.number}.{i}" for i in count(1))

    def shown(cells: list[Cell]) -> str:
        return "\n".join(
            _figure(next(numbers), cell) if cell.kind == "figure" else _cell(cell) for cell in cells
        )

    parts = [f"<h2>{escape(f'{lesson.number}. {lesson.title}')}</h2>", shown(lesson.body)]
    for exercise in lesson.exercises:
        parts += [f"<h4>{escape(exercise.title)}</h4>", shown(exercise.question)]
        if exercise.solution:
            solution = shown(exercise.solution)
            parts.append(
                f'<details class="solution"><summary>Solution</summary>{solution}</details>'
            )
    return "\n".join([f'<section id="lesson-{lesson.number}">', *parts, "</section>"])


def _cell(cell: Cell) -> str:
    if cell.kind == "listing":
        source = f'<p class="source">From fortran/{escape(cell.settings["file"])}</p>'
        return _markup.code(cell.text, "fortran") + source
    if cell.kind == "python":
        output = f'<pre tabindex="0" class="output"><samp>{escape(cell.output)}</samp></pre>'
        return _markup.code(cell.text, "python") + (output if cell.output else "")
    return _markup.prose(cell.text)


def _figure(number: str, cell: Cell) -> str:
    """A figure with a slider is drawn once for each of its values."""
    settings = cell.settings
    draw = getattr(figures, check.choice("a figure's name", settings["draw"], figures.__all__))
    if "of" in settings:
        draw = partial(draw, cell.of)
    if slider := settings.get("slider"):
        values, start, label = slider["values"], slider["start"], escape(slider["label"])
        content = "".join(_image(draw, value, hidden=value != start) for value in values) + (
            f'<label class="control frames" hidden><span>{label}: '
            f'<output>{start}</output></span><input type="range" min="0" max="{len(values) - 1}" '
            f'value="{values.index(start)}" aria-label="{label}" autocomplete="off"></label>'
        )
    else:
        content = _image(draw)
    if "live" in settings:
        content = f'{_live(settings["live"])}<div class="still">{content}</div>'
    caption = f"<strong>Figure {number}.</strong> {escape(settings['caption'])}"
    return f"<figure>{content}<figcaption>{caption}</figcaption></figure>"


def _live(name: str) -> str:
    """A live figure's markup, with the numbers that its script cannot compute."""
    markup = resources.text("report", "live", f"{name}.html")
    if name != "sum":
        return markup
    return Template(markup).substitute(
        duration=f"{_examples.DURATION:g}",
        mean=_examples.THETA_HAT,
        fewest=_examples.SUM_UNITS[0],
        most=_examples.SUM_UNITS[-1],
        rates=escape(
            json.dumps(
                {n: _examples.exact_root(n, _examples.THETA_HAT) for n in _examples.SUM_UNITS}
            )
        ),
    )


def _image(draw: Callable[..., object], *value: int, hidden: bool = False) -> str:
    ax = style.detached(*_SIZE)
    draw(*value, ax=ax)
    source = base64.b64encode(style.rendered(ax, "svg")).decode()
    described = escape(f"Chart of {ax.get_ylabel()} against {ax.get_xlabel()}")
    extra = "".join(f' data-value="{v}"' for v in value) + (" hidden" if hidden else "")
    return f'<img src="data:image/svg+xml;base64,{source}" alt="{described}"{extra}>'


def _row(line: Line) -> str:
    entry = line.entry
    values = "".join(
        f'<td class="number" data-label="{_ENGINES.get(source, source)}">{text}</td>'
        for source, text in line.cells.items()
    )
    note = f'<tr class="note"><td colspan="7">{escape(entry.note)}</td></tr>' if entry.note else ""
    return (
        f'<tbody data-paper="{entry.paper}" data-verdict="{entry.verdict}"><tr>'
        f'<th scope="row">{escape(line.row.name)}'
        f"<small>{entry.paper}, {escape(entry.where)}</small></th>"
        f'<td class="number" data-label="printed">{entry.printed}</td>{values}'
        f'<td class="{entry.verdict}" data-label="verdict">{entry.verdict}</td></tr>{note}</tbody>'
    )
