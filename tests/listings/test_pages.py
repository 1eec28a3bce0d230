"""Whole programs and single expressions, against what the emulated machines printed."""

import math
from fractions import Fraction

import numpy as np
import pytest

from retrohazard import listings
from support import OUTPUTS, lines, punched, rows

FOLDER = OUTPUTS / "listings"
RUNS = [(r["name"], m) for r in rows("listings", "index.csv") for m in r["machines"].split()]


def printed_by(name, arithmetic):
    cards = FOLDER / f"{name}.cards"
    program = listings.load(FOLDER / f"{name}.f")
    page = program.run(cards.read_text() if cards.exists() else None, arithmetic=arithmetic)
    return list(page.lines)


def recorded_page(name, machine):
    return (FOLDER / f"{name}.{machine}.txt").read_text().splitlines()


@pytest.mark.parametrize(("name", "machine"), RUNS)
def test_the_page_is_the_machines(name, machine):
    assert printed_by(name, machine) == recorded_page(name, machine)


def test_ibftc_reorders_expressions():
    recorded = rows("ibm7094", "order.csv")
    assert len(recorded) == 150
    for row in recorded:
        data = ",".join(f"{word.replace('=', '/O')}/" for word in row["words"].split())
        program = f"DATA {data}|ANS = {row['expression']}|PRINT 1, ANS|1 FORMAT (O12)|END"
        assert lines(program, "ibm7094") == [row["result"]], row


def test_g_mixes_types():
    given, recorded = rows("ibm360", "mixed.csv")[:4], rows("ibm360", "mixed.csv")[4:]
    start = "REAL*8 DA, DR|A = 1.2345678|B = 7.6543211|C = 0.3333333|DA = 2.718281828459045D0"
    start += "|I = 123456789|J = 7"
    statements = [f"PRINT 1, {name}" for name in ("A", "B", "C", "DA")]
    statements += [f"{r['statement']}|PRINT 1, {r['statement'].split('=')[0]}" for r in recorded]
    found = lines(f"{start}|{'|'.join(statements)}|1 FORMAT (Z16)|END")
    assert [line.strip() for line in found] == [row["word"] for row in given + recorded]


@pytest.mark.parametrize(
    ("arithmetic", "short", "long"),
    [("single", np.float32, np.float64), ("double", np.float64, np.float64)],
)
def test_ieee_is_numpys(arithmetic, short, long):
    program = """REAL*8 D, E|READ 2, X, D|S = 0|DO 10 I = 1, 50|10 S = S + X/I - .1*S**2
        |E = S*D + .1|T = E|U = SQRT(X)|K = 1000*T|PRINT 1, S, E, T, U|PRINT 3, K
        |1 FORMAT (E30.20)|2 FORMAT (2F5.0)|3 FORMAT (I9)|END"""
    x, s = short("1.7"), short(0)
    for i in range(1, 51):
        s = s + x / short(i) - short("0.1") * (s * s)
    e = long(s) * long("0.3") + long(short("0.1"))
    *reals, whole = lines(program, arithmetic, "  1.7  .3")
    # Twenty digits name one double.
    found = [float(text.replace("D", "E").replace("E ", "E+")) for text in reals]
    assert found == [float(value) for value in (s, e, short(e), np.sqrt(x))]
    assert int(whole) == int(short(1000) * short(e))


def test_a_single_is_rounded_once():
    just_past_a_tie = "1.00000005960464477539062500000001"  # as a double it is 1 + 2**-24
    assert Fraction(just_past_a_tie) > 1 + Fraction(1, 2**24) == float(just_past_a_tie)
    assert lines(f"X = {just_past_a_tie}|PRINT 1, X|1 FORMAT (Z8)|END", "single") == ["3F800001"]


@pytest.mark.parametrize("arithmetic", ["single", "double"])
@pytest.mark.parametrize(
    "name", ["data_statements", "equivalence", "external_names", "input_formats", "do_limits"]
)
def test_where_no_digit_is_rounded_ieee_prints_gs_page(name, arithmetic):
    assert printed_by(name, arithmetic) == recorded_page(name, "ibm360")


def test_in_double_the_two_lengths_stand_for_each_other():
    program = """COMMON X, N|X = 1./3.|N = 7|CALL S (X, 8HABCDEFGH)|END
        |SUBROUTINE S (D, T)|REAL*8 D, T|COMMON Y, M|PRINT 1, D, M, T
        |1 FORMAT (F19.16, I2, A9)|END"""
    assert lines(program, "double") == [f" {1 / 3:.16f} 7 ABCDEFGH"]


@pytest.mark.filterwarnings("ignore:.*computed in IEEE double")
@pytest.mark.parametrize(
    ("name", "function"),
    [
        ("DTAN", math.tan),
        ("DCOTAN", lambda x: math.cos(x) / math.sin(x)),
        ("DARSIN", math.asin),
        ("DARCOS", math.acos),
        ("DSINH", math.sinh),
        ("DCOSH", math.cosh),
        ("DERF", math.erf),
        ("DERFC", math.erfc),
        ("DGAMMA", math.gamma),
        ("DLGAMA", math.lgamma),
    ],
)
def test_each_name_that_is_not_modelled_is_the_right_function(name, function):
    found = lines(f"REAL*8 D|D = {name}(.375D0)|PRINT 1, D|1 FORMAT (F15.12)|END")
    assert found == [f"{function(0.375):15.12f}"]


def test_a_routine_of_the_listing_replaces_the_librarys():
    program = "X = SQRT(4.) + ABS(-1.)|PRINT 1, X|1 FORMAT (F5.1)|END"
    assert lines(f"{program}|FUNCTION SQRT (X)|SQRT = 10*X|END") == [" 41.0"]


def test_negative_subscripts_count_back_in_an_argument():
    program = """DIMENSION K(5)|DATA K /1, 2, 3, 4, 5/|CALL S (K(4))|END
        |SUBROUTINE S (L)|DIMENSION L(1)|I = -1|PRINT 1, L(I), L(I+1), L(2)|1 FORMAT (3I2)|END"""
    assert lines(program) == [" 2 3 5"]


def test_the_alphabet_ends_with_a_dollar():
    assert lines("IMPLICIT INTEGER (O-$)|$A = 2.5|PRINT 1, $A|1 FORMAT (I2)|END") == [" 2"]


def test_ieee_gets_no_minus_zero_from_gs_subtraction():
    program = "A = 2.|X = ATAN2(A - (1. + 1.), -1.)|PRINT 1, X|1 FORMAT (F5.2)|END"
    assert lines(program, "single") == [" 3.14"]


def test_a_program_starts_afresh_each_time():
    program = listings.parse(
        punched("DATA N /1/|N = N + 1|PRINT 1, N|READ 1, M|PRINT 1, M|1 FORMAT (4H OLD, I2)|END")
    )
    assert program.run(" NEW 7").lines == program.run(" NEW 7").lines == (" OLD 2", " NEW 7")


def test_the_carriage_control_is_obeyed():
    page = listings.Page(
        ("1TOP", " A   C", "+  B", "0AAA", "+___", "", "-LOW", "1NEXT", "XY"), "ibm360", ()
    )
    assert str(page) == "TOP\nA B C\n\nAAA\n___\n\n\n\nLOW\n\fNEXT\nY"
