"""A deck of punched cards, and the cutting of each into fields."""

import re
from collections.abc import Callable

from ..._core.errors import InputError
from .._warnings import warn
from .fields import Field, explained

COLUMNS = 80
MAX_CARDS = 1000


class Deck:
    """Cards, read one after another."""

    def __init__(self, text: str, progress: Callable[[int, int], object] | None = None) -> None:
        self._progress = progress
        self._cards = re.split(r"\r\n|\r|\n", text.removeprefix("\ufeff"), maxsplit=MAX_CARDS)
        if not self._cards[-1]:
            self._cards.pop()
        if len(self._cards) > MAX_CARDS:
            raise InputError(f"the deck has more than {MAX_CARDS} cards")
        self.line = 0

    @property
    def finished(self) -> bool:
        """Whether only blank cards are left."""
        return not "".join(self._cards[self.line :]).strip()

    def read(self, *layout: tuple[str, int]) -> list[Field]:
        """Take the next card, and cut it into fields of the given names and widths."""
        if self._progress:
            self._progress(self.line, len(self._cards))
        self.line += 1
        if self.line > len(self._cards):
            name, width = layout[0]
            place = f"line {self.line}, columns 1-{width}"
            raise InputError(f"{place}: the deck ends before {explained(name)}")
        card = self._cards[self.line - 1].rstrip(" ")
        if "\t" in card:
            column = card.index("\t") + 1
            raise InputError(f"line {self.line}, column {column}: a card cannot hold a tab")
        if len(card) > COLUMNS:
            columns = f"columns {COLUMNS + 1}-{len(card)}"
            raise InputError(f"line {self.line}, {columns}: a card has {COLUMNS} columns")
        fields, start = [], 0
        for name, width in layout:
            text = card[start : start + width].ljust(width)
            fields.append(Field(name, self.line, start + 1, text))
            start += width
        if unread := card[start:72].strip():  # columns 73-80 held sequence numbers
            warn(f"line {self.line}, columns {start + 1}-72: {unread!r} is not read")
        return fields

    def close(self) -> None:
        """End the run."""
        if not self.finished:
            warn(f"the program stops at line {self.line}; the cards after it are not read")
