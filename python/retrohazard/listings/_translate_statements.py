"""Python for statements. A routine becomes one function, whose labels are the cases of a loop.

    def body(case):
        while True:
            if case < 1:
                ...  # the statements up to the first label
            if case < 2:
                ...
                case = 0; continue  # a GO TO
            ...

Each case runs on into the next. The tests are nested by halves, so that few are made.
"""

from collections.abc import Iterable
from copy import deepcopy
from typing import NamedTuple

from .._core.errors import InputError
from . import _transfers
from . import _tree as tree
from ._code import Operand
from ._devices import EndOfFile
from ._formats import Format
from ._messages import Place, at
from ._translate_expressions import Expressions

_DEEPEST_LIST = 10  # implied DOs, one inside another


class _Counter(NamedTuple):
    """What the end of a DO needs."""

    variable: tree.Name
    last: Operand
    step: Operand


class _OpenLoop(NamedTuple):
    label: int
    counter: _Counter
    case: int  # of its first statement
    place: Place


class Body:
    """The statements of a routine that run, with its headings and its FORMATs."""

    def __init__(self, expressions: Expressions, statements: list[tree.Statement]) -> None:
        self.expr, self.code, self.run = expressions, expressions.code, expressions.context.run
        self._cases: list[list[tree.Statement]] = []
        self._labels: dict[int, int] = {}  # the case of each
        self._formats: dict[int, str] = {}
        self._loops: list[_OpenLoop] = []
        for statement in statements:
            place, label, node = statement
            if label in self._labels or label in self._formats:
                raise InputError(f"{place}: the label {label} is used twice")
            if isinstance(node, Format):
                with at(place):
                    self._keep_format(label, node)
                continue
            if (
                label
                or isinstance(node, tree.Heading)
                or isinstance(self._cases[-1][-1].node, tree.Do)
            ):
                self._cases.append([])
            self._cases[-1].append(statement)
            if label:
                self._labels[label] = len(self._cases) - 1

    def _keep_format(self, label: int | None, layout: Format) -> None:
        if label is None:
            raise InputError("a FORMAT needs a label")
        self.run.compiler.check(layout)
        self._formats[label] = self.code.new_global(deepcopy(layout))  # a READ may change it

    def write(self) -> list[tuple[Place, tree.Heading, str]]:
        """Write the function, and give each heading with the call that starts there."""
        function = self.code.new_global(None)
        with self.code.block(f"def {function}(case)"), self.code.block("while True"):
            self._write_cases(0, len(self._cases))
        if self._loops:
            label, _, _, place = self._loops[-1]
            raise InputError(f"{place}: no statement {label} follows, to end this DO")
        firsts = ((case, *statements[0]) for case, statements in enumerate(self._cases))
        return [
            (place, node, f"{function}({case})")
            for case, place, _, node in firsts
            if isinstance(node, tree.Heading)
        ]

    def _write_cases(self, start: int, stop: int) -> None:
        if stop - start > 1:
            middle = (start + stop) // 2
            with self.code.block(f"if case < {middle}"):
                self._write_cases(start, middle)
            self._write_cases(middle, stop)
            return
        for place, label, node in self._cases[start]:
            self.code.start(place)
            with at(place):
                if isinstance(node, tree.Do):
                    if node.label == label:
                        raise InputError("a DO cannot end at itself")
                    counter = self._begin(node.loop)
                    self._loops.append(_OpenLoop(node.label, counter, start + 1, place))
                else:
                    self._statement(node)
                self._end_loops(label)

    def _statement(self, node: tree.Node) -> None:
        expr = self.expr
        match node:
            case tree.Assignment(target, value):
                expr.assign(target, expr.value(expr.without_double(value)))
            case tree.If(condition, action):
                with self.code.block(f"if {self._decided(expr.truth(condition))}"):
                    self._statement(action)
            case tree.GoTo():
                self._go_to(node)
            case tree.AssignLabel(label, target):
                self._case_of(label)
                expr.assign(target, Operand(str(label), expr.compiler.integer))
            case tree.Call(routine):
                self._call(routine)
            case tree.Transfer():
                self._transfer(node)
            case tree.Control(verb, operand):
                self._control(verb, operand)

    # The flow of control

    def _case_of(self, label: int) -> int:
        if label not in self._labels:
            is_what = "on a FORMAT" if label in self._formats else "missing"
            raise InputError(f"the label {label} is {is_what}")
        return self._labels[label]

    def _decided(self, outcome: str) -> str:
        if route := self.run.route:
            return self.code.call(route.decide, self.code.name_of(self.expr.place), outcome)
        return outcome

    def _jump(self, case: int, condition: str = "") -> None:
        self._jump_among(self._places([case]), str(case), condition)

    def _jump_among(self, targets: dict[int, Place], case: str, condition: str = "") -> None:
        steps = [f"case = {case}", "tick()", "continue"]
        if route := self.run.route:
            steps.insert(1, self.code.call(route.jump(self.expr.place, targets), "case"))
        self.code.line((f"if {condition}: " if condition else "") + "; ".join(steps))

    def _places(self, cases: Iterable[int]) -> dict[int, Place]:
        return {case: self._cases[case][0].place for case in cases}

    def _go_to(self, node: tree.GoTo) -> None:
        expr, cases = self.expr, [self._case_of(label) for label in node.labels]
        if node.chooser is None:
            self._jump(cases[0])
        elif node.kind == "IF":
            sign = self.code.temporary(expr.rank(expr.number(node.chooser)))
            choice = f"{cases[0]} if {sign} < 0 else {cases[1]} if {sign} == 0 else {cases[2]}"
            self._jump_among(self._places(cases), self._decided(choice))
        else:
            number = self.code.temporary(expr.rank(expr.integer(node.chooser)))
            is_computed = node.kind == "COMPUTED"
            table = self.code.new_global(dict(enumerate(cases, 1)) if is_computed else self._labels)
            case = self.code.temporary(self._decided(f"{table}.get({number}, -1)"))
            self._jump_among(self._places(cases or self._labels.values()), case, f"{case} >= 0")
            if not (is_computed and expr.compiler.passes_wild_go_to):
                self.code.line(self.code.call(self.run.wild_go_to, number))

    def _begin(self, loop: tree.Loop) -> _Counter:
        """A loop makes its first trip without a test."""
        expr = self.expr
        first, last, step = map(expr.integer, (loop.first, loop.last, loop.step))
        if expr.compiler.fixes_limits:
            sizes = (expr.apply("absolute", limit) for limit in (first, last, step))
            first, last, step = (expr.load(size.type, expr.put_by(size)) for size in sizes)
        if expr.symbol(loop.variable.name).type.kind != "INTEGER":
            raise InputError("a DO that counts in a real is FORTRAN 77, not FORTRAN IV")
        expr.assign(loop.variable, first)
        return _Counter(loop.variable, last, step)

    def _step(self, counter: _Counter) -> tuple[Operand, str]:
        """The next count, and whether it is within the limit. If not, it is never stored."""
        count = self.expr.apply("add", self.expr.value(counter.variable), counter.step)
        return count, self._decided(f"{self.expr.rank(count)} <= {self.expr.rank(counter.last)}")

    def _end_loops(self, label: int | None) -> None:
        while self._loops and self._loops[-1].label == label:
            _, counter, case, head = self._loops.pop()
            count, goes_on = self._step(counter)
            with self.code.block(f"if {goes_on}"):
                self.expr.assign(counter.variable, count)
                self._jump_among({case: head}, str(case))
        if label and any(loop.label == label for loop in self._loops):
            inner = self._loops[-1].place.line
            raise InputError(f"a DO ends here, but the one inside it, of line {inner}, has not")

    def _call(self, routine: tree.Name) -> None:
        symbol = self.expr.symbol(routine.name)
        if routine.name == "EXIT" and not (symbol.is_dummy or "EXIT" in self.expr.context.entries):
            self._control("STOP", None)
            return
        labels, others = [], []
        for argument in routine.arguments:
            if isinstance(argument, tree.Constant) and argument.kind == "LABEL":
                labels.append(int(argument.text))
            else:
                others.append(argument)
        alternate_return = self.expr.calls.routine(symbol, tuple(others))
        for number, label in enumerate(labels, 1):
            self._jump(self._case_of(label), f"{alternate_return} == {number}")

    def _control(self, verb: str, operand: tree.Expression | None) -> None:
        number = self.expr.rank(self.expr.integer(operand)) if operand else "0"
        if verb == "STOP":
            self.code.line(self.code.call(self.run.stop))
        elif verb in ("RETURN", "END"):
            self.code.line(f"return {number}")
        elif verb == "PAUSE":
            self.code.line(self.code.warning("PAUSE waited for the operator; here the run goes on"))
        elif verb != "CONTINUE":
            self.code.line(self.code.call(self.run.devices.move, self.code.name_of(verb), number))

    # Input and output

    def _transfer(self, node: tree.Transfer) -> None:
        """ERR= is never taken, since it was for a device that failed."""
        exits = {option: self._case_of(label) for option, label in node.exits.items()}
        if "END" not in exits:
            self._move_all(node)
            return
        with self.code.block("try"):
            self._move_all(node)
        with self.code.block(f"except {self.code.name_of(EndOfFile)}"):
            self._jump(exits["END"])

    def _move_all(self, node: tree.Transfer) -> None:
        is_read = node.verb == "READ"
        given = [self.code.name_of(self.run), self.expr.rank(self.expr.integer(node.unit))]
        if node.format is None:
            maker: type = _transfers.RawRead if is_read else _transfers.RawWrite
        else:
            maker = _transfers.Read if is_read else _transfers.Write
            given.append(self._layout(node.format))
        if is_read:
            given.append(str("END" in node.exits))
        transfer = self.code.temporary(self.code.call(maker, *given))
        self._move(transfer, node.items, is_read=is_read, depth=0)
        self.code.line(f"{transfer}.finish()")

    def _layout(self, name: int | str) -> str:
        if isinstance(name, int):
            if name not in self._formats:
                raise InputError(f"there is no FORMAT with the label {name}")
            return self._formats[name]
        array = self.expr.symbol(name)
        if not array.dimensions:
            raise InputError(f"{name} is not an array; a FORMAT in a variable is FORTRAN 77")
        self.expr.note_use(array)
        address, _, stop = self.expr.location(array)
        return self.code.call(self.run.format_in, self.code.name_of(array.type), address, stop)

    def _move(
        self, transfer: str, items: tuple[tree.Item, ...], *, is_read: bool, depth: int
    ) -> None:
        if depth > _DEEPEST_LIST:
            raise InputError(f"implied DOs are nested deeper than the limit of {_DEEPEST_LIST}")
        expr = self.expr
        for item in items:
            if isinstance(item, tree.ImpliedDo):
                counter = self._begin(item.loop)
                with self.code.block("while True"):
                    self._move(transfer, item.items, is_read=is_read, depth=depth + 1)
                    count, goes_on = self._step(counter)
                    self.code.line(f"if not {goes_on}: break")
                    expr.assign(counter.variable, count)
                    self.code.line("tick()")
                continue
            symbol = expr.symbol(item.name)
            move = f"{transfer}.move({self.code.name_of(symbol.type)}, "
            if symbol.dimensions and not item.arguments:
                first, last = expr.location(symbol).address, expr.element(symbol, symbol.extents)
                addresses = f"range({first}, {last} + 1, {symbol.type.size})"
                self.code.line(f"for address in {addresses}: tick(); {move}address)")
            else:
                self.code.line(f"{move}{expr.variable(item)[1]})")
            if is_read:
                expr.context.usage.set.add(symbol)
            else:
                expr.note_use(symbol)
