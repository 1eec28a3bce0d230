import json
import re
import tomllib
from collections import Counter
from dataclasses import replace

import pytest

from retrohazard import InputError, ledger, legacy
from retrohazard.ledger import _cases, _quantities, _reproduce
from retrohazard.ledger._cases import PAPERS
from retrohazard.legacy._engines.numpy import interface as _numpy
from retrohazard.machines import Word
from support import OUTPUTS

CASES = {case.id: case for case in ledger.cases()}


@pytest.fixture(scope="module")
def whole():
    return ledger.reproduce()


def problems(paper):
    return {e.id: e.problem for e in ledger.reproduce(paper).entries if e.problem}


def test_every_verdict_and_record_holds(whole):
    assert {e.id: e.problem for e in whole.entries if e.problem} == {}


def test_the_ledger_is_whole():
    assert len(CASES) == len(ledger.cases())
    quantities = Counter(case.quantity for case in CASES.values())
    assert (quantities["moments"], quantities["truncated_normal"], quantities["shiva"]) == (
        60,
        60,
        15,
    )


def test_each_note_says_how_sure_its_cause_is():
    for row in _cases.rows():
        causes = re.findall("The cause is shown|only conjectured|No cause was found", row.case.note)
        assert len(causes) == (row.case.verdict != "reproduced"), row.case
        assert row.evidence or causes != ["The cause is shown"]


def test_a_program_is_run_for_just_the_numbers_of_that_kind(whole):
    for entry in whole.entries:
        ran = [entry.computed["fortran"], entry.computed["numpy"], entry.machine_value]
        assert [value is not None for value in ran] == [entry.kind == "program"] * 3, entry.id


def test_the_machines_values_are_the_recorded_words(whole):
    values = {entry.id: entry.machine_value for entry in whole.entries}
    assert values["rand1966-tcfdd-95"] == 0.035100982524454594  # from grt_runs.csv
    assert values["farmelo1970-table1-1-ahat"] == -0.015707050604795096  # from tables.csv


@pytest.mark.parametrize("case", ledger.cases(quantity="tcfdd"), ids=str)
def test_a_port_can_be_tested(case):
    case.assert_equal_as_printed(legacy.tcfdd(**case.inputs).rate_upper)


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        (
            "rand1966-tcfdd-95",
            [0.035095, 0.0351049],
            [0.0351328, 0.035105, -0.0351, float("nan"), 1e300],
        ),
        ("rand1966-theta-hat", [51.1666, 307 / 6], [51.16659, 51.1667]),
        ("rand1966-hastings-upper", [0.00021, 0.0003], [0.00031]),
        ("smiriga1976-lambda", [1.3544e-5], [1.3546e-5]),
        ("smiriga1976-stop-7", [12989], [12990]),
    ],
)
def test_equal_as_printed(name, right, wrong):
    assert all(map(CASES[name].equal_as_printed, right))
    for value in wrong:
        with pytest.raises(AssertionError, match=name):
            CASES[name].assert_equal_as_printed(value)


@pytest.mark.parametrize(
    ("value", "printed", "rounding", "equal"),
    [
        (28.489231, "0.28489231E 02", "rounded", True),
        (28.489232, "0.28489231E 02", "rounded", False),
        (0.000124, ".12D-3", "rounded", True),
        (0.000124, ".12E- 3", "rounded", True),
        (1.24e-101, "0.12-100", "rounded", True),
        (0.000124, ".120D-3", "rounded", False),
        (-0.125, " -.13d+00 ", "rounded", True),
        (-0.129, "-.12", "chopped", True),
        (-0.129, "-.12", "rounded up", True),
        (0.121, ".13", "rounded up", True),
        (0.3, ".30", "chopped", True),
        (0.3, ".300000000000000", "chopped", True),
        (0.3, ".2999999999999999", "chopped", True),  # from 16 digits on, the exact value counts
        (0.1, "1.0000000000000001e-1", "rounded", True),
        (2**64 + 1, "18,446,744,073,709,551,617", "rounded", True),
        (float("inf"), "1E 99", "rounded", False),
        (Word.from_bits("40FFFFFFFFFFFFFF", "ibm360"), ".999", "chopped", True),
        (Word("0.1", "ibm360-single"), "0.99999964E-01", "rounded", True),
    ],
)
def test_any_value_against_printed_digits(value, printed, rounding, equal):
    assert ledger.equal_as_printed(value, printed, rounding=rounding) is equal
    case = replace(CASES["rand1966-tcfdd-95"], printed=printed, rounding=rounding)
    assert case.equal_as_printed(value) is equal


@pytest.mark.parametrize(
    ("value", "printed", "rounding", "message"),
    [
        (1, "1", "round", "rounding must be one of"),
        (float("nan"), "9", "truncated", "rounding must be one of"),
        *((1, text, "rounded", "not a decimal number") for text in ("one", "", "1,5", "NaN", "1E")),
        (1, "1E999999999", "rounded", "past the limit"),
        (1, 1.0, "rounded", "must be text"),
        ("1", "1", "rounded", "numeric"),
        ([1, 2], "1", "rounded", "one number"),
    ],
)
def test_bad_digits_rules_and_values(value, printed, rounding, message):
    with pytest.raises(InputError, match=message):
        ledger.equal_as_printed(value, printed, rounding)
    case = replace(CASES["rand1966-tcfdd-95"], printed=printed, rounding=rounding)
    with pytest.raises(InputError, match=message):
        case.equal_as_printed(value)


def test_filters():
    assert [case.printed for case in ledger.cases("rand1966", verdict="erratum")] == [".0666"]
    for options in ({"paper": "rand"}, {"quantity": "tcfd"}, {"verdict": "x"}, {"kind": "x"}):
        with pytest.raises(InputError, match=next(iter(options))):
            ledger.cases(**options)


def test_drift_is_caught(monkeypatch, run):
    monkeypatch.setitem(_quantities.MODERN, "twice_total_time", lambda **_: 518.01)
    assert "drifted" in problems("rand1966")["rand1966-twice-total-time"]
    status, out, _ = run("reproduce rand1966")
    assert (status, "FAILED" in out) == (1, True)


@pytest.mark.parametrize(("change", "drifted"), [(0.9e-6, False), (1.1e-6, True)])
def test_drift_begins_at_one_part_in_a_million(monkeypatch, change, drifted):
    monkeypatch.setitem(_quantities.MODERN, "twice_total_time", lambda **_: 518 * (1 + change))
    assert ("rand1966-twice-total-time" in problems("rand1966")) == drifted


def test_disagreeing_engines_are_caught(monkeypatch):
    true = _numpy.chisq
    monkeypatch.setattr(_numpy, "chisq", lambda *args: true(*args) + 1e-8)
    assert "disagree" in problems("rand1966")["rand1966-hastings-lower"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [('"erratum"', '"reproduced"', "verdict"), ("bottom = 15", "bottom = 14", "note")],
)
def test_a_false_verdict_or_cause_is_caught(monkeypatch, old, new, message):
    text = (OUTPUTS / "rand1966" / "printed.toml").read_text()
    monkeypatch.setattr(_cases, "_document", lambda _: tomllib.loads(text.replace(old, new)))
    assert message in problems("rand1966")["rand1966-rate-3"]


def test_the_machines_value_must_bear_out_the_verdict_too():
    (row,) = (row for row in _cases.rows("rand1966") if row.case.id == "rand1966-tcfdd-95")
    for machine, problem in ((0.035101, None), (0.0352, "no longer bears out")):
        values = {"fortran": 0.035101, "numpy": 0.035101, "modern": None, "machine": machine}
        found = _reproduce._problem(row, values, {"legacy": 0.035101, "machine": machine})
        assert found is None if problem is None else problem in found


@pytest.mark.parametrize(
    ("value", "verdict"),
    [(0.03511, "near"), (0.03509, "near"), (0.0351100001, "erratum"), (0.0350899999, "erratum")],
)
def test_near_includes_exactly_one_unit(value, verdict):
    assert _reproduce._possible_verdicts(CASES["rand1966-tcfdd-95"], value)[0] == verdict


def test_the_summary(run):
    status, out, err = run("reproduce")
    assert (status, err) == (0, "")
    assert [line[:-1] for line in re.findall(r"^\w+\d{4}:", out, re.MULTILINE)] == list(PAPERS)
    assert re.search(r"95% +.03510 +.035101 +.035101 +.035101 +.0351328 +reproduced", out)
    assert re.search(r"by an old program +87 +5 +32 +6\n", out)
    assert max(map(len, out.splitlines())) <= 80
    assert all(text in out for text in (".03510", ".03116", ".0406", ".0358", ".0666", ".0222"))


def test_numbers_that_look_different_and_count_as_equal_say_why(run):
    out = " ".join(run("reproduce")[1].split())
    assert "dropped, not rounded. So .010999999 counts as .010." in out
    assert "an upper limit. So .0002316 counts as .0003." in out
    notes = {e.id: e.note for e in ledger.reproduce("rand1966").entries}
    said = {name for name, note in notes.items() if "We read the paper's digits as" in note}
    assert said == {"rand1966-theta-hat", "rand1966-hastings-lower", "rand1966-hastings-upper"}


def test_a_name_tells_a_number_from_the_others_in_its_place():
    names = [(row.case.paper, row.case.where, row.name) for row in _cases.rows()]
    assert len(set(names)) == len(names)
    assert ("farmelo1970", "Table II, estimate of a", "case 17") in names


def test_every_row_and_json(run):
    out = run("reproduce --all")[1]
    assert max(map(len, out.splitlines())) <= 80
    entries = json.loads(run("reproduce --json")[1], parse_constant=pytest.fail)["entries"]
    verdicts = re.findall(r"\d +(reproduced|near|erratum|unexplained)$", out, re.MULTILINE)
    assert verdicts == [e["verdict"] for e in entries]
    assert re.search(r"divisor of n\(n-1\) in the statistic's mean \[1\] +2 +4 +erratum", out)
    assert set(entries[0]) >= {"id", "paper", "where", "printed", "computed", "verdict", "note"}
    assert all(list(e["computed"]) == ["fortran", "numpy", "modern"] for e in entries)
