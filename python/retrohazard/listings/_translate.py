"""From the trees to Python: for each routine its statement functions, its body and its entries."""

from .._core.errors import InputError
from ..machines._internal import reported_to
from . import _tree as tree
from ._code import Operand
from ._context import Context, Entry
from ._formats import Format
from ._initial_values import fill
from ._messages import at
from ._scope import Scope
from ._storage import RESULT, SPARE, Symbol
from ._translate_expressions import StatementFunction
from ._translate_statements import Statements


def translate(context: Context) -> None:
    """Give the program its storage and its first values, and write its code."""
    for block in context.storage.blocks.values():
        with at(block.members[0].place):
            context.storage.address(block.members[0])
        context.storage.leave_gap()
    with reported_to(context.warn):
        for number, scope in enumerate(context.scopes):
            scope.place_arrays()
            _routine(context, scope, f"body{number}")
    context.storage.leave_gap()
    for symbol, place in context.usage.never_set():
        context.notes.add(place, f"{symbol.name} is used but never set, so it is 0")


def _routine(context: Context, scope: Scope, body: str) -> None:
    writer = Statements(context, scope)
    kept: list[tree.Statement] = []
    has_begun = False
    for statement in scope.routine.statements:
        place, _, node = statement
        context.code.start(place)
        with at(place):
            if isinstance(node, tree.Data):
                tick, storage = context.run.tick, context.storage
                context.usage.set |= fill(node, place, scope, context.compiler, storage, tick)
            elif isinstance(node, tree.Assignment) and not has_begun and _defines(writer, node):
                _statement_function(writer, node, f"{body}_{len(writer.statement_functions)}")
            elif isinstance(node, tree.Action | tree.Heading | Format):
                kept.append(statement)
                has_begun |= isinstance(node, tree.Action)
    writer.body(body, kept)
    for place, _, node in kept:
        if isinstance(node, tree.Heading) and node.kind != "BLOCKDATA":
            entry = context.entries["" if node.kind == "PROGRAM" else node.name]
            if entry.heading is not node:
                continue
            context.code.start(place)
            with at(place):
                _entry(writer, entry, f"{body}({writer.entry_cases[place]})")


def _defines(writer: Statements, node: tree.Assignment) -> bool:
    """Whether it has the form F(X, Y) = ..., and F is no array."""
    name, dummies = node.target
    are_names = all(isinstance(dummy, tree.Name) and not dummy.arguments for dummy in dummies)
    is_new = name not in writer.statement_functions
    return bool(dummies) and are_names and is_new and not writer.symbol(name).dimensions


def _statement_function(writer: Statements, node: tree.Assignment, function: str) -> None:
    code, result = writer.code, writer.symbol(node.target.name)
    names = [dummy.name for dummy in node.target.arguments if isinstance(dummy, tree.Name)]
    dummies = [Symbol(name, writer.symbol(name).type, result.place) for name in names]
    writer.shadows = dict(zip(names, dummies, strict=True))
    with code.block(f"def {function}({', '.join(f'p{i}' for i in range(len(names)))})"):
        code.line("tick()")
        for i, dummy in enumerate(dummies):
            writer.assign(tree.Name(dummy.name), Operand(f"p{i}", dummy.type))
        code.line(f"return {writer.converted(writer.value(node.value), result.type).code}")
    writer.shadows = {}
    writer.statement_functions[result.name] = StatementFunction(function, [d.type for d in dummies])


def _entry(writer: Statements, entry: Entry, body: str) -> None:
    """It takes the arguments' addresses, and has the body run between its two halves."""
    code, run = writer.code, writer.run
    parameters = [(f"p{i}", dummy) for i, dummy in enumerate(entry.dummies)]
    copies = [(p, d.type, writer.whereabouts(d)[0]) for p, d in parameters if not d.binding]
    bound = [(p, dummy, ", ".join(dummy.binding)) for p, dummy in parameters if dummy.binding]
    sizes = [(size, key[1]) for key, size in writer.sizes.items() if key[0] in entry.dummies]
    routine = code.new_global(
        entry.scope.routine.heading.name if entry.heading.kind != "PROGRAM" else ""
    )
    first = len(code.lines)
    with code.block(f"def {entry.function}({''.join(f'{p}={SPARE}, ' for p, _ in parameters)}*_)"):
        if names := [*(names for *_, names in bound), *(size for size, _ in sizes)]:
            code.line(f"global {', '.join(names)}")
        code.line(code.call(run.enter, routine))
        for parameter, kind, address in copies:
            writer.store(kind, address, writer.load(kind, parameter))
        for parameter, dummy, binding in bound:
            code.line(f"{binding} = {code.call(run.bind, code.name_of(dummy), parameter)}")
        for size, name in sizes:
            variable = writer.symbol(name)
            if not (variable.is_dummy or variable.area.is_common):
                raise InputError(f"the dimension {name} is neither an argument nor in COMMON")
            code.line(f"{size} = {writer.rank(writer.integer(tree.Name(name)))}")
        code.line(f"way = {body}")
        for parameter, kind, address in copies:
            writer.store(kind, parameter, writer.load(kind, address))
        if result := entry.result:
            code.line(f"M[{RESULT // 4 + 1}] = 0")  # for a caller that expects a REAL*8
            value = writer.value(tree.Name(result.name))
            writer.store(writer.register(result.type), str(RESULT), value)
        code.line(code.call(run.leave, routine))
        code.line("return way")
    code.places[first:] = [None] * (len(code.lines) - first)  # a fault here is the caller's
