"""What each plot draws."""

import numpy as np
import pytest
from scipy import stats

from retrohazard import LifeData, comparison, load_dataset, modern
from retrohazard._core.style import detached
from support import expect_few_failures

DATA = LifeData([1, 3, 3, 10, 40], [2, 10, 60])


def curves(ax):
    return {line.get_label(): np.array(line.get_data(), dtype=float) for line in ax.lines}


def test_a_fit_over_kaplan_meier():
    ax = (fit := modern.fit_lomax(DATA)).plot(detached())
    (t, observed), (x, fitted) = curves(ax).values()
    assert observed == pytest.approx(stats.ecdf(DATA.to_scipy()).sf.evaluate(t))
    assert t.tolist() == [0, 1, 2, 3, 10, 40, 60]
    assert ax.lines[0].get_drawstyle() == "steps-post"
    assert fitted == pytest.approx(stats.lomax.sf(x, fit.shape, scale=fit.scale))
    assert (x[-1], ax.get_title()) == (60, "Lomax fit\n5 failures, 3 censored, total time 129")


def test_a_monotone_rate():
    fit = modern.fit_monotone_hazard(load_dataset("myhre1982"), direction="decreasing")
    rates, edges, _ = fit.plot(detached()).patches[0].get_data()
    assert (rates, edges.tolist()) == (pytest.approx([1 / 14, 2 / 115, 0]), [0, 1, 10, 320])


def test_total_time_on_test():
    x, y = curves(modern.spacings([1, 2, 7]).plot(detached()))["data"]
    assert (x, y) == (pytest.approx([0, 1 / 3, 2 / 3, 1]), pytest.approx([0, 0.3, 0.5, 1]))


@expect_few_failures
def test_a_burn_in():
    fit, aim = modern.fit_lomax(load_dataset("myhre1982")), {"mission": 20, "units": 2}
    plan = modern.shortest_burn_in(fit, target=0.9, confidence=0.8, **aim)
    drawn = curves(plan.plot(detached()))
    s, chance = drawn["fit"]
    assert chance == pytest.approx(((fit.scale + s) / (fit.scale + s + 20)) ** (2 * fit.shape))
    s, lower = drawn["80% lower bound"]
    assert lower == pytest.approx(modern.mission_survival(fit, burn_in=s, confidence=0.8, **aim))
    assert drawn["target"][1].tolist() == [0.9, 0.9]
    assert drawn["long enough"].ravel() == pytest.approx([plan.burn_in, 0.9])
    far = modern.shortest_burn_in(fit, mission=20, target=0.9999)
    assert "shortest burn-in by the model, beyond the data" in curves(far.plot(detached()))


def test_growth():
    drawn = curves(modern.reliability_growth([[1, 2], [3, 4]]).plot(detached(), confidence=0.6))
    assert drawn["stage 1"].tolist() == [[0, 1, 2, 3, 4], [1, 0.5, 0, 0, 0]]
    assert drawn["stage 2"][1].tolist() == [1, 1, 1, 0.5, 0]
    band = np.maximum(1 - np.arange(5) / 4 - stats.ksone.ppf(0.6, 4), 0)
    assert drawn["60% lower band, last stage"][1] == pytest.approx(band)


def test_a_study():
    result = comparison.study([(0.03, 0.005, 30)], replicates=20, farmelo=True)
    drawn = {name: xy.ravel().tolist() for name, xy in curves(result.plot(detached())).items()}
    assert drawn == {row.estimator: [row.rmse_a, row.rmse_b] for row in result.rows}


def test_the_cost_of_a_burn_in():
    plan = modern.cheapest_burn_in(
        modern.Lomax(2, 1), mission=1, time_cost=1, unit_cost=0, failure_cost=90
    )
    (s, cost), best = curves(plan.plot(detached())).values()
    assert cost == pytest.approx(s * (1 + s) + 90 * (1 - ((1 + s) / (2 + s)) ** 2))
    assert best.ravel().tolist() == [plan.burn_in, plan.cost]
