"""How the old programs' defects reach the caller."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager


class LegacyWarning(UserWarning):
    """An old program's answer is not to be trusted. The message says why, and what to use."""


def warn(message: str) -> None:
    """Warn at the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, LegacyWarning, stacklevel=level)


@contextmanager
def collected() -> Iterator[list[str]]:
    """Hold back the warnings of a block. When it ends, the list has each message once."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", LegacyWarning)
        try:
            yield messages
        finally:
            messages.extend(dict.fromkeys(str(warning.message) for warning in caught))
