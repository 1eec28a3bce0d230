"""Bounds on reliability and on the burn-in, against a general-purpose constrained optimiser."""

from functools import partial

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from retrohazard import InputError, LifeData, load_dataset, modern
from retrohazard._core.errors import collected
from support import expect_few_failures, tied_for_brevity

pytestmark = expect_few_failures
PACKAGES = load_dataset("myhre1982")
WEARING = LifeData([3, 6, 8, 9, 12, 13, 15], [10, 16, 16])
# Each model's failure rate and its integral, written afresh, with parameters that are positive.
MODELS = {
    "linear": (
        modern.fit_linear_hazard,
        WEARING,
        lambda t, a, b: a + 2 * b * t,
        lambda t, a, b: a * t + b * t * t,
    ),
    "lomax": (
        modern.fit_lomax,
        PACKAGES,
        lambda t, k, s: k / (s + t),
        lambda t, k, s: k * np.log1p(t / s),
    ),
    "power decay": (
        modern.fit_power_decay,
        PACKAGES,
        lambda t, r, a, p: r * (1 + a * t) ** -p,
        lambda t, r, a, p: r * np.expm1((1 - p) * np.log1p(a * t)) / (a * (1 - p)),
    ),
}


@np.errstate(all="ignore")
def least_survival(name, start, length, confidence):
    fit, data, rate, integral = MODELS[name]
    floor = fit(data).log_likelihood - stats.norm.ppf(confidence) ** 2 / 2
    everyone = np.append(data.failures, data.right_censored)

    def margin(u):
        logs = np.log(rate(data.failures, *np.exp(u))).sum()
        return logs - integral(everyone, *np.exp(u)).sum() - floor

    def cost(u):
        return -np.log(np.diff(integral(np.array([start, start + length]), *np.exp(u)))[0])

    size = rate.__code__.co_argcount - 1
    runs = (
        optimize.minimize(
            cost,
            u,
            constraints={"type": "ineq", "fun": margin},
            bounds=[(-25, 14)] * size,
            tol=1e-12,
        )
        for u in np.random.default_rng(0).uniform(-6, 1, (12, size))
    )
    return np.exp(-np.exp(-np.nanmin([run.fun for run in runs if margin(run.x) > -1e-7])))


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize(("start", "length", "confidence"), [(0, 5, 0.95), (30, 2, 0.8)])
def test_the_lower_bound_on_survival(name, start, length, confidence):
    fit, data, *_ = MODELS[name]
    ours = modern.mission_survival(
        fit(data), burn_in=start, mission=length, units=3, confidence=confidence
    )
    expected = least_survival(name, start, length, confidence) ** 3
    assert np.log(ours) == pytest.approx(np.log(expected), rel=1e-4)  # the rival's own accuracy


@pytest.mark.parametrize("name", ["lomax", "power decay"])
def test_the_upper_bound_on_the_burn_in(name):
    fit = MODELS[name][0](PACKAGES)
    plan = modern.shortest_burn_in(fit, mission=20, target=0.99, confidence=0.95)
    assert least_survival(name, plan.burn_in, 20, 0.95) == pytest.approx(0.99, abs=1e-6)
    assert (plan.probability, plan.confidence) == pytest.approx((0.99, 0.95))
    assert plan.probability_without == pytest.approx(least_survival(name, 0, 20, 0.95), rel=1e-4)


def test_no_burn_in_is_sure_if_a_constant_rate_is_plausible():
    fit = modern.fit_lomax(load_dataset("smiriga1976-screened"))
    options = {"mission": 50, "target": 0.9999}
    assert modern.shortest_burn_in(fit, **options).attainable
    assert modern.shortest_burn_in(fit, **options, confidence=0.95).burn_in is None


@pytest.mark.parametrize(("given", "free"), [({"shape": 0.05}, "scale"), ({"scale": 1}, "shape")])
def test_with_a_parameter_given(given, free):
    fit = modern.fit_lomax(PACKAGES, **given)
    interval = fit.interval(free, confidence=0.9)
    worst = modern.Lomax(**given, **{free: interval.lower if free == "scale" else interval.upper})
    assert modern.mission_survival(fit, mission=9, confidence=0.95) == pytest.approx(worst.sf(9))


@tied_for_brevity
def test_a_billion_units_leave_no_doubt():
    fit = modern.fit_lomax(LifeData.from_events([1, 8, 10, 200], [1, 1, 1, 0], [10**9] * 4))
    lower = modern.mission_survival(fit, mission=20, confidence=0.95)
    assert 1e-6 < fit.sf(20) - lower < 1e-4  # 1.645 standard errors, each about 7e-6


def test_what_has_no_bound():
    for model in (modern.Lomax(1, 1), modern.fit_monotone_hazard([1, 2], direction="decreasing")):
        with pytest.raises(InputError, match="parametric"):
            modern.mission_survival(model, mission=1, confidence=0.9)
    with pytest.raises(InputError, match=r"above 0\.5"):
        modern.mission_survival(modern.fit_lomax(PACKAGES), mission=1, confidence=0.5)


@pytest.mark.parametrize(
    ("data", "freedom"),
    [
        (LifeData([4, 9, 11], [20, 20]), 8),
        (LifeData([4, 9, 11], [11, 11]), 8),  # stopped at a failure, or perhaps at the time 11
        (LifeData([4, 9, 11], [5]), 8),
        (LifeData([4, 11, 11]), 8),  # perhaps an inspection
        (LifeData([4, 9, 11]), 6),
    ],
)
@tied_for_brevity
def test_a_constant_rate_has_chi_square_limits(data, freedom):
    fit, twice = modern.fit_exponential(data), 2 * data.total_time
    highest = stats.chi2.ppf(0.9, freedom) / twice
    lower = modern.mission_survival(fit, burn_in=7, mission=2, units=3, confidence=0.9)
    assert lower == pytest.approx(np.exp(-6 * highest))
    rate, mean = (fit.interval(name, confidence=0.8) for name in ("rate", "mean"))
    assert (rate.lower, rate.upper) == pytest.approx((stats.chi2.ppf(0.1, 6) / twice, highest))
    assert (mean.lower, mean.upper) == pytest.approx((1 / rate.upper, 1 / rate.lower))


@pytest.mark.parametrize("failures", [19, 20])
@pytest.mark.parametrize(
    ("fitter", "parameter", "by_profile"),
    [
        (modern.fit_exponential, "rate", False),
        (partial(modern.fit_lomax, scale=1), "shape", False),
        (partial(modern.fit_lomax, shape=1), "scale", True),
        (modern.fit_lomax, "scale", True),
        (modern.fit_linear_hazard, "a", True),
        (modern.fit_power_decay, "alpha", True),
    ],
)
def test_few_failures_bring_a_warning(fitter, parameter, by_profile, failures):
    fit = fitter(LifeData(np.geomspace(1, 200, failures), [300] * 11))
    with collected() as of_the_interval:
        fit.interval(parameter)
    with collected() as of_the_bound:
        modern.mission_survival(fit, mission=1, confidence=0.9)
    expected = ["with only 19 failures"] if by_profile and failures < 20 else []
    for warned in (of_the_interval, of_the_bound):
        assert [str(warning).partition(",")[0] for warning in warned] == expected


def test_a_test_stopped_at_an_early_failure_brings_a_stronger_warning():
    with pytest.warns(UserWarning, match="up to 40%"):
        modern.fit_lomax(LifeData([1, 8, 300], [300] * 11)).interval("shape")


def test_the_cheapest_burn_in():
    life = stats.lomax(0.05, scale=1)

    def cost(s):
        time = integrate.quad(life.sf, 0, s)[0]
        return (2 * time + 100 * life.cdf(s) + 5000 * (life.sf(s) - life.sf(s + 20))) / life.sf(s)

    best = optimize.minimize_scalar(cost, bounds=(1, 500))
    costs = {"time_cost": 2, "unit_cost": 100, "failure_cost": 5000}
    assert modern.cheapest_burn_in(modern.Lomax(0.05, 1), mission=20, **costs).to_dict() == (
        pytest.approx(
            {
                "burn_in": best.x,
                "cost": best.fun,
                "cost_without": cost(0),
                "lost": life.cdf(best.x),
                "probability": life.sf(best.x + 20) / life.sf(best.x),
                "mission": 20,
            },
            rel=1e-5,  # the rival's own tolerance
        )
    )
    for model in (modern.fit_exponential(PACKAGES), modern.LinearHazard(0.01, 0.1)):
        assert modern.cheapest_burn_in(model, mission=20, **costs).burn_in == 0
    free = costs | {"failure_cost": 0}
    assert modern.cheapest_burn_in(modern.Lomax(0.05, 1), mission=20, **free).cost == 0
