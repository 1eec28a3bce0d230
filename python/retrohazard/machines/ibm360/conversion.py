"""Decimal digits to words and back, as the library of Release 21 converted them (IHCFCVTH).

Both ways it multiplies by powers of ten in long arithmetic, which chops. So the 16th digit that it
prints can be one or two off, and any after that are zeros.
"""

from fractions import Fraction

from .. import _interrupts as interrupts
from .._digits import Digits, correct
from .words import LONG, long_integer

# The powers of ten that no word holds exactly. Some were rounded, and some cut.
_INEXACT = {
    70: 0x7B172EBAD6DDC73C, 60: 0x729F4F2726179A23, 50: 0x6A446C3B15F99267,
    40: 0x621D6329F1C35CA5, 30: 0x59C9F2C9CD04674F,
    -1: 0x401999999999999A, -2: 0x3F28F5C28F5C28F6, -3: 0x3E4189374BC6A7F0,
    -4: 0x3D68DB8BAC710CB2, -5: 0x3CA7C5AC471B4784, -6: 0x3C10C6F7A0B5ED8D,
    -7: 0x3B1AD7F29ABCAF48, -8: 0x3A2AF31DC4611873, -9: 0x3944B82FA09B5A52,
    -20: 0x302F394219248446, -30: 0x2814484BFEEBC2A1, -40: 0x1F8B61313BBABCF9,
    -50: 0x173BDCF495A97046, -60: 0x0F19B604AAACA62B, -70: 0x06B0AF48EC79AD21,
}  # fmt: skip
# The power that brings a word near 1: first by its characteristic's top four bits,
_COARSE = 70, 60, 50, 40, 40, 30, 20, 10, 0, -9, -20, -30, -40, -50, -60, -70
# and then by the characteristic itself, from 57 to 72.
_FINE = 9, 8, 7, 5, 4, 3, 2, 0, -1, -2, -3, -4, -6, -7, -8, -9
_BY_FRACTION = {60: 6, 69: -5}  # in place of those, if the fraction is below a half
_ROUNDING = 0x4000000000000004  # about half of the 16th decimal place
_LARGEST_POWER = 75


def _ten_to(n: int) -> int:
    return _INEXACT.get(n) or long_integer(10**n)


def _power_of_ten(n: int) -> int:
    """10**n, for n from 0 to 75, as the product of two entries of the table."""
    return LONG.multiply(_ten_to(n % 10), _ten_to(n - n % 10))


def is_plain(x: int, decimals: int) -> bool:
    """Whether a G field prints a positive long word with no exponent."""
    x = LONG.normalised(0, *LONG.fields(x))  # an integer's fraction has leading zeros
    return _ten_to(-1) <= x <= _power_of_ten(min(decimals, _LARGEST_POWER))


def digits(x: int) -> Digits:
    """The digits of a positive long word."""
    x, exponent = _fraction_and_exponent(x)
    if exponent <= _LARGEST_POWER:
        x = LONG.add(x, _ROUNDING)
        if x >= LONG.one:
            x, exponent = LONG.multiply(x, _ten_to(-1)), exponent + 1
    in_fixed_point = int(LONG.value(LONG.multiply(x, _ten_to(7))) * 2**32)
    sixteen = in_fixed_point * 10**9 >> 32  # digits, of which the first may be 0
    return correct(sixteen * Fraction(10) ** (exponent - 16))


def _fraction_and_exponent(x: int) -> tuple[int, int]:
    """x as a word from 1/16 up to 1, times a power of ten."""
    total = _COARSE[LONG.fields(x)[0] >> 3]
    x = LONG.multiply(x, _ten_to(total))
    while (characteristic := LONG.fields(x)[0]) != LONG.excess:
        power = _FINE[min(max(characteristic, 57), 72) - 57]
        if 2 * LONG.fields(x)[1] <= LONG.max_fraction:
            power = _BY_FRACTION.get(characteristic, power)
        x, total = LONG.multiply(x, _ten_to(power)), total + power
    return x, -total


def _in_two_registers(whole: int, power: int) -> tuple[int, int]:
    """Digits that do not fit are dropped."""
    while whole >= 2**63:
        whole, power = whole // 10, power + 1
    return whole, power


def compiled_word(whole: int, power: int) -> int:
    """As `long_word`, for a constant. To make room for a characteristic, G dropped a whole byte."""
    whole, power = _in_two_registers(whole, power)
    return long_word(whole >> 8 << 8 if whole > LONG.max_fraction else whole, power)


def long_word(whole: int, power: int) -> int:
    """The word for a field's digits, as a whole number, times 10**power."""
    whole, power = _in_two_registers(whole, power)
    x = long_integer(whole)
    if x and power > _LARGEST_POWER:
        interrupts.overflow(LONG.title)
        return LONG.largest
    if power < -_LARGEST_POWER:
        x, power = LONG.divide(x, _ten_to(19)), power + 19
    if not x or power < -_LARGEST_POWER:
        return 0
    return (LONG.divide if power < 0 else LONG.multiply)(x, _power_of_ten(abs(power)))
