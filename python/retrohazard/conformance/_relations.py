"""Hints on how the wrong replies stand to the right ones. Each is true of every wrong reply."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from .._core.english import counted
from ._protocol import ROUTINES
from ._traits import traits
from ._vectors import Vector, first_outside

Numbers = tuple[float, ...]
Wrong = Sequence[tuple[Vector, Numbers]]

_PRINTING = 5e-7  # relative: a reply may have as few as seven digits
_CLEAR = 10  # tolerances: only a number this far out is evidence for a factor or an offset
_WITNESSES = 3  # and it takes this many different ones
_ARGUMENTS = ("NF", "RT", "NCAP", "GAM", "T", "AZERO", "BZERO", "T0", "the number of times")


class Miss(NamedTuple):
    """One wrong number."""

    got: float
    right: float
    tolerance: float
    place: int
    vector: Vector

    def is_near(self, value: float, slope: float = 1) -> bool:
        """Whether it is `value`, which moves `slope` times as far as the right number does."""
        return abs(self.got - value) <= abs(slope) * self.tolerance + _PRINTING * abs(value)


def relations(wrong: Wrong) -> list[str]:
    """The simplest thing that can be said of all these replies, if there is any."""
    if any(len(reply) != len(vector.expected) for vector, reply in wrong):
        return list(_lengths(wrong))[:1]
    if all(any(map(math.isnan, reply)) and not math.isnan(v.expected[0]) for v, reply in wrong):
        return ["Every wrong reply has a NaN, where there should be a number."]
    if any(math.isnan(x) for vector, reply in wrong for x in (*vector.expected, *reply)):
        return []
    parts: dict[str, list[Miss]] = {}
    for vector, reply in wrong:
        for i, numbers in enumerate(zip(reply, vector.expected, vector.tolerances, strict=True)):
            if not abs(numbers[0] - numbers[1]) <= numbers[2]:
                parts.setdefault(_part(vector, i), []).append(Miss(*numbers, i, vector))
    return [*_places(parts), *_values(parts)]


def rearrangement(wrong: Wrong) -> str | None:
    """How all these replies have the right numbers in the wrong places, if they do."""
    whole = all(len(r) == len(v.expected) and not math.isnan(sum(r)) for v, r in wrong)
    return next(_rearrangements(wrong), None) if whole else None


def _part(vector: Vector, place: int) -> str:
    if names := ROUTINES[vector.routine].outputs:
        return names[place]
    if vector.routine == "polynomials":
        return f"coefficient for {'ba'[2 * place // len(vector.expected)]}"
    return "number"


def _lengths(wrong: Wrong) -> Iterator[str]:
    lengths = {len(reply) for _, reply in wrong}
    excesses = {len(reply) - len(vector.expected) for vector, reply in wrong}
    if lengths == {0}:
        yield "Every wrong reply is empty."
    if len(wrong) > 1 and len(excesses) == 1:
        excess = excesses.pop()
        word = "many" if excess > 0 else "few"
        yield f"Every wrong reply has {counted(abs(excess), 'number')} too {word}."
    if len(lengths) == 1:
        yield f"Every wrong reply has just {counted(lengths.pop(), 'number')}."


def _rearrangements(wrong: Wrong) -> Iterator[str]:
    def explains(order: Callable[[list[int], Numbers], list[int]]) -> bool:
        """Whether each reply starts with the right numbers from these places."""
        for vector, reply in wrong:
            places = order(list(range(len(reply))), vector.expected)
            moved = [[x[i] for i in places] for x in (vector.expected, vector.tolerances)]
            if first_outside(reply[: len(places)], *moved) is not None:
                return False
        return True

    routine = wrong[0][0].routine
    if len(names := ROUTINES[routine].outputs) == 2 and explains(lambda p, _: p[::-1]):
        yield f"Every wrong reply has {names[0]} and {names[1]} exchanged."
    if names or all(len(reply) < 3 for _, reply in wrong):
        return
    orders: dict[str, Callable[[list[int], Numbers], list[int]]] = {
        "in reverse order": lambda p, _: p[::-1],
        "with its two halves exchanged": lambda p, _: p[len(p) // 2 :] + p[: len(p) // 2],
        "with each half reversed": lambda p, _: (p[len(p) // 2 :] + p[: len(p) // 2])[::-1],
        "sorted": lambda p, right: sorted(p, key=right.__getitem__),
        "sorted from the largest": lambda p, right: sorted(p, key=right.__getitem__)[::-1],
        "begun one number late": lambda p, _: p[1:],
    }
    for words, order in orders.items():
        if explains(order):
            yield f"Every wrong reply is the right one, {words}."
    if all(first_outside(r[1:], v.expected[:-1], v.tolerances[:-1]) is None for v, r in wrong):
        yield "Every wrong reply is the right one, with another number put before it."


def _places(parts: dict[str, list[Miss]]) -> Iterator[str]:
    """Which of a reply's numbers go wrong."""
    misses = [miss for part in parts.values() for miss in part]
    vector = misses[0].vector
    if len(names := ROUTINES[vector.routine].outputs) == 2 and len(parts) == 1:
        place = misses[0].place
        yield f"Only {names[place]} is ever wrong, and never {names[1 - place]}."
    if names:
        return
    where = "each reply"
    places = [(miss.place, len(miss.vector.expected)) for miss in misses]
    if vector.routine == "polynomials":
        where, places = "each polynomial", [(i % (n // 2), n // 2) for i, n in places]
        if len(parts) == 1:
            yield f"Only the polynomial for {next(iter(parts))[-1]} is ever wrong."
    first, from_the_end = min(i for i, _ in places), {n - i for i, n in places}
    if len({n for _, n in places}) > 1 and from_the_end in ({1}, {2}):
        last = "last number" if from_the_end == {1} else "last number but one"
        yield f"Only the {last} of {where} is ever wrong."
    elif all(i == 0 for i, _ in places) and any(n > 1 for _, n in places):
        yield f"Only the first number of {where} is ever wrong."
    elif first:
        start = "number" if first == 1 else f"{first:,} numbers"
        yield f"The first {start} of {where} {'is' if first == 1 else 'are'} always right."


def _values(parts: dict[str, list[Miss]]) -> Iterator[str]:
    """One relation for all the wrong numbers, or else one for each part of the reply."""
    if len(parts) > 1:
        everything = [miss for misses in parts.values() for miss in misses]
        if relation := next(_simple_relations(everything), None):
            yield f"Every wrong number is {relation}."
            return
    for part, misses in parts.items():
        if relation := next(_simple_relations(misses), None):
            yield f"Every wrong {part} is {relation}."


def _simple_relations(misses: Sequence[Miss]) -> Iterator[str]:
    if all(math.isinf(m.got) for m in misses):
        yield "infinite"
    if not all(math.isfinite(m.got) for m in misses):
        return
    if len({m.got for m in misses}) == 1 and (len(misses) >= _WITNESSES or misses[0].got in (0, 1)):
        yield f"{misses[0].got:.17g}".removesuffix(".0")
    if all(m.is_near(-m.right) for m in misses):
        yield "the right one with its sign reversed"
    if all(m.is_near(1 - m.right) for m in misses):
        yield "1 less the right one"
    if all(m.right and m.is_near(1 / m.right, 1 / m.right / m.right) for m in misses):
        yield "1 over the right one"
    yield from _roundings(misses)
    clear = [m for m in misses if abs(m.got - m.right) > _CLEAR * m.tolerance]
    if len({m.right for m in clear}) >= _WITNESSES:
        yield from _with_a_constant(misses, clear)
        yield from _with_an_argument(misses)


def _roundings(misses: Sequence[Miss]) -> Iterator[str]:
    for digits in range(7):
        for unit, form in (("decimal", "f"), ("significant digit", "g")):
            if len(misses) > 1 and all(_is_rounded(m, f".{digits}{form}") for m in misses):
                yield (
                    f"the right one, rounded to {counted(digits, unit)}. If the port rounds what "
                    "it prints, let it print more: 17 digits is best"
                )


def _is_rounded(miss: Miss, form: str) -> bool:
    low, high = (float(format(miss.right + side * miss.tolerance, form)) for side in (-1, 1))
    return low <= miss.got <= high and miss.got == float(format(miss.got, form))


def _with_a_constant(misses: Sequence[Miss], clear: Sequence[Miss]) -> Iterator[str]:
    """A factor or an offset, in the fewest digits that fit, from the sharpest of the numbers."""
    sharpest = max(clear, key=lambda m: abs(m.right) / (m.tolerance or math.inf))
    tightest = min(clear, key=lambda m: m.tolerance)
    for digits in range(1, 9):
        factor = float(f"{sharpest.got / (sharpest.right or math.inf):.{digits}g}")
        if factor != 1 and all(m.is_near(factor * m.right, factor) for m in misses):
            yield f"{factor:.8g} times the right one"
        offset = float(f"{tightest.got - tightest.right:.{digits}g}")
        if all(m.is_near(m.right + offset) for m in misses):
            yield f"the right one {'plus' if offset > 0 else 'less'} {abs(offset):.8g}"


def _with_an_argument(misses: Sequence[Miss]) -> Iterator[str]:
    sizes = [traits(m.vector.request).sizes for m in misses]
    for name in _ARGUMENTS:
        pairs = [(m, x) for m, size in zip(misses, sizes, strict=True) if (x := size.get(name))]
        if len(pairs) == len(misses):
            if all(m.is_near(m.right * x, x) for m, x in pairs):
                yield f"the right one times {name}"
            if all(m.is_near(m.right / x, 1 / x) for m, x in pairs):
                yield f"the right one divided by {name}"
            if all(m.is_near(m.right + x) for m, x in pairs):
                yield f"the right one plus {name}"
            if all(m.is_near(m.right - x) for m, x in pairs):
                yield f"the right one less {name}"
