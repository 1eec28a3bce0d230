import numpy as np
import pytest
from scipy import integrate, optimize, stats

from references import power_decay_log_likelihood
from retrohazard import InputError, LifeData, load_dataset, modern
from support import FAILURES

SHIVA = load_dataset("smiriga1976-screened")


@pytest.mark.parametrize("seed", range(20))
def test_no_optimiser_beats_the_fit(seed):
    rng = np.random.default_rng(seed)
    lives = rng.pareto(0.7, 15 + 8 * seed) if seed % 2 else rng.weibull(0.6, 15 + 8 * seed)
    stop = np.quantile(lives, 0.7)
    failures, censored = lives[lives <= stop], np.minimum(lives[lives > stop], stop)
    fit = modern.fit_power_decay(LifeData(failures, censored))
    assert fit.log_likelihood == pytest.approx(
        np.log(fit.pdf(failures)).sum() + np.log(fit.sf(censored)).sum()
    )
    for start in rng.normal(0, 2, (4, 3)):
        rival = optimize.minimize(
            lambda u: -power_decay_log_likelihood(*np.exp(u), failures, censored),
            start,
            method="Nelder-Mead",
            bounds=[(-12, 12)] * 3,
        )
        assert fit.log_likelihood >= -rival.fun - 1e-7  # the reference's rounding at extremes


def test_shiva_climbs_to_the_limit():
    fit = modern.fit_power_decay(SHIVA)
    assert (fit.form, fit.alpha, fit.beta) == ("exponential decay", 0, np.inf)
    censored = np.repeat(SHIVA.right_censored, SHIVA.censored_counts.astype(int))
    climb = [
        power_decay_log_likelihood(fit.initial_hazard, fit.decay / p, p, SHIVA.failures, censored)
        for p in (2, 10, 1e3, 1e7)
    ]
    assert climb == sorted(climb)
    assert climb[-1] == pytest.approx(fit.log_likelihood, abs=1e-6)


@pytest.mark.parametrize("data", [SHIVA, load_dataset("meeker-ic"), FAILURES])
def test_the_cumulative_hazard_is_the_integral(data):
    fit = modern.fit_power_decay(data)
    later = fit.residual_life(3)
    assert later.cumulative_hazard(40) == pytest.approx(integrate.quad(fit.hazard, 3, 43)[0])


def test_no_decay():
    fit = modern.fit_power_decay(FAILURES)
    assert (fit.form, fit.hazard(99)) == ("constant", pytest.approx(6 / 107))


def test_likelihood_ratios():
    flat, two, three = (
        f(SHIVA) for f in (modern.fit_exponential, modern.fit_lomax, modern.fit_power_decay)
    )
    result = modern.likelihood_ratio_test(two, three)
    assert result.pvalue == pytest.approx(stats.chi2.sf(2 * (38.9347 - 38.5391), 1), abs=1e-4)
    on_edge = modern.likelihood_ratio_test(flat, two)
    assert on_edge.pvalue == pytest.approx(stats.norm.sf(on_edge.statistic**0.5))
    assert modern.likelihood_ratio_test(flat, modern.fit_linear_hazard(SHIVA)).pvalue == 1
    for pair in (
        (three, two),
        (modern.fit_lomax(FAILURES), three),
        (flat, modern.fit_lomax(SHIVA, shape=1)),
    ):
        with pytest.raises(InputError):
            modern.likelihood_ratio_test(*pair)


def test_appendix_a():
    result = modern.empirical_hazard(SHIVA)
    np.testing.assert_allclose(result.survival, np.cumprod([139 / 140, 138 / 139, 57 / 58]))
    np.testing.assert_allclose(
        result.smoothed_rates, np.log([140 / 138, 139 * 58 / 138 / 57]) / [843, 3138]
    )
    np.testing.assert_allclose(
        modern.empirical_hazard([1, 2, 2, 3]).survival, [4 / 5, 2 / 5, 1 / 5]
    )


def test_appendix_b():
    n, t, before = np.array([[139, 138, 57], [756, 843, 3894], [0, 756, 843]])
    top = n @ (t**2 - before**2) / (n[0] * t[0]) - 2 * t.sum() + t[-1]
    fit, result = modern.fit_lomax(SHIVA), modern.starting_values(SHIVA)
    assert result.alpha == pytest.approx(2 * top / np.sum((before + t) ** 2))  # (B3)
    y, log_x = (
        fit.smiriga_lambda * n * (t - before),
        np.log(1 + fit.smiriga_alpha * (before + t) / 2),
    )
    (slope,), *_ = np.linalg.lstsq((y * log_x)[:, None], y * np.log(y))
    assert result.beta == pytest.approx(slope - 1)
