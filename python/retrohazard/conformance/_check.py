"""Judging a port's replies."""

import math
import os
import reprlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, get_args

from .._core.english import counted
from .._core.errors import InputError, NoEstimateError
from .._core.options import choice
from .._core.result import Result
from . import _agreement, _process, _protocol
from ._mistakes import explanations
from ._process import PortError
from ._protocol import ROUTINES
from ._vectors import Reply, Vector, as_reply, departure, shortened, stored

Machine = Literal["ibm7094", "ibm360"]
MAX_TIMEOUT = 86400


@dataclass(frozen=True, eq=False)
class RoutineReport(Result):
    """How one routine of a port did.

    Attributes
    ----------
    name : str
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
        For that request.
    mistakes : tuple of str
        The known mistakes that would give just its replies.
    caused_by : str or None
        A routine that this one calls, and that failed too. Mend that one first.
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


def cases(routine: str | None = None, *, arithmetic: Machine | None = None) -> list[Vector]:
    """Return the test vectors of one routine or of all, for ``pytest.mark.parametrize``.

    Parameters
    ----------
    routine : str, optional
        "chisq", "aux", "tcfdd", "randu", "simulate", "moments", "truncated_normal" or
        "polynomials".
    arithmetic : {"ibm7094", "ibm360"}, optional
        Demand that machine's words of the routines that ran on it. By default, any sound
        arithmetic passes.

    Examples
    --------
    >>> vector = cases("chisq")[0]
    >>> vector.request, vector.arguments
    ('chisq 3 2', (3.0, 2))
    >>> vector.assert_conforms(legacy.chisq)
    """
    names = ROUTINES if routine is None else [choice("routine", routine, ROUTINES)]
    vectors = [vector for vector in stored() if vector.routine in names]
    if arithmetic is not None:
        from ._machines import exact_vectors  # it loads NumPy, which takes longer than a check

        vectors = exact_vectors(vectors, choice("arithmetic", arithmetic, get_args(Machine)))
    return [vector for vector in vectors if vector.routine in names]


def check(*, arithmetic: Machine | None = None, **routines: Callable[..., object]) -> Report:
    """Test a port that is written as Python functions.

    Parameters
    ----------
    arithmetic : {"ibm7094", "ibm360"}, optional
        As in `cases`.
    **routines : callable
        Any of ``chisq(u, nf)``, ``aux(rt, ncap, that, t, gam)``, ``tcfdd(ncap, t, gam, times)``,
        ``randu(seed, n)``, ``simulate(azero, bzero, n, seed)``, ``moments(times)``,
        ``truncated_normal(t0, times)`` and ``polynomials(times)``. Each returns the numbers of
        its reply. For "no estimate" it returns NaN, or raises `NoEstimateError`.

    Examples
    --------
    >>> from scipy.stats import chi2
    >>> check(chisq=chi2.cdf).routines[0].mistakes
    ("the exact chi-square, not Hastings'",)
    """
    if not routines:
        raise InputError("give at least one routine, as in check(chisq=my_chisq)")
    for name, function in routines.items():
        choice("a routine's name", name, ROUTINES)
        if not callable(function):
            raise InputError(f"{name} must be a function, got {reprlib.repr(function)}")
    vectors = cases(arithmetic=arithmetic)
    replies = [_call(routines[v.routine], v) if v.routine in routines else () for v in vectors]
    return judge(vectors, replies, arithmetic)


def check_command(
    command: Sequence[str | os.PathLike[str]],
    *,
    arithmetic: Machine | None = None,
    timeout: float = 30,
) -> Report:
    """Test a port in any language, which answers requests on its standard input.

    It raises `PortError` if the port cannot be run, crashes, hangs or ports nothing.

    Parameters
    ----------
    command : sequence of str
        The program and its arguments. No shell is used.
    arithmetic : {"ibm7094", "ibm360"}, optional
        As in `cases`.
    timeout : float
        The seconds that the port may take for all of the requests.

    Examples
    --------
    >>> import sys
    >>> loop = "for request in open(0): print(0.5 if request.startswith('chisq') else '')"
    >>> [routine.status for routine in check_command([sys.executable, "-c", loop]).routines[:2]]
    ['failed', 'not ported']
    """
    if not (isinstance(command, list | tuple) and command):
        raise InputError(
            f"command must be a list such as ['./myport'], got {reprlib.repr(command)}"
        )
    if not all(isinstance(word, str | os.PathLike) for word in command):
        raise InputError(f"command must hold strings or paths, got {reprlib.repr(command)}")
    if not (isinstance(timeout, int | float) and 0 < timeout <= MAX_TIMEOUT):
        raise InputError(f"timeout must be over 0 and at most {MAX_TIMEOUT} s, got {timeout!r}")
    vectors = cases(arithmetic=arithmetic)
    requests = [vector.request for vector in vectors]
    lines, stderr, trouble = _process.run([os.fspath(word) for word in command], requests, timeout)
    if problem := _breach(lines, requests, trouble):
        error = PortError(f"the port {problem}")
        error.stderr = stderr
        raise error
    return replace(judge(vectors, list(map(parsed, lines)), arithmetic), stderr=stderr)


def parsed(line: str) -> Reply:
    """The numbers of one line of a port's output."""
    numbers = []
    for word in line.split():
        if (number := _protocol.number(word)) is None:
            return f"the reply holds {shortened(word, 40)!r}, which is not a number"
        numbers.append(number)
    return tuple(numbers)


def judge(vectors: Sequence[Vector], replies: Sequence[Reply], machine: Machine | None) -> Report:
    reports: dict[str, RoutineReport] = {}
    for name, routine in ROUTINES.items():
        answers = [pair for pair in zip(vectors, replies, strict=True) if pair[0].routine == name]
        cause = next((called for called in routine.calls if reports[called].failures), None)
        reports[name] = _routine(name, answers, cause, exact=routine.machine == machine)
    return Report(not any(r.failures for r in reports.values()), tuple(reports.values()), machine)


def _routine(
    name: str, answers: _agreement.Answers, cause: str | None, exact: bool
) -> RoutineReport:
    if all(reply == () for _, reply in answers):
        return RoutineReport(name, "not ported", len(answers))
    wrong = [pair for pair in answers if departure(*pair)]
    loose = answers
    if exact:  # a mistake, or a resemblance, is judged at the tolerances of any sound arithmetic
        replies = {vector.request: reply for vector, reply in answers}
        loose = [(vector, replies[vector.request]) for vector in cases(name)]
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
    return replace(
        report,
        request=vector.request,
        purpose=vector.purpose,
        problem=departure(vector, reply),
        reply=None if isinstance(reply, str) else reply,
        expected=vector.expected,
        tolerances=vector.tolerances,
        mistakes=() if cause or right_algorithm else explanations(name, loose),
        caused_by=cause,
    )


def _call(function: Callable[..., object], vector: Vector) -> Reply:
    try:
        return as_reply(function(*vector.arguments)) or "it returned no numbers"
    except NoEstimateError:
        return (math.nan,)
    except Exception as error:  # whatever the port raises is its fault, and belongs in the report
        return f"it raised {shortened(repr(error))}"


def _breach(lines: list[str], requests: list[str], trouble: str | None) -> str | None:
    """How a port broke the protocol so that its replies cannot be matched with the requests."""
    count = f"{counted(len(lines), 'line')} for {len(requests)} requests"
    if trouble:
        if len(lines) >= len(requests):
            return trouble
        unanswered = shortened(requests[len(lines)], 80)
        return (
            f"{trouble}. It had written {count}. Unless it held back some output, it was at "
            f"{unanswered!r}"
        )
    if len(lines) > len(requests):
        for i, line in enumerate(lines, 1):
            if isinstance(parsed(line), str):
                return (
                    f"wrote {count}. Line {i} is {shortened(line.strip(), 80)!r}, which is not a "
                    "reply: send any banner or message to standard error"
                )
        if not "".join(lines[len(requests) :]).strip():
            return f"wrote {count}. It may have answered the end of its input as one more request"
        return f"wrote {count}. Each reply must be on one line, however long"
    if len(lines) < len(requests):
        return f"wrote {count}. It must answer each, with an empty line if that is not ported"
    if not any(line.strip() for line in lines):
        return "ported nothing: every reply was an empty line"
    return None
