"""Every bound follows one rule for failures that were found at inspections."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import inspections
from retrohazard import DataWarning, LifeData, comparison, load_dataset, modern
from retrohazard._core.errors import collected

EARLY = "time,status,count\n250,F,17\n500,F,8\n750,F,3\n1000,S,2\n"
DATA = LifeData.from_events([250, 500, 750, 1000], [1, 1, 1, 0], [17, 8, 3, 2])
# Moved back by 250, the units last 8 * 250 + 3 * 500 + 2 * 1000 in all.
MOVED_BACK = 2 * 5500 / stats.chi2.ppf(0.95, 2 * 28 + 2)
FITS = [modern.fit_exponential, modern.fit_linear_hazard, modern.fit_lomax, modern.fit_power_decay]
COMMANDS = [
    "bound",
    "bound --two-sided",
    "fit --model exponential --intervals --at 50 --at 90",
    "fit --model linear --intervals",
    "burn-in --model exponential --mission 10 --target 0.9",
]


def last_number(caught):
    (warning,) = caught
    return float(re.findall(r"[0-9][0-9.e-]*", str(warning.message))[-1])


@pytest.mark.parametrize("method", [modern.time_censored_bound, modern.censored_bound])
def test_the_warning_gives_the_bound_for_failures_moved_back(method):
    with pytest.warns(DataWarning, match="failures tie.*not exact") as caught:
        assert method(DATA).mean_lower > 2 * MOVED_BACK
    assert last_number(caught) == pytest.approx(MOVED_BACK, abs=0.05)  # four digits are shown


def test_uneven_inspections_move_each_failure_to_the_one_before():
    data = LifeData.from_events([24, 168, 500, 1000], [1, 1, 1, 0], [9, 7, 4, 5])
    with pytest.warns(DataWarning) as caught:
        modern.censored_bound(data)
    total = 7 * 24 + 4 * 168 + 5 * 1000
    assert last_number(caught) == pytest.approx(2 * total / stats.chi2.ppf(0.95, 42), abs=0.05)


def test_a_fit_warns_of_the_same_bound():
    with pytest.warns(DataWarning, match="chance would be at least") as caught:
        modern.mission_survival(modern.fit_exponential(DATA), mission=50, confidence=0.95)
    assert last_number(caught) == pytest.approx(np.exp(-50 / MOVED_BACK), abs=5e-5)


def test_an_interval_in_a_warning_covers_the_times_as_recorded_too():
    lower, upper = 2 * 5500 / stats.chi2.ppf(0.975, 58), 2 * 12500 / stats.chi2.ppf(0.025, 56)
    with pytest.warns(DataWarning, match=f"from {lower:.4g} to {upper:.4g}"):
        modern.censored_bound(DATA, two_sided=True)
    with pytest.warns(DataWarning, match=f"from {lower:.4g} to {upper:.4g}"):
        modern.fit_exponential(DATA).interval("mean")


@pytest.mark.parametrize("fitter", [modern.fit_lomax, modern.fit_linear_hazard])
def test_a_warning_is_never_bolder_than_its_bound(fitter):
    """Earlier failures make the rate seem to fall faster, which flatters a long mission."""
    fit = fitter(LifeData.from_events([168, 500, 1000, 1000], [1, 1, 1, 0], [12, 9, 5, 74]))
    with pytest.warns(DataWarning) as caught:
        lower = modern.mission_survival(fit, mission=5000, confidence=0.95)
    assert last_number(caught) == pytest.approx(lower, rel=5e-4)


def test_growth_warns_between_inspections_and_not_at_one():
    growth = modern.reliability_growth([DATA])
    assert growth.final_bound(250) == pytest.approx(stats.beta.ppf(0.05, 13, 18))
    with pytest.warns(DataWarning) as caught:
        assert growth.final_bound(200) == pytest.approx(0.05 ** (1 / 30))
    assert last_number(caught) == pytest.approx(stats.beta.ppf(0.05, 13, 18), abs=5e-5)


def test_a_comparison_calls_neither_bound_exact():
    with collected():
        assert f"at least {MOVED_BACK:.4g}" in " ".join(comparison.tcfdd(DATA).reasons)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_warns_once_and_calls_nothing_exact(run, command):
    Path("life.csv").write_text(EARLY)
    _, out, _ = run(f"{command} life.csv --json")
    found = json.loads(out)
    assert sum("inspection before" in text for text in found["warnings"]) == 1
    assert not found.get("exact")
    assert "are exact" not in run(f"{command} life.csv")[1]


@pytest.mark.parametrize("command", COMMANDS)
def test_whole_hours_leave_a_command_quiet(run, command):
    status, _, err = run(f"{command} proschan-aircon")
    assert (status, "failures tie" in err) == (0, False)


@pytest.mark.parametrize("fitter", [*FITS, lambda data: modern.fit_lomax(data, shape=2)])
def test_whole_hours_leave_a_fit_quiet(fitter):
    fit = fitter(load_dataset("proschan-aircon"))
    with collected() as advice:
        lower = modern.mission_survival(fit, mission=10, confidence=0.95)
    assert (0.8 < lower < fit.sf(10), advice) == (True, [])


@pytest.mark.parametrize("name", ["`bound --duration`", "`censored_bound`", "Exponential, bound"])
def test_a_bound_is_seldom_wrong_without_a_warning(name):
    rng = np.random.default_rng(7)
    designs = [inspections.design(rng) for _ in range(20)]
    wrong, unwarned = np.mean([inspections.miss_rates(name, d, 40, rng) for d in designs], axis=0)
    assert wrong > 0.1
    assert unwarned < 0.05 + 3 * np.sqrt(0.05 * 0.95 / 800)
