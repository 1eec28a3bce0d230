"""Between numbers and the bits of the two machines' floating-point words."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ._engines.contract import Bits, Floats


@dataclass(frozen=True)
class Format:
    """A word is a sign, a characteristic c and a fraction f, and its size is f base^(c - excess).

    The fraction has `digits` digits after the point, and the first of them is not 0.
    """

    title: str
    base: int
    digits: int
    excess: int  # the characteristic of a word from 1/base up to 1
    rounds: bool  # whether a constant was rounded, or cut
    notation: str  # of a word's bits: "octal" or "hexadecimal"
    width: int  # in that notation

    @property
    def one(self) -> int:
        """One more than the largest fraction."""
        return int(self.base**self.digits)

    @property
    def sign(self) -> int:
        """The sign bit, which is one more than the largest positive word."""
        return 2 * self.excess * self.one

    @property
    def smallest(self) -> float:
        return float(self.value(self.one // self.base))

    @property
    def largest(self) -> float:
        return float(self.value(self.sign - 1))

    def value(self, bits: int) -> Fraction:
        """The exact value of a word."""
        characteristic, fraction = divmod(bits % self.sign, self.one)
        size = Fraction(fraction, self.one) * Fraction(self.base) ** (characteristic - self.excess)
        return -size if bits >= self.sign else size

    def bits(self, size: Fraction) -> int | None:
        """The word that the machine made of a number >= 0, or None if that is out of range."""
        if size == 0:
            return 0
        # Start from a characteristic that cannot be too high, and raise it until the fraction fits.
        binary_exponent = size.numerator.bit_length() - size.denominator.bit_length()
        characteristic = self.excess + binary_exponent // int(math.log2(self.base))
        while (fraction := self._fraction(size, characteristic)) >= self.one:
            characteristic += 1
        in_range = 0 <= characteristic < 2 * self.excess
        return characteristic * self.one + fraction if in_range else None

    def _fraction(self, size: Fraction, characteristic: int) -> int:
        exact = size / Fraction(self.base) ** (characteristic - self.excess) * self.one
        return math.floor(exact + Fraction(1, 2) if self.rounds else exact)

    def is_normalised(self, bits: int) -> bool:
        return bits % self.one >= self.one // self.base

    def text(self, bits: int) -> str:
        return format(bits, "o" if self.notation == "octal" else "X").zfill(self.width)


IBM7094 = Format("IBM 7094", 2, 27, 128, rounds=True, notation="octal", width=12)
IBM360 = Format("System/360", 16, 14, 64, rounds=False, notation="hexadecimal", width=16)


def long_words(x: Floats) -> Bits:
    """Doubles as System/360 long words. That is exact, within the machine's range."""
    x = np.clip(np.nan_to_num(x), -(2.0**252 - 2.0**199), 2.0**252 - 2.0**199)
    exponent = (np.frexp(x)[1] + 3) // 4
    fraction = np.ldexp(np.abs(x), 56 - 4 * exponent).astype(np.uint64)
    first_byte = (128 * (x < 0) + exponent + 64).astype(np.uint64)
    return np.where(np.abs(x) < 16.0**-65, np.uint64(0), first_byte << 56 | fraction)


def nearest_doubles(words: Bits) -> Floats:
    """The doubles nearest to System/360 long words, which have up to three more bits."""
    exponent = (words >> 56 & 127).astype(np.int32) - 64
    size = np.ldexp((words & (2**56 - 1)).astype(np.float64), 4 * exponent - 56)
    return np.where(words >> 63, -size, size)


def real4(text: str) -> float:
    """A decimal constant of the 1970 listings, cut to six hexadecimal digits as it was compiled."""
    bits = IBM360.bits(Fraction(text))
    assert bits is not None
    return float(IBM360.value(bits >> 32 << 32))
