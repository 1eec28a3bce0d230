"""DSQRT, DLOG and DEXP of the System/360's FORTRAN IV library (Release 21), on single words."""

import math

from .ibm360_word import (
    EXCESS,
    FRACTION_BITS,
    LARGEST,
    SHORT,
    ZERO,
    Word,
    add,
    add_unnormalised,
    divide,
    halve,
    normalise,
)

_SQRT_OFFSET = 0x423A2A00000000  # a fraction; its characteristic depends on the argument
_SQRT_SLOPE = Word.from_bits(0x48385F0700000000)

_ROOT_HALF = Word.from_bits(0x40B504F300000000)
_LOG_LN_2 = Word.from_bits(0x40B17217F7D1CF7B)
_K1 = Word.from_bits(0xC158FA4E0E40C0A5)
_K2 = Word.from_bits(0xC12A017578F548D1)
_K3 = Word.from_bits(0xC16F2A64DDFCC1FD)
_K4 = Word.from_bits(0xC38E5A1C55CEB1C4)
_K5 = Word.from_bits(0x422FC604E13C20FE)
_K6 = Word.from_bits(0x3DDABB6C9F18C6DD)

_EXP_UNDERFLOW = Word.from_bits(0xC2B437DF00000000)  # about -180.2
_EXP_OVERFLOW = Word.from_bits(0x42AEAC4E00000000)  # about 174.7
_LN_2_HIGH = Word.from_bits(0x40B1721800000000)
_LN_2_LOW = Word.from_bits(0xB982E308654361C4)
_SIXTEENTH_LN_2 = Word.from_bits(0x3FB17217F7D1CF7A)
_NEGLIGIBLE = Word.from_bits(0x3210000000000000)  # 16**-15
_EXP_LEADING = Word.from_bits(0x3E59189300000000)  # about 1/720
# fmt: off
_EXP_SERIES = tuple(map(Word.from_bits, (  # about 1/120, 1/24, 1/6, 1/2 and 1
    0x3F2220559A15E158, 0x3FAAAA9D6AC1D734, 0x402AAAAAA794AA99, 0x407FFFFFFFFAB64A,
    0x40FFFFFFFFFFFCFC,
)))
_POWERS_OF_TWO = tuple(map(Word.from_bits, (  # 2**(-j/16), five of them high in the last digit
    0x4110000000000000, 0x40F5257D152486CD, 0x40EAC0C6E7DD243A, 0x40E0CCDEEC2A94E1,
    0x40D744FCCAD69D6B, 0x40CE248C151F8481, 0x40C5672A115506DB, 0x40BD08A39F580C37,
    0x40B504F333F9DE65, 0x40AD583EEA42A14B, 0x40A5FED6A9B15139, 0x409EF5326091A112,
    0x409837F0518DB8AA, 0x4091C3D373AB11C4, 0x408B95C1E3EA8BD7, 0x4085AAC367CC487C,
)))
# fmt: on


def dsqrt(x: Word) -> Word:
    """DSQRT of the size of x: a linear guess, and four of Heron's steps."""
    if x.fraction == 0:
        return ZERO
    x = abs(x)
    short_x = x.top_half()
    characteristic, odd = divmod(x.characteristic + 49, 2)
    offset = Word(characteristic, _SQRT_OFFSET)
    guess = add(Word(characteristic, short_x.fraction), offset, SHORT) * _SQRT_SLOPE

    y = guess.top_half()
    if odd:
        y = add(y, y, SHORT)
        y = add(y, y, SHORT)
    for _ in range(2):
        y = halve(add_unnormalised(divide(short_x, y, SHORT), y, SHORT), SHORT)
    y = y.with_low_half_of(guess)
    y = halve(add_unnormalised(x / y, y))

    # The last step is taken as a correction. Subtracting the offset and adding it back aligns the
    # correction with the last digits of y, so that the result comes out rounded.
    difference = x / y - y
    correction = halve(difference.top_half(), SHORT)
    correction = add_unnormalised(correction, -offset, SHORT)
    correction = add_unnormalised(correction, offset, SHORT)
    return correction.with_low_half_of(difference) + y


def dlog(x: Word) -> Word:
    """DLOG of the size of x = 2^n m/a, by a continued fraction in z = 2 (m - a) / (m + a)."""
    if x.fraction == 0:
        return -LARGEST
    shift = FRACTION_BITS - x.fraction.bit_length()
    m = Word(EXCESS, abs(x.fraction) << shift)
    n = 4 * (x.characteristic - EXCESS) - shift
    if m.top_half() > _ROOT_HALF:
        a = Word.of(1)
    else:
        a, n = Word.of(0.5), n - 1

    z = (m - a) / (halve(m) + halve(a))
    w = z * z
    t = _K2 / (_K1 + w) + _K3 + w
    t = _K4 / t + _K5 + w
    return n * _LOG_LN_2 + (t * _K6 * w * z + z)


def dexp(x: Word) -> Word:
    """DEXP, as 2^(-k/16) e^r with r between -ln(2)/16 and 0."""
    if x.top_half() <= _EXP_UNDERFLOW:
        return ZERO
    if x.top_half() > _EXP_OVERFLOW:
        return LARGEST
    k, r = _reduce(x)

    power = _POWERS_OF_TWO[k % 16]
    if abs(r) < _NEGLIGIBLE:
        y = r + power
    else:
        series = r.top_half() * _EXP_LEADING
        for coefficient in _EXP_SERIES:
            series = (series + coefficient) * r
        y = series * power + power

    places, halvings = divmod(k // 16, 4)
    for _ in range(halvings):
        y = halve(y)
    return normalise(y.characteristic - places, y.fraction)


def _reduce(x: Word) -> tuple[int, Word]:
    """The k and r of x = r - k ln(2)/16."""
    sixteenths = math.trunc(16 * divide(x.top_half(), _LN_2_HIGH, SHORT))
    n = Word.of(sixteenths) / 16
    k, r = -sixteenths, x - n * _LN_2_HIGH - n * _LN_2_LOW
    if r <= -_SIXTEENTH_LN_2:
        return k + 1, r + _SIXTEENTH_LN_2
    while r > ZERO:
        k, r = k - 1, r - _SIXTEENTH_LN_2
    return k, r
