"""What an output routine makes of a positive number, before it lays the digits out."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple


class Digits(NamedTuple):
    """The number is below 10**exponent, and at least a tenth of that.

    `scaled(power, decimals)` gives the digits of the number times 10**power, to so many decimals.
    """

    exponent: int
    scaled: Callable[[int, int], int]


def half_up(value: Fraction) -> int:
    return math.floor(value + Fraction(1, 2))


def correct(size: Fraction, rounding: Callable[[Fraction], int] = half_up) -> Digits:
    """Correctly rounded digits."""
    exponent = len(str(size.numerator)) - len(str(size.denominator))
    exponent += size >= Fraction(10) ** exponent
    return Digits(exponent, lambda power, places: rounding(size * Fraction(10) ** (power + places)))
