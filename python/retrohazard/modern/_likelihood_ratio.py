"""Choosing between nested models (Smiriga 1976, section 5)."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from .._core.errors import InputError
from .._core.result import Result
from ._exponential import ExponentialFit
from ._linear_fit import LinearHazardFit
from ._lomax import LomaxFit
from ._model import Fit
from ._power_decay import PowerDecayFit

# Whether the simpler model lies on the edge of the richer one's range.
_ON_EDGE = {
    (ExponentialFit, LinearHazardFit): True,
    (ExponentialFit, LomaxFit): True,
    (LomaxFit, PowerDecayFit): False,
}


@dataclass(frozen=True, eq=False)
class LikelihoodRatio(Result):
    """How much better the richer model fits.

    Attributes
    ----------
    ratio : float
        Its likelihood over the simpler model's.
    statistic : float
        Twice the log of that.
    pvalue : float
        From the large-sample chi-square on one degree of freedom, halved when the simpler
        model is the constant rate, which lies on an edge.
    """

    ratio: float
    statistic: float
    pvalue: float


def likelihood_ratio_test(simpler: Fit, richer: Fit) -> LikelihoodRatio:
    """Compare exponential with linear or Lomax, or Lomax with power decay, on the same data.

    Examples
    --------
    >>> data = load_dataset("smiriga1976-screened")
    >>> round(likelihood_ratio_test(fit_lomax(data), fit_power_decay(data)).ratio, 2)
    1.49
    """
    on_edge = _ON_EDGE.get((type(simpler), type(richer)))
    if on_edge is None:
        raise InputError(
            f"cannot test {type(simpler).__name__} within {type(richer).__name__}; the pairs are "
            "exponential within linear or Lomax, and Lomax within power decay"
        )
    for fit in (simpler, richer):
        if getattr(fit, "method", "mle") != "mle" or getattr(fit, "_known", None):
            raise InputError("both fits must be by maximum likelihood, with no parameter given")
    if simpler.data != richer.data:
        raise InputError("simpler and richer were fitted to different data")
    gain = richer.log_likelihood - simpler.log_likelihood
    if gain < 1e-13 * (abs(simpler.log_likelihood) + simpler.data.n_failures):  # rounding
        return LikelihoodRatio(1.0, 0.0, 1.0)
    with np.errstate(over="ignore"):
        ratio = float(np.exp(gain))
    return LikelihoodRatio(ratio, 2 * gain, float(special.chdtrc(1, 2 * gain)) / (1 + on_edge))
