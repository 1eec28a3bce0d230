"""One READ or WRITE, as it walks through its list of variables and its FORMAT together."""

from collections.abc import Iterator
from itertools import repeat
from typing import TYPE_CHECKING

from .._core.errors import InputError
from ..machines._internal import fields, went_on
from ._devices import MOST_CHARACTERS, PRINTER
from ._formats import Edit, Fields, Format, Item, Text
from ._types import HALF, Type

if TYPE_CHECKING:
    from ._run import Run

_LONGEST_LINE = 32_760  # the longest record of OS/360
_END = Edit(")")


class Transfer:
    def __init__(self, run: "Run", unit: int, layout: Format | None, has_end: bool) -> None:
        self._run, self._unit, self._layout, self._has_end = run, unit, layout, has_end
        self._start()

    def move(self, kind: Type, address: int, count: int) -> None:
        """The next variable of the list, or so many elements of an array."""
        for i in range(count):
            self._run.tick()
            self._move(kind, address + i * kind.size)

    def finish(self) -> None:
        """The list has ended."""

    def _start(self) -> None:
        raise NotImplementedError

    def _move(self, kind: Type, address: int) -> None:
        raise NotImplementedError


class RawWrite(Transfer):
    """With no FORMAT, a record holds the words as they are."""

    def _start(self) -> None:
        self._words: list[int] = []

    def _move(self, kind: Type, address: int) -> None:
        bits = kind.load(self._run.memory, address)
        self._words += divmod(bits, HALF) if kind.words == 2 else [bits]
        if len(self._words) > MOST_CHARACTERS:
            raise InputError(f"the record is past the limit of {MOST_CHARACTERS:,} words")

    def finish(self) -> None:
        self._run.devices.write(self._unit, self._words)


class RawRead(Transfer):
    def _start(self) -> None:
        record = self._run.devices.read(self._unit, has_end=self._has_end)
        if isinstance(record, str):
            raise InputError(f"the record on unit {self._unit} is text, and needs a FORMAT")
        self._words = iter(record)

    def _move(self, kind: Type, address: int) -> None:
        bits = 0
        for _ in range(max(kind.words, 1)):
            if (word := next(self._words, None)) is None:
                raise InputError(f"the list is longer than the record on unit {self._unit}")
            bits = bits * HALF + word
        kind.store(self._run.memory, address, bits)


class _Formatted(Transfer):
    """What reading and writing by a FORMAT have in common."""

    def _start(self) -> None:
        assert self._layout
        self._steps = self._all_steps(self._layout)
        self._line, self._column, self._scale = "", 0, 0

    def _all_steps(self, layout: Format) -> Iterator[Item]:
        """The FORMAT's items; and then, while the list lasts, those from its last group on."""
        yield from _flattened(layout)
        groups = [i for i, item in enumerate(layout.items) if isinstance(item, Format)]
        items = layout.items[groups[-1] :] if groups else layout.items
        only_the_group = groups and self._run.compiler.repeats_only_the_group
        again = Format(1, items[:1] if only_the_group else items)
        yield _END
        if not again.letters():
            raise InputError("the FORMAT has no field for the rest of the list")
        while True:
            yield from _flattened(again)
            yield _END

    def _next_field(self, *, is_needed: bool = True) -> fields.Field:
        """Obey the FORMAT up to its next field. If none is needed, stop at its end too."""
        while True:
            self._run.tick()
            match step := next(self._steps):
                case Fields(_, field):
                    return field._replace(scale=self._scale) if self._scale else field
                case Text():
                    self._text(step)
                case Edit("X", count):
                    self._skip(count)
                case Edit("T", column):
                    self._column = column - 1
                case Edit("P", scale):
                    self._scale = scale
                case Edit(")") if not is_needed:
                    return fields.Field("", 0)
                case _:
                    self._next_line()

    def finish(self) -> None:
        self._next_field(is_needed=False)

    def _text(self, text: Text) -> None:
        raise NotImplementedError

    def _skip(self, count: int) -> None:
        raise NotImplementedError

    def _next_line(self) -> None:
        raise NotImplementedError


def _flattened(group: Format) -> Iterator[Item]:
    for _ in range(group.repeats):
        for item in group.items:
            if isinstance(item, Format):
                yield from _flattened(item)
            else:
                yield from repeat(item, item.repeats if isinstance(item, Fields) else 1)


class Write(_Formatted):
    def _move(self, kind: Type, address: int) -> None:
        self._put(kind.write(self._next_field(), kind.load(self._run.memory, address)))

    def finish(self) -> None:
        super().finish()
        self._next_line()

    def _text(self, text: Text) -> None:
        self._put(text.characters)

    def _skip(self, count: int) -> None:
        self._put(" " * count)

    def _put(self, text: str) -> None:
        start, self._column = self._column, self._column + len(text)
        if self._column > _LONGEST_LINE:
            raise InputError(f"the line is past the limit of {_LONGEST_LINE:,} characters")
        self._line = self._line[:start].ljust(start) + text + self._line[self._column :]

    def _next_line(self) -> None:
        columns = self._run.compiler.columns
        if self._unit == PRINTER and len(self._line.rstrip()) > columns:
            went_on(f"the printer had only {columns} columns, but a longer line is shown whole")
        self._run.devices.write(self._unit, self._line)
        self._line, self._column = "", 0


class Read(_Formatted):
    def _start(self) -> None:
        super()._start()
        self._next_line()

    def _move(self, kind: Type, address: int) -> None:
        field = self._next_field()
        kind.store(self._run.memory, address, kind.read(field, self._take(field.width)))

    def _text(self, text: Text) -> None:
        text.characters = self._take(len(text.characters))

    def _skip(self, count: int) -> None:
        self._column += count

    def _take(self, width: int) -> str:
        self._column += width
        return self._line[self._column - width : self._column].ljust(width)

    def _next_line(self) -> None:
        record = self._run.devices.read(self._unit, has_end=self._has_end)
        if not isinstance(record, str):
            raise InputError(f"the record on unit {self._unit} was written without a FORMAT")
        self._line, self._column = record, 0


# By the verb, and whether there is a FORMAT.
KINDS: dict[tuple[str, bool], type[Transfer]] = {
    ("READ", True): Read,
    ("WRITE", True): Write,
    ("READ", False): RawRead,
    ("WRITE", False): RawWrite,
}
