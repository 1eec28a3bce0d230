"""The 7094's word: a fraction of 27 bits, whose size is f * 2**(c - 155)."""

from .._unit import Unit

# A sum is formed in the accumulator and its extension, the MQ register, so it has 27 guard bits.
REAL = Unit("IBM 7094", base=2, digits=27, guard=27, excess=128)


def rounded(size: int, exponent: int) -> int:
    """The word nearest to size * 2**exponent, with halves rounded up."""
    half = 1 << size.bit_length() >> (REAL.digits + 1)
    return REAL.normalised(0, REAL.excess + REAL.digits + exponent, size + half)
