import re
from itertools import combinations

import numpy as np
import pytest
from scipy import integrate, stats

from retrohazard import DataWarning, InputError, LifeData, NoEstimateError, load_dataset, modern
from support import covers_exactly


def every_spacing(failures, censored=()):
    everyone = np.append(failures, censored)
    return np.diff([np.minimum(everyone, t).sum() for t in np.append(0, np.sort(failures))])


@pytest.mark.parametrize("seed", range(30))
def test_v_against_its_definition(seed):
    rng = np.random.default_rng(seed)
    failures, censored = rng.integers(0, 3 + seed, 2 + seed), rng.integers(1, 30, 1 + seed % 4)
    pairs = combinations(every_spacing(failures, censored), 2)
    v = sum((a > b) + (a == b) / 2 for a, b in pairs)
    for scale in (1, 0.1, 1e-12):  # rounding must not break a tie
        assert (
            modern.trend_test(LifeData(scale * failures, scale * censored), resolution=0).statistic
            == v
        )


@pytest.mark.parametrize(("n", "method"), [(3, "exact"), (50, "exact"), (400, "asymptotic")])
@pytest.mark.parametrize(
    ("ours", "theirs"), [("increasing", "less"), ("decreasing", "greater"), ("two-sided",) * 2]
)
def test_pvalue_against_kendalls(n, method, ours, theirs):
    t = np.random.default_rng(n).weibull(1.2, n)
    expected = stats.kendalltau(range(n), every_spacing(t), method=method, alternative=theirs)
    assert modern.trend_test(t, alternative=ours).pvalue == pytest.approx(expected.pvalue, rel=1e-9)


def test_the_air_conditioners():
    result = modern.trend_test(load_dataset("proschan-aircon"), resolution=0)
    assert (result.statistic, round(result.z, 2), result.direction) == (10003, -2.47, "decreasing")


def test_size_under_random_censoring():
    lives, stops = np.random.default_rng(0).exponential([[[1]], [[3]]], (2, 600, 80))
    tests = (
        LifeData.from_events(np.minimum(t, c), t <= c) for t, c in zip(lives, stops, strict=True)
    )
    assert covers_exactly([modern.trend_test(data).pvalue > 0.2 for data in tests], 0.8)


def test_variation_test_with_two_failures():
    # The smaller time's share of the total is uniform, and so is the statistic.
    result = modern.variation_test([3, 5], alternative="increasing")
    assert result.statistic == pytest.approx(0.25)
    assert result.pvalue == pytest.approx(0.25, abs=0.015)  # 3.5 Monte Carlo standard errors


def test_variation_test_past_simulation():
    samples = np.random.default_rng(1).exponential(size=(20000, 1001))
    null = stats.variation(samples, axis=1)
    for share in (0.05, 0.5, 0.95):
        sample = samples[np.argsort(null)[int(share * null.size)]]
        result = modern.variation_test(sample, alternative="increasing")
        assert result.pvalue == pytest.approx(
            share, abs=3.5 * np.sqrt(share * (1 - share) / null.size)
        )


def test_f_test_on_the_screened_packages():
    # The paper supposes a fourth failure at 59, so the spacings are 14, 91, 24 and 539.
    result = modern.f_test(LifeData([1, 8, 10, 59], [59] * 10), split=3, alternative="decreasing")
    assert result.pvalue == pytest.approx(stats.f.cdf(129 / 3 / 539, 6, 2))
    assert result.pvalue < 0.01


@pytest.mark.parametrize(
    ("family", "model"), [("weibull", stats.weibull_min), ("gamma", stats.gamma)]
)
def test_efficiency_against_equation_3_2(family, model):
    u = (1 - np.cos(np.linspace(0, np.pi, 1501)[1:-1])) / 2

    def mean(theta):
        rho = (1 - u) / model.pdf(model.ppf(u, theta), theta)
        share = np.triu(rho[:, None] / (rho[:, None] + rho) - 0.5)
        return integrate.trapezoid(integrate.trapezoid(share, u), u)

    def score_squared(t):
        return ((model.logpdf(t, 1 + 1e-5) - model.logpdf(t, 1 - 1e-5)) / 2e-5) ** 2 * np.exp(-t)

    efficacy = 36 * ((mean(1.001) - mean(0.999)) / 0.002) ** 2
    expected = efficacy / integrate.quad(score_squared, 0, 50)[0]
    assert modern.trend_test_efficiency(family) == pytest.approx(
        expected, rel=1e-3
    )  # the quadrature


def test_refusals():
    with pytest.raises(NoEstimateError, match="at least 2"):
        modern.trend_test(LifeData([1], [2, 3]))
    with pytest.raises(InputError, match="trend_test"):
        modern.variation_test(LifeData([1, 2], [3]))
    with pytest.raises(NoEstimateError, match="tied"):
        modern.f_test([4, 4, 4])


TESTS = [modern.trend_test, modern.total_time_test, modern.variation_test, modern.f_test]


@pytest.mark.parametrize("test", TESTS)
def test_rounded_times(test):
    t = np.rint(20 * np.random.default_rng(3).weibull(0.6, 300))
    result = test(t)
    assert (result.resolution, result.direction, result.pvalue < 1e-3) == (1, "decreasing", True)
    assert result.method != "exact"
    assert test(t[::-1]) == test(t, resolution=1) == result
    in_hours = test(t / 60)
    assert (in_hours.resolution, in_hours.pvalue) == pytest.approx((1 / 60, result.pvalue))
    assert test(t, resolution=5).resolution == 5
    assert test(t, alternative="increasing").pvalue > 0.999


@pytest.mark.parametrize("test", TESTS)
@pytest.mark.parametrize("name", ["aircon", "few", "coarse", "infant"])
def test_the_seed_hardly_moves_p(test, name):
    lives = np.random.default_rng(7).weibull(0.7, 60)
    data = {
        "aircon": load_dataset("proschan-aircon"),
        "few": [1, 1, 2, 2, 3, 9, 30, 75],
        "coarse": np.ceil(2 * lives),
        "infant": [1] * 12 + [4, 9, 30, 77, 210, 640],
    }[name]
    p = [test(data, rng=seed).pvalue for seed in range(8)]
    assert max(p) - min(p) <= (min(p) / 4 if test is modern.trend_test else 0)


@pytest.mark.parametrize("test", TESTS)
def test_the_average_against_plain_spreading(test):
    """Spread the times within their steps, and rescale the mean of the normal scores."""
    rng = np.random.default_rng(2)
    t = np.ceil(3 * rng.weibull(0.92, 1100))
    rate = np.log1p(t.size / (t - 1).sum())
    spreads = t - 1 + stats.truncexpon(rate, scale=1 / rate).rvs((400, t.size), random_state=rng)

    def score(times):
        return stats.norm.ppf(test(times, alternative="decreasing").pvalue)

    z = np.array([score(row) for row in spreads])
    # 3.5 standard errors, of the mean and of the variance that rescales it
    error = 3.5 * np.hypot(z.std(), z.mean() * z.var() / (1 - z.var()) / 2**0.5) / 400**0.5
    assert score(t) == pytest.approx(z.mean() / np.sqrt(1 - z.var()), abs=error)


def test_statistic_z_and_p_belong_together():
    aircon, n = load_dataset("proschan-aircon"), 213
    v, w, cv, f = (test(aircon) for test in TESTS)
    assert {result.failures_used for result in (v, w, cv, f)} == {n}
    sd = np.sqrt(n * (n - 1) * (2 * n + 5) / 72)
    assert v.z == pytest.approx((v.statistic - n * (n - 1) / 4) / sd)
    assert w.z == pytest.approx((w.statistic - (n - 1) / 2) / np.sqrt((n - 1) / 12))
    assert [v.pvalue, w.pvalue] == pytest.approx(2 * stats.norm.cdf([v.z, w.z]))
    assert f.pvalue == pytest.approx(2 * stats.f.cdf(f.statistic, 212, 214))
    null = stats.variation(np.random.default_rng(0).exponential(size=(20000, n)), axis=1)
    # 3.5 standard errors of a tail near 0.018
    assert cv.pvalue / 2 == pytest.approx(np.mean(null > cv.statistic), abs=0.0033)


@pytest.mark.parametrize("test", TESTS[1:])
def test_size_when_the_step_is_the_mean_life(test):
    lives = np.ceil(np.random.default_rng(4).exponential(size=(600, 150)))
    assert covers_exactly([test(t).pvalue > 0.2 for t in lives], 0.8)


def stopped(failures, survivors=50, at=1000):
    return LifeData(failures, [at] * survivors)


@pytest.mark.parametrize(
    ("data", "step"),
    [
        (stopped([0, 0, 246, 615]), 1),
        (stopped([246, 246, 615]), 1),
        (stopped([0, 0, 24.6, 61.5]), 0.1),
        (stopped([1] * 12 + [4, 9, 30, 77, 210, 640]), 1),
        (stopped([24] * 12 + [96, 216, 720]), 24),
        ([5, 5, 10, 15, 15, 25, 40, 70], 5),
        ([0, 0, 5, 15, 20, 35, 40, 60, 85, 110, 125, 190], 5),
        ([float(f"{t:.1e}") for t in np.random.default_rng(0).exponential(15, 300)], 1),
        (load_dataset("meeker-ic"), 1),
    ],
)
def test_the_step_is_the_last_digit_unless_ties_show_another(data, step):
    assert modern.total_time_test(data).resolution == pytest.approx(step)


def test_a_step_that_is_in_doubt_is_named():
    with pytest.warns(DataWarning, match="rounded to 1, but all are multiples of 20"):
        assert modern.total_time_test([0, 0, 20, 40, 60]).resolution == 1


def test_early_failures_show_a_falling_rate():
    dead = modern.total_time_test(stopped([0, 0, 246, 615]))
    # Four uniform shares add up to less than x < 1 with the chance x^4 / 24. Each share is known
    # to a step, or 0.001, so x^4 is known to 2%.
    x = (246 * 52 + (246 + 615 * 51)) / 50861
    assert dead.pvalue == pytest.approx(2 * x**4 / 24, rel=0.02)
    infant = modern.total_time_test(stopped([1] * 12 + [4, 9, 30, 77, 210, 640], 500))
    assert (infant.direction, infant.pvalue < 1e-6) == ("decreasing", True)


def test_one_failure_at_time_zero_is_no_proof_for_the_f_test():
    data = stopped([0, 31, 54], 11, at=100)
    # It is left out, and the other two spacings are about 30.5 * 13 and 23 * 12.
    result = modern.f_test(data)
    assert (result.failures_used, result.statistic) == (2, pytest.approx(1.44, abs=0.01))
    assert modern.f_test(data, resolution=0).statistic == 0


def test_only_untied_times_are_called_exact():
    for test in (modern.trend_test, modern.f_test):
        assert test([1, 4, 9, 20]).method == "exact"
        assert test([1, 4, 9, 20], resolution=1).method == "approximate"
        assert test([1, 4, 4, 20], resolution=0).method == "approximate"


@pytest.mark.parametrize("test", [modern.trend_test, modern.total_time_test, modern.f_test])
@pytest.mark.parametrize(
    ("data", "resolution", "message", "offers"),
    [
        ([168] * 200 + [336] * 20, None, "too coarse", [0]),
        (np.repeat([24, 48, 168, 500, 1000], [9, 2, 9, 9, 9]), None, "do not show one", [0]),
        (stopped([168, 336, 504, 1008, 1008], at=1008), None, "do not show one", [168, 0]),
        (stopped([500, 1000, 1000]), 1, "steps of a known width", [0]),
        (np.repeat([5, 10, 15, 17, 20, 30], [9, 7, 5, 1, 4, 3]), None, "do not show one", [5, 0]),
        (np.repeat([5, 10, 15, 20, 30], [9, 7, 5, 4, 3]), 1, "too few of the steps", [5, 0]),
        ([3, 8, 8, 21, 40], 100, "too coarse", [1, 0]),
    ],
)
def test_each_remedy_works(test, data, resolution, message, offers):
    with pytest.raises(NoEstimateError, match=message) as refusal:
        test(data, resolution=resolution)
    offered = list(map(float, re.findall(r"resolution=([\d.]+)", str(refusal.value))))
    assert offered == offers
    assert [test(data, resolution=step).resolution or 0 for step in offered] == offers


def test_total_time_against_its_definition():
    data = load_dataset("myhre1982")
    total = (14 + 105 + 129) / 1529  # the time on test by each of the three failures
    result = modern.total_time_test(data, alternative="decreasing")
    assert (result.statistic, result.pvalue) == pytest.approx((total, total**3 / 6))
    assert result.z == pytest.approx((total - 1.5) / 0.5)
    assert modern.total_time_test(data, alternative="increasing").pvalue == pytest.approx(
        1 - total**3 / 6
    )
    # The failure that ends a test is left out, and one uniform share remains: 2 of 5.
    assert modern.total_time_test([1, 4]).pvalue == pytest.approx(0.8)
    t = np.random.default_rng(0).weibull(1.2, 80)
    shares = np.cumsum(every_spacing(t))[:-1] / t.sum()
    expected = 2 * stats.norm.sf(abs(shares.sum() - 39.5) / np.sqrt(79 / 12))
    assert modern.total_time_test(t).pvalue == pytest.approx(expected)


def test_a_heap_at_either_end_is_a_trend():
    middle = [130, 410, 620, 880]
    dead_on_arrival = LifeData([0] * 10 + middle, [1000] * 86)
    worn_out = LifeData(middle + [1000] * 10, [1000] * 86)
    for data, direction in ((dead_on_arrival, "decreasing"), (worn_out, "increasing")):
        result = modern.total_time_test(data, resolution=100)
        assert (result.direction, result.pvalue < 0.001) == (direction, True)
    assert modern.trend_test(dead_on_arrival).direction == "decreasing"
    assert modern.trend_test([0, 5, 20, 100]).resolution is None  # nothing is tied


def test_uneven_inspections_are_not_taken_for_rounding():
    data = LifeData.from_events(
        [24, 48, 168, 500, 1000, 1000], [1] * 5 + [0], [1, 1, 3, 9, 13, 204]
    )
    for resolution in (None, 1, 24):
        with pytest.raises(NoEstimateError, match="inspections"):
            modern.trend_test(data, resolution=resolution)


@pytest.mark.parametrize("n", [300, 301])  # the pairs are counted in one way up to 300
def test_v_of_many_tied_spacings(n):
    spacings = np.random.default_rng(n).integers(1, 9, n)
    times = np.cumsum(spacings / np.arange(n, 0, -1))
    v = sum((a > b) + (a == b) / 2 for a, b in combinations(spacings, 2))
    assert modern.trend_test(times, resolution=0).statistic == v


@pytest.mark.parametrize("n", [2, 3, 20, 51])
@pytest.mark.parametrize("shape", [0.2, 1, 30])
def test_both_tails_of_the_total_time_test_against_scipy(n, shape):
    t = np.random.default_rng(n).weibull(shape, n)
    for alternative, tail in (("increasing", "sf"), ("decreasing", "cdf")):
        result = modern.total_time_test(t, alternative=alternative)
        expected = getattr(stats.irwinhall(n - 1), tail)(result.statistic)
        # Each side rounds a few times for each of 50 terms, and neither cancels.
        assert result.pvalue == pytest.approx(expected, rel=1e-12, abs=0)
