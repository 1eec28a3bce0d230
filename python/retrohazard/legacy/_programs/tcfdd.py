"""Madansky's CHISQ, AUX and TCFDD (RAND RM-5109-NASA, 1966)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from ..._core import checks as check
from ..._core.english import counted
from ..._core.errors import InputError, NoEstimateError
from ..._core.result import Result
from .._engines.choice import EngineName, select
from .._engines.contract import Arithmetic, Floats, RootFinder, TcfddRun
from .._warnings import USE_EXACT_BOUND, warn
from .audit import first_unsound, root_is_sound

MAX_FAILURES = 100  # the listing's DIMENSION
MAX_NCAP = 200  # ours: AUX costs n**2, and is lost long before this
MAX_TERMS = 10**10  # of AUX's sum, over all rates: about an hour on the emulated 7094
MAX_DF = 2**31 - 1
ROUNDING = {"single": 2.0**-24, "double": 2.0**-53, "ibm7094": 2.0**-26}
RESIDUAL_TOLERANCE = 0.001  # the most that AUX may be at a root

_CANCELLATION = (
    "the program adds large terms of opposite signs, which magnifies the errors of its chi-square "
    "approximation and of rounding"
)


@dataclass(frozen=True, eq=False)
class TcfddResult(Result):
    """What the 1966 program computed.

    Attributes
    ----------
    theta_hat : float
        The estimated mean life (THAT): the total time on test, over the number of failures.
    mean_lower : float
        The lower confidence limit on the mean life (XLIM).
    rate_upper : float
        The upper limit on the failure rate, which is the rate that the root finder returned.
    iterates, residuals : ndarray
        The rates that the root finder tried, and `aux` at each.
    converged : bool
        Whether it ended at a root.
    arithmetic, engine, root_finder : str
        How the program was run.
    """

    theta_hat: float
    mean_lower: float
    rate_upper: float
    iterates: Floats
    residuals: Floats
    converged: bool
    arithmetic: str
    engine: str
    root_finder: str = "bracketed"


class NoRootError(NoEstimateError):
    """The 1966 program's search found no root.

    Attributes
    ----------
    result : TcfddResult
        The search as far as it went, with `converged` false.
    """

    result: TcfddResult


def chisq(
    u: ArrayLike, df: ArrayLike, *, arithmetic: Arithmetic = "single", engine: EngineName = "auto"
) -> Floats | float:
    r"""Hastings' approximation to the chi-square distribution function (CHISQ).

    Parameters
    ----------
    u : array_like
        Values of 0 or more.
    df : array_like of int
        Degrees of freedom, which are broadcast against `u`.
    arithmetic : {"single", "double", "ibm7094"}, default "single"
        IEEE single or double precision, or the arithmetic of an emulated IBM 7094.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `available_engines`.

    Returns
    -------
    float or ndarray
        The approximate chance that a chi-square variable is below `u`.

    Warns
    -----
    LegacyWarning
        If `df` is 1, which the program never uses, and where the formula has a pole; or if the
        arithmetic overflows.

    Notes
    -----
    One formula serves below the mean, and another above it. Each gives its tail as

    .. math:: \frac{a}{(1 + a_1 t + a_2 t^2 + a_3 t^3 + a_4 t^4)^4},

    where t measures the distance of `u` from the mean, and the coefficients depend on `df`. The
    paper puts the error within .0003.

    At ``u = 0`` the formula divides by zero. In IEEE arithmetic we depart from it, and give 0 in
    place of NaN. In "ibm7094" arithmetic the result is about 3e-39, as on the machine.

    Examples
    --------
    >>> from retrohazard.legacy import chisq
    >>> round(chisq(21.026, 12), 5)
    0.95006
    """
    _, routines = select(engine)
    check.choice("arithmetic", arithmetic, get_args(Arithmetic))
    values = check.non_negative("u", u)
    degrees = check.whole_numbers("df", df, 1, MAX_DF).astype(np.int32)
    if (degrees == 1).any():
        warn(
            "the 1966 chi-square approximation was never used with df = 1, where it divides by "
            "zero at one value of u (a pole); use scipy.special.chdtr"
        )
    try:
        values, degrees = np.broadcast_arrays(values, degrees)
    except ValueError:
        raise InputError(f"u {values.shape} and df {degrees.shape} do not broadcast") from None
    if values.size == 0:
        return np.empty(values.shape)
    pr = routines.chisq(values.ravel(), degrees.ravel(), arithmetic).reshape(values.shape)
    if not np.isfinite(pr).all():
        warn(
            f"the 1966 chi-square approximation passed the range of {arithmetic} arithmetic; "
            "use scipy.special.chdtr"
        )
    return pr if pr.ndim else float(pr)


def aux(
    rate: ArrayLike,
    *,
    n: int,
    theta_hat: float,
    duration: float,
    confidence: float,
    arithmetic: Arithmetic = "single",
    engine: EngineName = "auto",
) -> Floats | float:
    r"""The function whose root is the 1966 bound on the failure rate (AUX).

    It is the chance that a test gives an estimated mean life below `theta_hat`, given that some
    unit fails, less `confidence`.

    Parameters
    ----------
    rate : array_like
        Trial failure rates. Their number times ``n**2 / 2`` may be at most ``10**10``.
    n : int
        The units on test. The limit, 200, is ours, since the cost grows as the square of `n`.
    theta_hat : float
        The estimated mean life.
    duration : float
        The time at which the test stopped.
    confidence : float
        From 0 to 1. With 0, the result is the chance itself.
    arithmetic : {"single", "double", "ibm7094"}, default "single"
        IEEE single or double precision, or the arithmetic of an emulated IBM 7094.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `available_engines`.

    Returns
    -------
    float or ndarray
        The value at each rate (FRT). At a rate that is not positive, it is 1e20.

    Warns
    -----
    LegacyWarning
        Unless every value is provably within .003 of the exact one. To decide, the sum is evaluated
        again, with the exact chi-square and a bound on its rounding. That never changes the result.

    Notes
    -----
    The chance is Bartholomew's sum, the paper's equation (18). For the rate :math:`\lambda`, the
    duration T and the estimate :math:`\theta`, it is

    .. math::

        \frac{1}{1 - e^{-n \lambda T}} \sum_{i=1}^{n} \sum_{k=0}^{i} (-1)^k \binom{n}{i}
        \binom{i}{k} e^{-(n-i+k) \lambda T} F_{2i}(2 \lambda (i \theta - (n-i+k) T)),

    where :math:`F_{2i}` is `chisq` with 2i degrees of freedom, and is 0 at a negative argument.
    The terms are large and alternate in sign, which magnifies both the error of `chisq` and the
    rounding.

    Examples
    --------
    >>> from retrohazard.legacy import aux
    >>> round(aux(0.0351, n=10, theta_hat=307 / 6, duration=50, confidence=0), 4)
    0.95
    """
    _, routines = select(engine)
    check.choice("arithmetic", arithmetic, get_args(Arithmetic))
    rates = check.reals("rate", rate)
    check.require("rate", rates, np.isfinite(rates), "finite")
    test = (
        check.integer("n", n, 1, MAX_NCAP),
        check.positive("theta_hat", theta_hat),
        check.positive("duration", duration),
    )
    level = check.number("confidence", confidence)
    if level > 1:
        raise InputError(f"confidence must be from 0 to 1, got {level:g}")
    if rates.size == 0:
        return np.empty(rates.shape)
    if (terms := rates.size * test[0] ** 2 / 2) > MAX_TERMS:
        raise InputError(f"this would sum {terms:.2g} terms, and the limit is {MAX_TERMS:.0e}")
    frt = routines.aux(rates.ravel(), *test, level, arithmetic).reshape(rates.shape)
    trials, chances = rates[rates > 0], frt[rates > 0] + level
    if (i := first_unsound(trials, chances, *test, ROUNDING[arithmetic])) is not None:
        warn(
            f"with {n} units, the probability {chances[i]:.4g} at rate {trials[i]:.4g} is "
            f"unreliable: {_CANCELLATION}",
            *USE_EXACT_BOUND,
        )
    return frt if frt.ndim else float(frt)


def tcfdd(
    failures: ArrayLike,
    *,
    n: int,
    duration: float,
    confidence: float = 0.95,
    arithmetic: Arithmetic = "single",
    root_finder: RootFinder = "bracketed",
    engine: EngineName = "auto",
) -> TcfddResult:
    """The 1966 confidence limit for the mean life, from a test that stops at a set time (TCFDD).

    It assumes a constant failure rate, and searches for the rate at which `aux` is 0.

    Parameters
    ----------
    failures : array_like
        From 1 to 100 failure times.
    n : int
        The units on test. The limit, 200, is ours, since the cost grows as the square of `n`.
    duration : float
        The time at which the test stopped.
    confidence : float, default 0.95
        The confidence level, between 0 and 1.
    arithmetic : {"single", "double", "ibm7094"}, default "single"
        IEEE single or double precision, or the arithmetic of an emulated IBM 7094.
    root_finder : {"bracketed", "frank"}, default "bracketed"
        Which reconstruction stands in for the root finder, GRT, which was never printed.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `available_engines`.

    Returns
    -------
    TcfddResult
        The limits on the mean life and on the failure rate, and the steps of the search.

    Raises
    ------
    NoRootError
        If the "bracketed" search finds no root. The equation has none if the only failure comes
        late: for 95% confidence, in the last 5% of the test.
    InputError
        For impossible input, such as a failure after `duration`, which the listing did not check.

    Warns
    -----
    LegacyWarning
        Unless the limit is provably within 1% of the exact one. To decide, the sum in `aux` is
        evaluated again, with the exact chi-square and a bound on its rounding.

    See Also
    --------
    retrohazard.modern.time_censored_bound : The exact bound.

    Notes
    -----
    Both root finders use Muller's method, which fits a parabola through the last three trial
    rates and moves to its nearer root. Both start at 0.9, 1.1 and 1 times the estimated rate.

    "bracketed" has safeguards of ours, so that a failure is the equation's and not the root
    finder's. A step may at most double or halve the rate. Once `aux` has changed sign, the search
    stays between the two rates where it did. It ends when those are within a relative 1e-6, or
    when a step is that small and `aux` is within .001 of 0. It gives up after 100 steps.

    "frank" follows two descendants of W. Frank's routine, which the paper credits. It has no such
    safeguards, and returns whatever it ends on, as the original would have. It warns if that is
    no root.

    Where `aux` is mostly rounding noise it has many roots. Which is found then depends on the
    root finder, on the arithmetic and, in "double", on the engine.

    Examples
    --------
    >>> from retrohazard.legacy import tcfdd
    >>> result = tcfdd([4, 9, 11, 18, 27, 38], n=10, duration=50)
    >>> f"{result.rate_upper:.5f}"
    '0.03510'
    """
    name, routines = select(engine)
    check.choice("arithmetic", arithmetic, get_args(Arithmetic))
    times = check.times("failures", failures)
    if not 1 <= times.size <= MAX_FAILURES:
        raise InputError(
            f"the 1966 program takes 1 to {MAX_FAILURES} failures, and was given {times.size:,}",
            *USE_EXACT_BOUND,
        )
    if check.number("n", n) > MAX_NCAP:
        problem = f"the 1966 program takes at most {MAX_NCAP} units, and was given {int(n):,}"
        raise InputError(problem, *USE_EXACT_BOUND)
    n = check.integer("n", n, times.size, MAX_NCAP)
    duration = check.positive("duration", duration)
    confidence = check.probability("confidence", confidence)
    check.choice("root_finder", root_finder, get_args(RootFinder))
    check.require("failures", times, times <= duration, f"within the duration, {duration:g}")

    run = routines.tcfdd(times, n, duration, confidence, arithmetic, root_finder)
    that, xlim, iterates, residuals, _ = run
    rate, residual = float(iterates[-1]), float(residuals[-1])
    converged = found_root(run, root_finder)
    result = TcfddResult(
        that, xlim, rate, iterates, residuals, converged, arithmetic, name, root_finder
    )
    if converged:
        if not root_is_sound(rate, n, that, duration, confidence):
            warn(
                f"with {n} units, the 1966 bound may be more than 1% off: {_CANCELLATION}",
                *USE_EXACT_BOUND,
            )
        return result
    miss = f"is off by {residual:.4g}" if np.isfinite(residual) else "cannot be evaluated"
    stop = f"it stopped at rate {rate:.4g}, where the equation {miss}"
    why = _why_no_root(times, n, duration, confidence)
    if root_finder == "frank":
        warn(
            f"the 1966 bound is meaningless, since the search for it found no root ({stop}): "
            f"the old root finder has no safeguard against straying, and {why}",
            *USE_EXACT_BOUND,
        )
        return result
    warn(f"the 1966 program has no answer for this test of {counted(n, 'unit')}", *USE_EXACT_BOUND)
    error = NoRootError(f"the search for the bound found no root ({stop}): {why}", *USE_EXACT_BOUND)
    error.result = result
    raise error


def found_root(run: TcfddRun, root_finder: RootFinder) -> bool:
    """Whether GRT ended at a root. Frank's rules stop on a small step, whatever the residual."""
    if root_finder == "frank" and not abs(run.residuals[-1]) <= RESIDUAL_TOLERANCE:
        return False
    return bool(run.converged)


def _why_no_root(times: Floats, n: int, duration: float, confidence: float) -> str:
    if times.size == 1 and times[0] >= confidence * duration:
        return "with one failure this late, the paper's equation has none"
    if not 1e-30 < times.sum() + (n - times.size) * duration < 1e30:
        return "the total time on test is at or past the ends of the machine's range"
    return _CANCELLATION
