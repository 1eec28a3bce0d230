"""The floating-point unit of the IBM 7094: a 27-bit fraction, and results chopped toward zero.

Words are carried in float64, which holds every one of them exactly.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..contract import Floats
from . import ibm7094_library as library
from . import ibm7094_word as word
from .ibm7094_word import ADDER_BITS, FRACTION_BITS, LARGEST, SMALLEST

_FLOAT64_BITS = 53
_WORD_MASK = np.int64(-1 << (_FLOAT64_BITS - FRACTION_BITS))


class Ibm7094:
    """The 7094's operations on arrays of words."""

    has_infinity = False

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
        """Divide. Division by zero gives zero, with the usual sign."""
        # An inexact quotient of two words lies too far from any word for float64 to round onto it.
        return _chop(np.where(y == 0, x * y, x / y))

    def exp(self, x: Floats) -> Floats:
        """The library's EXP."""
        return _apply(library.exp, x)

    def log(self, x: Floats) -> Floats:
        """The library's ALOG."""
        return _apply(library.log, x)

    def sqrt(self, x: Floats) -> Floats:
        """The library's SQRT."""
        return _apply(library.sqrt, x)

    # A chopped recurrence cannot be vectorised, so the next two work on single words.

    def total(self, terms: Floats) -> Floats:
        """Sum the last axis from left to right."""
        rows = terms.reshape(-1, terms.shape[-1])
        sums = [reduce(word.add, row[row != 0].tolist(), 0.0) for row in rows]
        return np.reshape(sums, terms.shape[:-1])

    def running_ratio(self, numerators: list[int], denominators: list[int]) -> Floats:
        """The successive values of c = c * p / q from c = 1, for p and q below 2**26."""
        c = 1.0
        values = []
        for p, q in zip(numerators, denominators, strict=True):
            c = word.chop(word.chop(c * p) / q)
            values.append(c)
        return np.array(values)


def _apply(function: Callable[[float], float], x: Floats) -> Floats:
    """A function of one word at each x, called once for each distinct word."""
    distinct, slot = np.unique(x.ravel(), return_inverse=True)
    values = np.array([function(argument) for argument in distinct.tolist()])
    return values[slot].reshape(x.shape)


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
