"""Where in a listing something stands, and the errors and warnings that say so."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from .._core.errors import Advice, DataWarning, InputError, issue, located

_MOST_WARNINGS = 20  # of each stage


class Place(NamedTuple):
    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}"


@contextmanager
def at(place: Place) -> Iterator[None]:
    """Give this place to an error that is raised in a block."""
    try:
        with located(str(place)):
            yield
    except RecursionError:
        raise InputError(f"{place}: the statement is nested too deeply") from None


class Notes:
    """The warnings of one stage. Each is kept once, however often a loop repeats it."""

    def __init__(self, kind: type[Advice] = DataWarning) -> None:
        self._kind = kind
        self._found: dict[tuple[Place, str], None] = {}

    def add(self, place: Place, problem: str) -> None:
        if len(self._found) <= _MOST_WARNINGS:
            self._found[place, problem] = None

    def issued(self) -> tuple[str, ...]:
        """Give the warnings, and return their texts."""
        texts = [f"{place}: {problem}" for place, problem in self._found]
        if len(texts) > _MOST_WARNINGS:
            texts[-1] = f"there are more warnings than these {_MOST_WARNINGS}"
        for text in texts:
            issue(self._kind(text))  # type: ignore[arg-type]
        return tuple(texts)
