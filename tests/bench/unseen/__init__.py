"""How `check` does on mistakes that were written without sight of its vectors or its catalogue.

The figure holds only while that is so. Whoever adds a vector, a trait or a known mistake for the
sake of one of these must have a new set written.
"""

import subprocess
import tempfile
import tomllib
from pathlib import Path

from retrohazard import conformance

HERE = Path(__file__).parent


def departures(port, full_range):
    """The routines that fail on their own account, by name."""
    try:
        report = conformance.check_command([port], full_range=full_range, timeout=10)
    except conformance.PortError:
        return {"a crash or a hang": None}  # caught, but not placed
    return {r.name: r for r in report.routines if r.status == "failed" and not r.caused_by}


def mistakes():
    return tomllib.loads((HERE / "mistakes.toml").read_text())


def build(port, edits):
    source = (HERE / "port.c").read_text()
    for old, new in edits:
        assert source.count(old) == 1, old
        source = source.replace(old, new)
    command = ["cc", "-O1", "-w", "-xc", "-", "-lm", "-o", port]
    subprocess.run(command, input=source, text=True, check=True)


def trials():
    """Each mistake's routine and name, and the departures without and with the full range."""
    with tempfile.TemporaryDirectory() as folder:
        port = Path(folder, "port")

        def failures(edits):
            build(port, edits)
            return departures(port, False), departures(port, True)

        assert failures([]) == ({}, {})
        for routine, its_mistakes in mistakes().items():
            for name, edits in its_mistakes.items():
                yield routine, name, *failures(edits)


def tables():
    found = list(trials())
    lines = []
    for routine, name, failed, _ in found:
        said = (*failed[routine].mistakes, *failed[routine].hints) if routine in failed else ()
        lines.append((routine, name, ", ".join(failed) or "nowhere", "; ".join(said)))
    yield "Each mistake", ("Routine", "Mistake", "Placed in", "Names and hints"), lines

    def totals(label, outcomes):
        caught = [failed for _, failed in outcomes if failed]
        placed = [failed[routine] for routine, failed in outcomes if routine in failed]
        named = [report for report in placed if report.mistakes]
        told = [report for report in placed if report.mistakes or report.hints]
        return label, *(
            f"{len(x)} ({len(x) / len(found):.1%})" for x in (caught, placed, named, told)
        )

    rows = [
        totals("By default", [(routine, failed) for routine, _, failed, _ in found]),
        totals("With `--full-range`", [(routine, failed) for routine, _, _, failed in found]),
    ]
    heads = (f"Of {len(found)} mistakes", "Caught", "Placed", "Named", "Named or hinted at")
    yield "Unseen mistakes", heads, rows
