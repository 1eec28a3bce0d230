"""The System/360 REAL*4, a fraction of six hexadecimal digits, carried exactly in float64."""

import numpy as np
from numpy.typing import ArrayLike

from ..contract import Floats

SMALLEST = 16.0**-65
LARGEST = 16.0**63


def constant(x: ArrayLike) -> Floats:
    """A REAL*4 constant, which the compiler cut and did not round, widened to REAL*8."""
    return chop(x)


def chop(x: ArrayLike) -> Floats:
    """A result as stored in a REAL*4, chopped toward zero."""
    unit = _last_place(x)
    return np.trunc(np.divide(x, unit)) * unit


def out_of_range(x: Floats) -> bool:
    """Whether any value would have overflowed or underflowed on the machine."""
    size = np.abs(x[x != 0])
    return not np.all((size >= SMALLEST) & (size <= LARGEST))


def _last_place(x: ArrayLike) -> Floats:
    """The worth of the sixth hexadecimal digit of x."""
    binary_exponent = np.frexp(np.asarray(x, dtype=np.float64))[1]
    hex_exponent = (binary_exponent + 3) // 4
    return np.asarray(np.ldexp(1.0, 4 * (hex_exponent - 6)))
