"""The errors and warnings that the package gives on purpose."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class Function(NamedTuple):
    """A function of `modern` that a remedy points to. The command line names a command instead."""

    name: str

    def __str__(self) -> str:
        return f"modern.{self.name}"


class Option(NamedTuple):
    """A keyword argument that a remedy points to. The command line names a flag instead."""

    name: str
    value: object = None

    def __str__(self) -> str:
        return f"{self.name}=" if self.value is None else f"{self.name}={self.value!r}"


Part = str | Function | Option


class Advice(Exception):
    """A problem, and perhaps a remedy in parts, which each front end words in its own way."""

    def __init__(self, problem: str = "", *remedy: Part) -> None:
        self.problem, self.remedy = problem, remedy
        super().__init__(self.worded(str))

    def worded(self, word: Callable[[Part], str]) -> str:
        """Return the whole message.

        Parameters
        ----------
        word : callable
            Puts each part of the remedy into words. `str` gives the wording for Python.

        Returns
        -------
        str
            The problem, followed by the remedy if there is one.
        """
        remedy = "".join(map(word, self.remedy))
        return f"{self.problem}; {remedy}" if remedy else self.problem


class InputError(Advice, ValueError):
    """An argument or a file cannot be used. The message names the cause."""


class NoEstimateError(Advice, ValueError):
    """The data are valid, but the method has no answer for them."""


class DataWarning(Advice, UserWarning):
    """Part of a file was passed over, or a method may not suit the data. The message says which."""


class LegacyWarning(Advice, UserWarning):
    """An old program's answer is not to be trusted. The message says why, and what to use."""


def locate(error: Advice, place: str) -> None:
    """Put a place, such as a file's name, in front of an error's message."""
    error.problem = f"{place}: {error.problem}"
    error.args = (error.worded(str),)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Give this place to an error that is raised in a block."""
    try:
        yield
    except Advice as error:
        locate(error, place)
        raise


# The warnings of the innermost `collected` block, by their text. Each thread has its own, whereas
# the filters of the module `warnings` belong to the whole process.
_held: ContextVar[dict[str, Advice] | None] = ContextVar("held", default=None)


def issue(warning: Warning) -> None:
    """Hand a warning to `collected`, or else warn at the first caller outside this package.

    NumPy's frames are passed over too, since it calls back into arrays of words.
    """
    if (held := _held.get()) is not None and isinstance(warning, Advice):
        held.setdefault(str(warning), warning)
        return
    import inspect  # it is slow to load, and the command line's help does not need it

    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(("retrohazard.", "numpy.")):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


def held_so_far() -> list[Advice]:
    """What has been issued in the innermost `collected` block, which goes on holding it."""
    return list((_held.get() or {}).values())


@contextmanager
def collected() -> Iterator[list[Advice]]:
    """Hold back what this thread issues in a block. When it ends, the list has each warning once.

    Other libraries' warnings, and other threads', take their usual course.
    """
    ours: list[Advice] = []
    held: dict[str, Advice] = {}
    token = _held.set(held)
    try:
        yield ours
    finally:
        _held.reset(token)
        ours.extend(held.values())
