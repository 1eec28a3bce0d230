"""Putting the vectors to a port, which is a set of functions or a command."""

import math
import os
import reprlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import get_args

from .._core.english import counted
from .._core.errors import InputError, NoEstimateError
from .._core.options import choice
from . import _process, _protocol
from ._judging import Machine, Report, judge
from ._process import PortError
from ._protocol import ROUTINES
from ._vectors import Reply, Vector, as_reply, shortened, stored

MAX_TIMEOUT = 86400


def cases(
    routine: str | None = None, *, arithmetic: Machine | None = None, full_range: bool = False
) -> list[Vector]:
    """Return the test vectors of one routine or of all, for ``pytest.mark.parametrize``.

    Parameters
    ----------
    routine : str, optional
        "chisq", "aux", "tcfdd", "randu", "simulate", "moments", "truncated_normal" or
        "polynomials".
    arithmetic : {"ibm7094", "ibm360"}, optional
        Demand that machine's words of the routines that ran on it. By default, any sound
        arithmetic passes.
    full_range : bool
        Add the vectors at the far ends of the ranges: up to 200 units, which need double
        precision, and polynomials of 25 lifetimes, which can take minutes.

    Examples
    --------
    >>> vector = cases("chisq")[0]
    >>> vector.request, vector.arguments
    ('chisq 3 2', (3.0, 2))
    >>> vector.assert_conforms(legacy.chisq)
    """
    names = ROUTINES if routine is None else [choice("routine", routine, ROUTINES)]
    if not isinstance(full_range, bool):
        raise InputError(f"full_range must be True or False, got {reprlib.repr(full_range)}")
    if full_range and arithmetic is not None:
        raise InputError("the full range needs IEEE double precision, not a machine's arithmetic")
    vectors = stored() + (stored("full_range_vectors.txt") if full_range else [])
    vectors = [vector for vector in vectors if vector.routine in names]
    if arithmetic is not None:
        from ._machines import exact_vectors  # it loads NumPy, which takes longer than a check

        vectors = exact_vectors(vectors, choice("arithmetic", arithmetic, get_args(Machine)))
    return [vector for name in names for vector in vectors if vector.routine == name]


def check(
    *,
    arithmetic: Machine | None = None,
    full_range: bool = False,
    **routines: Callable[..., object],
) -> Report:
    """Test a port that is written as Python functions.

    Parameters
    ----------
    arithmetic : {"ibm7094", "ibm360"}, optional
    full_range : bool
        Both are as in `cases`.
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
    vectors = cases(arithmetic=arithmetic, full_range=full_range)

    def ask(asked: Sequence[Vector]) -> list[Reply]:
        return [_call(routines[v.routine], v) if v.routine in routines else () for v in asked]

    return judge(vectors, ask(vectors), arithmetic, ask)


def check_command(
    command: Sequence[str | os.PathLike[str]],
    *,
    arithmetic: Machine | None = None,
    full_range: bool = False,
    timeout: float = 30,
) -> Report:
    """Test a port in any language, which answers requests on its standard input.

    It raises `PortError` if the port cannot be run, crashes, hangs or ports nothing. The port is
    started once more for each routine that fails, to see if its replies depend on their order.

    Parameters
    ----------
    command : sequence of str
        The program and its arguments. No shell is used.
    arithmetic : {"ibm7094", "ibm360"}, optional
    full_range : bool
        Both are as in `cases`.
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
    vectors = cases(arithmetic=arithmetic, full_range=full_range)
    words = [os.fspath(word) for word in command]
    replies, stderr = _run(words, vectors, timeout)
    report = judge(vectors, replies, arithmetic, lambda asked: _run(words, asked, timeout)[0])
    return replace(report, stderr=stderr)


def _run(
    command: Sequence[str], vectors: Sequence[Vector], timeout: float
) -> tuple[list[Reply], str]:
    """A command's replies, and the end of its standard error."""
    requests = [vector.request for vector in vectors]
    lines, stderr, trouble = _process.run(command, requests, timeout)
    if problem := _breach(lines, requests, trouble):
        error = PortError(f"the port {problem}")
        error.stderr = stderr
        raise error
    return list(map(parsed, lines)), stderr


def parsed(line: str) -> Reply:
    """The numbers of one line of a port's output."""
    numbers = []
    for word in line.split():
        if (number := _protocol.number(word)) is None:
            return f"the reply holds {shortened(word, 40)!r}, which is not a number"
        numbers.append(number)
    return tuple(numbers)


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
        size = "" if unanswered in requests else f", of {requests[len(lines)].count(' '):,} numbers"
        return (
            f"{trouble}. It had written {count}. Unless it held back some output, it was at "
            f"{unanswered!r}{size}"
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
