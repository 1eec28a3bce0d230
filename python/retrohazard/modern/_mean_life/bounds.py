"""Confidence bounds on the failure rate (Barlow, Proschan and Scheuer 1966, section 3)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..._core import checks as check
from ..._core.errors import DataWarning, Function, InputError, NoEstimateError, Option, issue
from ..._core.result import Result
from ..._core.roots import falling_root
from ..._core.sums import dot
from ...data import LifeData, as_life_data
from .._inspections import coarse_ties, figure, moved_back, ties_at_the_end, warn_of_ties
from .time_censored import tails

MAX_TIMED_UNITS = 10**9
SMALLEST_TAIL = 1e-9
_RAGGED = "for any pattern of censoring, use ", Function("censored_bound")
_UNCONDITIONAL = "use ", Option("conditional", False)


@dataclass(frozen=True, eq=False)
class Bound(Result):
    """Confidence limits for the mean life and the failure rate.

    Attributes
    ----------
    mean_lower, rate_upper : float
        The lower limit on the mean life, and its reciprocal, the upper limit on the failure rate.
    mean_upper, rate_lower : float or None
        The other ends of a two-sided interval. They are inf and 0 if the data set no limit.
    theta_hat : float or None
        The estimated mean life: total time on test over failures. None if nothing failed.
    confidence : float
        The confidence level.
    plan : str
        "time-censored" or "failure-censored", for which the limits are exact if the times are; or
        "right-censored", for which they are cautious.
    conditional : bool
        Whether the limits are conditional on at least one failure.

    Notes
    -----
    The limits assume a constant failure rate. If the rate falls with age, a one-sided `rate_upper`
    is still a conservative bound on the rate at the end of the test. **If units wear out, so that
    the rate rises, the limits do not hold:** the mean life can be far below `mean_lower`.

    Exact limits need exact times. Failures that tie may have been found at inspections, later than
    they happened, and every limit is then too bold. If the ties are coarse enough to matter, a
    `DataWarning` says so, and gives the cautious bound with each failure moved back to the
    inspection before it. Fits, burn-ins and `Growth` follow the same rule.

    Failures that tie at the end of the test, or one that falls on its stated duration, fit neither
    exact plan. `time_censored_bound` and `failure_censored_bound` then warn, and return the result
    of `censored_bound`.
    """

    mean_lower: float
    rate_upper: float
    mean_upper: float | None
    rate_lower: float | None
    theta_hat: float | None
    confidence: float
    plan: str
    conditional: bool


def failure_censored_bound(
    data: LifeData | ArrayLike, *, confidence: float = 0.95, two_sided: bool = False
) -> Bound:
    r"""Bound the mean life exactly, after a test that stopped at a set number of failures.

    Parameters
    ----------
    data : LifeData or array_like
        The life test. Any survivors must be censored at the last failure.
    confidence : float, default 0.95
        The confidence level, between 0 and 1.
    two_sided : bool, default False
        Whether to give an interval with equal tails, in place of a one-sided bound.

    Returns
    -------
    Bound
        The limits on the mean life and the failure rate. See `Bound` for what they assume.

    Warns
    -----
    DataWarning
        If other failures tie with the last one. The result is then that of `censored_bound`.
        Also if any ties are coarse enough to matter; see `Bound`.

    Notes
    -----
    With :math:`r` failures in a total time on test :math:`W`, and a constant rate :math:`\lambda`,
    :math:`2 W \lambda` has the chi-square distribution on :math:`2r` degrees of freedom (Barlow,
    Proschan and Scheuer 1966, section 3).

    Examples
    --------
    >>> from retrohazard import LifeData, modern
    >>> data = LifeData([4, 9, 11, 18, 27, 38], right_censored=[38] * 4)
    >>> round(modern.failure_censored_bound(data).rate_upper, 4)
    0.0406
    """
    data = as_life_data(data)
    _tails(data, confidence, two_sided)
    alive, last = data.right_censored, data.failures.max(initial=0)
    if data.n_failures == 0 or (alive != last).any():
        one_stop = (alive == alive[0]).all() and alive[0] >= last
        advice = "for a test that stopped at a set time, use ", Function("time_censored_bound")
        raise InputError(
            f"data are not failure-censored: a unit was censored at {alive[alive != last][0]:g}, "
            "not at the last failure",
            *(advice if one_stop else _RAGGED),
        )
    if doubt := ties_at_the_end(data, None):
        return _cautious_instead(data, doubt, confidence, two_sided)
    return _doubted(chi_square_bound(data, confidence, two_sided, exact=True), data)


def censored_bound(
    data: LifeData | ArrayLike, *, confidence: float = 0.95, two_sided: bool = False
) -> Bound:
    """Bound the mean life cautiously, however the test stopped.

    Parameters
    ----------
    data : LifeData or array_like
        The life test, with any pattern of right censoring. It need have no failures.
    confidence : float, default 0.95
        The confidence level, between 0 and 1.
    two_sided : bool, default False
        Whether to give an interval with equal tails, in place of a one-sided bound.

    Returns
    -------
    Bound
        The limits on the mean life and the failure rate. See `Bound` for what they assume.

    Warns
    -----
    DataWarning
        If failures tie coarsely enough to matter; see `Bound`.

    Notes
    -----
    The bound is not exact: it counts one failure more than was seen. With :math:`r` failures in a
    total time on test :math:`W`, the upper limit on the rate is the chi-square quantile on
    :math:`2r + 2` degrees of freedom, divided by :math:`2W`. The lower limit uses :math:`2r`, as in
    section 3.1 of Barlow, Proschan and Scheuer (1966).

    Examples
    --------
    >>> from retrohazard import LifeData, modern
    >>> round(modern.censored_bound(LifeData([], right_censored=[100, 120, 150])).mean_lower, 1)
    123.5
    """
    data = as_life_data(data)
    return _doubted(chi_square_bound(data, confidence, two_sided, exact=False), data)


def chi_square_bound(data: LifeData, confidence: float, two_sided: bool, *, exact: bool) -> Bound:
    """The bound of `failure_censored_bound` if `exact`, and otherwise that of `censored_bound`."""
    _, tail = _tails(data, confidence, two_sided)
    r, total = data.n_failures, data.total_time
    upper = _gamma_quantiles(r if exact else r + 1, tail)[1] / total
    lower = _gamma_quantiles(r, tail)[0] / total if r else 0.0
    plan = "failure-censored" if exact else "right-censored"
    return _bound(data, upper, lower if two_sided else None, confidence, plan, False)


def time_censored_bound(
    data: LifeData | ArrayLike,
    *,
    duration: float | None = None,
    confidence: float = 0.95,
    conditional: bool = False,
    two_sided: bool = False,
) -> Bound:
    """Bound the mean life exactly, after a test that stopped at a set time.

    Parameters
    ----------
    data : LifeData or array_like
        The life test, of up to 10**9 units. Any survivors must be censored at the duration.
    duration : float, optional
        The planned length of the test. By default, the time at which survivors were censored. It
        must be given if no unit ran past the last failure.
    confidence : float, default 0.95
        The confidence level. It must leave at least 1e-9 in each tail.
    conditional : bool, default False
        Whether to assume that at least one unit fails, as the 1966 paper does.
    two_sided : bool, default False
        Whether to give an interval with equal tails, in place of a one-sided bound.

    Returns
    -------
    Bound
        The limits on the mean life and the failure rate. See `Bound` for what they assume.

    Raises
    ------
    NoEstimateError
        With `conditional`, if nothing failed, or if the only failure came very late: for 95%
        confidence, in the last 5% of the test.

    Warns
    -----
    DataWarning
        If a failure falls on the duration itself; the result is then that of `censored_bound`.
        If failures tie coarsely enough to matter; see `Bound`. Also if a conditional bound claims
        more than a test with no failures would, as it does when the only failure is nearly too
        late for an answer.

    Notes
    -----
    The bound is the mean life at which an estimate as high as the observed one has the chance
    1 - confidence, by `estimated_mean_cdf` (Barlow, Proschan and Scheuer 1966, section 3). It is
    found to a relative error of 1e-9.

    Examples
    --------
    >>> from retrohazard import LifeData, modern
    >>> data = LifeData([4, 9, 11, 18, 27, 38], right_censored=[50] * 4)
    >>> round(modern.time_censored_bound(data).rate_upper, 7)
    0.0351328
    >>> round(modern.time_censored_bound(LifeData([], right_censored=[100] * 3)).mean_lower, 2)
    100.14
    """
    data = as_life_data(data)
    _tails(data, confidence, two_sided)
    duration, conditional = planned_duration(data, duration), check.flag("conditional", conditional)
    if doubt := ties_at_the_end(data, duration):
        return _cautious_instead(data, doubt, confidence, two_sided)
    bound = solve_bound(data, duration, confidence, conditional=conditional, two_sided=two_sided)
    return _doubted(bound, data)


def solve_bound(
    data: LifeData, duration: float, confidence: float, *, conditional: bool, two_sided: bool
) -> Bound:
    """Solve the equation of `time_censored_bound`, taking every time as exact."""
    rest, tail = _tails(data, confidence, two_sided)
    n, r = data.n_units, data.n_failures
    if n > MAX_TIMED_UNITS:
        raise InputError(f"data hold {n:,} units; the limit is {MAX_TIMED_UNITS:,}")
    without_failures = -(math.log(tail) if tail < rest else math.log1p(-rest)) / n
    if r == 0:
        if conditional:
            raise NoEstimateError(
                "the paper's equation assumes a failure, and there is none", *_UNCONDITIONAL
            )
        upper, lower = without_failures, 0.0
    else:
        s = float(dot(data.failures, data.failure_counts)) / duration
        upper = solve_rate(n, r, s, rest, tail, conditional)
        if upper == 0:
            raise NoEstimateError(
                f"the paper's equation has no root: the only failure came at {s:.1%} of the "
                f"duration, and must come before {rest:.1%}",
                *_UNCONDITIONAL,
            )
        if conditional and upper < without_failures:
            problem = (
                "the conditional bound, which takes as given that some unit fails, claims a mean "
                f"life of at least {duration / upper:.4g}; but even a test with no failures would "
                f"show only {duration / without_failures:.4g}"
            )
            issue(DataWarning(problem, *_UNCONDITIONAL))
        lower = solve_rate(n, r, s, tail, rest, conditional) if two_sided else 0.0
    rates = upper / duration, lower / duration if two_sided else None
    return _bound(data, *rates, confidence, "time-censored", conditional)


def bound_if_moved_back(data: LifeData, confidence: float, two_sided: bool) -> str:
    """In words, the cautious limits if each failure may be as early as the inspection before."""
    if (earlier := moved_back(data)).total_time == 0:
        return "the mean life could be as short as you like"
    lower = figure(chi_square_bound(earlier, confidence, two_sided, exact=False).mean_lower)
    upper = chi_square_bound(data, confidence, two_sided, exact=False).mean_upper
    limits = f"at least {lower}" if upper is None else f"from {lower} to {figure(upper)}"
    return f"the mean life would be {limits}"


def _doubted(bound: Bound, data: LifeData) -> Bound:
    """The bound, after a warning if ties matter to it."""
    if reason := coarse_ties(data, exact=bound.plan != "right-censored"):
        two_sided = bound.mean_upper is not None
        warn_of_ties(reason, bound_if_moved_back(data, bound.confidence, two_sided))
    return bound


def _cautious_instead(data: LifeData, doubt: str, confidence: float, two_sided: bool) -> Bound:
    if not coarse_ties(data):  # otherwise the cautious bound has a graver warning of its own
        problem = f"{doubt}, so no bound is exact, and this is the cautious one"
        issue(DataWarning(problem, Function("censored_bound"), " gives it without a warning"))
    return censored_bound(data, confidence=confidence, two_sided=two_sided)


def planned_duration(data: LifeData, duration: float | None) -> float:
    """Return the duration of a time-censored test, refusing data from any other plan."""
    alive, last = data.right_censored, data.failures.max(initial=0)
    at_a_failure = "for a test that stopped at a failure, use ", Function("failure_censored_bound")
    if alive.size and (alive.min() != alive.max() or alive[0] < last):
        raise InputError(
            f"data are not time-censored: a unit was censored at {alive.min()}, and another "
            f"ran to {data.last_time}",
            *_RAGGED,
        )
    stopped_at_failure = data.n_failures > 0 and data.last_time == last
    if duration is None:
        if stopped_at_failure:
            raise InputError(
                "the duration is needed, since no unit ran past the last failure",
                "give ",
                Option("duration"),
                ", or ",
                *at_a_failure,
            )
        return float(alive[0])
    duration = check.magnitude("duration", duration)
    if last > duration:
        raise InputError(f"duration is {duration:g}, but a unit failed at {last:g}")
    if alive.size and not math.isclose(alive[0], duration, rel_tol=1e-14):
        raise InputError(
            f"duration is {duration:g}, but the survivors were censored at {alive[0]:g}",
            *(at_a_failure if stopped_at_failure else ()),
        )
    return duration


def _gamma_quantiles(r: int, tail: float) -> tuple[float, float]:
    """The points with `tail` below and above them."""
    if r <= 10**5:
        return float(special.gammaincinv(r, tail)), float(special.gammainccinv(r, tail))
    # SciPy's far lower tail is inexact here, where Cornish and Fisher's series is good to 1e-11.
    z, root = special.ndtri(tail) * np.array([1, -1]), math.sqrt(r)
    x = r + z * root + (z**2 - 1) / 3 + (z**3 - 7 * z) / (36 * root)
    x -= (3 * z**4 + 7 * z**2 - 16) / (810 * r)
    return float(x[0]), float(x[1])


def solve_rate(n: int, r: int, s: float, below: float, above: float, conditional: bool) -> float:
    """The rate, per duration, at which the estimate's two tails are `below` and `above`."""
    # Given a failure, a vanishing rate leaves just one, uniform over the test.
    if conditional and r == 1 and s >= below:
        return 0.0

    def excess(mu: float) -> float:
        lower, upper = tails(mu, n, r, s)
        if not conditional:
            upper += math.exp(-n * mu)
        # On the normal scale, the smaller tail is nearly linear in log(mu).
        tail, target, sign = (lower, below, -1) if below < above else (upper, above, 1)
        share = np.clip(tail / (lower + upper), 1e-300, 1 - 1e-16)
        return sign * float(special.ndtri(share) - special.ndtri(target))

    start = special.gammainccinv(r + 0.5, above) / (s + (n - r))
    return falling_root(excess, start, step=0.5 / math.sqrt(r))


def _tails(data: LifeData, confidence: float, two_sided: bool) -> tuple[float, float]:
    """The chances that one limit is right and wrong, each to full precision."""
    level = check.probability("confidence", confidence)
    rest, tail = (
        ((1 + level) / 2, (1 - level) / 2)
        if check.flag("two_sided", two_sided)
        else (level, 1 - level)
    )
    if min(rest, tail) < 0.999 * SMALLEST_TAIL:
        raise InputError(f"confidence {confidence!r} leaves a tail below {SMALLEST_TAIL:g}")
    if data.total_time == 0:
        raise NoEstimateError("every time is 0, so the failure rate has no upper bound")
    return rest, tail


def _bound(
    data: LifeData,
    upper: float,
    lower: float | None,
    confidence: float,
    plan: str,
    conditional: bool,
) -> Bound:
    return Bound(
        mean_lower=1 / upper,
        rate_upper=upper,
        mean_upper=None if lower is None else 1 / lower if lower else math.inf,
        rate_lower=lower,
        theta_hat=data.total_time / data.n_failures if data.n_failures else None,
        confidence=float(confidence),
        plan=plan,
        conditional=conditional,
    )
