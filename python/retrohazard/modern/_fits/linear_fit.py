"""Estimating the failure rate a + 2bt (Farmelo 1970, section IV)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from ..._core import checks as check
from ..._core.checks import Floats
from ..._core.errors import InputError, NoEstimateError, Option
from ..._core.result import Result
from ..._core.roots import root_between
from ..._core.sums import dot
from ...data import LifeData
from .._model import Fit, with_failures
from . import linear_solvers as solve
from .linear import LinearHazard
from .profile import Interval, cutoff, doubted_interval, limits, warn_if_too_narrow

Method = Literal["mle", "moments", "truncated_normal", "farmelo"]
_USE_THE_MLE = "use ", Option("method", "mle")
_BLOCK = 2**15  # values at a time, so that a batch's working arrays stay in cache


@dataclass(frozen=True, eq=False)
class LinearHazardFit(Fit, LinearHazard):
    """An estimated failure rate a + 2bt, from `fit_linear_hazard`. It is a `Fit`.

    Attributes
    ----------
    a, b : float
        The estimates.
    method : str
        The method that gave them.
    mu, sigma, t0 : float or None
        If the method fits a truncated normal: its parameters, and the second time at which its
        failure rate was read.
    """

    method: str
    mu: float | None = None
    sigma: float | None = None
    t0: float | None = None

    def interval(self, parameter: Literal["a", "b"], *, confidence: float = 0.95) -> Interval:
        """Return a confidence interval for a or b. The fit's method must be "mle".

        Parameters
        ----------
        parameter : {"a", "b"}
            The parameter to bound.
        confidence : float, default 0.95
            The confidence level, between 0 and 1.

        Returns
        -------
        Interval
            The profile-likelihood interval.
        """
        return doubted_interval(self, LinearHazardFit._interval, parameter, confidence)

    def _refit(self, data: LifeData) -> LinearHazardFit:
        return fit_linear_hazard(data)

    def _interval(self, parameter: str, confidence: float) -> Interval:
        held = ("a", "b").index(check.choice("parameter", parameter, ("a", "b")))
        if self.method != "mle":
            raise InputError(f"the method {self.method!r} has no profile interval", *_USE_THE_MLE)
        data, free = self._data, 1 - held
        warn_if_too_narrow(data)
        counts, sums = data.failure_counts, _sums(data)
        # Each parameter is measured by the failures that it leads one to expect.
        shapes = np.full(counts.size, 1 / sums[0]), 2 * data.failures / sums[1]

        def profile(x: float) -> float:
            def score(y: float) -> float:
                return float(dot(counts, shapes[free] / (x * shapes[held] + y * shapes[free]))) - 1

            least = 1e-14 * data.n_failures
            y = (
                root_between(score, least, 2 * data.n_failures, 2e-12)
                if score(least) > 0
                else least
            )
            return float(dot(counts, np.log(x * shapes[held] + y * shapes[free])) - x - y)

        estimate = (self.a, self.b)[held]
        floor = cutoff(self.log_likelihood, confidence)
        low, high = limits(profile, floor, estimate * sums[held])
        return Interval(parameter, estimate, low / sums[held], high / sums[held], confidence)


@dataclass(frozen=True, eq=False)
class LinearHazardBatch(Result):
    """The estimates of a + 2bt from each sample given to `fit_linear_hazard_batch`.

    Attributes
    ----------
    a, b : ndarray
        One estimate for each sample; NaN where the method has no solution.
    method : str
        The method that gave them.
    """

    a: Floats
    b: Floats
    method: str


def fit_linear_hazard(
    data: LifeData | ArrayLike, *, method: Method = "mle", t0: float | None = None
) -> LinearHazardFit:
    r"""Fit the rising failure rate a + 2bt, with a >= 0 and b >= 0.

    Parameters
    ----------
    data : LifeData or array_like
        The life test. Only the method "mle" takes censored units.
    method : {"mle", "moments", "truncated_normal", "farmelo"}, default "mle"
        The estimator; see the Notes.
    t0 : float, optional
        For "truncated_normal" and "farmelo", the second time at which the normal's failure rate
        is read. By default it is the sample's mean, so that the unit of time does not matter.

    Returns
    -------
    LinearHazardFit
        The estimates `a` and `b`.

    Raises
    ------
    NoEstimateError
        If nothing failed. The methods other than "mle" also raise it if the model cannot have the
        sample's coefficient of variation (its standard deviation over its mean), and "farmelo" if
        its a is negative.

    Notes
    -----
    The methods are those of Farmelo (1970, section IV).

    "mle"
        Maximises the sum of :math:`\log(a + 2bt)` over the failures, less the sum of
        :math:`at + bt^2` over all units. That reduces to a concave function of one variable, which
        Newton's method solves. A maximum at a = 0 or at b = 0 is an answer like any other.
    "moments"
        Matches the sample's mean and variance.
    "truncated_normal"
        Fits a normal distribution cut off at 0, and draws a line through its failure rate at 0
        and at `t0`.
    "farmelo"
        Takes that line's b, and then a from :math:`a \sum t + b \sum t^2 = n`, for :math:`n` units.
        The thesis recommends this in section II.B, but has no program for it.

    Examples
    --------
    >>> from retrohazard.modern import fit_linear_hazard
    >>> fit = fit_linear_hazard([1, 4, 9, 11])
    >>> round(fit.a, 5), round(fit.b, 5)
    (0.06871, 0.01042)
    """
    t0 = _checked(method, t0)
    data = with_failures(data)
    first, second = _sums(data)
    t, counts = data.failures, data.failure_counts
    normal: dict[str, float] = {}
    if method == "mle":
        w = solve.slope_share(t * (2 * first / second) - 1, counts, data.n_failures > t.size)
        a, b = data.n_failures * (1 - w) / first, data.n_failures * w / second
    else:
        a, b, normal = _from_moments(data, method, t0)
    if method == "farmelo":
        a = (data.n_failures - b * second) / first
        if a < 0:
            problem = f"Farmelo's estimator gives the failure rate a negative start, a = {a:.4g}"
            raise NoEstimateError(problem, *_USE_THE_MLE)
    rates = 2 * b * t
    rates += a
    if a == 0 and not rates.all():
        log_likelihood = -np.inf
    else:
        log_likelihood = float(dot(np.log(rates, rates), counts))
    log_likelihood -= a * first + b * second
    return LinearHazardFit(a, b, method, **normal, log_likelihood=log_likelihood, _data=data)


def fit_linear_hazard_batch(
    samples: ArrayLike, *, method: Method = "mle", t0: float | None = None
) -> LinearHazardBatch:
    """Fit the failure rate a + 2bt to many samples at once.

    Parameters
    ----------
    samples : array_like
        A 2-D array of failure times, with one sample in each row. No unit is censored.
    method : {"mle", "moments", "truncated_normal", "farmelo"}, default "mle"
        The estimator, as in `fit_linear_hazard`.
    t0 : float, optional
        As in `fit_linear_hazard`. By default, each sample's own mean.

    Returns
    -------
    LinearHazardBatch
        The arrays `a` and `b`, with NaN for a sample on which the method has no solution.

    Examples
    --------
    >>> from retrohazard.modern import fit_linear_hazard_batch
    >>> fit_linear_hazard_batch([[1, 4, 9, 11], [5, 6, 7, 8]]).a.round(5)
    array([0.06871, 0.     ])
    """
    t0 = _checked(method, t0)
    times = check.times("samples", samples, ndim=(2,))
    if times.size == 0:
        raise InputError("samples is empty")
    n, first, second = times.shape[1], times.sum(axis=1), np.einsum("ij,ij->i", times, times)
    check.require("the total time of samples", first, first > 0, "positive")
    if method == "mle":
        scale, rows = (2 * first / second)[:, None], max(_BLOCK // n, 1)
        blocks = (slice(i, i + rows) for i in range(0, len(times), rows))
        w = np.concatenate([solve.slope_shares(times[i] * scale[i] - 1) for i in blocks])
        return LinearHazardBatch(n * (1 - w) / first, n * w / second, method)
    mean = first / n
    variation = times.var(axis=1) / mean**2
    if method == "moments":
        return LinearHazardBatch(*solve.solve_moments(mean, variation), method)
    a, b = solve.chord(*solve.cohen(mean, variation), t0 or mean)
    if method == "farmelo":
        a = (n - b * second) / first
        a, b = np.where(a >= 0, (a, b), np.nan)
    return LinearHazardBatch(a, b, method)


def _checked(method: str, t0: float | None) -> float | None:
    check.choice("method", method, get_args(Method))
    if t0 is not None and method not in ("truncated_normal", "farmelo"):
        raise InputError(f"t0={t0!r} does not apply to the method {method!r}")
    return None if t0 is None else check.positive("t0", t0)


def _sums(data: LifeData) -> tuple[float, float]:
    """The sums of t and of t^2 over all units."""
    t, counts = data.failures, data.failure_counts
    if data.n_censored:
        t, counts = np.append(t, data.right_censored), np.append(counts, data.censored_counts)
    return float(dot(t, counts)), float(dot(t, t if t.size == data.n_units else t * counts))


def _from_moments(
    data: LifeData, method: str, t0: float | None
) -> tuple[float, float, dict[str, float]]:
    if data.n_censored:
        raise InputError(
            f"the method {method!r} needs a complete sample, but {data.n_censored} units are "
            "censored",
            *_USE_THE_MLE,
        )
    mean = np.asarray(data.total_time / data.n_failures)
    variation = dot((data.failures / mean - 1) ** 2, data.failure_counts) / data.n_failures
    if method == "moments":
        a, b = solve.solve_moments(mean, variation)
        normal, allowed = {}, "from 0.523 (a = 0) to 1 (b = 0)"
    else:
        mu, sigma = solve.cohen(mean, variation)
        t0 = t0 or float(mean)
        a, b = solve.chord(mu, sigma, t0)
        if np.isnan(a) and np.isfinite(sigma):
            raise NoEstimateError(f"the fitted failure rate is still 0 at t0={t0:g}; raise t0")
        normal, allowed = {"mu": float(mu), "sigma": float(sigma), "t0": t0}, "between 0 and 1"
    if np.isnan(a):
        raise NoEstimateError(
            f"the method {method!r} has no solution: the sample's coefficient of variation is "
            f"{np.sqrt(variation):.4g}, and the model's is {allowed}",
            *_USE_THE_MLE,
        )
    return float(a), float(b), normal
