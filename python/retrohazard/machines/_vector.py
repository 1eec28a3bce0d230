"""The operations of `Unit` on whole arrays of words. The results are the same, bit for bit."""

from collections.abc import Callable
from itertools import accumulate
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .._core.checks import Floats
from . import _interrupts as interrupts
from ._unit import Unit

Bits = NDArray[np.uint64]
Integers = Any  # an array of int64, or one Python integer that stands for all of them
Operation = Literal["add", "subtract", "multiply", "divide"]

FEW = 16  # for fewer words than this, a loop is quicker than NumPy
_BLOCK = 2**14  # words worked on at once, so that they stay in the processor's cache
_STRETCH = 2048  # terms of a sum that are tried at once


def operate(unit: Unit, operation: Operation, x: Bits | int, y: Bits | int) -> Bits:
    """One of the four operations, with broadcasting. At least one operand is an array."""
    both = np.broadcast(x, y)
    if both.size < FEW:
        single = getattr(unit, operation)
        return np.array([single(int(a), int(b)) for a, b in both], np.uint64).reshape(both.shape)
    whole = _OPERATIONS[operation]
    if both.size <= _BLOCK:
        return whole(unit, x, y)
    flat = [z if isinstance(z, int) else np.broadcast_to(z, both.shape).ravel() for z in (x, y)]
    result = np.empty(both.size, np.uint64)
    for start in range(0, both.size, _BLOCK):
        part = slice(start, start + _BLOCK)
        result[part] = whole(unit, *(z if isinstance(z, int) else z[part] for z in flat))
    return result.reshape(both.shape)


def ranks(unit: Unit, x: Bits | int) -> Integers:
    """Integers that are ordered as the words are."""
    if isinstance(x, int):
        return unit.rank(x)
    size = (x & unit.largest).view(np.int64)
    return np.where(x < unit.sign, size, -size)


def each(function: Callable[[int], int], x: Bits) -> Bits:
    """A function of one word at each x, called once for each distinct word."""
    words = x.ravel().tolist()
    results = {word: function(word) for word in dict.fromkeys(words)}
    return np.array([results[word] for word in words], np.uint64).reshape(x.shape)


def each_pair(function: Callable[[int, int], int], x: Integers, y: Integers) -> Bits:
    """A function of two integers at each x and y, with broadcasting."""
    first, second = np.broadcast_arrays(x, y)
    results = list(map(function, first.ravel().tolist(), second.ravel().tolist()))
    return np.array(results, np.uint64).reshape(first.shape)


def _fields(unit: Unit, x: Bits | int) -> tuple[Integers, Integers, Integers]:
    """Whether each word is negative, its characteristic and its fraction."""
    signed: Integers = x if isinstance(x, int) else x.view(np.int64)
    return x >= unit.sign, *unit.fields(signed)


def _packed(unit: Unit, negative: Integers, characteristic: Integers, fraction: Integers) -> Bits:
    """Words from their fields, with any overflow or underflow as in `Unit.normalised`."""
    characteristic = np.where(fraction, characteristic, 0)
    bits = characteristic << unit.fraction_bits | fraction
    if np.count_nonzero(characteristic & ~unit.max_characteristic):
        under, over = characteristic < 0, characteristic > unit.max_characteristic
        bits = np.where(under, 0, np.where(over, unit.largest, bits))
        if under.any():
            interrupts.underflow()
        if over.any():
            interrupts.overflow(unit.title, int(over.sum()))
    words: Bits = bits.view(np.uint64)
    if np.count_nonzero(negative):
        words |= (negative if unit.binary else negative & (bits != 0)) * np.uint64(unit.sign)
    return words


def _normalised(unit: Unit, negative: Integers, characteristic: Integers, size: Integers) -> Bits:
    length = _length(unit, size)
    fraction = size << (64 - unit.digit_bits * length) >> (64 - unit.fraction_bits)
    characteristic = characteristic + length - unit.digits
    return _packed(unit, negative, characteristic, fraction & unit.max_fraction)


def _length(unit: Unit, size: Integers) -> Integers:
    # Clearing the bit after the first keeps the conversion to float from rounding up a power.
    bits = np.frexp(size & ~(size >> 1))[1].astype(np.int64)
    return bits if unit.binary else (bits + 3) >> 2


def _add(unit: Unit, x: Bits | int, y: Bits | int) -> Bits:
    x_negative, x_characteristic, x_fraction = _fields(unit, x)
    y_negative, y_characteristic, y_fraction = _fields(unit, y)
    larger = np.maximum(x_characteristic, y_characteristic)
    first = _aligned(unit, x_fraction, larger - x_characteristic)
    second = _aligned(unit, y_fraction, larger - y_characteristic)
    total = first + np.where(x_negative ^ y_negative, -second, second)  # with the sign of x
    return _normalised(unit, x_negative ^ (total < 0), larger - unit.guard_digits, np.abs(total))


def _aligned(unit: Unit, fraction: Integers, gap: Integers) -> Integers:
    return fraction << unit.digit_bits * unit.guard_digits >> unit.digit_bits * gap


def _subtract(unit: Unit, x: Bits | int, y: Any) -> Bits:
    return _add(unit, x, y ^ unit.sign)


def _multiply(unit: Unit, x: Bits | int, y: Bits | int) -> Bits:
    x_negative, x_characteristic, x_fraction = _fields(unit, x)
    y_negative, y_characteristic, y_fraction = _fields(unit, y)
    if 2 * unit.fraction_bits < 63:
        size = x_fraction * y_fraction >> unit.fraction_bits - unit.digit_bits
    else:  # all but the last 13 of its 28 digits, from four products that each fit 64 bits
        x_high, x_low = x_fraction >> 28, x_fraction & (2**28 - 1)
        y_high, y_low = y_fraction >> 28, y_fraction & (2**28 - 1)
        middle = x_high * y_low + x_low * y_high + (x_low * y_low >> 28)
        size = (x_high * y_high << 4) + (middle >> 24)
    characteristic = x_characteristic - (unit.excess + 1) + y_characteristic
    return _trimmed(unit, x_negative ^ y_negative, characteristic, size)


def _trimmed(unit: Unit, negative: Integers, characteristic: Integers, size: Integers) -> Bits:
    """A product or a quotient has at most one digit too many, so it is quickly normalised."""
    extra = np.sign(size >> unit.fraction_bits)
    return _packed(unit, negative, characteristic + extra, size >> unit.digit_bits * extra)


def _divide(unit: Unit, x: Bits | int, y: Bits | int) -> Bits:
    x_negative, x_characteristic, remainder = _fields(unit, x)
    y_negative, y_characteristic, y_fraction = _fields(unit, y)
    if np.count_nonzero(by_zero := y_fraction == 0):
        unit.report_division_by_zero()
        stand_in = np.uint64(y) | np.uint64(unit.one) if unit.binary else np.uint64(unit.one)
        quotient = _divide(unit, x, np.where(by_zero, stand_in, np.uint64(y)))
        return np.where(by_zero & unit.binary, quotient & unit.sign, quotient)
    size, step = 0, min(unit.fraction_bits, 63 - unit.fraction_bits)
    for _ in range(unit.fraction_bits // step):  # long division, in steps that fit 64 bits
        digits, remainder = divmod(remainder << step, y_fraction)
        size = (size << step) + digits
    characteristic = x_characteristic + unit.excess - y_characteristic
    return _trimmed(unit, x_negative ^ y_negative, characteristic, size)


_OPERATIONS = {"add": _add, "subtract": _subtract, "multiply": _multiply, "divide": _divide}


def running(unit: Unit, operation: Literal["add", "multiply"], rows: Bits) -> Bits:
    """Along each row: 0 and then every partial sum, or 1 and then every partial product."""
    start = 0 if operation == "add" else unit.one
    results = np.full((len(rows), rows.shape[1] + 1), start, np.uint64)
    if len(rows) >= FEW * (1 + rows.shape[1] // _STRETCH):
        for j, column in enumerate(rows.T):
            results[:, j + 1] = operate(unit, operation, results[:, j], column)
    elif operation == "add":
        for terms, sums in zip(rows, results, strict=True):
            _fill_sums(unit, terms, sums)
    else:
        for factors, products in zip(rows, results, strict=True):
            products[:] = list(accumulate(factors.tolist(), unit.multiply, initial=start))
    return results


def _fill_sums(unit: Unit, terms: Bits, sums: Bits) -> None:
    """Add a few terms singly, then as many at once as can be, and so on."""
    done, singly = 0, 4 * FEW
    while done < terms.size:
        part = terms[done : done + singly].tolist()
        sums[done : done + singly + 1] = list(accumulate(part, unit.add, initial=int(sums[done])))
        done, singly = done + singly, FEW
        while done < terms.size:
            steady = _steady_sums(unit, int(sums[done]), terms[done : done + _STRETCH])
            sums[done + 1 : done + 1 + steady.size] = steady
            done += steady.size
            if steady.size < _STRETCH:
                break


def _steady_sums(unit: Unit, total: int, terms: Bits) -> Bits:
    """The partial sums, for as long as they keep the sign and the characteristic of `total`.

    Until then each term is aligned and cut in a way that does not depend on the total's digits,
    so the additions are a cumulative sum of integers.
    """
    total_negative, total_characteristic, total_fraction = _fields(unit, total)
    negative, characteristic, fraction = _fields(unit, terms)
    gap = total_characteristic - characteristic
    aligned = _aligned(unit, fraction, np.maximum(gap, 0))
    # Dropping the guard digits from a positive sum rounds it down, whatever the sign of the term.
    steps = np.where(negative ^ total_negative, -aligned, aligned)
    sizes = total_fraction + np.cumsum(steps >> unit.digit_bits * unit.guard_digits)
    steady = (gap >= 0) & (sizes >= unit.min_fraction) & (sizes <= unit.max_fraction)
    if total == 0:
        steady = fraction == 0
    count = steady.size if steady.all() else steady.argmin()
    return np.asarray(sizes[:count].view(np.uint64) | (total - total_fraction))


def constants(unit: Unit, values: NDArray[Any]) -> Bits:
    """The words that a compiler made of doubles or integers, within the machine's range."""
    if values.dtype.kind == "f":
        # The size has 53 bits, and up to three more so that the exponent is one of whole digits.
        places = (np.frexp(values)[1] - 53) // unit.digit_bits
        size = np.ldexp(np.abs(values), -unit.digit_bits * places).astype(np.int64)
    else:
        places, size = 0, np.abs(values, dtype=np.int64)
    if unit.binary:
        size += 1 << _length(unit, size) >> (unit.digits + 1)
    characteristic = places + (unit.excess + unit.digits)
    return _normalised(unit, np.signbit(values), characteristic, size)


def nearest_doubles(unit: Unit, x: Bits) -> Floats:
    negative, characteristic, fraction = _fields(unit, x)
    places = np.asarray(characteristic, np.int32) - (unit.excess + unit.digits)
    size = np.asarray(np.ldexp(fraction, unit.digit_bits * places))
    return np.asarray(np.negative(size, out=size, where=negative))
