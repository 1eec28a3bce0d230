"""Cutting text into cells."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from .._errors import InputError
from ._delimiter import ONE_COLUMN, find_delimiter, split_line
from ._regular import count, regular_columns
from ._source import MAX_CELLS, MAX_ROWS, check_size
from ._table import HEAD_ROWS, Body, Row

_LONGEST_LINE = 10**6
_LINE = re.compile(rb"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


class TextTable:
    """CSV, TSV or plain text, in UTF-8."""

    def __init__(self, content: bytes, delimiter: str | None, decimal: str | None) -> None:
        codes = np.frombuffer(content, np.uint8)
        if len(content) > MAX_ROWS:
            check_size(max(count(codes, ord("\n")), count(codes, ord("\r"))), 0)
        self._content, first_line = content, 0
        if declared := re.match(rb'"?sep=([!-~\t])"?[\r\n]', content):  # Excel's way to name it
            delimiter, first_line = delimiter or declared[1].decode(), 1
        filled = (line for line in self._lines(first_line) if line.strip(' \t,;"\r\n'))
        lines = [line.rstrip("\r\n") for line in islice(filled, HEAD_ROWS)]
        if not lines:
            raise InputError("the file is empty")
        if max(map(len, lines)) > _LONGEST_LINE:
            raise InputError(f"a line is longer than the limit of {_LONGEST_LINE:,} characters")
        self._delimiter = delimiter or find_delimiter(lines, decimal)
        if len(content) > MAX_CELLS:
            check_size(0, count(codes, ord(self._delimiter)))
        self.head = list(islice(self._rows(first_line), HEAD_ROWS))

    def body(self, after_line: int, width: int) -> Body:
        start = next(islice(_LINE.finditer(self._content), after_line, None)).start()
        shown = self._delimiter.strip(ONE_COLUMN)
        if width == 1 and self._content.find(b'""', start) >= 0:  # how pandas writes a lone NaN
            for line, text in enumerate(self._lines(after_line), after_line + 1):
                if text.strip() == '""':
                    raise Row(line, ['""']).error("the time is missing")
        if found := regular_columns(self._content, start, self._delimiter, width):
            columns, lines = found
            lines += after_line + 1
            return Body(columns, lines, shown).without_empty_rows()
        rows = self._rows(after_line)
        return Body.of(_complete(rows, width) if shown == " " else rows, width, shown)

    def _lines(self, skipped: int) -> Iterator[str]:
        return (match[0].decode() for match in islice(_LINE.finditer(self._content), skipped, None))

    def _rows(self, first_line: int) -> Iterator[Row]:
        lines = self._lines(first_line)
        if self._delimiter == " ":
            rows = (Row(i, split_line(line, " ")) for i, line in enumerate(lines, first_line + 1))
            yield from (row for row in rows if "".join(row.cells).strip())
            return
        # Strict, because an unclosed quote would otherwise swallow the rows below it.
        reader = csv.reader(lines, delimiter=self._delimiter, skipinitialspace=True, strict=True)
        line = first_line
        try:
            for cells in reader:
                line = first_line + reader.line_num
                if "".join(cells).strip():
                    yield Row(line, cells)
        except csv.Error as error:
            raise InputError(f"line {line + 1}: a quoted cell is malformed ({error})") from None


def _complete(rows: Iterator[Row], width: int) -> Iterator[Row]:
    for row in rows:
        if len(row.cells) < width:
            raise row.error("a cell is missing, and spaces do not show which; use commas", " ")
        yield row
