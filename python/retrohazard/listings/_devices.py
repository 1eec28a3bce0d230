"""The card reader, the printer and the scratch tapes. All are lists in memory."""

from typing import TypeAlias

from .._core.errors import InputError

READER, PRINTER = 5, 6
MOST_LINES = 200_000
MOST_OUTPUT = 20_000_000  # characters on the page; and again characters or words on the tapes
_HIGHEST_UNIT = 99

Record: TypeAlias = str | list[int]  # a line, or the words of a WRITE that has no FORMAT


class Stop(Exception):
    """The job has ended as it should."""


class EndOfFile(Exception):
    """A READ has met the end of a file, and has an END= for that."""


class Tape:
    """None is the mark that ENDFILE writes. One more is taken to follow the last record."""

    def __init__(self, records: list[Record | None]) -> None:
        self.records, self.position = records, 0
        self.was_read = False


class Devices:
    def __init__(self, cards: list[str]) -> None:
        self.tapes = {READER: Tape([*cards])}
        self.page: list[str] = []
        self._printed = self._on_tapes = 0

    def read(self, unit: int, *, has_end: bool) -> Record:
        tape = self._tape(unit)
        if unit != READER and not (tape.records or has_end):
            raise InputError(f"nothing has been written on unit {unit}; the cards are on unit 5")
        tape.was_read = True
        ahead = tape.records[tape.position : tape.position + 1]
        tape.position += 1
        if ahead and ahead[0] is not None:
            return ahead[0]
        if has_end and tape.position <= len(tape.records) + 1:
            raise EndOfFile
        if unit == READER:
            raise Stop
        raise InputError(f"the READ is past the end of unit {unit}")

    def write(self, unit: int, record: Record | None) -> None:
        if unit == PRINTER and isinstance(record, str):
            self._print(record)
            return
        if unit == READER:
            raise InputError("unit 5 is the card reader, and cannot be written on")
        tape = self._tape(unit)
        self._on_tapes += _cost(record) - sum(map(_cost, tape.records[tape.position :]))
        if self._on_tapes > MOST_OUTPUT:
            raise InputError(f"the tapes are past the limit of {MOST_OUTPUT:,} words")
        tape.records[tape.position :] = [record]
        tape.position = len(tape.records)

    def move(self, verb: str, unit: int) -> None:
        """REWIND, BACKSPACE or ENDFILE. None of them changes what has been printed."""
        if unit == PRINTER:
            return
        tape = self._tape(unit)
        if verb == "ENDFILE":
            self.write(unit, None)
        else:
            tape.position = 0 if verb == "REWIND" else max(tape.position - 1, 0)

    def _tape(self, unit: int) -> Tape:
        if unit == PRINTER:
            raise InputError("unit 6 is the printer, which only takes a WRITE with a FORMAT")
        if not 0 <= unit <= _HIGHEST_UNIT:
            raise InputError(f"there is no unit {unit}")
        return self.tapes.setdefault(unit, Tape([]))

    def _print(self, line: str) -> None:
        """A printer left a blank for a character that it did not have."""
        if not line.isprintable():
            line = "".join(c if c.isprintable() else " " for c in line)
        self._printed += len(line)
        if len(self.page) >= MOST_LINES or self._printed > MOST_OUTPUT:
            limit = f"{MOST_LINES:,} lines or {MOST_OUTPUT:,} characters"
            raise InputError(f"the page is past the limit of {limit}")
        self.page.append(line.rstrip(" "))


def _cost(record: Record | None) -> int:
    """Even an empty record takes room."""
    return 4 + len(record or ())
