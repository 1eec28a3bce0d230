"""The reproduce command."""

import re
from argparse import Namespace
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from .. import ledger, legacy
from ..ledger._internal import KINDS, VERDICTS, Line, displayed, tally
from ..legacy._internal import fortran_trouble
from ._output import show
from ._wording import item, paragraph, printable, table

_HEADINGS = ["", "printed", "machine", "Fortran", "NumPy", "modern", "verdict"]
_PROGRAM_COLUMNS = (
    ' "machine" is the old program on an emulated computer of its day: an IBM 7094 for 1966, and '
    'a System/360 for 1970. "Fortran" and "NumPy" are our two engines, or versions of that '
    "program, in today's arithmetic."
)


def reproduce(args: Namespace) -> int:
    result = ledger.reproduce(args.paper)
    blocks = [_tally(result.entries), *_legend(result.entries)]
    for paper, group in groupby(displayed(result), lambda line: line.entry.paper):
        lines = list(group)
        blocks += _every_row(paper, lines) if args.all else [_summary(paper, lines)]
    if problems := [paragraph(f"FAILED {e.id}: {e.problem}") for e in result.entries if e.problem]:
        blocks.append("\n".join(problems))
    else:
        blocks.append(paragraph(_all_is_well() + ("" if args.all else " --all shows every row.")))
    show(args, result.to_dict() | {"tally": tally(result.entries)}, blocks)
    return 0 if result.ok else 1


def _all_is_well() -> str:
    recorded = "every value is the one that this package has on record"
    if "fortran" in legacy.available_engines():
        return f"Nothing has drifted, and the engines agree: {recorded}."
    return f"Nothing has drifted: {recorded}. Note: {printable(str(fortran_trouble()))}."


def _legend(entries: Sequence[ledger.Entry]) -> list[str]:
    columns = '"printed" is the paper\'s number.'
    if any(entry.machine for entry in entries):
        columns += _PROGRAM_COLUMNS
    columns += ' "modern" is the same calculation done correctly.'
    return [_labelled(VERDICTS.items(), "  "), paragraph(columns)]


def _labelled(texts: Collection[tuple[str, str]], indent: str) -> str:
    """Labels in a column, each with a text beside it."""
    width = max(len(label) for label, _ in texts) + 1
    return "\n".join(item(label.ljust(width), text, indent) for label, text in texts)


def _tally(entries: Sequence[ledger.Entry]) -> str:
    papers = list(dict.fromkeys(entry.paper for entry in entries))
    source = papers[0] if len(papers) == 1 else f"{len(papers)} papers"
    rows = [[f"{len(entries)} numbers from {source}", *VERDICTS]]
    for kind, counts in tally(entries).items():
        rows.append([f"  {KINDS[kind]}", *map(str, counts.values())])
    return table(rows, "<>>>>", indent="")


def _summary(paper: str, lines: list[Line]) -> str:
    parts = [f"{paper}: {lines[0].title}", *_headlines(lines)]
    for name, group in groupby(lines, lambda line: line.row.strip):
        if name:
            parts += [f"  {name}:", "    " + "  ".join(map(_in_strip, group))]
    findings: dict[str, list[str]] = {}
    for line in lines:
        if line.row.summary:
            findings.setdefault(line.row.summary, []).append(line.entry.verdict)
    width = max(len(line.entry.verdict) for line in lines)
    rows = [
        (f"{Counter(verdicts).most_common(1)[0][0]:{width}} {len(verdicts):3}", summary)
        for summary, verdicts in findings.items()
    ]
    return "\n".join(
        [*parts, "  What does not match, and in how many numbers:", _labelled(rows, "    ")]
    )


def _headlines(lines: list[Line]) -> Iterator[str]:
    """The chosen rows in one table, with a line above each group to say what they are."""
    chosen = [line for line in lines if line.row.label]
    rows = [_HEADINGS, *([line.row.label or "", *_cells(line)] for line in chosen)]
    heading, *texts = _values(rows, indent="    ").splitlines()
    yield heading
    for headline, group in groupby(zip(chosen, texts, strict=True), lambda x: x[0].row.headline):
        members, rows_of_group = zip(*group, strict=True)
        yield paragraph(f"{headline}:", "  ")
        yield from rows_of_group
        if line := next((line for line in members if line.rounding_remark), None):
            value = next(cell for cell in _cells(line)[1:] if cell != "-")
            example = f"So {value} counts as {line.entry.printed}."
            yield paragraph(f"{line.rounding_remark} {example}", "    ")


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
            mark = f" [{notes.setdefault(note, len(notes) + 1)}]" if note else ""
            rows.append([line.row.name + mark, *_cells(line)])
        footnotes = [item(f"[{i}]", note) for note, i in notes.items()]
        yield "\n".join([f"{where}: {KINDS[kind]}", _values(rows, indent=""), *footnotes])


def _cells(line: Line) -> list[str]:
    """Like the papers, the values have no 0 before the point."""
    values = (re.sub(r"^(-?)0\.", r"\1.", text) for text in line.cells.values())
    return [line.entry.printed, *values, line.entry.verdict]


def _values(rows: list[list[str]], indent: str) -> str:
    """A table of values, less any column that has none."""
    columns = [c for c in zip(*rows, strict=True) if any(cell != "-" for cell in c[1:])]
    return table(zip(*columns, strict=True), "<" + ">" * (len(columns) - 2) + "<", indent)
