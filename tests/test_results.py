"""Results and data as values: equality, copies and pickles."""

import copy
import pickle
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pytest

from retrohazard import LifeData, comparison, legacy, load_dataset, modern
from retrohazard._core.result import Result
from support import FAILURES

PACKAGES = load_dataset("myhre1982")
LOMAX = modern.fit_lomax(PACKAGES)
COSTS = {"mission": 20, "time_cost": 1, "unit_cost": 100, "failure_cost": 5000}
VALUES = {
    "data": lambda: LifeData([4, 9], [50]),
    "counted data": lambda: LifeData.from_events([4, 9], [True, False], [2, 3]),
    "growth": lambda: modern.reliability_growth([[1, 2], [3, 4]]),
    "fit": lambda: modern.fit_lomax(PACKAGES),
    "steps": lambda: modern.fit_monotone_hazard(FAILURES, direction="increasing"),
    "spacings": lambda: modern.spacings(PACKAGES),
    "plan": lambda: modern.shortest_burn_in(LOMAX, mission=20, target=0.99),
    "costs": lambda: modern.cheapest_burn_in(LOMAX, **COSTS),
    "batch with NaN": lambda: modern.fit_linear_hazard_batch([[1, 1, 99]], method="moments"),
    "search": lambda: legacy.tcfdd(FAILURES, n=10, duration=50),
    "roots": lambda: legacy.mle([1, 4, 9, 11]),
    "map": lambda: comparison.tcfdd_map([5], [0.5], tests=2),
}
COPIES = {
    "itself": lambda value: value,
    "copy": copy.copy,
    "deepcopy": copy.deepcopy,
    "pickle": lambda value: pickle.loads(pickle.dumps(value, protocol=4)),
}


def arrays(value):
    if isinstance(value, np.ndarray):
        yield value
    elif isinstance(value, Result | LifeData):
        yield from arrays(vars(value))
    elif isinstance(value, Mapping | tuple | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from arrays(item)
    if isinstance(value, LifeData):
        yield from value.tally


@pytest.mark.parametrize("name", VALUES)
@pytest.mark.parametrize("how", COPIES)
def test_a_copy_is_equal_and_read_only(name, how):
    value = VALUES[name]()
    assert value == VALUES[name]()  # which also fills what LifeData caches
    other = COPIES[how](value)
    assert other == value
    assert {array.flags.writeable for array in arrays(other)} == {False}


def test_results_that_print_alike_may_differ():
    plan, costs, steps = (VALUES[name]() for name in ("plan", "costs", "steps"))
    pairs = [
        [modern.reliability_growth([[1, 2], last]) for last in ([3, 4], [30, 40])],
        [modern.fit_exponential(times) for times in ([1, 3], [2, 2])],
        [modern.LinearHazardBatch(np.array([x]), np.zeros(1), "mle") for x in (np.inf, np.nan)],
        [plan, replace(plan, _model=modern.Lomax(shape=1, scale=1))],
        [costs, replace(costs, _curve=2 * costs._curve)],
        [steps, replace(steps, _jump=0.5)],
        [LOMAX, replace(LOMAX, _known="shape")],
    ]
    for one, other in pairs:
        assert one.to_dict() == other.to_dict()
        assert one != other


def test_the_order_of_the_data_does_not_matter():
    assert modern.reliability_growth([[1, 2]]) == modern.reliability_growth([[2, 1]])


@pytest.mark.parametrize(
    "place",
    [
        *("_bounds.Bound", "_burn_in.BurnInPlan", "_costs.BurnInCost", "_growth.Growth"),
        *("_empirical.EmpiricalHazard", "_exponential.ExponentialFit", "_linear.LinearHazard"),
        *("_likelihood_ratio.LikelihoodRatio", "_linear_fit.LinearHazardFit", "_lomax.LomaxFit"),
        *("_monotone.MonotoneFit", "_planning.Demonstration", "_power_decay.PowerDecayFit"),
        *("_profile.Interval", "_spacings.Spacings", "_trend.TrendResult"),
    ],
)
def test_a_class_is_found_where_an_earlier_release_pickled_it(place):
    module, name = place.split(".")
    found = pickle.loads(f"cretrohazard.modern.{module}\n{name}\n.".encode())
    assert found is getattr(modern, name)
