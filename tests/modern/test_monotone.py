import numpy as np
import pytest
from scipy import special

from retrohazard import LifeData, NoEstimateError, modern
from support import FAILURES


def max_min(failures, censored, direction):
    """Proschan's (4.6), with ties and censoring: the rate at each distinct failure time."""
    everyone, times = np.append(failures, censored), np.unique(failures)
    edges = np.append(0, times) if direction == "decreasing" else np.append(times, everyone.max())
    on_test = [np.minimum(everyone, edge).sum() for edge in edges]
    failed = np.append(0, np.cumsum([np.count_nonzero(failures == t) for t in times]))

    def rate(u, v):
        return (
            (failed[v] - failed[u]) / (on_test[v] - on_test[u])
            if on_test[v] > on_test[u]
            else np.inf
        )

    outer, inner = (max, min) if direction == "decreasing" else (min, max)
    ends = range(times.size + 1)
    return [
        outer(inner(rate(u, v) for u in ends[: i + 1]) for v in ends[i + 1 :]) for i in ends[:-1]
    ]


@pytest.mark.parametrize("direction", ["increasing", "decreasing"])
@pytest.mark.parametrize("seed", range(15))
def test_against_the_max_min_formula(direction, seed):
    rng = np.random.default_rng(seed)
    failures, censored = 1.0 * rng.integers(1, 25, 14), 1.0 * rng.integers(0, 27, seed % 5)
    fit = modern.fit_monotone_hazard(LifeData(failures, censored), direction=direction)
    np.testing.assert_allclose(
        fit.hazard(np.unique(failures)), max_min(failures, censored, direction)
    )

    # The rate is constant between whole numbers, so its integral is a plain sum.
    t = np.arange(1, max([*failures, *censored]))
    np.testing.assert_allclose(fit.sf(t), np.exp(-np.cumsum(fit.hazard(t - 0.5))))
    np.testing.assert_allclose(fit.pdf(t), fit.hazard(t) * fit.sf(t))
    rates, before = fit.hazard(failures), np.append(failures, censored).clip(1e-11) - 1e-11
    expected = np.log(rates[np.isfinite(rates)]).sum() - fit.cumulative_hazard(before).sum()
    if np.isinf(fit.rates[-1]):  # the atom is a binomial trial, at its best chance
        outcomes = np.array([(x == failures.max()).sum() for x in (failures, censored)])
        expected += special.xlogy(outcomes, outcomes / outcomes.sum()).sum()
    assert fit.log_likelihood == pytest.approx(expected)


def test_units_censored_at_the_last_failure_outlive_it():
    fit = modern.fit_monotone_hazard(LifeData([4, 11, 11, 25], [25] * 30), direction="increasing")
    before = np.exp(-1 / 33 - 2 / 31)  # one failure among 33, then two among 31
    assert fit.sf([25 - 1e-9, 25]) == pytest.approx([before, before * 30 / 31])
    assert np.isnan(fit.sf(25.1))


def test_past_the_last_failure():
    def fit(direction, stop):
        return modern.fit_monotone_hazard(LifeData(FAILURES, [stop] * 4), direction=direction)

    assert np.isnan([fit("decreasing", 38).hazard(39), fit("decreasing", 38).sf(39)]).all()
    assert fit("decreasing", 50).hazard([39, 99]).tolist() == [0, 0]
    assert fit("decreasing", 50).sf(99) == pytest.approx(fit("decreasing", 50).sf(38))
    assert np.isnan(fit("increasing", 50).hazard(51))
    atom = fit("increasing", 20)
    assert (atom.hazard(1), atom.hazard(38), atom.sf(38), *atom.pdf([38, 39])) == (
        0,
        np.inf,
        0,
        np.inf,
        0,
    )


def test_a_failure_at_zero():
    data = LifeData([0, 2, 5], [9])
    assert modern.fit_monotone_hazard(data, direction="increasing").hazard(0) == pytest.approx(
        1 / 6
    )
    with pytest.raises(NoEstimateError, match="unbounded"):
        modern.fit_monotone_hazard(data, direction="decreasing")
