"""SIN, COS, ATAN, ATAN2 and TANH of the 7094's FORTRAN IV library (IBJOB version 5).

SIN, COS and ATAN work in fixed point. As in EXP and ALOG, what an earlier instruction left in the
MQ register reaches the last bit of some results, so it is kept.
"""

from .. import _interrupts as interrupts
from .library import exp
from .word import REAL, chopped, cut, rounded, rounded_product, rounded_sum, whole

_REGISTER = 2**35

_QUARTER_PI = 0o311037552421  # times 2**35
_ANGLE_LEFTOVER = 818
# The coefficients of sin(r)/r and of cos(r), in r squared, times 2**34.
_SINE = -0o14620331, 0o1042030565, -0o25252517757, 0o177777777713
_COSINE = 0o1462217, -0o133004045, 0o5252523632, -0o77777777712, 0o200000000000

_HALF_PI, _PI = 0o201622077325, 0o202622077325  # words
_TAN_15_DEGREES, _ROOT_3 = 0o21114121365, 0o156663656413  # times 2**33
_A, _B, _C = 0o130705255247, 0o3701404617, 0o215407354215
_D, _E, _G = 0o22500447357, 0o4352472453, 0o33326050225
_OFFSETS = 0, 0o20602510701, 0o62207732504, 0o41405221603  # 0, pi/6, pi/2 and pi/3, times 2**32

_TANH_IS_ONE = 0o204514631463  # 10.4
_TANH_BY_EXP = 0o200431175237  # .5493
_TANH_TAIL = 0o204440701331  # about 9


def sin(x: int) -> int:
    """SIN."""
    if REAL.fields(x)[0] <= 115:
        return x
    return _sine(x, 0, x & REAL.sign)


def cos(x: int) -> int:
    """COS, as the sine two octants further on."""
    return _sine(x, 2, 0)


def _sine(x: int, first_octant: int, sign: int) -> int:
    """The sine of |x| + first_octant pi/4, from the angle r to the nearest axis."""
    characteristic, fraction = REAL.fields(x)
    if characteristic > 153:
        interrupts.went_on("SIN and COS take sizes below 2**25; past that they gave 0")
        return 0
    angle = ((fraction << 26) + _ANGLE_LEFTOVER << 19) >> (165 - characteristic)
    octants, r = divmod(angle, _QUARTER_PI)
    k = (octants + first_octant) % 8
    if k % 2:
        r = _QUARTER_PI - r
    is_sine, square = k % 4 in (0, 3), r * r >> 35

    t = 0
    for coefficient in _SINE if is_sine else _COSINE:
        t = cut(t * square, 35) + coefficient
    y = rounded(t, -34)
    if is_sine:
        unreduced = k == 0 and characteristic <= 128
        y = rounded_product(y, x & REAL.largest if unreduced else chopped(r, -35))
    return y | sign ^ (k > 3) * REAL.sign


def atan(x: int) -> int:
    """ATAN, by a continued fraction in z, which is reduced to within tan(15 degrees) of 0."""
    characteristic, fraction = REAL.fields(x)
    if characteristic > 155:
        return _HALF_PI | x & REAL.sign
    if characteristic <= 114:
        return x
    m = 256 * fraction + 3  # the 3 is left over, as are the 1, the tangent and the remainders
    if characteristic <= 128:
        j, u = 0, m >> (130 - characteristic)
    else:
        j, u = 2, (2**68 // m + 1) >> (characteristic - 128)
    z = 2 * u
    if u >= _TAN_15_DEGREES:
        q, remainder = divmod(2**68 + _TAN_15_DEGREES, u + _ROOT_3)
        size = 2 * abs(_ROOT_3 - q) + (remainder >> 34)
        j, z = j + 1, size if q <= _ROOT_3 else -size

    square, leftover = divmod(z * z, _REGISTER)
    q, remainder = divmod(_B * _REGISTER + leftover, square + _A)
    t = (_D * _REGISTER + remainder) // (square + _C - q) - (square * _E >> 35) + _G
    if j == 0:
        return rounded_product(chopped(t, -33), x)
    w = cut(t * z, 35)
    return rounded(_OFFSETS[j] + (w if j == 1 else -w), -32) | x & REAL.sign


def atan2(y: int, x: int) -> int:
    """ATAN2, the angle of the point (x, y)."""
    y_size, x_size = y & REAL.largest, x & REAL.largest
    if y_size == x_size == 0:
        interrupts.went_on("ATAN2 has no angle for two zeros, and gave 0")
        return 0
    if x_size == 0 or y_size >= x_size + (27 << REAL.fraction_bits):
        return _HALF_PI | y & REAL.sign
    r = atan(REAL.divide(y, x))
    if x & REAL.sign:
        return REAL.add(r, _PI) if r & REAL.sign else REAL.subtract(r, _PI)
    return r


def tanh(x: int) -> int:
    """TANH, from EXP; or for a small x, from Lambert's continued fraction."""
    size, sign = x & REAL.largest, x & REAL.sign
    if size > _TANH_IS_ONE:
        return REAL.one | sign
    if size > _TANH_BY_EXP:
        e = exp(REAL.add(size, size))
        return (
            rounded_sum(REAL.divide(whole(2) | REAL.sign, REAL.add(e, REAL.one)), REAL.one) | sign
        )
    square, t = REAL.multiply(x, x), _TANH_TAIL
    for k in (7, 5, 3, 1):
        t = REAL.add(REAL.divide(square, t), whole(k))
    return REAL.divide(x, t)
