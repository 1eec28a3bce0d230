"""NumPy's two protocols, for words and arrays alike: find the entry in a table, or refuse.

The result is an `Array` if an operand is. A `Word` beside an ndarray gives an ndarray of words.
"""

import math
from collections.abc import Iterable
from typing import Any, NoReturn

import numpy as np

from ._array import Array, machine_of, objects, sole_machine, words_in
from ._functions import FUNCTIONS
from ._machine import Machine
from ._ufuncs import GIVE_TRUTHS, UFUNCS, refuse_masked
from ._word import Word

_IN_WORDS = {
    "add.accumulate": "x.cumsum()",
    "append": "numpy.concatenate([x, y])",
    "arccos": "numpy.arctan2(numpy.sqrt(1 - x * x), x)",
    "arcsin": "numpy.arctan2(x, numpy.sqrt(1 - x * x))",
    "average": "(weights * x).sum() / weights.sum()",
    "column_stack": "numpy.stack([x, y], axis=1)",
    "cosh": "(numpy.exp(x) + numpy.exp(-x)) / 2",
    "diff": "x[1:] - x[:-1]",
    "expm1": "numpy.exp(x) - 1",
    "fabs": "abs(x)",
    "float_power": "x**y",
    "floor_divide": "numpy.floor(x / y)",
    "fmod": "x - numpy.trunc(x / y) * y",
    "hstack": "numpy.concatenate([x, y], axis=-1)",
    "hypot": "numpy.sqrt(x * x + y * y)",
    "inner": "x @ y",
    "interp": "y0 + (x - x0) * (y1 - y0) / (x1 - x0)",
    "linspace": "start + step * machines.array(range(n), machine)",
    "log1p": "numpy.log(1 + x)",
    "mean": "x.sum() / x.size",
    "norm": "numpy.sqrt(x @ x)",
    "outer": "x[:, None] * y",
    "remainder": "x - numpy.floor(x / y) * y",
    "round": "round(word, places) for each word, or numpy.trunc(x + 0.5)",
    "sinh": "(numpy.exp(x) - numpy.exp(-x)) / 2",
    "sort": "machines.array(sorted(x), x.machine)",
    "tan": "numpy.sin(x) / numpy.cos(x)",
    "vstack": "numpy.stack([x, y]) for rows, or numpy.concatenate([x, y]) for matrices",
}
_IN_GENERAL = (
    "To stay in words, write it out as the old program did, with a loop or with the operations "
    "that help(machines.array) lists"
)
_OPERATORS = np.add, np.subtract, np.multiply, np.divide  # on objects, these call Word's own
_NUMBERS = Word, int, float, str, np.generic
_REDUCTIONS: dict[np.ufunc, Any] = {
    np.add: np.sum,
    np.multiply: np.prod,
    **dict.fromkeys([np.maximum, np.fmax], np.max),
    **dict.fromkeys([np.minimum, np.fmin], np.min),
}


def call_ufunc(ufunc: np.ufunc, method: str, inputs: tuple[Any, ...], options: Any) -> Any:
    if ufunc not in UFUNCS:
        _refuse(ufunc.__name__)
    if method == "__call__" and not options and (machine := sole_machine(inputs)):
        return UFUNCS[ufunc](machine, *inputs)
    if method == "reduce" and ufunc in _REDUCTIONS and isinstance(inputs[0], Word | Array):
        (out,) = options.pop("out", [None])
        return _REDUCTIONS[ufunc](*inputs, out=out, **{"axis": 0} | options)
    if method == "outer":
        first, second = (x if hasattr(x, "ndim") else objects(x) for x in inputs)
        inputs, method = (first.reshape(first.shape + (1,) * second.ndim), second), "__call__"
        if not any(isinstance(x, Array) for x in inputs):
            return _word_by_word(ufunc, method, inputs, options)
    out = options.get("out", ())
    if out and isinstance(out[0], Word):
        raise TypeError("a Word cannot be changed, so it cannot be out; assign the result instead")
    operands = inputs + out
    if not (any(isinstance(x, Array) for x in operands) or _are_numbers(operands)):
        return _word_by_word(ufunc, method, inputs, options)

    if method != "__call__":
        _refuse(f"{ufunc.__name__}.{method}")
    if unknown := _asked_for(options).keys() - {"out", "order"}:
        _refuse(f"{ufunc.__name__} with {', '.join(sorted(unknown))}")
    if out and not isinstance(out[0], Array):
        _refuse(f"{ufunc.__name__} with an ndarray as out", "y = y + x, in place of y += x")
    for x in inputs:
        if isinstance(x, np.ndarray):
            refuse_masked(x)
    result = UFUNCS[ufunc](machine_of(*inputs, otherwise=out), *inputs)
    if not out:
        return result
    out[0][...] = result
    return out[0]


def _asked_for(options: dict[str, Any]) -> dict[str, Any]:
    """Without the options that change nothing, since each result is a new word."""

    def is_idle(key: str, value: Any) -> bool:
        if key == "dtype":
            return value is None or np.dtype(value) == object
        if key == "where":
            return value is None or value is True
        return key in ("casting", "subok") or (key == "out" and value is None)

    return {key: value for key, value in options.items() if not is_idle(key, value)}


def _are_numbers(operands: Iterable[object]) -> bool:
    return all(isinstance(x, _NUMBERS) or not hasattr(x, "__len__") for x in operands)


def _word_by_word(ufunc: np.ufunc, method: str, inputs: tuple[Any, ...], options: Any) -> Any:
    """A word beside an ndarray, whose items may be words of several kinds."""
    for x in (*inputs, options.get("where")):
        refuse_masked(x)
    machine = machine_of(*inputs)
    plain = all(type(x) is Word or (type(x) is np.ndarray and x.dtype != object) for x in inputs)
    if ufunc.signature or (plain and method == "__call__" and not options):
        return _as_objects(UFUNCS[ufunc](machine, *inputs))
    word = words_in(inputs)[0]

    def one(*items: object) -> object:
        return UFUNCS[ufunc](machine_of(*items, otherwise=word), *items)

    operands = (objects(x) if isinstance(x, Word) else x for x in inputs)
    if ufunc in GIVE_TRUTHS and "out" in options:
        options = {"casting": "unsafe"} | options  # from Python's bools to NumPy's
    loop = ufunc if ufunc in _OPERATORS else np.frompyfunc(one, ufunc.nin, 1)
    result = getattr(loop, method)(*operands, **options)
    return result.astype(bool, copy=False) if ufunc in GIVE_TRUTHS and method != "at" else result


def call_function(function: Any, types: Iterable[type], args: Any, options: Any) -> Any:
    name, has_array = function.__name__, Array in types
    if function in FUNCTIONS:
        options = _asked_for(options)
        out = options.pop("out") if _holds_objects(options.get("out")) and not has_array else None
        for key in options.keys() & {"dtype", "out", "where"}:
            _refuse(f"{name} with {key}")
        result = FUNCTIONS[function](*args, **options)
        if out is None:
            return result if has_array else _as_objects(result)
        out[...] = _as_objects(result)
        return out
    if has_array or function in (np.round, np.around):
        _refuse(name)
    if not all(issubclass(kind, Word | np.ndarray) for kind in types):
        return NotImplemented
    # To NumPy's own code a word is an object, whose operators it calls. That is right as long as
    # words come out.
    result = np.empty(0).__array_function__(function, (np.ndarray,), args, options)
    parts = result if isinstance(result, list | tuple) else [result]
    if parts and all(map(_is_ieee, parts)):
        _refuse(name)
    return _in_words(result, machine_of(*args, *options.values()))


def _holds_objects(value: object) -> bool:
    return isinstance(value, np.ndarray) and value.dtype == object


def _is_ieee(result: object) -> bool:
    is_an_array = isinstance(result, np.ndarray) and result.dtype.kind in "fc"
    return is_an_array or isinstance(result, float | complex | np.inexact)


def _in_words(result: Any, machine: Machine) -> Any:
    """Plain numbers that were put among words, such as the end of a range, become words too."""

    def word(x: Any) -> Any:
        return Word(x, machine.name) if type(x) in (int, float) and math.isfinite(x) else x

    if _holds_objects(result) and result.ndim:
        return np.frompyfunc(word, 1, 1)(result)
    return result


def _as_objects(result: Any) -> Any:
    return objects(result)[()] if isinstance(result, Array) else result


def _refuse(what: str, way: str | None = None) -> NoReturn:
    way = way or _IN_WORDS.get(what)
    advice = f"To stay in words, write {way}" if way else _IN_GENERAL
    raise TypeError(f"numpy.{what} is not modelled for the old machines. {advice}")
