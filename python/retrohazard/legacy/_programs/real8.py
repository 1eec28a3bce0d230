"""Between users' numbers and the REAL*8 of a 1970 program: a float, or a System/360's word."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..._core import checks as check
from ..._core.errors import InputError
from ...machines import Array, Word, array
from ...machines._internal import IBM360
from .._engines.contract import Floats, Reals

SMALLEST, LARGEST = IBM360.unit.ends
Times: TypeAlias = ArrayLike | Array | Sequence[Word] | Sequence[Sequence[Word]]


class Real8:
    """The conversions in one arithmetic."""

    def __init__(self, *, emulated: bool) -> None:
        self.emulated = emulated

    def parameter(self, name: str, value: float | Word, *, positive: bool) -> Reals:
        """One number of a card. The machine reads a float as the decimal that Python prints."""
        checked = check.positive if positive else check.number
        if isinstance(value, Word):
            self._require_long_words(name, [value])
            checked(name, float(value))
            return value
        number = self.exactly(name, np.array(checked(name, value)))[()]
        return Word(repr(float(number)), "ibm360") if self.emulated else number

    def times(self, name: str, values: Times, *, ndim: Collection[int] = (1,)) -> Reals:
        """Failure times, given as numbers or as words. A float becomes a word exactly."""
        if not isinstance(next(_leaves(values), None), Array | Word):
            return self.exactly(name, check.times(name, values, ndim=ndim))
        self._require_long_words(name, _leaves(values))
        words = array(values, "ibm360")
        check.times(name, words.astype(float), ndim=ndim)
        return words

    def exactly(self, name: str, values: Floats) -> Reals:
        """Numbers, which must be within the machine's range if it is to hold them."""
        if not self.emulated:
            return values
        rule = f"within the System/360's range, {SMALLEST:.2g} to {LARGEST:.2g}"
        check.require(name, values, in_range(values), rule)
        return array(values, "ibm360")

    def floats(self, values: Reals) -> Floats:
        return np.asarray(values.astype(float) if self.emulated else values)

    def words(self, values: Reals) -> tuple[str, ...] | None:
        """Each value's 16 hexadecimal digits, if the arithmetic is the machine's."""
        return tuple(word.bits for word in values) if self.emulated else None

    def _require_long_words(self, name: str, items: Iterable[object]) -> None:
        if not all(isinstance(x, Array | Word) and x.machine == "ibm360" for x in items):
            raise InputError(f"{name} must hold only numbers, or only long words of the System/360")
        if not self.emulated:
            raise InputError(f"{name} holds a Word, which needs arithmetic='ibm360'")


def in_range(values: Floats) -> NDArray[np.bool_]:
    """Whether the System/360 could hold each number."""
    return np.asarray((values == 0) | ((abs(values) >= SMALLEST) & (abs(values) < LARGEST)))


def _leaves(values: object) -> Iterator[object]:
    """What nested lists hold. Only a list of objects can hold words, so others are left whole."""
    if isinstance(values, np.ndarray) and values.dtype == object:
        yield from values.flat
    elif isinstance(values, list | tuple):
        for item in values:
            yield from _leaves(item)
    else:
        yield values
