"""Hints on where a routine fails: what the failing vectors share, and the passing ones lack."""

import math
import operator
from collections.abc import Callable, Iterator, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import NamedTuple

from ._traits import Traits, traits
from ._vectors import Vector

Places = frozenset[int]  # of vectors, in a routine's list of them

_UNLIKELY = 1e-3  # a pattern stands out if failures that fell at random would have it this rarely
_NEARLY = 0.15  # a limit may leave this share of the smaller side, failing or passing, unexplained
_FEWEST_EXCLUDED = 3  # by a limit, since one or two loose tolerances may lie at any extreme
_MOST_TIED = 3


class Condition(NamedTuple):
    """Words that complete "where ...", and the vectors of which they are true."""

    words: str
    holds: Places

    def both(self, other: "Condition") -> "Condition":
        return Condition(f"{self.words}, and {other.words}", self.holds & other.holds)


def patterns(vectors: Sequence[Vector], failed: Sequence[bool]) -> list[str]:
    """The conditions that best set the failing vectors apart, if any stands out.

    A fact is preferred, or two together. A limit on a size is given only if it does better.
    """
    found = [traits(vector.request) for vector in vectors]
    failing = frozenset(i for i, wrong in enumerate(failed) if wrong)
    field = frozenset(range(len(found)))  # the vectors among which the failures are to stand out
    if not all(found[i].cut_short for i in failing):  # then it is no news that a guard works
        field = failing | {i for i in field if not found[i].cut_short}

    facts = list(_shared_facts(found, failing))
    best = _narrowest(facts, field, failing)
    narrowed = field & best[0].holds if best else field
    if best and (seconds := _narrowest(facts, narrowed, failing)):
        best = [best[0].both(second) for second in seconds]
        narrowed = field & best[0].holds

    # Sizes go with how tight the tolerances are, so a limit must explain nearly everything.
    most = len(failing) + _NEARLY * min(len(failing), len(field - failing))
    most = min(most, len(narrowed) - 1, len(field) - _FEWEST_EXCLUDED)
    limits = [c for c in _shared_limits(found, failing) if len(field & c.holds) <= most]
    best = _narrowest(limits, field, failing) or best
    return [_sentence(condition, len(failing), len(found)) for condition in best[:_MOST_TIED]]


def _shared_facts(found: Sequence[Traits], failing: Places) -> Iterator[Condition]:
    for fact in found[min(failing)].facts:
        holds = frozenset(i for i, each in enumerate(found) if each.facts.get(fact))
        if failing <= holds:
            yield Condition(fact, holds)


def _shared_limits(found: Sequence[Traits], failing: Places) -> Iterator[Condition]:
    for name in found[min(failing)].sizes:
        sizes = {i: each.sizes[name] for i, each in enumerate(found) if name in each.sizes}
        if failing <= sizes.keys():
            for words, test, limit in _limits([sizes[i] for i in failing], list(sizes.values())):
                holds = frozenset(i for i, size in sizes.items() if test(size, limit))
                yield Condition(f"{name} is {words}", holds)


def _limits(
    failing: Sequence[float], every: Sequence[float]
) -> Iterator[tuple[str, Callable[[float, float], bool], float]]:
    """What the failures' sizes keep to. A real limit is rounded outwards, to three digits."""
    low, high = min(failing), max(failing)
    common = {size for size in every if every.count(size) > 1 and size == float(f"{size:.5g}")}
    if low == high and low in common and len(failing) > 1:
        yield f"{low:.10g}", operator.eq, low
        return
    for size in sorted(common - set(failing)):
        yield f"not {size:.10g}", operator.ne, size
    if not isinstance(low, int):
        low = float(Context(3, ROUND_FLOOR).create_decimal(repr(low)))
        high = float(Context(3, ROUND_CEILING).create_decimal(repr(high)))
    yield f"{low:.10g} or more", operator.ge, low
    yield f"{high:.10g}{'' if high == min(every) else ' or less'}", operator.le, high


def _narrowest(shared: Sequence[Condition], field: Places, failing: Places) -> list[Condition]:
    """The conditions that leave the fewest passing vectors of the field, if that stands out.

    It does if they leave none. It also does if they leave at most half, and as many failures, put
    at random, would seldom all meet them.
    """
    left = min((len(condition.holds & field) for condition in shared), default=len(field))
    spared, passing = left - len(failing), len(field) - len(failing)
    chance = math.comb(left, len(failing)) / math.comb(len(field), len(failing))
    rare = chance <= (_UNLIKELY if spared > 1 else 10 * _UNLIKELY)
    if not passing or (spared and not (rare and 2 * spared <= passing)):
        return []
    return [condition for condition in shared if len(condition.holds & field) == left]


def _sentence(condition: Condition, failures: int, total: int) -> str:
    count = len(condition.holds)
    if failures < count:
        share = f"{failures} of the {count} such vectors fail{'s' if failures == 1 else ''}"
    elif count > 2:
        share = f"All {count} such vectors fail"
    else:
        share = "Both such vectors fail" if count == 2 else "The one such vector fails"
    rest = "the other passes" if total - count == 1 else f"the other {total - count} pass"
    return f"It fails only where {condition.words}. {share}, and {rest}."
