"""The one check on arguments that needs no NumPy."""

import reprlib
from collections.abc import Collection
from typing import TypeVar

from .errors import InputError

_Chosen = TypeVar("_Chosen")


def choice(name: str, value: _Chosen, options: Collection[str]) -> _Chosen:
    """Return `value` if it is one of `options`."""
    if not (isinstance(value, str) and value in options):
        listed = ", ".join(map(repr, options))
        raise InputError(f"{name} must be one of {listed}; got {reprlib.repr(value)}")
    return value
