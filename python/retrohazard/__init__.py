"""Reliability programs of 1966 and 1970, restored, beside correct modern methods.

legacy       the old programs, with their defects
modern       the right answers to the same questions
machines     the arithmetic of the IBM 7094 and System/360, for numbers and arrays
ledger       every number that the papers print, recomputed
comparison   legacy against modern: error budgets, and Farmelo's experiment at scale
conformance  testing your own port of the old programs
report       the teaching page and its figures
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import comparison, conformance, ledger, legacy, machines, modern, report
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
