"""Python for expressions: a line for each operation, in the old compiler's order."""

from typing import cast

from .._core import numerals
from .._core.english import counted
from .._core.errors import InputError
from . import _tree as tree
from ._code import Operand, Shape
from ._context import Context
from ._initial_values import word_of
from ._scope import Scope
from ._storage import Symbol
from ._translate_calls import Calls
from ._translate_variables import Variables
from ._types import Integer, Number, Real

_OPERATIONS = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide"}
_RELATIONS = {".LT.": "<", ".LE.": "<=", ".EQ.": "==", ".NE.": "!=", ".GE.": ">=", ".GT.": ">"}


class Expressions(Variables):
    def __init__(self, context: Context, scope: Scope) -> None:
        super().__init__(context, scope)
        self.calls = Calls(self)

    def value(self, node: tree.Expression) -> Operand:
        """Write the lines that compute it, and give the Python that then stands for it."""
        match node:
            case tree.Constant():
                word, datatype = word_of(node, self.compiler)
                return Operand(str(word), datatype, Shape.CONSTANT)
            case tree.Name() if self.is_call(node):
                return self.calls.function(self.symbol(node.name), node.arguments)
            case tree.Name(_, subscripts):
                symbol, address = self.variable(node)
                self.note_use(symbol)
                shape = Shape.ELEMENT if subscripts else Shape.VARIABLE
                return self.load(symbol.type, address, shape)
            case tree.Chain(links) if links[0][0] in (".AND.", ".OR."):
                return self._logic(node)
            case tree.Chain():
                return self._arithmetic(node)
            case tree.Operation("()", (inner,)):
                value = self.value(inner)
                is_product = value.shape is Shape.PRODUCT
                return value._replace(shape=Shape.COMPUTED) if is_product else value
            case tree.Operation(".NOT.", (inner,)):
                return Operand(f"(not {self.truth(inner)})", self.compiler.logical)
            case tree.Operation("**", (base, exponent)):
                power = self._power(self.number(base), self.number(exponent))
                return power._replace(shape=Shape.PRODUCT)
            case _:
                sides = (self.number(self.without_double(side)) for side in node.operands)
                left, right = map(self.rank, self._alike(*sides))
                return Operand(
                    f"({left} {_RELATIONS[node.operator]} {right})", self.compiler.logical
                )

    def number(self, node: tree.Expression) -> Operand:
        if not isinstance((value := self.value(node)).type, Number):
            raise InputError("the value is LOGICAL, where a number is needed")
        text = node.text if isinstance(node, tree.Constant) and node.kind == "REAL" else ""
        if value.type.machine.is_too_long(text):
            problem = "an operation with a constant of 10 or more digits was in DOUBLE PRECISION"
            self.context.warn(f"{problem}; here it is not, so last digits may differ")
        return value

    def integer(self, node: tree.Expression) -> Operand:
        if (value := self.value(node)).type.kind != "INTEGER":
            raise InputError(f"the value is {value.type.name}, where INTEGER is needed")
        return value

    def truth(self, node: tree.Expression) -> str:
        return self.converted(self.value(node), self.compiler.logical).code

    def rank(self, value: Operand) -> str:
        """What Python can compare. For an integer, it is the number itself."""
        return self.folded(cast(Number, value.type).rank, value)

    def without_double(self, node: tree.Expression) -> tree.Expression:
        """To be compared or assigned, a constant such as 0.D0 needs no DOUBLE PRECISION."""
        match node:
            case tree.Constant("DOUBLE", text) if ("REAL", 8) not in self.compiler.types:
                word, real = word_of(single := tree.Constant("REAL", text), self.compiler)
                if cast(Real, real).exact(word) == numerals.parse(text):
                    return single
        return node

    # Variables

    def variable(self, name: tree.Name) -> tuple[Symbol, str]:
        """A scalar or an element, and its address."""
        symbol = self.symbol(name.name)
        if symbol.is_external or name.name in self.calls.statement_functions:
            raise InputError(f"{name.name} is a routine, and not a variable")
        if name.arguments and not symbol.dimensions:
            raise InputError(f"{name.name} is not an array; is its DIMENSION missing?")
        if len(name.arguments) != len(symbol.dimensions):
            raise InputError(f"{name.name} needs {counted(len(symbol.dimensions), 'subscript')}")
        if not name.arguments:
            return symbol, self.location(symbol).address
        return symbol, self.element(symbol, [self._subscript(node) for node in name.arguments])

    def _subscript(self, node: tree.Expression) -> str:
        value = self.converted(self.number(node), self.compiler.integer)
        return value.code if cast(Integer, value.type).wraps else self.rank(value)

    def assign(self, target: tree.Name, value: Operand) -> None:
        symbol, address = self.variable(target)
        self.context.usage.set.add(symbol)
        self.store(symbol.type, address, value)

    # Operations

    def apply(self, operation: str, *operands: Operand) -> Operand:
        """An operation of the first operand's type."""
        datatype = operands[0].type
        call = self.code.call(getattr(datatype, operation), *(operand.code for operand in operands))
        return Operand(self.code.temporary(call), datatype)

    def _arithmetic(self, node: tree.Chain) -> Operand:
        is_sum = node.links[0][0] != "*"
        order = self.compiler.order_of_terms if is_sum else self.compiler.order_of_factors
        links = iter(order((operator, self.number(part)) for operator, part in node.links))
        sign, total = next(links)
        if sign == "-" and total.bits is not None:
            total = total._replace(code=self.folded(cast(Number, total.type).negative, total))
        elif sign == "-":
            total = self.apply("negative", total)._replace(shape=total.shape)
        for operator, operand in links:
            left, right = self._alike(total, operand)
            in_a_register = right.shape >= Shape.PRODUCT and right.bits is None
            if operator == "-" and in_a_register and self.compiler.reverses_subtraction:
                total = self.apply("negative", self.apply("subtract", right, left))
            else:
                total = self.apply(_OPERATIONS[operator], left, right)
        return total if is_sum else total._replace(shape=Shape.PRODUCT)

    def _alike(self, left: Operand, right: Operand) -> tuple[Operand, Operand]:
        """Both in the wider type."""
        if left.type.kind != right.type.kind and not self.compiler.mixes_types:
            problem = f"the {self.compiler.machine} refused an integer beside a real"
            self.context.warn(f"{problem}; here it is converted")
        wider = max(left.type, right.type, key=lambda each: (each.kind == "REAL", each.size))
        return self.converted(left, wider), self.converted(right, wider)

    def _power(self, base: Operand, exponent: Operand) -> Operand:
        if isinstance(exponent.type, Real):
            return self.apply("real_power", *self._alike(base, exponent))
        if steps := self.compiler.powers.get(exponent.bits or 0):
            powers, last = {1: base}, 1
            for n in steps:
                powers[n], last = self.apply("multiply", powers[last], powers[n - last]), n
            return powers[last]
        return self.apply("whole_power", base, exponent._replace(code=self.rank(exponent)))

    def _logic(self, node: tree.Chain) -> Operand:
        """An operand that can no longer matter is skipped, unless the machine called something."""
        operator = "and" if node.links[0][0] == ".AND." else "or"
        result = self.code.temporary(self.truth(node.links[0][1]))
        for _, part in node.links[1:]:
            if self.compiler.short_circuits or not self._has_call(part):
                with self.code.block(f"if {result}" if operator == "and" else f"if not {result}"):
                    self.code.line(f"{result} = {self.truth(part)}")
            else:
                self.code.line(f"{result} = {result} {operator} {self.truth(part)}")
        return Operand(result, self.compiler.logical)

    def is_call(self, node: tree.Name) -> bool:
        return bool(node.arguments) and not self.symbol(node.name).dimensions

    def _has_call(self, node: tree.Expression) -> bool:
        """Of a function that may have effects, as the library's have not."""
        match node:
            case tree.Name(name, arguments):
                is_library = name in self.context.library and name not in self.context.entries
                return (self.is_call(node) and not is_library) or any(
                    map(self._has_call, arguments)
                )
            case tree.Chain(links):
                return any(self._has_call(part) for _, part in links)
        return isinstance(node, tree.Operation) and any(map(self._has_call, node.operands))
