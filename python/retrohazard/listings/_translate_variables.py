"""Python for the address of a variable, and for loading and storing what lies there."""

from collections.abc import Callable

from .._core.errors import InputError
from ._code import Operand, Shape
from ._context import Context
from ._scope import Scope
from ._storage import SPARE, Symbol
from ._types import HALF, Number, Type, conversion


class Variables:
    """`M` is the storage. An address is Python too: a number, a temporary or a global."""

    def __init__(self, context: Context, scope: Scope) -> None:
        self.context, self.scope = context, scope
        self.code, self.compiler, self.run = context.code, context.compiler, context.run
        self.shadows: dict[str, Symbol] = {}  # the dummies of a statement function
        # For each dimension that an argument gives, the global that holds its size.
        self.sizes: dict[tuple[Symbol, str], str] = {}
        for symbol in scope.symbols.values():
            is_copied = self.compiler.copies_scalars and symbol.name not in scope.by_address
            if symbol.is_dummy and (symbol.dimensions or not is_copied):
                address, start, stop = map(self.code.new_global, self.run.bind(symbol, SPARE))
                symbol.binding = address, start, stop
            for name in symbol.dimensions:
                if isinstance(name, str):
                    self.sizes[symbol, name] = self.code.new_global(1)

    def symbol(self, name: str) -> Symbol:
        assert self.code.place
        return self.shadows.get(name) or self.scope.symbol(name, self.code.place)

    def note_use(self, symbol: Symbol) -> None:
        assert self.code.place
        self.context.usage.read.setdefault(symbol, self.code.place)

    def whereabouts(self, symbol: Symbol) -> tuple[str, str, str]:
        """A variable's address, and the start and the end of its area."""
        if symbol.binding:
            return symbol.binding
        address = self.context.storage.address(symbol)
        return str(address), str(symbol.area.start), str(symbol.area.stop)

    def extents(self, array: Symbol) -> list[str]:
        return [self.sizes[array, n] if isinstance(n, str) else str(n) for n in array.dimensions]

    def element(self, array: Symbol, subscripts: list[str]) -> str:
        """An element's address. The first subscript runs fastest."""
        first, start, stop = self.whereabouts(array)
        size, place = array.type.size, subscripts[-1]
        for subscript, extent in zip(subscripts[-2::-1], self.extents(array)[-2::-1], strict=True):
            place = f"({subscript} + {extent} * ({place} - 1))"
        origin = str(int(first) - size) if first.isdigit() else f"{first} - {size}"
        address = self.code.temporary(f"{origin} + {size} * {place}")
        stray = self.code.call(self.run.stray, self.code.name_of(array), address, start, stop)
        self.code.line(f"if not {start} <= {address} < {stop}: {address} = {stray}")
        return address

    def load(self, kind: Type, address: str) -> Operand:
        """A short integer or truth is widened."""
        if kind.words == 0:
            code = self.code.call(kind.load, "M", address)
            return Operand(code, self.compiler.type((kind.kind, 4)), Shape.STORED)
        cells = _cells(kind, address)
        code = cells[0] if kind.words == 1 else f"({cells[0]} * {HALF} + {cells[1]})"
        return Operand(code, kind, Shape.STORED)

    def store(self, kind: Type, address: str, value: Operand) -> None:
        code = self.converted(value, kind).code
        if kind.words == 0:
            self.code.line(self.code.call(kind.store, "M", address, code))
        else:
            parts = code if kind.words == 1 else f"divmod({code}, {HALF})"
            self.code.line(f"{', '.join(_cells(kind, address))} = {parts}")

    def converted(self, value: Operand, target: Type) -> Operand:
        """As by an assignment."""
        if isinstance(value.type, Number) and isinstance(target, Number):
            convert = conversion(value.type, target)
            return Operand(self.folded(convert, value), target) if convert else value
        if value.type.kind != target.kind:
            raise InputError(f"the value is {value.type.name}, where {target.name} is needed")
        return value

    def folded(self, function: Callable[[int], float], value: Operand) -> str:
        """A function of one operand. For a constant it is computed now."""
        if value.code.isdigit() and isinstance(result := function(int(value.code)), int):
            return str(result)
        return self.code.call(function, value.code)


def _cells(kind: Type, address: str) -> list[str]:
    if address.isdigit():
        return [f"M[{int(address) // 4 + i}]" for i in range(kind.words)]
    return [f"M[{address} >> 2]", f"M[({address} >> 2) + 1]"][: kind.words]
