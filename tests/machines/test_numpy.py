"""NumPy treats a word as an array of that one word, and never takes either off its machine."""

import itertools
from contextlib import suppress
from fractions import Fraction

import numpy as np
import pytest

from retrohazard import InputError, LegacyWarning
from retrohazard._core.errors import collected
from retrohazard.machines import Array, Word, array

MACHINES = "ibm7094", "ibm360", "ibm360-single"
UFUNCS = sorted({f for f in vars(np).values() if isinstance(f, np.ufunc)}, key=str)
VALUES = 0, "-0", 1, -1, 2, "0.1", "-2.5", "1e-30", "-3e30", 7
PLAIN = 0, 3, -2, 0.1, 2.0, True, np.int8(2), np.float32(0.7), np.inf, np.nan, 1e300, Fraction(1, 3)
W, LONG = Word("0.1", "ibm360-single"), Word("0.1", "ibm360")
X = array(["0.1", "0.7"], "ibm360-single")


def bits(words):
    return words.bits if isinstance(words, Word) else [bits(item) for item in words]


def outcome(call, *operands):
    """A word or a truth, with any warnings; or else the refusal."""
    with collected() as advice:
        try:
            result = call(*operands)
        except (TypeError, InputError) as error:
            return type(error), str(error)
    (item,) = result if isinstance(result, Array | np.ndarray) else [result]
    assert isinstance(item, Word | np.bool_), (call, operands, item)
    if isinstance(item, Word):
        Word.from_bits(item.bits, item.machine)  # which refuses a corrupt word
    return repr(item), sorted(map(str, advice))


@pytest.mark.parametrize("ufunc", UFUNCS, ids=lambda ufunc: ufunc.__name__)
def test_a_word_and_an_array_of_it_agree(ufunc):
    rng = np.random.default_rng(len(ufunc.__name__))

    def pick(items):
        return items[rng.integers(len(items))]

    def word(machine):
        return Word(pick([*VALUES, rng.normal(), rng.normal() * 1e3]), machine)

    for machine in MACHINES * 20:
        others = [pick([word(machine), word(pick(MACHINES)), pick(PLAIN)]) for _ in range(2)]
        operands = [word(machine), *others][: ufunc.nin][:: pick([1, -1])]
        expected = outcome(ufunc, *operands)
        shape = () if ufunc.signature else (1,)
        for wrap in itertools.product([False, True], repeat=ufunc.nin):
            given = [
                array(x, x.machine).reshape(shape) if wrapped and isinstance(x, Word) else x
                for x, wrapped in zip(operands, wrap, strict=True)
            ]
            assert outcome(ufunc, *given) == expected, given


@pytest.mark.parametrize("call", [np.subtract.reduce, np.add.accumulate])
def test_the_methods_of_a_ufunc_are_refused_alike(call):
    assert outcome(call, W) == outcome(call, X[:1])
    assert outcome(call, W)[0] is TypeError


@pytest.mark.parametrize("words", [W, X[:1]])
@pytest.mark.parametrize(
    ("call", "expected"),  # 0.1 is hexadecimal .199999, chopped
    [
        (np.add.reduce, "40199999"),
        (np.fmin.reduce, "40199999"),
        (lambda x: np.multiply.reduce(x, initial=2), "40333332"),
        (lambda x: np.sum(x, initial=1), "41119999"),
        (lambda x: np.sum(x, initial=Word(1, "ibm360")), "4111999990000000"),
        (lambda x: np.sum(x, axis=0, dtype=object, where=True), "40199999"),
        (lambda x: np.max(x, initial=1), "41100000"),
        (lambda x: np.min(x, initial=np.inf), "40199999"),
        (lambda x: np.ptp(x, keepdims=True), "00000000"),
        (lambda x: np.add(x, x, dtype=object, casting="unsafe", order="C"), "40333332"),
    ],
)
def test_options_and_reductions(call, expected, words):
    assert bits(call(words)) in (expected, [expected])


def test_a_reduction_runs_down_the_columns_from_its_initial_value():
    small = 2.0**-21  # lost when added to 1, though twice this is not
    x = array([[small, 2], [small, 3]], "ibm360-single")
    assert bits(np.add.reduce(x, initial=1)) == ["41100000", "41600000"]
    assert bits(1 + np.add.reduce(x)) == ["41100001", "41600000"]


def test_a_function_stores_words_only_where_they_stay_words():
    out = np.empty(2, object)
    assert np.clip(W, [0, 0.5], 1, out=out) is out
    assert bits(out) == ["40199999", "40800000"]
    for option in ({"out": np.zeros(())}, {"dtype": float}, {"where": False}):
        with pytest.raises(TypeError, match="To stay in words"):
            np.add.reduce(W, **option)


def test_an_outer_product():
    assert bits(np.multiply.outer(X, [1, 3])) == [[w.bits, (3 * w).bits] for w in X]
    assert bits(np.multiply.outer(W, np.array([1, 3]))) == [W.bits, (3 * W).bits]


def test_a_word_as_a_condition():
    assert bits(np.where(X[0], X, 0)) == bits(X)
    assert bits(np.where(0 * LONG, X, 0)) == ["00000000"] * 2


def test_out_takes_no_part_in_the_arithmetic():
    out = array([0], "ibm360")
    np.divide(array([1], "ibm360-single"), 3, out=out)
    assert bits(out) == ["4055555500000000"]
    assert np.add(W, W, where=True).bits == (W + W).bits
    with pytest.raises(TypeError, match="cannot be changed"):
        np.maximum(W, W, out=W)


def test_a_choice_between_two_lengths_is_long():
    assert np.maximum(2 * W, LONG).bits == np.fmax(LONG, 2 * W).bits == "4033333200000000"
    assert np.fmin(W, 0.0625).bits == "40100000"


@pytest.mark.parametrize("machine", MACHINES)
def test_whole_parts_and_signs_are_words(machine):
    x = array([-2.5, -0.25, 0, 0.25, 7, 1e30], machine)
    for function in (np.floor, np.ceil, np.trunc, np.sign):
        assert function(x).astype(float).tolist() == function(x.astype(float)).tolist()


def test_a_truth_is_zero_or_one():
    assert ((W * (W > 0)).bits, (W * (W < 0)).bits, (np.True_ - W).bits) == (
        W.bits,
        "00000000",
        "40E66667",
    )


@pytest.mark.skipif(np.finfo(np.longdouble).nmant < 63, reason="a longdouble is no longer here")
def test_a_longdouble_is_rounded_once():
    near_one = 1 - np.longdouble(2) ** -60
    assert (
        Word(near_one, "ibm360").bits == array([near_one] * 20, "ibm360")[0].bits == "40" + "F" * 14
    )
    assert Word(1, "ibm360") > near_one
    assert (array([1] * 20, "ibm360") > np.full(20, near_one)).all()


@pytest.mark.parametrize("words", [W, X])
def test_masked_values_are_refused(words):
    masked = np.ma.array([True, True], mask=[False, True])
    for call in (np.where, lambda m, x, _: np.add(x, m), lambda m, x, _: np.less(x, m)):
        with pytest.raises(InputError, match="masked"):
            call(masked, words, 0)


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: np.interp(W, [0, 1], [0, 1]), "y0 + "),
        (lambda: np.linspace(X, 1, 3), "machines.array(range(n)"),
        (lambda: np.round(W, 2), "round(word, places)"),
        (lambda: np.mean(X), "x.sum() / x.size"),
        (lambda: np.vstack([X, X]), "numpy.stack"),
        (lambda: np.tan(W), "numpy.sin(x) / numpy.cos(x)"),
        (lambda: np.insert(np.zeros(2), 0, W), "as the old program did"),
        (lambda: np.linalg.inv(X), "as the old program did"),
    ],
)
def test_a_refusal_says_how_to_stay_in_words(call, advice):
    with pytest.raises(TypeError, match="To stay in words") as caught:
        call()
    assert advice in str(caught.value)


def test_an_ndarray_of_words_keeps_each_ones_length():
    mixed = np.array([W, LONG, 0.5])
    assert bits(mixed * W) == [(W * W).bits, (LONG * W).bits, (0.5 * W).bits]
    assert bits(np.sin(mixed[:2])) == [np.sin(W).bits, np.sin(LONG).bits]
    assert np.greater(mixed, W).tolist() == [False, True, True]
    mixed += W
    assert bits(mixed) == [(W + W).bits, (LONG + W).bits, (0.5 + W).bits]
    np.less.at(mixed, [0], W)
    assert not mixed[0]


def test_numpys_own_code_may_run_on_a_word_if_words_come_out():
    assert np.polyval([3, 0.5, 1], W).bits == ((3 * W + 0.5) * W + 1).bits
    assert (np.all(W), np.any(0 * X), np.broadcast_arrays(W, [0.5])[0][0]) == (True, False, W)
    with suppress(TypeError):  # some versions of NumPy make floats of the ends, which is refused
        assert bits(np.linspace(W, 1, 2)) == [W.bits, "41100000"]
    assert bits(np.append([0.5], W)) == ["40800000", W.bits]


@pytest.mark.parametrize(
    ("text", "machine", "nearest"),
    [
        ("0.1", "ibm360-single", "4019999A"),
        ("-0.1", "ibm360", "C01999999999999A"),
        ("0.99999999", "ibm360-single", "41100000"),
        ("0.3", "ibm360-single", "404CCCCD"),
        ("1.386293", "ibm360-single", "41162E42"),
        ("0.1", "ibm7094", "175631463146"),
    ],
)
def test_the_nearest_word(text, machine, nearest):
    word = Word(text, machine, rounding="nearest")
    assert word.bits == array([[text]], machine, rounding="nearest")[0, 0].bits == nearest
    distances = [
        abs(Fraction(*other.as_integer_ratio()) - Fraction(text))
        for other in (word, *np.nextafter(word, array([-9, 9], machine)))
    ]
    assert distances[0] == min(distances)


def test_a_long_word_rounds_to_a_short_one():
    assert bits(array(array([LONG], "ibm360"), "ibm360-single", rounding="nearest")) == ["4019999A"]
    with pytest.raises(InputError, match="rounding must be"):
        Word(1, "ibm360", rounding="up")


@pytest.mark.parametrize(
    ("start", "toward", "neighbour"),
    [
        ("41100000", 2, "41100001"),
        ("41100000", 0, "40FFFFFF"),
        ("40FFFFFF", np.inf, "41100000"),
        ("C1100000", 0, "C0FFFFFF"),
        ("C1100000", -1e300, "C1100001"),
        ("00000000", -1, "80100000"),
        ("00100000", 0, "00000000"),
        ("41100000", 1, "41100000"),
        ("40199999", 0.1, "4019999A"),
    ],
)
def test_the_next_word(start, toward, neighbour):
    assert np.nextafter(Word.from_bits(start, "ibm360-single"), toward).bits == neighbour


def test_the_next_word_on_the_7094_and_past_the_end():
    assert np.nextafter(Word(1, "ibm7094"), 0).bits == "200777777777"
    with pytest.warns(LegacyWarning, match="overflowed"):
        assert (
            np.nextafter(Word.from_bits("377777777777", "ibm7094"), np.inf).bits == "377777777777"
        )
