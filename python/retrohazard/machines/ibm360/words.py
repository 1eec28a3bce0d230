"""The System/360's long word (REAL*8) and short word (REAL*4), which is the top half of one."""

from .._unit import Unit

LONG = Unit("System/360", base=16, digits=14, guard=1, excess=64)
SHORT = Unit("System/360", base=16, digits=6, guard=1, excess=64)


def top(x: int) -> int:
    """A long word, cut to a short one."""
    return x >> 32


def widened(x: int, low_half_of: int = 0) -> int:
    """A short word in a long register. A short instruction left the low half as it was."""
    return x << 32 | low_half_of & 0xFFFFFFFF


def long_product(x: int, y: int) -> int:
    """The instruction ME: the product of two short words, with all of its 12 digits."""
    return LONG.multiply(widened(x), widened(y))


def long_integer(n: int) -> int:
    return LONG.normalised((n < 0) * LONG.sign, LONG.excess + LONG.digits, abs(n))


def add_unnormalised(unit: Unit, x: int, y: int) -> int:
    """x + y, with any leading zeros left in place. The operands may have them too."""
    sign, characteristic, size = unit.guarded_sum(x, y)
    if size < 0:  # the operand with the larger characteristic was the smaller
        sign, size = sign ^ unit.sign, -size
    places = 2 if size >> 4 > unit.max_fraction else 1  # the guard digit, and one for a carry
    fraction = size >> 4 * places
    return sign | (characteristic + places) << unit.fraction_bits | fraction if fraction else 0


def polynomial(unit: Unit, coefficients: tuple[int, ...], w: int) -> int:
    """By Horner's rule, with the highest power's coefficient first."""
    t, *others = coefficients
    for coefficient in others:
        t = unit.add(unit.multiply(t, w), coefficient)
    return t


def whole_and_fraction(y: int, places: int) -> tuple[int, int]:
    """A positive long word's parts. Beside a whole part, the fraction keeps so many digits."""
    if y < LONG.one:
        return 0, y
    n, digits = divmod(int(LONG.value(y) * 16**places), 16**places)
    return n, LONG.normalised(0, LONG.excess + LONG.digits - places, digits)


def octant(n: int, g: int) -> tuple[int, int]:
    """The octant of the angle (n + g) pi/4, and the long g from the nearest axis."""
    return n % 8, LONG.subtract(g, LONG.one) & LONG.largest if n % 2 else g


def octant_sine(
    unit: Unit, k: int, g: int, w: int, sine: tuple[int, ...], cosine: tuple[int, ...]
) -> int:
    """The sine in octant k, by one of two polynomials in w, which is the square of g."""
    by_sine = k % 4 in (0, 3)
    y = unit.multiply(polynomial(unit, sine, w), g) if by_sine else polynomial(unit, cosine, w)
    return y | (k > 3) * unit.sign
