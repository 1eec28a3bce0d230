"""The catalogue of mistakes, and finding those that explain a port's replies."""

import math
import re
import tomllib
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from .._core import resources
from ._agreement import Answers
from ._traits import traits
from ._typos import Constant, beside, constants, last_place, slips
from ._variants import Edit, plain_port
from ._vectors import Reply, Vector, departure, first_outside, padded

_TELLING = 20  # of the cheapest requests, among which one is chosen to solve for a constant
_COSTLY = 1000  # passes through the inner loop
_FARTHEST = 200  # the largest factor tried, since `moments` would never end with a step near 0


class Mistake(NamedTuple):
    """A change to the plain port, and the routine that it belongs to."""

    routine: str
    name: str
    edits: Sequence[Edit]


def catalogue() -> list[Mistake]:
    document = tomllib.loads(resources.text("conformance", "mistakes.toml"))
    return [
        Mistake(routine, name, edits)
        for routine, mistakes in document.items()
        for name, edits in mistakes.items()
    ]


def explanations(routine: str, answers: Answers, hidden: Sequence[str]) -> tuple[str, ...]:
    """The known mistakes that would give these replies; or if none would, the wrong constants.

    `hidden` are the routines that this one calls, and that the port did not answer for.
    """
    involved = (routine, *hidden)
    # A wrong guess is dropped soonest on a cheap request, and best on one that the port got wrong.
    answers = sorted(answers, key=lambda pair: _cost(pair[0]) / (20 if departure(*pair) else 1))
    wrong = [pair for pair in answers if departure(*pair)]
    found = [
        (mistake.routine, mistake.name)
        for mistake in catalogue()
        if mistake.routine in involved and _explains(mistake.edits, answers)
    ]
    # Many a constant can make a program stop, so replies that are only NaN point to none. Nor does
    # any constant show only in the costliest requests, on which the search would take minutes.
    telling = [v for v, reply in wrong if _has_numbers(reply) and traits(v.request).work < _COSTLY]
    if telling and not found:
        read = traits(telling[0].request).facts
        found = [
            (constant.routine, name)
            for constant in constants()
            if constant.routine in involved
            and (constant.edit or f"{constant.name} is read" in read)
            if (name := _typo(constant, answers, vaguely=constant.routine == routine))
        ]
    return tuple(name if place == routine else f"in {place}, {name}" for place, name in found)


def _cost(vector: Vector) -> int:
    return len(vector.request) + traits(vector.request).work


def _has_numbers(reply: Reply) -> bool:
    return not isinstance(reply, str) and any(map(math.isfinite, reply))


def _typo(constant: Constant, answers: Answers, vaguely: bool) -> str | None:
    """Name a constant if a wrong value of it gives the replies, and that value if no other does.

    Without that value, the constant is named only if it may be named `vaguely`.
    """
    fitting = (
        value
        for value in chain(slips(constant.text), _solved(constant, answers))
        if _explains(constant.edits(value), answers)
    )
    if (value := next(fitting, None)) is None:
        return None
    half = min(last_place(value), last_place(constant.text)) / 2
    rivals = chain(
        (x for x in beside(value, half) if _explains(constant.edits(x), answers)),
        (x for x in fitting if abs(float(x) - float(value)) > half),
    )
    if next(rivals, None):
        return f"a wrong value for {constant.name}" if vaguely else None
    if value == f"-{constant.text}":
        return f"the wrong sign for {constant.name}"
    if not constant.edit:
        return f"{value} for {constant.text} in {constant.name}"
    return f"{re.sub('^0(?=[.])', '', value)} for {constant.name}"


def _solved(constant: Constant, answers: Answers) -> Iterator[str]:
    """The constant's value that gives the most telling wrong number, by the secant method."""
    misses = [
        (abs(got - right) / tolerance, vector, place, got)
        for vector, reply in answers[:_TELLING]
        if not isinstance(reply, str)
        for place, (got, right, tolerance) in enumerate(
            zip(reply, vector.expected, vector.tolerances, strict=False)
        )
        if tolerance and math.isfinite(got - right)
    ]
    if not misses:
        return
    _, vector, place, got = max(misses, key=lambda miss: miss[0])
    printed = float(constant.text)
    last, last_error = printed, vector.expected[place] - got
    value = printed + last_place(constant.text)
    for _ in range(8):
        reply = plain_port(constant.edits(repr(value)))(vector.request)
        if isinstance(reply, str) or (error := reply[place] - got) == last_error:
            break
        step = error * (value - last) / (error - last_error)
        last, last_error, value = value, error, value - step
        if not printed / _FARTHEST < abs(value) < printed * _FARTHEST:
            return
    yield f"{value:.{len(constant.text.partition('.')[2])}f}"
    yield f"{value:.8g}"


def _explains(edits: Sequence[Edit], answers: Answers) -> bool:
    port, explained = plain_port(edits), False
    for vector, reply in answers:
        predicted = port(vector.request)
        if isinstance(predicted, str):  # it raised, and another language might do anything
            continue
        if isinstance(reply, str) or not _alike(padded(reply, vector), predicted, vector):
            return False
        explained = explained or bool(departure(vector, reply) and departure(vector, predicted))
    return explained


def _alike(reply: tuple[float, ...], predicted: tuple[float, ...], vector: Vector) -> bool:
    """Whether a reply is a mistake's, to the vector's tolerance.

    That tolerance was derived for the right answer. Where a mistake leaves that far behind, three
    digits in common are taken to be enough.
    """
    if len(reply) != len(predicted):
        return False
    tolerances = [1e-3 * abs(x) for x in predicted]
    if len(predicted) == len(vector.expected):
        for i, (right, tolerance) in enumerate(
            zip(vector.expected, vector.tolerances, strict=True)
        ):
            near = abs(predicted[i] - right) <= 0.1 * abs(right)
            tolerances[i] = tolerance if near else tolerances[i] + tolerance
    return first_outside(reply, predicted, tolerances) is None
