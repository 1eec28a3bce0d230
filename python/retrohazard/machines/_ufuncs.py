"""The one table of what NumPy's ufuncs do, to a word and to an array of words alike.

Each entry takes the machine on which the operands meet, and then the operands as they were given.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.errors import InputError
from . import _vector as vector
from ._array import Array, array, as_bits, bit_array, from_bits, machine_of, objects, wrapped
from ._machine import Library, Machine, by_squaring
from ._vector import Bits
from ._word import Word

_EXACT_IN_A_DOUBLE = 2**53  # every integer below this


def _arithmetic(operation: vector.Operation, machine: Machine, x: object, y: object) -> Any:
    first, second = as_bits(machine, x), as_bits(machine, y)
    if type(first) is type(second) is int:
        return wrapped(machine, getattr(machine.unit, operation)(first, second))
    return wrapped(machine, vector.operate(machine.unit, operation, first, second))


def _each(function: Callable[[int], int], machine: Machine, x: object) -> Any:
    bits = as_bits(machine, x)
    return wrapped(
        machine, function(bits) if isinstance(bits, int) else vector.each(function, bits)
    )


def _from_the_library(name: str, machine: Machine, x: object) -> Any:
    return _each(getattr(machine.library, name), machine, x)


def _arctan2(machine: Machine, y: object, x: object) -> Any:
    pair = bit_array(machine, y), bit_array(machine, x)
    return wrapped(machine, vector.each_pair(machine.library.arctan2, *pair))


def _whole(rounding: Callable[[Fraction], int], machine: Machine, x: object) -> Any:
    return _each(partial(machine.unit.whole, rounding=rounding), machine, x)


def _power(machine: Machine, x: object, exponent: Any) -> Any:
    """The type of an exponent, and not its value, chooses between the library's two routines."""
    base = bit_array(machine, x)
    if isinstance(exponent, int | np.integer | np.ndarray) and _is_whole(exponent):
        if np.ndim(exponent) == 0 and base.size >= vector.FEW:
            return wrapped(machine, _whole_power(machine, base, int(exponent)))
        return wrapped(machine, vector.each_pair(machine.whole_power, base, exponent))
    bases, exponents = np.broadcast_arrays(objects(from_bits(machine, base)), objects(exponent))
    powers = [a**b for a, b in zip(bases.flat, exponents.flat, strict=True)]
    return wrapped(machine, bit_array(machine, powers).reshape(bases.shape))


def _is_whole(exponent: Any) -> bool:
    return isinstance(exponent, int) or exponent.dtype.kind in "iu"


def _whole_power(machine: Machine, x: Bits, n: int) -> Bits:
    """`Machine.whole_power`, on many words at once."""
    unit = machine.unit
    is_zero = x & unit.largest == 0
    machine.whole_power(0 if is_zero.any() else unit.one, n)  # for its warnings and refusals
    if n == 0:
        return np.where(is_zero, np.uint64(0), np.uint64(unit.one))
    bases = np.where(is_zero, np.uint64(unit.one), x)
    product = by_squaring(partial(vector.operate, unit, "multiply"), bases, abs(n))
    powers = vector.operate(unit, "divide", unit.one, product) if n < 0 else product
    return np.where(is_zero, np.uint64(0), powers)


def _compare(relation: np.ufunc, machine: Machine, x: object, y: object) -> Any:
    """Compare exact values, as words do."""
    if all(isinstance(z, Array | Word) or (type(z) in (int, float) and z == 0) for z in (x, y)):
        return relation(*(vector.ranks(machine.unit, as_bits(machine, z)) for z in (x, y)))
    # No word may equal the other number. The nearest doubles decide, unless they are equal.
    pair = [_comparable(machine, z) for z in (x, y)]
    first, second = (z.astype(float) for z in pair)
    result, tied = np.array(relation(first, second)), first == second
    if tied.any():
        exact = [np.broadcast_to(z, tied.shape)[tied] for z in pair]
        if all(_are_words(machine, z) for z in exact):
            result[tied] = relation(
                *(vector.ranks(machine.unit, as_bits(machine, z)) for z in exact)
            )
        else:
            result[tied] = relation(*map(objects, exact))
    return result[()]


def _comparable(machine: Machine, values: object) -> Any:
    if isinstance(values, Array | Word):
        return from_bits(machine, bit_array(machine, values))
    fits = type(values) is float or (type(values) is int and abs(values) < _EXACT_IN_A_DOUBLE)
    if fits or isinstance(values, np.ndarray | np.generic):
        plain = np.asarray(values)
    else:
        plain = objects(values)
    if plain.dtype.kind in "OSU" and any(isinstance(item, str | bytes) for item in plain.flat):
        raise InputError("words are compared with numbers and with words, not with text")
    return plain


def _are_words(machine: Machine, tied: Any) -> bool:
    """Whether numbers that tie with words are words themselves, as a double within range is."""
    if isinstance(tied, Array):
        return True
    if tied.dtype.kind not in "iuf" or tied.itemsize > 8:
        return False
    limit = machine.unit.ends[1] if tied.dtype.kind == "f" else _EXACT_IN_A_DOUBLE
    return bool(np.abs(tied, dtype=float).max() < limit)


def truth(values: object) -> NDArray[np.bool_]:
    """Which values are not zero."""
    if isinstance(values, Array | Word):
        machine = machine_of(values)
        return np.asarray(as_bits(machine, values) & machine.unit.largest != 0)
    refuse_masked(values)
    return np.asarray(values, bool)


def refuse_masked(values: object) -> None:
    if np.ma.is_masked(values):
        raise InputError("words have no masked values; fill them in, or leave them out")


def choose(machine: Machine, condition: object, x: object, y: object) -> Any:
    """NumPy's `where`."""
    first = truth(condition)
    return wrapped(
        machine, np.where(first, _chosen(machine, x, first), _chosen(machine, y, ~first))
    )


def _chosen(machine: Machine, values: object, wanted: NDArray[np.bool_]) -> Bits:
    """A number that is not chosen, such as infinity in a minimum, need not be a word."""
    try:
        return bit_array(machine, values)
    except InputError:
        refuse_masked(values)
        return bit_array(machine, np.where(wanted, objects(values), 0))


def _extreme(keeps_first: np.ufunc, machine: Machine, x: object, y: object) -> Any:
    if type(x) is type(y) is Word and x.machine == y.machine:
        return x if (x <= y if keeps_first is np.less_equal else x >= y) else y
    x, y = (_words_if_possible(machine, z) for z in (x, y))
    return choose(machine, _compare(keeps_first, machine, x, y), x, y)


def _words_if_possible(machine: Machine, values: object) -> object:
    try:
        return wrapped(machine, as_bits(machine, values))
    except InputError:
        if any(item != item for item in objects(values).flat):
            raise
        return values


def _direction(machine: Machine, x: object, y: object) -> Any:
    """1 where y is above x, -1 where it is below, and otherwise 0."""
    above, below = (_compare(relation, machine, x, y) for relation in (np.less, np.greater))
    return np.subtract(above, below, dtype=int)


def _nextafter(machine: Machine, x: object, toward: object) -> Any:
    _words_if_possible(machine, toward)  # refuses NaN
    start = bit_array(machine, x)
    direction = _direction(machine, from_bits(machine, start), toward)
    return wrapped(machine, vector.each_pair(machine.unit.neighbour, start, direction))


def _matmul(machine: Machine, x: object, y: object) -> Any:
    a, b = array(x, machine.name), array(y, machine.name)
    if not (a.ndim and b.ndim) or a.shape[-1] != b.shape[max(b.ndim - 2, 0)]:
        raise InputError(f"the shapes {a.shape} and {b.shape} do not fit a matrix product")
    if b.ndim == 1:
        return (a * b).sum(-1)
    if a.ndim == 1:
        return (a[:, np.newaxis] * b).sum(-2)
    total = (a[..., :0, np.newaxis] * b[..., np.newaxis, :0, :]).sum(-2)  # zeros, in its shape
    for k in range(a.shape[-1]):
        total = total + a[..., k, np.newaxis] * b[..., np.newaxis, k, :]
    return total


def _logical(connective: np.ufunc, _: Machine, *operands: object) -> Any:
    return connective(*map(truth, operands))


_RELATIONS = np.less, np.less_equal, np.greater, np.greater_equal, np.equal, np.not_equal
_CONNECTIVES = np.logical_and, np.logical_or, np.logical_xor, np.logical_not
GIVE_TRUTHS = frozenset({*_RELATIONS, *_CONNECTIVES})
UFUNCS: dict[np.ufunc, Callable[..., Any]] = {
    np.add: partial(_arithmetic, "add"),
    np.subtract: partial(_arithmetic, "subtract"),
    np.multiply: partial(_arithmetic, "multiply"),
    np.divide: partial(_arithmetic, "divide"),
    np.square: lambda machine, x: _arithmetic("multiply", machine, x, x),
    np.reciprocal: lambda machine, x: _arithmetic("divide", machine, 1, x),
    np.power: _power,
    np.matmul: _matmul,
    **{getattr(np, name): partial(_from_the_library, name) for name in Library._fields},
    np.arctan2: _arctan2,
    np.positive: lambda machine, x: wrapped(machine, bit_array(machine, x).copy()),
    np.negative: lambda machine, x: wrapped(machine, as_bits(machine, x) ^ machine.unit.sign),
    np.absolute: lambda machine, x: wrapped(machine, as_bits(machine, x) & machine.unit.largest),
    np.sign: lambda machine, x: wrapped(machine, as_bits(machine, _direction(machine, 0, x))),
    np.floor: partial(_whole, math.floor),
    np.ceil: partial(_whole, math.ceil),
    np.trunc: partial(_whole, math.trunc),
    np.nextafter: _nextafter,
    **dict.fromkeys([np.minimum, np.fmin], partial(_extreme, np.less_equal)),
    **dict.fromkeys([np.maximum, np.fmax], partial(_extreme, np.greater_equal)),
    **{relation: partial(_compare, relation) for relation in _RELATIONS},
    **{connective: partial(_logical, connective) for connective in _CONNECTIVES},
}
