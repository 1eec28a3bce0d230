"""Cutting text into cells."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING

import numpy as np

from .._errors import InputError
from ._cells import GROUPED, looks_numeric
from ._names import role
from ._source import check_size, option
from ._table import HEAD_ROWS, Body, Row

if TYPE_CHECKING:
    import _csv

_DELIMITERS = ("\t", ";", "|", ",", " ")  # the likeliest to be meant comes first
_ONE_COLUMN = "\0"  # never in the text
_LONGEST_LINE = 10**6
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
# Between spaces, a quoted text, a unit in brackets and a trailing + stay with their cell.
_WORD = re.compile(r'"[^"]*"|\S+(?: +[(\[][^()\[\]]*[)\]])?(?: \+(?!\S))?')
_COMMA_NUMBER = re.compile(r"-?[0-9.]+(?:,[0-9]+)*(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)? ?\+?")


class TextTable:
    """CSV, TSV or plain text."""

    def __init__(self, text: str, delimiter: str | None, decimal: str | None) -> None:
        check_size(text.count("\n"), 0)
        if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's way to name the delimiter
            text, delimiter = text[declared.end() - 1 :], delimiter or declared[1]
        filled = re.finditer(r"^[^\n]*", text, re.MULTILINE)
        lines = list(islice((m[0] for m in filled if m[0].strip(" \t,;")), HEAD_ROWS))
        if not lines:
            raise InputError("the file is empty")
        if max(map(len, lines)) > _LONGEST_LINE:
            raise InputError(f"a line is longer than the limit of {_LONGEST_LINE:,} characters")
        self._text = text
        self._delimiter = delimiter or _delimiter(lines, decimal)
        check_size(0, text.count(self._delimiter) if self._delimiter != " " else 0)
        self.head = list(islice(self._rows(text, 0), HEAD_ROWS))

    def body(self, after_line: int, width: int) -> Body:
        text = "".join(self._text.split("\n", after_line)[after_line:]).rstrip("\n")
        shown = self._delimiter.strip(_ONE_COLUMN)
        if cells := self._regular_cells(text, width):
            lines = range(after_line + 1, after_line + 1 + len(cells) // width)
            columns = [cells[j::width] for j in range(width)]
            return Body(columns, lines, shown).without_empty_rows()
        rows = self._rows(text, after_line)
        return Body.of(_complete(rows, width) if shown == " " else rows, width, shown)

    def _regular_cells(self, text: str, width: int) -> list[str] | None:
        """All the cells at once, if every line has `width` of them."""
        delimiter = self._delimiter
        codes = np.frombuffer(text.encode(errors="replace"), np.uint8)
        marks = np.append(codes[(codes == ord(delimiter)) | (codes == 10)], np.uint8(10))
        if marks.tobytes() != f"{delimiter * (width - 1)}\n".encode() * (marks.size // width):
            return None
        if '"' not in text:
            cells = text.replace("\n", delimiter).split(delimiter)
        else:
            try:
                cells = list(chain.from_iterable(_reader(iter(text.split("\n")), delimiter)))
            except csv.Error:
                return None
        if delimiter == " " and ("" in cells or "+" in cells):
            return None
        return cells if len(cells) == marks.size else None

    def _rows(self, text: str, first_line: int) -> Iterator[Row]:
        lines = (match[0] for match in _LINE.finditer(text))
        if self._delimiter == " ":
            rows = (Row(i, _split(line, " ")) for i, line in enumerate(lines, first_line + 1))
            yield from (row for row in rows if row.cells)
            return
        reader, line = _reader(lines, self._delimiter), first_line
        try:
            for cells in reader:
                line = first_line + reader.line_num
                if "".join(cells).strip():
                    yield Row(line, cells)
        except csv.Error as error:
            raise InputError(f"line {line + 1}: a quoted cell is malformed ({error})") from None


def _reader(lines: Iterator[str], delimiter: str) -> "_csv.Reader":
    # Strict, because an unclosed quote would otherwise swallow the rows below it.
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)


def _complete(rows: Iterator[Row], width: int) -> Iterator[Row]:
    for row in rows:
        if len(row.cells) < width:
            raise row.error("a cell is missing, and spaces do not show which; use commas", " ")
        yield row


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return [word.strip('"') for word in _WORD.findall(line)]
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return [line]


def _delimiter(lines: list[str], decimal: str | None) -> str:
    """The delimiter that sets numbers apart on most lines."""
    split = {d: [_split(line, d) for line in lines] for d in _DELIMITERS}
    votes = {
        d: sum(len(cells) > 1 and any(map(looks_numeric, cells)) for cells in rows)
        for d, rows in split.items()
    }
    for d in _DELIMITERS[:-1]:
        if votes[d] and any(sum(bool(role(c)) for c in cells) > 1 for cells in split[d]):
            return d  # a header says so
    alone = sum(len(cells) == 1 and looks_numeric(cells[0]) for cells in split[" "])
    most = max(votes.values())
    chosen = next(d for d in _DELIMITERS if 2 * votes[d] >= most)
    if most == 0 or (alone > most and chosen != ","):
        return _ONE_COLUMN
    return _ONE_COLUMN if chosen == "," and _commas_are_in_numbers(lines, decimal) else chosen


def _commas_are_in_numbers(lines: list[str], decimal: str | None) -> bool:
    """Whether lines like 4,5 are one number each, and not two cells."""
    lines = [line.strip() for line in lines]
    first = next((i for i, line in enumerate(lines) if _COMMA_NUMBER.fullmatch(line)), None)
    if first is None or not all(_COMMA_NUMBER.fullmatch(line) for line in lines[first:]):
        return False
    numbers = [line for line in lines[first:] if "," in line]
    if not numbers:
        return True
    if first and len(_split(lines[first - 1], ",")) > 1:
        return False
    if decimal:
        return decimal == "," or all(GROUPED["."].fullmatch(n.rstrip("+ ")) for n in numbers)
    codes = all(re.search(r",[012](,|$)", number) for number in numbers)
    ragged = len(numbers) < len(lines) - first or any(n.endswith("+") for n in numbers)
    if ragged or (first and not codes):
        return True
    raise InputError(
        f"{numbers[0]!r} could be one number or two cells; settle it with {option('decimal')}: "
        "',' for one number, '.' for two cells"
    )
