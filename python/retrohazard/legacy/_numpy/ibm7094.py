"""The floating-point unit of the IBM 7094: a 27-bit fraction, and results chopped toward zero.

Words are carried in float64, which holds every one of them exactly.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._contract import Floats

FRACTION_BITS = 27
ADDER_BITS = 2 * FRACTION_BITS  # the accumulator and its extension, the MQ register
SMALLEST = 2.0**-129
LARGEST = (1 - 2.0**-FRACTION_BITS) * 2.0**127

_FLOAT64_BITS = 53
_WORD_MASK = np.int64(-1 << (_FLOAT64_BITS - FRACTION_BITS))


class Ibm7094:
    """The 7094's operations on arrays of words."""

    def store(self, x: ArrayLike) -> Floats:
        """Round to the nearest word, ties away from zero."""
        fraction, exponent = np.frexp(np.asarray(x, dtype=np.float64))
        rounded = np.trunc(fraction * 2.0**FRACTION_BITS + np.copysign(0.5, fraction))
        return _confine(np.ldexp(rounded, exponent - FRACTION_BITS))

    def add(self, x: Floats, y: Floats) -> Floats:
        """Add, losing whatever is shifted out of the adder. A zero sum has the sign of x."""
        shift = ADDER_BITS - np.frexp(np.maximum(np.abs(x), np.abs(y)))[1]
        total = np.ldexp(x, shift).astype(np.int64) + np.ldexp(y, shift).astype(np.int64)
        size = np.ldexp(_narrow(np.abs(total)), -shift)
        return _chop(np.copysign(size, np.where(total == 0, x, total)))

    def multiply(self, x: Floats, y: Floats) -> Floats:
        """Multiply in integers, since the 54-bit product does not fit a float64."""
        (x_digits, x_exponent), (y_digits, y_exponent) = _unpack(x), _unpack(y)
        size = np.ldexp(_narrow(x_digits * y_digits), x_exponent + y_exponent)
        return _chop(np.copysign(size, x * y))

    def divide(self, x: Floats, y: Floats) -> Floats:
        """Divide. Division by zero saturates, except that 0/0 is 0."""
        # An inexact quotient of two words lies too far from any word for float64 to round onto it.
        return _chop(np.where((x == 0) & (y == 0), x * y, x / y))

    def exp(self, x: Floats) -> Floats:
        """Round up, as the period EXP did at every negative argument on record."""
        fraction, exponent = np.frexp(_confine(np.exp(x)))
        digits = np.ceil(fraction * 2.0**FRACTION_BITS)
        return np.asarray(np.ldexp(digits, exponent - FRACTION_BITS))

    def total(self, terms: Floats) -> Floats:
        """Sum the last axis from left to right."""
        rows = terms.reshape(-1, terms.shape[-1])
        sums = [_sum_in_order(row[row != 0].tolist()) for row in rows]
        return np.reshape(sums, terms.shape[:-1])

    def running_ratio(self, numerators: list[int], denominators: list[int]) -> Floats:
        """The successive values of c = c * p / q from c = 1, for p and q below 2**26."""
        c = 1.0
        values = []
        for p, q in zip(numerators, denominators, strict=True):
            c = _chop_scalar(_chop_scalar(c * p) / q)
            values.append(c)
        return np.array(values)


def _unpack(x: Floats) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    """The 27-bit integer m and the exponent e of |x| = m * 2**e."""
    fraction, exponent = np.frexp(np.abs(x))
    return (fraction * 2.0**FRACTION_BITS).astype(np.int64), exponent - FRACTION_BITS


def _narrow(digits: NDArray[np.signedinteger[Any]]) -> Floats:
    """Convert integers of up to 55 bits to float64 without letting them round upward."""
    return np.where(digits < 2**_FLOAT64_BITS, digits, digits & ~3).astype(np.float64)


def _confine(x: Floats) -> Floats:
    """Underflow to zero and saturate on overflow, keeping the sign."""
    size = np.abs(x)
    return np.asarray(np.copysign(np.where(size < SMALLEST, 0.0, np.minimum(size, LARGEST)), x))


def _chop(x: Floats) -> Floats:
    return _confine((np.asarray(x).view(np.int64) & _WORD_MASK).view(np.float64))


# A chopped recurrence cannot be vectorised, and on single numbers `math` is far quicker than NumPy.


def _chop_scalar(x: float) -> float:
    if abs(x) < SMALLEST:
        return math.copysign(0.0, x)
    if abs(x) > LARGEST:
        return math.copysign(LARGEST, x)
    fraction, exponent = math.frexp(x)
    return math.ldexp(int(fraction * 2.0**FRACTION_BITS), exponent - FRACTION_BITS)


def _sum_in_order(terms: list[float]) -> float:
    """Repeat `Ibm7094.add` over the terms, starting from zero."""
    total = 0.0
    for term in terms:
        shift = ADDER_BITS - math.frexp(max(abs(total), abs(term)))[1]
        digits = int(math.ldexp(total, shift)) + int(math.ldexp(term, shift))
        lost = max(digits.bit_length() - FRACTION_BITS, 0)
        size = math.ldexp(abs(digits) >> lost, lost - shift)
        total = _chop_scalar(math.copysign(size, digits or total))
    return total
