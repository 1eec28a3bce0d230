"""From the trees to Python: for each routine its statement functions, its body and its entries."""

from .._core.errors import InputError
from ..machines._internal import reported_to
from . import _tree as tree
from ._context import Context
from ._formats import Format
from ._initial_values import fill
from ._messages import at
from ._scope import Entry, Scope
from ._storage import RESULT, SPARE
from ._translate_expressions import Expressions
from ._translate_statements import Body


def translate(context: Context) -> None:
    """Give the program its storage and its first values, and write its code."""
    for block in context.storage.blocks.values():
        with at(block.members[0].place):
            context.storage.address(block.members[0])
        context.storage.leave_gap()
    with reported_to(context.warn):
        for scope in context.scopes:
            scope.place_arrays()
            _routine(context, scope)
    context.storage.leave_gap()
    for symbol, place in context.usage.never_set():
        context.notes.add(place, f"{symbol.name} is used but never set, so it is 0")


def _routine(context: Context, scope: Scope) -> None:
    expr = Expressions(context, scope)
    kept: list[tree.Statement] = []
    has_begun = False
    for statement in scope.routine.statements:
        place, _, node = statement
        context.code.start(place)
        with at(place):
            if isinstance(node, tree.Data):
                context.usage.set |= fill(node, place, scope, context.run)
            elif isinstance(node, tree.Assignment) and not has_begun and expr.calls.defines(node):
                expr.calls.define(node)
            elif isinstance(node, tree.Action | tree.Heading | Format):
                kept.append(statement)
                has_begun |= isinstance(node, tree.Action)
    for place, heading, call_of_body in Body(expr, kept).write():
        entry = context.entries.get(heading.name)
        if entry and entry.heading is heading:
            context.code.start(None)  # a fault in these lines is the caller's
            with at(place):
                _entry(expr, entry, call_of_body)


def _entry(expr: Expressions, entry: Entry, call_of_body: str) -> None:
    """It takes the arguments' addresses, has the body run, and hands back the results."""
    code, run = expr.code, expr.context.run
    parameters = [(f"p{i}", dummy) for i, dummy in enumerate(entry.dummies)]
    copies = [(p, d.type, expr.location(d).address) for p, d in parameters if not d.binding]
    bound = [(p, dummy, ", ".join(dummy.binding)) for p, dummy in parameters if dummy.binding]
    sizes = [
        (extent, expr.symbol(name))
        for _, array in parameters
        for extent, name in zip(array.extents, array.dimensions, strict=True)
        if isinstance(name, str)
    ]
    scope = code.name_of(entry.scope)
    with code.block(f"def {entry.function}({''.join(f'{p}={SPARE}, ' for p, _ in parameters)}*_)"):
        if names := [*(names for *_, names in bound), *(extent for extent, _ in sizes)]:
            code.line(f"global {', '.join(dict.fromkeys(names))}")
        code.line(code.call(run.enter, scope))
        for parameter, datatype, address in copies:
            expr.store(datatype, address, expr.load(datatype, parameter))
        for parameter, dummy, binding in bound:
            code.line(f"{binding} = {code.call(run.bind, code.name_of(dummy), parameter)}")
        for extent, size in sizes:
            if not (size.is_dummy or size.area.is_common):
                raise InputError(f"the dimension {size.name} is neither an argument nor in COMMON")
            code.line(f"{extent} = {expr.rank(expr.integer(tree.Name(size.name)))}")
        code.line(f"alternate_return = {call_of_body}")
        for parameter, datatype, address in copies:
            expr.store(datatype, parameter, expr.load(datatype, address))
        if result := entry.result:
            code.line(f"M[{RESULT // 4 + 1}] = 0")  # for a caller that expects a REAL*8
            expr.store(
                expr.compiler.in_register(result.type),
                str(RESULT),
                expr.value(tree.Name(result.name)),
            )
        code.line(code.call(run.leave, scope))
        code.line("return alternate_return")
