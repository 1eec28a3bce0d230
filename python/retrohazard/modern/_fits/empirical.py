"""Smiriga's empirical survival and failure rate, and the starting values built on them (1976)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..._core.checks import Floats
from ..._core.result import Result
from ..._core.sums import dot
from ...data import LifeData
from .._model import refuse_failure_at_zero, with_failures
from .lomax import fit_lomax


@dataclass(frozen=True, eq=False)
class EmpiricalHazard(Result):
    """Survival and the failure rate, from `empirical_hazard`. Tied failures are taken together.

    Attributes
    ----------
    times, at_risk, survival : ndarray
        Each failure time, the units on test just before it, and the chance of surviving it
        (Smiriga's equation (A1)).
    midpoints, rates : ndarray
        The times midway between failures, and the failure rate there (equation (A4)).
    smoothed_rates : ndarray
        The rate over the two intervals on either side of each of `times` but the last.
    """

    times: Floats
    at_risk: Floats
    survival: Floats
    midpoints: Floats
    rates: Floats
    smoothed_rates: Floats


@dataclass(frozen=True, eq=False)
class StartingValues(Result):
    """First guesses at the parameters of `PowerDecayFit`, from `starting_values`.

    Attributes
    ----------
    initial_hazard, alpha : float
        For the two-parameter rate ``initial_hazard / (1 + alpha * t)``, which is a Lomax.
    beta : float or None
        For the three-parameter rate; None if the two-parameter MLE is not finite.
    """

    initial_hazard: float
    alpha: float
    beta: float | None


def empirical_hazard(data: LifeData | ArrayLike) -> EmpiricalHazard:
    """Estimate survival and the failure rate without a model.

    Parameters
    ----------
    data : LifeData or array_like
        The life test. It needs a failure, and none at time 0.

    Returns
    -------
    EmpiricalHazard
        The survival at each failure time, and the rate between them.

    Notes
    -----
    With :math:`d` failures among :math:`m` units on test, survival falls by the factor
    :math:`1 - d / (m + 1)`. The rate is :math:`d / m`, divided by the time since the failure before
    (Smiriga 1976, Appendix A).

    Examples
    --------
    >>> from retrohazard.modern import empirical_hazard
    >>> empirical_hazard([1, 2, 4]).survival
    array([0.75, 0.5 , 0.25])
    """
    data = with_failures(data)
    refuse_failure_at_zero(data, "a free failure rate")
    tally = data.tally
    times, failed, _, at_risk = (column[tally.failed > 0] for column in tally)
    log_survival = np.cumsum(np.append(0, np.log1p(-failed / (at_risk + 1))))
    edges = np.append(0, times)
    return EmpiricalHazard(
        times=times,
        at_risk=at_risk,
        survival=np.exp(log_survival[1:]),
        midpoints=(edges[:-1] + times) / 2,
        rates=failed / (at_risk * np.diff(edges)),
        smoothed_rates=(log_survival[:-2] - log_survival[2:]) / (edges[2:] - edges[:-2]),
    )


def starting_values(data: LifeData | ArrayLike) -> StartingValues:
    """Return the first guesses with which Smiriga began to iterate. The fits here need none.

    Parameters
    ----------
    data : LifeData or array_like
        The life test. It needs a failure, and none at time 0.

    Returns
    -------
    StartingValues
        Guesses at `initial_hazard`, `alpha` and `beta`.

    Notes
    -----
    The initial hazard is the first rate of `empirical_hazard`. Alpha is the slope of
    ``initial_hazard / rate - 1`` against time, by least squares (Smiriga 1976, Appendix B).

    Examples
    --------
    >>> from retrohazard import load_dataset, modern
    >>> f"{modern.starting_values(load_dataset('smiriga1976-screened')).alpha:.3e}"
    '1.319e-04'
    """
    empirical, fit = empirical_hazard(data), fit_lomax(data)
    t, rates = empirical.midpoints, empirical.rates
    alpha = dot(t, rates[0] / rates - 1) / dot(t, t)
    beta = None
    if not fit.exponential_limit:
        y, log_x = fit.initial_hazard / rates, np.log1p(t / fit.scale)
        beta = float(dot(y**2 * log_x, np.log(y) - log_x) / np.sum((y * log_x) ** 2))
    return StartingValues(float(rates[0]), float(alpha), beta)
