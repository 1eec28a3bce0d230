"""Reals of high precision, on mpmath, which stand in for the exact values.

Storage holds integers, so a value is packed into one. That is longer than any machine's word, and
so a cell shows which it has. Text and a constant in Z or O stay as the machine's words.
"""

import math
import operator
from collections.abc import Callable
from copy import copy
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from types import ModuleType
from typing import Any

from .._core import extras, numerals
from .._core.errors import InputError
from ..machines._internal import fields, went_on
from ._compilers import Compiler
from ._types import HALF, Memory, Real, Type

# A decimal such as 0.1 is not exact in any number of bits. So these last bits are ignored when a
# value is compared, truncated or cancelled, and ten tenths then equal 1, as they should.
_GUARD = 64
_LARGEST = 4096  # a power of 2, far past every machine's range
_SMALLEST = -4096  # a power of 2, for each bit of the precision; below that a value is 0

_PAST_WORDS = 2**64
_SECOND_HALF = _PAST_WORDS  # what the second cell of a REAL*8 holds
_UNDEFINED = _PAST_WORDS + 1  # as 1/0 is, and whatever is computed from that

_BITS_READ = "the program uses a real's bits, so it depends on the machine's word"


def load_mpmath() -> ModuleType:
    return extras.require("mpmath", "digits", "counting the right digits")


def precise(compiler: Compiler, bits: int, on_sum: Callable[[float], None]) -> Compiler:
    """The same compiler, with reals of so many bits. `on_sum` is told the result of each sum."""
    mp = load_mpmath().MPContext()
    mp.prec = bits
    types = {
        name: PreciseReal(kind, mp, on_sum) if isinstance(kind, Real) else _guarded(kind)
        for name, kind in compiler.types.items()
    }
    return replace(compiler, types=types)


def _guarded(datatype: Type) -> Type:
    """An integer or a truth that refuses to take the bits of a real, or to change some of them."""

    def load(memory: Memory, address: int) -> int:
        if memory[address // 4] >= _PAST_WORDS:
            raise InputError(_BITS_READ)
        return datatype.load(memory, address)

    def store(memory: Memory, address: int, bits: int) -> None:
        if not datatype.words:
            load(memory, address)
        datatype.store(memory, address, bits)

    guarded = copy(datatype)
    vars(guarded).update(load=load, store=store, is_in_line=False)
    return guarded


class PreciseReal(Real):
    """It takes the place of a `plain` real. Packed, it is an exponent, a fraction and a sign."""

    def __init__(self, plain: Real, mp: Any, on_sum: Callable[[float], None]) -> None:  # noqa: ANN401
        super().__init__("REAL", plain.size, plain.machine)
        self.words, self.is_in_line = plain.words, False
        self._plain, self._mp, self._bits = plain, mp, int(mp.prec)
        self._bias, self._on_sum = 1 - _SMALLEST * self._bits, on_sum
        self._unpacked = lru_cache(1024)(self._unpack)
        self.multiply, self.divide = map(self._operation, (operator.mul, operator.truediv))
        self.add, self.real_power = map(self._operation, (self._sum, operator.pow))

    # Packing

    def _packed(self, value: Any) -> int:  # noqa: ANN401
        if not hasattr(value, "_mpf_") or not self._mp.mag(value) <= _LARGEST:  # complex, or NaN
            went_on("the result is not a finite real number")
            return _UNDEFINED
        sign, mantissa, power, length = map(int, value._mpf_)
        if not mantissa or (exponent := power + length + self._bias) < 1:
            return 0
        fraction = (mantissa << self._bits + 1 - length) - (1 << self._bits)  # with no leading 1
        return (exponent << self._bits | fraction) << 1 | sign

    def _unpack(self, x: int) -> Any:  # noqa: ANN401
        if x < _PAST_WORDS:
            value = self._plain.exact(x)
            return self._mp.mpf(value.numerator) / value.denominator
        exponent, fraction = divmod(x >> 1, 1 << self._bits)
        mantissa = (1 << self._bits | fraction) * (-1 if x & 1 else 1)
        return self._mp.mpf((mantissa, exponent - self._bias - self._bits - 1))

    def _operation(self, function: Callable[..., Any]) -> Callable[..., int]:
        def operation(*words: int) -> int:
            if _UNDEFINED in words:
                return _UNDEFINED
            if min(words) < _PAST_WORDS:
                self._note_words(*words)
            try:
                return self._packed(function(*map(self._unpacked, words)))
            except InputError:
                raise
            except (ArithmeticError, ValueError):
                return self._packed(self._mp.nan)

        return operation

    def _note_words(self, *words: int) -> None:
        if any(x < _PAST_WORDS and self._plain.rank(x) for x in words):
            went_on("a real was given as the bits of a word, whose value is taken to be exact")

    def _rounded(self, x: int) -> int:
        """Without its guard bits."""
        if x == _UNDEFINED:
            raise InputError("the program needs a value that is not a finite real number")
        x = self._packed(self._unpacked(x)) if x < _PAST_WORDS else x
        return (x + (1 << _GUARD)) >> _GUARD + 1 << _GUARD + 1 | x & 1

    def decimal(self, x: int) -> Decimal | None:
        """The value, if it has one."""
        return None if x == _UNDEFINED else Decimal(self._mp.nstr(self._unpacked(x), self._mp.dps))

    # Arithmetic

    def subtract(self, x: int, y: int) -> int:
        if max(x, y) < _PAST_WORDS:  # as when texts are compared
            return self._packed(self._unpacked(x) - self._unpacked(y))
        return self.add(x, self.negative(y))

    def _sum(self, x: Any, y: Any) -> Any:  # noqa: ANN401
        mp, total = self._mp, x + y
        total = mp.zero if mp.mag(total) < mp.mag(x) - self._bits + _GUARD else total
        self._on_sum(float(total))
        return total

    def negative(self, x: int) -> int:
        if x < _PAST_WORDS:
            return self._plain.negative(x)
        return x if x == _UNDEFINED else x ^ 1

    def absolute(self, x: int) -> int:
        return x if x == _UNDEFINED else super().absolute(x)

    def is_negative(self, x: int) -> bool:
        return self._plain.is_negative(x) if x < _PAST_WORDS else self.rank(x) < 0

    def rank(self, x: int) -> int:
        size, sign = divmod(self._rounded(x), 2)
        return -size if sign else size

    def function(self, name: str) -> Callable[..., int]:
        return self._operation(getattr(self._mp, name.replace("arc", "a")))

    def whole_power(self, x: int, n: int) -> int:
        return self._operation(lambda base: base**n)(x)

    # Conversions

    def parts(self, x: int) -> tuple[bool, int]:
        return self.is_negative(x), abs(int(self._unpacked(self._rounded(x))))

    def whole(self, negative: bool, size: int) -> int:
        return self._packed(self._mp.mpf(-size if negative else size))

    def exact(self, x: int) -> Fraction:
        return Fraction(self.decimal(x) or 0)

    def widened(self, x: int) -> int:
        return self._plain.widened(x) if x < _PAST_WORDS else x

    def narrowed(self, x: int) -> int:
        return self._plain.narrowed(x) if x < _PAST_WORDS else x

    def constant(self, text: str) -> int:
        return self._packed(self._mp.mpf(str(numerals.parse(text))))

    def read(self, field: fields.Field, columns: str) -> int:
        is_number = field.kind in "FEDG"
        if is_number and (number := fields.read_decimal(field, self.machine, columns.upper())):
            return self._packed(self._mp.mpf(str(number)))
        return self._plain.read(field, columns)  # a zero keeps the sign that the machine gave it

    def write(self, field: fields.Field, bits: int) -> str:
        """This matters only if a tape is read again."""
        if field.kind in "FEDG":
            self._note_words(bits)
        elif bits >= _PAST_WORDS and field.kind != "A":
            went_on(f"a real is printed under {field.kind}, which shows the machine's word")
        if bits < _PAST_WORDS:
            return self._plain.write(field, bits)
        value = self.decimal(bits)
        if field.kind not in "FEDG" or value is None or math.isinf(value):
            return "*" * field.width
        return fields.write_float(field, self.machine, Fraction(value) if float(value) else 0)

    # Storage

    def load(self, memory: Memory, address: int) -> int:
        first = memory[address // 4]
        second = memory[address // 4 + 1] if self.words == 2 else None
        if second is not None and max(first, second) < _PAST_WORDS:
            return first * HALF + second
        if first == _SECOND_HALF or (second is not None and not first > second == _SECOND_HALF):
            raise InputError(_BITS_READ)
        return first

    def store(self, memory: Memory, address: int, bits: int) -> None:
        if self.words == 2 and bits >= _PAST_WORDS:
            memory[address // 4], memory[address // 4 + 1] = bits, _SECOND_HALF
        else:
            super().store(memory, address, bits)
