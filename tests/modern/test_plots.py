"""What each plot draws."""

import numpy as np
import pytest
from scipy import stats

from retrohazard import LifeData, comparison, load_dataset, modern
from retrohazard._core.style import detached
from retrohazard.modern._internal import Goal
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
    assert drawn["target: 0.9"][1].tolist() == [0.9, 0.9]
    sure = drawn[f"with 80% confidence: {plan.burn_in:.5g}"]
    assert sure.ravel() == pytest.approx([plan.burn_in, 0.9])
    estimate = 20 / (0.9 ** (-0.5 / fit.shape) - 1) - fit.scale
    assert drawn[f"shortest burn-in: {estimate:.5g}"].ravel() == pytest.approx([estimate, 0.9])
    far = modern.shortest_burn_in(fit, mission=20, target=0.9999)
    assert list(curves(far.plot(detached())))[-1].endswith(", mission beyond the data")


def test_a_given_burn_in():
    fit, ax = modern.fit_lomax(load_dataset("myhre1982")), detached()
    Goal(mission=20).plot_given(fit, 50, None, ax)
    chance = ((fit.scale + 50) / (fit.scale + 70)) ** fit.shape
    assert curves(ax)["given burn-in: 50"].ravel() == pytest.approx([50, chance])


def test_growth():
    drawn = curves(modern.reliability_growth([[1, 2], [3, 4]]).plot(detached(), confidence=0.6))
    assert drawn["stage 1"].tolist() == [[0, 1, 2, 3, 4], [1, 0.5, 0, 0, 0]]
    assert drawn["stage 2"][1].tolist() == [1, 1, 1, 0.5, 0]
    band = np.maximum(1 - np.arange(5) / 4 - stats.ksone.ppf(0.6, 4), 0)
    assert drawn["60% lower band, last stage"][1] == pytest.approx(band)


def test_a_study():
    result = comparison.study([(0.03, 0.005, n) for n in (30, 100, 300)], replicates=20)
    drawn = curves(ax := result.plot(detached()))
    middle = [row for row in result.rows if row.n == 100]  # errors fall as n grows
    assert [label.get_text().split("\n")[0] for label in ax.get_yticklabels()] == [
        row.estimator for row in middle
    ]
    assert drawn["estimate of a"][0][-1] == pytest.approx(100 * middle[-1].rmse_a / 0.03)
    assert drawn["estimate of b"][0][-1] == pytest.approx(100 * middle[-1].rmse_b / 0.005)


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ((0.03, 0.005, 20), "none gets a within 20%, and none gets b within 20%"),
        ((0.03, 0.005, 5000), "2 get a within 20%, and 2 get b within 20%"),
        ((0, 0.005, 10), "none gets b within 20%"),
    ],
)
def test_a_studys_title_counts_the_accurate_estimators(case, message):
    result = comparison.study([case], replicates=50)
    assert result.plot(detached()).get_title().replace("$", "").split("\n")[1] == message
    good = sum(row.rmse_b < 0.2 * 0.005 for row in result.rows)
    assert message.endswith(f"{good} get b within 20%" if good else "none gets b within 20%")


def test_the_cost_of_a_burn_in():
    plan = modern.cheapest_burn_in(
        modern.Lomax(2, 1), mission=1, time_cost=1, unit_cost=0, failure_cost=90
    )
    (s, cost), best = curves(plan.plot(detached())).values()
    assert cost == pytest.approx(s * (1 + s) + 90 * (1 - ((1 + s) / (2 + s)) ** 2))
    assert best.ravel().tolist() == [plan.burn_in, plan.cost]
