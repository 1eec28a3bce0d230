import numpy as np
import pytest
from scipy import optimize, stats

from retrohazard import InputError, LifeData, modern
from support import covers, covers_exactly, tied_for_brevity


@pytest.mark.parametrize("seed", range(5))
def test_against_equation_5_1(seed):
    rng = np.random.default_rng(seed)
    stages = [rng.integers(1, 10, rng.integers(1, 8)) for _ in range(5)]
    for t in range(11):

        def pooled(r, s, t=t):
            return np.mean(np.concatenate(stages[r : s + 1]) <= t)

        expected = [
            max(min(pooled(r, s) for r in range(i + 1)) for s in range(i, 5)) for i in range(5)
        ]
        np.testing.assert_allclose(modern.reliability_growth(stages).cdf(t), expected)


def test_the_bound_and_band_against_scipy():
    growth = modern.reliability_growth([[2, 5, 12], [1, 3, 4], [11, 14, 20]])
    expected = stats.binomtest(4, 9, alternative="greater").proportion_ci(0.9).low
    assert growth.final_bound(10, confidence=0.9) == pytest.approx(expected)
    assert growth.final_bound(20) == 0
    assert stats.ksone.sf(growth.band_width(), 9) == pytest.approx(0.05)
    large = modern.reliability_growth([LifeData.from_events([1], [True], [100001])])
    assert large.band_width() == pytest.approx(stats.ksone.isf(0.05, 100001), rel=1e-5)


@tied_for_brevity
def test_the_printed_sum_does_not_hold_its_confidence():
    def coverage(lower):
        return sum(stats.binom.pmf(x, 20, 0.9) for x in range(21) if lower(x) <= 0.9)

    def ours(x):
        return modern.reliability_growth([[2] * x + [0.5] * (20 - x)]).final_bound(1)

    def printed(x):
        return optimize.brentq(lambda p: stats.binom.cdf(x, 20, p) - 0.95, 0, 1) if x < 20 else 1

    assert coverage(ours) >= 0.95
    assert round(coverage(printed), 3) == 0.878


@pytest.mark.parametrize("means", [(1, 1, 1), (0.5, 0.8, 1)])
def test_coverage(means):
    draws = np.random.default_rng(1).exponential(np.array(means)[:, None], (800, 3, 7))
    bounds, bands = [], []
    for stages in draws:
        growth, before = modern.reliability_growth(stages), stages.ravel() * (1 - 1e-12)
        bounds.append(growth.final_bound(0.5, confidence=0.8) <= np.exp(-0.5))
        bands.append((growth.final_band(before, confidence=0.8) <= np.exp(-before)).all())
    assert covers(bounds, 0.8)
    assert (covers_exactly if means[0] == 1 else covers)(bands, 0.8)


def test_censoring_sets_a_horizon():
    growth = modern.reliability_growth({"old": [1, 9], "new": LifeData([2], [5, 5])})
    assert growth.sf(5).tolist() == pytest.approx([1 / 2, 2 / 3])
    with pytest.raises(InputError, match="censored"):
        growth.sf(6)


def test_a_thousand_survivors_among_a_billion():
    growth = modern.reliability_growth([LifeData.from_events([1, 9], [1, 0], [10**9, 1000])])
    poisson = stats.gamma.ppf(0.05, 1000) / (10**9 + 1000)  # the limit, good to about p
    assert growth.final_bound(5) == pytest.approx(poisson, rel=1e-6)
