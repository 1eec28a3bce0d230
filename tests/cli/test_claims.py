"""`fit`, `burn-in` and `study` claim no more than the data or the simulation show."""

import json
import re
from pathlib import Path

import pytest
from scipy import stats


@pytest.fixture
def words(run):
    return lambda line: " ".join(" ".join(run(line)[1:]).split())


@pytest.mark.parametrize(
    ("times", "total", "freedom", "kind"),
    [("4 9 20+", 33, 6, "cautious"), ("4 9 9+", 22, 6, "cautious"), ("4 9", 13, 4, "exact")],
)
def test_the_exponential_bound_is_by_chi_square(run, words, times, total, freedom, kind):
    Path("t.txt").write_text(times.replace(" ", "\n"))
    line = "fit t.txt --model exponential --at 2"
    _, out, err = run(f"{line} --json")
    life = stats.expon(scale=2 * total / stats.chi2.ppf(0.95, freedom))
    assert json.loads(out)["at"][0]["reliability_lower"] == pytest.approx(life.sf(2))
    assert not err
    assert f"The limits are {kind} (chi-square)" in words(line)


@pytest.mark.parametrize("model", ["linear", "lomax"])
def test_another_model_warns_once_of_few_failures(run, model):
    assert run(f"fit myhre1982 --model {model} --at 2 --intervals")[2].count("only 3 failures") == 1
    assert not run(f"fit myhre1982 --model {model}")[2]


def test_the_bound_on_a_burn_in_is_checked_as_the_estimate_is(run, words):
    line = "burn-in proschan-aircon --mission 10 --target .92"
    fields, life = json.loads(run(f"{line} --json")[1]), stats.lomax(6.0748, scale=474.67)
    assert (fields["extrapolated"], fields["burn_in_upper_extrapolated"]) == (False, True)
    lost = fields["lost"], fields["burn_in_upper_lost"]
    assert lost == pytest.approx(life.cdf([248.89, 875.77]), rel=1e-4)  # five figures
    text = words(line)
    assert "long enough" not in text
    assert (
        "875.77. About 99.8% of units will fail in that burn-in, so nearly all are lost. "
        "The mission then ends beyond the data, which stop at 603."
    ) in text


def test_a_bound_past_the_data_is_not_called_long_enough(words):
    text = words("burn-in myhre1982 --mission 20 --target 0.995")
    assert "long enough" not in text
    assert "nearly all" not in text
    assert "in that burn-in. The mission then ends beyond the data, which stop at 320." in text


def test_a_target_out_of_reach_is_not_taken_for_one_that_is_met(words):
    text = words("burn-in smiriga1976-screened --mission 50 --target 0.9999")
    assert "the target may be out of reach of any burn-in" in text
    assert "under it the target is out of reach, however long the burn-in" in text
    assert "is enough" not in text


def test_a_study_quotes_only_the_thesis_and_owns_to_a_close_call(words):
    text = words("study --case 0.01 0.005 50 --replicates 20")
    assert text.count(": too close to call.") == 3
    assert text.split('"')[1::2] == [
        "the method of moments is an accurate way of estimating the parameters",  # section IV.E
        "accurate estimation of the slope of the linear failure rate is obtained",  # II.B
        "results obtained for this method were not accurate and are not listed",  # II.A
    ]


def test_trend_says_what_its_statistics_are(run):
    """The spacings are 3, 4 and 1, so the first two failures come at 3/8 and 7/8 of the time."""
    Path("lives.txt").write_text("1\n3\n4\n")
    out = " ".join(run("trend lives.txt")[1].split())
    assert re.search(
        r"V = 2, .* V counts the pairs of spacings in which the earlier is longer", out
    )
    assert re.search(r"W = 1.25, .* W adds up the shares of the total time on test", out)
