"""Arrays of words, on which NumPy's own functions run in a machine's arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial, reduce
from typing import Any, NoReturn

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import DTypeLike, NDArray

from .._core.checks import Floats
from .._core.errors import InputError
from . import _vector as vector
from ._machine import IBM360, IBM360_SINGLE, Machine, Name, named, shared
from ._vector import Bits
from ._word import Rounding, Word, bits_in, dispatch, made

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
            raise TypeError(f"words do not become {np.dtype(dtype)}. {_LEAVE}")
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
        return dispatch().FUNCTIONS[np.sum](self, axis, keepdims=keepdims)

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
        return dispatch().FUNCTIONS[np.prod](self, axis, keepdims=keepdims)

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
        return np.cumsum(self, axis)  # type: ignore[return-value]

    def max(self, axis: int | None = None, *, keepdims: bool = False) -> Any:
        """Return the largest word.

        Parameters
        ----------
        axis : int, optional
            The axis to search along. By default all words are searched.
        keepdims : bool, default False
            Whether to keep the axes that were searched, with the length 1.

        Returns
        -------
        Word or Array
            A `Word` if no axis is left.
        """
        return dispatch().FUNCTIONS[np.max](self, axis, keepdims=keepdims)

    def min(self, axis: int | None = None, *, keepdims: bool = False) -> Any:
        """Return the smallest word.

        Parameters
        ----------
        axis : int, optional
            The axis to search along. By default all words are searched.
        keepdims : bool, default False
            Whether to keep the axes that were searched, with the length 1.

        Returns
        -------
        Word or Array
            A `Word` if no axis is left.
        """
        return dispatch().FUNCTIONS[np.min](self, axis, keepdims=keepdims)

    def dot(self, other: object) -> Any:
        """Return the inner or matrix product, with each sum taken from the left.

        Parameters
        ----------
        other : array_like
            A number, a vector or a matrix.

        Returns
        -------
        Word or Array
            A `Word` if no axis is left.
        """
        return np.dot(self, other)  # type: ignore[call-overload]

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
        machine_of(self, values)  # refuses the other machine's words
        self._bits[index] = as_bits(self._machine, values)

    def __repr__(self) -> str:
        digits = np.array2string(self.astype(float), separator=", ", floatmode="unique")
        return f"<{self.machine} words {digits}>".replace(
            "\n", "\n" + " " * (len(self.machine) + 8)
        )

    def __array__(self, *_: object, **__: object) -> NoReturn:
        raise TypeError(f"an array of words does not become an ndarray by itself. {_LEAVE}")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        return dispatch().call_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        return dispatch().call_function(function, types, args, options)


def array(values: object, machine: Name, *, rounding: Rounding = None) -> Array:
    """Return an array on which NumPy's operations run in a machine's arithmetic.

    Parameters
    ----------
    values : array_like
        Numbers, decimal text or words, in any shape. Each is converted as by `Word`.
    machine : {"ibm7094", "ibm360", "ibm360-single"}
        The kind of word, as in `Word`.
    rounding : {"nearest"}, optional
        Take the nearest word to each value, as in `Word`.

    Returns
    -------
    Array
        A new array of words. It follows the rules of `Word`.

    Notes
    -----
    These operators and functions of NumPy are modelled, alike for an array and for one `Word`:

    Element by element
        ``+ - * / **``, comparisons, ``abs``, ``sign``, ``square``, ``reciprocal``, ``floor``,
        ``ceil``, ``trunc``, ``minimum``, ``maximum``, ``clip``, ``where`` and ``nextafter``.
    From IBM's library
        ``sqrt``, ``exp``, ``log``, ``log10``, ``sin``, ``cos``, ``arctan``, ``arctan2`` and
        ``tanh``.
    From the left, as in a DO loop
        ``sum``, ``cumsum``, ``prod``, ``max``, ``min``, ``any``, ``all``, ``dot`` and ``@``. With
        no axis, the last index varies fastest. ``numpy.add.reduce`` is ``sum`` along the first
        axis, and likewise for ``prod``, ``max`` and ``min``.
    Arranging
        Indexing, assignment, broadcasting, ``reshape``, ``ravel``, ``transpose``, ``flip``,
        ``repeat``, ``broadcast_to``, ``concatenate``, ``stack``, ``copy``, ``zeros_like``,
        ``ones_like``, ``full_like``, ``shape`` and ``ndim``.

    Any other, such as ``numpy.tan`` or ``numpy.asarray``, raises `TypeError`, so that a formula
    cannot slip into IEEE arithmetic unnoticed. To leave the machine, use ``x.astype(float)``, or
    ``float`` on one word. A `Word` beside a plain ndarray gives an ndarray of `Word` objects, which
    has no such guard, so make the array with this function first.

    Examples
    --------
    >>> import numpy as np
    >>> from retrohazard.machines import array
    >>> x = array([1, 0.5, "0.1"], "ibm360-single")
    >>> np.exp(-x * x).sum().bits
    '4122300B'
    >>> (x * 10).astype(float)[2] == 1
    np.False_
    """
    kind = named(machine)
    if rounding is not None:
        values = _each_item(partial(Word, machine=machine, rounding=rounding), values)
    return from_bits(kind, np.array(as_bits(kind, values), np.uint64))


def from_bits(machine: Machine, bits: Bits) -> Array:
    """The array with these bits, which are neither checked nor copied."""
    words = object.__new__(Array)
    words._machine, words._bits = machine, bits
    return words


def _each_item(convert: Callable[[Any], Word], values: Any) -> Any:
    """Nested lists of the converted values."""
    if isinstance(values, list | tuple | range) or getattr(values, "shape", ()) != ():
        return [_each_item(convert, item) for item in values]
    return convert(values[()] if isinstance(values, Array | np.ndarray) else values)


def bits_of(words: Array) -> Bits:
    return words._bits


def machine_of(*operands: object, otherwise: object = None) -> Machine:
    """The machine on which these operands meet; or if they hold no word, that of `otherwise`."""
    if machine := sole_machine(operands):
        return machine
    return reduce(shared, [x._machine for x in words_in(operands) or words_in([otherwise])])


def sole_machine(operands: Iterable[Any]) -> Machine | None:
    """The usual case, found quickly: words of one kind, and perhaps single numbers."""
    machine = None
    for x in operands:
        if type(x) is Array or type(x) is Word:
            if machine is not None and x._machine is not machine:
                return None
            machine = x._machine
        elif not isinstance(x, (int, float)):
            return None
    return machine


def words_in(operands: Iterable[object]) -> list[Array | Word]:
    found: list[Array | Word] = []
    for x in operands:
        if isinstance(x, (Array, Word)):
            found.append(x)
        elif isinstance(x, (list, tuple)):
            found += words_in(x)
        elif isinstance(x, np.ndarray) and x.dtype == object:
            found += words_in(x.flat)
    return found


def as_bits(machine: Machine, values: object) -> Bits | int:
    """Anything as words of this machine: an integer for one number, or else an array."""
    if isinstance(values, (Array, Word)) and values._machine is machine:
        return values._bits
    if isinstance(values, (int, float)):
        return machine.word(float(values) if isinstance(values, float) else int(values))
    if isinstance(values, Array):
        if (values._machine, machine) == (IBM360_SINGLE, IBM360):
            return values._bits << np.uint64(32)
        word = partial(made, values._machine)
        return vector.each(lambda x: bits_in(machine, word(x)), values._bits)
    if isinstance(values, np.ndarray):
        if values.dtype == bool:
            values = values.astype(int)
        if values.size >= vector.FEW and _plain_and_in_range(machine, values):
            wide = np.float64 if values.dtype.kind == "f" else np.int64
            return vector.constants(machine.unit, values.astype(wide, copy=False))
        if np.ma.is_masked(values) or values.dtype.kind in "mM":
            raise InputError("words are not made of masked values, dates or durations")
        bits = [bits_in(machine, item) for item in np.asarray(values).ravel().tolist()]
        return np.array(bits, np.uint64).reshape(values.shape)
    if isinstance(values, (list, tuple, range)):
        rows = [as_bits(machine, row) for row in values]
        try:
            return np.array(rows, np.uint64)
        except ValueError:
            raise InputError("the values have rows of different lengths") from None
    if hasattr(values, "__array__") and not isinstance(values, np.generic):  # as a Series has
        return as_bits(machine, np.asarray(values))
    return bits_in(machine, int(values) if isinstance(values, np.bool_) else values)


def bit_array(machine: Machine, values: object) -> Bits:
    return np.asarray(as_bits(machine, values), np.uint64)


def _plain_and_in_range(machine: Machine, values: NDArray[Any]) -> bool:
    """Whether these can be converted all at once. Others go singly, and may then be refused."""
    if type(values) is not np.ndarray or values.dtype.kind not in "iuf" or values.itemsize > 8:
        return False
    if values.dtype.kind != "f":
        return bool(values.min() > -(2**60) and values.max() < 2**60)
    (smallest, largest), sizes = machine.unit.ends, np.abs(values, dtype=np.float64)
    return bool(sizes.max() < largest and not ((sizes < smallest) & (sizes > 0)).any())


def wrapped(machine: Machine, bits: Any) -> Array | Word:
    return from_bits(machine, bits) if getattr(bits, "ndim", 0) else made(machine, int(bits))


def objects(values: object) -> NDArray[np.object_]:
    """An ndarray of words or of Python's numbers, in which each keeps its own type."""
    if not isinstance(values, Array):
        return np.array(values, object)
    words = np.empty(values.size, object)
    words[:] = [made(values._machine, bits) for bits in values._bits.ravel().tolist()]
    return words.reshape(values.shape)
