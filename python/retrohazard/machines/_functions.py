"""What NumPy's other functions do to words: sums, searches and rearrangements.

Each entry takes the function's own arguments. A word counts as an array with no axes.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, Literal

import numpy as np

from .._core.errors import InputError
from . import _vector as vector
from ._array import Array, as_bits, bit_array, from_bits, machine_of, wrapped
from ._machine import Machine
from ._ufuncs import UFUNCS, choose, truth
from ._vector import Bits

_Running = Literal["add", "multiply"]


def _opened(words: object) -> tuple[Machine, Bits]:
    machine = machine_of(words)
    return machine, bit_array(machine, words)


def _along(bits: Bits, axis: int | None) -> Bits:
    """With the axis to work along as the last."""
    if isinstance(axis, tuple) and len(axis) != 1:
        raise TypeError(
            "the order matters to words, so take one axis at a time, as in x.sum(1).sum(0)"
        )
    return bits.ravel() if axis is None else np.moveaxis(np.atleast_1d(bits), axis, -1)


def _kept(result: Bits, bits: Bits, axis: int | None, keepdims: bool) -> Bits:
    axes = tuple(range(bits.ndim)) if axis is None else axis
    return np.expand_dims(result, axes) if keepdims and bits.ndim else result


def _running(operation: _Running, machine: Machine, bits: Bits) -> Bits:
    """The starting value and each partial result, along the last axis."""
    *others, length = bits.shape
    rows = vector.running(machine.unit, operation, bits.reshape(math.prod(others), length))
    return rows.reshape(*others, length + 1)


def _total(
    operation: _Running,
    a: object,
    axis: int | None = None,
    *,
    keepdims: bool = False,
    initial: object = None,
) -> Any:
    machine = machine_of(a) if initial is None else machine_of(a, initial)
    bits = bit_array(machine, a)
    rows = _along(bits, axis)
    if initial is not None:
        rows = np.insert(rows, 0, bit_array(machine, initial).item(), axis=-1)
    totals = _running(operation, machine, rows)[..., -1].copy()
    return wrapped(machine, _kept(totals, bits, axis, keepdims))


def _cumsum(a: object, axis: int | None = None) -> Array:
    machine, bits = _opened(a)
    partial_sums = _running("add", machine, _along(bits, axis))[..., 1:]
    return from_bits(machine, np.moveaxis(partial_sums, -1, axis or 0))


def _search(
    extreme: np.ufunc,
    a: object,
    axis: int | None = None,
    *,
    keepdims: bool = False,
    initial: object = None,
) -> Any:
    machine, bits = _opened(a)
    rows = _along(bits, axis)
    if rows.shape[-1] == 0:
        raise InputError("an empty array has no largest or smallest word")
    place_of = np.argmax if extreme is np.maximum else np.argmin
    places = place_of(vector.ranks(machine.unit, rows), axis=-1, keepdims=True)
    found = np.take_along_axis(rows, places, -1)[..., 0]
    words = wrapped(machine, _kept(found, bits, axis, keepdims))
    return words if initial is None else extreme(initial, words)


def _ptp(a: object, axis: int | None = None, *, keepdims: bool = False) -> Any:
    largest, smallest = (_search(f, a, axis, keepdims=keepdims) for f in (np.maximum, np.minimum))
    return largest - smallest


def _dot(a: object, b: object) -> Any:
    machine = machine_of(a, b)
    first, second = (from_bits(machine, bit_array(machine, x)) for x in (a, b))
    if second.ndim > 2 and first.ndim > 1:
        raise TypeError("numpy.dot is not modelled for stacks of matrices; write a @ b")
    return UFUNCS[np.matmul if first.ndim and second.ndim else np.multiply](machine, first, second)


def _where(condition: object, x: object = None, y: object = None, /) -> Any:
    if x is None and y is None:
        raise TypeError("to find the words that are not 0, write numpy.where(x != 0)")
    # The condition gives the result no digits, so its kind of word is only a last resort.
    return choose(machine_of(x, y, otherwise=condition), condition, x, y)


def _clip(a: object, a_min: object = None, a_max: object = None, **limits: object) -> Any:
    low, high = limits.pop("min", a_min), limits.pop("max", a_max)
    if limits:
        raise TypeError(f"numpy.clip takes no {', '.join(limits)} for words")
    machine = machine_of(a, low, high)
    raised = UFUNCS[np.maximum](machine, a, -np.inf if low is None else low)
    return UFUNCS[np.minimum](machine, raised, np.inf if high is None else high)


def _rearranged(function: Callable[..., Any], a: object, *args: Any, **options: Any) -> Array:
    machine, bits = _opened(a)
    return from_bits(machine, np.asarray(function(bits, *args, **options)))


def _joined(function: Callable[..., Bits], arrays: list[object], axis: int | None = 0) -> Array:
    machine = machine_of(arrays)
    return from_bits(machine, function([bit_array(machine, x) for x in arrays], axis))


def _full_like(a: object, fill_value: object, *, shape: Any = None) -> Array:
    machine, bits = _opened(a)
    filler = as_bits(machine, fill_value)
    return from_bits(machine, np.full(bits.shape if shape is None else shape, filler, np.uint64))


_REARRANGEMENTS = np.reshape, np.ravel, np.transpose, np.broadcast_to, np.repeat, np.flip, np.copy
FUNCTIONS: dict[Callable[..., Any], Callable[..., Any]] = {
    np.where: _where,
    np.clip: _clip,
    np.sum: partial(_total, "add"),
    np.prod: partial(_total, "multiply"),
    np.cumsum: _cumsum,
    np.dot: _dot,
    **dict.fromkeys([np.max, np.amax], partial(_search, np.maximum)),
    **dict.fromkeys([np.min, np.amin], partial(_search, np.minimum)),
    np.ptp: _ptp,
    np.all: lambda a, *args, **options: truth(a).all(*args, **options),
    np.any: lambda a, *args, **options: truth(a).any(*args, **options),
    np.concatenate: partial(_joined, np.concatenate),
    np.stack: partial(_joined, np.stack),
    np.full_like: _full_like,
    np.zeros_like: partial(_full_like, fill_value=0),
    np.ones_like: partial(_full_like, fill_value=1),
    np.shape: lambda a: _opened(a)[1].shape,
    np.ndim: lambda a: _opened(a)[1].ndim,
    **{function: partial(_rearranged, function) for function in _REARRANGEMENTS},
}
