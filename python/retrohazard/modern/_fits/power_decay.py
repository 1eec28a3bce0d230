"""Smiriga's failure rate lambda / (1 + alpha t)**(1 + beta), with its limits (1976, section 4).

Let `drop` be the log of the factor by which the rate falls over the test. For each alpha the
log-likelihood is concave in log(lambda) and the drop, which leaves a scan over alpha alone.
At alpha = 0 the same formulas give the limit of large beta, an exponential decay.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..._core import checks as check
from ..._core.checks import Floats
from ..._core.roots import falling_root
from ..._core.sums import dot
from ...data import LifeData
from .._model import Fit, Parametric, refuse_failure_at_zero, with_failures
from .peaks import LEAST_DECAY, Sample, peaks
from .profile import Interval, cutoff, doubted_interval, limits, warn_if_too_narrow

_LARGEST_ALPHA = 1e250


@dataclass(frozen=True, eq=False)
class PowerDecayFit(Fit, Parametric):
    """An estimated failure rate that decays as a power, from `fit_power_decay`. It is a `Fit`.

    Attributes
    ----------
    initial_hazard, alpha, beta : float
        The parameters of the rate ``initial_hazard / (1 + alpha * t)**(1 + beta)``.
    decay : float
        ``alpha * (1 + beta)``: how fast the rate falls at first, as a share of itself.
    form : str
        "power"; or "exponential decay", the limit ``initial_hazard * exp(-decay * t)``, with
        alpha 0 and beta inf; or "constant", with alpha 0 and beta -1.
    """

    initial_hazard: float
    alpha: float
    beta: float
    decay: float
    form: str

    def _hazard(self, t: Floats) -> Floats:
        return self.initial_hazard * np.exp(-self.decay * _warped(self.alpha, t))

    def _accrued(self, start: float, length: Floats) -> Floats:
        slowing = 1 + self.alpha * start
        v = _warped(self.alpha / slowing, length)
        growth = special.exprel((self.alpha - self.decay) / slowing * v)
        return np.asarray(self._hazard(np.asarray(start)) * v * growth)

    def _time_at(self, accrued: Floats) -> Floats:
        growth, v = self.alpha - self.decay, accrued / self.initial_hazard
        if growth:  # if it is negative, the integral of the rate has a limit
            v = np.log1p(np.maximum(growth * v, -1)) / growth
        return np.expm1(self.alpha * v) / self.alpha if self.alpha else v

    @np.errstate(over="ignore")
    def mean(self) -> float:
        """Return the mean life. It is inf if beta > 0, since some units then never fail."""
        from scipy.integrate import quad

        rate, growth = self.initial_hazard, self.alpha - self.decay
        if growth <= 0:
            return 1 / (rate - self.alpha) if growth == 0 and rate > self.alpha else math.inf
        # The mean is the integral of exp(-x) (1 + x/z)**(p - 1) over x > 0, divided by the rate.
        p, z = self.alpha / growth, rate / growth
        if z > p:
            integral = quad(lambda x: math.exp((p - 1) * math.log1p(x / z) - x), 0, math.inf)[0]
        else:
            logarithm = z + (1 - p) * math.log(z) + special.gammaln(p)
            integral = np.exp(logarithm) * special.gammaincc(p, z)
        return float(integral) / rate

    def interval(
        self, parameter: Literal["initial_hazard", "alpha", "beta"], *, confidence: float = 0.95
    ) -> Interval:
        """Return a confidence interval for one parameter.

        Parameters
        ----------
        parameter : {"initial_hazard", "alpha", "beta"}
            The parameter to bound.
        confidence : float, default 0.95
            The confidence level, between 0 and 1.

        Returns
        -------
        Interval
            The profile-likelihood interval.
        """
        return doubted_interval(self, PowerDecayFit._interval, parameter, confidence)

    def _refit(self, data: LifeData) -> PowerDecayFit:
        return fit_power_decay(data)

    def _interval(self, parameter: str, confidence: float) -> Interval:
        check.choice("parameter", parameter, ("initial_hazard", "alpha", "beta"))
        warn_if_too_narrow(self._data)
        sample, floor = Sample.of(self._data), cutoff(self.log_likelihood, confidence)
        estimate = getattr(self, parameter)
        points = _maxima(sample)
        if parameter == "beta":
            powers = [p.decay / p.alpha for p in points if p.alpha]
            low, high = limits(lambda x: _best(sample, power=x).value, floor, 1 + estimate, powers)
            return Interval(parameter, estimate, low - 1, high - 1, confidence)
        scaled = estimate * sample.unit
        if parameter == "alpha":
            alphas = [point.alpha for point in points]
            low, high = limits(
                lambda x: _at(sample, min(x, _LARGEST_ALPHA)).value, floor, scaled, alphas
            )
        else:
            rates = [point.rate for point in points]
            low, high = limits(lambda x: _best(sample, rate=x).value, floor, scaled, rates)
            if _at(sample, _LARGEST_ALPHA).value >= floor:  # a Weibull, whose rate starts at inf
                high = math.inf
        return Interval(parameter, estimate, low / sample.unit, high / sample.unit, confidence)


class _Point(NamedTuple):
    value: float  # the log-likelihood
    score: float  # its slope in log(alpha)
    rate: float
    alpha: float
    decay: float


def fit_power_decay(data: LifeData | ArrayLike) -> PowerDecayFit:
    r"""Fit Smiriga's falling failure rate, which has three parameters, by maximum likelihood.

    Parameters
    ----------
    data : LifeData or array_like
        The life test, or a plain sequence of failure times.

    Returns
    -------
    PowerDecayFit
        The global maximum. If that is a limit of the model, its `form` is "exponential decay" or
        "constant".

    Raises
    ------
    NoEstimateError
        If nothing failed, or if a failure at time 0 makes the likelihood unbounded.

    Notes
    -----
    The rate is :math:`\lambda / (1 + \alpha t)^{1 + \beta}`, with :math:`\beta \ge -1` (Smiriga
    1976, section 4). At :math:`\beta = 0` it is a Lomax. For each :math:`\alpha`, finding the other
    two parameters is a concave problem. That leaves a search over :math:`\alpha`, in which every
    peak of the likelihood is found. A fall in the rate of less than one part in a million over the
    test is taken as none.

    Examples
    --------
    >>> from retrohazard import load_dataset, modern
    >>> fit = modern.fit_power_decay(load_dataset("smiriga1976-screened"))
    >>> fit.form, round(fit.log_likelihood, 4)
    ('exponential decay', -38.5391)
    """
    data = with_failures(data)
    refuse_failure_at_zero(data, "a decaying failure rate")
    sample = Sample.of(data)
    value, _, rate, alpha, decay = _best(sample)
    if alpha:
        form, beta = "power", decay / alpha - 1
    else:
        form, beta = ("exponential decay", math.inf) if decay else ("constant", -1.0)
    rate, alpha, decay = (x / sample.unit for x in (rate, alpha, decay))
    return PowerDecayFit(rate, alpha, beta, decay, form, log_likelihood=value, _data=data)


def _best(sample: Sample, rate: float | None = None, power: float | None = None) -> _Point:
    """The maximum, with the initial rate or the power 1 + beta held if one is given."""
    best, *others = _maxima(sample, rate, power)
    for point in others:
        if point.value > best.value + 1e-12 * sample.k:  # a gain within rounding is none
            best = point
    return best


def _maxima(sample: Sample, rate: float | None = None, power: float | None = None) -> list[_Point]:
    """The limit at alpha = 0, then each local maximum."""
    low, high = math.log(LEAST_DECAY / max(power or 1, 1)), -math.log(sample.earliest)
    # Far past the earliest failure the model is a Weibull, and the profile has no more detail.
    grid = np.append(np.arange(low, high + 8, 0.5), high + np.array([10, 14, 20, 30, 50, 100]))
    grid = grid[grid < math.log(_LARGEST_ALPHA)]
    sketch = sample.sketch()
    rough = np.array([_at(sketch, math.exp(u), rate, power).score for u in grid])
    alphas = peaks(lambda alpha: _at(sample, alpha, rate, power).score, grid, rough)
    return [_at(sample, alpha, rate, power) for alpha in (0.0, *alphas)]


def _at(
    sample: Sample, alpha: float, rate: float | None = None, power: float | None = None
) -> _Point:
    """The maximum at one alpha."""
    t, counts, k = sample.times, sample.counts, sample.k
    span, stretch = float(_warped(alpha, np.ones(()))), math.log1p(alpha)
    v = _warped(alpha, t) / span  # the rate is lambda * exp(-drop * v), with v from 0 to 1
    failed_v = float(sample.over_failures(v))

    def exposure(drop: float) -> float:
        return span * float(dot(v * special.exprel((stretch - drop) * v), counts))

    def slope(drop: float) -> float:
        moment = span * float(dot(v * v * _ramp((stretch - drop) * v), counts))
        return (rate or k / exposure(drop)) * moment - failed_v

    if power is not None:
        drop = power * stretch
    else:
        drop = falling_root(slope, 1.0) if slope(LEAST_DECAY) > 0 else 0.0
    total, decay = exposure(drop), drop / span
    level = rate or k / total
    value = k * math.log(level / sample.unit) - drop * failed_v - level * total
    score = level * (total - dot(t * np.exp(-drop * v), counts)) - decay * sample.over_failures(
        t / (1 + alpha * t)
    )
    return _Point(value, float(score) if drop else -1e-300, level, alpha, decay)


def _warped(alpha: float, t: Floats) -> Floats:
    """log(1 + alpha t) / alpha, which is t at alpha = 0."""
    return np.log1p(alpha * t) / alpha if alpha else t


def _ramp(z: Floats) -> Floats:
    """The integral of s exp(z s) over s from 0 to 1."""
    small = np.abs(z) < 1e-2
    near, far = np.where(small, z, 0), np.where(small, 1, z)
    series = 1 / 2 + near * (
        1 / 3 + near * (1 / 8 + near * (1 / 30 + near * (1 / 144 + near / 840)))
    )
    return np.where(small, series, (np.exp(far) - np.expm1(far) / far) / far)
