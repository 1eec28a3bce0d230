"""The Lomax distribution: a gamma mixture of constant failure rates.

Below, beta is 1 / scale, as in the screen-testing paper attributed to Myhre and Saunders.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..._core import checks as check
from ..._core.checks import Floats
from ..._core.errors import InputError, NoEstimateError
from ..._core.roots import falling_root
from ..._core.sums import dot
from ...data import LifeData
from .._model import Fit, LifeModel, Parametric, refuse_failure_at_zero, with_failures
from .exponential import chi_square_factors
from .peaks import LEAST_DECAY, Sample, peaks
from .profile import Interval, cutoff, doubted_interval, limits, warn_if_too_narrow


@dataclass(frozen=True, eq=False)
class Lomax(Parametric):
    """The distribution with failure rate shape / (scale + t), as in `scipy.stats.lomax`.

    It is the life of a unit drawn from a mixture of constant failure rates, which have a gamma
    distribution. Its survival function is ``(1 + t / scale)**-shape``.

    Parameters
    ----------
    shape : float
        A positive number. The mean life is finite only if it exceeds 1.
    scale : float
        The age at which the failure rate has fallen to half of its first value.

    Examples
    --------
    >>> from retrohazard.modern import Lomax
    >>> print(Lomax(shape=0.5, scale=10).residual_life(30))
    Lomax
      shape  0.5
      scale  40
    """

    shape: float
    scale: float

    def __post_init__(self) -> None:
        shape, scale = check.positive("shape", self.shape), check.positive("scale", self.scale)
        vars(self).update(shape=shape, scale=scale)

    @property
    def myhre_alpha(self) -> float:
        """The alpha of the survival function (1 + beta t)**-alpha."""
        return self.shape

    @property
    def myhre_beta(self) -> float:
        """The beta of the survival function (1 + beta t)**-alpha."""
        return 1 / self.scale

    @property
    def smiriga_lambda(self) -> float:
        """The lambda of the failure rate lambda / (1 + alpha t)."""
        return self.shape / self.scale

    @property
    def smiriga_alpha(self) -> float:
        """The alpha of the failure rate lambda / (1 + alpha t)."""
        return 1 / self.scale

    def _hazard(self, t: Floats) -> Floats:
        return self.smiriga_lambda / (1 + t / self.scale)

    def _accrued(self, start: float, length: Floats) -> Floats:
        if math.isinf(self.scale):
            return self.smiriga_lambda * length
        return self.shape * np.log1p(length / (self.scale + start))

    def _time_at(self, accrued: Floats) -> Floats:
        if math.isinf(self.scale):
            return accrued / self.smiriga_lambda
        return self.scale * np.expm1(accrued / self.shape)

    def mean(self) -> float:
        """Return the mean life, scale / (shape - 1). It is inf unless the shape exceeds 1."""
        if math.isinf(self.scale):
            return 1 / self.smiriga_lambda
        return self.scale / (self.shape - 1) if self.shape > 1 else math.inf

    def _after(self, burn_in: float) -> LifeModel:
        return self if math.isinf(self.scale) else Lomax(self.shape, self.scale + burn_in)


@dataclass(frozen=True, eq=False)
class LomaxFit(Fit, Lomax):
    """An estimated Lomax distribution, from `fit_lomax`. It is a `Fit` and a `Lomax`.

    Attributes
    ----------
    shape, scale : float
        The parameters. Both are inf if `exponential_limit` is true.
    initial_hazard : float
        The failure rate at time 0.
    exponential_limit : bool
        True when no finite MLE exists, and a constant failure rate fits best.
    existence_condition : bool
        Whether Myhre and Saunders' condition holds: ``sum(t**2) / 2 > mean(failures) * sum(t)``,
        with t running over all units. If so, a finite MLE exists. One may exist even if not, as
        it does for the sample {0.33, 32.22}.
    """

    initial_hazard: float
    exponential_limit: bool
    existence_condition: bool
    _known: str | None = field(repr=False)

    @property
    def smiriga_lambda(self) -> float:
        """The lambda of the failure rate lambda / (1 + alpha t)."""
        return self.initial_hazard

    @property
    def given(self) -> str | None:
        """The parameter that was given rather than estimated: "shape", "scale" or None."""
        return self._known

    def interval(
        self, parameter: Literal["shape", "scale"], *, confidence: float = 0.95
    ) -> Interval:
        """Return a confidence interval for the shape or the scale.

        Parameters
        ----------
        parameter : {"shape", "scale"}
            The parameter to bound. It must have been estimated, not given.
        confidence : float, default 0.95
            The confidence level, between 0 and 1.

        Returns
        -------
        Interval
            The profile-likelihood interval, which reaches inf if a constant rate is plausible.
            If the scale was given, it is the chi-square interval instead, since
            ``log(1 + t / scale)`` is then exponential, with the shape as its rate.
        """
        return doubted_interval(self, LomaxFit._interval, parameter, confidence)

    def _refit(self, data: LifeData) -> LomaxFit:
        shape, scale = (getattr(self, x) if x == self._known else None for x in ("shape", "scale"))
        return fit_lomax(data, shape=shape, scale=scale)

    def _interval(self, parameter: str, confidence: float) -> Interval:
        if check.choice("parameter", parameter, ("shape", "scale")) == self._known:
            raise InputError(f"{parameter} was given, not estimated, so it has no interval")
        if self._known == "scale":
            low, high = chi_square_factors(self._data, confidence)
            return Interval(parameter, self.shape, self.shape * low, self.shape * high, confidence)
        warn_if_too_narrow(self._data)
        sample = Sample.of(self._data)
        unit = sample.unit if parameter == "scale" else 1

        def profile(x: float) -> float:
            if parameter == "scale":
                return _log_likelihood(sample, 1 / x, self.shape if self._known else None)[0]
            return _log_likelihood(sample, _beta_given(sample, x), x)[0]

        estimate = getattr(self, parameter)
        betas = [] if self._known else _local_maxima(sample)
        maxima = [
            (1 if parameter == "scale" else _log_likelihood(sample, beta, None)[1]) / beta
            for beta in betas
        ]
        floor = cutoff(self.log_likelihood, confidence)
        low, high = limits(profile, floor, estimate / unit, maxima)
        return Interval(parameter, estimate, low * unit, high * unit, confidence)

    def __str__(self) -> str:
        note = "\nNo finite MLE exists: only the limit, a constant failure rate, fits."
        return super().__str__() + (note if self.exponential_limit else "")


def fit_lomax(
    data: LifeData | ArrayLike, *, shape: float | None = None, scale: float | None = None
) -> LomaxFit:
    """Fit the falling failure rate shape / (scale + t) by maximum likelihood.

    Parameters
    ----------
    data : LifeData or array_like
        The life test, or a plain sequence of failure times.
    shape, scale : float, optional
        One of the two, if it is known. By default both are estimated.

    Returns
    -------
    LomaxFit
        The global maximum. If a constant rate fits best, its `exponential_limit` is true, and its
        shape and scale are inf.

    Raises
    ------
    NoEstimateError
        If nothing failed, or if a failure at time 0 makes the likelihood unbounded.

    Notes
    -----
    At a given scale, the best shape is the number of failures over the sum of
    ``log(1 + t / scale)`` for all units (Myhre and Saunders, equations (4) to (8)). That leaves a
    search over the scale alone, in which every peak of the likelihood is found, and the highest
    taken. A fall in the rate of less than one part in a million over the test is taken as none.

    Examples
    --------
    >>> from retrohazard.modern import fit_lomax
    >>> fit = fit_lomax([0.33, 32.22])
    >>> round(fit.shape, 5), round(fit.myhre_beta, 5), fit.existence_condition
    (0.4089, 2.31216, False)
    >>> fit_lomax([4, 9, 11, 18, 27, 38]).exponential_limit
    True
    """
    data = with_failures(data)
    sample, known = Sample.of(data), None
    if shape is not None and scale is not None:
        raise InputError("give shape or scale, not both; modern.Lomax takes both")
    if scale is not None:
        known, scale = "scale", check.magnitude("scale", scale)
        betas = [sample.unit / scale]
    elif shape is not None:
        known, shape = "shape", check.magnitude("shape", shape)
        betas = [_beta_given(sample, shape)]
    else:
        refuse_failure_at_zero(data, "a Lomax distribution")
        betas = [0.0, *_local_maxima(sample)]
    log_likelihood, rate, beta = max((*_log_likelihood(sample, b, shape), b) for b in betas)

    t, counts = sample.times, sample.counts
    condition = dot(t * t, counts) / 2 > sample.over_failures(t) / sample.k * dot(t, counts)
    return LomaxFit(
        shape=shape or (rate / beta if beta else math.inf),
        scale=scale or (sample.unit / beta if beta else math.inf),
        initial_hazard=rate / sample.unit,
        exponential_limit=beta == 0,
        existence_condition=bool(condition),
        log_likelihood=log_likelihood,
        _known=known,
        _data=data,
    )


def _log_likelihood(sample: Sample, beta: float, shape: float | None) -> tuple[float, float]:
    """The log-likelihood and the initial failure rate, at the best shape if none is given."""
    logs = np.log1p(beta * sample.times)
    exposure = float(dot(logs, sample.counts) / beta if beta else dot(sample.times, sample.counts))
    rate = sample.k / exposure if shape is None else shape * beta
    value = sample.k * math.log(rate / sample.unit) - sample.over_failures(logs) - rate * exposure
    return float(value), rate


def _score(sample: Sample, x: Floats) -> Floats:
    """The profile's slope in log(beta), from x = beta * times: the paper's equation (8)."""
    shares = x / (1 + x)
    ratio = dot(shares, sample.counts) / dot(np.log1p(x), sample.counts)
    return sample.k * (1 - ratio) - sample.over_failures(shares)


def _local_maxima(sample: Sample) -> list[float]:
    # The score is negative once beta * earliest > log(1 + beta), and so beyond `top`.
    top = (2 + 2 * math.log1p(1 / sample.earliest)) / sample.earliest
    grid = np.arange(math.log(LEAST_DECAY), math.log(top) + 1, 0.25)
    sketch = sample.sketch()
    rough = _score(sketch, np.exp(grid)[:, None] * sketch.times)
    return list(peaks(lambda beta: float(_score(sample, beta * sample.times)), grid, rough))


def _beta_given(sample: Sample, shape: float) -> float:
    """The root of the paper's equation (4), which is unique."""
    at_zero = sample.over_failures(1.0 * (sample.times == 0))
    if at_zero >= shape * sample.counts[sample.times > 0].sum():
        raise NoEstimateError(
            f"with shape {shape:g}, the failures at time 0 leave the likelihood unbounded or "
            "without a maximum"
        )

    def score(beta: float) -> float:
        x = beta * sample.times
        return float(sample.over_failures(1 / (1 + x)) - shape * dot(x / (1 + x), sample.counts))

    return falling_root(score, 1.0)
