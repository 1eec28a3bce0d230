"""Calling one routine from Python: its arguments go into storage, and come out again."""

from __future__ import annotations

import decimal
import math
import numbers
import reprlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core import numerals
from .._core.english import counted, listed, quoted
from .._core.errors import InputError, located
from ..machines import Array, Word
from ..machines._internal import bits_in, from_bits, named, objects, reported_to
from . import _tree as tree
from ._compilers import COMPILERS
from ._context import Context
from ._page import Page
from ._scope import Entry
from ._storage import MOST_WORDS, RESULT, Symbol
from ._submission import Submission
from ._types import Integer, MachineReal, Real, Type

_ROWS = list, tuple, range, np.ndarray, Array


@dataclass(frozen=True, eq=False)
class Returned:
    """What a routine gave back.

    A real is a `machines.Word`, and an array of reals a `machines.Array`. In the arithmetics
    "single" and "double" they are floats and NumPy arrays. Integers and truths are Python's own, or
    NumPy arrays.

    Attributes
    ----------
    value : Word, float, int, bool or None
        A FUNCTION's result. For a SUBROUTINE it is None, or i after a RETURN i.
    arguments : tuple
        All the arguments after the call, each in the shape in which it was given.
    page : Page
        What the routine printed, and the warnings.
    """

    value: Any
    arguments: tuple[Any, ...]
    page: Page = field(repr=False)


def call(submission: Submission, arithmetic: str, name: str, given: Sequence[object]) -> Returned:
    submission = submission._replace(routines=_needed(submission, name, given))
    context = submission.context(COMPILERS[arithmetic])
    entry = context.entries[name]
    dummies, memory = entry.dummies, context.run.memory
    if len(given) != len(dummies):
        names = f" ({', '.join(dummy.name for dummy in dummies)})" if dummies else ""
        missing = f"; {dummies[len(given)].name} is missing" if len(given) < len(dummies) else ""
        wanted = counted(len(dummies), "argument")
        raise InputError(f"{name} takes {wanted}{names}, got {len(given)}{missing}")

    addresses, shapes = [], []
    context.code.start(entry.place)
    for dummy, value in zip(dummies, given, strict=True):
        with located(_title(entry, dummy)):
            address, shape = _stored(context, dummy, value)
        addresses.append(address)
        shapes.append(shape)
    _check_layouts(entry, given, shapes)

    page = submission.enter(context, arithmetic, entry, addresses)
    arguments = tuple(
        value if _is_name(value) else _loaded(dummy.type, memory, address, shape)
        for dummy, value, address, shape in zip(dummies, given, addresses, shapes, strict=True)
    )
    if entry.result is None:
        return Returned(context.run.alternate_return or None, arguments, page)
    result = _loaded(context.compiler.in_register(entry.result.type), memory, RESULT, ())
    return Returned(result, arguments, page)


def _title(entry: Entry, dummy: Symbol) -> str:
    return f"{entry.heading.name}'s argument {dummy.name}"


# Which routines are needed


def _needed(submission: Submission, name: str, given: Sequence[object]) -> list[tree.Routine]:
    """Those that the call can reach, and any BLOCK DATA. The others need not be able to run."""
    defined: dict[str, tree.Routine] = {}
    for routine in submission.routines:
        for _, _, node in routine.statements:
            if isinstance(node, tree.Heading) and node.name:
                defined.setdefault(node.name, routine)
    if name not in defined:
        problem = f"there is no SUBROUTINE or FUNCTION {quoted(name)}"
        raise InputError(f"{submission.name}: {problem}; it has {listed(defined) or 'none'}")
    reached, waiting = set(), [name, *(str(value).upper() for value in given if _is_name(value))]
    while waiting:
        if (callee := defined.get(waiting.pop())) and id(callee) not in reached:
            reached.add(id(callee))
            waiting += _names_of_routines(callee)
    return [r for r in submission.routines if id(r) in reached or r.heading.kind == "BLOCKDATA"]


def _names_of_routines(routine: tree.Routine) -> Iterator[str]:
    """Arrays are among them, since their elements look like calls."""
    parts: list[object] = [routine]
    while parts:
        match part := parts.pop():
            case tree.Call(tree.Name(name)) | tree.Declaration(name, is_external=True):
                yield name
            case tree.Name(name, arguments) if arguments:
                yield name
        if isinstance(part, tuple):
            parts += part


def _is_name(value: object) -> bool:
    return isinstance(value, str) and value[:1].upper() in tuple(tree.ALPHABET)


# From Python to storage


def _stored(context: Context, dummy: Symbol, value: object) -> tuple[int, tuple[int, ...]]:
    """Give an argument storage of its own, and return its address and its shape."""
    storage, datatype = context.storage, dummy.type
    if callable(value):
        raise InputError("a routine is given by its name in the listing, not as a Python function")
    if _is_name(value) and not dummy.dimensions:
        if (word := context.word_for(str(value).upper())) is None:
            raise InputError(f"{quoted(str(value))} is neither a number nor the name of a routine")
        datatype, words, shape = context.compiler.integer, [word], tuple[int, ...]()
    else:
        items = _items(value, is_array=bool(dummy.dimensions))
        words, shape = [_bits(datatype, item) for item in items.ravel("F")], items.shape
    address = storage.reserve(len(words) * datatype.size)
    storage.leave_gap()
    for i, word in enumerate(words):
        datatype.store(storage.memory, address + i * datatype.size, word)
    return address, shape


def _items(value: object, *, is_array: bool) -> NDArray[np.object_]:
    if np.ma.is_masked(value):
        raise InputError("it has masked values")
    if (len(value) if isinstance(value, Sequence) else getattr(value, "size", 1)) > MOST_WORDS:
        raise InputError(f"it is past the limit of {MOST_WORDS:,} words")
    if isinstance(value, list | tuple) and value and isinstance(value[0], _ROWS):
        rows = [_items(row, is_array=True) for row in value]
        if len({row.shape for row in rows}) > 1:
            raise InputError("it has rows of different lengths")
        value = np.stack(rows)
    items = objects(value)
    if is_array and not (items.ndim and items.size):
        raise InputError(f"it must be an array with elements, got {reprlib.repr(value)}")
    if items.ndim and not is_array:
        raise InputError(f"it is not an array, got the shape {items.shape}")
    return items


def _bits(datatype: Type, item: object) -> int:
    is_truth = isinstance(item, bool | np.bool_)
    if datatype.kind == "LOGICAL" and is_truth:
        return int(bool(item))
    if isinstance(item, numbers.Real | Decimal | Word | str) and not is_truth:
        if isinstance(datatype, MachineReal):
            return bits_in(named(datatype.machine.name), item)
        if isinstance(datatype, Real):
            return _ieee(datatype, item)
        if isinstance(datatype, Integer) and not isinstance(item, str):
            return _integer(datatype, item)
    raise InputError(f"it is {datatype.name}, got {reprlib.repr(item)}")


def _ieee(datatype: Real, number: Any) -> int:  # noqa: ANN401
    if isinstance(number, str | numbers.Integral):
        exact = numerals.parse(number) if isinstance(number, str) else Decimal(int(number))
    elif math.isfinite(number):  # 800 digits hold any double or word
        exact = decimal.Context(prec=800).divide(*number.as_integer_ratio())
    else:
        raise InputError(f"it must be finite, got {number}")
    with reported_to(lambda _: None):
        bits = datatype.constant(str(exact))
    if exact and not 0 < abs(datatype.to_float(bits)) < math.inf:
        raise InputError(f"{exact:.6g} is outside the range of {datatype.name}")
    return bits


def _integer(datatype: Integer, number: Any) -> int:  # noqa: ANN401
    is_finite = isinstance(number, numbers.Rational) or math.isfinite(number)
    if not is_finite or number != (n := int(number)):
        raise InputError(f"it is {datatype.name}, got {number}")
    largest = datatype.machine.largest_integer if datatype.words else 2**15 - 1
    if not -largest - datatype.wraps <= n <= largest:
        raise InputError(f"it is past the largest {datatype.name}, {largest:,}")
    return datatype.whole(n < 0, abs(n))


def _check_layouts(entry: Entry, given: Sequence[Any], shapes: list[tuple[int, ...]]) -> None:
    """A matrix with other leading dimensions than its dummy's would be scrambled."""
    values = {dummy.name: value for dummy, value in zip(entry.dummies, given, strict=True)}
    for dummy, shape in zip(entry.dummies, shapes, strict=True):
        declared = [values.get(n) if isinstance(n, str) else n for n in dummy.dimensions[:-1]]
        if len(shape) > 1 and declared and None not in declared and declared != list(shape[:-1]):
            dimensions = ",".join(map(str, dummy.dimensions))
            wanted = ", ".join(map(str, declared))
            problem = f"it is {dummy.name}({dimensions}), so its shape must be ({wanted}, n)"
            raise InputError(f"{_title(entry, dummy)}: {problem}, got {shape}")


# And back


def _loaded(datatype: Type, memory: list[int], address: int, shape: tuple[int, ...]) -> object:
    words = [datatype.load(memory, address + i * datatype.size) for i in range(math.prod(shape))]
    if isinstance(datatype, MachineReal):
        bits = np.array(words, np.uint64).reshape(shape, order="F")
        array = from_bits(named(datatype.machine.name), bits)
        return array if shape else array[()]
    convert = datatype.rank if isinstance(datatype, Integer | Real) else bool
    values = np.array([convert(word) for word in words]).reshape(shape, order="F")
    return values if shape else values.item()
