"""Rows from an xlsx workbook, or from a DataFrame."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from .._core import extras
from .._core.english import counted, listed, quoted
from .._core.errors import DataWarning, InputError, issue
from .._core.source import check_size
from ._number_formats import shows_a_mark, text_after
from ._numbers import looks_numeric
from ._options import Flag
from ._rows import HEAD_ROWS, UNSAVED, Row, Rows, Stored, cell_text, in_blocks

MAX_UNPACKED = 200 * 10**6
_AWAITS_CALCULATION = re.compile(
    rb'<(?:\w+:)?calcPr\b[^>]*\b(?:fullCalcOnLoad="(?:1|true)"|calcMode="manual")'
)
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
    formats: dict[str, set[str]] = {name: set() for name in names if wanted in (None, name)}
    sheets = {name: _cells(book[name], formats[name]) for name in formats}
    parts = [part for part in archive.namelist() if part.endswith("workbook.xml")]
    stale = any(_AWAITS_CALCULATION.search(archive.read(part)) for part in parts)
    doubtful = dict.fromkeys(sheets, 0)
    for name, rows in sheets.items():
        if any(UNSAVED in cells for _, cells in rows):
            values = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            doubtful[name] = _fill_in(rows, dict(_cells(values[name], formats[name])), stale)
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
    if doubtful[name]:
        problem = f"the workbook awaits calculation, and has 0 for {doubtful[name]} of its formulas"
        issue(DataWarning(problem, "to be sure, recalculate and save it"))
    marks = {code for code in formats[name] if shows_a_mark(code)}
    if b"conditionalFormatting" in xml:  # its rules are formulas, which are not worked out here
        rules = (style.numFmt for style in book._differential_styles.styles)  # noqa: SLF001
        codes = [rule.formatCode for rule in rules if rule]
        marks |= {code for code in codes if shows_a_mark(code) or "+" in text_after(code, 1)}
    if marks:
        problem = f"the number format {listed(sorted(marks))} shows a mark that was not read"
        issue(DataWarning(problem, "if it means a unit still working, add a status column"))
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


def _cells(sheet: Any, formats: set[str]) -> list[Row]:  # noqa: ANN401
    """The rows that hold anything. The formats of their numbers are added to `formats`."""
    sheet.reset_dimensions()  # some programs record a size that would cut rows off
    rows, size = [], 0
    for line, cells in enumerate(sheet.iter_rows(), 1):
        size += len(cells)
        check_size(line, size)
        if any(texts := [_text(cell, formats) for cell in cells]):
            rows.append((line, texts))
    return rows


def _text(cell: Any, formats: set[str]) -> str:  # noqa: ANN401
    if cell.data_type == "f":
        return UNSAVED
    if cell.value is None:  # a formula that gave "" is saved as an empty string
        return " " if cell.data_type == "str" else ""
    text = cell_text(cell.value)
    if not isinstance(text, Stored):
        return text
    formats.add(code := cell.number_format or "")
    return Stored(f"{text}+") if "+" in text_after(code, cell.value) else text


def _fill_in(rows: list[Row], saved: dict[int, list[str]], stale: bool) -> int:
    """Put in the formulas' stored results. Return how many of those are zeros to be doubted.

    A program that cannot calculate stores 0 for every result, and marks the workbook as `stale`.
    """
    results = [
        (cells, j, result)
        for line, cells in rows
        for j, (cell, result) in enumerate(zip(cells, saved.get(line, []), strict=False))
        if cell == UNSAVED and result
    ]
    zeros = sum(stale and result.removesuffix("+") == "0" for *_, result in results)
    if zeros == len(results):
        return 0
    for cells, j, result in results:
        cells[j] = result
    return zeros
