"""The 7094's word: a fraction of 27 bits, whose size is f * 2**(c - 155)."""

from .._unit import Unit

# A sum is formed in the accumulator and its extension, the MQ register, so it has 27 guard bits.
REAL = Unit("IBM 7094", base=2, digits=27, guard=27, excess=128)


def rounded(size: int, exponent: int) -> int:
    """The word nearest to size * 2**exponent, with halves rounded up."""
    half = 1 << size.bit_length() >> (REAL.digits + 1)
    return REAL.normalised(0, REAL.excess + REAL.digits + exponent, size + half)


def chopped(size: int, exponent: int) -> int:
    """size * 2**exponent, cut to a word."""
    return REAL.normalised(0, REAL.excess + REAL.digits + exponent, size)


def whole(n: int) -> int:
    return chopped(n, 0)


def rounded_product(x: int, y: int) -> int:
    """x * y, rounded from its 54 bits."""
    (x_characteristic, x_fraction), (y_characteristic, y_fraction) = REAL.fields(x), REAL.fields(y)
    exponent = x_characteristic + y_characteristic - 2 * (REAL.excess + REAL.digits)
    return rounded(x_fraction * y_fraction, exponent) | (x ^ y) & REAL.sign


def rounded_sum(x: int, y: int) -> int:
    """x + y, rounded from its 54 bits."""
    sign, characteristic, size = REAL.guarded_sum(x, y)
    return rounded(size, characteristic - REAL.excess - REAL.digits) | sign


def cut(value: int, bits: int) -> int:
    """Shift right as a sign-and-magnitude machine does, toward zero."""
    return value >> bits if value >= 0 else -(-value >> bits)
