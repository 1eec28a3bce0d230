"""One floating-point word of either machine."""

import math
import numbers
import re
import reprlib
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from functools import total_ordering
from typing import Literal, TypeAlias

import numpy as np

from .._core import checks as check
from .._core.errors import InputError
from ._engines.choice import select
from ._engines.contract import Instruction, Operation
from ._formats import IBM360, IBM7094, Format
from ._warnings import warn

Machine = Literal["ibm7094", "ibm360"]
Operand: TypeAlias = "Word | int | float"

_FORMATS = {"ibm7094": IBM7094, "ibm360": IBM360}
_INSTRUCTIONS: dict[Operation, Instruction] = {
    "+": "AD", "-": "SD", "*": "MD", "/": "DD", "exp": "DEXP", "log": "DLOG", "sqrt": "DSQRT",
}  # fmt: skip
_DEXP_LIMIT = 0x42AEAC4E  # the top half of DEXP's largest argument, 174.673
_LONGEST_TEXT = 1000


@total_ordering
class Word:
    """A floating-point number of the IBM 7094, or a REAL*8 of the System/360.

    Words add, subtract, multiply, divide and compare as their machine did. An int or a float
    beside a word is first made a word. An overflow gives the largest word and a `LegacyWarning`,
    and an underflow gives 0.

    Parameters
    ----------
    value : int, float or str
        Decimal text is converted as a card was read: rounded to 27 bits on the 7094, and cut to
        14 hexadecimal digits on the System/360. A float has already been rounded to binary, so
        ``Word(0.1, "ibm360")`` is not ``Word("0.1", "ibm360")``.
    machine : {"ibm7094", "ibm360"}

    Attributes
    ----------
    bits : str
        12 octal digits on the 7094, and 16 hexadecimal digits on the System/360.
    machine : str

    Notes
    -----
    Where the 7094 went on with a known result, that result is returned with a warning: division
    by zero gives 0, ``exp`` past 88.03 gives the largest word, ``log`` of 0 gives the most
    negative word, and ``log`` of a negative number takes its size. Every other argument outside
    a routine's range raises `InputError`.

    Examples
    --------
    >>> tenth = Word("0.1", "ibm360")
    >>> tenth.bits, (tenth * 10).bits
    ('4019999999999999', '40FFFFFFFFFFFFFA')
    >>> print(Word(2, "ibm7094").sqrt())
    1.4142135679721832 (IBM 7094 word 201552023632)
    """

    __slots__ = ("_bits", "_machine")

    def __init__(self, value: int | float | str | Decimal, machine: Machine) -> None:
        layout = _FORMATS[check.choice("machine", machine, _FORMATS)]
        number = _exact(value)
        # Decimal text can name a power of ten that no memory would hold as a Fraction.
        tractable = not number or abs(number.adjusted()) < 100
        bits = layout.bits(abs(Fraction(number))) if tractable else None
        if bits is None:
            raise InputError(
                f"{number:.6g} is outside the {layout.title}'s range, which is 0 and sizes from "
                f"{layout.smallest:.3g} to {layout.largest:.3g}"
            )
        negative = number.is_signed() and (bits > 0 or machine == "ibm7094")
        self._bits, self._machine = bits + negative * layout.sign, machine

    @classmethod
    def from_bits(cls, bits: str, machine: Machine) -> "Word":
        """Make a word from its 12 octal or 16 hexadecimal digits.

        Examples
        --------
        >>> float(Word.from_bits("200600000000", "ibm7094"))
        0.75
        """
        layout = _FORMATS[check.choice("machine", machine, _FORMATS)]
        octal = layout.notation == "octal"
        digit = "[0-7]" if octal else "[0-9A-Fa-f]"
        if not (isinstance(bits, str) and re.fullmatch(f"{digit}{{{layout.width}}}", bits)):
            raise InputError(
                f"a word of the {layout.title} is a string of {layout.width} {layout.notation} "
                f"digits, got {reprlib.repr(bits)}"
            )
        number = int(bits, 8 if octal else 16)
        if number % layout.sign and not layout.is_normalised(number):
            raise InputError(
                f"{bits} is not normalised: its fraction starts with 0. FORTRAN made no such "
                "words, and they are not modelled"
            )
        word = cls.__new__(cls)
        word.__setstate__((number, machine))
        return word

    def __getstate__(self) -> tuple[int, Machine]:
        return self._bits, self._machine

    def __setstate__(self, state: tuple[int, Machine]) -> None:
        self._bits, self._machine = state

    @property
    def bits(self) -> str:
        return self._layout.text(self._bits)

    @property
    def machine(self) -> Machine:
        return self._machine

    @property
    def _layout(self) -> Format:
        return _FORMATS[self._machine]

    def as_integer_ratio(self) -> tuple[int, int]:
        """Return the exact value, as a numerator and a denominator."""
        return self._layout.value(self._bits).as_integer_ratio()

    def exp(self) -> "Word":
        """Return the library's EXP or DEXP."""
        if self._machine == "ibm360" and self > 0 and self._bits >> 32 > _DEXP_LIMIT:
            raise InputError(f"DEXP takes arguments up to 174.673, got {float(self):g}")
        return self._apply("exp", self)

    def log(self) -> "Word":
        """Return the library's ALOG or DLOG, the natural logarithm."""
        if self <= 0 and self._machine == "ibm360":
            raise InputError(f"DLOG takes positive arguments, got {float(self):g}")
        if self <= 0:
            outcome = "took its size" if self else "gave the most negative word"
            warn(f"ALOG takes positive arguments; for {float(self):g} the 7094 {outcome}")
        return self._apply("log", self)

    def sqrt(self) -> "Word":
        """Return the library's SQRT or DSQRT."""
        if self < 0:
            raise InputError(f"the square root takes arguments of 0 or more, got {float(self):g}")
        return self._apply("sqrt", self)

    def __add__(self, other: Operand) -> "Word":
        return self._apply("+", self._beside(other))

    def __sub__(self, other: Operand) -> "Word":
        return self._apply("-", self._beside(other))

    def __mul__(self, other: Operand) -> "Word":
        return self._apply("*", self._beside(other))

    def __truediv__(self, other: Operand) -> "Word":
        divisor = self._beside(other)
        if not divisor and self._machine == "ibm360":
            raise InputError("division by zero: the System/360 was interrupted, and gave no result")
        if not divisor:
            warn("division by zero, for which the 7094 gave 0")
        return self._apply("/", divisor)

    def __radd__(self, other: float) -> "Word":
        return self._beside(other) + self

    def __rsub__(self, other: float) -> "Word":
        return self._beside(other) - self

    def __rmul__(self, other: float) -> "Word":
        return self._beside(other) * self

    def __rtruediv__(self, other: float) -> "Word":
        return self._beside(other) / self

    def __neg__(self) -> "Word":
        return self._with(self._bits ^ self._layout.sign)

    def __abs__(self) -> "Word":
        return self._with(self._bits % self._layout.sign)

    def __float__(self) -> float:
        """The nearest double. A System/360 word can have three more bits than that holds."""
        size = float(self._layout.value(self._bits % self._layout.sign))
        return -size if self._bits >= self._layout.sign else size

    def __bool__(self) -> bool:
        return self._bits % self._layout.sign > 0

    def __eq__(self, other: object) -> bool:
        """Equal values are equal, as they are between Python's own kinds of number."""
        if isinstance(other, Word):
            other = Fraction(*other.as_integer_ratio())
        return self._layout.value(self._bits) == other

    def __lt__(self, other: Operand) -> bool:
        value = self._layout.value(self._bits)
        if isinstance(other, Word):
            return value < Fraction(*self._beside(other).as_integer_ratio())
        return value < other

    def __hash__(self) -> int:
        return hash(self._layout.value(self._bits))

    def __repr__(self) -> str:
        return f"Word.from_bits({self.bits!r}, {self._machine!r})"

    def __str__(self) -> str:
        return f"{float(self)} ({self._layout.title} word {self.bits})"

    def _with(self, bits: int) -> "Word":
        return Word.from_bits(self._layout.text(bits), self._machine)

    def _beside(self, other: Operand) -> "Word":
        """The other operand, as a word of this machine."""
        if not isinstance(other, Word):
            return Word(other, self._machine)
        if other.machine != self._machine:
            raise InputError(
                f"words of two machines cannot be mixed: {self._machine} and {other.machine}; "
                f"convert one, as in Word(float(x), {self._machine!r})"
            )
        return other

    def _apply(self, operation: Operation, other: "Word") -> "Word":
        routines = select("auto")[1]
        if self._machine == "ibm360":
            x, y = (np.array([int(word.bits, 16)], np.uint64) for word in (self, other))
            (bits,), overflows = routines.execute(_INSTRUCTIONS[operation], x, y)
            result, overflowed = self._with(int(bits)), overflows > 0
        else:
            operands = np.array([float(self)]), np.array([float(other)])
            (value,) = routines.operate(operation, *operands, "ibm7094")
            result = Word(value, self._machine)
            overflowed = abs(value) == IBM7094.largest and _passes_largest(operation, self, other)
        if overflowed:
            warn(f"{operation!r} overflowed the {self._layout.title}, and gave its largest word")
        return result


def _passes_largest(operation: Operation, x: Word, y: Word) -> bool:
    """Whether a 7094 result that is the largest word is so by overflow, and not by right."""
    a, b = float(x), float(y)
    exact = {"+": a + b, "-": a - b, "*": a * b, "/": a / (b or 1), "exp": math.exp(min(a, 99))}
    return abs(exact.get(operation, 0)) >= 2.0**127


def _exact(value: object) -> Decimal:
    if isinstance(value, bool) or not isinstance(value, str | Decimal | numbers.Real):
        raise InputError(f"a word is made of a number or decimal text, got {reprlib.repr(value)}")
    if isinstance(value, str):
        try:  # FORTRAN writes the exponent of a REAL*8 with a D
            number = Decimal(value.upper().replace("D", "E") if len(value) <= _LONGEST_TEXT else "")
        except InvalidOperation:
            raise InputError(f"{reprlib.repr(value)} is not a decimal number") from None
    elif isinstance(value, numbers.Integral):
        number = Decimal(int(value))
    else:
        number = Decimal(value if isinstance(value, Decimal) else float(value))
    if not number.is_finite():
        raise InputError(f"neither machine had infinity or NaN, got {reprlib.repr(value)}")
    return number
