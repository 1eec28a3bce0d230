"""Arrays that compute in a chosen arithmetic, so that each 1966 formula is written once."""

import operator
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..contract import Arithmetic, Floats, Operation
from .ibm7094 import Ibm7094

Words = NDArray[Any]  # float32 or float64, as the unit chooses
Mask = NDArray[np.bool_]
Operand: TypeAlias = "Real | float"


class Unit(Hashable, Protocol):
    """A floating-point unit."""

    @property
    def has_infinity(self) -> bool:
        """Whether an overflow or a division by zero leaves the finite numbers."""

    def store(self, x: ArrayLike) -> Words:
        """Round to the nearest word."""

    def add(self, x: Words, y: Words) -> Words:
        """x + y."""

    def multiply(self, x: Words, y: Words) -> Words:
        """x * y."""

    def divide(self, x: Words, y: Words) -> Words:
        """x / y."""

    def exp(self, x: Words) -> Words:
        """EXP."""

    def log(self, x: Words) -> Words:
        """ALOG."""

    def sqrt(self, x: Words) -> Words:
        """SQRT."""

    def total(self, terms: Words) -> Words:
        """Sum the last axis from left to right, starting from zero."""

    def running_ratio(self, numerators: list[int], denominators: list[int]) -> Words:
        """The successive values of c = c * p / q from c = 1, for small positive p and q."""


@dataclass(frozen=True)
class Ieee:
    """IEEE arithmetic of one width. Its functions are computed in float64, and then rounded."""

    dtype: type[np.float32] | type[np.float64]
    has_infinity = True

    def store(self, x: ArrayLike) -> Words:
        return np.asarray(x, dtype=self.dtype)

    def add(self, x: Words, y: Words) -> Words:
        return np.asarray(x + y)

    def multiply(self, x: Words, y: Words) -> Words:
        return np.asarray(x * y)

    def divide(self, x: Words, y: Words) -> Words:
        return np.asarray(x / y)

    def exp(self, x: Words) -> Words:
        return self.store(np.exp(x.astype(np.float64)))

    def log(self, x: Words) -> Words:
        return self.store(np.log(x.astype(np.float64)))

    def sqrt(self, x: Words) -> Words:
        return self.store(np.sqrt(x.astype(np.float64)))

    def total(self, terms: Words) -> Words:
        # Adding the starting zero last changes nothing but the sign of a sum of negative zeros.
        return np.asarray(np.cumsum(terms, axis=-1)[..., -1] + 0.0)

    def running_ratio(self, numerators: list[int], denominators: list[int]) -> Words:
        c = self.dtype(1)
        values = []
        for p, q in zip(numerators, denominators, strict=True):
            c = c * p / q
            values.append(c)
        return self.store(values)


UNITS: dict[Arithmetic, Unit] = {
    "single": Ieee(np.float32),
    "double": Ieee(np.float64),
    "ibm7094": Ibm7094(),
}


@dataclass(frozen=True, slots=True, eq=False)
class Real:
    """An array of FORTRAN REALs. A plain number beside one is stored first, like a literal."""

    words: Words
    unit: Unit

    @classmethod
    def of(cls, x: ArrayLike, unit: Unit) -> "Real":
        """Store x."""
        return cls(unit.store(x), unit)

    def floats(self) -> Floats:
        """The values, widened exactly to float64."""
        return self.words.astype(np.float64)

    def total(self) -> "Real":
        """Sum the last axis from left to right."""
        return self._new(self.unit.total(self.words))

    def _new(self, words: Words) -> "Real":
        return Real(words, self.unit)

    def _words_of(self, other: Operand) -> Words:
        return other.words if isinstance(other, Real) else self.unit.store(other)

    def __getitem__(self, index: Mask | NDArray[np.intp]) -> "Real":
        return self._new(self.words[index])

    def __float__(self) -> float:
        return float(self.words)

    def __neg__(self) -> "Real":
        return self._new(-self.words)

    def __abs__(self) -> "Real":
        return self._new(np.abs(self.words))

    def __add__(self, other: Operand) -> "Real":
        return self._new(self.unit.add(self.words, self._words_of(other)))

    def __radd__(self, other: float) -> "Real":
        return Real.of(other, self.unit) + self

    def __sub__(self, other: Operand) -> "Real":
        return self._new(self.unit.add(self.words, -self._words_of(other)))

    def __rsub__(self, other: float) -> "Real":
        return Real.of(other, self.unit) - self

    def __mul__(self, other: Operand) -> "Real":
        return self._new(self.unit.multiply(self.words, self._words_of(other)))

    def __rmul__(self, other: float) -> "Real":
        return Real.of(other, self.unit) * self

    def __truediv__(self, other: Operand) -> "Real":
        return self._new(self.unit.divide(self.words, self._words_of(other)))

    def __rtruediv__(self, other: float) -> "Real":
        return Real.of(other, self.unit) / self

    def __lt__(self, other: Operand) -> Mask:
        return self.words < self._words_of(other)

    def __le__(self, other: Operand) -> Mask:
        return self.words <= self._words_of(other)

    def __gt__(self, other: Operand) -> Mask:
        return self.words > self._words_of(other)

    def __ge__(self, other: Operand) -> Mask:
        return self.words >= self._words_of(other)


def sqrt(x: Real) -> Real:
    """SQRT, in the arithmetic of x."""
    return Real(x.unit.sqrt(x.words), x.unit)


def exp(x: Real) -> Real:
    """EXP, in the arithmetic of x."""
    return Real(x.unit.exp(x.words), x.unit)


def log(x: Real) -> Real:
    """ALOG, in the arithmetic of x."""
    return Real(x.unit.log(x.words), x.unit)


_OPERATIONS: dict[Operation, Callable[[Real, Real], Real]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "=": lambda x, _: x,
    "exp": lambda x, _: exp(x),
    "log": lambda x, _: log(x),
    "sqrt": lambda x, _: sqrt(x),
}


@np.errstate(all="ignore")
def operate(operation: Operation, x: Floats, y: Floats, arithmetic: Arithmetic) -> Floats:
    """One operation on each x and y. "=" returns x as stored; it and the functions ignore y."""
    unit = UNITS[arithmetic]
    return _OPERATIONS[operation](Real.of(x, unit), Real.of(y, unit)).floats()
