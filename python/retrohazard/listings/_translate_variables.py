"""Python for the address of a variable, and for loading and storing what lies there.

`M` is the storage. An address is Python too: a number, a temporary or a global.
"""

from collections.abc import Callable

from .._core.errors import InputError
from ._code import Operand, Shape
from ._context import Context
from ._messages import Place
from ._scope import Scope
from ._storage import SPARE, Location, Symbol
from ._types import HALF, Number, Type, conversion


class Variables:
    """Those of one routine."""

    def __init__(self, context: Context, scope: Scope) -> None:
        self.context, self.scope = context, scope
        self.code, self.compiler = context.code, context.compiler
        self.shadows: dict[str, Symbol] = {}  # the dummies of the statement function being defined
        for symbol in scope.symbols.values():
            is_copied = self.compiler.copies_scalars and symbol.name not in scope.by_address
            if symbol.is_dummy and (symbol.dimensions or not is_copied):
                unbound = context.run.bind(symbol, SPARE)
                symbol.binding = Location(*map(self.code.new_global, unbound))
            symbol.extents = [
                self.code.new_global(1) if isinstance(n, str) else str(n) for n in symbol.dimensions
            ]

    @property
    def place(self) -> Place:
        return self.code.place or self.scope.routine.statements[0].place

    def symbol(self, name: str) -> Symbol:
        return self.shadows.get(name) or self.scope.symbol(name, self.place)

    def note_use(self, symbol: Symbol) -> None:
        self.context.usage.read.setdefault(symbol, self.place)

    def location(self, symbol: Symbol) -> Location:
        if symbol.binding:
            return symbol.binding
        address = self.context.storage.address(symbol)
        return Location(str(address), str(symbol.area.start), str(symbol.area.stop))

    def element(self, array: Symbol, subscripts: list[str]) -> str:
        """An element's address. The first subscript runs fastest."""
        first, start, stop = self.location(array)
        size, number = array.type.size, subscripts[-1]
        for subscript, extent in zip(subscripts[-2::-1], array.extents[-2::-1], strict=True):
            number = f"({subscript} + {extent} * ({number} - 1))"
        origin = str(int(first) - size) if first.isdigit() else f"{first} - {size}"
        address = self.code.temporary(f"{origin} + {size} * {number}")
        name = self.code.name_of(array)
        stray = self.code.call(self.context.run.stray, name, address, start, stop)
        self.code.line(f"if not {start} <= {address} < {stop}: {address} = {stray}")
        return address

    def load(self, datatype: Type, address: str, shape: Shape = Shape.VARIABLE) -> Operand:
        cells = _cells(datatype, address)
        if not datatype.is_in_line:
            code = self.code.call(datatype.load, "M", address)
        else:
            code = cells[0] if datatype.words == 1 else f"({cells[0]} * {HALF} + {cells[1]})"
        return Operand(code, self.compiler.in_register(datatype), shape)

    def store(self, datatype: Type, address: str, value: Operand) -> None:
        code = self.converted(value, datatype).code
        if not datatype.is_in_line:
            self.code.line(self.code.call(datatype.store, "M", address, code))
        else:
            parts = code if datatype.words == 1 else f"divmod({code}, {HALF})"
            self.code.line(f"{', '.join(_cells(datatype, address))} = {parts}")

    def put_by(self, value: Operand) -> str:
        """Store a value in a place of its own, with room for a REAL*8, and give that address."""
        address = str(self.context.storage.reserve(8))
        self.store(value.type, address, value)
        return address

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
        if value.bits is not None and isinstance(result := function(value.bits), int):
            return str(result)
        return self.code.call(function, value.code)


def _cells(datatype: Type, address: str) -> list[str]:
    if address.isdigit():
        return [f"M[{int(address) // 4 + i}]" for i in range(datatype.words)]
    return [f"M[{address} >> 2]", f"M[({address} >> 2) + 1]"][: datatype.words]
