"""Judging a port's replies."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from .._core.result import Result
from . import _agreement
from ._protocol import ROUTINES
from ._vectors import Asker, Reply, Vector, departure, stored

Emulated = Literal["ibm7094", "ibm360"]


@dataclass(frozen=True, eq=False)
class RoutineReport(Result):
    """How one routine of a port did.

    Attributes
    ----------
    name : str
        The routine.
    status : str
        "passed", "failed" or "not ported".
    vectors, failures : int
        How many requests it was given, and how many it got wrong.
    digits : float or None
        The fewest significant digits in which any of its numbers agrees with the expected one.
    arithmetic : str or None
        The arithmetic that its replies are nearest to, if it has the right algorithm.
    request, purpose, problem : str or None
        The simplest request that it got wrong, what that is there to catch, and what was wrong.
    reply, expected, tolerances : tuple of float or None
        For that request: the port's numbers, the right ones, and the differences allowed.
    mistakes : tuple of str
        The known mistakes that would give the same replies as the port.
    caused_by : str or None
        A routine that this one calls, and that failed too. Mend that one first.
    hints : tuple of str
        Sentences on the pattern of its failures.

    Notes
    -----
    A mistake is **named** only if it would give all of the routine's replies. Those that are tried
    are a list of known mistakes, and then slips in each constant. A constant's wrong value is given
    only if no other value would do.

    A **hint** needs no list of mistakes. It is true of the replies, but need not be their cause,
    and there is none if nothing stands out. There are three kinds:

    - What the failing vectors share and the others lack: a branch, a table's cell, a guard against
      a special case, or a size. For example, "It fails only where CORR(17) is read".
    - How the wrong numbers are related to the right ones: by a sign, a factor, an exchange, or too
      few digits. For example, "Every wrong BHAT is 0.5 times the right one".
    - That a reply depends on earlier requests, as when a variable is not reset. To see this, a
      routine that fails is sent its requests again, in the opposite order.
    """

    name: str
    status: str
    vectors: int
    failures: int = 0
    digits: float | None = None
    arithmetic: str | None = None
    request: str | None = None
    purpose: str | None = None
    problem: str | None = None
    reply: tuple[float, ...] | None = None
    expected: tuple[float, ...] | None = None
    tolerances: tuple[float, ...] | None = None
    mistakes: tuple[str, ...] = ()
    caused_by: str | None = None
    hints: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Report(Result):
    """The verdict on a port.

    Attributes
    ----------
    ok : bool
        Whether every routine that is ported passed.
    routines : tuple of RoutineReport
        All eight, in order of dependency.
    arithmetic : str or None
        The machine whose words were demanded.
    stderr : str
        The end of what a command wrote to its standard error.
    """

    ok: bool
    routines: tuple[RoutineReport, ...]
    arithmetic: str | None
    stderr: str = ""


def judge(
    vectors: Sequence[Vector],
    replies: Sequence[Reply],
    machine: Emulated | None,
    ask: Asker | None = None,
) -> Report:
    """With `ask`, a routine that fails is put its requests again, to see if its replies change."""
    reports: dict[str, RoutineReport] = {}
    for name, routine in ROUTINES.items():
        answers = [pair for pair in zip(vectors, replies, strict=True) if pair[0].routine == name]
        called = [reports[other] for other in routine.calls]
        reports[name] = _routine(name, answers, called, routine.machine == machine, ask)
    return Report(not any(r.failures for r in reports.values()), tuple(reports.values()), machine)


def _routine(
    name: str,
    answers: _agreement.Answers,
    called: Sequence[RoutineReport],
    exact: bool,
    ask: Asker | None,
) -> RoutineReport:
    if all(reply == () for _, reply in answers):
        return RoutineReport(name, "not ported", len(answers))
    wrong = [pair for pair in answers if departure(*pair)]
    loose = answers
    if exact:  # a mistake, or a resemblance, is judged at the tolerances of any sound arithmetic
        replies = {vector.request: reply for vector, reply in answers}
        loose = [(vector, replies[vector.request]) for vector in stored() if vector.routine == name]
    right_algorithm = not any(departure(*pair) for pair in loose)
    report = RoutineReport(
        name,
        "failed" if wrong else "passed",
        len(answers),
        len(wrong),
        _agreement.digits(answers),
        _agreement.resemblance(name, loose) if right_algorithm else None,
    )
    if not wrong:
        return report
    # The vectors of a routine start with the simplest, so among equals the first is taken.
    vector, reply = min(wrong, key=lambda pair: pair[0].request.count(" ") + len(pair[0].expected))
    report = replace(
        report,
        request=vector.request,
        purpose=vector.purpose,
        problem=departure(vector, reply),
        reply=None if isinstance(reply, str) else reply,
        expected=vector.expected,
        tolerances=vector.tolerances,
        caused_by=next((other.name for other in called if other.failures), None),
    )
    if report.caused_by or right_algorithm:
        return report
    # These are imported only here, so that a port that passes does not wait for them.
    from ._hints import hints
    from ._mistakes import explanations

    hidden = [other.name for other in called if other.status == "not ported"]
    found = hints(loose, ask)
    if exact:
        found = tuple(f"At the default tolerances, {hint[0].lower()}{hint[1:]}" for hint in found)
    return replace(report, mistakes=explanations(name, loose, hidden), hints=found)
