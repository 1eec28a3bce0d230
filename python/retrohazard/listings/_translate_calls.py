"""Python for calls: of statement functions, of the library, and of the listing's own routines.

A routine gets the addresses of its arguments. A function leaves its value at the address RESULT.
"""

from itertools import chain, repeat
from typing import TYPE_CHECKING, NamedTuple

from .._core.english import counted
from .._core.errors import InputError
from . import _dialects
from . import _tree as tree
from ._code import Operand
from ._initial_values import word_of
from ._library import Function, needs_double
from ._storage import RESULT, Symbol
from ._types import Type

if TYPE_CHECKING:
    from ._translate_expressions import Expressions

Arguments = tuple[tree.Expression, ...]


class _StatementFunction(NamedTuple):
    function: str  # its name in Python
    dummies: list[Type]


class Calls:
    def __init__(self, expressions: "Expressions") -> None:
        self.expr, self.context, self.code = expressions, expressions.context, expressions.code
        self.statement_functions: dict[str, _StatementFunction] = {}

    def defines(self, node: tree.Assignment) -> bool:
        """Whether it has the form of a statement function, F(X, Y) = ..., and F is no array."""
        name, dummies = node.target
        are_names = all(isinstance(dummy, tree.Name) and not dummy.arguments for dummy in dummies)
        is_new = name not in self.statement_functions
        return bool(dummies) and are_names and is_new and not self.expr.symbol(name).dimensions

    def define(self, node: tree.Assignment) -> None:
        """Its dummies hide the routine's variables of the same names."""
        expr, function = self.expr, self.code.new_global(None)
        result = expr.symbol(node.target.name)
        names = [dummy.name for dummy in node.target.arguments if isinstance(dummy, tree.Name)]
        types = [expr.symbol(name).type for name in names]
        expr.shadows = {name: Symbol(name, expr.symbol(name).type, expr.place) for name in names}
        with self.code.block(f"def {function}({', '.join(f'p{i}' for i in range(len(names)))})"):
            self.code.line("tick()")
            for i, name in enumerate(names):
                expr.assign(tree.Name(name), Operand(f"p{i}", types[i]))
            self.code.line(f"return {expr.converted(expr.value(node.value), result.type).code}")
        expr.shadows = {}
        self.statement_functions[result.name] = _StatementFunction(function, types)

    def function(self, symbol: Symbol, arguments: Arguments) -> Operand:
        """The listing's own routine replaces the library's, unless that was compiled in line."""
        name, datatype = symbol.name, symbol.type
        if name in self.statement_functions:
            return self._statement_function(symbol, arguments)
        builtin = None if symbol.is_dummy else self.context.library.get(name)
        entry = None if symbol.is_dummy else self.context.entries.get(name)
        is_retyped = builtin and symbol.is_typed and datatype is not builtin.result
        if builtin and not (entry and (is_retyped or symbol.is_external or not builtin.is_in_line)):
            if is_retyped:
                raise InputError(f"the library's {name} is {builtin.result.name}")
            return self._builtin(name, builtin, arguments)
        if entry and not entry.result:
            raise InputError(f"{name} is a SUBROUTINE, and has no value")
        if entry and entry.result and (returned := entry.result.type) is not datatype:
            if builtin and not symbol.is_typed:  # the compiler knew the library's names
                datatype = returned
            else:
                self.context.warn(f"{name} is {datatype.name} here, but returns {returned.name}")
        self.routine(symbol, arguments)
        result = self.expr.load(self.expr.compiler.in_register(datatype), str(RESULT))
        return Operand(self.code.temporary(result.code), result.type)

    def _statement_function(self, symbol: Symbol, arguments: Arguments) -> Operand:
        function, types = self.statement_functions[symbol.name]
        values = [self.expr.value(argument) for argument in arguments]
        if [value.type.kind for value in values] != [dummy.kind for dummy in types]:
            wanted = ", ".join(dummy.name for dummy in types)
            raise InputError(f"the arguments of {symbol.name} must be {wanted}")
        codes = [self.expr.converted(*pair).code for pair in zip(values, types, strict=True)]
        call = f"{function}({', '.join(codes)})"
        return Operand(self.code.temporary(call), self.expr.compiler.in_register(symbol.type))

    def _builtin(self, name: str, function: Function, arguments: Arguments) -> Operand:
        values = [self.expr.value(argument) for argument in arguments]
        function.check_count(name, len(values))
        for value in values:
            if value.type is not function.argument:
                problem = f"{name} takes {function.argument.name}, not {value.type.name}"
                raise InputError(f"{problem}; functions that take any type are FORTRAN 77")
        self.context.note_caveat(name)
        call = self.code.call(function.compute, *(value.code for value in values))
        return Operand(self.code.temporary(call), self.expr.compiler.in_register(function.result))

    def routine(self, symbol: Symbol, arguments: Arguments) -> str:
        """Call a routine of the listing. The result is the number of its alternate return, or 0."""
        expr, dummies = self.expr, list[Symbol]()
        if symbol.is_dummy:
            expr.note_use(symbol)
            word = expr.load(expr.compiler.integer, expr.location(symbol).address).code
            function = self.code.call(self.context.run.routine, self.code.name_of(symbol), word)
        else:
            if not (entry := self.context.entries.get(symbol.name)):
                raise self._missing(symbol.name)
            function, dummies = entry.function, entry.dummies
            if len(arguments) != len(dummies):
                wanted = counted(len(dummies), "argument")
                self.context.warn(f"{symbol.name} takes {wanted}, and gets {len(arguments)}")
        pairs = zip(arguments, chain(dummies, repeat(None)), strict=False)
        addresses = [self._argument(argument, dummy) for argument, dummy in pairs]
        result = self.code.temporary(f"{function}({', '.join(addresses)})")
        for argument, address in zip(arguments, addresses, strict=True):
            if isinstance(argument, tree.Constant) and argument.kind != "TEXT":
                bits, datatype = word_of(argument, expr.compiler)
                warning = self.code.warning(
                    f"{symbol.name} changes a constant; on the machine, but not here, "
                    "that changed it wherever the routine uses it"
                )
                self.code.line(f"if {expr.load(datatype, address).code} != {bits}: {warning}")
        return result

    def _missing(self, name: str) -> InputError:
        if name not in self.context.library and needs_double(name):
            problem = f"{name} needs DOUBLE PRECISION, which is not supported"
            return InputError(f"{problem} on the {self.context.compiler.machine}")
        return InputError(_dialects.missing(name))

    def _argument(self, node: tree.Expression, dummy: Symbol | None) -> str:
        """Its address. What is not a variable gets storage of its own."""
        expr, storage = self.expr, self.context.storage
        if isinstance(node, tree.Constant) and node.kind == "TEXT":
            datatype, text = dummy.type if dummy else expr.compiler.integer, node.text.ljust(8)
            start = storage.reserve(-(-len(text) // datatype.characters) * datatype.size)
            datatype.store_text(storage.memory, start, text)
            return str(start)
        if not isinstance(node, tree.Name) or expr.is_call(node):
            value = expr.value(node)
            self._compare(value.type, dummy)
            return expr.put_by(value)
        symbol = expr.symbol(node.name)
        if symbol.is_external and not symbol.is_dummy:
            if (word := self.context.word_for(symbol.name)) is None:
                raise self._missing(symbol.name)
            return expr.put_by(Operand(str(word), expr.compiler.integer))
        self._compare(symbol.type, dummy)
        if dummy:
            self.context.usage.passed[dummy].append((symbol, expr.place))
        else:
            self.context.usage.set.add(symbol)
        return expr.variable(node)[1] if node.arguments else expr.location(symbol).address

    def _compare(self, given: Type, dummy: Symbol | None) -> None:
        """The other half of a REAL*8 was whatever lay beside the argument."""
        if dummy is None or dummy.dimensions:
            return
        if given.kind == dummy.type.kind == "REAL" and given.words != dummy.type.words:
            self.context.warn(f"{dummy.name} is {dummy.type.name}, but is given {given.name}")
