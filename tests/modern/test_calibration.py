"""A quick part of the simulation behind the error rates of docs/methods.md."""

import numpy as np
import pytest
from scipy import optimize, stats

import calibration
from calibration import CONSTANT, FALLING, RISING, ROUNDINGS, curve, errors_when_rounded
from retrohazard import NoEstimateError, modern
from support import covers, covers_exactly


def profile_bound(shape, data):
    """The one-sided 95% profile-likelihood bound on a constant rate, written afresh."""
    r, drop = data.n_failures, 1.6448536**2 / 2
    if not r:
        raise NoEstimateError
    x = optimize.brentq(lambda x: r * (x - 1 - np.log(x)) - drop, 1, 9)
    return [(0, x * r / data.total_time)]


def test_the_simulation_finds_the_peaks_of_a_bold_bound():
    # With one failure the bound is 3.6466 expected failures. Just past it, one failure is a miss.
    peak = stats.poisson.pmf(1, 3.6466) / stats.poisson.sf(0, 3.6466)
    assert calibration.by_the_count(profile_bound)[1].max() == pytest.approx(peak, rel=1e-4)
    rng = np.random.default_rng(0)
    expected, rates = calibration.under_set_stops(profile_bound, CONSTANT, "time", 2000, rng)
    assert rates[expected < 5].max() == pytest.approx(peak, abs=0.035)  # 3 standard errors


@pytest.mark.parametrize("name", ["Exponential, bound", "Exponential, interval"])
def test_chi_square_limits_never_miss_more_than_they_say(name):
    rates = curve(name, CONSTANT, "count")[1]
    assert 0.049 < rates.max() < 0.05001  # the count is nearly, not quite, all that matters


@pytest.mark.parametrize("plan", ["time", "staggered", "rounded"])
@pytest.mark.parametrize("name", [name for name in calibration.METHODS if name.startswith("Trend")])
def test_a_trend_test_is_not_wrong_much_more_often_than_it_says(name, plan):
    assert curve(name, CONSTANT, plan, 300)[1].mean() < 0.094  # 3.5 standard errors above 5%


@pytest.mark.parametrize("name", ["Likelihood ratio, linear", "Likelihood ratio, Lomax"])
def test_the_likelihood_ratio_is_exact_at_three_failures(name):
    rng, claims = np.random.default_rng(1966), calibration.METHODS[name].claims
    samples = (calibration.stopped_at_a_failure(CONSTANT, 1, 3, 14, rng) for _ in range(2000))
    assert covers_exactly([claims(CONSTANT, data) == [(0, np.inf)] for data in samples], 0.95)


@pytest.mark.parametrize(("name", "shape"), [("Linear, bound", RISING), ("Lomax, bound", FALLING)])
def test_profile_bounds_with_fifty_failures(name, shape):
    rng, claims = np.random.default_rng(1966), calibration.METHODS[name].claims
    samples = (calibration.stopped_at_a_failure(shape, 1, 50, 100, rng) for _ in range(100))
    for highest in np.array([claims(shape, data) for data in samples])[..., 1].T:
        assert covers(highest >= 1, 0.95)


@pytest.mark.parametrize("rounding", ROUNDINGS)
def test_rounding_invents_no_trend(rounding):
    wrong = errors_when_rounded(modern.trend_test, rounding, 200, 400)
    assert wrong.size > 380
    assert covers_exactly(~wrong, 0.95)


@pytest.mark.parametrize("richer", [modern.fit_linear_hazard, modern.fit_lomax])
def test_a_simulated_pvalue_against_plain_refitting(richer):
    def test(data):
        return modern.likelihood_ratio_test(modern.fit_exponential(data), richer(data))

    rng = np.random.default_rng(0)
    samples = (calibration.stopped_at_a_failure(CONSTANT, 1, 4, 9, rng) for _ in range(1000))
    results = sorted(map(test, samples), key=lambda r: r.ratio)
    for share in (0.02, 0.15):
        observed = results[-int(1000 * share)].pvalue
        assert observed == pytest.approx(share, abs=3.5 * (share / 1000) ** 0.5)
