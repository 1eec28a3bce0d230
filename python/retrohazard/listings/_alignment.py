"""The longest common subsequence of two lists: as many pairs of equal items as keep their order.

The usual table has a row for each item of one list, and a column for each of the other. Along a row
the length grows by 0 or 1, so a row is held as the bits of one integer, with 0 where it grows, and
the next row takes one addition.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import reduce
from itertools import accumulate, islice

_BLOCK = 1024  # rows. The first of each block is kept, and the rest are made again when needed


class Aligner:
    """Aligns lists with one short list, each of whose items is given as the keys that it equals.

    The table is filled from the lists' ends, so that it is followed from their starts.
    """

    def __init__(self, short: Sequence[Iterable[Hashable]]) -> None:
        self._length, self._ones = len(short), (1 << len(short)) - 1
        self._columns: dict[Hashable, int] = defaultdict(int)
        for column, keys in enumerate(reversed(short)):
            for key in keys:
                self._columns[key] |= 1 << column

    def count(self, keys: Sequence[Hashable]) -> int:
        """The number of pairs."""
        equal = filter(None, map(self._columns.get, reversed(keys)))
        return self._length - reduce(self._next_row, equal, self._ones).bit_count()

    def pairs(self, keys: Sequence[Hashable]) -> list[int | None]:
        """For each item of the short list, the index of its partner among the keys."""
        equal = [self._columns.get(key, 0) for key in reversed(keys)]
        all_rows = accumulate(equal, self._next_row, initial=self._ones)
        firsts = list(islice(all_rows, 0, None, _BLOCK))
        partners: list[int | None] = []
        for start in reversed(range(0, len(equal), _BLOCK)):
            block = equal[start : start + _BLOCK]
            rows = list(accumulate(block, self._next_row, initial=firsts[start // _BLOCK]))
            while block and (left := self._length - len(partners)):
                if block[-1] >> (left - 1) & 1:
                    partners.append(len(keys) - start - len(block))
                    block.pop()
                elif rows[len(block)] >> (left - 1) & 1:  # as many pairs remain without this item
                    partners.append(None)
                else:
                    block.pop()
        return partners + [None] * (self._length - len(partners))

    def _next_row(self, row: int, equal: int) -> int:
        matches = row & equal
        return ((row + matches) | (row - matches)) & self._ones if matches else row
