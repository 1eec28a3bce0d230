"""The constant failure rate, and its mean under three test plans (Proschan 1965, section 2)."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..._core import checks as check
from ..._core.checks import Floats
from ..._core.errors import Function, InputError
from ..._core.result import Result
from ...data import LifeData
from .._mean_life.bounds import chi_square_bound
from .._model import Fit, Parametric, with_failures
from .profile import Interval, doubted_interval


class _Mean(float):
    """A number that may also be called, so that ``fit.mean`` and ``fit.mean()`` both work."""

    def __call__(self) -> float:
        return float(self)


@dataclass(frozen=True, eq=False)
class ExponentialFit(Fit, Parametric):
    """A constant failure rate, from `fit_exponential`. It is a `Fit`.

    Attributes
    ----------
    mean : float
        The mean life. ``mean()`` gives it too, as on every other parametric fit.
    rate : float
        The failure rate, which is one over the mean.
    """

    mean: float
    rate: float

    def __post_init__(self) -> None:
        vars(self)["mean"] = _Mean(self.mean)

    def _time_at(self, accrued: Floats) -> Floats:
        return accrued / self.rate

    def _hazard(self, t: Floats) -> Floats:
        return np.full(t.shape, self.rate)

    def _accrued(self, start: float, length: Floats) -> Floats:
        return self.rate * length

    def interval(self, parameter: Literal["mean", "rate"], *, confidence: float = 0.95) -> Interval:
        """Return the chi-square interval for the mean or the rate.

        Parameters
        ----------
        parameter : {"mean", "rate"}
            The parameter to bound.
        confidence : float, default 0.95
            The confidence level, between 0 and 1.

        Returns
        -------
        Interval
            It is exact if every unit failed, with no tie at the end, and otherwise cautious. Both
            take the times as exact; see `Interval`.
        """
        return doubted_interval(self, ExponentialFit._interval, parameter, confidence)

    def _refit(self, data: LifeData) -> ExponentialFit:
        return fit_exponential(data)

    def _interval(self, parameter: str, confidence: float) -> Interval:
        check.choice("parameter", parameter, ("mean", "rate"))
        low, high = chi_square_factors(self._data, confidence)
        if parameter == "mean":
            return Interval(
                parameter, float(self.mean), self.mean / high, self.mean / low, confidence
            )
        return Interval(parameter, self.rate, self.rate * low, self.rate * high, confidence)


@dataclass(frozen=True, eq=False)
class MeanEstimate(Result):
    """The usual estimate of the mean life: total time on test over failures.

    Attributes
    ----------
    mean : float
        The estimate.
    total_time : float
        The total time on test.
    failures : int
        The number of failures.

    Notes
    -----
    Proschan (1965, section 2) considers three plans for a test. Failed units are not replaced
    (`mean_without_replacement`); they are replaced (`mean_with_replacement`); or units run one at a
    time, to an age limit, until enough have failed (`mean_inverse_binomial`). Under each plan the
    estimate is unbiased if the failure rate is constant. A rate that rises with age biases it
    high, and one that falls biases it low.
    """

    mean: float
    total_time: float
    failures: int


def fit_exponential(data: LifeData | ArrayLike) -> ExponentialFit:
    """Fit a constant failure rate, under any right censoring.

    Parameters
    ----------
    data : LifeData or array_like
        The life test, or a plain sequence of failure times.

    Returns
    -------
    ExponentialFit
        The estimated `mean` and `rate`.

    Raises
    ------
    NoEstimateError
        If nothing failed. `censored_bound` still gives a bound.

    Notes
    -----
    The MLE of the mean life is the total time on test over the number of failures (Epstein and
    Sobel, "Life testing", J. Amer. Statist. Assoc. 48, 1953).

    Examples
    --------
    >>> from retrohazard import LifeData, modern
    >>> modern.fit_exponential(LifeData([0, 2, 5], right_censored=[9])).mean == 16 / 3
    True
    """
    data = with_failures(data)
    k, total = data.n_failures, data.total_time
    log_likelihood = k * (math.log(k / total) - 1)
    return ExponentialFit(total / k, k / total, log_likelihood=log_likelihood, _data=data)


def ran_to_the_end(data: LifeData) -> bool:
    """Whether the data leave no doubt that the test stopped at its last failure.

    Survivors may have been stopped at a set time, and a tie at the end may be an inspection.
    """
    return data.n_censored == 0 and bool(data.tally.failed[-1] == 1)


def chi_square_factors(data: LifeData, confidence: float) -> tuple[float, float]:
    """The ends of the chi-square interval for a constant rate, as multiples of its estimate.

    With r failures, the upper end has 2r + 2 degrees of freedom, or 2r if `ran_to_the_end`.
    """
    bound = chi_square_bound(data, confidence, two_sided=True, exact=ran_to_the_end(data))
    assert bound.rate_lower is not None
    rate = data.n_failures / data.total_time
    return bound.rate_lower / rate, bound.rate_upper / rate


def mean_without_replacement(failures: ArrayLike, *, n: int) -> MeanEstimate:
    r"""Estimate the mean life from the first failures among `n` units.

    Parameters
    ----------
    failures : array_like
        The failure times. The test stops at the last of them.
    n : int
        The number of units that began the test.

    Returns
    -------
    MeanEstimate
        The estimate. See `MeanEstimate` for its bias.

    Notes
    -----
    With :math:`r` failures, the last at :math:`t_r`, the estimate is
    :math:`(t_1 + \cdots + t_r + (n - r) t_r) / r` (Proschan 1965, section 2).

    Examples
    --------
    >>> from retrohazard.modern import mean_without_replacement
    >>> mean_without_replacement([4, 9, 11, 18, 27, 38], n=10).total_time
    259.0
    """
    times = _failures(failures)
    survivors = check.integer("n", n, times.size, check.MAX_UNITS) - times.size
    return _estimate(times.sum() + survivors * times.max(), times.size)


def mean_with_replacement(failures: ArrayLike, *, n: int) -> MeanEstimate:
    """Estimate the mean life from a test in which each failed unit is replaced.

    Parameters
    ----------
    failures : array_like
        The clock times of the failures, from the start of the test. It stops at the last of them.
    n : int
        The number of units that are running at any time.

    Returns
    -------
    MeanEstimate
        The estimate. See `MeanEstimate` for its bias.

    Notes
    -----
    With :math:`r` failures, the last at :math:`t_r`, the estimate is :math:`n t_r / r` (Proschan
    1965, section 2).

    Examples
    --------
    >>> from retrohazard.modern import mean_with_replacement
    >>> mean_with_replacement([4, 9, 12], n=10).mean
    40.0
    """
    times = _failures(failures)
    return _estimate(check.integer("n", n, 1, check.MAX_UNITS) * times.max(), times.size)


def mean_inverse_binomial(failures: ArrayLike, *, n: int, age_limit: float) -> MeanEstimate:
    r"""Estimate the mean life when units run in turn, each to an age limit, until enough fail.

    Parameters
    ----------
    failures : array_like
        The ages at which units failed.
    n : int
        The number of units that were run, failed or not.
    age_limit : float
        The age at which a unit that had not failed was stopped.

    Returns
    -------
    MeanEstimate
        The estimate. See `MeanEstimate` for its bias.

    Notes
    -----
    With :math:`r` failures and the age limit :math:`L`, the estimate is
    :math:`(t_1 + \cdots + t_r + (n - r) L) / r` (Proschan 1965, section 2).

    Examples
    --------
    >>> from retrohazard.modern import mean_inverse_binomial
    >>> mean_inverse_binomial([3, 7], n=5, age_limit=10).mean
    20.0
    """
    times, age_limit = _failures(failures), check.positive("age_limit", age_limit)
    check.require("failures", times, times <= age_limit, f"within age_limit, {age_limit:g}")
    survivors = check.integer("n", n, times.size, check.MAX_UNITS) - times.size
    return _estimate(times.sum() + survivors * age_limit, times.size)


def _failures(failures: ArrayLike) -> Floats:
    times = check.times("failures", failures)
    if times.size == 0:
        raise InputError(
            "failures is empty", Function("censored_bound"), " gives a bound without any"
        )
    return times


def _estimate(total_time: float, failures: int) -> MeanEstimate:
    return MeanEstimate(float(total_time / failures), float(total_time), failures)
