"""The library of 1966 in REAL*4. Operations are short unless marked long.

Release 21 kept most of its methods, so their common steps are taken from there. A bad argument
ended the job.
"""

from .. import _interrupts as interrupts
from . import short_library as later
from .short_trigonometry import SINE, TANH_IS_ONE, TINY, TWO, atan, atan2
from .words import (
    LONG,
    SHORT,
    long_product,
    octant_sine,
    polynomial,
    top,
    whole_and_fraction,
    widened,
)

__all__ = ["atan", "atan2", "cos", "exp", "log", "log10", "sin", "sqrt", "tanh"]

add, subtract, multiply, divide = SHORT.add, SHORT.subtract, SHORT.multiply, SHORT.divide

_SQRT_FITS = (0x0F44546F, 0x193C83, 0x21CE9FE0), (0x0E0A7419, 0x057D15, 0x216DC580)

_HALF, _QUARTER, _EIGHTH, _SIXTEENTH = 0x40800000, 0x40400000, 0x40200000, 0x40100000
_LOG_SERIES = 0x4048157B, 0x4047973F, 0x40667685, 0x40AAAA71

_LOG2_E = 0x5C551D95  # times 2**30
_EXP_IS_ONE = 0x39  # the characteristic up to which it is

_LARGEST_ANGLE = 0x45C90FDB
_FOUR_OVER_PI = 0x41145F306DC9C830  # a long word
_COSINE = 0xBE14E5E0, 0x3F40EBD6, 0xC04EF4E5, SHORT.one

_TANH_BY_EXP = 0x408C9F95  # .5493
_TANH_A, _TANH_B, _TANH_C = 0x4223274C, 0x426975E3, 0x422D2F28


def sqrt(x: int) -> int:
    """SQRT: a rational guess, and two of Heron's steps."""
    if SHORT.rank(x) < 0:
        interrupts.end_job("SQRT takes arguments of 0 or more")
    if SHORT.rank(x) == 0:
        return 0
    y = later.guessed_root(x, _SQRT_FITS)
    y = SHORT.halve(add(divide(x, y), y))
    return add(y, SHORT.halve(subtract(divide(x, y), y)))


def log(x: int) -> int:
    """ALOG of x = 2^n m/a, by a polynomial in z = (m - a) / (m + a)."""
    if SHORT.rank(x) <= 0:
        interrupts.end_job("ALOG takes positive arguments")
    characteristic, fraction = SHORT.fields(x)
    m = SHORT.excess << 24 | fraction
    a, shift = (SHORT.one, 0) if m >= _HALF else (_QUARTER, 2) if m >= _EIGHTH else (_SIXTEENTH, 4)

    z = divide(subtract(m, a), add(m, a))
    w = multiply(z, z)
    product = long_product(multiply(polynomial(SHORT, _LOG_SERIES, w), w), z)
    series = widened(add(add(top(product), z), z), low_half_of=product)
    return later.plus_ln_2(4 * (characteristic - SHORT.excess) - shift, series)


def log10(x: int) -> int:
    """ALOG10."""
    return multiply(log(x), later.LOG10_E)


def exp(x: int) -> int:
    """EXP, with a shorter log2(e) than Release 21's."""
    if SHORT.rank(x) > later.EXP_OVERFLOW:
        interrupts.end_job("EXP takes arguments up to 174.673")
    if SHORT.fields(x)[0] <= _EXP_IS_ONE:
        return SHORT.one
    return later.exp_in_fixed_point(x, int(abs(SHORT.value(x)) * _LOG2_E))


def sin(x: int) -> int:
    """SIN."""
    return _sine(x & SHORT.largest, 4 if x & SHORT.sign else 0)


def cos(x: int) -> int:
    """COS, as the sine two octants further on."""
    return _sine(x & SHORT.largest, 2)


def _sine(x: int, first_octant: int) -> int:
    """The sine of x + first_octant pi/4, from the angle g pi/4 to the nearest axis."""
    if x >= _LARGEST_ANGLE:
        interrupts.end_job("SIN and COS take sizes below 823,550")
    n, g = whole_and_fraction(LONG.multiply(widened(x), _FOUR_OVER_PI), places=8)
    k = (first_octant + n) % 8
    g = subtract(top(g), SHORT.one) & SHORT.largest if k % 2 else top(g)
    return octant_sine(SHORT, k, g, multiply(g, g), SINE, _COSINE)


def tanh(x: int) -> int:
    """TANH, from EXP; or for a small x, from a rational function."""
    size, sign = x & SHORT.largest, x & SHORT.sign
    if size <= TINY:
        return x
    if size >= TANH_IS_ONE:
        return SHORT.one | sign
    if size > _TANH_BY_EXP:
        return subtract(SHORT.one, divide(TWO, add(exp(add(size, size)), SHORT.one))) | sign
    w = multiply(x, x)
    ratio = divide(add(w, _TANH_A), add(add(divide(_TANH_B, w), w), _TANH_C))
    return subtract(x, multiply(ratio, x))
