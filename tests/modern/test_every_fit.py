"""What must hold of every fit."""

import dataclasses
import json
from functools import partial

import numpy as np
import pytest
from scipy import integrate, stats

from retrohazard import InputError, LifeData, NoEstimateError, load_dataset, modern
from retrohazard._core.style import detached

FITS = {
    "exponential": modern.fit_exponential,
    "linear": modern.fit_linear_hazard,
    "moments": partial(modern.fit_linear_hazard, method="moments"),
    "normal": partial(modern.fit_linear_hazard, method="truncated_normal"),
    "lomax": modern.fit_lomax,
    "power": modern.fit_power_decay,
    "increasing": partial(modern.fit_monotone_hazard, direction="increasing"),
    "decreasing": partial(modern.fit_monotone_hazard, direction="decreasing"),
}
AT = np.array([0.5, 3, 8.5])


@pytest.fixture(params=FITS)
def example(request):
    """A fit, and times and statuses on which it has an interior answer."""
    if request.param in ("linear", "moments", "normal"):
        return FITS[request.param], np.array([1.0, 2, 4, 9, 11, 12]), np.ones(6)
    return FITS[request.param], np.array([0.1, 0.4, 2, 9, 70, 200]), np.array([1, 1, 1, 1, 1, 0])


@pytest.mark.parametrize("scale", [1e-12, 1e12, 1e-90, 1e90])
def test_the_unit_of_time_does_not_matter(example, scale):
    fit, times, failed = example
    plain, scaled = (fit(LifeData.from_events(times * s, failed)) for s in (1, scale))
    np.testing.assert_allclose(scaled.hazard(AT * scale) * scale, plain.hazard(AT), rtol=1e-9)
    np.testing.assert_allclose(scaled.sf(AT * scale), plain.sf(AT), rtol=1e-9)


def test_counts_are_weights(example):
    fit, times, failed = example
    counts = np.array([3, 1, 2, 1, 1, 2])
    expanded = fit(LifeData.from_events(times.repeat(counts), failed.repeat(counts)))
    for factor in (1, 10**9):
        weighted = fit(LifeData.from_events(times, failed, counts * factor))
        np.testing.assert_allclose(weighted.sf(AT), expanded.sf(AT), rtol=1e-9)
        assert weighted.log_likelihood == pytest.approx(factor * expanded.log_likelihood)


def test_no_failures_give_no_estimate(example):
    with pytest.raises(NoEstimateError, match=r"modern\.censored_bound"):
        example[0](LifeData([], [100] * 3))
    with pytest.raises(NoEstimateError, match="unbounded"):
        example[0]([0, 0])


def test_the_result_object(example):
    fit, times, failed = example
    result = fit(LifeData.from_events(times, failed))
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["log_likelihood"] < 0
    assert "log_likelihood" in str(result)
    assert isinstance(result.sf(1), float)
    assert result.plot(detached()).get_xlabel() == "time"
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.log_likelihood = 0
    with pytest.raises(InputError, match="t must be"):
        result.hazard(-1)


def test_counts_of_a_billion_in_the_tests():
    data = LifeData.from_events([1, 2, 9], [1, 1, 1], [10**9] * 3)
    # Three positive spacings (3, 2 and 7 billion), each followed by 10^9 - 1 zeros.
    zeros = 3 * (10**9 - 1)
    assert modern.trend_test(data, resolution=0).statistic == pytest.approx(
        1 + 2 * zeros + zeros * (zeros - 1) / 4
    )
    assert modern.f_test(data, resolution=0).statistic == pytest.approx(5 / 7)
    assert modern.variation_test(data, resolution=0).direction == "increasing"
    with pytest.raises(NoEstimateError, match=r"tied|spread"):
        modern.trend_test(data)


@pytest.mark.parametrize(
    ("fit", "times"),
    [
        (modern.fit_exponential, [1, 5]),
        (modern.fit_linear_hazard, [1, 4, 9, 11]),
        (modern.fit_lomax, [1, 2, 3]),  # the exponential limit
        (partial(modern.fit_lomax, shape=3), [1, 2, 30]),
        (modern.fit_power_decay, [1, 2, 3]),
        (modern.fit_power_decay, np.random.default_rng(0).weibull(0.6, 60)),
        (modern.fit_power_decay, np.random.default_rng(1).weibull(0.9, 400)),
    ],
)
def test_mean_quantiles_and_draws(fit, times):
    life, q = fit(times), np.array([0, 1e-12, 0.3, 0.99, 1])
    assert life.mean() == pytest.approx(integrate.quad(life.sf, 0, np.inf)[0], rel=1e-6)
    assert life.cdf(life.ppf(q[:-1])) == pytest.approx(q[:-1], rel=1e-9, abs=0)
    assert (life.ppf(1), life.isf(0.7)) == (np.inf, pytest.approx(life.ppf(0.3)))
    assert stats.kstest(life.rvs(2000, rng=0), life.cdf).pvalue > 0.001


def test_lives_without_end():
    data = load_dataset("myhre1982")
    lomax, decay = modern.fit_lomax(data), modern.fit_power_decay(data)
    assert lomax.mean() == decay.mean() == np.inf
    immortal = np.exp(-decay.initial_hazard / decay.decay)
    assert decay.isf(immortal * 1.01) < decay.isf(immortal * 0.99) == np.inf
    assert modern.fit_exponential(data).mean == 1529 / 3  # it is still a number, too


@pytest.mark.parametrize("rate", [0.5, 5, 500])  # either side of the change of method
def test_the_mean_of_a_slow_power_decay(rate):
    fit = modern.fit_power_decay([1, 2, 3])
    life = dataclasses.replace(fit, initial_hazard=rate, alpha=1.0, decay=0.4)
    expected = integrate.quad(lambda t: np.exp(-rate * ((1 + t) ** 0.6 - 1) / 0.6), 0, np.inf)[0]
    assert life.mean() == pytest.approx(expected, rel=1e-6)
