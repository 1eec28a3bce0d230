"""Choosing an engine."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Literal

from ..._core import checks as check
from ..._core.errors import DataWarning, InputError, issue
from .contract import Engine

EngineName = Literal["auto", "fortran", "numpy"]

_REBUILD = (
    "install gfortran, then install retrohazard again from its source with 'pip install "
    "--force-reinstall --no-deps --no-cache-dir SOURCE' or 'uv pip install --reinstall-package "
    "retrohazard --no-cache SOURCE'"
)


@cache
def _was_built() -> bool:
    return find_spec(f"{__package__}._ibm360") is not None


@cache
def fortran_trouble() -> str | None:
    """Why there is no Fortran engine, and how to get it; or None if there is one."""
    if not _was_built():
        why = "retrohazard was installed without a Fortran compiler"
    else:
        try:
            import_module(f"{__package__}.fortran")
        except ImportError as error:
            why = f"the Fortran engine cannot be loaded ({error})"
        else:
            return None
    return f"{why}, so only the NumPy engine is available; to add the other, {_REBUILD}"


def available_engines() -> tuple[EngineName, ...]:
    """Return the engines, or versions of the old programs, that can be loaded.

    Returns
    -------
    tuple of str
        ``("fortran", "numpy")``, or only the second if the Fortran was not built or cannot be
        loaded. ``engine="auto"`` takes the first.

    Examples
    --------
    >>> from retrohazard.legacy import available_engines
    >>> available_engines()[-1]
    'numpy'
    """
    return ("numpy",) if fortran_trouble() else ("fortran", "numpy")


def select(engine: EngineName) -> tuple[EngineName, Engine]:
    """Return an engine's name and its routines."""
    if check.choice("engine", engine, ("auto", "fortran", "numpy")) == "auto":
        engine = available_engines()[0]
        if (trouble := fortran_trouble()) and _was_built():
            issue(DataWarning(trouble))
    if engine == "numpy":
        from .numpy import interface

        return engine, interface
    if engine not in available_engines():
        raise InputError(f"engine='fortran' is not available: {fortran_trouble()}")
    from . import fortran

    return engine, fortran
