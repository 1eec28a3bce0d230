"""The register of computations that the printed numbers name."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar


class Remarked(NamedTuple):
    """A value, and a sentence about something found along with it."""

    value: float
    remark: str


Recipe = Callable[..., float | Remarked]
Function = TypeVar("Function", bound=Recipe)
Options = dict[str, Any]  # the `engine` and `arithmetic` on which an old program is to run

# A quantity has a legacy recipe, which also takes `on`, its Options; or a modern one; or both.
LEGACY: dict[str, Recipe] = {}
MODERN: dict[str, Recipe] = {}
# The arithmetic of each paper's computer.
MACHINES = {"rand1966": "ibm7094", "farmelo1970": "ibm360"}


def legacy_recipe(name: str) -> Callable[[Function], Function]:
    return lambda function: _enter(LEGACY, name, function)


def modern_recipe(name: str) -> Callable[[Function], Function]:
    return lambda function: _enter(MODERN, name, function)


def _enter(register: dict[str, Recipe], name: str, function: Function) -> Function:
    register[name] = function
    return function
