"""DSIN, DCOS, DATAN, DATAN2 and DTANH. Operations are long, but most tests look at the top."""

from .. import _interrupts as interrupts
from .long_library import exp
from .words import LONG, octant, octant_sine, top, whole_and_fraction

add, subtract, multiply, divide = LONG.add, LONG.subtract, LONG.multiply, LONG.divide

_TINY = 0x3A100000  # 16**-7
TWO = 0x4120000000000000

LARGEST_ANGLE = 0x4DC90FDA  # 2**50 pi
_ROOT_HALF = 0x40B504F333F9DE70
QUARTER_PI = 0x40C90FDAA22168C2
SINE = (
    0x3778FCE0E5AD1685, 0xB978C01C6BEF8CB3, 0x3B541E0BF684B527, 0xBD265A599C5CB632,
    0x3EA335E33BAC3FBD, 0xC014ABBCE625BE41, QUARTER_PI,
)  # fmt: skip
COSINE = (
    0xB66C992E84B6AA37, 0x387E731045017594, 0xBA69B47B1E41AEF6, 0x3C3C3EA0D06ABC29,
    0xBE155D3C7E3C90F8, 0x3F40F07C206D6AB1, 0xC04EF4F326F91777, LONG.one,
)  # fmt: skip

TAN_15_DEGREES = 0x40449851
ROOT_3, ROOT_3_LESS_1 = 0x411BB67AE8584CAB, 0x40BB67AE8584CAA8
_A1, _A2, _A3 = 0x41154CEE8B70CA99, 0xC02298BB68CFD869, 0x412AB4FD5D433FF6
_A4, _A5 = 0xC11A8F923B178C78, 0x412B7CE45AF5C165
_A6, _A7 = 0xC0ACDB34C0D1B35D, 0xBF1E31FF1784B965
# 0, pi/6, 1 - pi/2 and 1 - pi/3. Subtracting the 1 last keeps a digit.
_OFFSETS = 0, 0x40860A91C16B9B2C, 0xC0921FB54442D184, 0xBFC152382D736574
_HALF_PI, _PI = 0x411921FB54442D18, 0x413243F6A8885A31
_FAR_APART = 0x0E000000  # two tops that differ by this have a ratio of about 16**14

TANH_IS_ONE = 0x421419DB  # 20.1
TANH_BY_EXP = 0x408C9F95  # .5493
_T1, _T2, _T3 = 0x4219B3ACA4C6E790, 0xC3136E2A5891D8E9, 0x424D2FA31CAD8D00
_T4, _T5, _T6 = 0xC31C504FEF537AF6, 0x419DA5D6FD3DBC84, 0xC0F6E12F40F5590A


def sin(x: int) -> int:
    """DSIN."""
    return _sine(x & LONG.largest, 4 if x & LONG.sign else 0)


def cos(x: int) -> int:
    """DCOS, as the sine two octants further on."""
    return _sine(x & LONG.largest, 2)


def _sine(x: int, first_octant: int) -> int:
    """The sine of x + first_octant pi/4, from the angle g pi/4 to the nearest axis."""
    if top(x) >= LARGEST_ANGLE:
        interrupts.went_on("DSIN and DCOS take sizes below 3.537e15; past that they gave .7071068")
        return _ROOT_HALF
    n, g = whole_and_fraction(divide(x, QUARTER_PI), places=14)
    k, g = octant(first_octant + n, g)
    return octant_sine(LONG, k, g, multiply(g, g) if top(g) > _TINY else 0, SINE, COSINE)


def atan(x: int) -> int:
    """DATAN, by a continued fraction in t, which is reduced to within tan(15 degrees) of 0."""
    j, t = 0, x & LONG.largest
    if top(t) > top(LONG.one):
        j, t = 2, divide(LONG.one, t)
    if top(t) > _TINY:
        if top(t) > TAN_15_DEGREES:
            numerator = add(subtract(multiply(t, ROOT_3_LESS_1), LONG.one), t)
            j, t = j + 1, divide(numerator, add(t, ROOT_3))
        w = multiply(t, t)
        p = add(add(divide(_A2, add(_A1, w)), _A3), w)  # A2/(A1 + w) + A3 + w
        p = add(add(divide(_A4, p), _A5), w)  # A4/p + A5 + w
        p = add(divide(_A6, p), _A7)
        t = add(multiply(multiply(w, p), t), t)
    t = add(t, _OFFSETS[j])
    return (subtract(t, LONG.one) if j > 1 else t) & LONG.largest | x & LONG.sign


def atan2(y: int, x: int) -> int:
    """DATAN2, the angle of the point (x, y)."""
    y_size, x_size = y & LONG.largest, x & LONG.largest
    if y_size == x_size == 0:
        interrupts.went_on("DATAN2 has no angle for two zeros, and gave 0")
        return 0
    gap, is_left = top(y_size) - top(x_size), x & LONG.sign
    if x_size == 0 or gap > _FAR_APART:
        return _HALF_PI | y & LONG.sign
    r = 0 if is_left and gap < -_FAR_APART else atan(divide(y_size, x_size))
    return (subtract(r, _PI) & LONG.largest if is_left else r) | y & LONG.sign


def tanh(x: int) -> int:
    """DTANH, from DEXP; or for a small x, from a continued fraction."""
    size, sign = x & LONG.largest, x & LONG.sign
    if top(size) >= TANH_IS_ONE:
        return LONG.one | sign
    if top(size) > TANH_BY_EXP:
        return subtract(LONG.one, divide(TWO, add(exp(add(size, size)), LONG.one))) | sign
    if top(size) <= _TINY:
        return x if size else 0
    w = multiply(x, x)
    p = add(add(divide(_T2, add(_T1, w)), _T3), w)  # T2/(T1 + w) + T3 + w
    p = add(add(divide(_T4, p), _T5), w)  # T4/p + T5 + w
    return add(multiply(divide(multiply(w, _T6), p), x), x)
