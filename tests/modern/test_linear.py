import mpmath as mp
import numpy as np
import pytest
from scipy import optimize, stats

from references import linear_log_likelihood
from retrohazard import InputError, LifeData, NoEstimateError, modern

PARAMETERS = [
    (0.01, 0.005),
    (1, 0),
    (0, 2),
    (1, 1e-3),
    (1, 1e-10),
    (1, 1e-30),
    (1e-12, 1),
    (3, 0.19),
]


@pytest.mark.parametrize(("a", "b"), PARAMETERS)
def test_the_distribution_against_mpmath(a, b):
    life = modern.LinearHazard(a, b)
    with mp.workdps(25):
        points = [0, 1, 5, 20, 100, 500]
        exact = [
            mp.quad(lambda t, k=k: t**k * (a + 2 * b * t) * mp.exp(-a * t - b * t * t), points)
            for k in range(5)
        ]
    assert [life.moment(k) for k in range(5)] == pytest.approx([float(m) for m in exact], rel=1e-11)
    assert life.var() == pytest.approx(float(exact[2] - exact[1] ** 2), rel=1e-11)
    q = np.array([0, 1e-100, 1e-9, 0.5, 0.999])
    np.testing.assert_allclose(life.cdf(life.ppf(q)), q, rtol=1e-14)
    assert life.ppf(1) == np.inf


def test_it_contains_the_exponential_and_the_rayleigh():
    t = np.linspace(0, 4, 9)
    np.testing.assert_allclose(modern.LinearHazard(2, 0).pdf(t), stats.expon.pdf(t, scale=0.5))
    np.testing.assert_allclose(modern.LinearHazard(0, 0.5).pdf(t), stats.rayleigh.pdf(t))
    assert stats.kstest(modern.LinearHazard(0, 0.5).rvs(5000, rng=1), "rayleigh").pvalue > 0.001


@pytest.mark.parametrize("seed", range(40))
def test_no_optimiser_beats_the_mle(seed):
    rng = np.random.default_rng(seed)
    failures = rng.weibull(rng.uniform(0.7, 3), rng.integers(1, 60))
    censored = rng.uniform(0, 2, seed % 7)
    failures[0] *= seed % 5 > 0 or failures.size == 1  # sometimes a failure at 0
    fit = modern.fit_linear_hazard(LifeData(failures, censored))
    assert fit.log_likelihood == pytest.approx(
        linear_log_likelihood(fit.a, fit.b, failures, censored)
    )
    rival = optimize.minimize(
        lambda p: -linear_log_likelihood(*p**2, failures, censored),
        [1, 1],
        method="Nelder-Mead",
        tol=1e-10,
    )
    assert fit.log_likelihood >= -rival.fun - 1e-10
    assert [fit.a, fit.b] == pytest.approx(rival.x**2, abs=1e-5)  # a simplex finds half the digits


def test_the_mle_to_full_precision():
    t = [1, 4, 9, 11]

    def scores(a, b):
        return [sum(x**k * (k + 1) / (a + 2 * b * x) - x ** (k + 1) for x in t) for k in (0, 1)]

    fit = modern.fit_linear_hazard(t)
    assert [fit.a, fit.b] == pytest.approx(
        [float(x) for x in mp.findroot(scores, (0.07, 0.01))], rel=1e-12
    )


def test_the_edges_are_answers():
    flat, steep = modern.fit_linear_hazard([1, 1, 30]), modern.fit_linear_hazard([5, 6, 7])
    assert (flat.a, flat.b, steep.a, steep.b) == (3 / 32, 0, 0, 3 / 110)


@pytest.mark.parametrize("t", [[1, 4, 9, 11], [1, 2, 3, 12.5], [1e-5, 1]])
def test_moments_are_matched(t):
    fit = modern.fit_linear_hazard(t, method="moments")
    assert [fit.mean(), fit.moment(2)] == pytest.approx(
        [np.mean(t), np.mean(np.square(t))], rel=1e-13
    )


@pytest.mark.parametrize("t", [[1, 4, 9, 11], [5, 6, 7, 9], [1, 2, 3, 12]])
def test_cohens_equations_against_truncnorm(t):
    fit = modern.fit_linear_hazard(t, method="truncated_normal", t0=1.5)
    model = stats.truncnorm(-fit.mu / fit.sigma, np.inf, fit.mu, fit.sigma)
    assert model.stats() == pytest.approx((np.mean(t), np.var(t)), rel=1e-9)  # SciPy's cancellation
    assert fit.hazard([0, 1.5]) == pytest.approx(model.pdf([0, 1.5]) / model.sf([0, 1.5]), rel=1e-9)


@pytest.mark.parametrize("method", ["mle", "moments", "truncated_normal"])
def test_a_batch_is_its_rows(method):
    samples = np.random.default_rng(3).weibull(1.3, (120, 6))
    samples[0, 0] = 0
    batch = modern.fit_linear_hazard_batch(samples, method=method)
    for row, a, b in zip(samples, batch.a, batch.b, strict=True):
        if np.isnan(a):
            with pytest.raises(NoEstimateError, match="coefficient of variation"):
                modern.fit_linear_hazard(row, method=method)
        else:
            fit = modern.fit_linear_hazard(row, method=method)
            assert [a, b] == pytest.approx([fit.a, fit.b], abs=1e-10)


def test_refusals():
    with pytest.raises(InputError, match="complete sample"):
        modern.fit_linear_hazard(LifeData([1, 4], [9]), method="moments")
    with pytest.raises(InputError, match="method='mle'"):
        modern.fit_linear_hazard([1, 4, 9, 11], method="moments").interval("a")
    with pytest.raises(InputError, match="both be 0"):
        modern.LinearHazard(0, 0)


def test_a_t0_far_below_the_data():
    short, shorter = (
        modern.fit_linear_hazard([1, 4, 9, 11], method="truncated_normal", t0=t)
        for t in (1e-4, 1e-16)
    )
    assert shorter.b == pytest.approx(short.b, rel=1e-4)
    with pytest.raises(NoEstimateError, match="t0"):
        modern.fit_linear_hazard([980, 1000, 1020], method="truncated_normal", t0=1.5)


def test_farmelos_estimator():
    t = np.array([1.0, 2, 4, 9, 11, 12])
    fit = modern.fit_linear_hazard(t, method="farmelo", t0=1.5)
    assert fit.b == modern.fit_linear_hazard(t, method="truncated_normal", t0=1.5).b
    assert fit.a * t.sum() + fit.b * (t @ t) == pytest.approx(6)
    steep = [5, 6, 7, 8, 9, 10]
    with pytest.raises(NoEstimateError, match="negative start"):
        modern.fit_linear_hazard(steep, method="farmelo")
    batch = modern.fit_linear_hazard_batch([t, steep], method="farmelo")
    alone = modern.fit_linear_hazard(t, method="farmelo")
    np.testing.assert_allclose([batch.a, batch.b], [[alone.a, np.nan], [alone.b, np.nan]])


@pytest.mark.parametrize(("a", "b"), [(0.03, 0.005), (1, 1e-3), (1e-4, 1)])
@pytest.mark.parametrize("counted", [False, True])
def test_a_large_sample_solves_the_likelihood_equations(a, b, counted):
    t = modern.LinearHazard(a, b).rvs(50001, rng=4)
    counts = 1 + counted * (np.arange(t.size) % 3)
    fit = modern.fit_linear_hazard(LifeData.from_events(t, t > 0, counts))
    rates = fit.a + 2 * fit.b * t
    for estimate, slope, exposure in ((fit.a, 1, t), (fit.b, 2 * t, t * t)):
        score = np.sum(counts * slope / rates) / np.sum(counts * exposure) - 1
        # At a boundary the score need only point outward. Sums of 50,000 terms round by 1e-12.
        assert (abs(score) if estimate else score) < 1e-11
