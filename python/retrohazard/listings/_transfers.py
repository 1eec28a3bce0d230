"""One READ or WRITE of the run. It is told each variable of its list, and then to finish."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import repeat

from .._core.errors import InputError
from ..machines._internal import fields, went_on
from ._devices import MOST_OUTPUT, PRINTER, READER
from ._formats import Edit, Fields, Format, Item, Text
from ._run import Printed, Run
from ._types import Type

_COLUMNS = 133  # of a printed line, with its carriage control
_LONGEST_LINE = 32_760  # the longest record of OS/360
_END = Edit(")")


class RawWrite:
    """With no FORMAT, a record holds the words as they are."""

    def __init__(self, run: Run, unit: int) -> None:
        self._run, self._unit, self._words = run, unit, list[int]()

    def move(self, datatype: Type, address: int) -> None:
        memory = self._run.memory
        cells = [memory[address // 4 + i] for i in range(datatype.words)]
        self._words += cells or [datatype.load(memory, address)]
        if len(self._words) > MOST_OUTPUT:
            raise InputError(f"the record is past the limit of {MOST_OUTPUT:,} words")

    def finish(self) -> None:
        self._run.devices.write(self._unit, self._words)


class RawRead:
    def __init__(self, run: Run, unit: int, has_end: bool) -> None:
        record = run.devices.read(unit, has_end=has_end)
        if isinstance(record, str):
            raise InputError(f"the record on unit {unit} is text, and needs a FORMAT")
        self._run, self._unit, self._words = run, unit, iter(record)

    def move(self, datatype: Type, address: int) -> None:
        for i in range(max(datatype.words, 1)):
            if (word := next(self._words, None)) is None:
                raise InputError(f"the list is longer than the record on unit {self._unit}")
            if datatype.words:
                self._run.memory[address // 4 + i] = word
            else:
                datatype.store(self._run.memory, address, word)

    def finish(self) -> None:
        """The rest of the record is passed over."""


def _steps(layout: Format, run: Run) -> Iterator[Item]:
    """A FORMAT's items; and then, while the list lasts, those from its last group on."""
    yield from _flattened(layout, run)
    yield _END
    groups = [i for i, item in enumerate(layout.items) if isinstance(item, Format)]
    items = layout.items[groups[-1] :] if groups else layout.items
    again = Format(1, items[:1] if groups and run.compiler.repeats_only_the_group else items)
    if not again.letters():
        raise InputError("the FORMAT has no field for the rest of the list")
    while True:
        yield from _flattened(again, run)
        yield _END


def _flattened(group: Format, run: Run) -> Iterator[Item]:
    for _ in range(group.repeats):
        run.tick()
        for item in group.items:
            if isinstance(item, Format):
                yield from _flattened(item, run)
            else:
                yield from repeat(item, item.repeats if isinstance(item, Fields) else 1)


class _Formatted(ABC):
    """It walks through its FORMAT and its list together."""

    def __init__(self, run: Run, unit: int, layout: Format) -> None:
        self._run, self._unit, self._steps = run, unit, _steps(layout, run)
        self._line, self._column, self._scale = "", 0, 0

    def _needed_field(self) -> fields.Field:
        while not (field := self._next_field()):
            self._next_line()
        return field

    def _next_field(self) -> fields.Field | None:
        """Obey the FORMAT up to its next field, or else to its end."""
        while (step := next(self._steps)) is not _END:
            match step:
                case Fields(_, field):
                    return field._replace(scale=self._scale) if self._scale else field
                case Text():
                    self._text(step)
                case Edit("X", count):
                    self._text(Text(" " * count))
                case Edit("T", column):
                    self._column = column - 1
                case Edit("P", scale):
                    self._scale = scale
                case _:
                    self._next_line()
        return None

    @abstractmethod
    def _text(self, text: Text) -> None: ...

    @abstractmethod
    def _next_line(self) -> None: ...


class Write(_Formatted):
    def move(self, datatype: Type, address: int) -> None:
        run, field = self._run, self._needed_field()
        bits = datatype.load(run.memory, address)
        text = datatype.write(field, bits)
        if run.on_print and self._unit == PRINTER:
            line = len(run.devices.page)
            run.on_print(run, Printed(line, self._column, text, field, datatype, bits, address))
        self._put(text)

    def finish(self) -> None:
        self._next_field()
        self._next_line()

    def _text(self, text: Text) -> None:
        self._put(text.characters)

    def _put(self, text: str) -> None:
        start, self._column = self._column, self._column + len(text)
        if self._column > _LONGEST_LINE:
            raise InputError(f"the line is past the limit of {_LONGEST_LINE:,} characters")
        self._line = self._line[:start].ljust(start) + text + self._line[self._column :]

    def _next_line(self) -> None:
        if self._unit == PRINTER and len(self._line.rstrip()) > _COLUMNS:
            went_on(f"the printer had only {_COLUMNS} columns, but a longer line is shown whole")
        self._run.devices.write(self._unit, self._line)
        self._line, self._column = "", 0


class Read(_Formatted):
    def __init__(self, run: Run, unit: int, layout: Format, has_end: bool) -> None:
        super().__init__(run, unit, layout)
        self._has_end = has_end
        self._next_line()

    def move(self, datatype: Type, address: int) -> None:
        field = self._needed_field()
        datatype.store(self._run.memory, address, datatype.read(field, self._take(field.width)))

    def finish(self) -> None:
        self._next_field()

    def _text(self, text: Text) -> None:
        text.characters = self._take(len(text.characters))

    def _take(self, width: int) -> str:
        self._column += width
        return self._line[self._column - width : self._column].ljust(width)

    def _next_line(self) -> None:
        record = self._run.devices.read(self._unit, has_end=self._has_end)
        if not isinstance(record, str):
            raise InputError(f"the record on unit {self._unit} was written without a FORMAT")
        self._line, self._column = record, 0
        if self._run.route and self._unit == READER:
            self._run.route.read_card()
