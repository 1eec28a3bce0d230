"""The System/360's long multiplication and addition on whole arrays, for CHOOZ's 2^n products.

The results are those of `ibm360_word`, bit for bit.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .ibm360_word import EXCESS, FRACTION_BITS, MAX_CHARACTERISTIC, MAX_FRACTION, Job, Word, add

Integers = NDArray[np.int64]

_MIN_FRACTION = 1 << (FRACTION_BITS - 4)  # of a normalised word
_HALF_BITS = FRACTION_BITS // 2
_STRETCH = 2048  # terms tried at once
_SINGLY = 16  # terms added one by one between stretches, where the sum is unsettled


class Words(NamedTuple):
    """A 1-D array of normalised words, field by field."""

    characteristic: Integers
    fraction: Integers

    def word(self, index: int) -> Word:
        """One of the words."""
        return Word(int(self.characteristic[index]), int(self.fraction[index]))

    def take(self, index: slice | NDArray[np.intp]) -> "Words":
        """Some of the words."""
        return Words(self.characteristic[index], self.fraction[index])


def multiply(x: Words, y: Word) -> tuple[Words, NDArray[np.bool_]]:
    """Each x times y, and where that overflowed. The caller counts the overflows."""
    # The top 15 of the product's 28 digits, from four products that each fit 64 bits.
    x_high, x_low = np.abs(x.fraction) >> _HALF_BITS, np.abs(x.fraction) & (2**_HALF_BITS - 1)
    y_high, y_low = divmod(abs(y.fraction), 2**_HALF_BITS)
    middle = x_high * y_low + x_low * y_high + ((x_low * y_low) >> _HALF_BITS)
    top = ((x_high * y_high) << 4) + (middle >> (_HALF_BITS - 4))

    leading_zero = top <= MAX_FRACTION
    size = np.where(leading_zero, top, top >> 4)
    characteristic = x.characteristic + y.characteristic - EXCESS - leading_zero

    overflowed = characteristic > MAX_CHARACTERISTIC
    size[overflowed], characteristic[overflowed] = MAX_FRACTION, MAX_CHARACTERISTIC
    underflowed = (characteristic < 0) & (size != 0)
    Job.current().underflowed |= bool(underflowed.any())
    zero = underflowed | (size == 0)
    size[zero], characteristic[zero] = 0, 0
    return Words(characteristic, size * np.sign(x.fraction) * np.sign(y.fraction)), overflowed


def add_in_order(total: Word, terms: Words) -> Word:
    """Add the terms to the total, one after another."""
    done, count = 0, terms.fraction.size
    while done < count:
        total, added = _add_while_steady(total, terms.take(slice(done, done + _STRETCH)))
        done += added
        if added < _STRETCH:
            for index in range(done, min(done + _SINGLY, count)):
                total = add(total, terms.word(index))
            done += _SINGLY
    return total


def _add_while_steady(total: Word, terms: Words) -> tuple[Word, int]:
    """Add terms while the total keeps its sign and characteristic; also say how many were added.

    Until then each term is aligned and cut in a way that does not depend on the total's digits,
    so the additions are a cumulative sum of integers.
    """
    if total.fraction == 0:
        return total, _count_leading(terms.fraction == 0)
    sign = 1 if total.fraction > 0 else -1
    gap = total.characteristic - terms.characteristic
    guarded = (np.abs(terms.fraction) << 4) >> np.clip(4 * gap, 0, 63)
    # Dropping the guard digit from a positive sum rounds it down, whatever the sign of the term.
    steps = (sign * np.sign(terms.fraction) * guarded) >> 4
    sizes = abs(total.fraction) + np.cumsum(steps)

    added = _count_leading((gap >= 0) & (sizes >= _MIN_FRACTION) & (sizes <= MAX_FRACTION))
    if added:
        total = Word(total.characteristic, sign * int(sizes[added - 1]))
    return total, added


def _count_leading(mask: NDArray[np.bool_]) -> int:
    """How many values are true before the first that is false."""
    return mask.size if mask.all() else int(mask.argmin())
