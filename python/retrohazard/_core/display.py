"""A result's fields as a short table, in text or in HTML."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

_MOST_ROWS = 8
_WIDTH = 80
_LONGEST_CELL = 28
_LONGEST_VALUE = 300


def is_table(value: object) -> bool:
    """Whether a field holds other results, one for each row."""
    return isinstance(value, tuple) and bool(value) and hasattr(value[0], "to_frame")


def flattened(fields: Mapping[str, Any]) -> dict[str, Any]:
    """A row in which each item of a dict has a column of its own."""
    row: dict[str, Any] = {}
    for name, value in fields.items():
        if isinstance(value, Mapping):
            row |= {f"{name}.{key}": item for key, item in value.items()}
        else:
            row[name] = value
    return row


def as_text(title: str, fields: Mapping[str, Any], wanted: Sequence[str]) -> str:
    shown = {name: value for name, value in fields.items() if value is not None}
    width, lines = max(map(len, shown)) + 2, [title]
    for name, value in shown.items():
        if is_table(value):
            rows, note = _rows(value, wanted)
            widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
            lines.append(f"  {name}{note}")
            lines += ["    " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        else:
            text = textwrap.indent(_shown(value), " " * (width + 2)).lstrip()
            lines.append(f"  {name:<{width}}{text}")
    return "\n".join(lines)


def as_html(title: str, fields: Mapping[str, Any], wanted: Sequence[str]) -> str:
    from html import escape

    def table(rows: Sequence[Sequence[str]]) -> str:
        cells = ("".join(f'<td style="text-align: left">{c}</td>' for c in row) for row in rows)
        return f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"

    def content(value: Any) -> str:  # noqa: ANN401
        if not is_table(value):
            return escape(_shown(value))
        rows, note = _rows(value, wanted)
        return table([list(map(escape, row)) for row in rows]) + note

    pairs = [(name, content(value)) for name, value in fields.items() if value is not None]
    return f"<strong>{title}</strong>{table(pairs)}"


def _rows(results: Sequence[Any], wanted: Sequence[str]) -> tuple[list[list[str]], str]:
    """The headings and first rows, in as many columns as fit; and a note if there is more."""
    rows = [flattened(result.to_dict()) for result in results[:_MOST_ROWS]]
    names = dict.fromkeys(name for row in rows for name, value in row.items() if value is not None)
    columns, room = [], _WIDTH
    for name in [name for name in wanted if name in names] or names:
        column = [name, *(_cell(row.get(name)) for row in rows)]
        room -= max(map(len, column)) + 2
        if room >= 0:
            columns.append(column)
    whole = len(rows) == len(results) and len(columns) == len(names)
    note = "" if whole else f" (part of a table of {len(results):,}; to_dict() has all)"
    return [list(row) for row in zip(*columns, strict=True)], note


def _cell(value: object) -> str:
    return "" if value is None else _shortened(" ".join(_shown(value).split()), _LONGEST_CELL)


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.6g}"
    if getattr(value, "ndim", 0):
        import numpy as np

        return np.array2string(
            np.asarray(value), 60, threshold=8, formatter={"all": "{:.6g}".format}
        )
    text = _shortened(str(value), _LONGEST_VALUE)  # it may be a user's, so controls are escaped
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def _shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 3] + "..."
