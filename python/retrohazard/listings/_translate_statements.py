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

from copy import deepcopy
from typing import NamedTuple

from .._core.errors import InputError
from ..machines._internal import went_on
from . import _transfers
from . import _tree as tree
from ._code import Operand
from ._context import Context
from ._devices import EndOfFile
from ._formats import Format
from ._messages import Place, at
from ._scope import Scope
from ._translate_expressions import Expressions

_DEEPEST_LIST = 10  # implied DOs, one inside another


class _Counter(NamedTuple):
    """What the end of a DO needs."""

    position: tree.Name
    last: Operand
    step: Operand


class _OpenLoop(NamedTuple):
    label: int
    counter: _Counter
    case: int  # of its first statement
    place: Place


class Statements(Expressions):
    def __init__(self, context: Context, scope: Scope) -> None:
        super().__init__(context, scope)
        self._cases: list[list[tree.Statement]] = []
        self._labels: dict[int, int] = {}  # the case of each
        self._formats: dict[int, str] = {}
        self._loops: list[_OpenLoop] = []
        self.entry_cases: dict[Place, int] = {}

    def body(self, function: str, statements: list[tree.Statement]) -> None:
        """The statements are those that run, with the headings and the FORMATs."""
        after_do = False
        for statement in statements:
            place, label, node = statement
            if label in self._labels or label in self._formats:
                raise InputError(f"{place}: the label {label} is used twice")
            if isinstance(node, Format):
                with at(place):
                    if label is None:
                        raise InputError("a FORMAT needs a label")
                    self.compiler.check(node)
                self._formats[label] = self.code.new_global(deepcopy(node))  # a READ may change it
                continue
            if label or after_do or isinstance(node, tree.Heading):
                self._cases.append([])
            self._cases[-1].append(statement)
            if label:
                self._labels[label] = len(self._cases) - 1
            if isinstance(node, tree.Heading):
                self.entry_cases[place] = len(self._cases) - 1
            after_do = isinstance(node, tree.Do)
        with self.code.block(f"def {function}(case)"), self.code.block("while True"):
            self._translate_cases(0, len(self._cases))
        for loop in self._loops:
            raise InputError(f"{loop.place}: no statement {loop.label} follows, to end this DO")

    def _translate_cases(self, start: int, stop: int) -> None:
        if stop - start > 1:
            middle = (start + stop) // 2
            with self.code.block(f"if case < {middle}"):
                self._translate_cases(start, middle)
            self._translate_cases(middle, stop)
            return
        for place, label, node in self._cases[start]:
            self.code.start(place)
            with at(place):
                self.run.tick()
                if isinstance(node, tree.Do):
                    self._loops.append(
                        _OpenLoop(node.label, self._begin(node.loop), start + 1, place)
                    )
                else:
                    self._statement(node)
                self._end_loops(label)

    def _statement(self, node: tree.Node) -> None:
        match node:
            case tree.Assignment(target, value):
                self.assign(target, self.value(self.narrowed(value)))
            case tree.If(condition, action):
                with self.code.block(f"if {self.truth(condition)}"):
                    self._statement(action)
            case tree.GoTo():
                self._go_to(node)
            case tree.AssignLabel(label, target):
                self._case_of(label)
                self.assign(target, Operand(str(label), self.compiler.integer))
            case tree.Call(routine):
                self._call(routine)
            case tree.Transfer():
                self._transfer(node)
            case tree.Control(verb, operand):
                self._control(verb, operand)

    def assign(self, target: tree.Name, value: Operand) -> None:
        symbol, address = self.variable(target)
        self.context.usage.set.add(symbol)
        self.store(symbol.type, address, value)

    # The flow of control

    def _case_of(self, label: int) -> int:
        if label not in self._labels:
            is_what = "on a FORMAT" if label in self._formats else "missing"
            raise InputError(f"the label {label} is {is_what}")
        return self._labels[label]

    def _jump(self, case: object, condition: str = "") -> None:
        jump = f"case = {case}; tick(); continue"
        self.code.line(f"if {condition}: {jump}" if condition else jump)

    def _go_to(self, node: tree.GoTo) -> None:
        cases = [self._case_of(label) for label in node.labels]
        if node.chooser is None:
            self._jump(cases[0])
        elif node.kind == "IF":
            sign = self.code.temporary(self.rank(self.number(node.chooser)))
            self._jump(f"{cases[0]} if {sign} < 0 else {cases[1]} if {sign} == 0 else {cases[2]}")
        else:
            number = self.code.temporary(self.rank(self.integer(node.chooser)))
            is_computed = node.kind == "COMPUTED"
            table = self.code.new_global(dict(enumerate(cases, 1)) if is_computed else self._labels)
            self._jump(f"{table}[{number}]", f"{number} in {table}")
            if not (is_computed and self.compiler.passes_wild_go_to):
                problem = self.code.new_global("the GO TO has no label for the value ")
                self.code.line(self.code.call(self.run.fail, problem, number))

    def _begin(self, loop: tree.Loop) -> _Counter:
        """A loop makes its first trip without a test."""
        first, last, step = map(self.integer, loop[1:])
        if self.compiler.fixes_limits:
            sizes = (self.apply("absolute", limit) for limit in (first, last, step))
            first, last, step = (self.load(size.type, self.stored(size)) for size in sizes)
        if self.symbol(loop.position.name).type.kind != "INTEGER":
            raise InputError("a DO that counts in a real is FORTRAN 77, not FORTRAN IV")
        self.assign(loop.position, first)
        return _Counter(loop.position, last, step)

    def _step(self, counter: _Counter) -> tuple[Operand, str]:
        """The next count, and whether it is within the limit. If not, it is never stored."""
        count = self.apply("add", self.value(counter.position), counter.step)
        return count, f"{self.rank(count)} <= {self.rank(counter.last)}"

    def _end_loops(self, label: int | None) -> None:
        while self._loops and self._loops[-1].label == label:
            _, counter, case, _ = self._loops.pop()
            count, goes_on = self._step(counter)
            with self.code.block(f"if {goes_on}"):
                self.assign(counter.position, count)
                self._jump(case)
        if label and any(loop.label == label for loop in self._loops):
            inner = self._loops[-1].place.line
            raise InputError(f"a DO ends here, but the one inside it, of line {inner}, has not")

    def _call(self, routine: tree.Name) -> None:
        symbol = self.symbol(routine.name)
        if routine.name == "EXIT" and not (symbol.is_dummy or "EXIT" in self.context.entries):
            self._control("STOP", None)
            return
        labels = [
            a for a in routine.arguments if isinstance(a, tree.Constant) and a.kind == "LABEL"
        ]
        way = self.call(symbol, tuple(a for a in routine.arguments if a not in labels))
        for number, label in enumerate(labels, 1):
            self._jump(self._case_of(int(label.text)), f"{way} == {number}")

    def _control(self, verb: str, operand: tree.Expression | None) -> None:
        number = self.rank(self.integer(operand)) if operand else "0"
        if verb == "STOP":
            self.code.line(self.code.call(self.run.stop))
        elif verb in ("RETURN", "END"):
            self.code.line(f"return {number}")
        elif verb == "PAUSE":
            problem = "PAUSE waited for the operator; here the run goes on"
            self.code.line(self.code.call(went_on, self.code.new_global(problem)))
        elif verb != "CONTINUE":
            self.code.line(
                self.code.call(self.run.devices.move, self.code.new_global(verb), number)
            )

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
        kind = _transfers.KINDS[node.verb, node.format is not None]
        unit, layout = self.rank(self.integer(node.unit)), self._layout(node.format)
        start = self.code.call(kind, self.code.name_of(self.run), unit, layout, "END" in node.exits)
        transfer = self.code.temporary(start)
        self._move(transfer, node.items, is_read=node.verb == "READ", depth=0)
        self.code.line(f"{transfer}.finish()")

    def _layout(self, name: int | str | None) -> str:
        if name is None:
            return "None"
        if isinstance(name, int):
            if name not in self._formats:
                raise InputError(f"there is no FORMAT with the label {name}")
            return self._formats[name]
        array = self.symbol(name)
        if not array.dimensions:
            raise InputError(f"{name} is not an array; a FORMAT in a variable is FORTRAN 77")
        self.note_use(array)
        address, _, stop = self.whereabouts(array)
        return self.code.call(self.run.format_in, self.code.name_of(array.type), address, stop)

    def _move(
        self, transfer: str, items: tuple[tree.Item, ...], *, is_read: bool, depth: int
    ) -> None:
        if depth > _DEEPEST_LIST:
            raise InputError(f"implied DOs are nested deeper than the limit of {_DEEPEST_LIST}")
        for item in items:
            if isinstance(item, tree.ImpliedDo):
                counter = self._begin(item.loop)
                with self.code.block("while True"):
                    self._move(transfer, item.items, is_read=is_read, depth=depth + 1)
                    count, goes_on = self._step(counter)
                    self.code.line(f"if not {goes_on}: break")
                    self.assign(counter.position, count)
                continue
            symbol = self.symbol(item.name)
            if symbol.dimensions and not item.arguments:
                self.element(symbol, self.extents(symbol))  # the last must exist too
                address, length = self.whereabouts(symbol)[0], " * ".join(self.extents(symbol))
            else:
                address, length = self.variable(item)[1], "1"
            if is_read:
                self.context.usage.set.add(symbol)
            else:
                self.note_use(symbol)
            self.code.line(
                f"{transfer}.move({self.code.name_of(symbol.type)}, {address}, {length})"
            )
