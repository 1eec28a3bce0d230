"""Turning a column of plain decimals into floats, correctly rounded, without a Python loop."""

from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._checks import Floats
from ._column import WIDEST, Column, Mask, in_threads

_POWERS = np.array([float(10**k) for k in range(23)])  # all exact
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
    text = whole = _right_aligned(column)
    cut, power = _exponents(whole)
    if cut.any():
        text = _right_aligned(replace(column, ends=column.ends - cut))
    digit = text - np.uint8(ord("0"))
    is_digit, is_mark = digit < 10, (text == ord(".")) | (text == ord(","))
    n_digits, n_marks = _total(is_digit), _total(is_mark)
    power -= _total(is_mark * _from_the_right(text))
    plain = (n_digits + n_marks + cut == sizes) & (n_marks <= 1) & (n_digits > 0) & (n_digits < 20)

    values = _scaled(_integer(digit * is_digit, is_digit), power.clip(-22, 22))
    values[~plain | (np.abs(power) > 22)] = np.nan
    if (rest := np.isnan(values) & (sizes > 0) & (sizes <= len(whole))).any():
        values[rest] = _by_float(whole[:, np.flatnonzero(rest)])
    return Decimals(values, _total(text * is_mark))


def _right_aligned(column: Column) -> NDArray[np.uint8]:
    longest = int((column.ends - column.starts).max())
    return column.tails(min(max(-(-longest // 8), 1) * 8, WIDEST))


def _from_the_right(text: NDArray[np.uint8]) -> NDArray[np.uint8]:
    return np.arange(len(text), dtype=np.uint8)[::-1, None]


def _exponents(text: NDArray[np.uint8]) -> tuple[NDArray[np.uint8], NDArray[np.int16]]:
    """The length and value of an ending such as e+05, or 0 and 0."""
    e, sign, tens, ones = text[-4:]
    tens, ones = tens - np.uint8(ord("0")), ones - np.uint8(ord("0"))
    minus = sign == ord("-")
    found = (e | 32 == ord("e")) & (minus | (sign == ord("+"))) & (tens < 10) & (ones < 10)
    size = (10 * tens + ones).astype(np.int16) * found
    return found * np.uint8(4), np.where(minus, -size, size)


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


def _scaled(digits: NDArray[np.uint64], power: NDArray[np.int16]) -> Floats:
    """digits * 10**power, correctly rounded, or NaN where that is in doubt."""
    up, down = _POWERS[np.maximum(power, 0)], _POWERS[np.maximum(-power, 0)]  # one of them is 1
    if digits.max() <= 2**53 or not _EXTENDED:  # with exact operands, one rounding is correct
        return np.where(digits <= 2**53, digits * up / down, np.nan)
    # Rounding twice can err only if the first lands exactly between two floats.
    long = digits.astype(np.longdouble) / down
    if power.max() > 0:
        long *= up
    near = long.astype(np.float64)
    gap = (long - near).astype(np.float64)
    return np.where((gap != 0) & (near + 2 * gap - near == 2 * gap), np.nan, near)


def _by_float(text: NDArray[np.uint8]) -> Floats | float:
    """Python's own reading of the other forms; NaN for all if any cell is something else."""
    content = text.T.tobytes().replace(b",", b".")
    if not content.translate(None, b"0123456789.eE+- "):
        with suppress(ValueError), np.errstate(all="ignore"):
            return np.frombuffer(content, f"S{len(text)}").astype(np.float64)
    return np.nan
