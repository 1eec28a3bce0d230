"""CHOOZ in the System/360's arithmetic: the sums of the products of n factors, k at a time.

The listing multiplies out each combination from left to right, and adds the products in
lexicographic order. Both orders show in the last digits, so both are kept. Combinations that begin
alike share the work of that beginning, but each is charged with the overflows in it.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .ibm360_arrays import Integers, Words, add_in_order, multiply
from .ibm360_word import ZERO, Job, Word

_TAIL = 16  # the subsets of this many last factors are held in memory at once


class _Products(NamedTuple):
    """A product for each subset, at the index whose bit i says whether it takes factor i."""

    words: Words
    overflows: Integers  # on the way to each


def chooz(factors: list[Word]) -> list[Word]:
    """The sums for k = 0, 1, ... n. If the job ends, they are left unfinished."""
    job = Job.current()
    head, tail = factors[:-_TAIL], factors[-_TAIL:]
    heads = _products(Word.of(1), head)
    sums = [ZERO] * (len(factors) + 1)
    for subset in _lexicographic(len(head)).tolist():
        products = _products(heads.words.word(subset), tail)
        job.overflows += int(np.sum(heads.overflows[subset] + products.overflows))
        if job.ended:
            break
        for k, combinations in enumerate(_by_size(len(tail)), start=subset.bit_count()):
            sums[k] = add_in_order(sums[k], products.words.take(combinations))
    return sums


def _products(first: Word, factors: list[Word]) -> _Products:
    """Multiply `first` by every subset of the factors, from left to right."""
    words = Words(np.array([first.characteristic]), np.array([first.fraction]))
    overflows = np.zeros(1, dtype=np.int64)
    for factor in factors:
        longer, overflowed = multiply(words, factor)
        words = Words(
            np.concatenate([words.characteristic, longer.characteristic]),
            np.concatenate([words.fraction, longer.fraction]),
        )
        overflows = np.concatenate([overflows, overflows + overflowed])
    return _Products(words, overflows)


def _lexicographic(n: int) -> NDArray[np.intp]:
    """All subsets of n factors: those with the first before those without it, and so on."""
    subsets = np.zeros(1, dtype=np.intp)
    for i in reversed(range(n)):
        subsets = np.concatenate([subsets | (1 << i), subsets])
    return subsets


@cache
def _by_size(n: int) -> list[NDArray[np.intp]]:
    """The combinations of 0, 1, ... n out of n factors, each in lexicographic order."""
    subsets = _lexicographic(n)
    sizes = np.bitwise_count(subsets)
    return [subsets[sizes == k] for k in range(n + 1)]
