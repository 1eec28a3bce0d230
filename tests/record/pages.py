"""The page of docs/ that is made from the ledger."""

from itertools import groupby

from retrohazard import ledger
from retrohazard.ledger._internal import VERDICTS, displayed
from support import ROOT

NOTICE = "<!-- Written by ./run record. -->"


def pages():
    yield ROOT / "docs" / "errata.md", "\n".join([NOTICE, *errata()]) + "\n"


def errata():
    yield "# Errata\n"
    yield "Every printed number that is not reproduced. The papers were read from scans, so a"
    yield "mismatch can be the author's, the typist's or the scanner's. Errors in equations are in"
    yield "[The modern methods](methods.md#errors-in-the-papers-formulas)."
    yield ""
    yield from (f"- **{name}**: {meaning}." for name, meaning in list(VERDICTS.items())[1:])
    lines = [x for x in displayed(ledger.reproduce()) if x.entry.verdict != "reproduced"]
    for paper, of_paper in groupby(lines, lambda line: line.entry.paper):
        yield f"\n## {paper}\n\n{ledger.citation(paper)}"
        findings = {}
        for line in of_paper:
            findings.setdefault(line.entry.note, []).append(line)
        for note, group in findings.items():
            yield f"\n{note}\n"
            yield "| Number | Printed | Recomputed | Verdict |"
            yield "|---|---|---|---|"
            for line in group:
                e, value = line.entry, next(text for text in line.cells.values() if text != "-")
                cells = [f"{e.where}: {line.row.name}", e.printed, value, e.verdict]
                yield f"| {' | '.join(cells)} |"
