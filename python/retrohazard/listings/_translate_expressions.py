"""Python for expressions and calls: a line for each operation, in the old compiler's order."""

from functools import partial
from itertools import chain, repeat
from typing import NamedTuple, cast

from .._core import numerals
from .._core.english import counted
from .._core.errors import InputError
from ..machines._internal import went_on
from . import _tree as tree
from ._code import Operand, Shape
from ._compilers import G
from ._context import Context, Entry
from ._initial_values import word_of
from ._library import LATER_NAMES, Function, library
from ._scope import Scope
from ._storage import RESULT, Symbol
from ._translate_variables import Variables
from ._types import Number, Real, Type, WrappingInteger

_OPERATIONS = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide"}
_RELATIONS = {".LT.": "<", ".LE.": "<=", ".EQ.": "==", ".NE.": "!=", ".GE.": ">=", ".GT.": ">"}


class StatementFunction(NamedTuple):
    function: str  # its name in Python
    dummies: list[Type]


class Expressions(Variables):
    def __init__(self, context: Context, scope: Scope) -> None:
        super().__init__(context, scope)
        self.statement_functions: dict[str, StatementFunction] = {}
        self._calls = 0

    def value(self, node: tree.Expression) -> Operand:
        match node:
            case tree.Constant():
                word, kind = word_of(node, self.compiler)
                return Operand(str(word), kind, Shape.STORED)
            case tree.Name(name, arguments) if arguments and not self.symbol(name).dimensions:
                return self._function(self.symbol(name), arguments)
            case tree.Name():
                symbol, address = self.variable(node)
                self.note_use(symbol)
                return self.load(symbol.type, address)
            case tree.Chain(links) if links[0][0] in (".AND.", ".OR."):
                return self._logic(node)
            case tree.Chain():
                return self._arithmetic(node)
            case tree.Operation("(", (inner,)):
                value = self.value(inner)
                is_product = value.shape is Shape.PRODUCT
                return value._replace(shape=Shape.COMPUTED) if is_product else value
            case tree.Operation(".NOT.", (inner,)):
                return Operand(f"(not {self.truth(inner)})", self.compiler.logical)
            case tree.Operation("**", (base, exponent)):
                power = self._power(self.number(base), self.number(exponent))
                return power._replace(shape=Shape.PRODUCT)
            case _:
                left, right = self._alike(*(self.number(self.narrowed(n)) for n in node.operands))
                relation = f"{self.rank(left)} {_RELATIONS[node.operator]} {self.rank(right)}"
                return Operand(f"({relation})", self.compiler.logical)

    def narrowed(self, node: tree.Expression) -> tree.Expression:
        """To be compared or assigned, a constant such as 0.D0 needs no DOUBLE PRECISION."""
        if (
            isinstance(node, tree.Constant)
            and node.kind == "DOUBLE"
            and ("REAL", 8) not in self.compiler.types
        ):
            word, kind = word_of(single := node._replace(kind="REAL"), self.compiler)
            if kind.machine.unit.value(word) == numerals.parse(node.text):
                return single
        return node

    def number(self, node: tree.Expression) -> Operand:
        if not isinstance((value := self.value(node)).type, Number):
            raise InputError("the value is LOGICAL, where a number is needed")
        text = node.text if isinstance(node, tree.Constant) and node.kind == "REAL" else ""
        if value.type.machine.is_too_long(text):
            self.context.warn(
                "the 7094 computed in DOUBLE PRECISION beside a constant of 10 or more digits; "
                "here it is cut to a word, so last digits may differ"
            )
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

    def apply(self, operation: str, *operands: Operand) -> Operand:
        """An operation of the first operand's type."""
        kind = operands[0].type
        call = self.code.call(getattr(kind, operation), *(operand.code for operand in operands))
        return Operand(self.code.temporary(call), kind)

    # Variables

    def variable(self, name: tree.Name) -> tuple[Symbol, str]:
        """A scalar or an element, and its address."""
        symbol = self.symbol(name.name)
        if symbol.is_external or name.name in self.statement_functions:
            raise InputError(f"{name.name} is a routine, and not a variable")
        if name.arguments and not symbol.dimensions:
            raise InputError(f"{name.name} is not an array; is its DIMENSION missing?")
        if len(name.arguments) != len(symbol.dimensions):
            raise InputError(f"{name.name} needs {counted(len(symbol.dimensions), 'subscript')}")
        if not name.arguments:
            return symbol, self.whereabouts(symbol)[0]
        return symbol, self.element(symbol, [self._subscript(node) for node in name.arguments])

    def _subscript(self, node: tree.Expression) -> str:
        value = self.converted(self.number(node), self.compiler.integer)
        # A negative word in two's complement gives the right address, but for a multiple of 2**32.
        return value.code if isinstance(value.type, WrappingInteger) else self.rank(value)

    # Arithmetic

    def _arithmetic(self, node: tree.Chain) -> Operand:
        is_sum = node.links[0][0] != "*"
        order = self.compiler.order_of_terms if is_sum else self.compiler.order_of_factors
        links = iter(order((operator, self.number(part)) for operator, part in node.links))
        sign, total = next(links)
        if sign == "-":
            negated = self.folded(cast(Number, total.type).negative, total)
            total = total._replace(
                code=negated if negated.isdigit() else self.code.temporary(negated)
            )
        for operator, operand in links:
            left, right = self._alike(total, operand)
            in_a_register = right.shape is not Shape.STORED and not right.code.isdigit()
            if operator == "-" and in_a_register and self.compiler.reverses_subtraction:
                total = self.apply("negative", self.apply("subtract", right, left))
            else:
                total = self.apply(_OPERATIONS[operator], left, right)
        return total if is_sum else total._replace(shape=Shape.PRODUCT)

    def _alike(self, left: Operand, right: Operand) -> tuple[Operand, Operand]:
        """Both in the wider type."""
        if left.type.kind != right.type.kind and not self.compiler.mixes_types:
            machine = self.compiler.machine
            self.context.warn(
                f"the {machine} refused an integer beside a real; here it is converted"
            )
        wider = max(left.type, right.type, key=lambda kind: (kind.kind == "REAL", kind.size))
        return self.converted(left, wider), self.converted(right, wider)

    def _power(self, base: Operand, exponent: Operand) -> Operand:
        if isinstance(exponent.type, Real):
            return self.apply("real_power", *self._alike(base, exponent))
        if exponent.code.isdigit() and (steps := self.compiler.powers.get(int(exponent.code))):
            powers, last = {1: base}, 1
            for n in steps:
                powers[n], last = self.apply("multiply", powers[last], powers[n - last]), n
            return powers[last]
        return self.apply("whole_power", base, exponent._replace(code=self.rank(exponent)))

    def _logic(self, node: tree.Chain) -> Operand:
        """An operand that can no longer matter is skipped, unless that would change what G did."""
        is_and = node.links[0][0] == ".AND."
        result = self.code.temporary(self.truth(node.links[0][1]))
        for _, part in node.links[1:]:
            guard, calls = len(self.code.lines), self._calls
            with self.code.block(f"if {result}" if is_and else f"if not {result}"):
                self.code.line(
                    f"{result} = {result} {'and' if is_and else 'or'} {self.truth(part)}"
                )
            if self._calls > calls and self.compiler.calls_needlessly:
                self.code.lines[guard] = self.code.lines[guard].replace(":", " or True:")
        return Operand(result, self.compiler.logical)

    # Calls

    def _function(self, symbol: Symbol, arguments: tuple[tree.Expression, ...]) -> Operand:
        name, kind = symbol.name, symbol.type
        if defined := self.statement_functions.get(name):
            return self._statement_function(symbol, defined, arguments)
        builtin, entry = self.context.library.get(name), self.context.entries.get(name)
        if symbol.is_dummy:
            builtin = entry = None
        is_retyped = builtin and symbol.is_typed and kind is not builtin.result
        if builtin and not (entry and (is_retyped or symbol.is_external or not builtin.is_in_line)):
            if is_retyped:
                raise InputError(f"{name} is {builtin.result.name} in the library, not {kind.name}")
            return self._builtin(name, builtin, arguments)
        if entry and not entry.result:
            raise InputError(f"{name} is a SUBROUTINE, and has no value")
        if entry and entry.result and entry.result.type is not kind:
            if builtin and not symbol.is_typed:  # the compiler knew the library's names
                kind = entry.result.type
            else:
                self.context.warn(
                    f"{name} is {kind.name} here, but returns {entry.result.type.name}"
                )
        self.call(symbol, arguments)
        result = self.load(self.register(kind), str(RESULT))
        return Operand(self.code.temporary(result.code), result.type)

    def register(self, kind: Type) -> Type:
        """The type in which a function hands back its value."""
        return kind if kind.words else self.compiler.type((kind.kind, 4))

    def _statement_function(
        self, symbol: Symbol, defined: StatementFunction, arguments: tuple[tree.Expression, ...]
    ) -> Operand:
        values = [self.value(argument) for argument in arguments]
        if [value.type.kind for value in values] != [kind.kind for kind in defined.dummies]:
            wanted = ", ".join(kind.name for kind in defined.dummies)
            raise InputError(f"the arguments of {symbol.name} must be {wanted}")
        codes = [self.converted(*pair).code for pair in zip(values, defined.dummies, strict=True)]
        self._calls += 1
        call = f"{defined.function}({', '.join(codes)})"
        return Operand(self.code.temporary(call), self.register(symbol.type))

    def _builtin(
        self, name: str, function: Function, arguments: tuple[tree.Expression, ...]
    ) -> Operand:
        values = [self.value(argument) for argument in arguments]
        if len(values) != (function.arity or max(len(values), 2)):
            wanted = (
                counted(function.arity, "argument") if function.arity else "2 or more arguments"
            )
            raise InputError(f"{name} takes {wanted}")
        for value in values:
            if value.type is not function.argument:
                raise InputError(
                    f"{name} takes {function.argument.name}, not {value.type.name}; "
                    "functions that take any type are FORTRAN 77"
                )
        self._note_guess(name, function)
        call = self.code.call(function.compute, *(value.code for value in values))
        return Operand(self.code.temporary(call), self.register(function.result))

    def _note_guess(self, name: str, function: Function) -> None:
        if function.is_guessed:
            self.context.warn(f"{name} is computed in IEEE double, so its last digits may differ")

    def call(self, symbol: Symbol, arguments: tuple[tree.Expression, ...]) -> str:
        """Call a routine of the listing. The result is the number of its alternate return, or 0."""
        if symbol.is_dummy:
            self.note_use(symbol)
            word = self.load(self.compiler.integer, self.whereabouts(symbol)[0]).code
            function = self.code.call(self.run.passed_routine, self.code.name_of(symbol), word)
            dummies: list[Symbol] = []
        else:
            entry = self._entry(symbol.name)
            function, dummies = entry.function, entry.dummies
            if len(arguments) != len(dummies):
                wanted = counted(len(dummies), "argument")
                self.context.warn(f"{symbol.name} takes {wanted}, and gets {len(arguments)}")
        pairs = zip(arguments, chain(dummies, repeat(None)), strict=False)
        addresses = [self._argument(argument, dummy) for argument, dummy in pairs]
        self._calls += 1
        result = self.code.temporary(f"{function}({', '.join(addresses)})")
        for argument, address in zip(arguments, addresses, strict=True):
            if isinstance(argument, tree.Constant) and argument.kind != "TEXT":
                word_, kind = word_of(argument, self.compiler)
                problem = f"{symbol.name} changes a constant, which the machine then used elsewhere"
                warning = self.code.call(went_on, self.code.new_global(problem))
                self.code.line(f"if {self.load(kind, address).code} != {word_}: {warning}")
        return result

    def _entry(self, name: str) -> Entry:
        if entry := self.context.entries.get(name):
            return entry
        if name in LATER_NAMES:
            raise InputError(f"the function {name} is FORTRAN 77 or later, not FORTRAN IV")
        if name not in self.context.library and name in library(G):
            machine = self.compiler.machine
            raise InputError(
                f"{name} needs DOUBLE PRECISION, which is not supported on the {machine}"
            )
        raise InputError(f"the routine {name} is missing from the listing")

    def _argument(self, node: tree.Expression, dummy: Symbol | None) -> str:
        """Its address. What is not a variable gets storage of its own."""
        storage, usage = self.context.storage, self.context.usage
        if isinstance(node, tree.Constant) and node.kind == "TEXT":
            kind = dummy.type if dummy else self.compiler.integer
            text = node.text.ljust(8)
            start = storage.reserve(-(-len(text) // kind.characters) * kind.size)
            kind.store_text(storage.memory, start, text)
            return str(start)
        symbol = self.symbol(node.name) if isinstance(node, tree.Name) else None
        if symbol and isinstance(node, tree.Name) and (symbol.dimensions or not node.arguments):
            if symbol.is_external and not symbol.is_dummy:
                return self.stored(Operand(str(self._routine(symbol.name)), self.compiler.integer))
            assert self.code.place
            if dummy:
                usage.passed[dummy].append((symbol, self.code.place))
                self._compare(symbol.type, dummy)
            else:
                usage.set.add(symbol)
            return self.variable(node)[1] if node.arguments else self.whereabouts(symbol)[0]
        value = self.value(node)
        if dummy:
            self._compare(value.type, dummy)
        return self.stored(value)

    def _compare(self, kind: Type, dummy: Symbol) -> None:
        """The other half of a REAL*8 was whatever lay beside the argument."""
        are_real = kind.kind == dummy.type.kind == "REAL"
        if are_real and kind.words != dummy.type.words and not dummy.dimensions:
            self.context.warn(f"{dummy.name} is {dummy.type.name}, but is given {kind.name}")

    def stored(self, value: Operand) -> str:
        address = str(self.context.storage.reserve(8))
        self.store(value.type, address, value)
        return address

    def _routine(self, name: str) -> int:
        """The word that stands for a routine as an argument."""
        if name not in self.context.entries and (function := self.context.library.get(name)):
            self._note_guess(name, function)
            return self.run.pass_routine(lambda: partial(self.run.call_library, function))
        entry = self._entry(name)
        return self.run.pass_routine(lambda: self.code.names[entry.function])
