"""From a file to life data."""

import os
from typing import Literal, NamedTuple, TypedDict

import numpy as np
from numpy.typing import NDArray

from .. import _checks as check
from .._checks import Floats
from .._errors import InputError
from .._lifedata import LifeData
from . import _source, _status
from ._candidates import Choice
from ._cells import Numbers
from ._column import Column
from ._header import header
from ._ignored import check_ignored
from ._layout import Layout, layout
from ._names import legend
from ._stages import stages
from ._table import Body, Table
from ._text import TextTable
from ._workbook import WorkbookTable

_COLUMNS = ("time", "status", "count", "failures", "censored")


class Options(TypedDict, total=False):
    """The options of `read`."""

    time: Choice
    status: Choice
    count: Choice
    failures: Choice
    censored: Choice
    failed_value: str | int | None
    decimal: Literal[".", ","] | None
    delimiter: str | None
    encoding: str | None
    sheet: str | None


class _Sheet(NamedTuple):
    body: Body
    names: list[str]
    columns: Layout
    keys: set[bool]  # what any legends say of the code 1

    @property
    def description(self) -> str:
        return self.columns.described(self.body, self.names)


class _Events(NamedTuple):
    times: Floats
    failed: NDArray[np.bool_]
    counts: Floats | None
    rows: NDArray[np.intp] | slice


def read_described(path: str | os.PathLike[str], options: Options) -> tuple[LifeData, str]:
    """`read`, and a sentence on which columns were used."""
    with _source.naming(path):
        sheet = _sheet(path, options)
        times, failed, counts, _ = _events(sheet, options)
        return LifeData.from_events(times, failed, counts), sheet.description


def read_stages_described(
    path: str | os.PathLike[str], stage: Choice, options: Options
) -> tuple[dict[str, LifeData], str]:
    """`read_stages`, and a sentence on which columns were used."""
    with _source.naming(path):
        sheet = _sheet(path, options, stage, staged=True)
        times, failed, counts, rows = _events(sheet, options)
        assert sheet.columns.stage is not None
        labels, codes = stages(sheet.body, sheet.columns.stage)
        counts = np.ones(times.size) if counts is None else counts
        masks = ((label, codes[rows] == code) for label, code in labels.items())
        data = {label: LifeData.from_events(times[m], failed[m], counts[m]) for label, m in masks}
        return data, sheet.description


def _sheet(
    path: str | os.PathLike[str], options: Options, stage: Choice = None, staged: bool = False
) -> _Sheet:
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {unknown.pop()!r}")
    decimal, delimiter = options.get("decimal"), options.get("delimiter")
    if decimal is not None:
        check.choice("decimal", decimal, (".", ","))
    if delimiter is not None:
        delimiter = {"tab": "\t", "\\t": "\t", "space": " "}.get(delimiter, delimiter)
        check.choice("delimiter", delimiter, (",", ";", "\t", "|", ":", " "))
    content = _source.load(path)
    table: Table
    if content.startswith(b"PK\x03\x04"):
        table = WorkbookTable(content, options.get("sheet"))
    else:
        table = TextTable(_source.as_utf8(content, options.get("encoding")), delimiter, decimal)
    if not table.head:
        raise InputError("the file is empty")

    chosen: dict[str, Choice] = {key: options.get(key) for key in _COLUMNS}  # type: ignore[misc]
    chosen["stage"] = stage
    line, names = header(table.head, {str(n).strip().casefold() for n in chosen.values() if n})
    body = table.body(line, len(names))
    if not any(names) and len(body.lines) == 1 and len(names) > 3:  # times along one line
        cells = [column[0] for column in body.columns]
        body, names = Body([Column.of(cells)], body.lines.repeat(len(cells)), body.delimiter), [""]
    keyed = (cell for row in table.head[:20] for cell in row.cells)
    keys = set().union(*map(legend, keyed))
    return _Sheet(body, names, layout(body, names, chosen, staged), keys)


def _events(sheet: _Sheet, options: Options) -> _Events:
    body, names, columns, keys = sheet
    numeric = (columns.time, columns.counts, columns.failures, columns.censored)
    numbers = Numbers(body, [j for j in numeric if j is not None], options.get("decimal"))
    failed_value = options.get("failed_value")
    if failed_value is not None and columns.status is None:
        raise InputError(f"no status column was found; choose one with {_source.option('status')}")
    if columns.time is None:
        check_ignored(body, names, columns.ignored(body), None)
        return _side_by_side(body, columns, numbers)
    times, marked = numbers.times(columns.time)
    check_ignored(body, names, columns.ignored(body), times)
    failed = ~marked
    if columns.status is not None:
        value = None if failed_value is None else str(failed_value)
        failed = _status.failed(body, columns.status, names[columns.status], keys, value)
        if (failed & marked).any():
            problem = "the + says censored, but the status says failed"
            raise body.error(int(np.argmax(failed & marked)), problem)
    counts = None if columns.counts is None else numbers.counts(columns.counts)
    return _Events(times, failed, counts, slice(None))


def _side_by_side(body: Body, columns: Layout, numbers: Numbers) -> _Events:
    times = np.full((2, len(body.lines)), np.nan)
    for side, column in enumerate((columns.failures, columns.censored)):
        if column is not None:
            times[side], marked = numbers.times(column, optional=True)
            if side == 0 and marked.any():
                raise body.error(int(np.argmax(marked)), "a failure time ends in +")
    present = ~np.isnan(times)
    missing = ~present.any(axis=0)
    if present.all(axis=0).any():  # two lists, so a gap within one is a lost time
        missing |= (~present & np.logical_or.accumulate(present[:, ::-1], axis=1)[:, ::-1]).any(0)
    if missing.any():
        raise body.error(int(np.argmax(missing)), "the time is missing")
    sides, rows = np.nonzero(present)
    return _Events(times[present], sides == 0, None, rows)
