"""The test vectors: a request, its expected reply, and how far a sound port may be from that."""

from __future__ import annotations

import math
import numbers
import reprlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from .._core import resources
from .._core.english import counted
from .._core.errors import NoEstimateError
from .._core.result import Result
from . import _protocol

Reply = tuple[float, ...] | str  # the numbers, or what was wrong in place of them


@dataclass(frozen=True, eq=False)
class Vector(Result):
    """One request, with the reply that a faithful port gives. ``str(vector)`` is a short name.

    Attributes
    ----------
    routine, request : str
        The routine's name, and the line that a port is sent.
    expected : tuple of float
        The right reply. It is NaN where the program has no estimate.
    tolerances : tuple of float
        The largest absolute difference allowed in each number.
    purpose : str
        What the vector is there to catch.
    alternative : tuple of float or None
        Another reply that is as right. The System/360 has one where a decimal of the request gives
        one word when read from its digits, and another when read through a double.
    """

    routine: str
    request: str
    expected: tuple[float, ...]
    tolerances: tuple[float, ...]
    purpose: str
    alternative: tuple[float, ...] | None = None

    @property
    def arguments(self) -> tuple[Any, ...]:
        """The request's numbers. The failure times, where there are any, are one list."""
        return _protocol.arguments(self.request)

    def assert_conforms(self, function: Callable[..., object]) -> None:
        """Call a port of the routine with `arguments`, and check its answer.

        Parameters
        ----------
        function : callable
            The port, as `check` takes it.

        Raises
        ------
        AssertionError
            If the answer is wrong. The message says how, and what the vector tests.
        """
        __tracebackhide__ = True
        try:
            reply = as_reply(function(*self.arguments))
        except NoEstimateError:
            reply = (math.nan,)
        if problem := departure(self, reply):
            raise AssertionError(f"{shortened(self.request)}: {problem} (it tests {self.purpose})")

    def __repr__(self) -> str:
        return f"<Vector {self}>"

    def __str__(self) -> str:
        return shortened(self.request, 40)


Asker = Callable[[Sequence[Vector]], Sequence[Reply]]  # it puts requests to a port


def stored(name: str = "vectors.txt") -> list[Vector]:
    """The vectors of a file in reference_outputs."""
    found = []
    for line in resources.text("reference_outputs", name).splitlines():
        request, *columns, purpose = line.split(" | ")
        expected, tolerances = (tuple(map(float, column.split())) for column in columns)
        found.append(Vector(request.split()[0], request, expected, tolerances, purpose))
    return found


def as_reply(answer: object) -> Reply:
    """What a Python function returned: a number, or numbers in one sequence or in two."""
    items = [answer]
    for _ in range(2):
        items = [part for item in items for part in _parts(item)]
    if all(isinstance(item, numbers.Real) for item in items):
        return tuple(float(item) for item in items)  # type: ignore[arg-type]
    return f"it returned {reprlib.repr(answer)}, and not numbers"


def departure(vector: Vector, reply: Reply) -> str | None:
    """How a reply departs from a vector, or None if it conforms."""
    if isinstance(reply, str):
        return reply
    reply, count = padded(reply, vector), len(vector.expected)
    if len(reply) != count:
        found = f"has {len(reply)}" if reply else "is empty"
        return f"the reply should have {counted(count, 'number')}, but {found}"
    wrong = first_outside(reply, vector.expected, vector.tolerances)
    if wrong is None:
        return None
    if vector.alternative and first_outside(reply, vector.alternative, vector.tolerances) is None:
        return None
    name = _protocol.output_name(vector.routine, wrong, count)
    if math.isnan(vector.expected[wrong]):
        return f"{name} is {reply[wrong]!r}, but the program stops here, so it should be NaN"
    return (
        f"{name} is {reply[wrong]!r}, but should be {vector.expected[wrong]!r} "
        f"to within {vector.tolerances[wrong]:.2g}"
    )


def padded(reply: tuple[float, ...], vector: Vector) -> tuple[float, ...]:
    """One NaN may stand for a whole reply of them."""
    return reply * len(vector.expected) if len(reply) == 1 and math.isnan(reply[0]) else reply


def first_outside(
    reply: Sequence[float], expected: Sequence[float], tolerances: Sequence[float]
) -> int | None:
    for i, (got, wanted, tolerance) in enumerate(zip(reply, expected, tolerances, strict=True)):
        if not (math.isnan(got) if math.isnan(wanted) else abs(got - wanted) <= tolerance):
            return i
    return None


def shortened(text: str, limit: int = 200) -> str:
    return text if len(text) <= limit else f"{text[: limit - 4]} ..."


def _parts(item: object) -> Iterable[object]:
    item = item.tolist() if hasattr(item, "tolist") else item
    return item if isinstance(item, list | tuple) else [item]
