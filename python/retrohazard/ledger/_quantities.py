"""The register of computations that the printed numbers name."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar


class Remarked(NamedTuple):
    """A value, and something found along with it."""

    value: float
    remark: str


Recipe = Callable[..., float | Remarked]
Function = TypeVar("Function", bound=Recipe)

# A quantity has a legacy recipe, which also takes `engine`, or a modern one, or both.
LEGACY: dict[str, Recipe] = {}
MODERN: dict[str, Recipe] = {}


def legacy_recipe(name: str) -> Callable[[Function], Function]:
    return lambda function: _enter(LEGACY, name, function)


def modern_recipe(name: str) -> Callable[[Function], Function]:
    return lambda function: _enter(MODERN, name, function)


def _enter(register: dict[str, Recipe], name: str, function: Function) -> Function:
    register[name] = function
    return function
