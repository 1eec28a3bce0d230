"""Tests of a constant failure rate against a monotone one (Proschan 1965, section 3)."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..._core import checks as check
from ..._core.errors import Function, InputError, NoEstimateError
from ..._core.result import Result
from ..._core.sums import dot
from ...data import LifeData, as_life_data
from .._model import with_failures
from .._spacings import spacings
from .averages import average_inversions, average_ratio, average_shares, average_squared_variation
from .inversions import inversions, null_moments
from .rounding import Steps, rounded

Alternative = Literal["two-sided", "increasing", "decreasing"]

_EXACT_UP_TO = 50
_SIMULATED_UP_TO = 1000
_RESAMPLES = 9999


@dataclass(frozen=True, eq=False)
class TrendResult(Result):
    """A test of the hypothesis that the failure rate is constant.

    Attributes
    ----------
    statistic, pvalue : float
        The test's statistic, and its p-value against `alternative`.
    z : float or None
        How many standard deviations the statistic is from its mean, were the rate constant. For
        `variation_test` it is that of the statistic's square, and for `f_test` it is None.
    direction : str
        Which way the data lean: "increasing", "decreasing" or "neither".
    alternative : str
        The trend that was tested for.
    method : str
        How the p-value was found: "exact", "approximate", "normal", "simulated", "three-moment" or
        "Irwin-Hall". It is never "exact" if failures are tied or times are rounded.
    resolution : float or None
        The step to which the times were taken to be rounded, if any. `trend_test` says how that
        changes the statistic.
    failures_used : int or None
        With rounded times, the number of failures on which the test rests.
    """

    statistic: float
    pvalue: float
    z: float | None
    direction: str
    alternative: str
    method: str
    resolution: float | None = None
    failures_used: int | None = None


def trend_test(
    data: LifeData | ArrayLike,
    *,
    alternative: Alternative = "two-sided",
    resolution: float | None = None,
    rng: int | np.random.Generator = 0,
) -> TrendResult:
    """Test for a trend in the failure rate, by Proschan and Pyke's count of pairs out of order.

    Parameters
    ----------
    data : LifeData or array_like
        The life test, or a plain sequence of failure times.
    alternative : {"two-sided", "increasing", "decreasing"}, default "two-sided"
        The trend in the failure rate to test for.
    resolution : float, optional
        The step to which the times were rounded. By default they are taken as exact unless
        failures tie. The step is then the last digit recorded (1 for whole numbers), unless the
        ties leave no doubt of a coarser one. 0 takes the times as exact, ties and all.
    rng : int or numpy.random.Generator, default 0
        The seed with which the statistic is averaged over rounded times.

    Returns
    -------
    TrendResult
        The statistic V, its p-value, and the direction in which the data lean.

    Raises
    ------
    NoEstimateError
        If there are fewer than 2 failures, or rounded times cannot be treated; see the Notes.

    See Also
    --------
    total_time_test, f_test, variation_test, likelihood_ratio_test

    Notes
    -----
    A *spacing* is the total time on test between one failure and the next. With a constant rate,
    all spacings have the same distribution. V counts the pairs of spacings in which the earlier is
    the longer, and a tie counts one half. With :math:`n` failures and a constant rate, V has the
    mean :math:`n(n - 1)/4` and the variance :math:`n(n - 1)(2n + 5)/72` (Proschan 1965, section 3).
    The p-value is exact up to 50 failures, and from the normal distribution beyond. With three or
    four failures the two-sided test cannot reach 5%, since its least p-values are 1/3 and 1/12.

    **Rounded times.** Rounding ties failures, and most of all the early ones. Untreated, that looks
    like a falling rate. So this test, `total_time_test`, `f_test` and `variation_test` average
    their statistic over the times that the rounding allows. An average varies less than the
    statistic does, so it is moved away from its mean under a constant rate until it varies as much.
    The result's `statistic` is that number, and `z` and `pvalue` follow from it. No such p-value is
    exact.

    - Only this test averages at random. It goes on until another `rng` would move the p-value by
      just a few percent, and warns if it cannot get there for a p-value above 1e-8. It takes up to
      10 million rounded failures.
    - Failures that were recorded at time 0, and those that tie in the step in which the test
      stopped, are left out, since those steps have no known width. They are kept if there are more
      than even a whole step could explain, at the 0.1% level. The result's `failures_used` counts
      the failures that remain.
    - There is no answer if the step is longer than about 1.6 mean lives, or if the ties do not show
      one step, as with inspections at 100, 200 and 500. If such times really were rounded, give
      `resolution`. With a handful of failures, uneven inspections can pass unnoticed: do not use
      these tests on them.

    Examples
    --------
    >>> from retrohazard import LifeData, modern
    >>> result = modern.trend_test(LifeData([4, 9, 11, 18, 27, 38], right_censored=[50] * 4))
    >>> result.statistic, round(result.pvalue, 4), result.direction
    (2.0, 0.0556, 'decreasing')
    """
    data = _testable(data, alternative)
    if steps := rounded(data, resolution):
        n, v = steps.n_failures, average_inversions(steps, check.generator(rng))
    else:
        n, v = data.n_failures, inversions(data)
    mean, sd = null_moments(n)
    z = (v - mean) / sd
    if n > _EXACT_UP_TO:
        return _result(v, special.ndtr(-z), special.ndtr(z), z, alternative, "normal", steps)
    null = np.ones(1)
    for j in range(2, n + 1):  # the j-th spacing adds 0 to j - 1 inversions, equally likely
        null = np.convolve(null, np.full(j, 1 / j))
    if steps:  # an average falls between the whole numbers
        at_most = np.interp([2 * mean - v, v], np.arange(null.size), null.cumsum())
        tails = at_most[0], at_most[1]
    else:
        tails = null[math.floor(v) :].sum(), null[: math.ceil(v) + 1].sum()
    return _result(v, *tails, z, alternative, _exactness(data, steps), steps)


def total_time_test(
    data: LifeData | ArrayLike,
    *,
    alternative: Alternative = "two-sided",
    resolution: float | None = None,
    rng: int | np.random.Generator = 0,
) -> TrendResult:
    """Test for a trend in the failure rate, by when in the total time on test the failures came.

    Unlike `trend_test`, it also uses the quiet time after the last failure.

    Parameters
    ----------
    data : LifeData or array_like
        The life test, or a plain sequence of failure times.
    alternative : {"two-sided", "increasing", "decreasing"}, default "two-sided"
        The trend in the failure rate to test for.
    resolution : float, optional
        The step to which the times were rounded, as in `trend_test`.
    rng : int or numpy.random.Generator, default 0
        It has no effect, since this test draws nothing at random.

    Returns
    -------
    TrendResult
        The statistic W, its p-value, and the direction in which the data lean.

    See Also
    --------
    trend_test : How rounded times are treated, and when there is no answer.

    Notes
    -----
    For each failure, take the share of the total time on test that had passed by then. W is the sum
    of these shares, leaving out a failure that ends the test. With a constant rate the shares are
    uniform, so W has the Irwin-Hall distribution, which is taken as normal beyond 50 shares. That
    distribution is exact for a test that stopped at a failure, and approximate otherwise. It rests
    on the `spacings` of Proschan (1965, section 3).

    Examples
    --------
    >>> from retrohazard import load_dataset, modern
    >>> result = modern.total_time_test(load_dataset("myhre1982"))
    >>> round(result.pvalue, 4), result.direction
    (0.0014, 'decreasing')
    """
    data = _testable(data, alternative)
    steps = rounded(data, resolution)
    total, n = average_shares(steps) if steps else _summed_shares(data)
    z = (total - n / 2) / math.sqrt(n / 12)
    if n > _EXACT_UP_TO:
        return _result(total, special.ndtr(-z), special.ndtr(z), z, alternative, "normal", steps)
    above, below = _irwin_hall(n - total, n), _irwin_hall(total, n)
    return _result(total, above, below, z, alternative, "Irwin-Hall", steps)


def variation_test(
    data: LifeData | ArrayLike,
    *,
    alternative: Alternative = "two-sided",
    resolution: float | None = None,
    rng: int | np.random.Generator = 0,
) -> TrendResult:
    """Test for a trend in the failure rate, by the spread of the lives.

    Parameters
    ----------
    data : LifeData or array_like
        A life test in which every unit failed.
    alternative : {"two-sided", "increasing", "decreasing"}, default "two-sided"
        The trend in the failure rate to test for.
    resolution : float, optional
        The step to which the times were rounded, as in `trend_test`.
    rng : int or numpy.random.Generator, default 0
        The seed of the simulation. Another can move a p-value below 0.03 by a quarter or more.

    Returns
    -------
    TrendResult
        The coefficient of variation, its p-value, and the direction in which the data lean.

    See Also
    --------
    trend_test : How rounded times are treated, and when there is no answer.

    Notes
    -----
    The coefficient of variation is the standard deviation (with the divisor n) over the mean. It is
    near 1 if the rate is constant, less if the rate rises, and more if it falls (Proschan 1965,
    section 3).

    Up to 1,000 failures, the p-value comes from 9,999 simulated samples, and is never below 0.0001.
    With rounded times, an inverse gamma curve takes the place of the simulation, with the same
    floor. Beyond 1,000 failures, a gamma curve is used. Both curves have the first three moments
    that the statistic's square has under a constant rate.

    Examples
    --------
    >>> from retrohazard.modern import variation_test
    >>> variation_test([8, 9, 10, 11, 12, 13], alternative="increasing").pvalue < 0.01
    True
    """
    data = _testable(data, alternative)
    if data.n_censored:
        raise InputError(
            f"data have {data.n_censored} censored units", "use ", Function("trend_test")
        )
    if steps := rounded(data, resolution):
        n, square = steps.n_failures, average_squared_variation(steps)
    else:
        n = data.n_failures
        deviations = data.failures * (n / data.total_time) - 1
        square = float(dot(deviations**2, data.failure_counts)) / n
    mean, sd, skew = _squared_variation_moments(n)
    z = (square - mean) / sd
    if n > _SIMULATED_UP_TO:
        shape = 4 / skew**2
        x = max(shape + z * math.sqrt(shape), 0)
        tails = special.gammainc(shape, x), special.gammaincc(shape, x)
        return _result(math.sqrt(square), *tails, z, alternative, "three-moment", steps)
    if steps:
        tails = _inverse_gamma_tails(z, skew)
        return _result(math.sqrt(square), *tails, z, alternative, "three-moment", steps)
    draws = check.generator(rng).standard_exponential((_RESAMPLES, n))
    below = np.count_nonzero(n * np.vecdot(draws, draws) / draws.sum(axis=1) ** 2 - 1 <= square)
    tails = (1 + below) / (1 + _RESAMPLES), (1 + _RESAMPLES - below) / (1 + _RESAMPLES)
    return _result(math.sqrt(square), *tails, z, alternative, "simulated", steps)


def f_test(
    data: LifeData | ArrayLike,
    *,
    split: int | None = None,
    alternative: Alternative = "two-sided",
    resolution: float | None = None,
    rng: int | np.random.Generator = 0,
) -> TrendResult:
    """Test for a trend in the failure rate, by Gnedenko's ratio of early to late spacings.

    Parameters
    ----------
    data : LifeData or array_like
        The life test, or a plain sequence of failure times.
    split : int, optional
        How many of the failures count as early. By default half, rounded down.
    alternative : {"two-sided", "increasing", "decreasing"}, default "two-sided"
        The trend in the failure rate to test for.
    resolution : float, optional
        The step to which the times were rounded, as in `trend_test`.
    rng : int or numpy.random.Generator, default 0
        It has no effect, since this test draws nothing at random.

    Returns
    -------
    TrendResult
        The ratio F, its p-value, and the direction in which the data lean.

    See Also
    --------
    trend_test : How rounded times are treated, and when there is no answer.

    Notes
    -----
    F is the mean of the first :math:`k` `spacings` over the mean of the rest, where :math:`k` is
    `split`. With :math:`n` failures and a constant rate, it has the F distribution on :math:`2k`
    and :math:`2(n - k)` degrees of freedom (Myhre and Saunders, section 3). The p-value is exact if
    no times are tied or rounded.

    Examples
    --------
    >>> from retrohazard import LifeData, modern
    >>> data = LifeData([1, 8, 10, 59], right_censored=[59] * 10)
    >>> round(modern.f_test(data, split=3, alternative="decreasing").pvalue, 4)
    0.0072
    """
    data = _testable(data, alternative)
    n, cut = data.n_failures, spacings(data)
    early = n // 2 if split is None else check.integer("split", split, 1, n - 1)
    is_early = np.cumsum(cut.failures) - cut.failures < early
    first, rest = cut.exposure[is_early].sum(), cut.exposure[~is_early].sum()
    if not rest:
        problem = f"every failure after the first {early} is tied with an earlier one"
        raise NoEstimateError(problem, "use ", Function("total_time_test"))
    # One early failure that ties with the start of the test would make both F and p zero.
    if steps := rounded(data, resolution, tied=not first):
        n = steps.n_failures
        early = n // 2 if split is None else early - steps.skipped
        if not 0 < early < n:
            raise NoEstimateError(
                f"split {split} falls among failures that rounding leaves untimed"
            )
        f = average_ratio(steps, early)
    else:
        f = first / early / (rest / (n - early))
    df = 2 * early, 2 * (n - early)
    tails = special.fdtrc(*df, f), special.fdtr(*df, f)
    return _result(f, *tails, None, alternative, _exactness(data, steps), steps)


def trend_test_efficiency(family: Literal["weibull", "gamma"], *, rate: float = 1.0) -> float:
    r"""Return the large-sample efficiency of `trend_test`, against a test that knows the model.

    Parameters
    ----------
    family : {"weibull", "gamma"}
        The family of life distributions that the rival, a likelihood-ratio test, knows.
    rate : float, default 1
        The family's rate parameter, which the rival knows too. For the gamma it does not matter.

    Returns
    -------
    float
        The failures that the rival needs to detect a slight trend, as a share of those that
        `trend_test` needs.

    Notes
    -----
    With the rate :math:`\lambda` and Euler's constant :math:`\gamma`, the efficiencies for the
    Weibull and the gamma are (Proschan 1965, section 3)

    .. math::

        \frac{(9/4) (\log 2)^2}{(\log \lambda + \gamma - 1)^2 + \pi^2/6}
        \quad \text{and} \quad \frac{9 (\log 2 - 1/2)^2}{\pi^2/6}.

    Examples
    --------
    >>> from retrohazard.modern import trend_test_efficiency
    >>> round(trend_test_efficiency("gamma"), 5)
    0.20411
    """
    offset = math.log(check.positive("rate", rate)) + np.euler_gamma - 1
    if check.choice("family", family, ("weibull", "gamma")) == "weibull":
        return 9 / 4 * math.log(2) ** 2 / (offset**2 + math.pi**2 / 6)
    return 9 * (math.log(2) - 1 / 2) ** 2 / (math.pi**2 / 6)


def _testable(data: LifeData | ArrayLike, alternative: str) -> LifeData:
    check.choice("alternative", alternative, get_args(Alternative))
    data = as_life_data(data)
    if data.n_failures < 2:
        raise NoEstimateError(f"a trend needs at least 2 failures, and data have {data.n_failures}")
    return with_failures(data)


def _result(
    statistic: float,
    increasing: float,
    decreasing: float,
    z: float | None,
    alternative: str,
    method: str,
    steps: Steps | None,
) -> TrendResult:
    """Assemble a result from the p-values against each direction."""
    tails = {"increasing": increasing, "decreasing": decreasing}
    pvalue = tails.get(alternative, 2 * min(increasing, decreasing))
    lean = "neither" if math.isclose(increasing, decreasing) else min(tails, key=tails.__getitem__)
    result = TrendResult(float(statistic), min(float(pvalue), 1.0), z, lean, alternative, method)
    if steps:
        return replace(result, resolution=steps.resolution, failures_used=steps.n_failures)
    return result


def _exactness(data: LifeData, steps: Steps | None) -> str:
    """A null distribution that is exact for continuous times is not so for tied or rounded ones."""
    return "approximate" if steps or data.tally.failed.max() > 1 else "exact"


def _summed_shares(data: LifeData) -> tuple[float, int]:
    """The sum of the shares of the total time on test at which units failed, and their number."""
    cut = spacings(data)
    total = float(dot(np.cumsum(cut.exposure), cut.failures)) / data.total_time
    ends_the_test = int(cut.final_exposure == 0)
    return total - ends_the_test, data.n_failures - ends_the_test


def _irwin_hall(x: float, n: int) -> float:
    """The chance that n uniforms add up to less than x, by a recurrence that cannot cancel.

    F(x; m) = (x F(x; m - 1) + (m - x) F(x - 1; m - 1)) / m. It saves loading scipy.stats.
    """
    points = x - np.arange(n)
    cdf = points.clip(0, 1)
    for m in range(2, n + 1):
        inside = points[: n - m + 1].clip(0, m)
        cdf = (inside * cdf[:-1] + (m - inside) * cdf[1:]) / m
    return float(cdf[0])


def _inverse_gamma_tails(z: float, skew: float) -> tuple[float, float]:
    """The chances below and above z, on the inverse gamma curve with this skewness.

    The curve is not to be trusted beyond the least chance that the simulation can show.
    """
    shape = 3 + (8 + 4 * math.sqrt(4 + skew**2)) / skew**2
    over_mean = 1 + z / math.sqrt(shape - 2)
    x = (shape - 1) / over_mean if over_mean > 0 else math.inf
    least = 1 / (1 + _RESAMPLES)
    return max(special.gammaincc(shape, x), least), max(special.gammainc(shape, x), least)


def _squared_variation_moments(n: int) -> tuple[float, float, float]:
    """The null mean, standard deviation and skewness of n sum(t^2) / sum(t)^2 - 1."""
    # Raw moments of sum(t^2) / sum(t)^2, whose shares t / sum(t) are uniform on the simplex.
    sums = (2, 24 + 4 * (n - 1), 720 + 144 * (n - 1) + 8 * (n - 1) * (n - 2))
    m1, m2, m3 = (
        Fraction(n * total, math.perm(n + 2 * j - 1, 2 * j)) for j, total in enumerate(sums, 1)
    )
    variance = float(m2 - m1**2)
    skew = float(m3 - 3 * m1 * m2 + 2 * m1**3) / variance**1.5
    return float(n * m1 - 1), n * math.sqrt(variance), skew
