"""A column of cells, held as spans of one buffer. A million strings would take too long to make."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.signedinteger[Any]]
Mask = NDArray[np.bool_]

Part = TypeVar("Part")
Answer = TypeVar("Answer")

_BLOCK = 2**16
WIDEST = 32  # the most bytes of a cell that `tails` can show


class Stored(str):
    """A number that a workbook stored as one, so that its decimal mark is not in doubt."""

    __slots__ = ()


@dataclass(frozen=True)
class Column:
    """Cell i is ``content[starts[i]:ends[i]]``, in UTF-8. Cells are in order."""

    content: bytes
    starts: Indices
    ends: Indices
    stored: Mask

    @classmethod
    def of(cls, cells: Sequence[str]) -> "Column":
        parts = [cell.strip().encode(errors="replace") for cell in cells]
        sizes = np.fromiter(map(len, parts), np.intp, len(parts))
        ends = np.cumsum(sizes)
        stored = np.array([type(cell) is Stored for cell in cells], dtype=bool)
        return cls(b"".join(parts), ends - sizes, ends, stored)

    def __len__(self) -> int:
        return self.starts.size

    def __getitem__(self, i: int) -> str:
        return self.content[self.starts[i] : self.ends[i]].decode().strip()

    def take(self, rows: Mask | Indices | slice) -> "Column":
        return Column(self.content, self.starts[rows], self.ends[rows], self.stored[rows])

    @property
    def blank(self) -> Mask:
        return np.asarray(self.starts == self.ends)

    def first_filled(self, most: int) -> list[str]:
        cells = (part[i] for part in self.blocks() for i in map(int, np.flatnonzero(~part.blank)))
        return list(islice(cells, most))

    def blocks(self) -> Iterator["Column"]:
        """The column in parts that fit in cache."""
        return (self.take(slice(i, i + _BLOCK)) for i in range(0, len(self), _BLOCK))

    def tails(self, width: int) -> NDArray[np.uint8]:
        """The last `width` bytes of each cell, padded on the left with spaces; a cell a column."""
        content, first = self.content, self.ends - width
        if first[0] < 0:
            content, first = b" " * width + content[: self.ends[-1]], self.ends
        windows = np.ndarray((len(content) - width + 1,), f"V{width}", content, strides=(1,))
        tails = windows[first].view(np.uint8).reshape(-1, width).T.copy()
        before = np.maximum(width - (self.ends - self.starts), 0).astype(np.uint8)
        inside = np.arange(width, dtype=np.uint8)[:, None] >= before
        tails -= ord(" ")
        tails *= inside
        tails += ord(" ")
        return tails

    def groups(self) -> Iterator[tuple[int, Mask]]:
        """For each distinct cell, in order: its first row, and a mask of all its rows."""
        sizes = self.ends - self.starts
        width = int(np.clip(sizes.max(), 1, WIDEST))
        tails = np.concatenate(in_threads(lambda part: part.tails(width), self.blocks()), axis=1)
        left = np.ones(len(self), dtype=bool)
        while left[first := int(left.argmax())]:
            same = (tails == tails[:, first, None]).all(axis=0) & (sizes == sizes[first])
            if sizes[first] > WIDEST:
                same[same] = [self[i] == self[first] for i in np.flatnonzero(same).tolist()]
            yield first, same
            left &= ~same


def in_threads(function: Callable[[Part], Answer], parts: Iterable[Part]) -> list[Answer]:
    """Map over the parts of a large file. NumPy lets go of the GIL for each."""
    parts = list(parts)
    if len(parts) < 4:
        return [function(part) for part in parts]
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        return list(pool.map(function, parts))
