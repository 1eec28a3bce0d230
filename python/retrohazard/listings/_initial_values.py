"""Constants as words, and the DATA statement, which puts them in storage before the run."""

from collections.abc import Iterator
from itertools import chain, repeat

from .._core.errors import InputError
from . import _tree as tree
from ._compilers import Compiler
from ._messages import Place
from ._run import Run
from ._scope import Scope, fixed_value
from ._storage import Symbol
from ._types import Number, Type, conversion

_TYPES = {"INTEGER": ("INTEGER", 4), "REAL": ("REAL", 4), "DOUBLE": ("REAL", 8)}


def word_of(constant: tree.Constant, compiler: Compiler) -> tuple[int, Type]:
    """The bits and the type of a number or a truth."""
    if constant.kind == "LOGICAL":
        return int(constant.text == ".TRUE."), compiler.logical
    if constant.kind == "LABEL":
        raise InputError("a label can be an argument only in a CALL")
    if constant.kind == "TEXT":
        raise InputError("text in an expression is another maker's dialect; IBM had it in DATA")
    datatype = compiler.type(_TYPES[constant.kind])
    assert isinstance(datatype, Number)
    return datatype.constant(constant.text), datatype


def fill(data: tree.Data, place: Place, scope: Scope, run: Run) -> set[Symbol]:
    """Carry out a DATA statement, and return the variables that it sets.

    The constants may run out before the variables do. A long text may run on through its array,
    but any later constants go into the next elements all the same.
    """
    compiler, storage = run.compiler, run.storage
    targets = _elements(data.items, place, scope, {})
    words: dict[tuple[tree.Constant, Type], int] = {}
    filled = set()
    left = sum(count for count, _ in data.values)
    for constant in chain.from_iterable(repeat(value, count) for count, value in data.values):
        run.tick()
        left -= 1
        if not (target := next(targets, None)):
            raise InputError("the DATA statement has more constants than variables")
        symbol, before = target
        if not 0 <= before < symbol.length:
            raise InputError(f"a subscript is outside the array {symbol.name}")
        datatype, address = symbol.type, storage.address(symbol) + before
        if constant.kind == "TEXT":
            is_for_the_array = left == before == 0 and data.items[-1] == tree.Name(symbol.name)
            runs_on = is_for_the_array or compiler.spreads_any_text
            elements = (symbol.length - before) // datatype.size if runs_on else 1
            text = constant.text[: elements * datatype.characters]
            datatype.store_text(storage.memory, address, text)
        else:
            if (constant, datatype) not in words:
                words[constant, datatype] = _word_for(symbol, constant, compiler)
            datatype.store(storage.memory, address, words[constant, datatype])
        filled.add(symbol)
    return filled


def _elements(
    items: tuple[tree.Item, ...], place: Place, scope: Scope, values: dict[str, int]
) -> Iterator[tuple[Symbol, int]]:
    for item in items:
        if isinstance(item, tree.ImpliedDo):
            first, last, step = (fixed_value(limit, values) for limit in item.loop[1:])
            for i in range(first, max(first, last) + 1, step or 1):
                yield from _elements(
                    item.items, place, scope, values | {item.loop.variable.name: i}
                )
        else:
            symbol, before = scope.element(item, place, values)
            offsets = [before] if item.arguments else range(0, symbol.length, symbol.type.size)
            yield from ((symbol, offset) for offset in offsets)


def _word_for(symbol: Symbol, constant: tree.Constant, compiler: Compiler) -> int:
    target = symbol.type
    if constant.kind in ("O", "Z"):
        if constant.kind != compiler.word_letter:
            raise InputError(f"the {compiler.machine} had no constants with {constant.kind}")
        word = int(constant.text, 8 if constant.kind == "O" else 16)
        return word % (2 * target.machine.unit.sign)
    word, source = word_of(constant, compiler)
    if not compiler.mixes_types or source.kind == target.kind == "LOGICAL":
        return word
    if not (isinstance(source, Number) and isinstance(target, Number)):
        raise InputError(f"{symbol.name} is {target.name}, but its constant is {source.name}")
    convert = conversion(source, target)
    return convert(word) if convert else word
