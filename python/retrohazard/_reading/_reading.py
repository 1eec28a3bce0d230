"""The steps in order, from a source to what was read."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._core import checks as check
from .._core.errors import InputError, located
from .._core.source import MAX_ROWS, Source, Text, load, name_of
from . import _doubts, _odd_rows, _roles, _unsupported, _unused, _values
from ._body import Body, Coded
from ._options import Choice, Flag, Options, as_texts
from ._result import Reading
from ._roles import Roles
from ._table import FoundTable, find_table
from ._text import text_rows
from ._workbook import frame_rows, workbook_rows

_NUMERIC = ("time", "count", "failures", "censored")


def reading(source: Source, options: Options, **grouping: Choice) -> Reading:
    """`grouping` may name the column `by`, and `stage`, for which None means that we find it."""
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {unknown.pop()!r}")
    if not isinstance(where := options.get("where") or {}, Mapping):
        raise InputError(f"where must be a dict such as {{'voltage': 40}}, got {where!r}")
    chosen: dict[str, Any] = {key: options.get(key) for key in (*_NUMERIC, "status")} | grouping
    with located(name_of(source)):
        named = {str(x).strip().casefold() for x in chosen.values() if x}
        table = _table(source, options, {name for name in named if not name.isdigit()})
        ignore = as_texts(options.get("ignore"))
        columns = Roles(table, chosen | {"time": 1} if table.is_list else chosen, ignore)
        if "stage" in chosen and columns.take("stage", columns.having("stage")) is None:
            raise InputError("no stage column was found", "choose one with ", Flag("stage"))
        _unsupported.refuse_by_header(columns)
        if _roles.is_side_by_side(columns):
            _unsupported.refuse_counts_beside_lists(columns)
            columns.take("failures", columns.having("failure times", "failed"))
            columns.take("censored", columns.having("censored times", "censored"))
        else:
            _roles.choose_time(columns)
            _unsupported.refuse_counts_of_units(columns)
            _roles.choose_status_and_count(columns)
        wanted = {columns.index("where", key) or 0: as_texts(text) for key, text in where.items()}
        body = Body(table, [j for key, j in columns.used.items() if key in _NUMERIC], wanted)
        return _units(body, columns, wanted, options)


def _table(source: Source, options: Options, named: set[str]) -> FoundTable:
    decimal, delimiter = options.get("decimal"), options.get("delimiter")
    if decimal is not None:
        check.choice("decimal", decimal, (".", ","))
    if delimiter is not None:
        delimiter = {"tab": "\t", "\\t": "\t", "space": " "}.get(delimiter, delimiter)
        check.choice("delimiter", delimiter, (",", ";", "\t", "|", ":", " "))
    skipped = check.integer("skip_rows", options.get("skip_rows") or 0, 0, MAX_ROWS)
    if hasattr(source, "isna"):
        return FoundTable(*frame_rows(source), start=skipped + 1)
    content = load(source)
    if content.startswith(b"PK\x03\x04"):
        rows = workbook_rows(content, skipped, options.get("sheet"))
    else:
        text = Text(content, options.get("encoding"))
        rows = text_rows(text, skipped, delimiter, decimal)
    return find_table(rows, named, all_times=options.get("time") == "all")


def _units(body: Body, columns: Roles, wanted: dict[int, list[str]], options: Options) -> Reading:
    used, names = columns.used, [name or j + 1 for j, name in enumerate(columns.names)]
    others = sorted(body.coded.keys() - used.values() - wanted.keys())
    unused = {j: body.coded[j] for j in others if any(body.coded[j].labels)}
    unsettled = {j: column for j, column in unused.items() if j in columns.kept}
    account: dict[str, Any] = {
        "used": {key: names[j] for key, j in used.items()},
        "ignored": [names[j] for j in unused],
        "where": {str(names[j]): values for j, values in wanted.items()},
    }
    groups: dict[str | int, Coded] = {
        key: _values.labels(body, used[key], what)
        for key, what in (("by", "group"), ("stage", "stage"))
        if key in used
    }
    groups.update((j, c) for j, c in unsettled.items() if c.codes.size == body.lines.size)
    failed_values = as_texts(options.get("failed_value"))
    if failed_values and "status" not in used:
        raise InputError("no status column was found", "choose one with ", Flag("status"))
    mark = options.get("decimal") or _values.find_decimal_mark(body)

    if "time" in used:
        times, marked = _values.times(body, used["time"], mark)
        failed, by_row = ~marked, times
    else:
        times, failed, rows = _values.two_lists(body, used, mark)
        marked, by_row = ~failed, np.bincount(rows, times).astype(float)
        groups = {k: Coded(c.labels, c.codes[rows]) for k, c in groups.items()}
    _odd_rows.refuse_odd_rows(body, columns, unused, by_row)
    status = _values.labels(body, used["status"], "status") if "status" in used else None
    if status is not None:
        failed = _values.failed_rows(body, status, columns.names[used["status"]], failed_values)
        body.refuse(failed & marked, "the + says censored, but the status says failed")
        if failed_values:
            censored = np.unique(status.codes[~failed])
            account["censored_values"] = [status.labels[code] for code in censored]
    counts = _values.counts(body, used["count"], mark) if "count" in used else None
    if "time" in used and (counts is None or (counts[~failed] <= 1).all()):
        for j, column in unsettled.items():
            _unsupported.refuse_repairs(columns.names[j], column, times, failed, status)
    _unused.account_for(columns, unsettled, by_row, "time" not in used or bool(marked.any()))
    return _doubts.with_doubts(Reading(times, failed, counts, groups, account), columns)
