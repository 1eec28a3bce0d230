"""The pass over the table's rows. Numbers are kept, and any other column only as codes."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.english import listed
from .._core.errors import InputError, Part
from ._names import token
from ._numbers import Mask, Numbers, readings
from ._rows import Block, Row, in_blocks
from ._table import FoundTable

MAX_LABELS = 2000
Places = NDArray[np.signedinteger]


class Coded(NamedTuple):
    """A column's distinct cells, and each row's place among them."""

    labels: list[str]
    codes: NDArray[np.int32]

    def where(self, test: Callable[[str], object]) -> Mask:
        return np.array([bool(test(label)) for label in self.labels])[self.codes]


class _Coder:
    """With too many labels a column is no status and no group, so the codes stop short there."""

    def __init__(self) -> None:
        self.index: dict[str, int] = {}
        self.blocks: list[NDArray[np.int32]] = []

    def add(self, cells: Sequence[str]) -> None:
        if len(self.index) <= MAX_LABELS:
            for cell in dict.fromkeys(cells):
                self.index.setdefault(cell, len(self.index))
            self.blocks.append(np.fromiter(map(self.index.get, cells), np.int32, len(cells)))

    def merged(self) -> Coded:
        """Spellings of one label, such as 40 and 40.0, are taken as one."""
        first: dict[str, tuple[int, str]] = {}
        codes = [first.setdefault(token(c), (len(first), c.strip()))[0] for c in self.index]
        labels = [label for _, label in first.values()]
        return Coded(labels, np.array(codes, np.int32)[np.concatenate(self.blocks)])


class Body:
    """What is kept of the rows that are `wanted`. `last` is the last few, where totals would be."""

    def __init__(self, table: FoundTable, numeric: list[int], wanted: dict[int, list[str]]) -> None:
        self.table, width = table, len(table.names)
        self.numbers = {j: Numbers() for j in numeric}
        coders = {j: _Coder() for j in range(width) if j not in numeric}
        blocks, lines = table.body(), []
        for j, values in wanted.items():
            blocks = in_blocks(_matching(blocks, j, values))
        self.last: list[Row] = []
        for numbered, rows in blocks:
            lines.append(np.array(numbered, np.int32))
            self.last = [*self.last, *zip(numbered[-20:], rows[-20:], strict=True)][-20:]
            for j, column in enumerate(zip(*rows, strict=True)):
                (coders.get(j) or self.numbers[j]).add(column)
        self.lines = np.concatenate(lines)
        self.coded = {j: coder.merged() for j, coder in coders.items()}

    def refuse(self, rows: Mask, problem: str, *remedy: Part) -> None:
        """Raise for the first of `rows`, if there is one."""
        if rows.any():
            raise self.table.rows.error(self.lines[rows.argmax()], problem, *remedy)


def _matching(blocks: Iterator[Block], j: int, values: list[str]) -> Iterator[Row]:
    key = lru_cache(10**4)(lambda cell: readings(cell).get(".", token(cell)))
    wanted, seen = {key(value): value for value in values}, dict[float | str, str]()
    for row in (row for block in blocks for row in zip(*block, strict=True)):
        if (found := key(row[1][j])) in wanted:
            yield row
        if found in wanted or len(seen) < 20:
            seen[found] = row[1][j]
    if missing := [value for found, value in wanted.items() if found not in seen]:
        problem = f"no row has the value {listed(missing)}"
        raise InputError(problem, f"there are {listed(seen.values())}")
