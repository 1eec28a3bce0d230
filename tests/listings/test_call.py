"""One routine, called from Python."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from retrohazard import DataWarning, InputError, LegacyWarning, listings
from retrohazard.machines import Array, Word, array
from support import punched, rows

ROUTINES = """SUBROUTINE COPY (X, Y)|Y = X|END
    |FUNCTION PICK (A, M, I, J)|DIMENSION A(M,1)|PICK = A(I,J)|A(I,J) = -1.|END
    |SUBROUTINE FIXED (A)|DIMENSION A(3,2)|A(3,1) = 7.|END
    |LOGICAL FUNCTION FLIP (L, K, N)|LOGICAL L(2)|DIMENSION K(2)|L(1) = .NOT.L(1)
        |K(2) = -K(1)|N = N - 9|FLIP = L(2)|END
    |FUNCTION TWICE (F, X)|TWICE = F(F(X))|END|FUNCTION HALF (X)|HALF = X/2.|END
    |SUBROUTINE LEAVE (N, *, *)|IF (N.LT.0) STOP|PRINT 1, N|1 FORMAT (I3)|RETURN N|END
    |SUBROUTINE LONG (D, S, H, B)|REAL*8 D|INTEGER*2 H(3)|LOGICAL*1 B|D = D/3D0|S = D
        |H(3) = H(1) + H(2)|B = .TRUE.|END
    |FUNCTION SHARED (X)|COMMON /C/ Y|SHARED = X + Y|Y = 0.|RETURN|ENTRY OTHER (X)|OTHER = -X|END
    |BLOCK DATA|COMMON /C/ Z|DATA Z /2./|END
    |SUBROUTINE BROKEN|CALL ABSENT|END"""
PROGRAM = listings.parse(punched(ROUTINES))
WORDS = {"ibm360": "ibm360-single", "ibm360-early": "ibm360-single", "ibm7094": "ibm7094"}


def test_a_call_gives_the_machines_words():
    program = listings.parse(punched("FUNCTION F (X, Y)|F = ATAN2(X, Y)|END"))
    recorded = [row for row in rows("ibm7094", "functions.csv") if row["function"] == "ATAN2"]
    assert len(recorded) > 100
    for _, *arguments, result in map(dict.values, recorded):
        words = [Word.from_bits(bits, "ibm7094") for bits in arguments]
        assert program.call("F", *words, arithmetic="ibm7094").value.bits == result


@pytest.mark.parametrize(
    ("arithmetic", "given", "bits"),
    [
        ("ibm360", "0.1", "40199999"),
        ("ibm360", Decimal("-0.1"), "C0199999"),
        ("ibm360", Fraction(1, 3), "40555555"),
        ("ibm360", 3, "41300000"),
        ("ibm360", np.float32(0.5), "40800000"),
        ("ibm360", Word.from_bits("41123456789ABCDE", "ibm360"), "41123456"),
        ("ibm360-early", 0.5, "40800000"),
        ("ibm7094", 0.75, "200600000000"),
    ],
)
def test_a_real_becomes_the_declared_word(arithmetic, given, bits):
    out = PROGRAM.call("copy", given, 0, arithmetic=arithmetic)
    assert out.value is None
    assert [(w.bits, w.machine) for w in out.arguments] == [(bits, WORDS[arithmetic])] * 2


@pytest.mark.parametrize(("arithmetic", "real"), [("single", np.float32), ("double", np.float64)])
@pytest.mark.parametrize("given", [0.1, "0.1", Fraction(1, 10), Word("0.1", "ibm360")])
def test_ieee_gives_floats(arithmetic, real, given):
    expected = float(real(float(given)))
    assert PROGRAM.call("COPY", given, 0, arithmetic=arithmetic).arguments == (expected, expected)


@pytest.mark.parametrize("arithmetic", [*WORDS, "single", "double"])
@pytest.mark.parametrize("form", [list, np.array, lambda rows: array(rows, "ibm360")])
def test_a_matrix_keeps_its_subscripts(arithmetic, form):
    given = form([[11, 12, 13], [21, 22, 23]])
    out = PROGRAM.call("PICK", given, 2, 2, 1, arithmetic=arithmetic)
    assert out.value == given[1][0] == 21
    assert type(out.arguments[0]) is (Array if arithmetic in WORDS else np.ndarray)
    assert out.arguments[0].astype(float).tolist() == [[11, 12, 13], [-1, 22, 23]]


def test_a_flat_array_fills_the_columns():
    assert PROGRAM.call("PICK", range(6), 2, 1, 3).value == 4


def test_rows_may_be_arrays_of_words():
    assert PROGRAM.call("PICK", list(array([[1, 2], [3, 4]], "ibm360")), 2, 1, 2).value == 2


@pytest.mark.parametrize("arithmetic", ["ibm360", "ibm7094"])
def test_integers_and_truths_are_pythons(arithmetic):
    out = PROGRAM.call("FLIP", [True, True], np.array([5.0, 0]), 2, arithmetic=arithmetic)
    truths, integers, n = out.arguments
    assert (out.value, truths.tolist(), integers.tolist(), n) == (True, [False, True], [5, -5], -7)
    assert (type(out.value), truths.dtype.kind, integers.dtype.kind, type(n)) == (bool, *"bi", int)


def test_each_length_has_its_own_words():
    d, s, h, b = PROGRAM.call("LONG", 1, 0, [-300, 7, 0], False).arguments
    assert (d.bits, s.bits, h.tolist(), b) == ("40" + "5" * 14, "40555555", [-300, 7, -293], True)


def test_a_result_has_release_21s_library_as_any_word_has():
    half = PROGRAM.call("HALF", 1, arithmetic="ibm360-early").value
    assert np.log(half) == np.log(Word(0.5, "ibm360-single"))


def test_a_routine_is_passed_by_its_name():
    assert PROGRAM.call("TWICE", "half", 10).value == 2.5
    assert PROGRAM.call("TWICE", "SQRT", 81).arguments == ("SQRT", 81)
    assert PROGRAM.call("TWICE", "SQRT", 81).value == 3


def test_an_alternate_return_and_the_page():
    out = PROGRAM.call("LEAVE", 2)
    assert (out.value, out.page.lines) == (2, ("  2",))


def test_each_call_starts_from_block_data():
    assert [PROGRAM.call(name, 1).value for name in ("SHARED", "SHARED", "OTHER")] == [3, 3, -1]


def test_common_that_only_the_main_program_sets_gets_a_warning():
    program = listings.parse(punched("COMMON Y|Y = 1.|END|FUNCTION F (X)|COMMON Y|F = X + Y|END"))
    with pytest.warns(DataWarning, match="Y is used but never set"):
        assert program.call("F", 2).value == 2


def test_an_array_that_is_too_short_gets_a_warning():
    with pytest.warns(LegacyWarning, match="outside A"):
        PROGRAM.call("FIXED", [1, 2])


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("COPY", 1), r"COPY takes 2 arguments \(X, Y\), got 1; Y is missing"),
        (("COPY", 1, 2, 3), r"COPY takes 2 arguments \(X, Y\), got 3"),
        (("COPY", 1, True), "COPY's argument Y: it is REAL, got True"),
        (("COPY", None, 1), "argument X: it is REAL, got None"),
        (("COPY", 1j, 1), "argument X: it is REAL"),
        (("COPY", "1..", 1), "argument X: '1..' is not a decimal number"),
        (("COPY", "abc", 1), "argument X: 'abc' is neither a number nor the name of a routine"),
        (("COPY", np.nan, 1), "argument X: neither machine had infinity or NaN"),
        (("COPY", 1e99, 1), "argument X: .* is outside the System/360's range"),
        (("COPY", [1], 1), r"argument X: it is not an array, got the shape \(1,\)"),
        (("PICK", 1, 1, 1, 1), "argument A: it must be an array"),
        (("PICK", [], 1, 1, 1), "argument A: it must be an array"),
        (("PICK", [[1], [1, 2]], 2, 1, 1), "argument A: it has rows of different lengths"),
        (("PICK", np.ma.masked_equal([1, 2], 2), 2, 1, 1), "argument A: it has masked"),
        (("PICK", range(10**9), 2, 1, 1), "argument A: it is past the limit"),
        (("PICK", [1], 1.5, 1, 1), "argument M: it is INTEGER, got 1.5"),
        (("PICK", [1], np.inf, 1, 1), "argument M: it is INTEGER, got inf"),
        (("PICK", [1], "1", 1, 1), "argument M: it is INTEGER, got '1'"),
        (("PICK", [1], 2**31, 1, 1), "argument M: it is past the largest INTEGER, 2,147,483,647"),
        (("PICK", np.ones((3, 2)), 2, 1, 1), r"A\(M,1\), so its shape must be \(2, n\)"),
        (("FIXED", np.ones((2, 3))), r"argument A: .* must be \(3, n\), got \(2, 3\)"),
        (("FLIP", [1, 0], [1, 2], 3), "argument L: it is LOGICAL, got 1"),
        (("LONG", 1, 1, [40000], True), r"argument H: it is past the largest INTEGER\*2"),
        (("TWICE", 1, 1), "the argument F is no routine"),
        (("TWICE", abs, 1), "argument F: a routine is given by its name"),
        (("LEAVE", -1), "line 28: the program ends here"),
        (("BROKEN",), "ABSENT"),
        (("ELSE",), "no SUBROUTINE or FUNCTION 'ELSE'; it has 'COPY', 'PICK'"),
        (("",), "no SUBROUTINE or FUNCTION ''"),
        ((3,), "name must be text"),
    ],
)
def test_an_error_names_its_cause(words, message):
    with pytest.raises(InputError, match=message):
        PROGRAM.call(*words)


@pytest.mark.parametrize("given", [1e80, "-1E-60", 10**400, np.inf])
def test_ieee_has_a_range_too(given):
    with pytest.raises(InputError, match=r"argument X: .*(outside the range of REAL|be finite)"):
        PROGRAM.call("COPY", given, 0, arithmetic="single")
