import heapq

import numpy as np
import pytest
from scipy import stats

from retrohazard import InputError, LifeData, modern


def test_against_scipy():
    fit = modern.fit_exponential(LifeData([0, 2, 5], [9]))
    assert fit.mean == 16 / 3
    model = stats.expon(scale=16 / 3)
    assert fit.log_likelihood == pytest.approx(model.logpdf([0, 2, 5]).sum() + model.logsf(9))


def without_replacement(lives):
    return modern.mean_without_replacement(np.sort(lives[:10])[:4], n=10)


def with_replacement(lives):
    due, failures = sorted(lives[:10]), []
    for life in lives[10:14]:
        failures.append(heapq.heapreplace(due, due[0] + life))
    return modern.mean_with_replacement(failures, n=10)


def inverse_binomial(lives):
    failed = np.flatnonzero(lives <= 0.6)[:4]
    return modern.mean_inverse_binomial(lives[failed], n=failed[-1] + 1, age_limit=0.6)


@pytest.mark.parametrize("plan", [without_replacement, with_replacement, inverse_binomial])
@pytest.mark.parametrize(("shape", "direction"), [(0.6, -1), (1, 0), (2, 1)])
def test_bias_follows_the_failure_rate(plan, shape, direction):
    lives = stats.gamma(shape, scale=1 / shape).rvs((2000, 100), random_state=1)  # the mean is 1
    estimates = [plan(row).mean for row in lives]
    z = (np.mean(estimates) - 1) / stats.sem(estimates)
    assert np.sign(z) * (abs(z) > 3.5) == direction


def test_refusals():
    with pytest.raises(InputError, match="age_limit"):
        modern.mean_inverse_binomial([3, 12], n=5, age_limit=10)
    with pytest.raises(InputError, match="n must be"):
        modern.mean_without_replacement([3, 12], n=1)
