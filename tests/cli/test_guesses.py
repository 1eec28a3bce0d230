"""What bound and trend infer about a test, and what they tell the user of it."""

import json
import re
from pathlib import Path

import pytest
from scipy import stats

from retrohazard import LifeData, comparison
from support import expect_legacy_warnings

INSPECTIONS = "hours,status,count\n500,F,1\n1000,F,2\n1000,S,74\n"


def words(text):
    return " ".join(text.split())


@pytest.mark.parametrize("options", ["", "--duration 1000", "--conditional"])
def test_inspections_get_the_cautious_bound(run, options):
    Path("life.csv").write_text(INSPECTIONS)
    shown = json.loads(run(f"bound life.csv --json {options}")[1])
    assert shown["mean_lower"] == pytest.approx(2 * 76500 / stats.chi2.ppf(0.95, 8))
    assert (shown["exact"], shown["cautious"]) == (False, None)
    assert shown["reason"].startswith("2 failures tie at the end")
    status, out, err = run(f"bound life.csv {options}")
    assert (status, err) == (0, "")
    assert "found at inspections. So the bound is not exact" in words(out)


def test_a_wrong_duration_is_refused_before_anything_is_inferred(run):
    Path("life.csv").write_text(INSPECTIONS)
    assert "a unit failed at 1000" in run("bound life.csv --duration 500")[2]


def test_a_failure_on_the_stated_duration(run):
    shown = json.loads(run("bound rand1966-failure-censored --duration 38 --json")[1])
    assert shown["mean_lower"] == pytest.approx(2 * 259 / stats.chi2.ppf(0.95, 14))
    assert "falls on the stated duration" in shown["reason"]


@pytest.mark.parametrize(("plan", "total"), [("failure-censored", 259), ("time-censored", 307)])
def test_an_inferred_plan_has_the_cautious_bound_beside_it(run, plan, total):
    cautious = 2 * total / stats.chi2.ppf(0.95, 14)
    shown = json.loads(run(f"bound rand1966-{plan} --json")[1])
    assert (shown["plan"], shown["exact"], shown["reason"]) == (plan, True, None)
    assert shown["cautious"]["mean_lower"] == pytest.approx(cautious)
    assert f"the mean life is at least {cautious:.5g}" in words(run(f"bound rand1966-{plan}")[1])


def test_a_stated_plan_has_one_bound(run):
    assert "cautious" not in run("bound rand1966-time-censored --duration 50")[1]


@expect_legacy_warnings
def test_compare_solves_the_papers_equation_and_names_the_doubt():
    on, before = (LifeData([4, 9, last], [50] * 4) for last in (50, 50 - 1e-9))
    result = comparison.tcfdd(on, duration=50)
    expected = comparison.tcfdd(before).differences[0].modern
    assert result.differences[0].modern == pytest.approx(expected)
    assert any("falls on the stated duration" in reason for reason in result.reasons)


def test_trend_says_which_failures_it_used(run):
    Path("life.txt").write_text("0 1 1 2 2 3 5 6 9 14")
    out = words(run("trend life.txt --test f")[1])
    assert "It uses 9 of the 10 failures" in out
    assert "(two-sided, approximate)" in out


def test_the_flags_that_a_refusal_offers_work(run):
    Path("life.csv").write_text("hours,count\n5,9\n10,7\n15,5\n17,1\n20,4\n30,3\n")
    offers = re.findall(r"--resolution [\d.]+", run("trend life.csv")[2])
    assert offers == ["--resolution 5", "--resolution 0"]
    assert [run(f"trend life.csv {offer}")[0] for offer in offers] == [0, 0]


def test_times_like_a_schedule_of_inspections_give_no_step(run):
    Path("life.csv").write_text("time,status,n\n100,F,2\n200,F,1\n500,F,1\n1000,S,96\n")
    status, _, err = run("trend life.csv --test total-time")
    assert (status, "give --resolution 100" in words(err)) == (2, True)
    assert run("trend life.csv --test total-time --resolution 100")[0] == 0


def test_tied_whole_hours_beside_finer_times_have_a_step_of_one(run):
    Path("life.txt").write_text("1\n" * 12 + "37.5\n170.2\n390.8\n720.1\n")
    shown = json.loads(run("trend life.txt --test total-time --json")[1])
    assert (shown["resolution"], shown["direction"]) == (1, "decreasing")
    assert shown["pvalue"] < 1e-4


def test_the_f_test_offers_a_test_that_answers(run):
    Path("life.txt").write_text("1\n" * 12 + "168+\n" * 88)
    assert "use --test total-time" in words(run("trend life.txt --test f")[2])
    assert json.loads(run("trend life.txt --test total-time --json")[1])["pvalue"] < 1e-6


def test_a_large_standard_error_is_written_out(run):
    out = run("study --case 0.01 0.005 100 --replicates 20")[1]
    assert re.search(r"\d0\(10\)", out)
    assert ")e1" not in out
