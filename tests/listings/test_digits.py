"""The true values and the right digits. Expected values are exact, or from Python's decimal."""

import json
import sys
from decimal import Context, Decimal
from fractions import Fraction

import pytest

from retrohazard import listings
from support import OUTPUTS, punched

ALL = ["ibm360", "ibm360-early", "ibm7094", "single", "double"]
TWENTY = Context(prec=20)


def digits(statements, arithmetic="ibm360", cards=None, **options):
    program = listings.parse(punched(f"{statements}|END"))
    return program.digits(cards, arithmetic=arithmetic, **options)


def one(formula, field="E16.7", arithmetic="ibm360"):
    (number,) = digits(f"X = {formula}|PRINT 1, X|1 FORMAT (1X, {field})", arithmetic).numbers
    return number


def trues(found):
    return [number.true for number in found.numbers]


def notes(found):
    assert "errors of rounding only" in found.notes[-1]
    return " ".join(found.notes[:-1])


@pytest.mark.parametrize(
    ("formula", "field", "printed", "true", "right"),
    [
        ("1.0001 - 1.", "E16.7", "0.9918213E-04", "0.0001", 2),
        ("1./3.", "E16.7", "0.3333333E 00", "0.33333333333333333333", 7),
        ("1./3.", "F12.9", "0.333333313", "0.33333333333333333333", 7),
        ("-2./3.", "F10.7", "-0.6666666", "-0.66666666666666666667", 6),
        ("1./3.*3.", "F10.7", "0.9999999", "1", 6),
        ("1./3.*3.", "F10.4", "1.0000", "1", 5),
        ("100.", "G12.4", "100.0", "100", 4),
        (".125", "F5.2", "0.13", "0.125", 2),
        (".125", "2PF6.1", "12.5", "12.5", 3),
        (".125", "1PE11.3", "1.250E-01", "0.125", 4),
        ("1./3.*3. - 1.", "E11.3", "-0.596E-07", "0", 0),
        ("1.E8 + .25 - 1.E8", "F6.2", "0.0", "0.25", 0),
        ("1. + 1.E-9 - 1.", "F6.2", "0.0", "1E-9", 1),
        ("1. + 1.E-9 - 1.", "E10.2", "0.0", "1E-9", 0),
        ("2. - 2.", "E10.2", "0.0", "0", 1),
        ("1234.5", "F4.1", "****", "1234.5", None),
    ],
)
def test_the_count(formula, field, printed, true, right):
    number = one(formula, field)
    assert (number.printed, str(number.true), number.digits) == (printed, true, right)


def test_a_number_that_lost_its_left_end_has_no_count():
    number = one("1234.5", "F4.1", "ibm7094")
    assert (number.printed, number.true, number.digits) == ("34.5", Decimal("1234.5"), None)
    assert one(".5", "F2.1", "ibm7094").digits == 1


@pytest.mark.filterwarnings("ignore:.*computed in IEEE double")
@pytest.mark.parametrize(
    ("formula", "true"),
    [
        ("SQRT(2.)", TWENTY.sqrt(2)),
        ("EXP(.1)", TWENTY.exp(Decimal("0.1"))),
        ("ALOG(.3)", TWENTY.ln(Decimal("0.3"))),
        ("ALOG10(7.)", TWENTY.log10(7)),
        ("2.**.1", TWENTY.power(2, Decimal("0.1"))),
        ("1.1**(-9)", TWENTY.power(Decimal("1.1"), -9)),
        ("4.*ATAN(1.)", Decimal("3.1415926535897932385")),
        ("ATAN2(1., -1.)/ATAN(1.)", 3),
        ("SIN(4.*ATAN(1.))", 0),
        ("SIN(.3)**2 + COS(.3)**2", 1),
        ("TAN(.3)*COTAN(.3) + TANH(.2)*COSH(.2)/SINH(.2) + ERF(.1) + ERFC(.1)", 3),
        ("(ARSIN(.3) + ARCOS(.3))/ATAN(1.)", 2),
        ("GAMMA(6.) + EXP(ALGAMA(4.))", 126),
        ("AMOD(.9, .3) + AINT(.3/.1) + FLOAT(IFIX(.7*10.))", 10),
        ("SIGN(AMAX1(.1, .2), -1.) + DIM(.3, .1) + ABS(-.7)", Decimal("0.7")),
    ],
)
@pytest.mark.parametrize("arithmetic", ["ibm360", "ibm7094", "double"])
def test_the_true_value(formula, true, arithmetic):
    assert one(formula, arithmetic=arithmetic).true == true


@pytest.mark.parametrize("arithmetic", ALL)
def test_cards_data_and_tapes_keep_their_decimals(arithmetic):
    program = """DATA A /.7/|READ 1, B, C|D = B/3.|WRITE (2) D|WRITE (3,2) D|REWIND 2|REWIND 3
        |READ (2) E|READ (3,2) F|PRINT 2, A, C, E, F|1 FORMAT (F4.2, E7.1)|2 FORMAT (F9.4)"""
    expected = ["0.7", "0.0013", "0.033333333333333333333", "0.0333"]
    assert trues(digits(program, arithmetic, "  10 1.3E-3")) == list(map(Decimal, expected))


@pytest.mark.parametrize("arithmetic", ["ibm360", "single", "double"])
def test_both_lengths_and_an_unstable_recurrence(arithmetic):
    program = """REAL*8 D, F|D = 1D0/3D0|S = .1|DO 10 I = 1, 20|10 D = F(D)|PRINT 1, D, S|D = S
        |PRINT 1, D|1 FORMAT (D25.16)|END|REAL FUNCTION F*8 (X)|REAL*8 X|F = 4*X - 1"""
    found = digits(program, arithmetic)
    assert trues(found) == [Context(prec=21).divide(1, 3), Decimal("0.1"), Decimal("0.1")]
    for number in found.numbers:  # by the relative error, which can differ by a digit
        value = Fraction(number.printed.replace("D ", "E+").replace("D", "E").replace("E ", "E+"))
        error = abs(value / Fraction(number.true) - 1)
        assert error < Fraction(10) ** (1 - number.digits)
        assert number.digits == 16 or error > Fraction(10) ** (-2 - number.digits)


def test_the_marks_stand_under_the_wrong_digits():
    program = """X = 1.0001 - 1.|Y = 1000.*X + 10.|I = 5|PRINT 1, I, X, Y, Y, X
        |1 FORMAT (1H1, I2, E14.6, F10.5 / 1H+, 30X, F3.1 / 1H0, F7.4)"""
    found = digits(program)
    assert [number.line for number in found.numbers] == [1, 1, 2, 3]
    assert str(found).split("\n") == [
        " 5  0.991821E-04  10.09918    ***",
        "        ^^^^           ^^^    ???",
        "",
        " 0.0001",
    ]
    assert json.loads(json.dumps(found.to_dict()))["numbers"][0] == {
        "line": 1,
        "printed": "0.991821E-04",
        "true": "0.0001",
        "digits": 2,
    }


def test_what_still_corresponds_is_compared_after_the_paths_part():
    """The machine's ten tenths fall short of 1, so its inner loop makes one more trip."""
    program = """DO 20 I = 1, 2|X = 0.|10 X = X + .1|Y = X*I|PRINT 1, Y|IF (X.LT.1.) GO TO 10
        |Y = I/3.|20 CALL SHOW (Y)|1 FORMAT (F12.7)|END
        |SUBROUTINE SHOW (Y)|PRINT 1, Y|1 FORMAT (F12.7)"""
    found = digits(program)
    expected = []
    for i in (1, 2):
        expected += [*(Decimal(i * k) / 10 for k in range(1, 11)), None, TWENTY.divide(i, 3)]
    assert trues(found) == expected
    assert "The paths part at the listing, line 6," in notes(found)
    assert "No true value is known for 2 numbers" in notes(found)


def test_two_loops_with_one_head_are_not_confused():
    """The inner loop makes three trips on the machine, and two in exact arithmetic."""
    program = """A = 1.|X = 10.|1 PRINT 2, A, X|X = X + .1|IF (X.LT.10.2) GO TO 1|X = 10.
        |A = A + .01|IF (A.LT.1.015) GO TO 1|2 FORMAT (2F12.6)"""
    assert trues(digits(program)) == [1, 10, 1, Decimal("10.1"), *[None] * 8]


def test_a_card_brings_the_runs_into_step_again():
    program = """1 READ 2, X|IF (X*10. .LT. 1.) GO TO 1|PRINT 2, X|GO TO 1|2 FORMAT (F10.7)"""
    assert trues(digits(program, cards=".1\n.3")) == [Decimal("0.3")]


def test_a_number_that_the_path_decides_has_both_values_in_a_note():
    found = digits("X = .1*10.|Y = 100.|IF (X.EQ.1.) Y = 5.|PRINT 1, Y|1 FORMAT (F6.1)")
    assert trues(found) == [None]
    assert "in place of 100.0, the other path gives 5." in notes(found)


@pytest.mark.parametrize(
    "ruin",
    [
        "A = 2.|X = -4.|DO 10 I = 1, 200|C = 111. - 1130./X + 3000./(A*X)|A = X|10 X = C",
        "X = .1|DO 10 I = 1, 600|10 X = AMOD(2.*X, 1.)",
    ],
    ids=["6, though any rounding leads to 100", "0.6, though any binary number leads to 0"],
)
def test_two_ruined_runs_that_agree_confirm_nothing(ruin):
    found = digits(f"{ruin}|PRINT 1, X|1 FORMAT (E16.7)")
    assert trues(found) == [None]
    assert "spoil even 77 digits" in notes(found)


def test_a_series_that_is_summed_until_it_stops_changing():
    program = """S = 1.|T = 1.|DO 10 I = 1, 1000|T = -T*20./I|IF (S + T .EQ. S) GO TO 20
        |10 S = S + T|20 PRINT 1, S, T|1 FORMAT (2E16.7)"""
    total, last_term = digits(program).numbers
    assert (total.true, total.digits, last_term.true) == (TWENTY.exp(-20), 0, None)


@pytest.mark.parametrize("arithmetic", ALL)
@pytest.mark.parametrize("field", ["E16.7", "F21.17"])
@pytest.mark.parametrize(
    "search",
    [
        "E = 1.|10 E = E/2.|IF (1. + E .GT. 1.) GO TO 10",
        "E = 1.|DO 10 I = 1, 60|E = E/2.|T = 1. + E|IF (T - 1.) 20, 20, 10|10 CONTINUE",
        """A = 1.|10 A = 2.*A|T = A + 1.|IF (T - A .EQ. 1.) GO TO 10|B = 1.|15 B = 2.*B
        |T = A + B|E = T - A|IF (E.EQ.0.) GO TO 15""",
    ],
    ids=["epsilon", "epsilon, in at most 60 trips", "the base"],
)
def test_a_search_for_the_words_length_gets_no_wrong_count(arithmetic, field, search):
    found = digits(f"{search}|20 X = .1|PRINT 1, E, X|1 FORMAT (2{field})", arithmetic)
    result, tenth = found.numbers
    # Only the base has a true value, which is 2 in any binary arithmetic.
    assert result.digits is None or result.true == 2 == float(result.printed.replace("E ", "E+"))
    assert tenth.true == Decimal("0.1")
    assert "The paths part" in notes(found)
    assert "a search for epsilon" in notes(found)


@pytest.mark.parametrize(
    "loop",
    [
        "E = 1.|10 E = E/2.|IF (E.GT.0.) GO TO 10",
        "10 E = 4./3. - 1.|E = 3.*E - 1.|IF (E.EQ.0.) GO TO 10",
    ],
)
def test_a_loop_that_only_rounding_ends_is_given_up(loop):
    found = digits(f"X = .1|PRINT 1, X|{loop}|PRINT 1, E|1 FORMAT (E16.7)")
    assert trues(found) == [Decimal("0.1"), None]
    assert "line 5: this loop has not ended" in notes(found)
    assert "depend on the machine's word" in notes(found)


@pytest.mark.parametrize(
    "trick",
    [
        "EQUIVALENCE (X, I)|X = .1|PRINT 1, X|I = I + 1",
        "LOGICAL*1 B|EQUIVALENCE (X, B)|X = .1|PRINT 1, X|B = .FALSE.",
        "INTEGER*2 H|EQUIVALENCE (X, H)|X = .1|PRINT 1, X|X = H",
        "REAL*8 D|REAL S(2)|EQUIVALENCE (D, S)|D = .1D0|PRINT 1, D|X = S(2)",
        "REAL*8 D|REAL S(2)|EQUIVALENCE (D, S)|D = .1D0|PRINT 1, D|S(2) = 0.|X = D",
        "X = .1|PRINT 1, X|CALL UP (X)",
    ],
)
def test_a_program_that_uses_a_reals_bits_is_told_so(trick):
    found = digits(f"{trick}|PRINT 1, X|1 FORMAT (E16.7)|END|SUBROUTINE UP (I)|I = I + 1")
    assert trues(found) == [Decimal("0.1"), None]
    assert "uses a real's bits, so it depends on the machine's word" in notes(found)


def test_a_real_that_is_given_as_a_word_is_exact():
    found = digits("DATA X /Z40199999/|Y = 10.*X|PRINT 1, Y|1 FORMAT (F10.7)")
    assert trues(found) == [TWENTY.divide(10 * 0x199999, 16**6)]
    assert "line 2: a real was given as the bits of a word" in notes(found)
    assert len(digits("DATA X /Z40199999/" + "|Y = 10.*X" * 30).notes) == 2


@pytest.mark.parametrize("arithmetic", ALL)
def test_text_in_reals_and_shared_storage_are_no_tricks(arithmetic):
    program = """EQUIVALENCE (X, I)|DATA A, B /2HAB, 2HAC/|X = .3|I = 2|X = FLOAT(I)/10.
        |IF (A - B) 5, 6, 5|5 IF (A.NE.B) PRINT 1, A, X|6 STOP|1 FORMAT (A3, F5.2)"""
    found = digits(program, arithmetic)
    assert (trues(found), notes(found)) == ([Decimal("0.2")], "")


def test_the_7094s_blank_field_keeps_its_sign():
    program = "READ 1, B|X = SIGN(.1, B)|PRINT 1, X|1 FORMAT (F5.1)"
    assert trues(digits(program, "ibm7094", "     ")) == [Decimal("-0.1")]


def test_what_has_no_exact_value_spoils_only_what_uses_it():
    program = "X = 1./(1./3.*3. - 1.)|Y = ABS(X) + 1.|Z = .1|PRINT 1, Y, Z|IF (Y.GT.0.) PRINT 1, Z"
    found = digits(f"{program}|1 FORMAT (2E16.7)")
    assert trues(found) == [None, Decimal("0.1"), None]
    assert "line 1: the result is not a finite real number" in notes(found)
    assert "ends early, at the listing, line 5" in notes(found)


def test_a_value_that_the_second_precision_does_not_confirm_is_not_given():
    """Each trip multiplies the error by 10, so 70 trips leave too few of 77 digits."""
    program = "X = 1./9.|DO 10 I = 1, 70|X = 10.*X - 1.|10 IF (MOD(I,35).EQ.0) PRINT 1, X"
    assert trues(digits(f"{program}|1 FORMAT (E16.7)")) == [TWENTY.divide(1, 9), None]


@pytest.mark.parametrize("name", ["do_loops", "data_statements", "external_names", "input_formats"])
def test_watching_a_run_does_not_change_its_page(name):
    path = OUTPUTS / "listings" / name
    cards = path.with_suffix(".cards")
    found = listings.load(f"{path}.f").digits(cards.read_text() if cards.exists() else None)
    assert list(found.page.lines) == path.with_suffix(".ibm360.txt").read_text().splitlines()


def test_a_fault_of_the_old_run_is_raised():
    with pytest.raises(listings.RunError, match="line 3: division by zero") as caught:
        digits("X = 0.|PRINT 1, X|X = 1./X|1 FORMAT (F4.1)")
    assert caught.value.page.lines == (" 0.0",)


def test_without_mpmath_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "mpmath", None)
    with pytest.raises(ImportError, match="'digits' extra: pip install mpmath"):
        one("1.")
