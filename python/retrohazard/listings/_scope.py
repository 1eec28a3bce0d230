"""From a routine's declarations to the type and the storage of each name."""

from typing import NamedTuple

from .._core.errors import InputError
from . import _tree as tree
from ._compilers import Compiler
from ._messages import Place, at
from ._storage import Area, Storage, Symbol

_MOST_DIMENSIONS = 7


class Scope:
    """The names of one routine."""

    def __init__(self, routine: tree.Routine, compiler: Compiler, storage: Storage) -> None:
        self.routine, self.symbols = routine, dict[str, Symbol]()
        self.by_address = set[str]()  # the dummies that stand between slashes
        self._compiler, self._storage = compiler, storage
        self._by_letter = {
            letter: compiler.type(("INTEGER" if "I" <= letter <= "N" else "REAL", 4))
            for letter in tree.ALPHABET
        }
        self._common: dict[Symbol, str] = {}
        # Each pass needs the one before it to be complete.
        for kinds in (tree.Implicit, tree.Heading | tree.Declaration):
            for place, _, node in routine.statements:
                if isinstance(node, kinds):
                    with at(place):
                        self._declare(node, place)
        self._lay_out_common()
        for place, _, node in routine.statements:
            if isinstance(node, tree.Equivalence | tree.Heading):
                with at(place):
                    self._share(node, place)

    def symbol(self, name: str, place: Place) -> Symbol:
        """A name that is not declared has the type of its first letter."""
        if name not in self.symbols:
            self.symbols[name] = Symbol(name, self._by_letter[name[0]], place)
        return self.symbols[name]

    def place_arrays(self) -> None:
        """Side by side, in the order of their declarations, as both compilers had them."""
        self._storage.leave_gap()
        for symbol in self.symbols.values():
            if symbol.dimensions and not symbol.is_dummy:
                with at(symbol.place):
                    if not all(isinstance(n, int) for n in symbol.dimensions):
                        raise InputError(f"{symbol.name} is no argument, so its size cannot vary")
                    self._storage.address(symbol)
        self._storage.leave_gap()

    def _declare(self, node: tree.Node, place: Place) -> None:
        match node:
            case tree.Implicit(letters, kind):
                self._by_letter |= dict.fromkeys(letters, self._compiler.type(kind))
            case tree.Heading(_, name, dummies, kind):
                if kind:
                    self._declare(tree.Declaration(name, type=kind), place)
                for dummy in (dummy for dummy in dummies if dummy != "*"):
                    self.symbol(dummy.strip("/"), place).is_dummy = True
                    if dummy.startswith("/"):
                        self.by_address.add(dummy.strip("/"))
            case tree.Declaration(name, dimensions, kind, block, is_external):
                symbol = self.symbol(name, place)
                if (
                    (kind and symbol.is_typed and symbol.type is not self._compiler.type(kind))
                    or (dimensions and symbol.dimensions)
                    or (block is not None and symbol in self._common)
                ):
                    raise InputError(f"{name} is declared twice")
                if len(dimensions) > _MOST_DIMENSIONS or 0 in dimensions:
                    raise InputError(f"an array has up to {_MOST_DIMENSIONS} dimensions, none of 0")
                if kind:
                    symbol.type, symbol.is_typed = self._compiler.type(kind), True
                if block is not None:
                    self._common[symbol] = block
                symbol.dimensions = dimensions or symbol.dimensions
                symbol.is_external |= is_external

    def _lay_out_common(self) -> None:
        filled: dict[str, int] = {}
        for symbol, block in self._common.items():
            if symbol.is_dummy:
                raise InputError(f"{symbol.place}: the argument {symbol.name} cannot be in COMMON")
            area = self._storage.blocks.setdefault(block, Area(is_common=True))
            symbol.join(area, filled.get(block, 0))
            filled[block] = symbol.offset + symbol.length

    def _share(self, node: tree.Equivalence | tree.Heading, place: Place) -> None:
        """The names of a FUNCTION and of its ENTRYs share their storage too."""
        if isinstance(node, tree.Equivalence):
            names = node.names
        elif self.routine.heading.kind == "FUNCTION":
            names = tree.Name(self.routine.heading.name), tree.Name(node.name)
        else:
            return
        first, *others = [self.element(name, place) for name in names]
        for other in others:
            # A COMMON block stays where it is, and otherwise the smaller area moves.
            (moving, start), (fixed, there) = sorted(
                (first, other), key=lambda e: (e[0].area.is_common, len(e[0].area.members))
            )
            offset = fixed.offset + there - start
            if moving.area is not fixed.area and not moving.area.is_common:
                moving.join(fixed.area, offset)
            elif (moving.area, moving.offset) != (fixed.area, offset):
                raise InputError(f"{moving.name} and {fixed.name} already lie in different places")

    def element(
        self, name: tree.Name, place: Place, values: dict[str, int] | None = None
    ) -> tuple[Symbol, int]:
        """An element with fixed subscripts: its array, and the bytes in front of it.

        One subscript counts through an array of any shape. `values` are an implied DO's.
        """
        symbol = self.symbol(name.name, place)
        if symbol.is_dummy:
            raise InputError(f"the argument {name.name} cannot be in an EQUIVALENCE or a DATA")
        if len(name.arguments) not in (0, 1, len(symbol.dimensions)):
            raise InputError(f"{name.name} has the wrong number of subscripts")
        before, stride = 0, symbol.type.size
        for subscript, size in zip(name.arguments, (*symbol.dimensions, 1), strict=False):
            before += (fixed_value(subscript, values or {}) - 1) * stride
            stride *= size if isinstance(size, int) else 1
        return symbol, before


class Entry(NamedTuple):
    """A way into a routine: its heading, or an ENTRY."""

    function: str  # its name in Python
    heading: tree.Heading
    place: Place
    scope: Scope

    @property
    def dummies(self) -> list[Symbol]:
        names = (dummy.strip("/") for dummy in self.heading.dummies if dummy != "*")
        return [self.scope.symbols[name] for name in names]

    @property
    def result(self) -> Symbol | None:
        is_function = self.scope.routine.heading.kind == "FUNCTION"
        return self.scope.symbols[self.heading.name] if is_function else None


def fixed_value(node: tree.Expression, values: dict[str, int]) -> int:
    """A whole number that is known before the run, such as 2*I+1 in an implied DO of a DATA."""
    match node:
        case tree.Constant("INTEGER", digits) if len(digits) < 10:
            return int(digits)
        case tree.Name(name, ()) if name in values:
            return values[name]
        case tree.Chain((("*", left), ("*", right))):
            return fixed_value(left, values) * fixed_value(right, values)
        case tree.Chain(links) if links[0][0] in "+-":
            return sum(int(sign + "1") * fixed_value(term, values) for sign, term in links)
    raise InputError("a subscript or a limit must be a whole number here")
