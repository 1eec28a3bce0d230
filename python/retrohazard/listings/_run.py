"""One run of a program: its storage, its devices and its clock, and what its code calls on."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext, suppress
from time import monotonic
from traceback import walk_stack, walk_tb
from types import FrameType
from typing import NamedTuple

from .._core.english import counted
from .._core.errors import InputError, Option, locate
from ..machines._internal import fields, reported_to, went_on
from . import _formats
from ._code import Code
from ._compilers import Compiler
from ._devices import READER, Devices, Stop
from ._library import Function
from ._messages import Notes, Place
from ._route import Route
from ._scope import Entry, Scope
from ._storage import RESULT, SPARE, Storage, Symbol
from ._types import Type

_LONGEST_FORMAT = 2000  # elements of an array
_FIRST_ROUTINE = 0x00F0_0000  # what stands for a routine as an argument. No small number does


class Printed(NamedTuple):
    """A variable that has gone onto the page. The line and the column count from 0."""

    line: int
    column: int
    text: str
    field: fields.Field
    type: Type
    bits: int
    address: int


class Run:
    def __init__(self, compiler: Compiler, cards: list[str], timeout: float) -> None:
        self.compiler, self.storage, self.devices = compiler, Storage(), Devices(cards)
        self.memory, self.code = self.storage.memory, Code()
        self.code.names |= {"M": self.memory, "tick": self.tick}
        self.alternate_return = 0  # of the routine at which the run started
        # To watch a run, set these before it is translated.
        self.on_print: Callable[[Run, Printed], None] | None = None
        self.route: Route | None = None
        self._timeout, self._deadline = timeout, monotonic() + timeout
        self._active: set[Scope] = set()
        self._passed: dict[int, str] = {}

    def execute(self, entry: Entry, addresses: list[int], notes: Notes) -> None:
        """A warning or an error gets the place of the innermost line that was running."""
        code = self.code

        def note(problem: str) -> None:
            notes.add(next(self.places(), entry.place), problem)

        exec(compile("\n".join(code.lines), "<listing>", "exec"), code.names)
        try:
            with reported_to(note), nullcontext() if entry.heading.name else suppress(Stop):
                self.alternate_return = code.names[entry.function](*addresses)
        except (InputError, Stop, IndexError, RecursionError) as error:
            fault = error if isinstance(error, InputError) else InputError(_FAULTS[type(error)])
            places = self.places(reversed(list(walk_tb(error.__traceback__))))
            locate(fault, str(next(places, entry.place)))
            raise fault from None
        finally:
            code.names.clear()  # they refer to each other, and would keep the storage alive
        for problem in self._unheeded():
            notes.add(entry.place, problem)

    def places(self, frames: Iterable[tuple[FrameType, int]] | None = None) -> Iterator[Place]:
        """The statement that is running, then the one that called it, and so on."""
        for frame, line in frames or walk_stack(sys._getframe()):  # noqa: SLF001
            if frame.f_globals is self.code.names and (place := self.code.places[line - 1]):
                yield place

    def _unheeded(self) -> Iterator[str]:
        """Signs that the program was written for other unit numbers, or lacks its cards."""
        for unit, tape in self.devices.tapes.items():
            if unit == READER:
                if tape.position > len(tape.records) and not (tape.records and self.devices.page):
                    yield f"the program reads more than its {counted(len(tape.records), 'card')}"
            elif tape.was_read and not tape.records:
                yield f"the program reads unit {unit}, which is empty; the cards are on unit 5"
            elif tape.records and not tape.was_read:
                yield f"what is written on unit {unit} is never read; only unit 6 is the page"

    # The rest is called by the program's code.

    def tick(self) -> None:
        if monotonic() > self._deadline:
            problem = f"the run was stopped here after {self._timeout:g} seconds"
            raise InputError(problem, "if it is not an endless loop, raise ", Option("timeout"))

    def stop(self) -> None:
        raise Stop

    def wild_go_to(self, value: int) -> None:
        raise InputError(f"the GO TO has no label for the value {value}")

    def enter(self, scope: Scope) -> None:
        if scope in self._active:
            name = scope.routine.heading.name
            raise InputError(f"{name} is called while it is running, which FORTRAN IV forbids")
        self._active.add(scope)
        if self.route:
            statements = scope.routine.statements
            self.route.restart(statements[0].place, statements[-1].place)
        self.tick()

    def leave(self, scope: Scope) -> None:
        self._active.remove(scope)

    def bind(self, dummy: Symbol, address: int) -> tuple[int, int, int]:
        """An argument's address, and the bounds of the area in which it lies."""
        if address % min(dummy.type.size, 4):
            raise InputError(f"the argument for {dummy.name} starts in the middle of a word")
        return address, *self.storage.area_around(address)

    def stray(self, array: Symbol, address: int, start: int, stop: int) -> int:
        """An element seems to be outside its area. A negative subscript only looks so."""
        address %= 2**32
        if not SPARE <= address < 4 * len(self.memory):
            raise InputError(f"a subscript of {array.name} is outside the program's storage")
        if not start <= address < stop:
            went_on(f"a subscript is outside {array.name}, where the machine had other storage")
        return address

    def word_for(self, function: str) -> int:
        """The word that stands for one of the code's functions, when that is an argument."""
        self._passed[word := _FIRST_ROUTINE + len(self._passed)] = function
        return word

    def routine(self, dummy: Symbol, word: int) -> object:
        if word not in self._passed:
            raise InputError(f"the argument {dummy.name} is no routine; is an EXTERNAL missing?")
        return self.code.names[self._passed[word]]

    def call_library(self, name: str, function: Function, *addresses: int) -> int:
        """A function of the library, when it is called through an argument."""
        function.check_count(name, len(addresses))
        arguments = [function.argument.load(self.memory, address) for address in addresses]
        self.memory[RESULT // 4 + 1] = 0
        function.result.store(self.memory, RESULT, function.compute(*arguments))
        return 0

    def format_in(self, datatype: Type, address: int, stop: int) -> _formats.Format:
        """The FORMAT that an array holds."""
        field = fields.Field("A", datatype.characters)
        addresses = range(address, stop, datatype.size)[:_LONGEST_FORMAT]
        text = "".join(datatype.write(field, datatype.load(self.memory, at)) for at in addresses)
        layout = _formats.parse(text, whole=False)
        self.compiler.check(layout)
        return layout


_FAULTS: dict[type[Exception], str] = {
    Stop: "the program ends here, or runs out of cards, before the routine returns",
    IndexError: "the statement reaches outside the program's storage",
    RecursionError: "the calls are nested too deeply",
}
