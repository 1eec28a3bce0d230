"""An array must give what a loop over its words gives. The words are tested against records."""

import copy
import operator
import pickle
from fractions import Fraction
from functools import reduce
from itertools import accumulate

import numpy as np
import pytest

from retrohazard import InputError, LegacyWarning
from retrohazard.machines import Word, array
from support import expect_legacy_warnings

ARITHMETIC = operator.add, operator.sub, operator.mul, operator.truediv
RELATIONS = operator.lt, operator.le, operator.gt, operator.ge, operator.eq, operator.ne


@pytest.fixture(params=["ibm7094", "ibm360", "ibm360-single"])
def machine(request):
    return request.param


def bits(words):
    return words.bits if isinstance(words, Word) else [bits(item) for item in words]


def random(shape, machine, decades=2, seed=0):
    """Dividing by 3 fills the bits that a double lacks."""
    rng = np.random.default_rng(seed)
    return array(rng.normal(size=shape) * 10 ** rng.uniform(-decades, decades, shape), machine) / 3


@expect_legacy_warnings
@pytest.mark.parametrize("operation", ARITHMETIC)
@pytest.mark.parametrize("decades", [0, 5, 30])
def test_the_four_operations(machine, operation, decades):
    x, y = random(500, machine, decades), random(500, machine, decades, seed=1)
    x[:20], x[20:40], x[40:60], x[60:80] = 0, y[20:40], -y[40:60], y[60:80] * 1.00001
    assert bits(operation(x, y)) == bits(map(operation, x, y))
    for other in (0.1, 7, y[0]):
        assert bits(operation(x, other)) == [operation(w, other).bits for w in x]
        assert bits(operation(other, y)) == [operation(other, w).bits for w in y]


def test_a_large_array_broadcasts(machine):
    x, y = random((150, 1), machine), np.arange(1, 201)
    assert bits(x / y) == [[(w / n).bits for n in y.tolist()] for (w,) in x]
    assert (y * x).shape == (150, 200)


def test_many_numbers_become_words_as_each_does(machine):
    rng = np.random.default_rng(2)
    ties = 1 + 2.0**-27 * np.arange(40)
    for values in (
        rng.normal(size=99),
        -ties,
        np.zeros(20) * -1,
        rng.integers(-(2**59), 2**59, 99),
    ):
        assert bits(array(values, machine)) == [Word(x, machine).bits for x in values.tolist()]
    mixed = [1, 0.1, "0.1", Fraction(1, 3), Word("0.1", "ibm360")]
    assert bits(array([mixed], machine)) == [[Word(x, machine).bits for x in mixed]]


def test_a_sum_just_below_a_power_is_not_rounded_up_to_it(machine):
    """Its integer has more bits than a float, through which its length is found."""
    tiny = 2.0 ** np.arange(-62, -20)
    assert bits(1 - array(tiny, machine)) == [(1 - Word(x, machine)).bits for x in tiny]


def test_functions_and_powers(machine):
    x = abs(random(40, machine, decades=1)) + 0.1
    for name in ("exp", "log", "sqrt"):
        assert bits(getattr(np, name)(x)) == [getattr(w, name)().bits for w in x]
    for n in (1, 2, 7, 0, -3, 2.0, np.int64(6)):
        assert bits(x**n) == [(w**n).bits for w in x]
    assert bits(x[:2] ** [2, 2.0]) == bits([x[0] ** 2, x[1] ** 2.0])
    assert bits(1.5**x) == [(1.5**w).bits for w in x]
    assert bits(x[0] ** x) == [(x[0] ** w).bits for w in x]
    assert bits(np.square(x)) == bits(x * x)
    assert bits(array([0, "-0"], machine) ** 3) == bits(array([0, 0], machine))
    wide = random(99, machine, decades=20)
    assert wide.astype(float).tolist() == [float(w) for w in wide]


@pytest.mark.parametrize("relation", RELATIONS)
def test_comparisons_are_exact(machine, relation):
    x = array([0, "-0", "0.1", 0.1, -1, "2.9999999999999999", 3, 2**55 + 1], machine)
    for other in (0, 3, 3.0, 0.1, Fraction(1, 10), 2**55 + 1, np.inf, np.nan, x[2], 1e-300):
        assert relation(x, other).tolist() == [relation(w, other) for w in x], other
        assert relation(other, x).tolist() == [relation(other, w) for w in x], other
    mixed = [np.int64(0), np.nan, x[2], 0.1, np.inf, 3.0, Fraction(3), 2**55]
    assert relation(x, mixed).tolist() == list(map(relation, x, mixed))
    assert relation(x[-1:], [[2**55 + 1], [0.5]])[0] == relation(x[-1], 2**55 + 1)
    assert relation(array(3, machine), 3.0) == relation(3, 3)
    assert relation(x, x[::-1]).tolist() == list(map(relation, x, x[::-1]))


def test_choosing(machine):
    x, tenth = array([-1, 0.5, 2], machine), Word(0.1, machine)
    assert bits(np.where(x < 1, x, 0.1)) == bits([x[0], x[1], tenth])
    assert bits(np.minimum(x, 0.1)) == bits([x[0], tenth, tenth])
    assert bits(np.maximum(tenth, x)) == bits([tenth, x[1], x[2]])
    assert list(x * (x > 0)) == [0, 0.5, 2]


@pytest.mark.parametrize("shift", [0, 0.3, -100])
def test_sums_are_taken_from_the_left(machine, shift):
    x = random(6000, machine, decades=1) + shift
    x[:100], x[3000:3100], x[4000] = 0, 0, 1e9
    sums = list(accumulate(x, initial=Word(0, machine)))[1:]
    assert bits(np.cumsum(x)) == bits(sums)
    assert x.sum().bits == np.sum(x.reshape(60, 100)).bits == sum(x).bits == sums[-1].bits


def test_a_sum_that_steps_below_a_power_keeps_its_guard_digit():
    assert array([1] + [0] * 70 + [-(2.0**-20)], "ibm360-single").sum().bits == "40FFFFF0"


@expect_legacy_warnings
@pytest.mark.parametrize("n", [0, 1, 6, -1, -7, np.int64(2), np.uint8(3), np.array(-2), True])
def test_whole_powers_of_many_words(machine, n):
    x = random(60, machine)
    x[:2] = 0, "-0"
    assert bits(x**n) == [(w ** int(n)).bits for w in x]
    exponents = np.arange(60) % 7 - 3
    assert bits(x**exponents) == [(w**k).bits for w, k in zip(x, exponents.tolist(), strict=True)]


@pytest.mark.parametrize("relation", RELATIONS)
def test_many_ties_with_doubles(machine, relation):
    x = random(200, machine)
    x[0] = Word.from_bits(
        {"ibm7094": "377777777777"}.get(machine, "7F".ljust(len(x[0].bits), "F")), machine
    )
    doubles = x.astype(float)
    expected = [
        relation(Fraction(*w.as_integer_ratio()), y)
        for w, y in zip(x, doubles.tolist(), strict=True)
    ]
    assert relation(x, doubles).tolist() == expected


def test_the_largest_and_the_smallest(machine):
    x = random((4, 5), machine)
    assert (x.max().bits, np.min(x).bits) == (max(x.ravel()).bits, min(x.ravel()).bits)
    assert bits(np.max(x, axis=1)) == bits(x.T.max(0)) == bits(map(max, x))
    assert x.min(0, keepdims=True).shape == (1, 5)
    with pytest.raises(InputError, match="empty"):
        x[:0].max()


@pytest.mark.parametrize("shape", [(3, 4), (20, 18)])
def test_along_an_axis(machine, shape):
    x = random(shape, machine, decades=0)
    assert bits(x.sum(axis=1)) == bits(x.T.sum(0)) == bits(map(sum, x))
    assert bits(np.prod(x, axis=-1)) == [reduce(operator.mul, row).bits for row in x]
    assert bits(x.cumsum(0)) == bits(accumulate(x))
    assert x.sum(1, keepdims=True).shape == (shape[0], 1)
    assert (x[:0].sum(), x[:0].prod()) == (0, 1)


def test_matrix_products(machine):
    a, b = random((5, 7), machine), random((7, 4), machine, seed=1)
    expected = [[sum(row * column).bits for column in b.T] for row in a]
    assert bits(a @ b) == bits(np.matmul(a, b)) == bits(np.stack([a, a]) @ b)[1] == expected
    assert (bits(a[0] @ b), (a[0] @ b[:, 0]).bits) == (expected[0], expected[0][0])
    assert bits(a @ b[:, 0]) == [row[0] for row in expected]
    assert bits(np.eye(5) @ a) == bits(a)
    assert bits(np.dot(a, b)) == bits(a.dot(b)) == expected
    assert (np.dot(a[0], b[:, 0]).bits, bits(np.dot(a, 3))) == (expected[0][0], bits(a * 3))


def test_assignment_converts_and_a_copy_stands_alone():
    x = array([1, 2, 3], "ibm360-single")
    kept = [copy.copy(x), copy.deepcopy(x), array(x, x.machine), pickle.loads(pickle.dumps(x)), +x]
    x[0] = Word("0.1", "ibm360")
    x[1:] /= Word(3, "ibm360")
    assert bits(x) == ["40199999", "40AAAAAA", "41100000"]
    assert all(list(other + x * 0) == [1, 2, 3] for other in kept)
    assert bits(x + array(0, "ibm360"))[0] == "4019999900000000"
    assert bits(np.concatenate([x[:1], [Word(1, "ibm360")]])) == [
        "4019999900000000",
        "41" + "1" + "0" * 13,
    ]


def test_an_overflow_warns_once_at_the_caller(machine):
    with pytest.warns(LegacyWarning, match="overflowed") as caught:
        result = array([1e38] * 50, machine) * -1e38
    assert [warning.filename for warning in caught] == [__file__]
    assert set("".join(bits(result))) == {"7" if machine == "ibm7094" else "F"}


@pytest.mark.parametrize("size", [2, 50])
def test_division_by_zero(size):
    with pytest.warns(LegacyWarning, match="division by zero"):
        quotients = -4 / array(np.arange(size), "ibm7094")
    assert bits(quotients[:2]) == ["400000000000", Word(-4, "ibm7094").bits]
    with pytest.raises(InputError, match="division by zero"):
        1 / array(np.arange(size), "ibm360")


@pytest.mark.parametrize(
    "leave",
    [
        np.tan,
        np.mean,
        np.log2,
        np.asarray,
        np.subtract.reduce,
        float,
        lambda x: np.linalg.solve(x, x),
        lambda x: x // 2,
        lambda x: x.astype(np.float32),
        lambda x: np.sum(x, dtype=float),
        lambda x: np.add(x, x, dtype=float),
        lambda x: np.zeros((2, 2)).__iadd__(x),
        lambda x: np.exp([x, x]),
        lambda x: np.interp(0.5, [0, 1], x[0]),
    ],
)
def test_nothing_falls_back_to_ieee(leave):
    with pytest.raises(TypeError):
        leave(array([[1, 2], [3, 4]], "ibm360"))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: array([1], "ibm370"), "machine must be"),
        (lambda: array([[1, 2], [3]], "ibm360"), "different lengths"),
        (lambda: array([1, None], "ibm360"), "number or decimal text"),
        (lambda: array(np.array([1j]), "ibm360"), "number or decimal text"),
        (lambda: array(np.full(99, np.nan), "ibm360"), "infinity or NaN"),
        (lambda: array(np.full(99, 1e39), "ibm7094"), "outside"),
        (lambda: array(np.full(99, 1e-40), "ibm7094"), "outside"),
        (lambda: array(np.ma.masked_all(99), "ibm360"), "masked"),
        (lambda: array([1], "ibm360") + array([1], "ibm7094"), "cannot be mixed"),
        (lambda: array([1], "ibm360") < [Word(1, "ibm7094")], "cannot be mixed"),
        (lambda: array([1], "ibm360").__setitem__(0, Word(1, "ibm7094")), "cannot be mixed"),
        (lambda: array([1, 2], "ibm360") @ [1], "do not fit"),
        (lambda: array([1], "ibm360") < "2", "not with text"),
        (lambda: array([2], "ibm360") == ["2"], "not with text"),
        (lambda: array([1], "ibm360") < np.array(["2"]), "not with text"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
