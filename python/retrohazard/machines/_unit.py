"""A floating-point unit that chops, on one word at a time. A word is the integer of its bits.

Both machines stored a sign, a characteristic c and a fraction f of whole digits, and the size of
the word is f * base**(c - excess - digits). They differ in the base, and in how many digits they
keep while adding. Everything is done in integers, since a float cannot hold 56 bits.
"""

import math
from collections.abc import Callable
from fractions import Fraction

from . import _interrupts as interrupts


class Unit:
    """One kind of word, and its four operations."""

    def __init__(self, title: str, *, base: int, digits: int, guard: int, excess: int) -> None:
        self.title, digit_bits = title, base.bit_length() - 1
        self.digit_bits, self.digits, self.guard_digits = digit_bits, digits, guard
        self.excess = excess  # the characteristic of the words from 1/base up to 1
        # The binary machine wrote its words in octal, rounded its constants, had a minus zero,
        # and let a division by zero pass.
        self.binary = base == 2
        self.fraction_bits = digit_bits * digits
        self.max_fraction = (1 << self.fraction_bits) - 1
        self.min_fraction = 1 << (self.fraction_bits - digit_bits)  # its first digit is not 0
        self.max_characteristic = 2 * excess - 1
        self.sign = 2 * excess << self.fraction_bits  # the sign bit
        self.largest = self.sign - 1
        self.width = self.sign.bit_length() // (
            3 if self.binary else 4
        )  # of a word, as it is written
        self.one = (excess + 1) << self.fraction_bits | self.min_fraction
        self.ends = self.nearest_double(self.min_fraction), self.nearest_double(self.largest)

    def text(self, x: int) -> str:
        return format(x, "o" if self.binary else "X").zfill(self.width)

    def fields(self, x: int) -> tuple[int, int]:
        """The characteristic and the fraction."""
        return x >> self.fraction_bits & self.max_characteristic, x & self.max_fraction

    def is_normalised(self, x: int) -> bool:
        """Whether a word is zero, or has a fraction that does not start with 0."""
        return x & self.largest == 0 or x & self.max_fraction >= self.min_fraction

    def rank(self, x: int) -> int:
        """An integer that is ordered as the words are. It is 0 for both zeros."""
        return self.sign - x if x & self.sign else x

    def value(self, x: int) -> Fraction:
        """The exact value."""
        characteristic, fraction = self.fields(x)
        shift = self.digit_bits * (characteristic - self.excess - self.digits)
        signed = -fraction if x & self.sign else fraction
        return Fraction(signed << shift) if shift >= 0 else Fraction(signed, 1 << -shift)

    def nearest_double(self, x: int) -> float:
        characteristic, fraction = self.fields(x)
        size = math.ldexp(fraction, self.digit_bits * (characteristic - self.excess - self.digits))
        return -size if x & self.sign else size

    def constant(self, numerator: int, denominator: int, *, nearest: bool = False) -> int | None:
        """The word that a compiler made of a ratio >= 0, or the nearest. None if out of range."""
        if numerator == 0:
            return 0
        places = self.digits + denominator.bit_length() + 1  # enough for a digit to round by
        size = (numerator << self.digit_bits * places) // denominator
        if self.binary or nearest:
            spare = -(-size.bit_length() // self.digit_bits) - self.digits
            size += 1 << (self.digit_bits * spare - 1)
        with interrupts.OverflowCount() as counter:
            word = self.normalised(0, self.excess + self.digits - places, size)
        return None if counter.overflows or counter.underflowed else word

    def normalised(self, sign: int, characteristic: int, size: int) -> int:
        """The word for a result whose fraction is `size`, which may have any number of digits.

        An underflow gives zero, and an overflow the largest word of the right sign.
        """
        if size:
            length = -(-size.bit_length() // self.digit_bits)
            characteristic += length - self.digits
            if 0 <= characteristic <= self.max_characteristic:
                fraction = size << self.fraction_bits >> self.digit_bits * length
                return sign | characteristic << self.fraction_bits | fraction
            if characteristic > 0:
                interrupts.overflow(self.title)
                return sign | self.largest
            interrupts.underflow()
        return sign if self.binary else 0

    def guarded_sum(self, x: int, y: int) -> tuple[int, int, int]:
        """The sign, characteristic and size of x + y, before it is normalised.

        The smaller operand is shifted right to match the larger, and loses whatever passes the
        guard digits. A zero sum has the sign of x.
        """
        larger, smaller, sign = x & self.largest, y & self.largest, x & self.sign
        if larger < smaller:
            larger, smaller, sign = smaller, larger, y & self.sign
        characteristic = larger >> self.fraction_bits
        gap = characteristic - (smaller >> self.fraction_bits)
        guard = self.digit_bits * self.guard_digits
        first = (larger & self.max_fraction) << guard
        second = (smaller & self.max_fraction) << guard >> self.digit_bits * gap
        size = first - second if (x ^ y) & self.sign else first + second
        return sign, characteristic - self.guard_digits, size

    def add(self, x: int, y: int) -> int:
        return self.normalised(*self.guarded_sum(x, y))

    def subtract(self, x: int, y: int) -> int:
        return self.normalised(*self.guarded_sum(x, y ^ self.sign))

    def multiply(self, x: int, y: int) -> int:
        """The exact product, cut."""
        x_characteristic, x_fraction = self.fields(x)
        y_characteristic, y_fraction = self.fields(y)
        characteristic = x_characteristic + y_characteristic - self.excess - self.digits
        return self.normalised((x ^ y) & self.sign, characteristic, x_fraction * y_fraction)

    def divide(self, x: int, y: int) -> int:
        """The exact quotient, cut."""
        x_characteristic, x_fraction = self.fields(x)
        y_characteristic, y_fraction = self.fields(y)
        sign = (x ^ y) & self.sign
        if y_fraction == 0:
            self.report_division_by_zero()
            return sign if self.binary else x
        size = (x_fraction << self.fraction_bits) // y_fraction
        return self.normalised(sign, x_characteristic - y_characteristic + self.excess, size)

    def report_division_by_zero(self) -> None:
        if self.binary:
            interrupts.went_on("division by zero, for which the 7094 gave 0")
        else:
            interrupts.refuse("division by zero, for which the System/360 gave no result")

    def halve(self, x: int) -> int:
        characteristic, fraction = self.fields(x)
        return self.normalised(x & self.sign, characteristic - 1, fraction << self.digit_bits - 1)

    def whole(self, x: int, rounding: Callable[[Fraction], int]) -> int:
        """The whole number that floor, ceil or trunc makes of a word. It is always a word too."""
        return self.normalised(
            x & self.sign, self.excess + self.digits, abs(rounding(self.value(x)))
        )

    def neighbour(self, x: int, direction: int) -> int:
        """The next word above x for the direction 1, or below it for -1."""
        characteristic, fraction = self.fields(x)
        if direction == 0:
            return x
        if fraction == 0:
            return (direction < 0) * self.sign | self.min_fraction
        # With one more digit, a step down from a power of the base finds the word just below it.
        longer = fraction << self.digit_bits
        outward = (direction < 0) == bool(x & self.sign)
        size = longer + (1 << self.digit_bits) if outward else longer - 1
        return self.normalised(x & self.sign, characteristic - 1, size)
