"""The three kinds of word, each with its library; and how a number becomes a word."""

import numbers
import reprlib
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache, reduce
from types import ModuleType
from typing import Literal, NamedTuple, TypeVar

import numpy as np

from .._core import numerals
from .._core.errors import InputError
from .._core.options import choice
from . import _interrupts as interrupts
from ._unit import Unit
from .ibm360 import (
    conversion,
    early_long,
    early_short,
    long_library,
    long_trigonometry,
    short_library,
    short_trigonometry,
)
from .ibm360.words import LONG, SHORT, top
from .ibm7094 import library, trigonometry
from .ibm7094.word import REAL

Name = Literal["ibm7094", "ibm360", "ibm360-single"]
_Factor = TypeVar("_Factor")


class Library(NamedTuple):
    """FORTRAN's functions, under NumPy's names for them."""

    exp: Callable[[int], int]
    log: Callable[[int], int]
    log10: Callable[[int], int]
    sqrt: Callable[[int], int]
    sin: Callable[[int], int]
    cos: Callable[[int], int]
    tanh: Callable[[int], int]
    arctan: Callable[[int], int]
    arctan2: Callable[[int, int], int]


@dataclass(frozen=True, eq=False, slots=True)
class Machine:
    """A floating-point unit and its FORTRAN library. Words come and go as integers."""

    name: Name
    unit: Unit
    library: Library
    largest_integer: int

    def __reduce__(self) -> tuple[Callable[[str], "Machine"], tuple[str]]:
        return named, (self.name,)

    def word(self, value: object) -> int:
        """A number or decimal text, converted as a constant or a card was."""
        if type(value) is int or (type(value) is float and value):  # a cache confuses the zeros
            return _remembered(self, value)
        return _converted(self, value)

    def nearest_word(self, value: object) -> int:
        """As `word`, but rounded on either machine, with halves away from 0."""
        return _converted(self, value, nearest=True)

    def compiled_word(self, text: str) -> int:
        """A constant of a program. With many digits, it is not always the one that `word` makes."""
        number = numerals.parse(text)
        word = self.word(number)
        if self.is_too_long(text) and abs(self.unit.value(word)) > number.copy_abs():
            return self.unit.neighbour(word, 1 if number < 0 else -1)
        if self is IBM7094 or not number:
            return word
        negative, digits, power = number.as_tuple()
        long = conversion.compiled_word(int("".join(map(str, digits))), int(power))
        return negative * self.unit.sign | (long if self.unit is LONG else top(long))

    def is_too_long(self, text: str) -> bool:
        """Whether IBFTC made a constant DOUBLE PRECISION unasked. Its first word was then cut."""
        digits = text.replace(".", "").lstrip("+-0")
        return self is IBM7094 and digits.isdigit() and len(digits) > 9

    def whole_power(self, x: int, n: int) -> int:
        """x**n. A negative n takes a reciprocal last."""
        unit = self.unit
        if abs(n) > self.largest_integer:
            limit = self.largest_integer
            raise InputError(f"the exponent is past the {unit.title}'s largest integer, {limit:,}")
        if unit.rank(x) == 0:
            return self.power_of_zero(x, positive=n > 0)
        product = by_squaring(unit.multiply, x, abs(n)) if n else unit.one
        return unit.divide(unit.one, product) if n < 0 else product

    def real_power(self, x: int, y: int) -> int:
        """x**y, as EXP(y ALOG(x))."""
        unit = self.unit
        if unit.rank(x) == 0:
            return self.power_of_zero(x, positive=unit.rank(y) > 0)
        if unit.rank(y) == 0:
            return unit.one
        if unit.rank(x) < 0:
            self.report_negative_base()
        return self.library.exp(unit.multiply(self.library.log(x & unit.largest), y))

    def power_of_zero(self, zero: int, *, positive: bool) -> int:
        if not positive:
            interrupts.went_on("a power of 0 needs a positive exponent, and the library gave 0")
        return 0

    def report_negative_base(self) -> None:
        interrupts.went_on(
            "a real exponent needs a positive base, and the library took its size; "
            "write a whole exponent without a point, as in x**2"
        )


class EarlyMachine(Machine):
    """A System/360 with its library of 1966. Listings run on it, but no `Word` belongs to it."""

    def power_of_zero(self, zero: int, *, positive: bool) -> int:
        if not positive:
            interrupts.end_job("a power of 0 needs a positive exponent")
        return zero

    def report_negative_base(self) -> None:
        interrupts.end_job("a real exponent needs a positive base")


def by_squaring(multiply: Callable[[_Factor, _Factor], _Factor], x: _Factor, n: int) -> _Factor:
    """x**n for n > 0, as the libraries formed it: from the lowest bit of n up."""
    factors = [x] if n & 1 else []
    while n := n >> 1:
        x = multiply(x, x)
        factors += [x] if n & 1 else []
    return reduce(multiply, factors)


def _library(basic: ModuleType, angles: ModuleType) -> Library:
    of_angles = angles.sin, angles.cos, angles.tanh, angles.atan, angles.atan2
    return Library(basic.exp, basic.log, basic.log10, basic.sqrt, *of_angles)


IBM7094 = Machine("ibm7094", REAL, _library(library, trigonometry), 2**35 - 1)
IBM360 = Machine("ibm360", LONG, _library(long_library, long_trigonometry), 2**31 - 1)
IBM360_SINGLE = Machine(
    "ibm360-single", SHORT, _library(short_library, short_trigonometry), 2**31 - 1
)
EARLY = EarlyMachine("ibm360", LONG, _library(early_long, early_long), 2**31 - 1)
EARLY_SINGLE = EarlyMachine("ibm360-single", SHORT, _library(early_short, early_short), 2**31 - 1)
_MACHINES: dict[str, Machine] = {
    machine.name: machine for machine in (IBM7094, IBM360, IBM360_SINGLE)
}


def named(name: str) -> Machine:
    return _MACHINES[choice("machine", name, _MACHINES)]


def shared(first: Machine, second: Machine) -> Machine:
    """Where an operation on words of two kinds runs. A short word beside a long one is widened."""
    if first is second:
        return first
    if IBM7094 in (first, second):
        raise InputError(
            f"words of two machines cannot be mixed: {first.name} and {second.name}; "
            f"convert one, as in Word(x, {first.name!r}) or array(x, {first.name!r})"
        )
    return IBM360


def _converted(machine: Machine, value: object, *, nearest: bool = False) -> int:
    unit, number = machine.unit, _exact(value)
    # Decimal text can name a power of ten that no memory would hold as a ratio.
    tractable = not (isinstance(number, Decimal) and number and abs(number.adjusted()) > 100)
    numerator, denominator = number.as_integer_ratio() if tractable else (1, 10**100)
    size = unit.constant(abs(numerator), denominator, nearest=nearest)
    if size is None:
        smallest, largest = unit.ends
        shown = number if isinstance(number, Decimal) else Decimal(numerator) / denominator
        raise InputError(
            f"{shown:.6g} is outside the {unit.title}'s range, which is 0 and sizes from "
            f"{smallest:.3g} to {largest:.3g}"
        )
    minus_zero = unit.binary and isinstance(number, Decimal) and number.is_signed()
    return size | unit.sign if numerator < 0 or minus_zero else size


_remembered = lru_cache(maxsize=1024)(_converted)


def _exact(value: object) -> Decimal | Fraction:
    if isinstance(value, str):
        return numerals.parse(value)
    if isinstance(value, bool) or not isinstance(value, Decimal | numbers.Real):
        raise InputError(f"a word is made of a number or decimal text, got {reprlib.repr(value)}")
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, np.longdouble) and np.isfinite(value) and value:  # a float would round it
        return Fraction(*value.as_integer_ratio())
    number = value if isinstance(value, Decimal) else Decimal.from_float(float(value))
    if not number.is_finite():
        raise InputError(f"neither machine had infinity or NaN, got {reprlib.repr(value)}")
    return number
