"""The signals that ask a program to stop, for code that must tidy up first."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_NAMES = ("SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP")
_STOPPING = [getattr(signal, name) for name in _NAMES if hasattr(signal, name)]


@contextmanager
def exiting() -> Iterator[None]:
    """Where a signal would end the process at once, raise `SystemExit` with the shell's status."""
    leaving = False

    def leave(number: int) -> None:
        nonlocal leaving
        if not leaving:  # `timeout` sends its signal twice
            leaving = True
            sys.exit(128 + number)

    with _handled(leave, [n for n in _STOPPING if signal.getsignal(n) == signal.SIG_DFL]):
        yield


@contextmanager
def put_off() -> Iterator[None]:
    """Keep Python's handlers, which may raise, from running until the block has ended."""
    received: list[int] = []
    try:
        with _handled(received.append, [n for n in _STOPPING if callable(signal.getsignal(n))]):
            yield
    finally:
        for number in received:
            signal.raise_signal(number)


@contextmanager
def _handled(handler: Callable[[int], None], numbers: list[int]) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        numbers = []  # handlers are set, and run, only in the main thread
    before = {number: signal.getsignal(number) for number in numbers}
    try:
        for number in numbers:
            signal.signal(number, lambda received, _: handler(received))
        yield
    finally:
        for number in numbers:
            signal.signal(number, before[number])
