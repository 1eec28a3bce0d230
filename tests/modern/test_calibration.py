"""A quick part of the simulation behind docs/calibration.md."""

import numpy as np
import pytest

import calibration
from calibration import PLANS, ROUNDINGS, errors_under, errors_when_rounded
from retrohazard import modern
from support import covers, covers_exactly

QUICK = [
    name
    for name in calibration.CHECKS
    if name.startswith(("`", "Likelihood ratio, l", "Likelihood ratio, L", "Exponential"))
]


@pytest.mark.parametrize("plan", PLANS)
@pytest.mark.parametrize("name", [name for name in QUICK if name not in calibration.ONLY_UNDER])
def test_no_method_is_wrong_much_more_often_than_it_says(name, plan):
    assert covers(~errors_under(name, plan, (10, 30), 200), 0.95)


@pytest.mark.parametrize("name", ["Likelihood ratio, linear", "Likelihood ratio, Lomax"])
def test_the_likelihood_ratio_is_exact_at_three_failures(name):
    assert covers_exactly(~errors_under(name, "stopped at a failure", (3, 14), 2000), 0.95)


@pytest.mark.parametrize("name", ["Reliability, linear", "Reliability, Lomax", "Burn-in, Lomax"])
def test_profile_bounds_with_fifty_failures(name):
    assert covers(~errors_under(name, "staggered", (50, 100), 150), 0.95)


@pytest.mark.parametrize("rounding", [name for name in ROUNDINGS if name != "nearest 50"])
def test_rounding_invents_no_trend(rounding):
    wrong = errors_when_rounded(modern.trend_test, rounding, 200, 400)
    assert wrong.size > 380
    assert covers_exactly(~wrong, 0.95)


@pytest.mark.parametrize("richer", [modern.fit_linear_hazard, modern.fit_lomax])
def test_a_simulated_pvalue_against_plain_refitting(richer):
    def test(data):
        return modern.likelihood_ratio_test(modern.fit_exponential(data), richer(data))

    rng = np.random.default_rng(0)
    plan = "stopped at a failure", calibration.CONSTANT, 4, 9, rng
    results = sorted(
        (test(calibration.simulated(*plan)) for _ in range(1000)), key=lambda r: r.ratio
    )
    for share in (0.02, 0.15):
        observed = results[-int(1000 * share)].pvalue
        assert observed == pytest.approx(share, abs=3.5 * (share / 1000) ** 0.5)
