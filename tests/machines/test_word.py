import math
import operator
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from retrohazard import InputError, LegacyWarning, legacy
from retrohazard.machines import Word
from support import rows

MACHINES = ("ibm7094", "ibm360", "ibm360-single")
OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
TYPES = {"REAL": "ibm7094", "REAL*8": "ibm360", "REAL*4": "ibm360-single"}


def short(value):
    return Word(value, "ibm360-single")


def exact(word):
    return Fraction(*word.as_integer_ratio())


def test_the_7094s_recorded_words():
    def word(bits):
        return Word.from_bits(bits, "ibm7094")

    for row in rows("ibm7094", "arithmetic.csv"):
        result = OPERATIONS[row["op"]](word(row["a_octal"]), word(row["b_octal"]))
        assert (result.bits, float(result)) == (row["result_octal"], float(row["result"]))
    for row in rows("ibm7094", "library.csv"):
        method = row["function"].lower().removeprefix("a")
        assert getattr(word(row["x_octal"]), method)().bits == row["y_octal"]
    for row in rows("ibm7094", "literals.csv"):
        assert Word(row["literal"], "ibm7094").bits == row["octal"]


def test_the_360s_recorded_words():
    def word(bits):
        return Word.from_bits(bits, "ibm360")

    symbols = {"AD": "+", "SD": "-", "MD": "*", "DD": "/"}
    for row in rows("ibm360", "arithmetic.csv"):
        if row["op"] in symbols:
            result = OPERATIONS[symbols[row["op"]]](word(row["a_hex"]), word(row["b_hex"]))
            assert result.bits == row["result_hex"]
    for row in rows("ibm360", "library.csv"):
        assert getattr(word(row["x_hex"]), row["function"][1:].lower())().bits == row["y_hex"]
    for row in rows("ibm360", "integer_to_real.csv"):
        assert Word(int(row["integer"]), "ibm360").bits == row["real8_hex"]


def test_the_short_librarys_recorded_words():
    recorded = rows("ibm360", "library_short.csv")
    assert len(recorded) == 900
    for row in recorded:
        x = Word.from_bits(row["argument_hex"], "ibm360-single")
        method = row["function"].lower().removeprefix("a")
        assert getattr(x, method)().bits == row["result_hex"], row


def test_the_ends_of_the_short_exps_range():
    assert Word.from_bits("C2B437E0", "ibm360-single").exp() == 0
    x = Word.from_bits("42AEAC4F", "ibm360-single")
    assert float(x.exp()) == pytest.approx(math.exp(x), rel=2**-23)  # a unit; and with no warning


def test_the_recorded_powers():
    """`**` is the library's routine. The compilers' own products differ as the manual says."""
    recorded, unlike = rows("powers.csv"), set()
    assert len(recorded) == 976
    for row in recorded:
        machine, route = TYPES[row["type"]], row["route"]
        n = Word.from_bits(row["exponent"], machine) if route == "real" else int(row["exponent"])
        if (Word.from_bits(row["base"], machine) ** n).bits != row["result"]:
            unlike.add((route, n))
    assert {route for route, _ in unlike} == {"constant", "constant G", "constant H"}
    assert {n for route, n in unlike if route == "constant"} == {5, 7}
    assert {n for route, n in unlike if route == "constant G"} == {6}
    assert all(abs(n) >= 6 for route, n in unlike if route == "constant H")


def test_the_type_of_the_exponent_chooses_the_routine():
    assert short(2) ** 3 == short(2) ** np.int32(3) == 8
    assert (short(2) ** 3.0).bits == (2 ** short(3)).bits == "417FFFFC"
    assert (short(2) ** Word(2, "ibm360")).bits == "413FFFFFFFFFFFFF"
    assert [short(5) ** 0, short(5) ** 0.0, short(0) ** 2, short(0) ** 0.5] == [1, 1, 0, 0]


def test_a_short_word_beside_a_long_one_is_widened():
    zero = Word(0, "ibm360")
    assert (short("0.1") + zero).bits == (zero + short("0.1")).bits == "4019999900000000"
    assert short("0.1") < Word("0.1", "ibm360")
    assert Word(Word("0.1", "ibm360"), "ibm360-single").bits == (short(1) * 0.1).bits == "40199999"


def test_a_comparison_is_exact_where_arithmetic_converts():
    tenth = Word(0.1, "ibm7094")
    assert (tenth < 0.1, tenth == 0.1, tenth - 0.1 == 0) == (True, False, True)
    assert Word(1, "ibm7094") == Word(1, "ibm360") == short(1)
    assert Word("-0", "ibm7094") == Word(0, "ibm7094") != "0"


def test_whole_numbers_come_from_the_exact_value():
    almost = Word.from_bits("412FFFFFFFFFFFFF", "ibm360")  # its nearest double is 3
    assert (int(almost), int(-almost), math.floor(almost), math.ceil(-almost)) == (2, -2, 2, -2)
    assert (round(almost), round(short(2.5)), (+almost).bits) == (3, 2, almost.bits)
    assert round(Word(2, "ibm360") / 3, 3).bits == Word(".667", "ibm360").bits
    assert (round(short(1250), -2), round(almost, 10**9).bits) == (1200, almost.bits)


@pytest.mark.parametrize(
    "specification",
    [
        "e", ".8e", ".0e", "#.0e", "+20.3E", "f", ".0f", "<+12.2f", "012.3f", ",.2f", "_.1f",
        ".25f", "*^30.12g", "g", ".1g", "#g", ".30G", "=+9.1f",
    ],
)  # fmt: skip
def test_a_word_is_formatted_as_a_float_of_the_same_value(specification):
    for value in (0, 1, -0.1, 0.5, 2.5, 9.9999999, 1234567.891, 1e-5, 1e-4, -3e70, 2e-70):
        assert format(Word(value, "ibm360"), specification) == format(float(value), specification)


def test_formatting_keeps_the_bits_that_a_float_would_lose():
    almost = Word.from_bits("40FFFFFFFFFFFFFF", "ibm360")  # 1 - 2**-56
    assert (f"{almost:.17e}", f"{almost:.15e}") == (
        "9.99999999999999986e-01",
        "1.000000000000000e+00",
    )
    assert Fraction(f"{almost:>1}") == Fraction(Decimal(f"{almost:.60f}")) == exact(almost)
    assert (f"{almost}", f"{almost:.1%}") == (str(almost), "100.0%")


@pytest.mark.parametrize("machine", MACHINES)
def test_a_word_beside_an_ndarray_gives_words(machine):
    third, plain = Word(1, machine) / 3, np.array([0.1, 3.0])
    for operation in (*OPERATIONS.values(), operator.pow):
        assert [w.bits for w in operation(third, plain)] == [
            operation(third, x).bits for x in plain.tolist()
        ]
        assert [w.bits for w in operation(plain, third)] == [
            operation(x, third).bits for x in plain.tolist()
        ]
    assert (third < plain).tolist() == (plain > third).tolist() == [False, True]
    assert (np.float64(3) * third).bits == (third * 3).bits
    tenth = Word(0.1, machine).bits
    assert np.minimum(third, 0.1).bits == np.where(third < 0, third, 0.1).bits == tenth
    assert np.minimum(plain, third)[0].bits == np.clip(third, 0, 0.1).bits == tenth
    assert (np.exp(third).bits, np.sum([third, third]).bits) == (third.exp().bits, (2 * third).bits)
    assert np.minimum(third, np.inf).bits == np.clip(third, 0, np.inf).bits == third.bits
    for one in (
        np.ones_like(third),
        np.full_like(third, 1),
        np.sign(third),
        np.clip(third, 1, None),
    ):
        assert (one / 3).bits == third.bits
    with pytest.raises(TypeError):
        np.tan(third)


def test_numpy_does_not_cut_a_long_word_beside_a_short_one():
    tenth = Word("0.1", "ibm360")
    assert np.maximum(short(0), [tenth])[0].bits == np.where(1, tenth, short(0)).bits == tenth.bits


def test_what_earlier_releases_pickled_still_opens():
    assert legacy.Word is Word
    stored = (
        b"ccopy_reg\n_reconstructor\n(cretrohazard.legacy._word\nWord\nc__builtin__\nobject\nNtR"
        b"(L4688247212092686336L\nVibm360\ntb."
    )
    assert pickle.loads(stored).bits == "4110000000000000"
    for module, name in {
        "_decks": "Printout",
        "_farmelo1970": "Estimate",
        "_farmelo_mle": "MleResult",
        "_rand1966": "TcfddResult",
    }.items():
        found = pickle.loads(f"cretrohazard.legacy.{module}\n{name}\n.".encode())
        assert found is getattr(legacy, name)


def test_a_float_is_taken_exactly_and_text_is_cut():
    assert Word(0.1, "ibm360").as_integer_ratio() == (0.1).as_integer_ratio()
    assert Fraction(*Word("1.D-1", "ibm360").as_integer_ratio()) == Fraction(16**14 // 10, 16**14)
    assert Word(2**56 - 1, "ibm360").bits == "4EFFFFFFFFFFFFFF"  # no double holds it
    assert Word(2**28 - 1, "ibm7094") == 2**28  # rounding carries into the characteristic
    assert (Word("-0", "ibm7094").bits, Word(-0.0, "ibm360").bits) == ("4" + "0" * 11, "0" * 16)


@pytest.mark.parametrize("machine", MACHINES)
def test_words_behave_as_numbers(machine):
    three = Word(np.int64(3), machine)
    assert [1 + three, 5 - three, 2 * three, 6 / three, -three, abs(-three)] == [4, 2, 6, 2, -3, 3]
    assert -three < Word(0, machine) <= three < 3.5
    assert hash(three) == hash(3)
    assert eval(repr(three)).bits == pickle.loads(pickle.dumps(three)).bits == three.bits
    assert Word.from_bits(three.bits.lower(), machine).bits == three.bits


@pytest.mark.parametrize(
    ("call", "bits", "message"),
    [
        (lambda: Word(1, "ibm7094") / 0, "000000000000", "division by zero"),
        (lambda: Word(0, "ibm7094").log(), "777777777777", "most negative"),
        (lambda: Word(-1, "ibm7094").log(), "000000000000", "its size"),
        (lambda: Word(89, "ibm7094").exp(), "377777777777", "overflowed"),
        (lambda: Word(1e30, "ibm7094") * -1e30, "777777777777", "overflowed"),
        (lambda: Word(1e60, "ibm360") * 1e60, "7FFFFFFFFFFFFFFF", "overflowed"),
        (lambda: short(1e60) * -1e60, "FFFFFFFF", "overflowed"),
        (lambda: short(175).exp(), "7FFFFFFF", "overflowed"),
        (lambda: short(0).log(), "FFFFFFFF", "most negative"),
        (lambda: short(-2).log(), "40B17219", "its size"),
        (lambda: short(-4).sqrt(), "41200000", "its size"),
        (lambda: short(0) ** 0, "00000000", "power of 0"),
        (lambda: short(0) ** -1.5, "00000000", "power of 0"),
        (lambda: Word(-3, "ibm7094") ** 2.0, "204440000001", "positive base"),
    ],
)
def test_the_machines_own_result_comes_with_a_warning(call, bits, message):
    with pytest.warns(LegacyWarning, match=message) as caught:
        assert call().bits == bits
    assert caught[0].filename == __file__


@pytest.mark.parametrize("machine", MACHINES)
def test_underflow_gives_zero(machine):
    tiny = Word(1e-30, machine)
    assert tiny * tiny * tiny == Word(-200, machine).exp() == 0


def test_the_largest_word_is_no_overflow():
    assert (Word.from_bits("377777777777", "ibm7094") * 1).bits == "377777777777"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Word(1, "ibm370"), "machine must be"),
        (lambda: Word("one", "ibm360"), "not a decimal number"),
        (lambda: Word(None, "ibm360"), "number or decimal text"),
        (lambda: Word(True, "ibm360"), "number or decimal text"),
        (lambda: Word(float("nan"), "ibm360"), "infinity or NaN"),
        (lambda: Word("1e999999999", "ibm360"), "outside the System/360's range"),
        (lambda: Word(1e39, "ibm7094"), "outside the IBM 7094's range"),
        (lambda: Word(1e-40, "ibm7094"), "outside the IBM 7094's range"),
        (lambda: Word.from_bits("20061563054", "ibm7094"), "12 octal digits"),
        (lambda: Word.from_bits("200615630548", "ibm7094"), "12 octal digits"),
        (lambda: Word.from_bits(0x4110000000000000, "ibm360"), "16 hexadecimal digits"),
        (lambda: Word.from_bits("4101000000000000", "ibm360"), "not normalised"),
        (lambda: Word(1, "ibm360") + Word(1, "ibm7094"), "cannot be mixed"),
        (lambda: Word(1, "ibm360") < Word(1, "ibm7094"), "cannot be mixed"),
        (lambda: Word(1, "ibm360") / 0, "division by zero"),
        (lambda: short(1) / 0, "division by zero"),
        (lambda: short(1) + Word(1, "ibm7094"), "cannot be mixed"),
        (lambda: short(1) ** 2**31, "largest integer"),
        (lambda: short(1) ** -(2**31), "largest integer"),
        (lambda: short(10**400), "outside"),
        (lambda: Word.from_bits("4110000000000000", "ibm360-single"), "8 hexadecimal digits"),
        (lambda: format(short(1), "d"), "not a format"),
        (lambda: Word(0, "ibm360").log(), "DLOG takes positive"),
        (lambda: Word(175, "ibm360").exp(), "up to 174.673"),
        (lambda: Word(-1, "ibm360").sqrt(), "0 or more"),
        (lambda: Word(-1, "ibm7094").sqrt(), "0 or more"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
