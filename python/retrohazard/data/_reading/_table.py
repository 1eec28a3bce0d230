"""Rows and columns of text, each row knowing its line."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from .._errors import InputError
from ._column import Column, Indices
from ._source import check_size

HEAD_ROWS = 200  # the header, and the delimiter, are looked for in this many rows


class Row(NamedTuple):
    """The cells of a row that is not empty, and the line on which it ends."""

    line: int
    cells: Sequence[str]

    def error(self, problem: str, delimiter: str = ",") -> InputError:
        return InputError(f"line {self.line}: {problem}: {quoted(delimiter.join(self.cells))}")


@dataclass(frozen=True)
class Body:
    """The rows below the header, by column."""

    columns: list[Column]
    lines: Indices
    delimiter: str

    @classmethod
    def of(cls, rows: Iterable[Row], width: int, delimiter: str) -> "Body":
        """Pad short rows with blanks, and refuse long ones."""
        cells: list[str] = []
        lines: list[int] = []
        for row in rows:
            if len(row.cells) == width:
                cells += row.cells
            elif "".join(row.cells[width:]).strip():
                raise row.error(f"the row has more cells than the {width} expected", delimiter)
            else:
                cells += [*row.cells[:width], *[""] * (width - len(row.cells))]
                check_size(len(lines), len(cells))
            lines.append(row.line)
        columns = [Column.of(cells[j::width]) for j in range(width)]
        return cls(columns, np.array(lines, dtype=np.intp), delimiter)

    def without_empty_rows(self) -> "Body":
        if not self.columns[0].blank.any():
            return self
        kept = ~np.logical_and.reduce([column.blank for column in self.columns])
        return Body([c.take(kept) for c in self.columns], self.lines[kept], self.delimiter)

    def error(self, index: int, problem: str) -> InputError:
        row = Row(int(self.lines[index]), [column[index] for column in self.columns])
        return row.error(problem, self.delimiter)


class Table(Protocol):
    """A file's cells."""

    head: list[Row]

    def body(self, after_line: int, width: int) -> Body:
        """Return the rows that follow a line."""


def quoted(text: str) -> str:
    """Show a file's text briefly, with control characters escaped."""
    return repr(text if len(text) <= 60 else text[:57] + "...")
