"""EXP, ALOG and SQRT of the 7094's FORTRAN IV library (IBJOB version 5), on single words.

EXP and ALOG work in fixed point, on 35-bit registers. A double-length dividend takes its low half
from whatever the last instruction left in the MQ register. Those leftovers reach the last bit of
some results, so they are kept.
"""

import math

from .ibm7094_word import FRACTION_BITS, LARGEST, add, chop, multiply, nearest, pack, unpack

_REGISTER = 2**35

_EXP_UNDERFLOW = -89.41598701477051
_EXP_OVERFLOW = 88.02969169616699
_LOG2_E = 0o270524354513  # times 2**34
_EXP_A = 0o127325604305  # 87.417497195 * 2**27
_EXP_B = 0o046477071524  # 617.97226954 * 2**23
_EXP_C = 0o010676467775  # 0.034657359036 * 2**35
_EXP_D = 0o237214030721  # 9.9545957823 * 2**31
_EXP_LEFTOVER = 0o201400000000 >> 7  # of the word 1.0

_SERIES_REACH = 2.0**-7
_SERIES_SQUARE = -pack(0o200, 0o400003000)  # about -1/2
_SERIES_CUBE = pack(0o177, 0o525252525)  # about 1/3
_ROOT_HALF = 0o132404746320  # times 2**34
_LN_2 = 0o261344137677  # times 2**35
_LOG_A = 0o131343172721  # 1.3975598161 * 2**33
_LOG_B = 0o031150254334  # 1.5752364229 * 2**31
_LOG_C = 0o047602722370  # 0.15529564745 * 2**35
_LOG_D = 0o160416433162  # 1.7582566275 * 2**33

_SQRT_BIAS = 0o100400000000


def exp(x: float) -> float:
    """EXP, as 2^n 2^g, where 2^g = 1 + 2g / (D - g + C g^2 - B / (g^2 + A))."""
    if x <= _EXP_UNDERFLOW:
        return 0.0
    if x > _EXP_OVERFLOW:
        return LARGEST
    sign = -1 if x < 0 else 1
    characteristic, fraction = unpack(x)

    n, rest = divmod((256 * fraction * _LOG2_E) >> (162 - characteristic), _REGISTER)
    g = rest >> 4
    square, leftover = divmod(g * g, _REGISTER)
    pole = (_EXP_B * _REGISTER + leftover) // (square + _EXP_A)
    denominator = _EXP_D - sign * g + ((square * _EXP_C) >> 31) - pole
    quotient = ((g << 28) + _EXP_LEFTOVER) // denominator
    return nearest(math.ldexp(1 + sign * quotient * 2.0**-27, sign * n))


def log(x: float) -> float:
    """ALOG of the size of x. At zero it is the most negative word."""
    if x == 0:
        return -LARGEST
    d = add(abs(x), -1.0)
    return _log_near_one(d) if abs(d) <= _SERIES_REACH else _log_by_parts(*unpack(x))


def _log_near_one(d: float) -> float:
    """Three terms of the series for ln(1 + d)."""
    value = add(multiply(d, _SERIES_CUBE), _SERIES_SQUARE)
    value = add(multiply(value, d), 1.0)
    return multiply(value, d)


def _log_by_parts(characteristic: int, fraction: int) -> float:
    """ln(2^e m), as ln 2 times (e - 1/2) + z (D + C z^2 + B / (A - z^2)).

    Here z is (m - sqrt(1/2)) / (m + sqrt(1/2)), and the constants are scaled to suit.
    """
    whole = (2 * characteristic - 257) << 18  # e - 1/2
    m = fraction << 7
    sign = -1 if m < _ROOT_HALF else 1

    z = ((abs(m - _ROOT_HALF) << 34) + abs(whole) // 4) // (m + _ROOT_HALF)  # whole is left over
    square, leftover = divmod(z * z, _REGISTER)
    pole = (_LOG_B * _REGISTER + leftover) // (_LOG_A - square)
    ratio = _LOG_D + ((square * _LOG_C) >> 35) + pole
    high, low = divmod((ratio * z) >> 13, _REGISTER)

    product = (whole + sign * high) * _LN_2
    upper = _cut(product, 35)
    lower = product - upper * _REGISTER + sign * ((low * _LN_2) >> 35)
    return nearest(math.ldexp((upper << 26) + _cut(lower, 9), -45))


def _cut(value: int, bits: int) -> int:
    """Shift right as a sign-and-magnitude machine does, toward zero."""
    return value >> bits if value >= 0 else -(-value >> bits)


def sqrt(x: float) -> float:
    """SQRT of the size of x: three of Heron's steps, from a guess made by halving the bits."""
    if x == 0:
        return 0.0
    x = abs(x)
    characteristic, fraction = unpack(x)
    bits = (characteristic << FRACTION_BITS) + fraction
    if characteristic % 2:
        bits += 2**26
    y = pack(*divmod((bits >> 1) + _SQRT_BIAS, 2**FRACTION_BITS))

    # The two terms are so alike in size that their sum is exact in a float.
    y = chop(chop(x / y) + y) / 2
    y = chop(chop(x / y) + y) / 2
    return nearest(chop(x / y) + y) / 2
