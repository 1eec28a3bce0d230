"""A column is used, or is harmless, or the user is told what it could be."""

import csv
import io
import json
import shlex
from pathlib import Path

import pytest

from retrohazard import DataWarning, InputError, LifeData, read, read_stages
from retrohazard._core.errors import collected

FILES = Path(__file__).parent / "unaccounted"
with (FILES / "expected.csv").open() as file:
    EXPECTED = {row["file"]: row for row in csv.DictReader(file)}

# What each file's message must say, if it has one, and the options that its owner then adds.
ADVICE = {
    "count-unknown-name.csv": ("'k' could be a status (--status), or a count", "--count k"),
    "count-prefixed.csv": ("'bulb_count' could be a count", "--count bulb_count"),
    "count-after-advice.txt": ("'Y' could be a count", "--count Y"),
    "readout-numfail.txt": ("the failures in an interval", None),
    "fleet-summary.csv": ("in a total time (not supported)", None),
    "status-among-modes.csv": (
        "'mode' could be a status",
        "--status mode --failed-value seal --failed-value bearing",
    ),
    "status-removal-reason.csv": (
        "'reason' could be a status",
        "--status reason --failed-value leak --failed-value crack",
    ),
    "age-beside-futime.csv": ("the time (--time)", "--time futime --ignore age"),
    "age-beside-unknown-time.csv": ("the time (--time)", "--time reltime --ignore age"),
    "candidates-omit-time.csv": ("'stime', 'age', 'diag.time'", "--time 1 --ignore 3 --ignore 4"),
    "interval-beside-entry.csv": ("an interval's upper end", None),
    "entry-run-together.csv": ("an entry age", None),
    "total-hours-and-failures.csv": ("never a total", None),
    "failure-counts-1-2.csv": ("may hold counts", "--count failures"),
    "start-year.csv": (None, ""),
    "inspected-once.csv": ("inspection intervals", None),
    "start-end-star.csv": ("inspection intervals", None),
    "last-inspected.csv": ("inspection intervals", None),
    "survival-table.csv": ("separate counts", None),
    "two-line-header.txt": ("--skip-rows", "--skip-rows 3"),
    "aligned-with-spaces-in-cells.txt": ("separate the cells with commas", None),
    "attributes.arff": ("--skip-rows", "--skip-rows 4"),
    "stage-mixed-encoding.csv": (None, ""),
    "total-row-sums-flags.csv": ("line 6: this is a summary or a total", None),
}


@pytest.mark.parametrize("name", EXPECTED)
def test_the_message_names_the_problem_and_its_advice_gives_the_right_numbers(run, name):
    row, (words, settling) = EXPECTED[name], ADVICE[name]
    line = ["fit", str(FILES / name), "--model", "exponential", *shlex.split(row["options"])]
    status, _, err = run(line)
    assert ("refuse" if status else "warn" if err else "read") in row["outcome"]
    assert err == "" if words is None else words in err
    if settling is not None:
        status, out, _ = run([*line, *settling.split(), "--json"])
        found = json.loads(out)
        wanted = [float(row[key]) for key in ("failures", "censored", "total_time")]
        assert (list(found["data"].values()), found["warnings"]) == (wanted, [])


def beside(name, cells, *, status=True, **options):
    """Read five units beside one more column. Return the data and the warnings."""
    rows = zip([120, 340, 610, 900, 900], "FFFSS", cells.split(","), strict=True)
    lines = [("hours", "status", name), *rows]
    text = "\n".join(f"{t},{s},{x}" if status else f"{t},{x}" for t, s, x in lines)
    with collected() as advice:
        data = read(io.StringIO(text), **options)
    return data, [str(warning) for warning in advice]


@pytest.mark.parametrize("status", [True, False])
@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("obs", "1,2,3,4,5"),
        ("tag", "701,702,703,704,705"),
        ("tag", "P-7,P-2,Q-9,P-4,R-1"),
        ("Patient ID", "17,4,230,9,55"),
        ("Lot number", "3,3,7,7,8"),
        ("Oven temperature", "85,125,85,150,85"),
        ("operator", "Ann,Bo,Ann,Bo,Bo"),
        ("model_year", "2011,2014,2011,2019,2015"),
        ("rpm", "1500,1500,1500,1500,1500"),
        ("grease", "thin,thin,thin,thin,thin"),
        ("entry", "0,0,0,0,0"),
    ],
)
def test_a_harmless_column_brings_no_warning(name, cells, status):
    data, advice = beside(name, cells, status=status)
    assert (data.total_time, advice) == (2870, [])


MEANINGS = ("a status", "a count", "the time (", "the test's end", "an entry age", "upper end")


@pytest.mark.parametrize(
    ("name", "cells", "status", "meanings"),
    [
        ("x", "1,2,4,7,47", True, {"a count", "the time (", "an entry age"}),
        ("x", "1,2,2,1,1", True, {"a status", "a count"}),
        ("x", "1,0,0,1,1", True, {"a status"}),
        ("x", "500.5,3,700,20,80", True, {"the time ("}),
        ("x", "130.5,400,700,inf,inf", True, {"the time (", "upper end"}),
        ("x", "130.5 h,40 h,700 h,9 h,9 h", True, {"the time ("}),
        ("x", "-1.5,0.3,2,7,1", True, set()),
        ("x", "120,340,610,900,900", True, {"a count"}),
        ("x", "leak,crack,leak,planned,planned", True, set()),
        ("x", "leak,crack,leak,planned,planned", False, {"a status"}),
        ("x", "leak,crack,wear,planned,sold", False, {"a status"}),
        ("failure date", "2021-03-01,2021-04-09,2021-06-02,,", False, {"a status"}),
        ("note", ",,,sold,sold", False, {"a status"}),
        ("x", "900,900,900,900,900", False, {"the test's end"}),
        ("bulbs", "5,5,5,5,5", True, {"a count", "the time (", "an entry age"}),
        ("bulb_count", "1,2,3,4,5", True, {"a count", "the time (", "an entry age"}),
        ("lot size", "3,3,700,7,8", True, {"a count", "the time ("}),
        ("No. bulbs", "3,3,700,7,8", True, {"a count", "the time ("}),
    ],
)
def test_the_values_say_what_a_column_could_be(name, cells, status, meanings):
    data, advice = beside(name, cells, status=status)
    assert len(advice) == bool(meanings)
    assert {meaning for meaning in MEANINGS if meaning in "".join(advice)} == meanings
    assert beside(name, cells, status=status, ignore=[name]) == (data, [])


@pytest.mark.parametrize(
    "text",
    [
        "age,event,survival\n4,1,0.95\n9,0,0.90\n",
        "distance,status,service age\n30,F,4\n70,S,9\n",
        "age,time,status\n61,4,1\n70,9,0\n",
        "Frequency (Hz),cycles,status\n10,4,F\n20,9,S\n",
        "time,status,lower,upper\n4,F,1,2\n9,S,2,3\n",
        "failures,censored,weight\n4,,3\n,9,7\n",
    ],
)
def test_a_rival_column_brings_a_warning_and_changes_no_number(text):
    with pytest.warns(DataWarning, match="could be"):
        assert read(io.StringIO(text)) == LifeData([4], [9])


def test_a_list_beside_the_failures_may_be_the_censored_times():
    text = "Failures,Removed\n4,50\n9,"
    with pytest.warns(DataWarning, match="censored times .*--censored"):
        read(io.StringIO(text))
    assert read(io.StringIO(text), censored="removed") == LifeData([4, 9], [50])


def test_skipping_the_header_does_not_make_a_count_in_silence():
    text = "Hours,Unit,Oven\nrun,state,heat\n4,F,85\n9,S,125\n"
    with pytest.raises(InputError, match="--skip-rows"):
        read(io.StringIO(text))
    with pytest.warns(DataWarning, match="column 3 was taken as a count"):
        read(io.StringIO(text), skip_rows=2)
    assert read(io.StringIO(text), skip_rows=2, ignore=[3]) == LifeData([4], [9])


@pytest.mark.parametrize("cell", ["NaN", "n/a", "about 4"])
def test_a_bad_first_time_is_not_taken_for_a_header_to_skip(cell):
    with pytest.raises(InputError, match="line 2") as caught:
        read(io.StringIO(f"hours,status\n{cell},F\n9,S\n"))
    assert "skip" not in str(caught.value)


def test_a_constant_with_no_name_may_be_a_count():
    with pytest.warns(DataWarning, match="column 2 could be a count"):
        assert read(io.StringIO("4,5,F\n9,5,S\n"), time=1) == LifeData([4], [9])


def test_fifty_columns_bring_one_short_warning_that_names_the_likeliest():
    names = ["hours", "status", *(f"gauge {j}" for j in range(49)), "bulb_count"]
    rows = [[t, "F", *(t + j % 7 * i - 3 for j in range(50))] for i, t in enumerate((9, 40, 75))]
    with pytest.warns(DataWarning, match="'bulb_count', .* and 45 more could be a count") as caught:
        read(io.StringIO("\n".join(",".join(map(str, row)) for row in [names, *rows])))
    assert len(caught) == 1
    assert len(str(caught[0].message)) < 7 * 80


def test_an_ignored_column_is_neither_used_nor_refused():
    text = "stage,entry,hours,cycles,count,serial\n1,2,4,7,3,A\n1,1,9,8,3,A\n1,3,2,5,3,B\n"
    ignore = ["entry", "CYCLES", 5, "serial"]
    assert read_stages(io.StringIO(text), ignore=ignore) == {"1": LifeData([4, 9, 2])}
    with pytest.raises(InputError, match=r"'wieght' does not name one column.* 'stage', 'entry'"):
        read(io.StringIO(text), ignore=["wieght"])
    with pytest.raises(InputError, match="two purposes"):
        read(io.StringIO(text), time="hours", ignore="hours")


@pytest.mark.parametrize(
    "command", ["bound --ignore stage", "growth", "compare mle --where stage=A", "trend --by stage"]
)
def test_json_carries_the_warnings(run, command):
    rows = [f"{'AB'[i // 4]},{t},{7 + i % 3}" for i, t in enumerate((3, 11, 14, 29, 8, 21, 37, 52))]
    Path("life.csv").write_text("\n".join(["stage,hours,k", *rows]))
    line = f"{command} life.csv --json"
    _, out, err = run(line)
    warnings = json.loads(out)["warnings"]
    assert "'k' could be" in warnings[0]
    assert err == "".join(f"retrohazard: warning: {text}\n" for text in warnings)
    quiet = json.loads(run(f"{line} --ignore k")[1])
    assert (quiet["warnings"], "k" in quiet["columns"]["ignored"]) == (warnings[1:], True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("age,status,run time\n30,F,2:10:00\n40,F,5:40:00\n20,S,16:40:00", "'run time' could be"),
        ("hours,sample\n120,1\n340,1\n500,0\n1000,0", "'sample' could be a status"),
        ("hours,unit\n120,broken\n340,broken\n1000,good\n1000,good", "'unit' could be a status"),
        ("120,F,85\n340,F,85\n1000,S,125", "column 3 was taken as a count"),
        ("120,F,0\n340,F,50\n1000,S,200", "column 3 was taken as a count"),
    ],
)
def test_neither_a_name_nor_a_place_hides_what_the_values_suggest(text, message):
    with collected() as doubts:
        read(io.StringIO(text))
    assert message in " ".join(map(str, doubts))


@pytest.mark.parametrize(
    "text", ["120,F,1\n340,F,2\n1000,S,47", "hours,lot\n120,A\n340,C\n500,A\n1000,C"]
)
def test_a_plain_count_or_lot_draws_no_warning(text):
    with collected() as doubts:
        assert read(io.StringIO(text)).n_failures >= 3
    assert doubts == []


def test_a_title_that_is_taken_for_a_row_points_to_skip_rows():
    with pytest.raises(InputError, match="skip_rows"):
        read(io.StringIO("Test 7,2019\n120,F\n340,F\n1000,S"))
