"""Single words of the IBM 7094, for the work that cannot be done on whole arrays.

A word has a sign, a characteristic c and a 27-bit fraction f, and its size is f * 2**(c - 155).
It is carried in a float, which holds every word exactly.
"""

import math

FRACTION_BITS = 27
EXCESS = 128  # the characteristic of the words from 1/2 up to 1
ADDER_BITS = 2 * FRACTION_BITS  # the accumulator and its extension, the MQ register
SMALLEST = 2.0**-129
LARGEST = (1 - 2.0**-FRACTION_BITS) * 2.0**127


def unpack(x: float) -> tuple[int, int]:
    """The characteristic and the fraction of a word."""
    fraction, exponent = math.frexp(abs(x))
    return exponent + EXCESS, int(fraction * 2.0**FRACTION_BITS)


def pack(characteristic: int, fraction: int) -> float:
    """The positive word with this characteristic and fraction."""
    return math.ldexp(fraction, characteristic - EXCESS - FRACTION_BITS)


def chop(x: float) -> float:
    """The next word toward zero. An underflow gives zero, and an overflow the largest word."""
    if abs(x) < SMALLEST:
        return math.copysign(0.0, x)
    if abs(x) > LARGEST:
        return math.copysign(LARGEST, x)
    fraction, exponent = math.frexp(x)
    return math.ldexp(int(fraction * 2.0**FRACTION_BITS), exponent - FRACTION_BITS)


def nearest(x: float) -> float:
    """The nearest word, with ties away from zero."""
    fraction, exponent = math.frexp(x)
    rounded = int(fraction * 2.0**FRACTION_BITS + math.copysign(0.5, x))
    return chop(math.ldexp(rounded, exponent - FRACTION_BITS))


def add(x: float, y: float) -> float:
    """Add, losing whatever is shifted out of the adder. A zero sum has the sign of x."""
    shift = ADDER_BITS - math.frexp(max(abs(x), abs(y)))[1]
    total = int(math.ldexp(x, shift)) + int(math.ldexp(y, shift))
    return math.copysign(_chop_integer(abs(total), -shift), total or x)


def multiply(x: float, y: float) -> float:
    """Multiply in integers, since the 54-bit product does not fit a float."""
    (x_characteristic, x_fraction), (y_characteristic, y_fraction) = unpack(x), unpack(y)
    exponent = x_characteristic + y_characteristic - 2 * (EXCESS + FRACTION_BITS)
    return math.copysign(_chop_integer(x_fraction * y_fraction, exponent), x * y)


def _chop_integer(size: int, exponent: int) -> float:
    """Chop size * 2**exponent, without letting the conversion to float round it first."""
    lost = max(size.bit_length() - FRACTION_BITS, 0)
    return chop(math.ldexp(size >> lost, exponent + lost))
