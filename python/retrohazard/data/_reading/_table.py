"""Rows and columns of text, each row knowing its line."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple, Protocol

from .._errors import InputError
from ._source import check_size

HEAD_ROWS = 200  # the header, and the delimiter, are looked for in this many rows


class Stored(str):
    """A number that a workbook stored as one, so that its decimal mark is not in doubt."""

    __slots__ = ()


class Row(NamedTuple):
    """The cells of a row that is not empty, and the line on which it ends."""

    line: int
    cells: Sequence[str]

    def error(self, problem: str, delimiter: str = ",") -> InputError:
        return InputError(f"line {self.line}: {problem}: {quoted(delimiter.join(self.cells))}")


@dataclass(frozen=True)
class Body:
    """The rows below the header, by column."""

    columns: list[list[str]]
    lines: Sequence[int]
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
        return cls([cells[j::width] for j in range(width)], lines, delimiter)

    def without_empty_rows(self) -> "Body":
        if all(map(str.strip, self.columns[0])):
            return self
        kept = [bool("".join(cells).strip()) for cells in zip(*self.columns, strict=True)]
        columns = [list(compress(column, kept)) for column in self.columns]
        return Body(columns, list(compress(self.lines, kept)), self.delimiter)

    def error(self, index: int, problem: str) -> InputError:
        row = Row(self.lines[index], [column[index] for column in self.columns])
        return row.error(problem, self.delimiter)


class Table(Protocol):
    """A file's cells."""

    head: list[Row]

    def body(self, after_line: int, width: int) -> Body:
        """Return the rows that follow a line."""


def quoted(text: str) -> str:
    """Show a file's text briefly, with control characters escaped."""
    return repr(text if len(text) <= 60 else text[:57] + "...")
