"""The decimal digits of a word, as the 7094's FORTRAN IV library made them.

It scales the word by a power of ten, makes a 35-bit binary fraction, adds half of the last decimal
place, and multiplies out the digits. They are not correctly rounded.
"""

import math
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from .._digits import Digits, correct
from .word import REAL

_FRACTION_BITS = REAL.digits
_REGISTER_BITS = 35
_EXTRA_BITS = _REGISTER_BITS - _FRACTION_BITS
_ONE = 1 << _FRACTION_BITS
# What the routine printed from here on is not known for sure, so the correct digits stand in.
_DOUBTFUL_DECIMALS = 10
_DOUBTFUL_SIZE = 2**27


class _Register(NamedTuple):
    """A positive word, perhaps unnormalised, with no limit on its characteristic."""

    characteristic: int
    fraction: int

    @classmethod
    def of(cls, size: float) -> "_Register":
        mantissa, exponent = math.frexp(size)
        return cls(exponent + REAL.excess, int(mantissa * _ONE))

    def __float__(self) -> float:
        return math.ldexp(self.fraction, self.characteristic - REAL.excess - _FRACTION_BITS)


def digits(x: int) -> Digits:
    """The digits of a positive word."""
    size, exact = REAL.nearest_double(x), correct(REAL.value(x))
    if size < REAL.ends[0]:  # such as an integer's word, which no power of ten brought near 1
        return exact._replace(exponent=-38)
    exponent = math.floor(math.log10(size))
    while size >= float(_power_of_ten(exponent)):
        exponent += 1

    def scaled(power: int, decimals: int) -> int:
        if decimals >= _DOUBTFUL_DECIMALS or exact.scaled(power, 0) >= _DOUBTFUL_SIZE:
            return exact.scaled(power, decimals)
        return _digits(_in_fixed_point(size, -power), decimals)

    return Digits(exponent, scaled)


def _digits(number: int, decimals: int) -> int:
    """A number that has 35 bits after its point, rounded to so many decimals."""
    scale: int = 10**decimals
    half_place = round(Fraction(1 << _REGISTER_BITS, 2 * scale))
    return ((number + half_place) * scale) >> _REGISTER_BITS


@cache
def _power_of_ten(exponent: int) -> _Register:
    """10**exponent, rounded to a word. A half, which 10**12 has, goes up."""
    power = Fraction(10) ** exponent
    characteristic, _ = _Register.of(float(power))
    units = power / Fraction(float(_Register(characteristic, 1)))
    return _Register(characteristic, math.floor(units + Fraction(1, 2)))


def _in_fixed_point(size: float, exponent: int) -> int:
    """size / 10**exponent, with 35 bits after the point."""
    if exponent == 0:
        return int(size * _ONE) << _EXTRA_BITS
    scale = _divide if exponent > 0 else _multiply
    high, low = scale(_Register.of(size), _power_of_ten(abs(exponent)))
    top, lost = divmod(int(float(high) * _ONE * _ONE), _ONE)
    if top >= _ONE:  # beside a whole part, as under 1P, the low word is not used
        return top << _EXTRA_BITS
    # The routine takes this sum to be the next 27 bits, whatever its characteristic. After a
    # division it is not, and the last printed digit may be one off.
    rest = _unnormalised_sum(_Register(REAL.excess - _FRACTION_BITS, lost), low)
    return (top << _EXTRA_BITS) + (rest >> (_FRACTION_BITS - _EXTRA_BITS))


def _divide(x: _Register, y: _Register) -> tuple[_Register, _Register]:
    """The quotient and the remainder."""
    shift = 1 if x.fraction >= y.fraction else 0
    quotient, remainder = divmod(x.fraction << (_FRACTION_BITS - shift), y.fraction)
    return (
        _Register(x.characteristic + shift - y.characteristic + REAL.excess, quotient),
        _Register(x.characteristic + shift - _FRACTION_BITS, remainder),
    )


def _multiply(x: _Register, y: _Register) -> tuple[_Register, _Register]:
    """The high and low words of the normalised product."""
    product = x.fraction * y.fraction
    shift = 2 * _FRACTION_BITS - product.bit_length()
    characteristic = x.characteristic + y.characteristic - REAL.excess - shift
    high, low = divmod(product << shift, _ONE)
    return _Register(characteristic, high), _Register(characteristic - _FRACTION_BITS, low)


def _unnormalised_sum(x: _Register, y: _Register) -> int:
    """The fraction of x + y."""
    larger = max(x.characteristic, y.characteristic)
    total = sum(word.fraction >> (larger - word.characteristic) for word in (x, y))
    return total if total < _ONE else total >> 1
