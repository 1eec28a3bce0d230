import numpy as np
import pytest
from scipy import stats

from retrohazard import InputError, load_dataset, modern

LIFE = modern.Lomax(shape=0.05, scale=2)


def test_residual_life_and_mission_against_scipy():
    sf = stats.lomax(0.05, scale=2).sf
    assert LIFE.residual_life(30).sf(20) == pytest.approx(sf(50) / sf(30))
    burn_in, mission = np.array([[0], [30]]), np.array([5, 20])
    chance = modern.mission_survival(LIFE, burn_in=burn_in, mission=mission, units=7)
    np.testing.assert_allclose(chance, (sf(burn_in + mission) / sf(burn_in)) ** 7)


@pytest.mark.parametrize(("target", "units"), [(0.99, 1), (0.5, 2200), (1 - 1e-12, 10**9)])
def test_the_shortest_burn_in_against_the_closed_form(target, units):
    plan = modern.shortest_burn_in(LIFE, mission=20, target=target, units=units)
    assert plan.burn_in == pytest.approx(
        20 / np.expm1(-np.log(target) / (0.05 * units)) - 2, rel=1e-12
    )
    assert plan.probability == pytest.approx(target)


def test_none_is_needed():
    assert modern.shortest_burn_in(LIFE, mission=20, target=0.5).burn_in == 0


@pytest.mark.parametrize(
    "model",
    [
        modern.LinearHazard(0.1, 0.2),
        modern.fit_lomax([4, 9, 11]),
        modern.fit_power_decay([4, 9, 11]),
    ],
)
def test_none_can_help(model):
    plan = modern.shortest_burn_in(model, mission=1, target=0.99)
    assert (plan.attainable, plan.burn_in) == (False, None)
    assert plan.probability == pytest.approx(model.sf(1))


def test_without_a_model():
    fit = modern.fit_monotone_hazard(
        load_dataset("rand1966-failure-censored"), direction="decreasing"
    )
    # From 18 to 27 the rate is 1/54, and before that 1/49.
    plan = modern.shortest_burn_in(fit, mission=5, target=np.exp(-2 / 49 - 3 / 54))
    assert plan.burn_in == pytest.approx(16)
    assert not modern.shortest_burn_in(fit, mission=5, target=0.95).attainable
    with pytest.raises(InputError, match="ends with its data"):
        modern.shortest_burn_in(fit, mission=40, target=0.5)


@pytest.mark.parametrize("name", ["rand1966-failure-censored", "rand1966-time-censored"])
def test_a_monotone_fit_and_its_residual_life_agree(name):
    fit = modern.fit_monotone_hazard(load_dataset(name), direction="decreasing")
    whole, later = (
        modern.shortest_burn_in(m, mission=5, target=0.91) for m in (fit, fit.residual_life(3))
    )
    assert whole.burn_in == pytest.approx(3 + later.burn_in)
    assert modern.mission_survival(fit, burn_in=whole.burn_in, mission=5) == pytest.approx(0.91)


def test_the_ends_of_a_monotone_fit():
    falling = modern.fit_monotone_hazard([0.1, 0.2, 0.3], direction="decreasing")
    assert falling.residual_life(0.1).sf(0.2) == pytest.approx(np.exp(-1))
    rising = modern.fit_monotone_hazard([1, 2, 4], direction="increasing")
    assert rising.residual_life(1).pdf(3) == np.inf
    with pytest.raises(InputError, match="past the end"):
        rising.residual_life(10)
