"""Choosing between nested models (Smiriga 1976, section 5)."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from ..._core.checks import Floats
from ..._core.errors import InputError
from ..._core.result import Result
from .._model import Fit, stopped_at_a_failure
from .exponential import ExponentialFit
from .linear_fit import LinearHazardFit
from .linear_solvers import slope_shares
from .lomax import LomaxFit
from .power_decay import PowerDecayFit

_SIMULATED_UP_TO = 200
_RESAMPLES = 9999
# Whether the simpler model lies on the edge of the richer one's range.
_ON_EDGE = {
    (ExponentialFit, LinearHazardFit): True,
    (ExponentialFit, LomaxFit): True,
    (LomaxFit, PowerDecayFit): False,
}


@dataclass(frozen=True, eq=False)
class LikelihoodRatio(Result):
    """How much better the richer of two models fits, from `likelihood_ratio_test`.

    Attributes
    ----------
    ratio : float
        Its likelihood over the simpler model's.
    statistic : float
        Twice the logarithm of that.
    pvalue : float
        The chance of so large a ratio, if the simpler model is true.
    method : str
        "simulated" or "chi-square": how the p-value was found.
    """

    ratio: float
    statistic: float
    pvalue: float
    method: str = "chi-square"


def likelihood_ratio_test(simpler: Fit, richer: Fit) -> LikelihoodRatio:
    """Test whether a richer model fits better than a simpler one that it contains.

    Parameters
    ----------
    simpler : ExponentialFit or LomaxFit
        The simpler model's fit.
    richer : LinearHazardFit, LomaxFit or PowerDecayFit
        A linear or Lomax fit if `simpler` is exponential, and a power decay if it is a Lomax. Both
        must be fitted to the same data by maximum likelihood, with no parameter given.

    Returns
    -------
    LikelihoodRatio
        The ratio of the likelihoods, and its p-value.

    Notes
    -----
    The statistic is twice the gain in log-likelihood. If the simpler model is the constant rate,
    and the test stopped at a failure, the statistic's distribution does not depend on that rate. Up
    to 200 failures it is then simulated 9,999 times from a fixed seed, so the p-value is never
    below 0.0001. Otherwise the p-value is from chi-square on one degree of freedom, halved if the
    simpler model is the constant rate (Self and Liang, J. Amer. Statist. Assoc. 82, 1987).

    Examples
    --------
    >>> from retrohazard import load_dataset, modern
    >>> data = load_dataset("smiriga1976-screened")
    >>> fits = modern.fit_lomax(data), modern.fit_power_decay(data)
    >>> round(modern.likelihood_ratio_test(*fits).ratio, 2)
    1.49
    """
    on_edge = _ON_EDGE.get((type(simpler), type(richer)))
    if on_edge is None:
        raise InputError(
            f"cannot test {type(simpler).__name__} within {type(richer).__name__}; the pairs are "
            "exponential within linear or Lomax, and Lomax within power decay"
        )
    for fit in (simpler, richer):
        if getattr(fit, "method", "mle") != "mle" or getattr(fit, "given", None):
            raise InputError("both fits must be by maximum likelihood, with no parameter given")
    if simpler.data != richer.data:
        raise InputError("simpler and richer were fitted to different data")
    data = simpler.data
    simulated = on_edge and stopped_at_a_failure(data) and data.n_failures <= _SIMULATED_UP_TO
    method = "simulated" if simulated else "chi-square"
    gain = richer.log_likelihood - simpler.log_likelihood
    if gain < 1e-13 * (abs(simpler.log_likelihood) + simpler.data.n_failures):  # rounding
        return LikelihoodRatio(1.0, 0.0, 1.0, method)
    with np.errstate(over="ignore"):
        ratio = float(np.exp(gain))
    if simulated:
        null = _null_gains(isinstance(richer, LomaxFit), data.n_failures, data.n_censored)
        pvalue = (1 + np.count_nonzero(null >= gain * (1 - 1e-9))) / (1 + null.size)
    else:
        pvalue = special.chdtrc(1, 2 * gain) / (1 + on_edge)
    return LikelihoodRatio(ratio, 2 * gain, float(pvalue), method)


@lru_cache(maxsize=32)
def _null_gains(lomax: bool, r: int, survivors: int) -> Floats:
    """The gains in log-likelihood on exponential tests that stop at failure number `r`."""
    gaps = np.random.default_rng(0).standard_exponential((_RESAMPLES, r))
    t = np.cumsum(gaps / (survivors + np.arange(r, 0, -1)), axis=1)
    t /= t[:, -1:]  # so that the survivors leave at time 1
    total = t.sum(axis=1, keepdims=True) + survivors
    if not lomax:
        d = 2 * t * total / ((t * t).sum(axis=1, keepdims=True) + survivors) - 1
        return np.asarray(np.log1p(slope_shares(d)[:, None] * d).sum(axis=1))

    def gain(beta: float) -> Floats:
        logs = np.log1p(beta * t).sum(axis=1)
        exposure = (logs + survivors * math.log1p(beta)) / beta
        return np.asarray(r * np.log(total[:, 0] / exposure) - logs)

    # A grid this fine finds each peak to about 1%, which is below the simulation's own error.
    return np.asarray(np.max([gain(beta) for beta in np.exp(np.arange(-5, 18, 0.25))], axis=0))
