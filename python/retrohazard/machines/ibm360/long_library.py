"""DSQRT, DLOG, DLOG10 and DEXP. Constants are words. Operations are long unless marked short."""

from .. import _interrupts as interrupts
from .words import LONG, SHORT, add_unnormalised, long_integer, long_product, top, widened

add, subtract, multiply, divide = LONG.add, LONG.subtract, LONG.multiply, LONG.divide

_SQRT_OFFSET = 0x423A2A  # a fraction; its characteristic depends on the argument
_SQRT_SLOPE = 0x48385F07

HALF = 0x4080000000000000
_ROOT_HALF = 0x40B504F3
LOG_LN_2 = 0x40B17217F7D1CF7B
_K1, _K2, _K3 = 0xC158FA4E0E40C0A5, 0xC12A017578F548D1, 0xC16F2A64DDFCC1FD
_K4, _K5, _K6 = 0xC38E5A1C55CEB1C4, 0x422FC604E13C20FE, 0x3DDABB6C9F18C6DD
LOG10_E = 0x406F2DEC549B943A

_EXP_UNDERFLOW = 0xC2B437DF  # about -180.2
EXP_OVERFLOW = 0x42AEAC4E  # about 174.7
SIXTEENTH = 0x4010000000000000
_LN_2_HIGH = 0x40B17218
_LN_2_LOW = 0xB982E308654361C4
_SIXTEENTH_LN_2 = 0x3FB17217F7D1CF7A
_NEGLIGIBLE = 0x3210000000000000  # 16**-15
_EXP_LEADING = 0x3E591893  # about 1/720
_EXP_SERIES = (  # about 1/120, 1/24, 1/6, 1/2 and 1
    0x3F2220559A15E158, 0x3FAAAA9D6AC1D734, 0x402AAAAAA794AA99, 0x407FFFFFFFFAB64A,
    0x40FFFFFFFFFFFCFC,
)  # fmt: skip
POWERS_OF_TWO = (  # 2**(-j/16), rounded
    0x4110000000000000, 0x40F5257D152486CC, 0x40EAC0C6E7DD2439, 0x40E0CCDEEC2A94E1,
    0x40D744FCCAD69D6B, 0x40CE248C151F8481, 0x40C5672A115506DB, 0x40BD08A39F580C37,
    0x40B504F333F9DE65, 0x40AD583EEA42A14B, 0x40A5FED6A9B15139, 0x409EF5326091A112,
    0x409837F0518DB8A9, 0x4091C3D373AB11C3, 0x408B95C1E3EA8BD7, 0x4085AAC367CC487B,
)  # fmt: skip
_RAISED = 1, 2, 12, 13, 15  # these entries were one higher in the last digit


def sqrt(x: int) -> int:
    """DSQRT: a linear guess, and four of Heron's steps."""
    if LONG.rank(x) < 0:
        interrupts.refuse(f"DSQRT takes arguments of 0 or more, got {LONG.nearest_double(x):g}")
    x &= LONG.largest
    if x == 0:
        return 0
    characteristic, fraction = SHORT.fields(top(x))
    e, odd = divmod(characteristic + 49, 2)
    offset = e << 24 | _SQRT_OFFSET
    guess = long_product(SHORT.add(e << 24 | fraction, offset), _SQRT_SLOPE)

    y = top(guess)
    if odd:
        y = SHORT.add(y, y)
        y = SHORT.add(y, y)
    for _ in range(2):
        y = SHORT.halve(add_unnormalised(SHORT, SHORT.divide(top(x), y), y))
    y = widened(y, low_half_of=guess)
    y = LONG.halve(add_unnormalised(LONG, divide(x, y), y))

    # The last step is taken as a correction. Subtracting the offset and adding it back aligns the
    # correction with the last digits of y, so that the result comes out rounded.
    difference = subtract(divide(x, y), y)
    correction = SHORT.halve(top(difference))
    correction = add_unnormalised(SHORT, correction, offset | SHORT.sign)
    correction = add_unnormalised(SHORT, correction, offset)
    return add(widened(correction, low_half_of=difference), y)


def log(x: int) -> int:
    """DLOG of x = 2^n m/a, by a continued fraction in z = 2 (m - a) / (m + a)."""
    if LONG.rank(x) <= 0:
        interrupts.refuse(f"DLOG takes positive arguments, got {LONG.nearest_double(x):g}")
    if x & LONG.max_fraction == 0:
        return LONG.sign | LONG.largest
    n, m, a = log_parts(x)
    z = divide(subtract(m, a), add(LONG.halve(m), LONG.halve(a)))
    w = multiply(z, z)
    t = add(add(divide(_K2, add(_K1, w)), _K3), w)  # K2/(K1 + w) + K3 + w
    t = add(add(divide(_K4, t), _K5), w)  # K4/t + K5 + w
    t = add(multiply(multiply(multiply(t, _K6), w), z), z)  # t K6 w z + z
    return add(multiply(long_integer(n), LOG_LN_2), t)


def log_parts(x: int) -> tuple[int, int, int]:
    """The n, m and a of x = 2^n m/a, where a is whichever of 1/2 and 1 is nearer m in ratio."""
    characteristic, fraction = LONG.fields(x)
    shift = 56 - fraction.bit_length()
    m, n = LONG.excess << 56 | fraction << shift, 4 * (characteristic - LONG.excess) - shift
    return (n, m, LONG.one) if top(m) > _ROOT_HALF else (n - 1, m, HALF)


def log10(x: int) -> int:
    """DLOG10."""
    return multiply(log(x), LOG10_E)


def exp(x: int) -> int:
    """DEXP, as 2^(-k/16) e^r with r between -ln(2)/16 and 0."""
    if top(x) >= _EXP_UNDERFLOW:
        return 0
    if SHORT.rank(top(x)) > EXP_OVERFLOW:
        interrupts.refuse(f"DEXP takes arguments up to 174.673, got {LONG.nearest_double(x):g}")
        return LONG.largest
    k, r = _reduce(x)

    power = POWERS_OF_TWO[k % 16] + (k % 16 in _RAISED)
    if r & LONG.largest < _NEGLIGIBLE:
        return scaled_down(add(r, power), k)
    return scaled_down(add(multiply(exp_series(r, _EXP_LEADING, _EXP_SERIES), power), power), k)


def exp_series(r: int, leading: int, coefficients: tuple[int, ...]) -> int:
    """A polynomial in r with no constant term. Its first product is of two short words."""
    series = long_product(top(r), leading)
    for coefficient in coefficients:
        series = multiply(add(series, coefficient), r)
    return series


def scaled_down(y: int, k: int) -> int:
    """y 2^-(k // 16)."""
    places, halvings = divmod(k // 16, 4)
    for _ in range(halvings):
        y = LONG.halve(y)
    characteristic, fraction = LONG.fields(y)
    return LONG.normalised(0, characteristic - places, fraction)


def _reduce(x: int) -> tuple[int, int]:
    """The k and r of x = r - k ln(2)/16."""
    sixteenths = int(16 * SHORT.nearest_double(SHORT.divide(top(x), _LN_2_HIGH)))
    k, n = -sixteenths, multiply(long_integer(sixteenths), SIXTEENTH)
    r = subtract(subtract(x, multiply(n, widened(_LN_2_HIGH))), multiply(n, _LN_2_LOW))
    if LONG.rank(r) <= -_SIXTEENTH_LN_2:
        return k + 1, add(r, _SIXTEENTH_LN_2)
    while LONG.rank(r) > 0:
        k, r = k - 1, subtract(r, _SIXTEENTH_LN_2)
    return k, r
