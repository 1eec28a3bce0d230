"""SIN, COS, ATAN, ATAN2 and TANH in REAL*4. Operations are short unless marked long."""

from .. import _interrupts as interrupts
from .short_library import exp
from .words import LONG, SHORT, octant, octant_sine, top, whole_and_fraction, widened

add, subtract, multiply, divide = SHORT.add, SHORT.subtract, SHORT.multiply, SHORT.divide

TINY = 0x3E100000  # 16**-3
TWO = 0x41200000

_LARGEST_ANGLE = 0x45C90FDA  # 2**18 pi
_ROOT_HALF = 0x40B504F3
_FOUR_OVER_PI = 0x41145F306DC9C883  # a long word
SINE = 0xBD25B368, 0x3EA32F62, 0xC014ABBC, 0x40C90FDB
_COSINE = 0xBE14F17D, 0x3F40ED0F, 0xC04EF4EE, SHORT.one

_TAN_15_DEGREES = 0x40449851
_ROOT_3, _ROOT_3_LESS_1 = 0x411BB67B, 0x40BB67AF
_A, _B, _C, _D = 0xBFD35F49, 0x408F239C, 0x41168A5E, 0x409A6524
_OFFSETS = 0, 0x40860A92, 0xC11921FB, 0xC110C152  # 0, pi/6, -pi/2 and -pi/3
_HALF_PI, _PI = 0x411921FB, 0x413243F7
_FAR_APART = 0x06000000  # two words that differ by this have a ratio of about 16**6

TANH_IS_ONE = 0x41902D0E  # 9.011
_TANH_BY_EXP = 0x40B33333  # .7
_TANH_A, _TANH_B, _TANH_C = 0xC0D08756, 0x41278C49, 0xBEF7EA70


def sin(x: int) -> int:
    """SIN."""
    return _sine(x & SHORT.largest, 4 if x & SHORT.sign else 0)


def cos(x: int) -> int:
    """COS, as the sine two octants further on."""
    return _sine(x & SHORT.largest, 2)


def _sine(x: int, first_octant: int) -> int:
    """The sine of x + first_octant pi/4, from the angle g pi/4 to the nearest axis."""
    if x >= _LARGEST_ANGLE:
        interrupts.went_on("SIN and COS take sizes below 823,550; past that they gave .7071068")
        return _ROOT_HALF
    n, g = whole_and_fraction(LONG.multiply(widened(x), _FOUR_OVER_PI), places=8)
    k, g = octant(first_octant + n, g)
    g = top(g)
    return octant_sine(SHORT, k, g, multiply(g, g) if g > TINY else 0, SINE, _COSINE)


def atan(x: int) -> int:
    """ATAN, by a rational function of t, which is reduced to within tan(15 degrees) of 0."""
    j, t = 0, x & SHORT.largest
    if t > SHORT.one:
        j, t = 2, divide(SHORT.one, t)
    if t > TINY:
        if t > _TAN_15_DEGREES:
            numerator = add(subtract(multiply(t, _ROOT_3_LESS_1), SHORT.one), t)
            j, t = j + 1, divide(numerator, add(t, _ROOT_3))
        w = multiply(t, t)
        t = multiply(add(add(multiply(w, _A), divide(_B, add(w, _C))), _D), t)
    return add(t, _OFFSETS[j]) & SHORT.largest | x & SHORT.sign


def atan2(y: int, x: int) -> int:
    """ATAN2, the angle of the point (x, y)."""
    y_size, x_size = y & SHORT.largest, x & SHORT.largest
    if y_size == x_size == 0:
        interrupts.went_on("ATAN2 has no angle for two zeros, and gave 0")
        return 0
    if x_size == 0 or y_size - x_size > _FAR_APART:
        return _HALF_PI | y & SHORT.sign
    is_left = x & SHORT.sign
    r = 0 if is_left and x_size - y_size > _FAR_APART else atan(divide(y_size, x_size))
    return (subtract(r, _PI) & SHORT.largest if is_left else r) | y & SHORT.sign


def tanh(x: int) -> int:
    """TANH, from EXP; or for a small x, from a rational function."""
    size, sign = x & SHORT.largest, x & SHORT.sign
    if size >= TANH_IS_ONE:
        return SHORT.one | sign
    if size > _TANH_BY_EXP:
        e = exp(size)
        return subtract(SHORT.one, divide(TWO, add(multiply(e, e), SHORT.one))) | sign
    if size <= TINY:
        return x if size else 0
    w = multiply(x, x)
    return add(multiply(multiply(w, add(divide(_TANH_A, add(_TANH_B, w)), _TANH_C)), x), x)
