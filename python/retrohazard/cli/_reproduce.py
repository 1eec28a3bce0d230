"""The reproduce command."""

from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from .. import ledger, legacy
from ..ledger import Entry
from ..ledger._cases import VERDICTS, citation, decimal
from ..legacy._engines import NO_FORTRAN
from ._files import answer
from ._words import paragraph, table

_HEADINGS = ("printed", "Fortran", "NumPy", "modern", "verdict")


def reproduce(args: Namespace) -> int:
    result = ledger.reproduce(args.paper)
    entries = result.entries
    blocks = _every_row(entries) if args.all else _summary(entries)
    if problems := [paragraph(f"FAILED {e.id}: {e.problem}") for e in entries if e.problem]:
        blocks.append("\n".join(problems))
    elif "fortran" in legacy.available_engines():
        hint = "" if args.all else " --all shows every row."
        blocks.append(f"Nothing has drifted, and the engines agree.{hint}")
    else:
        blocks.append(paragraph(f"Nothing has drifted. Note: {NO_FORTRAN}."))
    answer(args, result.to_dict(), blocks)
    return 0 if result.ok else 1


def _summary(entries: Sequence[Entry]) -> list[str]:
    counts = Counter(entry.verdict for entry in entries)
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])
    papers = list(dict.fromkeys(entry.paper for entry in entries))
    source = papers[0] if len(papers) == 1 else f"{len(papers)} papers"
    blocks = [f"{len(entries)} numbers from {source}: {tally}"]

    shown = [entry for entry in entries if "headline" in entry._case._row or len(entries) < 10]
    lines = []
    if shown:
        rows = [[e._case._row.get("headline", _short(e)), *_cells(e)] for e in shown]
        lines.append(table([["", *_HEADINGS], *rows], "<>>>><", indent=""))
    if remarks := [entry._remark for entry in shown if entry._remark]:
        lines.append(f"{'Hastings is worst at:':<22}{'; '.join(remarks)}")
    for name, group in groupby(entries, lambda entry: entry._case._row.get("strip")):
        if name:
            lines.append(f"{name + ':':<22}{'  '.join(map(_in_strip, group))}")
    blocks.append("\n".join(lines))

    findings: dict[tuple[str, str], list[Entry]] = {}
    for entry in entries:
        if entry.verdict != "reproduced":
            findings.setdefault((entry.paper, entry._case._row["summary"]), []).append(entry)
    rows = [
        [paper, Counter(e.verdict for e in group).most_common(1)[0][0], _finding(summary, group)]
        for (paper, summary), group in findings.items()
    ]
    return [*blocks, "What does not match:\n" + table(rows, "<<<", indent="")]


def _finding(summary: str, group: list[Entry]) -> str:
    return summary + (f" ({len(group)})" if len(group) > 1 else "")


def _in_strip(entry: Entry) -> str:
    """The recomputed value to the printed digits, and what was printed if that differs."""
    places = -int(decimal(entry.printed).as_tuple().exponent)
    value = f"{entry._judged:.{places}f}".removeprefix("0")
    return value if entry.verdict == "reproduced" else f"{value} (printed {entry.printed})"


def _every_row(entries: Sequence[Entry]) -> list[str]:
    blocks = []
    for paper, of_paper in groupby(entries, lambda entry: entry.paper):
        blocks.append(paragraph(f"{paper}: {citation(paper)}"))
        for where, group in groupby(of_paper, lambda entry: entry.where):
            notes: dict[str, int] = {}
            rows = [["", *_HEADINGS]]
            for entry in group:
                mark = f" [{notes.setdefault(entry.note, len(notes) + 1)}]" if entry.note else ""
                rows.append([_short(entry) + mark, *_cells(entry)])
            footnotes = [paragraph(f"[{i}] {note}", "  ") for note, i in notes.items()]
            blocks.append("\n".join([where, table(rows, "<>>>><"), *footnotes]))
    return blocks


def _short(entry: Entry) -> str:
    return entry.id.removeprefix(f"{entry.paper}-")


def _cells(entry: Entry) -> list[str]:
    return [entry.printed, *entry._shown().values(), entry.verdict]
