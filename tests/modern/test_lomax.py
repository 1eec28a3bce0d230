import mpmath as mp
import numpy as np
import pytest
from scipy import optimize, stats

from references import lomax_log_likelihood
from retrohazard import InputError, LifeData, NoEstimateError, load_dataset, modern
from support import FAILURES


@pytest.mark.parametrize(
    "name", ["myhre1982", "smiriga1976-screened", "proschan-aircon", "meeker-ic"]
)
def test_against_equation_9_in_mpmath(name):
    data = load_dataset(name)
    failed = list(zip(data.failures, data.failure_counts, strict=True))
    everyone = failed + list(zip(data.right_censored, data.censored_counts, strict=True))

    def shape(beta):
        return data.n_failures / sum(w * mp.log1p(beta * t) for t, w in everyone)

    def score(beta):
        kept, lost = (sum(w / (1 + beta * t) for t, w in rows) for rows in (failed, everyone))
        return kept - shape(beta) * (data.n_units - lost)

    fit = modern.fit_lomax(data)
    with mp.workdps(30):
        beta = mp.findroot(score, (0.9 / fit.scale, 1.1 / fit.scale))
        assert [fit.myhre_alpha, fit.myhre_beta] == pytest.approx(
            [float(shape(beta)), float(beta)], rel=1e-11
        )
    assert fit.existence_condition


def test_the_distribution_against_scipy():
    t, life = np.array([0, 1e-9, 3, 1e9]), modern.Lomax(0.4, 7)
    np.testing.assert_allclose(
        [life.pdf(t), life.cdf(t)], [stats.lomax.pdf(t, 0.4, 0, 7), stats.lomax.cdf(t, 0.4, 0, 7)]
    )
    assert life.hazard(3) == pytest.approx(life.smiriga_lambda / (1 + 3 * life.smiriga_alpha))


def test_the_smallest_root_need_not_win():
    fit = modern.fit_lomax(LifeData([0.77, 307.84, 432.29], [4.1, 0.6, 762.2]))
    assert round(fit.myhre_beta, 5) == 0.64204


@pytest.mark.parametrize("seed", range(60))
def test_no_point_of_a_fine_grid_is_better(seed):
    rng = np.random.default_rng(seed)
    n = rng.integers(2, 12) if seed % 3 else 300  # large samples are scanned through a sketch
    times = rng.exponential(size=n) * rng.choice(10 ** rng.uniform(-(seed % 7), 0, 3), n)
    failures, censored = np.split(times, [rng.integers(1, n + 1)])
    fit = modern.fit_lomax(LifeData(failures, censored))
    scales = np.geomspace(failures.min() / 100, times.max() * 1e5, 1500)
    best = max(
        lomax_log_likelihood(failures.size / np.log1p(times / s).sum(), s, failures, censored)
        for s in scales
    )
    assert best - 1e-9 <= fit.log_likelihood <= best + 1e-4 * n  # the grid's step is about 0.02


@pytest.mark.parametrize("failures", [FAILURES, [1, 1, 1], [7], [1, 1, 4 + 18**0.5]])
def test_the_exponential_limit(failures):  # the last has a coefficient of variation of exactly 1
    fit = modern.fit_lomax(failures)
    assert (fit.exponential_limit, fit.shape, fit.scale) == (True, np.inf, np.inf)
    assert fit.sf(10) == pytest.approx(np.exp(-10 / np.mean(failures)))
    assert "No finite MLE" in str(fit)


@pytest.mark.parametrize("failures", [[1, 8, 10], [0, 8, 10]])
def test_one_parameter_known(failures):
    data, censored = LifeData(failures, [59, 72]), [59, 72]
    for known, free in (("shape", "scale"), ("scale", "shape")):

        def cost(u, known=known, free=free):
            return -lomax_log_likelihood(
                **{known: 2, free: np.exp(u)}, failures=failures, censored=censored
            )

        fit = modern.fit_lomax(data, **{known: 2})
        assert getattr(fit, known) == 2
        assert getattr(fit, free) == pytest.approx(
            np.exp(optimize.minimize_scalar(cost).x), rel=1e-6
        )


def test_refusals():
    for options in ({}, {"shape": 0.1}):
        with pytest.raises(NoEstimateError, match="unbounded"):
            modern.fit_lomax(LifeData([0, 2, 5], [9]), **options)
    with pytest.raises(InputError, match="not both"):
        modern.fit_lomax(FAILURES, shape=1, scale=1)
