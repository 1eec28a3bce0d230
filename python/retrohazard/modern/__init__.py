"""Correct methods for the questions that the five papers ask.

A *life test* runs some units and records the age at which each fails. A unit that was still
working when last seen is *censored*. The *total time on test* is the sum of all the units' times,
failed or not. The *failure rate* is the chance, for each unit of time, that a unit which has
reached an age fails then. *MLE* stands for maximum-likelihood estimate.

Bounds on the mean life
    `time_censored_bound`, `failure_censored_bound` and `censored_bound`. To plan such a test,
    `plan_demonstration` and `estimated_mean_cdf`.
Fits
    `fit_exponential`, `fit_linear_hazard`, `fit_lomax`, `fit_power_decay` and
    `fit_monotone_hazard`. `Fit` says what they share.
Burn-in
    `mission_survival`, `shortest_burn_in` and `cheapest_burn_in`.
Tests of a constant failure rate
    `trend_test`, `total_time_test`, `f_test`, `variation_test` and `likelihood_ratio_test`.
The mean life under three test plans
    `mean_without_replacement`, `mean_with_replacement` and `mean_inverse_binomial`.
Stages of development
    `reliability_growth`.

Wherever a function takes `data`, that is a `LifeData` or a plain sequence of failure times. A time
with a count stands for that many units, and a unit that is censored at a failure's time is taken
to outlive that failure. Where a method has no answer, its function raises `NoEstimateError`.

The papers are cited by author. `retrohazard.ledger.citation` gives each in full.
"""

import sys as _sys

from ._burning_in.burn_in import BurnInPlan, mission_survival, shortest_burn_in
from ._burning_in.costs import BurnInCost, cheapest_burn_in
from ._fits.empirical import EmpiricalHazard, StartingValues, empirical_hazard, starting_values
from ._fits.exponential import (
    ExponentialFit,
    MeanEstimate,
    fit_exponential,
    mean_inverse_binomial,
    mean_with_replacement,
    mean_without_replacement,
)
from ._fits.likelihood_ratio import LikelihoodRatio, likelihood_ratio_test
from ._fits.linear import LinearHazard
from ._fits.linear_fit import (
    LinearHazardBatch,
    LinearHazardFit,
    fit_linear_hazard,
    fit_linear_hazard_batch,
)
from ._fits.lomax import Lomax, LomaxFit, fit_lomax
from ._fits.monotone import MonotoneFit, fit_monotone_hazard
from ._fits.power_decay import PowerDecayFit, fit_power_decay
from ._fits.profile import Interval
from ._growth import Growth, reliability_growth
from ._mean_life.bounds import Bound, censored_bound, failure_censored_bound, time_censored_bound
from ._mean_life.planning import Demonstration, estimated_mean_cdf, plan_demonstration
from ._model import Fit, LifeModel
from ._spacings import Spacings, spacings
from ._trends.trend import (
    TrendResult,
    f_test,
    total_time_test,
    trend_test,
    trend_test_efficiency,
    variation_test,
)

# Pickles name the module of each class, and earlier releases kept each directly in this package.
for _name, _module in list(_sys.modules.items()):
    if _name.startswith(f"{__name__}.") and _name.count(".") == 3:
        _sys.modules.setdefault(f"{__name__}._{_name.rpartition('.')[2]}", _module)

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
