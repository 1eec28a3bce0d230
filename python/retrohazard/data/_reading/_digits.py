"""Turning a column of plain decimals into floats, correctly rounded, without a Python loop."""

from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._checks import Floats
from ._column import WIDEST, Column, Mask, in_threads

_POWERS = np.array([10**k for k in range(20)], dtype=np.uint64).astype(np.float64)  # all exact
_EXTENDED = np.finfo(np.longdouble).nmant >= 63


class Decimals(NamedTuple):
    """For each cell: its value, or NaN if it needs a closer look; and its decimal mark, or 0."""

    values: Floats
    marks: NDArray[np.uint8]


def decimals(column: Column) -> Decimals:
    """Read each cell as digits with at most one point or comma, and perhaps an exponent."""
    return Decimals(*map(np.concatenate, zip(*in_threads(_block, column.blocks()), strict=True)))


def _block(column: Column) -> Decimals:
    sizes = column.ends - column.starts
    width = int(np.clip(-(-sizes.max() // 8) * 8, 8, WIDEST))
    text = column.tails(width)
    digit = text - np.uint8(ord("0"))
    is_digit, is_mark = digit < 10, (text == ord(".")) | (text == ord(","))
    n_digits, n_marks = _total(is_digit), _total(is_mark)
    places = _total(is_mark * np.arange(width, dtype=np.uint8)[::-1, None])
    plain = (n_digits + n_marks == sizes) & (n_marks <= 1) & (n_digits > 0) & (n_digits < 20)

    values = _quotient(_integer(digit * is_digit, is_digit), _POWERS[np.minimum(places, 19)])
    values[~plain] = np.nan
    if (rest := np.isnan(values) & (sizes > 0) & (sizes <= width)).any():
        values[rest] = _by_float(text[:, rest])
    return Decimals(values, _total(text * is_mark))


def _total(rows: Mask | NDArray[np.uint8]) -> NDArray[np.uint8]:
    return np.asarray(rows.view(np.uint8).sum(axis=0, dtype=np.uint8))


def _integer(digit: NDArray[np.uint8], is_digit: Mask) -> NDArray[np.uint64]:
    """The number that the digits spell, built by joining neighbours into ever wider integers."""
    value: NDArray[Any] = digit
    scale: NDArray[Any] = is_digit * np.uint8(9) + np.uint8(1)
    for kind in (np.uint8, np.uint16, np.uint32):
        right = scale[1::2].astype(kind)
        value, scale = value[::2] * right + value[1::2], scale[::2] * right
    total = value[0].astype(np.uint64)
    for part, size in zip(value[1:], scale[1:], strict=True):
        total = total * size + part
    return np.asarray(total)


def _quotient(top: NDArray[np.uint64], bottom: Floats) -> Floats:
    """top / bottom, correctly rounded, or NaN where that is in doubt."""
    if top.max() <= 2**53:  # both are exact floats, so one division rounds correctly
        return top / bottom
    if not _EXTENDED:
        return np.where(top <= 2**53, top / bottom, np.nan)
    # Rounding twice can err only if the first lands exactly between two floats.
    long = top.astype(np.longdouble) / bottom
    near = long.astype(np.float64)
    gap = (long - near).astype(np.float64)
    return np.where((gap != 0) & (near + 2 * gap - near == 2 * gap), np.nan, near)


def _by_float(text: NDArray[np.uint8]) -> Floats | float:
    """Python's own reading of signs and exponents; NaN for all if any cell is something else."""
    content = text.T.tobytes().replace(b",", b".")
    if not content.translate(None, b"0123456789.eE+- "):
        with suppress(ValueError), np.errstate(all="ignore"):
            return np.frombuffer(content, f"S{len(text)}").astype(np.float64)
    return np.nan
