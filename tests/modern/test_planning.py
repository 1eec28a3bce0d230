import mpmath as mp
import numpy as np
import pytest
from scipy import stats

from retrohazard import InputError, LifeData, NoEstimateError, modern
from support import covers_exactly


def equation_6(x, mean, n, duration):
    """P(estimate >= x, given a failure), from Bartholomew's alternating sum at 60 digits."""
    with mp.workdps(60):
        q, total = mp.exp(-mp.mpf(duration) / mean), 0
        for k in range(1, n + 1):
            for j in range(k + 1):
                u = max(k * mp.mpf(x) - duration * (n - k + j), 0) / mean
                tail = mp.gammainc(k, u, regularized=True)
                total += mp.binomial(n, k) * mp.binomial(k, j) * (-1) ** j * q ** (n - k + j) * tail
        return float(total / (1 - q**n))


@pytest.mark.parametrize(("n", "mean"), [(1, 80), (3, 400), (10, 30), (30, 30), (40, 5)])
def test_the_distribution_of_the_estimate(n, mean):
    x = mean * np.array([0, 0.3, 0.9, 1.4, 1000])
    ours = modern.estimated_mean_cdf(x, mean=mean, units=n, duration=50)
    assert ours == pytest.approx([1 - equation_6(v, mean, n, 50) for v in x], abs=1e-11)
    overall = modern.estimated_mean_cdf(x, mean=mean, units=n, duration=50, conditional=False)
    assert overall == pytest.approx(ours * (1 - np.exp(-n * 50 / mean)))


def test_a_plan_passes_as_often_as_it_says():
    plan = modern.plan_demonstration(mean=100, units=12, duration=60, true_mean=250)

    def passes(t):
        data = LifeData.from_events(np.minimum(t, 60), t <= 60)
        shown = modern.time_censored_bound(data, duration=60).mean_lower >= 100
        assert shown == (data.total_time >= plan.least_estimate * data.n_failures)
        return shown

    lives = np.random.default_rng(0).exponential(250, (500, 12))
    assert covers_exactly(list(map(passes, lives)), plan.chance)


def test_the_least_units_and_the_least_duration():
    aim = {"mean": 100, "true_mean": 300, "confidence": 0.9}
    units = modern.plan_demonstration(duration=50, chance=0.8, **aim).units
    fewer, enough = (modern.plan_demonstration(duration=50, units=units - k, **aim) for k in (1, 0))
    assert fewer.chance < 0.8 <= enough.chance
    assert modern.plan_demonstration(units=units, chance=enough.chance, **aim).duration == (
        pytest.approx(50)
    )


def test_the_two_extremes():
    quiet = modern.plan_demonstration(mean=100, units=3)
    assert (quiet.duration, quiet.chance) == (pytest.approx(100 * np.log(20) / 3), None)
    complete = modern.plan_demonstration(mean=1, units=5, duration=500, true_mean=2)
    critical = stats.gamma.ppf(0.95, 5)
    assert (complete.least_estimate, complete.chance) == pytest.approx(
        (critical / 5, stats.gamma.sf(critical / 2, 5))
    )


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"units": 3, "true_mean": 110}, NoEstimateError, "too few"),
        ({"duration": 1e-9}, NoEstimateError, "units, or more"),
        ({"units": 3, "true_mean": 90}, InputError, "must exceed"),
        ({"units": 0}, InputError, "units"),
        ({"units": 3, "chance": 90}, InputError, "chance"),
    ],
)
def test_plans_that_cannot_be(options, error, message):
    with pytest.raises(error, match=message):
        modern.plan_demonstration(mean=100, **options)
