"""Putting the vectors to a port, which is a set of functions or a command."""

from __future__ import annotations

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
from ._judging import Emulated, Report, judge
from ._process import PortError
from ._protocol import ROUTINES
from ._vectors import Reply, Vector, as_reply, shortened, stored

MAX_TIMEOUT = 86400


def cases(
    routine: str | None = None, *, arithmetic: Emulated | None = None, full_range: bool = False
) -> list[Vector]:
    """Return the test vectors of one routine or of all, for ``pytest.mark.parametrize``.

    Parameters
    ----------
    routine : str, optional
        "chisq", "aux", "tcfdd", "randu", "simulate", "moments", "truncated_normal" or
        "polynomials". By default, all of them.
    arithmetic : {"ibm7094", "ibm360"}, optional
        Demand that machine's own words, of the routines that ran on it. By default, any sound
        arithmetic passes.
    full_range : bool, default False
        Add the vectors at the far ends of the ranges. Use it if your port is in double precision.
        It cannot be used with `arithmetic`.

    Returns
    -------
    list of Vector
        The vectors, routine by routine.

    Notes
    -----
    **Two levels.** By default a port may use single or double precision, any maths library, another
    order of operations, fused multiply-adds, and any root finder that is good to 1e-6. It may use
    decimal constants where the System/360 cut them short, and need not chop RANDU's uniforms.

    With ``arithmetic="ibm7094"``, a reply needs 10 digits, and words that were recorded from an
    emulator join the vectors. XLIM, the confidence limit that `tcfdd` returns, keeps its default
    tolerance, since the root finder that gave it is lost.

    With ``arithmetic="ibm360"``, a word can have more bits than a double, so a reply may be either
    of the two doubles next to it. You may cut a request's decimals to words directly, or read them
    as doubles first.

    **The ranges.** The vectors cover each argument's range, and both sides of each test that a
    routine makes. The degrees of freedom and the seed go up to ``2**31 - 1``, and a sample has up
    to 1,000 numbers. Four ranges have far ends that a sound port may be unable to reach:

    Units, for `aux`
        From 1 to 80, or with `full_range` to 200. Past about 80 units, AUX overflows in single
        precision.
    Units and failures, for `tcfdd`
        From 1 to 80, or with `full_range` to 102 units and 100 failures. TCFDD calls AUX, and many
        more survivors would leave its root to rounding errors.
    XLIM
        From about 1e-4 to 1e5, and from a seventh of the estimated mean life to six times it. With
        `full_range`, from 1e-12 to 1e12, and down to a tenth of the estimate. A sound root finder
        may have an absolute tolerance, or a fixed bracket.
    Lifetimes, for `polynomials`
        From 2 to 21. With `full_range`, up to 25, and coefficients from about 1e-120 to 1e138. The
        routine CHOOZ, as printed, takes ``2**n`` steps for n lifetimes. At 25 that is minutes in
        Python, so raise the `timeout` of `check_command`.

    Examples
    --------
    >>> from retrohazard import conformance, legacy
    >>> vector = conformance.cases("chisq")[0]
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

        vectors = exact_vectors(vectors, choice("arithmetic", arithmetic, get_args(Emulated)))
    return [vector for name in names for vector in vectors if vector.routine == name]


def check(
    *,
    arithmetic: Emulated | None = None,
    full_range: bool = False,
    **routines: Callable[..., object],
) -> Report:
    """Test a port that is written as Python functions.

    Parameters
    ----------
    arithmetic : {"ibm7094", "ibm360"}, optional
        Demand that machine's own words, as in `cases`. By default, any sound arithmetic passes.
    full_range : bool, default False
        Add the vectors at the far ends of the ranges, as in `cases`.
    **routines : callable
        Any of ``chisq(u, nf)``, ``aux(rt, ncap, that, t, gam)``, ``tcfdd(ncap, t, gam, times)``,
        ``randu(seed, n)``, ``simulate(azero, bzero, n, seed)``, ``moments(times)``,
        ``truncated_normal(t0, times)`` and ``polynomials(times)``. Each returns the numbers of
        its reply. For "no estimate" it returns NaN, or raises `NoEstimateError`. Any other
        exception counts as a wrong reply.

    Returns
    -------
    Report
        Its `ok` says whether all the given routines passed. `RoutineReport` explains how a failure
        is diagnosed.

    Examples
    --------
    >>> from retrohazard.conformance import check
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
    arithmetic: Emulated | None = None,
    full_range: bool = False,
    timeout: float = 30,
) -> Report:
    """Test a port in any language, which answers requests on its standard input.

    Parameters
    ----------
    command : list of str or path
        The program and its arguments. No shell is used. It must write one line for each line that
        it reads, and an empty one for a routine that is not ported.
    arithmetic : {"ibm7094", "ibm360"}, optional
        Demand that machine's own words, as in `cases`. By default, any sound arithmetic passes.
    full_range : bool, default False
        Add the vectors at the far ends of the ranges, as in `cases`.
    timeout : float, default 30
        The seconds that the port may take for all of the requests.

    Returns
    -------
    Report
        Its `ok` says whether all the ported routines passed. `RoutineReport` explains how a failure
        is diagnosed, for which the port may be started once more for each routine that fails.

    Raises
    ------
    PortError
        If the port cannot be run, crashes, hangs, writes the wrong number of lines or ports
        nothing.

    Notes
    -----
    The port is stopped at the timeout, and on Ctrl-C. The command ``retrohazard check`` also stops
    it on SIGQUIT (Ctrl-backslash), SIGTERM and SIGHUP. This function does so only if your handler
    for the signal raises an exception. A signal that was being ignored, as under ``nohup``, stays
    ignored. SIGKILL leaves no chance to stop anything.

    When the port ends or is stopped, so are the processes that it started:

    - On Linux, all of them, with two exceptions: one that has begun a session of its own and lost
      its parent, as a daemon does, and one that runs as another user.
    - On other Unix systems, those that are still in the port's process group.
    - On Windows, none.

    Examples
    --------
    >>> import sys
    >>> from retrohazard.conformance import check_command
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
