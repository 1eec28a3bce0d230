"""The Python that is being written, a line at a time.

No text of the listing goes into it. A variable becomes an address, a label the number of a case,
and a constant its bits. Anything else, such as a FORMAT, is an object that the code knows by a
name of ours.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum, auto
from typing import Any, NamedTuple

from .._core.errors import InputError
from ..machines._internal import went_on
from ._messages import Place
from ._types import Type

_MOST_LINES = 200_000  # Python needs about 5 kB to compile each
_DEEPEST = 90  # Python takes 100 levels of indentation


class Shape(IntEnum):
    """How an operand was come by. The compilers chose their order of operations by this."""

    ELEMENT = auto()
    VARIABLE = auto()
    CONSTANT = auto()
    PRODUCT = auto()  # or a quotient, or a power
    COMPUTED = auto()  # a function's value, or an expression in parentheses


class Operand(NamedTuple):
    code: str  # a number, a temporary, or a look into storage
    type: Type
    shape: Shape = Shape.COMPUTED

    @property
    def bits(self) -> int | None:
        """Those of a constant, which are known before the run."""
        return int(self.code) if self.code.isdigit() else None


class Code:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.places: list[Place | None] = []  # where each line comes from
        self.names: dict[str, Any] = {}  # the globals that the lines need
        self.place: Place | None = None
        self._known: dict[object, str] = {}
        self._depth = self._temporaries = 0

    def start(self, place: Place | None) -> None:
        """The next lines are for another statement, which may use the temporaries again."""
        self.place, self._temporaries = place, 0

    def line(self, text: str) -> None:
        if len(self.lines) >= _MOST_LINES:
            raise InputError(f"the listing has more operations than the limit of {_MOST_LINES:,}")
        self.lines.append(" " * self._depth + text)
        self.places.append(self.place)

    @contextmanager
    def block(self, head: str) -> Iterator[None]:
        if self._depth > _DEEPEST:
            raise InputError("the statement is nested too deeply")
        self.line(f"{head}:")
        self._depth, count = self._depth + 1, len(self.lines)
        yield
        if len(self.lines) == count:
            self.line("pass")
        self._depth -= 1

    def temporary(self, value: str) -> str:
        self._temporaries += 1
        self.line(f"t{self._temporaries} = {value}")
        return f"t{self._temporaries}"

    def new_global(self, value: object) -> str:
        name = f"g{len(self.names)}"
        self.names[name] = value
        return name

    def name_of(self, thing: object) -> str:
        """What the code calls one of our objects."""
        if thing not in self._known:
            self._known[thing] = self.new_global(thing)
        return self._known[thing]

    def call(self, function: object, *arguments: object) -> str:
        return f"{self.name_of(function)}({', '.join(map(str, arguments))})"

    def warning(self, problem: str) -> str:
        return self.call(went_on, self.new_global(problem))
