import operator
import pickle
from fractions import Fraction

import numpy as np
import pytest

from retrohazard import InputError, LegacyWarning
from retrohazard.legacy import Word
from retrohazard.legacy._engines import choice as _engines
from support import rows

MACHINES = ("ibm7094", "ibm360")
OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


@pytest.fixture(autouse=True)
def _on_each_engine(engine, monkeypatch):
    monkeypatch.setattr(_engines, "available_engines", lambda: (engine,))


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
        (lambda: Word(0, "ibm360").log(), "DLOG takes positive"),
        (lambda: Word(175, "ibm360").exp(), "up to 174.673"),
        (lambda: Word(-1, "ibm360").sqrt(), "0 or more"),
        (lambda: Word(-1, "ibm7094").sqrt(), "0 or more"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
