"""Reliability programs of 1966 and 1970, restored, beside correct modern methods.

`read` and `load_dataset` give a `LifeData`: the ages at which some units failed, and at which
others were last seen working. The rest is in these packages:

===============  ============================================================================
Package          What it holds
===============  ============================================================================
``legacy``       The old programs, with their defects
``modern``       The right answers to the same questions
``machines``     The arithmetic of the IBM 7094 and System/360, for numbers and arrays
``listings``     Your own FORTRAN IV program, run as those machines ran it
``ledger``       Every number that the papers print, recomputed
``comparison``   Legacy against modern: error budgets, and Farmelo's experiment at scale
``conformance``  Testing your own port of the old programs
``report``       The teaching page and its figures
===============  ============================================================================

Notes
-----
**Results** cannot be changed, and display as a short table. ``to_frame()`` gives a DataFrame, if
you have pandas. ``to_dict()`` gives strict JSON data, with None for NaN and infinity.

**Errors.** Bad input raises `InputError`. Valid data for which a method has no answer raise
`NoEstimateError`. Both are a `ValueError`.

**Ctrl-C** stops a call within about a second. Two calls may take a few seconds: `legacy.tcfdd` with
nearly 200 units on the 7094, and one operation on a single sample of many millions.

**Threads.** The functions may be called from several threads at once, and give the answers that
they give in one. They change neither Python's warning filters nor the number of BLAS threads, and
the fits do not use those threads. Calls into the Fortran engine's System/360 arithmetic take turns.

Matplotlib is the exception, since its settings belong to the whole process: draw from one thread at
a time. `report.html` uses the default settings while it draws, and then restores yours.

A process may fork during any call, and the child works. Python's own limit remains: a child cannot
use a module that another thread was still importing, and a function's first call may import some.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import comparison, conformance, ledger, legacy, listings, machines, modern, report
    from ._core.errors import DataWarning, InputError, LegacyWarning, NoEstimateError
    from ._reading import read, read_groups, read_stages
    from .data import LifeData, dataset_names, load_dataset

__all__ = [
    "DataWarning",
    "InputError",
    "LegacyWarning",
    "LifeData",
    "NoEstimateError",
    "comparison",
    "conformance",
    "dataset_names",
    "ledger",
    "legacy",
    "listings",
    "load_dataset",
    "machines",
    "modern",
    "read",
    "read_groups",
    "read_stages",
    "report",
]

# Nothing is imported until it is used, so that the command line starts at once.
_HOMES = {
    "DataWarning": "_core.errors",
    "InputError": "_core.errors",
    "NoEstimateError": "_core.errors",
    "LegacyWarning": "_core.errors",
    "LifeData": "data",
    "dataset_names": "data",
    "load_dataset": "data",
    "read": "_reading",
    "read_groups": "_reading",
    "read_stages": "_reading",
}


def __getattr__(name: str) -> object:
    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    if name in _HOMES:
        return getattr(import_module(f".{_HOMES[name]}", __name__), name)
    if name in __all__:
        return import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
