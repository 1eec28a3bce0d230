"""The floating-point unit of the System/360, on single words: hexadecimal, and cut toward zero.

A long word has a sign, a characteristic c and a fraction f of 14 hexadecimal digits. Its size is
f * 16**(c - 78). A short word is the top half of a long one, with 6 digits. A float cannot hold
56 bits, so everything here is done in integers.
"""

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from types import NotImplementedType
from typing import Self

from ..contract import FATAL_OVERFLOWS

LONG = 14  # digits
SHORT = 6
EXCESS = 64  # the characteristic of the words from 1/16 up to 1
MAX_CHARACTERISTIC = 127
FRACTION_BITS = 4 * LONG
MAX_FRACTION = (1 << FRACTION_BITS) - 1

_LOW_HALF = (1 << 32) - 1


class Job:
    """The exponent overflows and underflows met in a `with` block.

    Like a context of the `decimal` module, it lets formulas be written with plain operators.
    """

    def __init__(self) -> None:
        self.overflows = 0
        self.underflowed = False

    def __enter__(self) -> Self:
        self._token = _JOB.set(self)
        return self

    def __exit__(self, *exception: object) -> None:
        _JOB.reset(self._token)

    @staticmethod
    def current() -> "Job":
        """The job of the innermost `with` block."""
        return _JOB.get()

    @property
    def ended(self) -> bool:
        """Whether the machine would have given the job up by now."""
        return self.overflows >= FATAL_OVERFLOWS


_JOB: ContextVar[Job] = ContextVar("job")


@dataclass(slots=True)
class Word:
    """A REAL*8. A plain number beside one is converted first, like a constant."""

    characteristic: int
    fraction: int  # with the word's sign

    @staticmethod
    def from_bits(bits: int) -> "Word":
        """The word stored as these 64 bits."""
        size = bits & MAX_FRACTION
        return Word((bits >> FRACTION_BITS) & MAX_CHARACTERISTIC, -size if bits >> 63 else size)

    @staticmethod
    def of(number: "Word | float") -> "Word":
        """The word equal to a float or a 32-bit integer."""
        if isinstance(number, Word):
            return number
        numerator, denominator = number.as_integer_ratio()
        places = denominator.bit_length()  # enough, since the denominator is a power of two
        return normalise(EXCESS + LONG - places, (numerator << 4 * places) // denominator)

    def bits(self) -> int:
        """The word as it is stored."""
        sign = int(self.fraction < 0)
        return (sign << 63) | (self.characteristic << FRACTION_BITS) | abs(self.fraction)

    def top_half(self) -> "Word":
        """The short word, with a low half of zeros."""
        return Word.from_bits(self.bits() & ~_LOW_HALF)

    def with_low_half_of(self, other: "Word") -> "Word":
        """A register that held `other`, after a short instruction has put this word in it."""
        return Word.from_bits(self.top_half().bits() | (other.bits() & _LOW_HALF))

    def __trunc__(self) -> int:
        return _shift(self.fraction, self.characteristic - EXCESS - LONG)

    def __neg__(self) -> "Word":
        return Word(self.characteristic, -self.fraction)

    def __abs__(self) -> "Word":
        return Word(self.characteristic, abs(self.fraction))

    def __add__(self, other: "Word | float") -> "Word":
        return _apply(add, self, other)

    def __radd__(self, other: float) -> "Word":
        return _apply(add, other, self)

    def __sub__(self, other: "Word | float") -> "Word":
        return _apply(subtract, self, other)

    def __rsub__(self, other: float) -> "Word":
        return _apply(subtract, other, self)

    def __mul__(self, other: "Word | float") -> "Word":
        return _apply(multiply, self, other)

    def __rmul__(self, other: float) -> "Word":
        return _apply(multiply, other, self)

    def __truediv__(self, other: "Word | float") -> "Word":
        return _apply(divide, self, other)

    def __rtruediv__(self, other: float) -> "Word":
        return _apply(divide, other, self)

    def __lt__(self, other: "Word | float") -> bool:
        return _rank(self) < _rank(Word.of(other))

    def __le__(self, other: "Word | float") -> bool:
        return _rank(self) <= _rank(Word.of(other))

    def __gt__(self, other: "Word | float") -> bool:
        return _rank(self) > _rank(Word.of(other))

    def __ge__(self, other: "Word | float") -> bool:
        return _rank(self) >= _rank(Word.of(other))


ZERO = Word(0, 0)
LARGEST = Word(MAX_CHARACTERISTIC, MAX_FRACTION)


def normalise(characteristic: int, fraction: int, digits: int = LONG) -> Word:
    """The word for fraction * 16**(characteristic - 78), cut to its first `digits` digits.

    An underflow gives zero, and an overflow the largest word of the right sign.
    """
    if fraction == 0:
        return ZERO
    length = (fraction.bit_length() + 3) // 4
    characteristic += length - LONG
    if characteristic < 0:
        Job.current().underflowed = True
        return ZERO
    if characteristic > MAX_CHARACTERISTIC:
        Job.current().overflows += 1
        largest = LARGEST if digits == LONG else LARGEST.top_half()
        return largest if fraction > 0 else -largest
    return Word(characteristic, _shift(fraction, digits - length) << 4 * (LONG - digits))


# With `digits` SHORT, the operands of the instructions below must be short words.


def add(x: Word, y: Word, digits: int = LONG) -> Word:
    """x + y. Of the digits shifted out to align the two, only one, the guard digit, is kept."""
    characteristic, total = _guarded_sum(x, y, digits)
    return normalise(characteristic + LONG - digits - 1, total, digits)


def subtract(x: Word, y: Word, digits: int = LONG) -> Word:
    """x - y."""
    return add(x, -y, digits)


def add_unnormalised(x: Word, y: Word, digits: int = LONG) -> Word:
    """x + y, with any leading zeros left in place."""
    characteristic, total = _guarded_sum(x, y, digits)
    carry = int(abs(total) >= 16 ** (digits + 1))
    fraction = _shift(total, -1 - carry) << 4 * (LONG - digits)
    return Word(characteristic + carry, fraction) if fraction else ZERO


def multiply(x: Word, y: Word) -> Word:
    """x * y. The product of two short words is long, and exact."""
    return normalise(x.characteristic + y.characteristic - EXCESS - LONG, x.fraction * y.fraction)


def divide(x: Word, y: Word, digits: int = LONG) -> Word:
    """x / y. A division by zero is suppressed, and leaves x."""
    if y.fraction == 0:
        return x
    size = (abs(x.fraction) << 2 * FRACTION_BITS) // abs(y.fraction)
    quotient = size if (x.fraction < 0) == (y.fraction < 0) else -size
    return normalise(x.characteristic - y.characteristic + EXCESS - LONG, quotient, digits)


def halve(x: Word, digits: int = LONG) -> Word:
    """x / 2."""
    return normalise(x.characteristic - 1, 8 * x.fraction, digits)


def _guarded_sum(x: Word, y: Word, digits: int) -> tuple[int, int]:
    """The larger characteristic, and the sum of the fractions aligned to it in digits + 1."""
    larger = max(x.characteristic, y.characteristic)
    places = digits + 1 - LONG - larger
    x_part = _shift(x.fraction, places + x.characteristic)
    y_part = _shift(y.fraction, places + y.characteristic)
    return larger, x_part + y_part


def _shift(fraction: int, places: int) -> int:
    """fraction * 16**places, cut toward zero."""
    if places >= 0:
        return fraction << 4 * places
    size = abs(fraction) >> -4 * places
    return size if fraction > 0 else -size


def _rank(x: Word) -> int:
    """An integer that is ordered as normalised words are."""
    return x.bits() if x.fraction >= 0 else -abs(x).bits()


def _apply(
    instruction: Callable[[Word, Word], Word], x: object, y: object
) -> Word | NotImplementedType:
    """Apply an instruction to two numbers. An array operand is left for NumPy to loop over."""
    if isinstance(x, _NUMBERS) and isinstance(y, _NUMBERS):
        return instruction(Word.of(x), Word.of(y))
    return NotImplemented  # type: ignore[no-any-return]  # mypy expects this only in an operator


_NUMBERS = (Word, float, int)
