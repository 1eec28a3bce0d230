"""One run of a 1970 program: its engine, its arithmetic, and the overflows that it has had."""

from collections.abc import Collection, Sequence
from typing import TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from ..._core import checks as check
from ..._core.errors import InputError, NoEstimateError
from .._engines.choice import EngineName, select
from .._engines.contract import FATAL_OVERFLOWS, Arithmetic1970, Floats, Reals
from .._formats import IBM360, long_words, nearest_doubles
from .._warnings import USE_LINEAR_FIT
from .._word import Word

Times: TypeAlias = ArrayLike | Sequence[Word] | Sequence[Sequence[Word]]
JOB_ENDED = "the System/360 ended the job at its tenth exponent overflow"


class JobEndedError(NoEstimateError):
    """The machine would have stopped here."""


class Job:
    """It also converts between users' numbers and the REAL*8 of its arithmetic."""

    def __init__(self, arithmetic: Arithmetic1970, engine: EngineName) -> None:
        self.engine, self.routines = select(engine)
        self.arithmetic = check.choice("arithmetic", arithmetic, get_args(Arithmetic1970))
        self.overflows = 0

    @property
    def emulated(self) -> bool:
        return self.arithmetic == "ibm360"

    def count(self, overflows: int) -> None:
        """Add to the job's exponent overflows, and end it at the tenth."""
        self.overflows += overflows
        if self.overflows >= FATAL_OVERFLOWS:
            raise JobEndedError(JOB_ENDED, *USE_LINEAR_FIT)

    def parameter(self, name: str, value: float | Word, *, positive: bool) -> Reals:
        """One number of a card. The machine reads a float as the decimal that Python prints."""
        if isinstance(value, Word):
            word = self._accepted(name, value)
            (check.positive if positive else check.number)(name, float(word))
            return np.array(int(word.bits, 16), np.uint64)
        number = np.array((check.positive if positive else check.number)(name, value))
        if not self.emulated:
            return number
        self._require_range(name, number)
        return np.array(int(Word(repr(number.item()), "ibm360").bits, 16), np.uint64)

    def times(self, name: str, values: Times, *, ndim: Collection[int] = (1,)) -> Reals:
        """Failure times, given as numbers or as words. A float becomes a word exactly."""
        if _holds_words(values):
            items = np.array(values, dtype=object)
            bits = [int(self._accepted(name, item).bits, 16) for item in items.flat]
            words = np.array(bits, np.uint64).reshape(items.shape)
            check.times(name, nearest_doubles(words), ndim=ndim)
            return words
        return self.exactly(name, check.times(name, values, ndim=ndim))

    def exactly(self, name: str, values: Floats) -> Reals:
        """Numbers of 0 or more, which must be within the machine's range if it is to hold them."""
        if self.emulated:
            self._require_range(name, values)
        return self.reals(values)

    def reals(self, values: Floats) -> Reals:
        return long_words(values) if self.emulated else values

    def floats(self, values: Reals) -> Floats:
        return nearest_doubles(values) if self.emulated else values

    def words(self, values: Reals) -> tuple[str, ...] | None:
        """Each value's 16 hexadecimal digits, if the arithmetic is the machine's."""
        return tuple(map(IBM360.text, values.tolist())) if self.emulated else None

    def _accepted(self, name: str, item: object) -> Word:
        if not (isinstance(item, Word) and item.machine == "ibm360"):
            raise InputError(f"{name} must hold only numbers, or only words of the System/360")
        if not self.emulated:
            raise InputError(f"{name} holds a Word, which needs arithmetic='ibm360'")
        return item

    def _require_range(self, name: str, values: Floats) -> None:
        valid = (values == 0) | ((values > IBM360.smallest) & (values < IBM360.largest))
        rule = f"within the System/360's range, {IBM360.smallest:.2g} to {IBM360.largest:.2g}"
        check.require(name, values, valid, rule)


def _holds_words(values: object) -> bool:
    while isinstance(values, list | tuple) and values:
        values = values[0]
    if isinstance(values, np.ndarray) and values.dtype == object and values.size:
        values = values.flat[0]
    return isinstance(values, Word)
