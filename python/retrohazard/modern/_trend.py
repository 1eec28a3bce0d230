"""Tests of a constant failure rate against a monotone one (Proschan 1965, section 3)."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from .._core import checks as check
from .._core.checks import Floats
from .._core.errors import Function, InputError, NoEstimateError
from .._core.result import Result
from ..data import LifeData, as_life_data
from ._model import with_failures
from ._spacings import Spacings, spacings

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
    z : float or None
        The statistic in null standard deviations from its null mean; None for the F test.
    direction : str
        Which way the data lean: "increasing", "decreasing" or "neither".
    alternative : str
    method : str
        How the p-value was found: "exact", "normal", "simulated" or "three-moment".
    """

    statistic: float
    pvalue: float
    z: float | None
    direction: str
    alternative: str
    method: str


def trend_test(
    data: LifeData | ArrayLike, *, alternative: Alternative = "two-sided"
) -> TrendResult:
    """The Proschan-Pyke test.

    The statistic V counts the pairs of normalized spacings in which the earlier is the longer;
    ties count one half. The p-value is exact up to 50 failures, and normal beyond.

    The p-value assumes that times are not rounded. When a share f of n failures are tied with an
    earlier one, z is too high by roughly f sqrt(n) / 8; `f_test` does not have this fault.

    Examples
    --------
    >>> result = trend_test(LifeData([4, 9, 11, 18, 27, 38], right_censored=[50] * 4))
    >>> result.statistic, round(result.pvalue, 4), result.direction
    (2.0, 0.0556, 'decreasing')
    """
    data = _testable(data, alternative)
    n = data.n_failures
    v = _inversions(data)
    z = (v - n * (n - 1) / 4) / math.sqrt((2 * n + 5) * (n - 1) * n / 72)
    if n > _EXACT_UP_TO:
        return _result(v, special.ndtr(-z), special.ndtr(z), z, alternative, "normal")
    null = np.ones(1)
    for j in range(2, n + 1):  # the j-th spacing adds 0 to j - 1 inversions, equally likely
        null = np.convolve(null, np.full(j, 1 / j))
    tails = null[math.floor(v) :].sum(), null[: math.ceil(v) + 1].sum()
    return _result(v, *tails, z, alternative, "exact")


def variation_test(
    data: LifeData | ArrayLike,
    *,
    alternative: Alternative = "two-sided",
    rng: int | np.random.Generator = 0,
) -> TrendResult:
    """The coefficient-of-variation test, for a complete sample.

    The statistic is the standard deviation (divisor n) over the mean. Up to 1,000 failures its
    null distribution is simulated 9,999 times from `rng`; beyond, its square is fitted by a
    gamma curve with the three exact moments.

    Examples
    --------
    >>> variation_test([8, 9, 10, 11, 12, 13], alternative="increasing").pvalue < 0.01
    True
    """
    data = _testable(data, alternative)
    if data.n_censored:
        raise InputError(
            f"data have {data.n_censored} censored units", "use ", Function("trend_test")
        )
    n = data.n_failures
    square = float((data.failures * (n / data.total_time) - 1) ** 2 @ data.failure_counts) / n
    mean, sd, skew = _squared_variation_moments(n)
    z = (square - mean) / sd
    if n > _SIMULATED_UP_TO:
        shape = 4 / skew**2
        x = max(shape + z * math.sqrt(shape), 0)
        tails = special.gammainc(shape, x), special.gammaincc(shape, x)
        return _result(math.sqrt(square), *tails, z, alternative, "three-moment")
    draws = check.generator(rng).standard_exponential((_RESAMPLES, n))
    below = np.count_nonzero(n * np.vecdot(draws, draws) / draws.sum(axis=1) ** 2 - 1 <= square)
    tails = (1 + below) / (1 + _RESAMPLES), (1 + _RESAMPLES - below) / (1 + _RESAMPLES)
    return _result(math.sqrt(square), *tails, z, alternative, "simulated")


def f_test(
    data: LifeData | ArrayLike, *, split: int | None = None, alternative: Alternative = "two-sided"
) -> TrendResult:
    """Gnedenko's F test: the mean of the first `split` normalized spacings over that of the rest.

    By default the failures are split in half.

    Examples
    --------
    >>> data = LifeData([1, 8, 10, 59], right_censored=[59] * 10)
    >>> round(f_test(data, split=3, alternative="decreasing").pvalue, 4)
    0.0072
    """
    data = _testable(data, alternative)
    n, cut = data.n_failures, spacings(data)
    early = n // 2 if split is None else check.integer("split", split, 1, n - 1)
    is_early = np.cumsum(cut.failures) - cut.failures < early
    first, rest = cut.exposure[is_early].sum(), cut.exposure[~is_early].sum()
    if not rest:
        raise NoEstimateError(f"every failure after the first {early} is tied with an earlier one")
    f, df = first / early / (rest / (n - early)), (2 * early, 2 * (n - early))
    return _result(f, special.fdtrc(*df, f), special.fdtr(*df, f), None, alternative, "exact")


def trend_test_efficiency(family: Literal["weibull", "gamma"], *, rate: float = 1.0) -> float:
    """The Proschan-Pyke test's asymptotic efficiency against the likelihood-ratio test.

    The rival test knows the `family` and its `rate`; for the gamma, the rate does not matter.

    Examples
    --------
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
) -> TrendResult:
    """Assemble a result from the p-values against each direction."""
    tails = {"increasing": increasing, "decreasing": decreasing}
    pvalue = tails.get(alternative, 2 * min(increasing, decreasing))
    lean = "neither" if math.isclose(increasing, decreasing) else min(tails, key=tails.__getitem__)
    return TrendResult(float(statistic), min(float(pvalue), 1.0), z, lean, alternative, method)


def _inversions(data: LifeData) -> float:
    """V. Each further failure at one time is a zero spacing, counted without being listed."""
    from scipy.stats import kendalltau

    cut = spacings(data)
    zeros = cut.failures - (cut.exposure > 0)
    zeros_from_here = np.cumsum(zeros[::-1])[::-1]
    positive = slice(int(cut.exposure[0] == 0), None)
    against_zeros = (
        zeros_from_here[positive].sum() + zeros_from_here[0] * (zeros_from_here[0] - 1) / 4
    )
    order, ranks = _ranked(cut.exposure[positive], _rounding(data, cut)[positive])
    pairs, sizes = math.comb(order.size, 2), np.bincount(ranks)
    untied = pairs - int(sizes @ (sizes - 1)) // 2
    # Kendall's tau-b is (concordant - discordant) / sqrt(pairs * untied), found in O(n log n).
    tau = kendalltau(ranks, order).statistic if untied else 0.0
    return float((pairs - round(tau * math.sqrt(pairs * untied))) / 2 + against_zeros)


def _rounding(data: LifeData, cut: Spacings) -> Floats:
    """How far the rounding of the times can move each spacing."""
    tally = data.tally
    if cut.times.size == tally.times.size:
        at_risk = tally.at_risk
    else:
        at_risk = np.append(tally.at_risk[0], tally.at_risk[tally.failed > 0][:-1])
    return 2 * np.finfo(float).eps * cut.times * at_risk


def _ranked(values: Floats, errors: Floats) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The sorting order, and dense ranks in it. Values equal but for their errors share a rank."""
    order = np.argsort(values)
    gaps = np.diff(values[order])
    close = np.flatnonzero(gaps <= 2 * errors.max(initial=0))
    distinct = np.ones(values.size, dtype=bool)
    distinct[close + 1] = gaps[close] > errors[order[close]] + errors[order[close + 1]]
    return order, np.cumsum(distinct)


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
