"""F and E output as the 7094's FORTRAN IV library converted it.

Both formats make a 35-bit binary fraction, add half of the last decimal place, and multiply out
the digits. Neither is correctly rounded.
"""

import math
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from .word import REAL

_FRACTION_BITS = REAL.digits
_REGISTER_BITS = 35
_EXTRA_BITS = _REGISTER_BITS - _FRACTION_BITS
_ONE = 1 << _FRACTION_BITS
_E_WIDTH = 20
_E_DECIMALS = 8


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


def f_field(x: float, width: int, decimals: int) -> str:
    """A word in F format. If too wide, it loses its left end."""
    if x == 0:
        text = "0." + " " * decimals
    else:
        whole, fraction = divmod(int(abs(x) * _ONE), _ONE)
        carry, digits = divmod(_digits(fraction << _EXTRA_BITS, decimals), 10**decimals)
        text = f"{whole + carry}.{digits:0{decimals}}"
    return (_sign(x) + text).rjust(width)[-width:]


def e_field(x: float) -> str:
    """A word in E20.8 format."""
    if x == 0:
        text = "0." + " " * (_E_DECIMALS + len("E 00"))
    else:
        digits, exponent = _scientific(abs(x))
        text = f"0.{digits:0{_E_DECIMALS}}E{exponent: 03}"
    return (_sign(x) + text).rjust(_E_WIDTH)


def _sign(x: float) -> str:
    return "-" if math.copysign(1.0, x) < 0 else ""


def _digits(fraction: int, decimals: int) -> int:
    """The first decimals of a 35-bit fraction, rounded; 10**decimals or more if that carries."""
    scale: int = 10**decimals
    half_place = round(Fraction(1 << _REGISTER_BITS, 2 * scale))
    return ((fraction + half_place) * scale) >> _REGISTER_BITS


def _scientific(size: float) -> tuple[int, int]:
    """The eight digits and the decimal exponent of a positive word."""
    exponent = math.floor(math.log10(size))
    while size >= float(_power_of_ten(exponent)):
        exponent += 1
    while True:
        digits = _digits(_scaled_fraction(size, exponent), _E_DECIMALS)
        if digits < 10**_E_DECIMALS:
            return digits, exponent
        exponent += 1


@cache
def _power_of_ten(exponent: int) -> _Register:
    """10**exponent, rounded to a word. A half, which 10**12 has, goes up."""
    power = Fraction(10) ** exponent
    characteristic, _ = _Register.of(float(power))
    units = power / Fraction(float(_Register(characteristic, 1)))
    return _Register(characteristic, math.floor(units + Fraction(1, 2)))


def _scaled_fraction(size: float, exponent: int) -> int:
    """size / 10**exponent, as the routine's 35-bit fraction."""
    if exponent == 0:
        return int(size * _ONE) << _EXTRA_BITS
    scale = _divide if exponent > 0 else _multiply
    high, low = scale(_Register.of(size), _power_of_ten(abs(exponent)))
    top, lost = divmod(int(float(high) * _ONE * _ONE), _ONE)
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
