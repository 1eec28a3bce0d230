"""Cells from an xlsx workbook."""

import io
import warnings
import zipfile
from collections.abc import Sequence
from typing import TYPE_CHECKING

from .. import _extras
from .._errors import InputError
from ._cells import looks_numeric
from ._column import Stored
from ._source import check_size, option
from ._table import HEAD_ROWS, Body, Row, quoted

if TYPE_CHECKING:
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet

MAX_UNPACKED = 200 * 10**6
_UNSAVED = "a formula with no value: recalculate and save the workbook"


class WorkbookTable:
    """One sheet. Its lines are the spreadsheet's row numbers."""

    def __init__(self, content: bytes, sheet: str | None) -> None:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # about styles and other things not read
                self._rows = _chosen(_sheets(content, sheet))
        except (InputError, ImportError, MemoryError):
            raise
        except Exception as error:  # a damaged archive fails in openpyxl in many ways
            kind = type(error).__name__
            raise InputError(f"the file is not a readable xlsx workbook ({kind})") from error
        self.head = self._rows[:HEAD_ROWS]

    def body(self, after_line: int, width: int) -> Body:
        # Cells are addressed, so a note to the right of the table shifts nothing.
        rows = (Row(line, cells[:width]) for line, cells in self._rows if line > after_line)
        return Body.of(rows, width, ",").without_empty_rows()


def _sheets(content: bytes, wanted: str | None) -> dict[str, list[Row]]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED:
            raise InputError(
                f"the workbook unpacks to more than the limit of {MAX_UNPACKED / 1e6:g} MB; "
                "save it as CSV"
            )
    openpyxl = _extras.require("openpyxl", "excel", "reading xlsx")
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    names = [sheet.title for sheet in book.worksheets]
    if wanted is not None and wanted not in names:
        raise InputError(f"no sheet is named {wanted!r}; there are {', '.join(map(quoted, names))}")
    sheets = {name: _rows(book[name]) for name in names if wanted in (None, name)}
    for name, rows in sheets.items():
        if any(_UNSAVED in row.cells for row in rows):
            values = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            saved = dict(_rows(values[name]))
            rows = [_with_values(row, saved.get(row.line, ())) for row in rows]
        sheets[name] = [row for row in rows if "".join(row.cells).strip()]
    return sheets


def _chosen(sheets: dict[str, list[Row]]) -> list[Row]:
    with_numbers = [
        name
        for name, rows in sheets.items()
        if any(looks_numeric(cell) for row in rows[:HEAD_ROWS] for cell in row.cells)
    ]
    if len(with_numbers) > 1:
        names = ", ".join(map(quoted, with_numbers))
        raise InputError(f"sheets {names} all hold numbers; choose one with {option('sheet')}")
    rows = sheets[with_numbers[0]] if with_numbers else max(sheets.values(), key=len)
    if not rows:
        raise InputError("the file is empty")
    return rows


def _rows(sheet: "ReadOnlyWorksheet") -> list[Row]:
    sheet.reset_dimensions()  # some programs record a size that would cut rows off
    rows, size = [], 0
    for line, cells in enumerate(sheet.iter_rows(), 1):
        size += len(cells)
        check_size(line, size)
        texts = [_text(cell.value, cell.data_type) for cell in cells]
        if any(texts):
            rows.append(Row(line, texts))
    return rows


def _text(value: object, kind: str) -> str:
    if kind == "f":
        return _UNSAVED
    if value is None:  # a formula that gave "" is saved as an empty string
        return " " if kind == "str" else ""
    return Stored(repr(value)) if type(value) in (int, float) else str(value)


def _with_values(row: Row, saved: Sequence[str]) -> Row:
    cells = list(row.cells)
    for j, value in enumerate(saved):
        if value and cells[j] == _UNSAVED:
            cells[j] = value
    return Row(row.line, cells)
