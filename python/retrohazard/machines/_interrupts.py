"""What happens when an operation leaves a machine's range.

The caller gets a warning or an error. Inside an `OverflowCount` block, the operation instead goes
on in silence with the machine's own result, as it did in an old program. Inside `reported_to`, a
function takes the place of the warning.
"""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Any, NoReturn, Self

from .._core.errors import InputError, LegacyWarning, issue


class _LimitReachedError(Exception):
    pass


class OverflowCount:
    """Counts the overflows in a `with` block. The block is abandoned when they reach `limit`."""

    def __init__(self, limit: int | None = None) -> None:
        self.limit, self.overflows, self.underflowed = limit, 0, False

    def __enter__(self) -> Self:
        self._token = _COUNTER.set(self)
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> bool:
        _COUNTER.reset(self._token)
        return kind is _LimitReachedError


_COUNTER: ContextVar[OverflowCount | None] = ContextVar("counter", default=None)
_REPEATS = ContextVar("repeats", default=1)
_LISTENER: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


def reported_to(listener: Callable[[str], None]) -> AbstractContextManager[None]:
    """Hand each problem in a block to a function, at the moment that it occurs."""
    return _holding(_LISTENER, listener)


def repeated(times: int) -> AbstractContextManager[None]:
    """The old program did what a block does so many times, so each overflow counts as so many."""
    return _holding(_REPEATS, times)


@contextmanager
def _holding(variable: ContextVar[Any], value: object) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def overflow(title: str, count: int = 1) -> None:
    """Some results were too large, and were replaced by the largest word."""
    if (counter := _COUNTER.get()) is None:
        went_on(f"a result overflowed the {title}, which gave its largest word")
        return
    counter.overflows += count * _REPEATS.get()
    if counter.limit is not None and counter.overflows >= counter.limit:
        raise _LimitReachedError


def underflow() -> None:
    """A result was too small, and was replaced by 0."""
    if counter := _COUNTER.get():
        counter.underflowed = True


def went_on(problem: str) -> None:
    """An argument was outside a routine's range, and the result is what the machine gave."""
    if _COUNTER.get() is not None:
        return
    if listener := _LISTENER.get():
        listener(problem)
    else:
        issue(LegacyWarning(problem))


def refuse(problem: str) -> None:
    """An argument was outside a routine's range, and what the machine gave is not known."""
    if _COUNTER.get() is None:
        raise InputError(problem)


def end_job(problem: str) -> NoReturn:
    """An argument was outside the range of a routine of the System/360's library of 1966."""
    raise InputError(f"{problem}; at this one the library of 1966 ended the job")
