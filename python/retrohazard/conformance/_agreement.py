"""How many digits a port shares with the vectors, and which arithmetic it resembles."""

import json
import math
from collections.abc import Iterator, Sequence

from .._core import resources
from ._vectors import Reply, Vector, padded

Answers = Sequence[tuple[Vector, Reply]]

_ALL_DIGITS = 16  # those of a double


def digits(answers: Answers) -> float | None:
    """The fewest significant digits in which any number agrees with its expected value."""
    found = [d for v, reply in answers for d in _shared_digits(v, reply, v.expected)]
    return math.floor(10 * min(*found, _ALL_DIGITS)) / 10 if found else None


def resemblance(routine: str, answers: Answers) -> str:
    """The arithmetic whose replies are nearest to the port's. Ties are joined by "or".

    Each arithmetic's replies to a few requests are on record, so that a check need not load NumPy.
    """
    recorded = json.loads(resources.text("conformance", "arithmetics.json"))[routine]
    scores = {
        name: math.fsum(
            shared
            for vector, reply in answers
            for shared in _shared_digits(vector, reply, replies.get(vector.request, ()))
        )
        for name, replies in recorded.items()
    }
    return " or ".join(name for name, score in scores.items() if score == max(scores.values()))


def _shared_digits(vector: Vector, reply: Reply, reference: Sequence[float]) -> Iterator[float]:
    """Minus the logarithm of each relative error; one more than a double has, if there is none."""
    if isinstance(reply, str) or len(reply := padded(reply, vector)) != len(vector.expected):
        return
    for got, wanted in zip(reply, reference, strict=False):  # a reference may stop short
        error = abs(got - wanted) / (abs(wanted) or 1)
        if got == wanted or (math.isnan(got) and math.isnan(wanted)):
            yield _ALL_DIGITS + 1
        else:
            yield min(-math.log10(error), _ALL_DIGITS) if error < 1 else 0
