"""The library of 1966 in REAL*8. Operations are long unless marked short.

Release 21 kept most of its methods, so their common steps are taken from there. A bad argument
ended the job. Where the routines add 1 as two halves, that keeps a digit which 1 would push out.
"""

from .. import _interrupts as interrupts
from . import long_library as later
from . import long_trigonometry as angles
from .long_library import HALF
from .long_trigonometry import atan2
from .words import (
    LONG,
    SHORT,
    add_unnormalised,
    long_integer,
    long_product,
    octant_sine,
    polynomial,
    top,
    whole_and_fraction,
    widened,
)

__all__ = ["atan", "atan2", "cos", "exp", "log", "log10", "sin", "sqrt", "tanh"]

add, subtract, multiply, divide = LONG.add, LONG.subtract, LONG.multiply, LONG.divide

_SQRT_SLOPE = 0x40E38E39  # 8/9
_SQRT_OFFSET = 0x38E38E  # the fraction 2/9; its characteristic depends on the argument

_LOG_SERIES = (
    0x4025E9B17CA9B973, 0x40273337E26DBA7F, 0x402E8CD32A425C06, 0x4038E38A00083F6B,
    0x4049249251450212, 0x40666666665EBAA3, 0x40AAAAAAAAAAAD6C,
)  # fmt: skip

_EXP_UNDERFLOW = 0xC2B4370F
_LN_2 = 0x40B17217F7D1CF79
_EXP_LEADING = 0x3D9E0F1E
_EXP_SERIES = (
    0x3E575D42BB7276D4, 0x3F276553A5F9BC94, 0x3FE35846A61AEE7A, 0x403D7F7BFF0289DE,
    0x40B17217F7D1CC79,
)  # fmt: skip

_ATAN_FIRST, _ATAN_LAST = 0x4114451896975D03, 0xC0D5F788DF6CB457
_ATAN_FRACTION = (
    (0xC0145A9C5C07FB43, 0x41224D09A3EFF7AC),
    (0xC1138256FCDD5CB6, 0x4168C2DCB9C0437F),
    (0xC1DD6E91F2AD24DF, 0x414D42F041242098),
)
_SIXTH_PI = 0x40860A91C16B9B2D
_HALF_PI_LESS_1, _THIRD_PI_LESS_HALF = 0x40921FB54442D184, 0x408C152382D73658

_TANH_P = LONG.one, 0x4325275810624DD3, 0x44B0241FBE76C8B4, 0x45A5258C3D70A3D7
_TANH_Q = LONG.one, 0x4327679DB22D0E56, 0x44CB3C8CCCCCCCCD, 0x45E733D4A3D70A3D, 0x461EF70A4B851EB8


def _plus_one(x: int) -> int:
    return add(add(x, HALF), HALF)


def _minus_one(x: int) -> int:
    return subtract(subtract(x, HALF), HALF)


def sqrt(x: int) -> int:
    """DSQRT: a linear guess, and four of Heron's steps."""
    if LONG.rank(x) < 0:
        interrupts.end_job("DSQRT takes arguments of 0 or more")
    if LONG.rank(x) == 0:
        return x
    characteristic, fraction = SHORT.fields(top(x))
    e, odd = divmod(characteristic + 65, 2)
    product = long_product(e << 24 | fraction, _SQRT_SLOPE)

    y = SHORT.add(top(product), e << 24 | _SQRT_OFFSET)
    if not odd:
        y = SHORT.halve(SHORT.halve(y))
    for _ in range(2):
        y = SHORT.halve(SHORT.add(SHORT.divide(top(x), y), y))
    y = widened(y, low_half_of=product)
    y = add(LONG.halve(y), LONG.halve(divide(x, y)))
    return add(y, LONG.halve(add_unnormalised(LONG, divide(x, y), y | LONG.sign)))


def log(x: int) -> int:
    """DLOG of x = 2^n m/a, by a polynomial in z = (m - a) / (m + a)."""
    if LONG.rank(x) <= 0:
        interrupts.end_job("DLOG takes positive arguments")
    n, m, a = later.log_parts(x)
    z = divide(subtract(m, a), add(m, a))
    w = multiply(z, z)
    t = add(add(multiply(multiply(polynomial(LONG, _LOG_SERIES, w), w), z), z), z)  # t w z + z + z
    return add(multiply(long_integer(n), later.LOG_LN_2), t)


def log10(x: int) -> int:
    """DLOG10."""
    return multiply(log(x), later.LOG10_E)


def exp(x: int) -> int:
    """DEXP, as 2^(-k/16) 2^r with r between -1/16 and 0."""
    if top(x) >= _EXP_UNDERFLOW:
        return 0
    if SHORT.rank(top(x)) > later.EXP_OVERFLOW:
        interrupts.end_job("DEXP takes arguments up to 174.673")
    y = divide(x, _LN_2)
    sixteenths = int(16 * LONG.value(y))
    k, r = -sixteenths, subtract(y, multiply(long_integer(sixteenths), later.SIXTEENTH))
    if LONG.rank(y) >= 0:
        k, r = k - 1, subtract(r, later.SIXTEENTH)
    series = _plus_one(later.exp_series(r, _EXP_LEADING, _EXP_SERIES))
    return later.scaled_down(multiply(series, later.POWERS_OF_TWO[k % 16]), k)


def sin(x: int) -> int:
    """DSIN."""
    return _sine(x & LONG.largest, 4 if x & LONG.sign else 0)


def cos(x: int) -> int:
    """DCOS, as the sine two octants further on."""
    return _sine(x & LONG.largest, 2)


def _sine(x: int, first_octant: int) -> int:
    """The sine of x + first_octant pi/4, from the angle g pi/4 to the nearest axis."""
    if top(x) >= angles.LARGEST_ANGLE:
        interrupts.end_job("DSIN and DCOS take sizes below 3.537e15")
    n, g = whole_and_fraction(divide(x, angles.QUARTER_PI), places=14)
    k = (first_octant + n) % 8
    g = _minus_one(g) & LONG.largest if k % 2 else g
    y = octant_sine(LONG, k, g, multiply(g, g), angles.SINE, (*angles.COSINE[:-1], HALF))
    return add(y, HALF | y & LONG.sign) if k % 4 in (1, 2) else y  # the other half of the 1


def atan(x: int) -> int:
    """DATAN, by a continued fraction in t, which is reduced to within tan(15 degrees) of 0."""
    j, t = 0, x & LONG.largest
    if t >= LONG.one:
        j, t = 2, divide(LONG.one, t)
    if top(t) > angles.TAN_15_DEGREES:
        numerator = add(_minus_one(multiply(t, angles.ROOT_3_LESS_1)), t)
        j, t = j + 1, divide(numerator, add(t, angles.ROOT_3))
    w = multiply(t, t)
    p = add(w, _ATAN_FIRST)
    for a, b in _ATAN_FRACTION:
        p = add(add(divide(a, p), w), b)
    t = add(multiply(multiply(w, divide(_ATAN_LAST, p)), t), t)
    if j == 1:
        t = add(t, _SIXTH_PI)
    elif j == 2:
        t = add(subtract(_HALF_PI_LESS_1, t), LONG.one)
    elif j == 3:
        t = add(subtract(_THIRD_PI_LESS_HALF, t), HALF)
    return t | x & LONG.sign


def tanh(x: int) -> int:
    """DTANH, from DEXP; or for a small x, from a rational function."""
    size, sign = x & LONG.largest, x & LONG.sign
    if top(size) >= angles.TANH_IS_ONE:
        return LONG.one | sign
    if top(size) >= angles.TANH_BY_EXP:
        return _plus_one(divide(angles.TWO | LONG.sign, add(exp(add(size, size)), LONG.one))) | sign
    w = multiply(x, x)
    ratio = divide(multiply(polynomial(LONG, _TANH_P, w), w), polynomial(LONG, _TANH_Q, w))
    return subtract(x, multiply(ratio, x))
