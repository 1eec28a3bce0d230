"""Arrays of words, on which NumPy's own functions run in a machine's arithmetic."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator
from functools import partial, reduce
from typing import Any, Literal, NoReturn

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import DTypeLike, NDArray

from .._core.checks import Floats
from .._core.errors import InputError
from . import _vector as vector
from ._machine import IBM360, IBM360_SINGLE, Machine, Name, by_squaring, named, shared
from ._vector import Bits
from ._word import Word, bits_in, made

_LEAVE = "To leave the machine and go on in IEEE double, use .astype(float)"


class Array(NDArrayOperatorsMixin):
    """An array of words, made by `array`, which lists what it can do. Its items are `Word` objects.

    Attributes
    ----------
    machine : str
        The kind of word.
    shape : tuple of int
        The length of each axis.
    ndim, size : int
        The number of axes, and of words.
    T : Array
        The transpose.
    """

    __slots__ = ("_bits", "_machine")
    _bits: Bits
    _machine: Machine

    def __init__(self, *_: object) -> None:
        raise TypeError("make an array of words with machines.array(values, machine)")

    @property
    def machine(self) -> Name:
        return self._machine.name

    @property
    def shape(self) -> tuple[int, ...]:
        return self._bits.shape

    @property
    def ndim(self) -> int:
        return self._bits.ndim

    @property
    def size(self) -> int:
        return self._bits.size

    @property
    def T(self) -> Array:
        return from_bits(self._machine, self._bits.T)

    def reshape(self, *shape: Any) -> Array:
        """Return the same words in another shape.

        Parameters
        ----------
        *shape : int or tuple of int
            The new shape, as for an ndarray.

        Returns
        -------
        Array
            A view of the words where that is possible, and otherwise a copy.
        """
        return from_bits(self._machine, self._bits.reshape(*shape))

    def ravel(self) -> Array:
        """Return the words in one dimension, with the last index varying fastest."""
        return from_bits(self._machine, self._bits.ravel())

    def copy(self) -> Array:
        """Return a copy."""
        return from_bits(self._machine, self._bits.copy())

    __copy__ = copy

    def astype(self, dtype: DTypeLike) -> Floats:
        """Leave the machine, to go on in IEEE double precision.

        Parameters
        ----------
        dtype : data-type
            ``float`` or ``numpy.float64``. Any other raises `TypeError`.

        Returns
        -------
        ndarray
            The nearest doubles. A long System/360 word can have three more bits than they hold.
        """
        if np.dtype(dtype) != np.float64:
            _refuse(f"astype({np.dtype(dtype)})")
        return vector.nearest_doubles(self._machine.unit, self._bits)

    def sum(self, axis: int | None = None, *, keepdims: bool = False) -> Any:
        """Return the sum, taken from the left as a DO loop takes it.

        Parameters
        ----------
        axis : int, optional
            The axis to add along. By default all words are added, the last index varying fastest.
        keepdims : bool, default False
            Whether to keep the axes that were added along, with the length 1.

        Returns
        -------
        Word or Array
            A `Word` if no axis is left.
        """
        return _total("add", self, axis, keepdims)

    def prod(self, axis: int | None = None, *, keepdims: bool = False) -> Any:
        """Return the product, taken from the left.

        Parameters
        ----------
        axis : int, optional
            The axis to multiply along. By default all words are taken, in the order of `sum`.
        keepdims : bool, default False
            Whether to keep the axes that were multiplied along, with the length 1.

        Returns
        -------
        Word or Array
            A `Word` if no axis is left.
        """
        return _total("multiply", self, axis, keepdims)

    def cumsum(self, axis: int | None = None) -> Array:
        """Return each partial sum, taken from the left.

        Parameters
        ----------
        axis : int, optional
            The axis to add along. By default the array is flattened first.

        Returns
        -------
        Array
            The partial sums.
        """
        partial_sums = _running("add", self, axis)[..., 1:]
        return from_bits(self._machine, np.moveaxis(partial_sums, -1, axis or 0))

    def __len__(self) -> int:
        return len(self._bits)

    def __iter__(self) -> Iterator[Any]:
        return (self[i] for i in range(len(self)))

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __getitem__(self, index: Any) -> Any:
        bits = self._bits[index]
        if isinstance(bits, np.ndarray):
            return from_bits(self._machine, bits)
        return made(self._machine, int(bits))

    def __setitem__(self, index: Any, values: object) -> None:
        _machine_of(self, values)  # refuses the other machine's words
        self._bits[index] = _bits_of(self._machine, values)

    def __repr__(self) -> str:
        digits = np.array2string(self.astype(float), separator=", ", floatmode="unique")
        return f"<{self.machine} words {digits}>".replace(
            "\n", "\n" + " " * (len(self.machine) + 8)
        )

    def __array__(self, *_: object, **__: object) -> NoReturn:
        raise TypeError(f"an array of words does not become an ndarray by itself. {_LEAVE}")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        out = options.pop("out", ())
        if method != "__call__" or ufunc not in _UFUNCS:
            _refuse(f"numpy.{ufunc.__name__}{'' if method == '__call__' else '.' + method}")
        if options or (out and not isinstance(out[0], Array)):
            _refuse(f"numpy.{ufunc.__name__} with {', '.join(options) or 'an ndarray as out'}")
        result = _UFUNCS[ufunc](_machine_of(*inputs, *out), *inputs)
        if not out:
            return result
        out[0][...] = result
        return out[0]

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        name = f"{function.__module__}.{function.__name__}"
        if function not in _FUNCTIONS:
            _refuse(name)
        if unknown := options.keys() & {"dtype", "out", "where", "initial"}:
            _refuse(f"{name} with {', '.join(unknown)}")
        return _FUNCTIONS[function](*args, **options)


def array(values: object, machine: Name) -> Array:
    """Return an array on which ordinary NumPy code runs in a machine's arithmetic.

    Parameters
    ----------
    values : array_like
        Numbers, decimal text or words, in any shape. Each is converted as by `Word`.
    machine : {"ibm7094", "ibm360", "ibm360-single"}
        The kind of word, as in `Word`.

    Returns
    -------
    Array
        A new array of words. It follows the rules of `Word`.

    Notes
    -----
    These operators and functions of NumPy are modelled:

    Element by element
        ``+ - * / **``, comparisons, ``sqrt``, ``exp``, ``log``, ``abs``, ``square``, ``minimum``,
        ``maximum`` and ``where``.
    From the left, as in a DO loop
        ``sum``, ``cumsum``, ``prod`` and ``@``. With no axis, the last index varies fastest.
    Arranging
        Indexing, assignment, broadcasting, ``reshape``, ``ravel``, ``transpose``, ``flip``,
        ``repeat``, ``broadcast_to``, ``concatenate``, ``stack``, ``copy``, ``zeros_like``,
        ``ones_like``, ``full_like``, ``shape`` and ``ndim``.

    Any other, such as ``numpy.sin`` or ``numpy.asarray``, raises `TypeError`, so that a formula
    cannot slip into IEEE arithmetic unnoticed. To leave the machine, use ``x.astype(float)``, or
    ``float`` on one word. A `Word` beside a plain ndarray gives an ndarray of `Word` objects, which
    has no such guard, so make the array with this function first.

    Examples
    --------
    >>> import numpy as np
    >>> x = array([1, 0.5, "0.1"], "ibm360-single")
    >>> np.exp(-x * x).sum().bits
    '4122300B'
    >>> (x * 10).astype(float)[2] == 1
    np.False_
    """
    kind = named(machine)
    return from_bits(kind, np.array(_bits_of(kind, values), np.uint64))


def from_bits(machine: Machine, bits: Bits) -> Array:
    """The array with these bits, which are neither checked nor copied."""
    words = object.__new__(Array)
    words._machine, words._bits = machine, bits
    return words


def bits_of(words: Array) -> Bits:
    return words._bits


def _refuse(what: str) -> NoReturn:
    raise TypeError(f"{what} is not modelled for the old machines. {_LEAVE}")


def _machine_of(*operands: object) -> Machine:
    """The machine on which these operands meet."""
    return reduce(shared, _machines_in(operands))


def _machines_in(operands: Iterable[object]) -> list[Machine]:
    found = []
    for x in operands:
        if isinstance(x, (Array, Word)):
            found.append(x._machine)
        elif isinstance(x, (list, tuple)):
            found += _machines_in(x)
        elif isinstance(x, np.ndarray) and x.dtype == object:
            found += _machines_in(x.flat)
    return found


def _bits_of(machine: Machine, values: object) -> Bits | int:
    """Anything as words of this machine: an integer for one number, or else an array."""
    if isinstance(values, Array):
        if values._machine is machine:
            return values._bits
        if (values._machine, machine) == (IBM360_SINGLE, IBM360):
            return values._bits << np.uint64(32)
        word = partial(made, values._machine)
        return vector.each(lambda x: bits_in(machine, word(x)), values._bits)
    if isinstance(values, np.ndarray):
        if values.dtype == bool:  # as in x * (x > 0)
            values = values.astype(int)
        if values.size >= vector.FEW and _plain_and_in_range(machine, values):
            wide = np.float64 if values.dtype.kind == "f" else np.int64
            return vector.constants(machine.unit, values.astype(wide, copy=False))
        if np.ma.is_masked(values) or values.dtype.kind in "mM":
            raise InputError("words are not made of masked values, dates or durations")
        bits = [bits_in(machine, item) for item in np.asarray(values).ravel().tolist()]
        return np.array(bits, np.uint64).reshape(values.shape)
    if isinstance(values, (list, tuple, range)):
        rows = [_bits_of(machine, row) for row in values]
        try:
            return np.array(rows, np.uint64)
        except ValueError:
            raise InputError("the values have rows of different lengths") from None
    if hasattr(values, "__array__") and not isinstance(values, np.generic):  # as a Series has
        return _bits_of(machine, np.asarray(values))
    return bits_in(machine, values)


def _bit_array(machine: Machine, values: object) -> Bits:
    return np.asarray(_bits_of(machine, values), np.uint64)


def _plain_and_in_range(machine: Machine, values: NDArray[Any]) -> bool:
    """Whether these can be converted all at once. Others go singly, and may then be refused."""
    if type(values) is not np.ndarray or values.dtype.kind not in "iuf" or values.itemsize > 8:
        return False
    if values.dtype.kind != "f":
        return bool(values.min() > -(2**60) and values.max() < 2**60)
    (smallest, largest), sizes = machine.unit.ends, np.abs(values, dtype=np.float64)
    return bool(sizes.max() < largest and not ((sizes < smallest) & (sizes > 0)).any())


def _result(machine: Machine, bits: Any) -> Array | Word:
    return from_bits(machine, bits) if getattr(bits, "ndim", 0) else made(machine, int(bits))


def _arithmetic(operation: vector.Operation, machine: Machine, x: object, y: object) -> Any:
    bits = vector.operate(machine.unit, operation, _bits_of(machine, x), _bits_of(machine, y))
    return _result(machine, bits)


def _power(machine: Machine, x: object, exponent: object) -> Any:
    base = array(x, machine.name)
    if type(exponent) is int and 0 < exponent <= machine.largest_integer:
        return np.where(base == 0, 0, by_squaring(operator.mul, base, exponent))
    # Each exponent keeps its own type, since that of a whole number chooses another routine.
    bases, exponents = np.broadcast_arrays(_objects(base), _objects(exponent))
    powers = [a**b for a, b in zip(bases.flat, exponents.flat, strict=True)]
    return _result(machine, np.reshape(_bits_of(machine, powers), bases.shape))


def _objects(values: object) -> NDArray[np.object_]:
    if isinstance(values, Array):
        return np.array(list(values.ravel()), object).reshape(values.shape)
    return np.array(values, object)


def _library(name: str, machine: Machine, x: object) -> Any:
    return _result(machine, vector.each(getattr(machine, name), _bit_array(machine, x)))


def _compare(relation: np.ufunc, machine: Machine, x: object, y: object) -> Any:
    """Compare exact values, as words do."""
    if all(isinstance(z, Array | Word) or (type(z) in (int, float) and z == 0) for z in (x, y)):
        return relation(*(vector.ranks(machine.unit, _bits_of(machine, z)) for z in (x, y)))
    # No word may equal the other number. The nearest doubles decide, unless they are equal.
    pair = [z if isinstance(z, Array | np.ndarray) else _objects(z) for z in (x, y)]
    others = (z.flat for z in pair if isinstance(z, np.ndarray) and z.dtype.kind in "OSU")
    if any(isinstance(item, str | bytes) for items in others for item in items):
        raise InputError("words are compared with numbers and with words, not with text")
    first, second = (z.astype(float) for z in pair)
    result, tied = np.array(relation(first, second)), first == second
    if tied.any():
        result[tied] = relation(*(_objects(np.broadcast_to(z, tied.shape)[tied]) for z in pair))
    return result[()]


def _where(condition: Any, x: object, y: object) -> Any:
    machine = _machine_of(condition, x, y)
    chosen = condition != 0 if isinstance(condition, Array) else condition
    x, y = (_bit_array(machine, z) for z in (x, y))
    return _result(machine, np.where(chosen, x, y))


def _extreme(keeps_first: np.ufunc, machine: Machine, x: object, y: object) -> Any:
    x, y = (from_bits(machine, _bit_array(machine, z)) for z in (x, y))
    return _where(keeps_first(x, y), x, y)


def _running(operation: Literal["add", "multiply"], x: Array, axis: int | None) -> Bits:
    """The starting value and each partial result, along what is then the last axis."""
    bits = x._bits.ravel() if axis is None else np.moveaxis(x._bits, axis, -1)
    *others, length = bits.shape
    rows = vector.running(x._machine.unit, operation, bits.reshape(math.prod(others), length))
    return rows.reshape(*others, length + 1)


def _total(operation: Literal["add", "multiply"], x: Array, axis: int | None, keep: bool) -> Any:
    bits = _running(operation, x, axis)[..., -1].copy()
    if keep:
        bits = np.expand_dims(bits, tuple(range(x.ndim)) if axis is None else axis)
    return _result(x._machine, bits)


def _matmul(machine: Machine, x: object, y: object) -> Any:
    a, b = array(x, machine.name), array(y, machine.name)
    if not (a.ndim and b.ndim) or a.shape[-1] != b.shape[max(b.ndim - 2, 0)]:
        raise InputError(f"the shapes {a.shape} and {b.shape} do not fit a matrix product")
    if b.ndim == 1:
        return (a * b).sum(-1)
    if a.ndim == 1:
        return (a[:, np.newaxis] * b).sum(-2)
    total = (a[..., :0, np.newaxis] * b[..., np.newaxis, :0, :]).sum(-2)  # zeros, in its shape
    for k in range(a.shape[-1]):
        total = total + a[..., k, np.newaxis] * b[..., np.newaxis, k, :]
    return total


def _rearranged(function: Callable[..., Any], x: Array, *args: Any, **options: Any) -> Any:
    return from_bits(x._machine, np.asarray(function(x._bits, *args, **options)))


def _joined(function: Callable[..., Bits], arrays: list[object], axis: int | None = 0) -> Array:
    machine = _machine_of(arrays)
    parts = [_bit_array(machine, x) for x in arrays]
    return from_bits(machine, function(parts, axis))


def _full_like(x: Array, fill_value: object, *, shape: Any = None) -> Array:
    bits = _bits_of(x._machine, fill_value)
    return from_bits(x._machine, np.full(x.shape if shape is None else shape, bits, np.uint64))


_RELATIONS = np.less, np.less_equal, np.greater, np.greater_equal, np.equal, np.not_equal
_UFUNCS: dict[np.ufunc, Callable[..., Any]] = {
    np.add: partial(_arithmetic, "add"),
    np.subtract: partial(_arithmetic, "subtract"),
    np.multiply: partial(_arithmetic, "multiply"),
    np.divide: partial(_arithmetic, "divide"),
    np.square: lambda machine, x: _arithmetic("multiply", machine, x, x),
    np.power: _power,
    np.matmul: _matmul,
    np.exp: partial(_library, "exp"),
    np.log: partial(_library, "log"),
    np.sqrt: partial(_library, "sqrt"),
    np.positive: lambda machine, x: _result(machine, np.copy(_bits_of(machine, x))),
    np.negative: lambda machine, x: _result(machine, _bits_of(machine, x) ^ machine.unit.sign),
    np.absolute: lambda machine, x: _result(machine, _bits_of(machine, x) & machine.unit.largest),
    np.minimum: partial(_extreme, np.less_equal),
    np.maximum: partial(_extreme, np.greater_equal),
    **{relation: partial(_compare, relation) for relation in _RELATIONS},
}
_REARRANGEMENTS = np.reshape, np.ravel, np.transpose, np.broadcast_to, np.repeat, np.flip, np.copy
_FUNCTIONS: dict[Callable[..., Any], Callable[..., Any]] = {
    np.where: _where,
    np.sum: Array.sum,
    np.prod: Array.prod,
    np.cumsum: Array.cumsum,
    np.concatenate: partial(_joined, np.concatenate),
    np.stack: partial(_joined, np.stack),
    np.full_like: _full_like,
    np.zeros_like: partial(_full_like, fill_value=0),
    np.ones_like: partial(_full_like, fill_value=1),
    np.shape: lambda x: x.shape,
    np.ndim: lambda x: x.ndim,
    **{function: partial(_rearranged, function) for function in _REARRANGEMENTS},
}
