"""The check command."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence

from .. import conformance
from .._core import signals
from .._core.errors import InputError
from ..conformance import PortError, Report, RoutineReport
from ._wording import paragraph, printable, table

_MOST_SHOWN = 8  # of a request's or a reply's numbers
_LONGER = ("aux", "tcfdd", "polynomials")  # the routines whose full range goes further


def check(args: Namespace) -> int:
    command = args.port[1:] if args.port[:1] == ["--"] else args.port
    if not command:
        raise InputError("name the port's command, as in: retrohazard check -- ./myport")
    try:
        with signals.exiting():  # so that the port is stopped on the way out
            report = conformance.check_command(
                command,
                arithmetic=args.arithmetic,
                full_range=args.full_range,
                timeout=args.timeout,
            )
    except PortError as error:
        print(f"retrohazard: error: {printable(str(error))}", file=sys.stderr)
        print(_stderr(error.stderr), end="\n" if error.stderr.strip() else "", file=sys.stderr)
        return 2
    print(json.dumps(report.to_dict()) if args.json else "\n\n".join(_blocks(report, args)))
    return 0 if report.ok else 1


def _blocks(report: Report, args: Namespace) -> Iterator[str]:
    rows = [["routine", "status", "vectors right", "digits", "resembles"]]
    for r in report.routines:
        right = "" if r.status == "not ported" else f"{r.vectors - r.failures} of {r.vectors}"
        digits = "" if r.digits is None else f"{r.digits:.1f}"
        rows.append([r.name, r.status, right, digits, r.arithmetic or ""])
    yield table(rows, "<<>><", indent="")
    failed = [routine for routine in report.routines if routine.status == "failed"]
    for routine in failed:
        if routine.caused_by:
            yield f"{routine.name} calls {routine.caused_by}, so mend that first."
        else:
            yield "\n".join(_departure(routine, report, first=routine is failed[0]))
    if report.ok:
        level = f", with the words of {report.arithmetic} where it ran" if report.arithmetic else ""
        yield f"Passed: what is ported has the old algorithm, defects included{level}."
        longer = any(r.name in _LONGER and r.status == "passed" for r in report.routines)
        if longer and not (args.full_range or args.arithmetic):
            yield "If it is in double precision, --full-range tries it on the largest tests too."
    elif report.stderr.strip():
        yield _stderr(report.stderr)


def _departure(routine: RoutineReport, report: Report, first: bool) -> Iterator[str]:
    assert routine.request
    assert routine.expected
    assert routine.tolerances
    yield f"{routine.name} {'is the first routine that departs' if first else 'departs too'}."
    name, *numbers = routine.request.split()
    yield f"  request    {name} {_some(numbers, 16)}"
    if routine.reply is not None:
        yield f"  reply      {_some([repr(x) for x in routine.reply])}"
    yield f"  expected   {_some([repr(x) for x in routine.expected])}"
    yield f"  tolerance  {_some([f'{x:.2g}' for x in routine.tolerances])}"
    sentences = [f"Here {routine.problem}.", f"This request tests {routine.purpose}."]
    if routine.mistakes:
        sentences.append(
            f"This mistake would give the same replies: {'; or '.join(routine.mistakes[:3])}."
        )
    elif routine.arithmetic:
        sentences.append(f"The algorithm is right, but not the arithmetic of {report.arithmetic}.")
    sentences += [f"Hint: {hint}" for hint in routine.hints]
    unseen = any(r.status == "not ported" for r in report.routines[:2])
    if routine.name == "tcfdd" and unseen and not routine.arithmetic:
        sentences.append("Answer the chisq and aux requests too, to narrow down the cause.")
    yield from (paragraph(printable(sentence), "  ") for sentence in sentences)


def _some(words: Sequence[str], most: int = _MOST_SHOWN) -> str:
    rest = f" ... and {len(words) - most} more (--json has all)" if len(words) > most else ""
    return " ".join(words[:most]) + rest


def _stderr(text: str) -> str:
    lines = [f"  {printable(line)}" for line in text.rstrip().split("\n")[-10:] if text.strip()]
    return "\n".join(["The end of the port's standard error:", *lines]) if lines else ""
