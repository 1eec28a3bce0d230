"""The two arithmetics of the 1970 programs' REAL*8, so that each formula is written once.

Either way the numbers are NumPy arrays, and the operators are NumPy's. In "double" an array holds
float64. In "ibm360" it holds `Word` objects, whose own operators NumPy calls one by one.
"""

from collections.abc import Callable
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..contract import Arithmetic1970, Reals
from .chooz import chooz
from .ibm360_library import dexp, dlog, dsqrt
from .ibm360_word import Job, Word
from .system360 import out_of_range

Numbers = NDArray[Any]


class Real8(Protocol):
    """What differs between the arithmetics, apart from the operators."""

    def load(self, values: Reals) -> Numbers:
        """The numbers that the caller's values stand for."""

    def unload(self, x: Numbers) -> Reals:
        """The numbers, in the form that the caller takes."""

    def missing(self, count: int) -> Reals:
        """What the caller gets in place of results that were never computed."""

    def constant(self, values: ArrayLike) -> Numbers:
        """The numbers equal to some floats."""

    def repeated(self, x: Numbers, count: int) -> Numbers:
        """A number that a loop uses `count` times, and whose overflows it meets each time."""

    def batches(self, rows: int) -> list[slice]:
        """The groups of samples that can be run as one job."""

    def sqrt(self, x: Numbers) -> Numbers:
        """DSQRT."""

    def log(self, x: Numbers) -> Numbers:
        """DLOG."""

    def exp(self, x: Numbers) -> Numbers:
        """DEXP."""

    def sums_of_products(self, factors: Numbers) -> Numbers:
        """Column k holds the sum of the products of each row's factors taken k at a time."""

    def left_range(self, results: Numbers, job: Job) -> bool:
        """Whether the job that gave these results passed the System/360's exponent range."""


class Double:
    """IEEE double, standing in for REAL*8."""

    def load(self, values: Reals) -> Numbers:
        return np.asarray(values, dtype=np.float64)

    def unload(self, x: Numbers) -> Reals:
        return x

    def missing(self, count: int) -> Reals:
        return np.full(count, np.nan)

    def constant(self, values: ArrayLike) -> Numbers:
        return np.asarray(values, dtype=np.float64)

    def repeated(self, x: Numbers, count: int) -> Numbers:
        return x  # nothing is counted, so broadcasting will do

    def batches(self, rows: int) -> list[slice]:
        return [slice(rows)]

    def sqrt(self, x: Numbers) -> Numbers:
        return np.asarray(np.sqrt(x))

    def log(self, x: Numbers) -> Numbers:
        return np.asarray(np.log(x))

    def exp(self, x: Numbers) -> Numbers:
        return np.asarray(np.exp(x))

    def sums_of_products(self, factors: Numbers) -> Numbers:
        # CHOOZ visits all 2^n subsets. Expanding the product of the (1 + factor x) gives the same
        # sums in n^2 operations, but adds in another order, so the rounding is not the listing's.
        rows, n = factors.shape
        sums = np.zeros((rows, n + 1))
        sums[:, 0] = 1.0
        for taken, factor in enumerate(factors.T, start=1):
            sums[:, 1 : taken + 1] += sums[:, :taken] * factor[:, np.newaxis]
        return sums

    def left_range(self, results: Numbers, job: Job) -> bool:
        return out_of_range(results)


class Ibm360:
    """The System/360's own REAL*8, which the caller holds as 64-bit patterns."""

    def load(self, values: Reals) -> Numbers:
        return _each(Word.from_bits, values)

    def unload(self, x: Numbers) -> Reals:
        return _each(Word.bits, x).astype(np.uint64)

    def missing(self, count: int) -> Reals:
        return np.zeros(count, dtype=np.uint64)

    def constant(self, values: ArrayLike) -> Numbers:
        return _each(Word.of, values)

    def repeated(self, x: Numbers, count: int) -> Numbers:
        return np.repeat(x, count)

    def batches(self, rows: int) -> list[slice]:
        # Each sample has its own count of overflows.
        return [slice(row, row + 1) for row in range(rows)]

    def sqrt(self, x: Numbers) -> Numbers:
        return _each(dsqrt, x)

    def log(self, x: Numbers) -> Numbers:
        return _each(dlog, x)

    def exp(self, x: Numbers) -> Numbers:
        return _each(dexp, x)

    def sums_of_products(self, factors: Numbers) -> Numbers:
        # The last row goes first: it is b's, whose products are the likelier to end the job.
        return np.array([chooz(row) for row in factors[::-1].tolist()])[::-1]

    def left_range(self, results: Numbers, job: Job) -> bool:
        return job.overflows > 0 or job.underflowed


def _each(function: Callable[[Any], object], x: ArrayLike) -> Numbers:
    """An array of objects, made by calling a function on each element."""
    return np.asarray(np.frompyfunc(function, 1, 1)(x), dtype=object)


REAL8: dict[Arithmetic1970, Real8] = {"double": Double(), "ibm360": Ibm360()}
