"""Assembling the page."""

import base64
import io
import re
import textwrap
from functools import partial
from html import escape
from importlib.metadata import version
from string import Template

from .. import ledger, legacy
from .._core import extras, resources, style
from .._core.errors import collected
from ..ledger import KINDS, PAPERS, VERDICTS, citation
from ..legacy import LABELS
from . import _lessons_1966, _lessons_1970s
from ._lesson import Figure, Lesson

# Sized to stay legible on a phone. The salt makes the same figure give the same bytes.
_SIZE = (5.0, 3.5)
_STYLE = {"font.size": 10.5, "legend.fontsize": 9.5, "svg.hashsalt": "retrohazard"}


def html() -> str:
    """Compute the ledger and the lessons, and return them as one self-contained web page."""
    style = extras.require("matplotlib.style", "plot", "the report")
    result = ledger.reproduce()
    entries, lines = result.entries, ledger.lines(result)
    with collected(), style.context(["default", _STYLE]):
        lessons = [
            _lessons_1966.hastings(lines),
            _lessons_1966.cancellation(),
            _lessons_1966.muller(),
            _lessons_1966.arithmetics(),
            _lessons_1970s.randu(),
            _lessons_1970s.table_one(),
            _lessons_1970s.polynomial(),
            _lessons_1970s.burn_in(),
        ]
        sections = [_section(i, lesson) for i, lesson in enumerate(lessons, 1)]
    problems = [f"<li>{e.id}: {escape(e.problem)}</li>" for e in entries if e.problem]
    return Template(resources.text("report", "page.html")).substitute(
        style=resources.text("report", "page.css"),
        script=resources.text("report", "page.js"),
        version=version("retrohazard"),
        engines=" and ".join(LABELS[name] for name in legacy.available_engines()),
        contents="\n".join(
            f'<li><a href="#lesson-{i}">{escape(lesson.title)}</a></li>'
            for i, lesson in enumerate(lessons, 1)
        ),
        lessons="\n".join(sections),
        total=len(entries),
        tally="\n".join(
            f"<li>{KINDS[kind].capitalize()}: "
            + ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
            + ".</li>"
            for kind, counts in ledger.tally(entries).items()
        ),
        meanings="\n".join(f"<dt>{name}</dt><dd>{text}</dd>" for name, text in VERDICTS.items()),
        problems=f'<ul class="problems">{"".join(problems)}</ul>' if problems else "",
        papers="".join(f"<option>{paper}</option>" for paper in PAPERS),
        verdicts="".join(f"<option>{verdict}</option>" for verdict in VERDICTS),
        rows="\n".join(map(_row, lines)),
        citations="\n".join(f"<dt>{p}</dt><dd>{escape(citation(p))}</dd>" for p in PAPERS),
    )


def _section(number: int, lesson: Lesson) -> str:
    code, printed = textwrap.dedent(lesson.code).strip(), io.StringIO()
    exec(code, {"print": partial(print, file=printed)})
    figures = (_figure(f"{number}.{i}", figure) for i, figure in enumerate(lesson.figures, 1))
    return f"""<section id="lesson-{number}">
<h2>{number}. {escape(lesson.title)}</h2>
<p class="question"><strong>Question.</strong> {escape(lesson.question)}</p>
{"".join(figures)}
<h3>Answer</h3>
{"".join(map(_paragraph, lesson.answer))}
<h3>Reproduce it</h3>
<pre tabindex="0"><code>{escape(code)}</code></pre>
<pre tabindex="0" class="output"><samp>{escape(printed.getvalue().rstrip())}</samp></pre>
<h3>Exercise</h3>
<p>{escape(lesson.exercise)}</p>
</section>"""


def _paragraph(text: str) -> str:
    return (
        "<p>" + re.sub(r"^(Evidence|Conjecture)\.", r"<strong>\1.</strong>", escape(text)) + "</p>"
    )


def _figure(number: str, figure: Figure) -> str:
    control, slider = figure.control, ""
    if control is None:
        images = [_image(figure)]
    else:
        images = [_image(figure, value, hidden=value != control.start) for value in control.values]
        slider = (
            f'<label class="control" hidden><span>{control.label}: <output>{control.start}</output>'
            f'</span><input type="range" min="0" max="{len(images) - 1}" '
            f'value="{control.values.index(control.start)}" autocomplete="off"></label>'
        )
    caption = f"<figcaption><strong>Figure {number}.</strong> {escape(figure.caption)}</figcaption>"
    return f"<figure>{''.join(images)}{slider}{caption}</figure>\n"


def _image(figure: Figure, *value: int, hidden: bool = False) -> str:
    ax = style.detached(*_SIZE)
    figure.draw(*value, ax=ax)
    source = base64.b64encode(style.rendered(ax, "svg")).decode()
    described = escape(f"Chart of {ax.get_ylabel()} against {ax.get_xlabel()}")
    extra = "".join(f' data-value="{v}"' for v in value) + (" hidden" if hidden else "")
    return f'<img src="data:image/svg+xml;base64,{source}" alt="{described}"{extra}>'


def _row(line: ledger.Line) -> str:
    entry = line.entry
    values = "".join(
        f'<td class="number" data-label="{LABELS.get(source, source)}">{text}</td>'
        for source, text in line.cells.items()
    )
    note = f'<tr class="note"><td colspan="7">{escape(entry.note)}</td></tr>' if entry.note else ""
    return (
        f'<tbody data-paper="{entry.paper}" data-verdict="{entry.verdict}"><tr>'
        f'<th scope="row">{entry.id}<small>{escape(entry.where)}</small></th>'
        f'<td class="number" data-label="printed">{entry.printed}</td>{values}'
        f'<td class="{entry.verdict}" data-label="verdict">{entry.verdict}</td></tr>{note}</tbody>'
    )
