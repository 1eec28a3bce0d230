"""Correct methods for the questions that the five papers ask.

Wherever a function takes `data`, that is a `LifeData` or a plain sequence of failure times.
Where a method has no answer, its function raises `NoEstimateError`.
Bad input raises `InputError`.

The docstrings cite the five papers by author. `retrohazard.ledger.citation` gives each in full.
"""

from ._bounds import Bound, censored_bound, failure_censored_bound, time_censored_bound
from ._burn_in import BurnInPlan, mission_survival, shortest_burn_in
from ._costs import BurnInCost, cheapest_burn_in
from ._empirical import EmpiricalHazard, StartingValues, empirical_hazard, starting_values
from ._exponential import (
    ExponentialFit,
    MeanEstimate,
    fit_exponential,
    mean_inverse_binomial,
    mean_with_replacement,
    mean_without_replacement,
)
from ._growth import Growth, reliability_growth
from ._likelihood_ratio import LikelihoodRatio, likelihood_ratio_test
from ._linear import LinearHazard
from ._linear_fit import (
    LinearHazardBatch,
    LinearHazardFit,
    fit_linear_hazard,
    fit_linear_hazard_batch,
)
from ._lomax import Lomax, LomaxFit, fit_lomax
from ._model import Fit, LifeModel
from ._monotone import MonotoneFit, fit_monotone_hazard
from ._planning import Demonstration, estimated_mean_cdf, plan_demonstration
from ._power_decay import PowerDecayFit, fit_power_decay
from ._profile import Interval
from ._spacings import Spacings, spacings
from ._trend import (
    TrendResult,
    f_test,
    total_time_test,
    trend_test,
    trend_test_efficiency,
    variation_test,
)

__all__ = [
    "Bound",
    "BurnInCost",
    "BurnInPlan",
    "Demonstration",
    "EmpiricalHazard",
    "ExponentialFit",
    "Fit",
    "Growth",
    "Interval",
    "LifeModel",
    "LikelihoodRatio",
    "LinearHazard",
    "LinearHazardBatch",
    "LinearHazardFit",
    "Lomax",
    "LomaxFit",
    "MeanEstimate",
    "MonotoneFit",
    "PowerDecayFit",
    "Spacings",
    "StartingValues",
    "TrendResult",
    "censored_bound",
    "cheapest_burn_in",
    "empirical_hazard",
    "estimated_mean_cdf",
    "f_test",
    "failure_censored_bound",
    "fit_exponential",
    "fit_linear_hazard",
    "fit_linear_hazard_batch",
    "fit_lomax",
    "fit_monotone_hazard",
    "fit_power_decay",
    "likelihood_ratio_test",
    "mean_inverse_binomial",
    "mean_with_replacement",
    "mean_without_replacement",
    "mission_survival",
    "plan_demonstration",
    "reliability_growth",
    "shortest_burn_in",
    "spacings",
    "starting_values",
    "time_censored_bound",
    "total_time_test",
    "trend_test",
    "trend_test_efficiency",
    "variation_test",
]
