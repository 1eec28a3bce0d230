"""What text, a workbook and a DataFrame all become: rows of cells, each with its line."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from .._core.english import quoted
from .._core.errors import InputError, Part

HEAD_ROWS = 200  # the header, the delimiter and each column's role are judged from this many rows
ROWS_AT_ONCE = 500
UNSAVED = "a formula with no value: recalculate and save the workbook"  # stands for such a cell
Row = tuple[int, list[str]]
Block = tuple[Sequence[int], Sequence[list[str]]]  # some rows' lines, and their cells


class Stored(str):
    """A number that was stored as one, so that its decimal mark is not in doubt."""

    __slots__ = ()


@dataclass(frozen=True)
class Rows:
    """Calling `blocks` starts again from the top."""

    blocks: Callable[[], Iterator[Block]]
    delimiter: str | None  # "" in a file of one column, and None where cells have addresses
    noun: str = "line"

    def each(self) -> Iterator[Row]:
        return (row for block in self.blocks() for row in filled(block))

    def error(self, line: int, problem: str, *remedy: Part) -> InputError:
        """A complaint that shows the row. It is read again, since rows are not kept."""
        cells = next((cells for at, cells in self.each() if at == line), [])
        text = quoted((self.delimiter or ",").join(cells))
        return InputError(f"{self.noun} {line}: {problem}: {text}", *remedy)


def filled(block: Block) -> Iterator[Row]:
    """The rows that hold any text."""
    return (row for row in zip(*block, strict=True) if "".join(row[1]).strip())


def in_blocks(rows: Iterable[Row]) -> Iterator[Block]:
    remaining = iter(rows)
    while block := list(islice(remaining, ROWS_AT_ONCE)):
        yield [line for line, _ in block], [cells for _, cells in block]


def cell_text(value: object) -> str:
    """A workbook's or a DataFrame's value, as a cell."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(value)
    return "" if value is None else str(value).replace("\0", " ")
