import numpy as np
import pytest
from scipy import optimize, stats

import references
from retrohazard import InputError, LifeData, load_dataset, modern
from support import FAILURES, covers_exactly, expect_few_failures, tied_for_brevity

RNG = np.random.default_rng(5)
FALLING, RISING = RNG.pareto(0.5, 400), modern.LinearHazard(0.5, 0.5).rvs(200, rng=RNG)
MODELS = {
    "linear": (modern.fit_linear_hazard, references.linear_log_likelihood, ["a", "b"], RISING),
    "lomax": (modern.fit_lomax, references.lomax_log_likelihood, ["shape", "scale"], FALLING),
    "power": (
        modern.fit_power_decay,
        references.power_decay_log_likelihood,
        ["initial_hazard", "alpha", "beta"],
        FALLING,
    ),
}


@pytest.mark.parametrize(
    ("model", "held"), [(m, i) for m, parts in MODELS.items() for i in range(len(parts[2]))]
)
def test_the_likelihood_has_dropped_by_the_right_amount_at_each_end(model, held):
    fitter, log_likelihood, names, lives = MODELS[model]
    failures, censored = lives[lives <= 30], np.minimum(lives[lives > 30], 30)
    fit = fitter(LifeData(failures, censored))
    interval, shift = fit.interval(names[held], confidence=0.9), [name == "beta" for name in names]
    best = np.log([getattr(fit, name) + one for name, one in zip(names, shift, strict=True)])
    assert interval.lower < interval.estimate < interval.upper
    for end in (interval.lower, interval.upper):

        def cost(free, end=end):
            return -log_likelihood(
                *np.insert(np.exp(free), held, end + shift[held]), failures, censored
            )

        others = np.delete(best, held)
        least = optimize.minimize(cost, others, method="Nelder-Mead", tol=1e-9).fun
        assert 2 * (fit.log_likelihood + least) == pytest.approx(stats.chi2.ppf(0.9, 1), abs=1e-6)


@expect_few_failures
def test_intervals_stay_in_range():
    assert modern.fit_linear_hazard([5, 6, 7]).interval("a").lower == 0
    assert modern.fit_linear_hazard(LifeData([0, 2, 5], [9])).interval("a").lower > 0
    assert modern.fit_lomax(load_dataset("smiriga1976-screened")).interval("shape").upper == np.inf
    limit = modern.fit_lomax(FAILURES).interval("scale")
    assert 0 < limit.lower < limit.upper == np.inf
    beta = modern.fit_power_decay(FAILURES).interval("beta")
    assert (beta.lower, beta.upper) == (-1, np.inf)


def test_a_known_parameter():
    fit = modern.fit_lomax(FALLING, scale=1)
    same = modern.fit_exponential(np.log1p(FALLING)).interval("rate")
    assert (fit.interval("shape").lower, fit.interval("shape").upper) == pytest.approx(
        (same.lower, same.upper)
    )
    with pytest.raises(InputError, match="was given"):
        fit.interval("scale")


@pytest.mark.parametrize(
    ("fitter", "draw", "parameter", "true"),
    [
        (modern.fit_exponential, lambda rng: rng.exponential(2, 15), "mean", 2),
        (modern.fit_linear_hazard, lambda rng: modern.LinearHazard(1, 1).rvs(80, rng=rng), "b", 1),
        (modern.fit_lomax, lambda rng: rng.pareto(0.7, 60), "scale", 1),
    ],
)
def test_coverage(fitter, draw, parameter, true):
    rng = np.random.default_rng(6)
    intervals = [fitter(draw(rng)).interval(parameter, confidence=0.8) for _ in range(400)]
    assert covers_exactly([i.lower <= true <= i.upper for i in intervals], 0.8)


@tied_for_brevity
def test_a_second_peak_is_inside():
    data = LifeData.from_events([0.36, 320, 0.039, 5.2, 0.56], [1, 1, 1, 0, 1], [5, 100, 20, 2, 20])
    fit, failures = modern.fit_lomax(data), np.repeat(data.failures, [5, 100, 20, 20])
    other = references.lomax_log_likelihood(0.18113, 0.16922, failures, [5.2, 5.2])
    assert 0 < 2 * (fit.log_likelihood - other) < 3.84
    assert fit.interval("scale").lower < 0.16922
    assert fit.interval("shape").lower < 0.18113
