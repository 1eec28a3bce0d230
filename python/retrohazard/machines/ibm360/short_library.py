"""SQRT, ALOG, ALOG10 and EXP in REAL*4. Operations are short unless marked long.

SQRT and EXP work partly in fixed point, on 32-bit registers. As on the 7094, what an earlier
instruction left in a register reaches the last bit of some results, so it is kept.
"""

from .. import _interrupts as interrupts
from .words import LONG, SHORT, long_integer, long_product, top, widened

add, subtract, multiply, divide = SHORT.add, SHORT.subtract, SHORT.multiply, SHORT.divide
halve = SHORT.halve

_REGISTER = 2**32

# For an even and an odd characteristic.
_SQRT_FITS = (0x0D73F185, 0x149FA2, 0x21AE7D00), (0x0D73F185, 0x0527E8, 0x216B9F40)

_HALF = 0x40800000
_ROOT_HALF = 0x40B504F3
_LOG_NUMERATOR = 0x408D8BC7
_LOG_POLE = 0x416A298C
_LN_2 = 0x40B17219  # one unit above ln 2 rounded
LOG10_E = 0x406F2DED

_EXP_UNDERFLOW = 0xC2B437E0  # about -180.2
EXP_OVERFLOW = 0x42AEAC4F  # about 174.7
_FOUR_LOG2_E = 0x415C551D94AE0BF8  # a long word
_EXP_A, _EXP_B, _EXP_C, _EXP_D = 0x576AE119, 0x269F8E6B, 0x46FA6FFD, 0x4FA3031D


def sqrt(x: int) -> int:
    """SQRT: a rational guess in fixed point, and two of Heron's steps."""
    if SHORT.rank(x) < 0:
        interrupts.went_on("SQRT takes arguments of 0 or more; of a negative one it took its size")
    x &= SHORT.largest
    if x == 0:
        return 0
    y = guessed_root(x, _SQRT_FITS)
    last_place = SHORT.normalised(0, SHORT.fields(y)[0], 1)

    y = halve(add(divide(x, y), y))
    t = divide(x, y)
    return add(halve(subtract(add(y, last_place), t)), t)


def guessed_root(x: int, fits: tuple[tuple[int, int, int], ...]) -> int:
    characteristic, fraction = SHORT.fields(x)
    pole, k, a = fits[characteristic % 2]
    d = 16 * fraction + pole
    return (characteristic // 2 << 24) + a - (k * _REGISTER - d) // d


def log(x: int) -> int:
    """ALOG of x = 2^n m/a, by a rational function of z = 2 (m - a) / (m + a)."""
    characteristic, fraction = SHORT.fields(x)
    if fraction == 0:
        interrupts.went_on("ALOG takes positive arguments; at 0 it gave the most negative word")
        return SHORT.sign | SHORT.largest
    if x & SHORT.sign:
        interrupts.went_on("ALOG takes positive arguments; of a negative one it took its size")
    shift = 24 - fraction.bit_length()
    m, n = SHORT.excess << 24 | fraction << shift, 4 * (characteristic - SHORT.excess) - shift
    a, n = (SHORT.one, n) if m > _ROOT_HALF else (_HALF, n - 1)

    z = divide(subtract(m, a), add(halve(m), halve(a)))
    w = multiply(z, z)
    t = divide(multiply(w, _LOG_NUMERATOR), subtract(_LOG_POLE, w))
    long_z = widened(z, low_half_of=0xF0000000) if z else 0
    return plus_ln_2(n, LONG.add(long_z, long_product(t, z)))


def plus_ln_2(n: int, series: int) -> int:
    """A long word plus n ln(2), cut to a short one."""
    return top(LONG.add(LONG.multiply(long_integer(n), widened(_LN_2)), series))


def log10(x: int) -> int:
    """ALOG10."""
    return multiply(log(x), LOG10_E)


def exp(x: int) -> int:
    """EXP."""
    if SHORT.rank(x) > EXP_OVERFLOW:
        interrupts.went_on("EXP overflowed the System/360, which gave its largest word")
        return SHORT.largest
    y = LONG.multiply(widened(x & SHORT.largest), _FOUR_LOG2_E)
    return exp_in_fixed_point(x, int(LONG.value(y) * 2**28))


def exp_in_fixed_point(x: int, y: int) -> int:
    """e^x, given y = |x| log2(e) 2^30.

    It is 16^-a 2^-b 2^-d, with 2^-d from a continued fraction in g = d 2^28.
    """
    if x >= _EXP_UNDERFLOW:
        return 0
    n = -y - 1 if y and SHORT.rank(x) > 0 else y
    a, b, g = n >> 32, n >> 30 & 3, n % 2**30 >> 2

    square, leftover = divmod(g * g, _REGISTER)
    pole = (_EXP_B * _REGISTER + leftover) // (square + _EXP_A)
    denominator = _EXP_D + (square * _EXP_C + _REGISTER - 1) // _REGISTER - (pole - g) // 2
    quotient = (g // 4 * _REGISTER + square + _EXP_A) // denominator  # square + A is left over
    r = (2**30 - quotient) // 32
    return SHORT.normalised(0, SHORT.excess - a, ((r >> b) + 1) // 2)
