"""Today's reals, for the arithmetics "single" and "double". The hardware does their work."""

import math
import operator
import struct
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

import numpy as np

from .._core import numerals
from .._core.errors import InputError
from ..machines._internal import IBM360, IBM360_SINGLE, by_squaring, fields, went_on
from ._types import NOT_MODELLED, Real

_DOUBLE, _SINGLE = struct.Struct(">d"), struct.Struct(">f")
_ON_FLOATS: dict[str, Callable[..., float]] = {
    "arctan": math.atan,
    "arctan2": math.atan2,
    "divide": operator.truediv,
    "power": math.pow,
    **{name: getattr(math, name) for name in ("exp", "log", "log10", "sqrt", "sin", "cos", "tanh")},
}


class IeeeReal(Real):
    """A real of a declared size, held in 4 or 8 bytes.

    If `all_double`, it has 8 whatever its size, and they share one cell of storage. So COMMON and
    EQUIVALENCE keep their layout, and a REAL*4 and a REAL*8 can stand for each other.
    """

    def __init__(self, size: int, *, all_double: bool = False) -> None:
        super().__init__("REAL", size, IBM360 if size == 8 else IBM360_SINGLE)
        self._format = _DOUBLE if all_double or size == 8 else _SINGLE
        self._bytes = self._format.size
        self._sign = 1 << (8 * self._bytes - 1)
        self.words = 1 if all_double else self.words
        self.rank = self.to_float
        self.divide, self.real_power = self.function("divide"), self.function("power")

    def to_float(self, x: int) -> float:
        value: float = self._format.unpack(x.to_bytes(self._bytes))[0]
        return value

    def exact(self, x: int) -> Fraction:
        if not math.isfinite(value := self.to_float(x)):
            raise InputError(f"{value} is not a real number")
        return Fraction(value)

    def from_float(self, x: float) -> int:
        try:
            return int.from_bytes(self._format.pack(x))
        except OverflowError:
            return self._result(x * math.inf)

    def _result(self, x: float) -> int:
        if not math.isfinite(x):
            went_on(f"a result is {'not a number' if math.isnan(x) else 'infinite'}")
        return self.from_float(x)

    def add(self, x: int, y: int) -> int:
        return self._result(self.to_float(x) + self.to_float(y))

    def subtract(self, x: int, y: int) -> int:
        return self._result(self.to_float(x) - self.to_float(y))

    def multiply(self, x: int, y: int) -> int:
        return self._result(self.to_float(x) * self.to_float(y))

    def negative(self, x: int) -> int:
        return x ^ self._sign

    def absolute(self, x: int) -> int:
        return x % self._sign

    def function(self, name: str) -> Callable[..., int]:
        """It is computed in double. Where Python raises, NumPy gives IEEE's infinity or NaN."""
        if name in NOT_MODELLED:
            return super().function(name)

        def function(*words: int) -> int:
            arguments = [self.to_float(x) for x in words]
            try:
                return self._result(_ON_FLOATS[name](*arguments))
            except (ArithmeticError, ValueError):
                with np.errstate(all="ignore"):
                    return self._result(float(getattr(np, name)(*arguments)))

        return function

    def whole_power(self, x: int, n: int) -> int:
        one = self.from_float(1.0)
        product = by_squaring(self.multiply, x, abs(n)) if n else one
        return self.divide(one, product) if n < 0 else product

    def parts(self, x: int) -> tuple[bool, int]:
        if not math.isfinite(value := self.to_float(x)):
            raise InputError(f"{value} has no whole part")
        return value < 0, abs(int(value))

    def whole(self, negative: bool, size: int) -> int:
        return self.from_float(float(-size if negative else size))

    def widened(self, x: int) -> int:
        return int.from_bytes(_DOUBLE.pack(self.to_float(x)))

    def narrowed(self, x: int) -> int:
        return self.from_float(_DOUBLE.unpack(x.to_bytes(8))[0])

    def constant(self, text: str) -> int:
        return self._nearest(numerals.parse(text))

    def _nearest(self, number: Decimal) -> int:
        """On the way to a single, an inexact double is made odd, so that it is never a tie."""
        x = float(number)
        if self._format is _SINGLE and math.isfinite(x) and Decimal.from_float(x) != number:
            toward = math.inf if number > Decimal.from_float(x) else -math.inf
            x = x if _DOUBLE.pack(x)[-1] % 2 else math.nextafter(x, toward)
        return self._result(x)

    def write(self, field: fields.Field, bits: int) -> str:
        if field.kind not in "FEDG":
            return super().write(field, bits)
        return fields.write_float(field, self.machine, self.to_float(bits) + 0.0)  # no minus zero

    def read(self, field: fields.Field, columns: str) -> int:
        if field.kind not in "FEDG":
            return super().read(field, columns)
        return self._nearest(fields.read_decimal(field, self.machine, columns.upper()))
