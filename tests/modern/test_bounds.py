import math

import mpmath as mp
import numpy as np
import pytest
from scipy import integrate, stats

from references import bartholomew_root
from retrohazard import DataWarning, InputError, LifeData, NoEstimateError, modern
from retrohazard.modern._mean_life.time_censored import _binomial
from support import FAILURES, covers, covers_exactly, tied_for_brevity


def stopped(n, r, share):
    """r of n units fail, at `share` of a test of length 1."""
    return LifeData.from_events([share, 1], [True, False], [r, n - r])


def bound(data, **options):
    return modern.time_censored_bound(data, duration=1, **options)


@pytest.mark.parametrize(
    ("n", "r"), [(1, 1), (2, 1), (5, 3), (19, 19), (21, 20), (30, 4), (45, 30)]
)
@pytest.mark.parametrize(("share", "confidence"), [(1e-6, 0.95), (0.45, 1 - 1e-9), (0.9, 1e-6)])
@tied_for_brevity
def test_against_bartholomews_sum(n, r, share, confidence):
    result = bound(stopped(n, r, share), confidence=confidence)
    with mp.workdps(40):
        exact = bartholomew_root(n, result.theta_hat, 1, 1 - mp.mpf(confidence), result.rate_upper)
    assert result.rate_upper == pytest.approx(exact, rel=1e-9, abs=0)


@pytest.mark.parametrize("r", [1, 3, 19, 20, 70])
@tied_for_brevity
def test_few_failures_among_a_billion(r):
    # The estimate is above its observed value with fewer than r failures, or with r whose sum
    # is larger. The times are uniform to within the tiny rate, so that sum is Irwin-Hall.
    n, mu = 10**9, bound(stopped(10**9, r, 0.45)).rate_upper
    with mp.workdps(80):
        p, y = -mp.expm1(-mp.mpf(mu)), mp.mpf(0.45) * r
        terms = (
            (-1) ** j
            * mp.binomial(r, j)
            * mp.exp(-j * mp.mpf(mu))
            * mp.gammainc(r, 0, mu * (y - j), regularized=True)
            for j in range(int(y) + 1)
        )
        weights = [mp.binomial(n, k) * p**k * (1 - p) ** (n - k) for k in range(r + 1)]
        above = sum(weights) - weights[-1] * sum(terms) / p**r
    assert float(above) == pytest.approx(0.05, rel=1e-9)


@pytest.mark.parametrize(
    ("n", "r"), [(300, 150), (10**4, 2000), (10**6, 10**5), (10**9, 10**8), (10**9, 10**9)]
)
@tied_for_brevity
def test_many_failures_against_gil_pelaez(n, r):
    # "The estimate is below x" says that a sum of n independent terms is negative.
    result = bound(stopped(n, r, 0.4))
    with mp.workdps(40):
        mu, x = mp.mpf(result.rate_upper), (mp.mpf(0.4) * r + n - r) / r
        width = mp.sqrt(r) * (1 + x * (r < n)) / 3

        def integrand(u):
            t = 1j * u / width
            phi = mp.exp(-t * x) * mu * -mp.expm1(t - mu) / (mu - t) + mp.exp(t - mu)
            return float((phi**n).imag / u)

        above = 0.5 + integrate.quad(integrand, 0, 16, epsabs=1e-12, limit=200)[0] / math.pi
    # The tail changes by about 0.1 sqrt(r) times the relative change in the rate.
    assert above == pytest.approx(0.05, abs=1e-10 * math.sqrt(r))


def test_the_papers_conditional_version():
    data = LifeData([20], [50, 50])
    result = modern.time_censored_bound(data, conditional=True, two_sided=True)
    assert result.rate_upper == pytest.approx(
        bartholomew_root(3, 120, 50, 0.025, 0.03, True), rel=1e-9
    )
    assert (result.rate_lower, result.mean_upper) == (0, math.inf)
    for late in (LifeData([48], [50, 50]), LifeData([], [50])):
        with pytest.raises(NoEstimateError, match="conditional=False"):
            modern.time_censored_bound(late, conditional=True)


def test_no_failures():
    result = modern.time_censored_bound(LifeData([], [100] * 3))
    assert result.mean_lower == pytest.approx(300 / math.log(20), rel=1e-14)
    assert result.theta_hat is None


def test_failure_censored_against_scipy():
    result = modern.failure_censored_bound(LifeData(FAILURES, [38] * 4), two_sided=True)
    assert [result.rate_lower, result.rate_upper] == pytest.approx(
        stats.chi2.ppf([0.025, 0.975], 12) / 518
    )


def simulated(lives, stop):
    return LifeData(lives[lives <= stop], np.minimum(lives[lives > stop], stop))


@pytest.mark.filterwarnings("ignore:the conditional bound")
@pytest.mark.slow
def test_coverage_with_a_constant_rate():
    tests = np.random.default_rng(1).exponential(1, (1000, 8))
    timed = [bound(simulated(t, 1), confidence=0.8, two_sided=True) for t in tests[:600]]
    given = [
        bound(simulated(t, 1), confidence=0.8, conditional=True)
        for t in tests[600:]
        if (t < 0.8).any()
    ]
    counted = [
        modern.failure_censored_bound(simulated(t, np.sort(t)[3]), confidence=0.8) for t in tests
    ]
    assert covers_exactly([b.rate_lower <= 1 <= b.rate_upper for b in timed], 0.8)
    assert covers_exactly([b.rate_upper >= 1 for b in given], 0.8)
    assert covers_exactly([b.rate_upper >= 1 for b in counted], 0.8)


def test_the_bound_is_conservative_for_a_decreasing_rate():
    tests = np.random.default_rng(2).weibull(0.8, (300, 10))
    assert covers([bound(simulated(t, 1)).rate_upper >= 0.8 for t in tests], 0.95)


@pytest.mark.parametrize(
    ("function", "data", "options", "message"),
    [
        ("time", LifeData(FAILURES, [38] * 4), {}, "failure_censored_bound"),
        ("time", FAILURES, {}, "duration is needed"),
        ("time", LifeData([4], [9, 50]), {}, "modern.censored_bound"),
        ("time", LifeData([4], [50]), {"duration": 60}, "censored at 50"),
        ("time", FAILURES, {"duration": 30}, "failed at 38"),
        ("time", stopped(10**9 + 1, 5, 0.5), {}, "limit"),
        ("time", LifeData([4], [50]), {"confidence": 1 - 1e-12}, "tail"),
        ("failure", LifeData(FAILURES, [50] * 4), {}, "time_censored_bound"),
        ("failure", LifeData([], [50]), {}, "time_censored_bound"),
        ("failure", LifeData([4, 9], [2]), {}, "modern.censored_bound"),
    ],
)
def test_other_plans_are_refused(function, data, options, message):
    with pytest.raises(InputError, match=message):
        getattr(modern, f"{function}_censored_bound")(data, **options)


@pytest.mark.parametrize("r", [10**5, 10**5 + 1, 10**9])
@tied_for_brevity
def test_the_two_plans_agree_when_every_unit_fails_early(r):
    data, options = stopped(r, r, 0.001), {"confidence": 1 - 1e-8, "two_sided": True}
    untied = LifeData.from_events([0.0009, 0.001, 0.0011], [True] * 3, [1, r - 2, 1])
    counted, timed = modern.failure_censored_bound(untied, **options), bound(data, **options)
    assert [counted.rate_lower, counted.rate_upper] == pytest.approx(
        [timed.rate_lower, timed.rate_upper], rel=1e-9
    )


@pytest.mark.parametrize("failures", [[], [1, 8, 10]])
def test_the_bound_for_any_censoring(failures):
    data, r = LifeData(failures, [100, 120, 150]), len(failures)
    total = 370 + sum(failures)
    assert modern.censored_bound(data).mean_lower == pytest.approx(
        2 * total / stats.chi2.ppf(0.95, 2 * r + 2)
    )
    upper = stats.chi2.ppf(0.9, 2 * r + 2) / (2 * total)
    lower = stats.chi2.ppf(0.1, 2 * r) / (2 * total) if r else 0
    assert modern.censored_bound(data, confidence=0.8, two_sided=True).to_dict() == pytest.approx(
        {
            "mean_lower": 1 / upper,
            "rate_upper": upper,
            "mean_upper": 1 / lower if r else None,
            "rate_lower": lower,
            "theta_hat": total / r if r else None,
            "confidence": 0.8,
            "plan": "right-censored",
            "conditional": False,
        }
    )


@pytest.mark.parametrize(
    ("function", "failures", "options", "sign"),
    [
        ("failure", [500, 1000, 1000], {}, "2 failures tie at the end"),
        ("time", [500, 1000, 1000], {"duration": 1000}, "2 failures tie at the end"),
        ("time", [500, 1000], {"duration": 1000}, "falls on the stated duration"),
        ("time", [1000], {"duration": 1000, "conditional": True}, "falls on the stated duration"),
    ],
)
def test_inspections_get_the_cautious_bound(function, failures, options, sign):
    data = LifeData(failures, [1000] * 74)
    with pytest.warns(DataWarning, match=sign):
        result = getattr(modern, f"{function}_censored_bound")(data, two_sided=True, **options)
    assert result == modern.censored_bound(data, two_sided=True)


@tied_for_brevity
def test_earlier_ties_leave_the_plan_as_it_is():
    counted = modern.failure_censored_bound(LifeData([4, 4, 38], [38] * 4))
    assert counted.rate_upper == pytest.approx(stats.chi2.ppf(0.95, 6) / (2 * 198))
    assert modern.time_censored_bound([4, 38, 38], duration=50).plan == "time-censored"


def test_the_likelihood_ratio_does_not_take_inspections_for_a_stop_at_a_failure():
    for failures, method in (([500, 900, 1000], "simulated"), ([500, 1000, 1000], "chi-square")):
        data = LifeData(failures, [1000] * 74)
        fits = modern.fit_exponential(data), modern.fit_linear_hazard(data)
        assert modern.likelihood_ratio_test(*fits).method == method


def test_a_conditional_bound_that_claims_too_much():
    with pytest.warns(UserWarning, match="303.* no failures would show only 66.76"):  # 200 / log 20
        modern.time_censored_bound(LifeData([93], [100]), conditional=True)


@pytest.mark.parametrize("n", [1, 10, 31, 60, 4000, 10**9])
@pytest.mark.parametrize("mu", [1e-12, 0.01, 0.7, 20])
def test_the_binomial_weights(n, mu):
    p, q = -math.expm1(-mu), math.exp(-mu)
    reach = 8 * math.sqrt(n * p * q) + 3
    counts = np.unique(np.clip(np.round(n * p + reach * np.linspace(-1, 1, 9)), 1, n))
    with mp.workdps(40):
        alive = mp.exp(-mp.mpf(mu))
        exact = [mp.binomial(n, k) * (1 - alive) ** k * alive ** (n - k) for k in map(int, counts)]
    # The rounding of p alone moves a weight by a last bit for each count from the mean.
    np.testing.assert_allclose(
        _binomial(counts, n, p, q), np.array(exact, float), rtol=2e-13 + 1e-15 * reach
    )
