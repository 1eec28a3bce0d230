"""An old page, as a person has it, against the runs of its listing."""

import random
import re

import pytest

from retrohazard import DataWarning, InputError, listings
from retrohazard.listings._alignment import Aligner
from support import OUTPUTS, punched, rows

ALL = ["ibm360", "ibm360-early", "ibm7094", "single", "double"]
TABLE = listings.parse(
    punched(
        """PRINT 1|DO 10 I = 1, 6|X = I|Y = SQRT(X)/3. - .5|Z = EXP(X)|10 PRINT 2, I, Y, Z
        |1 FORMAT (8H1TABLE 7)|2 FORMAT (1H0, I2, E17.8, F14.7)|END"""
    )
)
NUMBERS = 1 + 6 * 3
FORMS = {
    "raw": lambda page: "\n".join(page.lines),
    "on paper": str,
    "without column 1": lambda page: "\n".join(line[1:] for line in page.lines),
    "raw, with a margin": lambda page: "\n".join("   " + line for line in page.lines),
    "raw and close": lambda page: "\n".join(" ".join(line.split()) for line in page.lines),
    "close": lambda page: re.sub(" +", " ", str(page)),
    "wide": lambda page: str(page).replace(" ", " \t "),
    "one line": lambda page: " ".join(str(page).split()),
    "with a plus": lambda page: re.sub(r"(\d[ED]) (\d\d)", r"\1+\2", str(page)),
    "from a PDF": lambda page: str(page).replace("-", "\u2212").replace(" ", "\xa0"),
    "from Windows": lambda page: "\ufeff" + str(page).replace("\n", "\r\n"),
}


def printing(statements):
    return listings.parse(punched(f"{statements}|END"))


def score(program, text, arithmetic="ibm360"):
    found = program.against(text, arithmetic=arithmetic)
    return found.matched[arithmetic], found.compared


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("arithmetic", ALL)
def test_any_form_of_a_page_names_its_machine(arithmetic, form):
    found = TABLE.against(FORMS[form](TABLE.run(arithmetic=arithmetic)))
    assert (found.compared, found.matched[arithmetic]) == (NUMBERS, NUMBERS)
    assert (list(found.matched), found.best, found.mismatch) == (ALL, (arithmetic,), None)


@pytest.mark.parametrize("row", rows("listings", "index.csv"), ids=lambda row: row["name"])
def test_each_machines_page_is_reproduced_by_it(row):
    name, machine = OUTPUTS / "listings" / row["name"], row["machines"].split()[-1]
    program, cards = listings.load(f"{name}.f"), name.with_suffix(".cards")
    lines = name.with_suffix(f".{machine}.txt").read_text().splitlines()
    for form in ("raw", "close"):
        text = FORMS[form](listings.Page(tuple(lines), machine, ()))
        if re.search(r"\d", "".join(line[1:] for line in lines)):
            given = cards.read_text() if cards.exists() else None
            found = program.against(text, given, arithmetic=machine)
            assert found.matched[machine] == found.compared, found.mismatch


@pytest.mark.parametrize("form", ["raw", "on paper", "raw and close"])
@pytest.mark.parametrize("misprint", ["0.77350299E-01", "0.7735O259E-01", "-0.77350259E-01", "0"])
@pytest.mark.parametrize("kept", [range(7), [3], [0, 3, 6], [3, 4]])
def test_a_misprint_costs_one_number_and_a_missing_row_nothing(form, misprint, kept):
    lines = [TABLE.run().lines[i] for i in kept]
    right = lines[list(kept).index(3)].split()[2]
    lines = tuple(line.replace(right, misprint) for line in lines)
    text = FORMS[form](listings.Page(lines, "", ()))
    found = TABLE.against(text)
    numbers = sum(3 if i else 1 for i in kept)
    assert (found.compared, found.matched["ibm360"]) == (numbers, numbers - 1)
    assert (found.mismatch.printed, found.mismatch.computed) == (misprint, right)
    assert text.split("\n")[found.mismatch.line - 1].strip() == found.mismatch.text.strip()
    assert misprint in found.mismatch.text


@pytest.mark.parametrize(
    ("text", "is_same"),
    [
        *((text, True) for text in ("0.1250E 02", ".1250E+02", "0.1250D02", "1.250e+1", "12.50")),
        *((text, True) for text in ("0.1250 E 02", "0.1250 e+2", "+0.1250E+002", "X=0.1250E 02,")),
        *((text, False) for text in ("0.1251E 02", "0.1250E 03", "0.1250E-02", "-0.1250E 02")),
        *((text, False) for text in ("0.13E 02", "0.12500001E 02", "0.1250E O2", "0.1250")),
        *((text, False) for text in ("12.5", "12.500", "0.1250E 0Z", "0.12S0E 02", "1Z.50")),
    ],
)
def test_every_digit_must_be_equal(text, is_same):
    assert score(printing("X = 12.5|PRINT 1, X|1 FORMAT (E12.4)"), text) == (is_same, 1)


def test_a_real_is_not_the_integer_of_a_heading():
    program = printing(
        "X = 1./3.*3.|Y = 1. - X|PRINT 1, X, Y|1 FORMAT (9H CASE 1 0 / F11.7 / E12.4)"
    )
    assert score(program, "1.0000000\n0.0000E 00") == (0, 2)
    assert score(program, "1.0000000\n0.0000E 00", "single") == (2, 2)


@pytest.mark.parametrize(
    ("text", "same", "computed"),
    [
        ("1 0.50\n2 1.00\n3 4.50", 5, "1.50"),
        ("1 0.50\n0 1.00\n3 1.50", 5, "2"),
        ("1 0.50\n4 2.00\n9 4.50", 6, None),
        ("0.50 2\n1.00 3\n1.50 4", 6, None),
        ("1 0.50 4 2.00 9 4.50", 6, None),
    ],
)
def test_a_misprint_is_not_found_in_a_missing_row_or_a_control(text, same, computed):
    found = printing("DO 1 I = 1, 9|X = I/2.|1 PRINT 2, I, X|2 FORMAT (1H0, I3, F8.2)").against(
        text
    )
    assert (found.matched["ibm360"], found.compared) == (same, 6)
    assert (found.mismatch and found.mismatch.computed) == computed


@pytest.mark.parametrize("layout", ["F5.1, 3H  D, I4", "F5.1, 1HX, F3.1", "F5.1, 1HD, F4.1"])
def test_a_label_between_two_numbers_is_no_part_of_them(layout):
    second, text = ("I", "1.5\n12") if "I" in layout else ("Y", "1.5\n2.5")
    program = printing(f"DATA X, Y, I /1.5, 2.5, 12/|PRINT 1, X, {second}|1 FORMAT ({layout})")
    assert score(program, text) == (2, 2)


def test_a_minus_zero_is_not_a_zero():
    found = printing("X = -0.|PRINT 1, X|1 FORMAT (F6.2)").against("-0.")
    assert "ibm7094" in found.best
    assert found.matched["double"] == 0


def test_a_zero_is_not_taken_for_a_carriage_control():
    program = printing("X = .5|PRINT 1, X, X|1 FORMAT (1H0, F4.1)")
    assert score(program, "0.0\n0.5") == score(program, "0 0.0\n0 0.5") == (1, 2)


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("112.5013.25 7100", 4),
        ("12.5013.25 7100", 4),
        ("12.50 13.25 7 100", 4),
        ("12.5013.26 7100", 3),
        ("1Z.5013.25 7100", 3),
    ],
)
def test_fields_that_touch_are_told_apart(text, same):
    program = printing(
        "DATA X, Y, I, J /12.5, 13.25, 7, 100/|PRINT 1, X, Y, I, J|1 FORMAT (1H1, 2F5.2, I2, I3)"
    )
    assert score(program, text) == (same, 4)


def test_a_word_under_z_is_one_number():
    program = printing("X = .1|PRINT 1, X, X|1 FORMAT (2Z10)")
    assert score(program, "40199999 4019999A") == (1, 2)
    assert program.against("3DCCCCCD").best == ("single",)


def test_a_line_that_was_printed_over():
    program = printing("I = 1|J = 2|PRINT 1, J, I|1 FORMAT (I9 / 1H+, I3)")
    assert score(program, "1 2") == score(program, "   2\n+ 1") == (2, 2)


@pytest.mark.parametrize(("x", "y", "line"), [(".5", "0.", 1), ("0.", ".5", 2)])
def test_the_first_mismatch_among_equal_numbers(x, y, line):
    found = printing(f"X = {x}|Y = {y}|PRINT 1, X, Y|1 FORMAT (F5.1)").against("0.0\n0.0")
    assert (found.mismatch.line, found.mismatch.computed) == (line, "0.5")


def test_numbers_out_of_order_or_too_many_are_missed():
    program = printing("DO 1 I = 2, 4|1 PRINT 2, I|2 FORMAT (I3)")
    assert score(program, "4 2 3") == (2, 3)
    found = program.against("2\n3\n3\n4")
    assert (found.mismatch.line, found.mismatch.computed) == (3, None)


def test_a_page_with_nothing_in_common_is_no_match():
    found = TABLE.against("1ANOTHER JOB\n0  88.25  99")
    assert (found.best, found.mismatch, set(found.matched.values())) == ((), None, {0})


def test_algorithm_451_needs_the_early_library():
    program = printing(
        "1 READ 2, P|X = -2.*ALOG(P)|PRINT 3, X|GO TO 1|2 FORMAT (F6.4)|3 FORMAT (F11.6)"
    )
    table = "0.001000 0.010025 1.386293 13.815512 18.420670"  # Communications of the ACM 16(8)
    found = program.against(table, cards=".9995\n.995\n.5\n.001\n.0001")
    assert found.best == ("ibm360-early",)
    assert [found.matched[name] for name in ("ibm360-early", "ibm360", "double")] == [5, 4, 2]


def test_an_arithmetic_that_cannot_run_it_is_left_out():
    found = printing("REAL*8 D|D = 2|PRINT 1, D|1 FORMAT (F4.1)").against("2.0")
    assert list(found.matched) == list(found.best) == [name for name in ALL if name != "ibm7094"]
    assert found.problems == {
        "ibm7094": "the listing, line 1: DOUBLE PRECISION is not supported on the 7094"
    }


def test_a_run_that_fails_is_compared_as_far_as_it_goes():
    program = printing("X = 2.|PRINT 1, X|X = SQRT(-2.*X)|PRINT 1, X|1 FORMAT (F4.1)")
    with pytest.warns(UserWarning, match="it took its size") as caught:
        found = program.against("2.0 2.0")
    assert (found.best, found.matched["ibm360-early"]) == (("ibm360",), 1)
    assert list(found.problems) == ["ibm360-early", "ibm7094"]
    assert found.warnings == tuple(str(warning.message) for warning in caught)


def test_if_none_can_run_it_that_is_the_error():
    with pytest.warns(DataWarning, match="never set"), pytest.raises(InputError, match="by zero"):
        printing("I = 1/J").against("1")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no number"),
        ("ONLY WORDS - . ", "no number"),
        ("1TABLE\n0\n0", "no number"),
        ("7 " * 50_001, "limit of 50,000 numbers"),
        (" " * 4_000_001, "limit of 4,000,000 characters"),
        (b"1.5", "must be given as text, got a bytes"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_page_that_cannot_be_compared(text, message):
    with pytest.raises(InputError, match=message):
        TABLE.against(text)


def test_the_alignment_is_the_longest(monkeypatch):
    monkeypatch.setattr("retrohazard.listings._alignment._BLOCK", 4)
    rng = random.Random(0)
    for _ in range(300):
        short, long = (rng.choices("abcde", k=rng.randrange(25)) for _ in range(2))
        lengths = [0] * (len(short) + 1)  # a row of the textbook's table
        for item in long:
            before = lengths.copy()
            for j, other in enumerate(short, 1):
                lengths[j] = max(lengths[j - 1], before[j], before[j - 1] + (item == other))
        aligner = Aligner(short)
        pairs = [
            (item, i) for item, i in zip(short, aligner.pairs(long), strict=True) if i is not None
        ]
        assert aligner.count(long) == len(pairs) == lengths[-1]
        assert all(long[i] == item for item, i in pairs)
        assert [i for _, i in pairs] == sorted({i for _, i in pairs})
