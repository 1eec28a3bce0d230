"""The reproduce command."""

import re
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from .. import ledger, legacy
from ..ledger._internal import KINDS, VERDICTS, Line, displayed, short_title, tally
from ..legacy._internal import fortran_trouble
from ._output import show
from ._wording import paragraph, printable, table

_HEADINGS = ["", "printed", "machine", "Fortran", "NumPy", "modern", "verdict"]
_COLUMNS = (
    '"machine" is the old program on an emulated computer of its day: an IBM 7094 for 1966, and '
    'a System/360 for 1970. "Fortran" and "NumPy" are the same program in today\'s arithmetic. '
    '"modern" is the right answer to the same question.'
)


def reproduce(args: Namespace) -> int:
    result = ledger.reproduce(args.paper)
    blocks = [_tally(result.entries), paragraph(_COLUMNS)]
    for paper, group in groupby(displayed(result), lambda line: line.entry.paper):
        lines = list(group)
        blocks += _every_row(paper, lines) if args.all else [_summary(paper, lines)]
    if problems := [paragraph(f"FAILED {e.id}: {e.problem}") for e in result.entries if e.problem]:
        blocks.append("\n".join(problems))
    elif "fortran" in legacy.available_engines():
        hint = "" if args.all else " --all shows every row."
        blocks.append(f"Nothing has drifted, and the engines agree.{hint}")
    else:
        blocks.append(paragraph(f"Nothing has drifted. Note: {printable(str(fortran_trouble()))}."))
    show(args, result.to_dict() | {"tally": tally(result.entries)}, blocks)
    return 0 if result.ok else 1


def _tally(entries: Sequence[ledger.Entry]) -> str:
    papers = list(dict.fromkeys(entry.paper for entry in entries))
    source = papers[0] if len(papers) == 1 else f"{len(papers)} papers"
    rows = [[f"{len(entries)} numbers from {source}", *VERDICTS]]
    for kind, counts in tally(entries).items():
        rows.append([f"  {KINDS[kind]}", *map(str, counts.values())])
    return table(rows, "<>>>>", indent="")


def _summary(paper: str, lines: list[Line]) -> str:
    parts = [f"{paper}: {short_title(paper)}", *_headlines(lines)]
    for name, group in groupby(lines, lambda line: line.row.strip):
        if name:
            parts += [f"  {name}:", "    " + "  ".join(map(_in_strip, group))]
    findings: dict[str, list[str]] = {}
    for line in lines:
        if line.row.summary:
            findings.setdefault(line.row.summary, []).append(line.entry.verdict)
    rows = [
        [Counter(verdicts).most_common(1)[0][0], _counted(summary, len(verdicts))]
        for summary, verdicts in findings.items()
    ]
    return "\n".join([*parts, "  What does not match:", table(rows, "<<", indent="    ")])


def _headlines(lines: list[Line]) -> Iterator[str]:
    """The chosen rows in one table, with a line above each group to say what they are."""
    chosen = [line for line in lines if line.row.label]
    rows = [_HEADINGS, *([line.row.label or "", *_cells(line)] for line in chosen)]
    heading, *texts = _values(rows, indent="    ").splitlines()
    yield heading
    for headline, group in groupby(zip(chosen, texts, strict=True), lambda x: x[0].row.headline):
        yield f"  {headline}:"
        yield from (text for _, text in group)


def _counted(summary: str, count: int) -> str:
    return summary if count == 1 else f"{summary} ({count})"


def _in_strip(line: Line) -> str:
    """The recomputed value to the printed digits, and what was printed if that differs."""
    value, entry = line.to_printed_places, line.entry
    return value if entry.verdict == "reproduced" else f"{value} (printed {entry.printed})"


def _every_row(paper: str, lines: list[Line]) -> Iterator[str]:
    yield paragraph(f"{paper}: {ledger.citation(paper)}")
    for (where, kind), group in groupby(lines, lambda line: (line.entry.where, line.entry.kind)):
        notes: dict[str, int] = {}
        rows = [_HEADINGS]
        for line in group:
            note = line.entry.note
            mark = f"[{notes.setdefault(note, len(notes) + 1)}]" if note else ""
            rows.append([line.name + mark, *_cells(line)])
        footnotes = [paragraph(f"[{i}] {note}", "  ") for note, i in notes.items()]
        yield "\n".join([f"{where}: {KINDS[kind]}", _values(rows, indent=""), *footnotes])


def _cells(line: Line) -> list[str]:
    """Like the papers, the values have no 0 before the point."""
    values = (re.sub(r"^(-?)0\.", r"\1.", text) for text in line.cells.values())
    return [line.entry.printed, *values, line.entry.verdict]


def _values(rows: list[list[str]], indent: str) -> str:
    """A table of values, less any column that has none."""
    columns = [c for c in zip(*rows, strict=True) if any(cell != "-" for cell in c[1:])]
    return table(zip(*columns, strict=True), "<" + ">" * (len(columns) - 2) + "<", indent)
