"""Choosing an engine."""

from functools import cache
from importlib.util import find_spec
from typing import Literal

from .._core import checks as check
from .._core.errors import InputError
from ._contract import Engine

EngineName = Literal["auto", "fortran", "numpy"]

LABELS = {"fortran": "Fortran", "numpy": "NumPy"}
NO_FORTRAN = (
    "retrohazard was installed without a Fortran compiler, so only the NumPy engine is "
    "available; install gfortran and reinstall to add the Fortran engine"
)


@cache
def available_engines() -> tuple[EngineName, ...]:
    """Return the engines that are installed. ``engine="auto"`` is the first of them.

    Examples
    --------
    >>> available_engines()[-1]
    'numpy'
    """
    return ("fortran", "numpy") if find_spec(f"{__package__}._ibm360") else ("numpy",)


def select(engine: EngineName) -> tuple[EngineName, Engine]:
    """Return an engine's name and its routines."""
    if check.choice("engine", engine, ("auto", "fortran", "numpy")) == "auto":
        engine = available_engines()[0]
    if engine == "numpy":
        from . import _numpy

        return engine, _numpy
    if engine not in available_engines():
        raise InputError(f"engine='fortran' is not available: {NO_FORTRAN}")
    from . import _fortran

    return engine, _fortran
