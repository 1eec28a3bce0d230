"""The estimated mean life in a test that stops at a set time, and planning such a test."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ..._core import checks as check
from ..._core.checks import Floats
from ..._core.errors import InputError, NoEstimateError
from ..._core.result import Result
from ..._core.roots import falling_root
from .._model import unwrap
from .bounds import MAX_TIMED_UNITS, SMALLEST_TAIL
from .time_censored import tails

_EVERY_UNIT_FAILS = 60  # mean lives


@dataclass(frozen=True, eq=False)
class Demonstration(Result):
    """A test that sets out to show a mean life. It passes if `time_censored_bound` shows it.

    Attributes
    ----------
    units : int
        The number of units to test.
    duration : float
        How long to run them.
    least_estimate : float
        The test passes if total time on test over failures reaches this, or if nothing fails.
    chance : float or None
        The chance of passing, if the mean life is `true_mean`.
    mean, true_mean, confidence : float
        As given to `plan_demonstration`.
    """

    units: int
    duration: float
    least_estimate: float
    chance: float | None
    mean: float
    true_mean: float | None
    confidence: float


def estimated_mean_cdf(
    estimate: ArrayLike, *, mean: float, units: int, duration: float, conditional: bool = True
) -> Floats | float:
    r"""Return the exact distribution of the estimated mean life, in a test with a set duration.

    The test runs `units` with a constant failure rate until `duration`, and the estimate is total
    time on test over failures. The 1966 routine AUX approximates the same distribution.

    Parameters
    ----------
    estimate : float or array_like
        Values of the estimate.
    mean : float
        The true mean life.
    units : int
        The number of units on test, up to 10**9.
    duration : float
        The length of the test.
    conditional : bool, default True
        Whether to assume that at least one unit fails, as the paper does. Otherwise a test with no
        failures has an infinite estimate.

    Returns
    -------
    float or ndarray
        The chance that the test's estimate is at most `estimate`.

    Notes
    -----
    This is 1 minus equation (6) of Barlow, Proschan and Scheuer (1966), which is due to Bartholomew
    (Technometrics 5, 1963). That formula is an alternating sum, which loses up to half a digit for
    each unit. Here the sum runs over the number of failures :math:`K` instead, and no term is
    negative. With :math:`n` units and the duration :math:`T`,

    .. math::

        P(\hat{\theta} \le x) = \sum_{k=1}^{n} P(K = k) \, P(S_k \le k x - (n - k) T).

    :math:`K` is binomial, and :math:`S_k` is the sum of :math:`k` exponential lives that each end
    before :math:`T`. Its distribution is computed in decimal arithmetic of 40 digits or more below
    20 failures, and by Fourier inversion from there. With `conditional`, the sum is divided by
    :math:`P(K \ge 1)`.

    Examples
    --------
    >>> from retrohazard.modern import estimated_mean_cdf
    >>> round(estimated_mean_cdf(307 / 6, mean=1 / 0.0351328, units=10, duration=50), 6)
    0.95
    """
    duration = check.magnitude("duration", duration)
    n = check.integer("units", units, 1, MAX_TIMED_UNITS)
    mu = duration / check.magnitude("mean", mean)
    if not 1e-30 <= mu <= 1e30:
        raise InputError(f"duration / mean must be from 1e-30 to 1e30, got {mu:g}")
    x = check.non_negative("estimate", estimate) / duration
    below = np.array([_tails(value, mu, n)[0] for value in x.flat]).reshape(x.shape)
    given = -math.expm1(-n * mu) if check.flag("conditional", conditional) else 1
    return unwrap(np.minimum(below / given, 1))


def plan_demonstration(
    *,
    mean: float,
    units: int | None = None,
    duration: float | None = None,
    true_mean: float | None = None,
    chance: float = 0.9,
    confidence: float = 0.95,
) -> Demonstration:
    """Plan a test that stops at a set time, to show that the mean life is at least `mean`.

    Give `units` or `duration`, and the least value of the other is found. Give both, and
    `true_mean`, for the chance of passing.

    Parameters
    ----------
    mean : float
        The mean life to be shown.
    units : int, optional
        The number of units on test.
    duration : float, optional
        The length of the test.
    true_mean : float, optional
        The mean life that you believe in. Without it, the plan is the smallest that can pass,
        which allows no failure.
    chance : float, default 0.9
        The chance of passing that is wanted, if the mean life is `true_mean`.
    confidence : float, default 0.95
        The confidence with which `mean` must be shown.

    Returns
    -------
    Demonstration
        The units, the duration, the estimate that passes, and the chance of passing.

    Raises
    ------
    NoEstimateError
        If no test of the given size or length can do what is asked.

    Notes
    -----
    The test passes when the estimate is so high that, were the mean life only `mean`, it would be
    reached with the chance 1 - confidence, by `estimated_mean_cdf`. Even with no failures, that
    needs ``units * duration >= -mean * log(1 - confidence)``.

    Examples
    --------
    >>> from retrohazard.modern import plan_demonstration
    >>> plan_demonstration(mean=100, duration=50).units
    6
    >>> plan = plan_demonstration(mean=100, duration=50, true_mean=300)
    >>> plan.units, round(plan.chance, 3)
    (28, 0.9)
    """
    mean, risk = check.magnitude("mean", mean), 1 - check.probability("confidence", confidence)
    if min(risk, 1 - risk, 1 - check.probability("chance", chance)) < 0.999 * SMALLEST_TAIL:
        raise InputError(f"confidence and chance must leave a tail of at least {SMALLEST_TAIL:g}")
    ratio = None if true_mean is None else check.magnitude("true_mean", true_mean) / mean
    n = None if units is None else check.integer("units", units, 1, MAX_TIMED_UNITS)
    mu = None if duration is None else check.magnitude("duration", duration) / mean
    if not all(1e-12 <= x <= 1e12 for x in (ratio or 1, mu or 1)):
        raise InputError("duration and true_mean must be within a factor of 1e12 of the mean")
    least = -math.log(risk) * (1 + 1e-12)  # the time on test, in mean lives, with room for rounding

    def shortfall(n: int, mu: float) -> float:
        return chance - _passing(_least_estimate(n, mu, risk), mu / ratio, n) if ratio else -1

    if ratio and ratio <= 1 and None in (n, mu):
        raise InputError(
            "the true mean must exceed the mean to be shown, or no test is likely to pass"
        )
    if n is None and mu is not None:
        n = _fewest_units(partial(shortfall, mu=mu), math.ceil(least / mu))
    elif mu is None and n is not None:
        if shortfall(n, _EVERY_UNIT_FAILS * (ratio or 1)) > 0:
            raise NoEstimateError(
                f"{n:,} is too few units for a chance of {chance:g}, at any duration"
            )
        mu = least / n
        if shortfall(n, mu) > 0:
            mu *= 1 + falling_root(lambda more: shortfall(n, least / n * (1 + more)), 1.0)
    elif mu is None or n is None:
        raise InputError("give the number of units, the duration, or both")
    if n * mu < -math.log(risk):
        raise NoEstimateError(
            f"this test cannot pass, even with no failures: units times duration must be at least "
            f"{least * mean:.6g}"
        )
    x, length = _least_estimate(n, mu, risk), float(duration or mu * mean)
    passing = _passing(x, mu / ratio, n) if ratio else None
    believed = None if true_mean is None else float(true_mean)
    return Demonstration(n, length, x * length, passing, mean, believed, float(confidence))


def _fewest_units(shortfall: Callable[[int], float], fewest: int) -> int:
    """The first n from `fewest` with no shortfall, by doubling and then bisection."""
    n = fewest
    while n <= MAX_TIMED_UNITS and shortfall(n) > 0:
        fewest, n = n + 1, 2 * n
    if n > MAX_TIMED_UNITS:
        raise NoEstimateError(f"the test would need about {MAX_TIMED_UNITS:,} units, or more")
    return fewest + bisect_left(range(fewest, n), True, key=lambda k: shortfall(k) <= 0)


def _tails(x: float, mu: float, n: int) -> tuple[float, float]:
    """The chances of a failure, with the estimate below and above `x` durations."""
    x = min(x, n)  # no estimate is higher
    r = max(round(n / (x + 1)), 1)  # any number of failures would do, but this one loses no digits
    return tails(mu, n, r, r * x - (n - r))


def _passing(x: float, mu: float, n: int) -> float:
    """The chance of an estimate above `x` durations, or of no failure."""
    return min(_tails(x, mu, n)[1] + math.exp(-n * mu), 1.0)


def _least_estimate(n: int, mu: float, risk: float) -> float:
    """The estimate, in durations, that is exceeded with the chance `risk`."""
    if math.exp(-n * mu) >= risk:
        return n
    return min(falling_root(lambda x: _passing(x, mu, n) - risk, min(1 / mu, n), step=0.2), n)
