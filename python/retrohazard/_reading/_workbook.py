"""Rows from an xlsx workbook, or from a DataFrame."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from .._core import extras
from .._core.english import counted, listed, quoted
from .._core.errors import DataWarning, InputError, issue
from ._numbers import looks_numeric
from ._options import Flag
from ._rows import HEAD_ROWS, Row, Rows, Stored, cell_text, in_blocks
from ._source import check_size

MAX_UNPACKED = 200 * 10**6
_UNSAVED = "a formula with no value: recalculate and save the workbook"
_TRAILING_PLUS = re.compile(r'[^;]*[0#?l][^;0#?]*\+"?(;.*)?')  # as in the format 0"+"
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row\b(?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d+)"')


def workbook_rows(content: bytes, skipped: int, sheet: str | None) -> Rows:
    """One sheet. Its lines are the spreadsheet's row numbers."""
    try:
        rows = _sheet(content, sheet)
    except (InputError, ImportError, MemoryError, Warning):  # a filter may make a warning an error
        raise
    except Exception as error:  # a damaged archive fails in openpyxl in many ways
        kind = type(error).__name__
        raise InputError(f"the file is not a readable xlsx workbook ({kind})") from error
    return Rows(lambda: in_blocks(row for row in rows if row[0] > skipped), None)


def frame_rows(frame: Any) -> tuple[Rows, list[str]]:  # noqa: ANN401
    """The rows, and the columns' names. Numbers that pandas gave to columns are not names."""
    frame = frame.to_frame() if frame.ndim == 1 else frame
    check_size(len(frame), frame.size)

    def each() -> Iterator[Row]:
        for start in range(0, len(frame), 10**4):
            part = frame.iloc[start : start + 10**4].astype(object)
            values = part.where(part.notna(), None).to_numpy().tolist()
            yield from ((i, list(map(cell_text, row))) for i, row in enumerate(values, start + 1))

    names = ["" if isinstance(name, int) else str(name).strip() for name in frame.columns]
    return Rows(lambda: in_blocks(each()), None, "row"), names


def _sheet(content: bytes, wanted: str | None) -> list[Row]:
    """The rows, with a warning of whatever someone who looks at the workbook would not expect."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED:
        limit = f"{MAX_UNPACKED / 1e6:g} MB"
        raise InputError(f"the workbook unpacks to more than the limit of {limit}; save it as CSV")
    openpyxl = extras.require("openpyxl", "excel", "reading xlsx")
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    names = [sheet.title for sheet in book.worksheets]
    if wanted is not None and wanted not in names:
        raise InputError(f"no sheet is named {wanted!r}; there are {listed(names)}")
    sheets = {name: _cells(book[name]) for name in names if wanted in (None, name)}
    for name, rows in sheets.items():
        if any(_UNSAVED in cells for _, cells in rows):
            values = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            saved = dict(_cells(values[name]))
            rows = [(line, _with_values(cells, saved.get(line, []))) for line, cells in rows]
        sheets[name] = [row for row in rows if "".join(row[1]).strip()]
    name = _chosen(sheets)

    rows = sheets[name]
    if book[name].sheet_state != "visible":
        issue(DataWarning(f"the sheet {quoted(name)} is hidden, and was read"))
    xml = archive.read(book[name]._worksheet_path)  # noqa: SLF001  (openpyxl streams no such flag)
    if hidden := sorted({int(n) for n in _HIDDEN_ROW.findall(xml)} & {line for line, _ in rows}):
        issue(DataWarning(f"{counted(len(hidden), 'hidden row')} read too, first row {hidden[0]}"))
    if plus := [n for n, cells in rows if any(type(c) is Stored and c[-1] == "+" for c in cells)]:
        issue(DataWarning(f"row {plus[0]}: the + is only a number format, and is read as censored"))
    return rows


def _chosen(sheets: dict[str, list[Row]]) -> str:
    with_numbers = [
        name
        for name, rows in sheets.items()
        if any(looks_numeric(cell) for _, cells in rows[:HEAD_ROWS] for cell in cells)
    ]
    if len(with_numbers) > 1:
        problem = f"sheets {listed(with_numbers)} all hold numbers"
        raise InputError(problem, "choose one with ", Flag("sheet"))
    return with_numbers[0] if with_numbers else max(sheets, key=lambda name: len(sheets[name]))


def _cells(sheet: Any) -> list[Row]:  # noqa: ANN401
    sheet.reset_dimensions()  # some programs record a size that would cut rows off
    rows, size = [], 0
    for line, cells in enumerate(sheet.iter_rows(), 1):
        size += len(cells)
        check_size(line, size)
        if any(texts := [_text(cell) for cell in cells]):
            rows.append((line, texts))
    return rows


def _text(cell: Any) -> str:  # noqa: ANN401
    if cell.data_type == "f":
        return _UNSAVED
    if cell.value is None:  # a formula that gave "" is saved as an empty string
        return " " if cell.data_type == "str" else ""
    text = cell_text(cell.value)
    marked = isinstance(text, Stored) and _TRAILING_PLUS.fullmatch(cell.number_format or "")
    return Stored(f"{text}+") if marked else text


def _with_values(cells: list[str], saved: list[str]) -> list[str]:
    return [
        saved[j] if cell == _UNSAVED and j < len(saved) and saved[j] else cell
        for j, cell in enumerate(cells)
    ]
