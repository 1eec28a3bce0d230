"""Files as FORTRAN printed them, and other ways to get a wrong number in silence."""

import csv
import io
import json
import shlex
from pathlib import Path

import pytest

from retrohazard import DataWarning, InputError, LifeData, read
from retrohazard.machines import Word

FILES = Path(__file__).parent / "misread"
with (FILES / "expected.csv").open() as file:
    EXPECTED = list(csv.DictReader(file))


def text(*lines, **options):
    return read(io.StringIO("\n".join(lines)), **options)


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_a_file_has_an_allowed_outcome(run, row):
    line = ["fit", str(FILES / row["file"]), "--model", "exponential", "--json"]
    status, out, err = run([*line, *shlex.split(row["options"])])
    wanted = [float(row[key] or "nan") for key in ("failures", "censored", "total_time")]
    right = not status and list(json.loads(out)["data"].values()) == wanted
    assert ("refuse" if status else "read" if right else "warn" if err else "?") in row["outcome"]


@pytest.mark.parametrize(
    "numeral",
    [
        "0.1500E 04",
        "0.15D 04",
        ".1500E 04",
        "1.5D3",
        "15D+2",
        "1.5d+03",
        "1.5+3",
        "0.15+004",
        "15000.-001",
    ],
)
def test_words_and_files_share_a_grammar(numeral):
    assert float(Word(numeral, "ibm7094")) == 1500
    assert text(numeral, "20") == LifeData([1500, 20])
    assert text(f"  {numeral}  S", "  20  F") == LifeData([20], [1500])
    assert text("hours;status", f"{numeral.replace('.', ',')};S", "20;F") == LifeData([20], [1500])
    assert text(f"{numeral}+", "20") == LifeData([20], [1500])


@pytest.mark.parametrize(
    "lines",
    [
        ("1D01,120,F", "1D02,340,S"),
        ("1.1-01,120,F", "1.1-02,340,S"),
        ("slot hours status", "1.10D 120 F", "1.11D 340 S"),
    ],
)
def test_a_label_is_not_taken_for_a_numeral(lines):
    assert text(*lines) == LifeData([120], [340])


def test_a_line_of_printed_numbers_is_a_list():
    assert text("  0.1200E 03  0.3400E 03  0.5000E-01  0.1000E 04") == LifeData(
        [120, 340, 0.05, 1e3]
    )


@pytest.mark.parametrize(
    "cell", ["1.5-3", "10-20", "100-200", "1970-06", "2d12", "2D12", "100.0+50"]
)
def test_what_a_person_may_mean_as_two_numbers_is_no_time(cell):
    with pytest.raises(InputError, match=r"line 3.*could be two numbers"):
        text("hours", "4", cell)


@pytest.mark.parametrize("row", ["1.5E 3 F", "12.5D 10 F", "12E 03 F", "0.1200E 030.3400E 03"])
def test_a_blank_that_may_be_a_separator_is_asked_about(row):
    with pytest.raises(InputError, match="an exponent or a new cell"):
        text(row, row.replace("1", "7"))


def test_the_user_can_say_that_the_blank_is_a_separator():
    assert text("1.5E 3 F", "2.5D 8 S", delimiter="space", time=2) == LifeData([3], [8])


@pytest.mark.parametrize(
    "lines",
    [
        ("********", "120", "340"),
        ("********", "********", "120", "340"),
        ("RESULTS", "**********", "120.0", "340.0"),
        ("*****F", "120 F", "340 S"),
        ("about 120", "340", "560"),
        ("****************", "120 F", "340 S"),
        ("1200.00F", "340 F", "560 S"),
        ("A1 1200.00F", "A2 340 F", "A3 560 S"),
        ("A11200.00 F", "A2 340 F", "A3 560 S"),
        ("0    120.0", "340", "560"),
        ("+    120.0", "340", "560"),
        ("15 (bad solder joint)", "340", "560"),
        ("15 bad solder joint", "340", "560"),
        ("15  # failed in the oven", "340", "560"),
        ("1970 (bad solder joint)", "3400", "5600"),
    ],
)
def test_a_damaged_first_row_is_refused(lines):
    with pytest.raises(InputError, match=r"line [12]: "):
        text(*lines)


@pytest.mark.parametrize(
    "title", ["2 pumps from the north field", "1970 flashlamp trial", "Bearings\n*****"]
)
def test_a_title_that_could_be_a_time_is_reported(title):
    with pytest.warns(DataWarning, match="was taken as a title"):
        assert text(title, "120", "340") == LifeData([120, 340])
    with pytest.warns(DataWarning, match="was taken as a title"):
        assert text("316 stainless steel", "120,F", "340,S") == LifeData([120], [340])


@pytest.mark.parametrize(
    "above",
    [["Results", "*******"], ["*" * 12, "Results", "*" * 12], ["*" * 60], ["*** Pumps ***"]],
)
def test_stars_may_be_decoration(above):
    assert text(*above, "120", "340") == LifeData([120, 340])


@pytest.mark.parametrize("modes", [["seal"], ["motor"], ["seal", "motor"]])
def test_repairs_are_refused_whichever_modes_are_named(modes):
    with pytest.raises(InputError, match="repaired systems"):
        read(FILES / "repaired-two-modes.csv", failed_value=modes)


@pytest.mark.parametrize("name", ["C1", "x10**3", "Lot 120"])
def test_a_name_may_hold_digits(name):
    assert text(name, "120", "340") == LifeData([120, 340])


def test_lots_with_several_modes_are_no_repairs():
    rows = "1,30,seal", "1,75,motor", "1,140,seal", "2,50,seal", "2,90,motor", "2,200,seal"
    found = text("lot,hours,event", *rows, failed_value="seal")
    assert found == LifeData([30, 140, 50, 200], [75, 90])


def test_nothing_but_f_is_settled_by_the_option_or_by_the_name():
    path = FILES / "logical-all-false.dat"
    assert read(path, failed_value="T") == LifeData([], [1000] * 3)
    assert read(path, failed_value="F") == LifeData([1000] * 3)
    assert text("hours,status", "4,F", "9,F") == LifeData([4, 9])


def test_two_remedies_do_not_run_together():
    with pytest.raises(InputError, match="write plain numbers; or if the table"):
        text("12h", "30", "40")


@pytest.mark.parametrize("name", ["Centimeters", "LPStress", "Stroke (mm)", "R ratio"])
def test_a_physical_measure_draws_no_warning(name):
    assert text(f"hours,status,{name}", "120,F,30", "340,F,60", "900,S,30").total_time == 1360
