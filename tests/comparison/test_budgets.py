import numpy as np
import pytest

from retrohazard import InputError, LifeData, comparison, legacy, load_dataset, modern
from retrohazard.comparison._budget import assemble
from support import ARITHMETICS, covers_exactly


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
def test_the_papers_example(engine, arithmetic):
    result = comparison.tcfdd(
        load_dataset("rand1966-time-censored"), arithmetic=arithmetic, engine=engine
    )
    (rate,) = result.differences
    assert (f"{rate.legacy:.7f}", f"{rate.modern:.7f}") == ("0.0351010", "0.0351328")
    assert list(rate.budget) == ["Hastings approximation", "rounding", "root finding"]
    hastings, rounding, root_finding = rate.budget.values()
    assert hastings == pytest.approx(0.0351010 - 0.0351328, abs=1e-7)
    # A rounding of each term, magnified by the sum, over the slope of about 15 at the root.
    eps = 2**-52 if arithmetic == "double" else 2**-23
    assert abs(rounding) < eps * result.condition_number
    assert abs(root_finding) < 1e-6 * rate.legacy  # GRT's tolerance
    assert result.trusted


def comparisons(seed):
    rng = np.random.default_rng(seed)
    lives = rng.weibull(rng.uniform(0.8, 3), rng.integers(3, 40)) * rng.uniform(2, 30)
    stop = np.quantile(lives, rng.uniform(0.1, 0.9))
    yield comparison.tcfdd(LifeData(lives[lives < stop], np.minimum(lives[lives >= stop], stop)))
    yield from (
        comparison.moments(lives),
        comparison.truncated_normal(lives),
        comparison.mle(lives[:14]),
    )


@pytest.mark.parametrize("seed", range(30))
def test_the_parts_add_up_and_trust_is_earned(seed):
    for result in comparisons(seed):
        assert result.reasons
        for d in result.differences:
            if d.difference is None:
                assert (result.trusted, d.budget) == (False, {})
            else:
                size = sum(map(abs, d.budget.values())) + abs(d.modern)
                assert sum(d.budget.values()) == pytest.approx(
                    d.legacy - d.modern, abs=1e-15 * size
                )
                assert not result.trusted or abs(d.difference) <= 0.01 * abs(d.modern)


def test_the_simulated_data_set_is_what_its_readme_says():
    """RANDU's recurrence and the inverse of the distribution, without the package's own."""
    uniforms = np.array([pow(65539, i, 2**31) for i in range(2, 12)]) / 2**31
    a, b = 0.020, 0.005
    lives = (np.sqrt(a * a - 4 * b * np.log(uniforms)) - a) / (2 * b)
    stored = load_dataset("farmelo1970-simulated").failures.tolist()
    assert stored == lives.round(1).tolist() == legacy.simulate(a, b, 10).round(1).tolist()


@pytest.mark.parametrize(
    ("program", "causes"),
    [(comparison.moments, 4), (comparison.truncated_normal, 3), (comparison.mle, 3)],
)
def test_the_simulated_data_set_has_a_whole_budget_for_each_program(program, causes):
    for d in program(load_dataset("farmelo1970-simulated")).differences:
        assert (d.modern > 0, len(d.budget)) == (True, causes)


def test_moments_blames_the_argument():
    _, b = comparison.moments(legacy.simulate(0.01, 0.005, 100)).differences
    assert max(b.budget, key=b.budget.get) == "wrong argument"
    assert 0 <= b.budget["grid"] < 0.001
    assert b.budget["pi"] == 0


def test_the_truncated_normals_two_errors_nearly_cancel():
    times = modern.LinearHazard(0.005, 0.01).rvs(10**5, rng=1)
    _, b = comparison.truncated_normal(times).differences
    assert b.budget["missing factor 2"] == pytest.approx(0.005, rel=0.1)
    assert b.budget["method's own bias"] == pytest.approx(-0.005, rel=0.1)


@pytest.mark.parametrize("n", [10, 11])
def test_mle_blames_overflow_from_eleven(n):
    times = modern.LinearHazard(0.01, 0.005).ppf((np.arange(n) + 0.1) / n)
    _, b = comparison.mle(times).differences
    assert (b.budget["integer overflow"] != 0) == (n == 11)
    assert abs(b.budget["root finding"]) < 1e-9 * b.legacy


def test_censored_data_are_refused():
    with pytest.raises(InputError, match="complete sample"):
        comparison.moments(LifeData([1, 2], [3]))


def test_the_map_and_the_warning():
    chart = comparison.tcfdd_map(tests=1)
    wrong = ~(np.abs(chart.relative_error) <= 0.01)
    assert chart.units[[0, -1]].tolist() == [5, 100]
    assert chart.warned[wrong].all()
    assert not chart.warned[chart.units <= 10].any()


def test_the_maps_coverage_against_plain_simulation():
    chart = comparison.tcfdd_map([8, 25], [0.6])
    assert chart.coverage[0, 0] == pytest.approx(0.95, abs=0.01)  # two steps of its resolution
    rate, hits = -np.log(0.4) / 50, []
    for lives in np.random.default_rng(1).exponential(1 / rate, (500, 25)):
        test = lives[lives <= 50], 25, 50, 0.95
        run = legacy._engines.choice.select("fortran")[1].tcfdd(*test, "single", "bracketed")
        hits.append(run.converged and run.iterates[-1] >= rate)
    assert covers_exactly(hits, chart.coverage[1, 0])


@pytest.mark.parametrize(
    ("old", "trusted"), [(100.9, True), (99.1, True), (101.1, False), (98.9, False)]
)
def test_trust_ends_at_one_percent(old, trusted):
    assert assemble("tcfdd", ["rate_upper"], [100], {"rounding": [old]}, []).trusted == trusted


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (0.5, 0.4, "is 25% off"),
        (-0.07, 0.007, "is -0.07, where the modern one is 0.007"),
        (0.0098, 0, "is 0.0098, where the modern one is 0"),
    ],
)
def test_a_reason_gives_both_values_where_a_percentage_would_hide_them(old, new, words):
    result = assemble("mle", ["a"], [new], {"rounding": [old]}, [])
    assert result.reasons == (f"the old estimate of a {words}",)
