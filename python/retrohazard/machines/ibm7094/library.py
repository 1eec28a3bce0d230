"""EXP, ALOG, ALOG10 and SQRT of the 7094's FORTRAN IV library (IBJOB version 5).

EXP and ALOG work in fixed point, on 35-bit registers. A double-length dividend takes its low half
from whatever the last instruction left in the MQ register. Those leftovers reach the last bit of
some results, so they are kept.
"""

from .. import _interrupts as interrupts
from .word import REAL, cut, rounded, rounded_product

_REGISTER = 2**35

_EXP_UNDERFLOW = -89.41598701477051
_EXP_OVERFLOW = 88.02969169616699
_LOG2_E = 0o270524354513  # times 2**34
_EXP_A = 0o127325604305  # 87.417497195 * 2**27
_EXP_B = 0o046477071524  # 617.97226954 * 2**23
_EXP_C = 0o010676467775  # 0.034657359036 * 2**35
_EXP_D = 0o237214030721  # 9.9545957823 * 2**31
_EXP_LEFTOVER = REAL.one >> 7

_SERIES_REACH = 0o172400000000  # the word 2**-7
_SERIES_SQUARE = 0o600400003000  # about -1/2
_SERIES_CUBE = 0o177525252525  # about 1/3
_ROOT_HALF = 0o132404746320  # times 2**34
_LN_2 = 0o261344137677  # times 2**35
_LOG_A = 0o131343172721  # 1.3975598161 * 2**33
_LOG_B = 0o031150254334  # 1.5752364229 * 2**31
_LOG_C = 0o047602722370  # 0.15529564745 * 2**35
_LOG_D = 0o160416433162  # 1.7582566275 * 2**33
_LOG10_E = 0o177674557306  # a word

_SQRT_BIAS = 0o100400000000


def exp(x: int) -> int:
    """EXP, as 2^n 2^g, where 2^g = 1 + 2g / (D - g + C g^2 - B / (g^2 + A))."""
    value = REAL.nearest_double(x)
    if value <= _EXP_UNDERFLOW:
        return 0
    if value > _EXP_OVERFLOW:
        interrupts.went_on("EXP overflowed the IBM 7094, which gave its largest word")
        return REAL.largest
    sign = -1 if value < 0 else 1
    characteristic, fraction = REAL.fields(x)

    n, rest = divmod((256 * fraction * _LOG2_E) >> (162 - characteristic), _REGISTER)
    g = rest >> 4
    square, leftover = divmod(g * g, _REGISTER)
    pole = (_EXP_B * _REGISTER + leftover) // (square + _EXP_A)
    denominator = _EXP_D - sign * g + ((square * _EXP_C) >> 31) - pole
    quotient = ((g << 28) + _EXP_LEFTOVER) // denominator
    return rounded(2**27 + sign * quotient, sign * n - 27)


def log(x: int) -> int:
    """ALOG."""
    size = x & REAL.largest
    if size == 0:
        interrupts.went_on("ALOG takes positive arguments; at 0 it gave the most negative word")
        return REAL.sign | REAL.largest
    if size != x:
        interrupts.went_on("ALOG takes positive arguments; of a negative one it took its size")
    d = REAL.subtract(size, REAL.one)
    return _log_near_one(d) if d & REAL.largest <= _SERIES_REACH else _log_by_parts(size)


def _log_near_one(d: int) -> int:
    """Three terms of the series for ln(1 + d)."""
    value = REAL.add(REAL.multiply(d, _SERIES_CUBE), _SERIES_SQUARE)
    value = REAL.add(REAL.multiply(value, d), REAL.one)
    return REAL.multiply(value, d)


def _log_by_parts(x: int) -> int:
    """ln(2^e m), as ln 2 times (e - 1/2) + z (D + C z^2 + B / (A - z^2)).

    Here z is (m - sqrt(1/2)) / (m + sqrt(1/2)), and the constants are scaled to suit.
    """
    characteristic, fraction = REAL.fields(x)
    whole = (2 * characteristic - 257) << 18  # e - 1/2
    m = fraction << 7
    sign = -1 if m < _ROOT_HALF else 1

    z = ((abs(m - _ROOT_HALF) << 34) + abs(whole) // 4) // (m + _ROOT_HALF)  # whole is left over
    square, leftover = divmod(z * z, _REGISTER)
    pole = (_LOG_B * _REGISTER + leftover) // (_LOG_A - square)
    ratio = _LOG_D + ((square * _LOG_C) >> 35) + pole
    high, low = divmod((ratio * z) >> 13, _REGISTER)

    product = (whole + sign * high) * _LN_2
    upper = cut(product, 35)
    lower = product - upper * _REGISTER + sign * ((low * _LN_2) >> 35)
    result = (upper << 26) + cut(lower, 9)
    return (result < 0) * REAL.sign | rounded(abs(result), -45)


def log10(x: int) -> int:
    """ALOG10."""
    return rounded_product(log(x), _LOG10_E)


def sqrt(x: int) -> int:
    """SQRT: three of Heron's steps, from a guess made by halving the bits."""
    if REAL.rank(x) < 0:
        interrupts.refuse(f"SQRT takes arguments of 0 or more, got {REAL.nearest_double(x):g}")
    x &= REAL.largest
    if x == 0:
        return 0
    c, f = REAL.fields(x)
    guess_c, guess_f = REAL.fields(((x + (c % 2 << 26)) >> 1) + _SQRT_BIAS)
    square, y = f << (c + 155), guess_f << guess_c  # x times 2**310, and its root times 2**155
    for _ in range(2):
        y = _chopped(_chopped(square // y) + y) // 2
    return rounded(_chopped(square // y) + y, -156)


def _chopped(size: int) -> int:
    spare = size.bit_length() - REAL.digits
    return size >> spare << spare
