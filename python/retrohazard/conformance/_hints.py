"""Hints: what the pattern of a routine's failures shows, whatever the mistake may be."""

from ._agreement import Answers
from ._patterns import patterns
from ._process import PortError
from ._relations import rearrangement, relations
from ._vectors import Asker, Reply, Vector, departure, padded, shortened


def hints(answers: Answers, ask: Asker | None) -> tuple[str, ...]:
    """Sentences that are true of these replies. `ask`, if given, gets them once more."""
    if ask and (changed := _changed(answers, ask)):
        return (changed,)  # any other pattern would be an accident of the vectors' order
    failed = [departure(*pair) is not None for pair in answers]
    wrong = [pair for pair, fails in zip(answers, failed, strict=True) if fails]
    numbers = [(v, padded(reply, v)) for v, reply in wrong if not isinstance(reply, str)]
    all_numbers = len(numbers) == len(wrong)
    if all_numbers and (moved := rearrangement(numbers)):
        return (moved,)  # and here, an accident of which replies were in order already
    where = patterns([vector for vector, _ in answers], failed)
    return (*where, *(relations(numbers) if all_numbers else ()))


def _changed(answers: Answers, ask: Asker) -> str | None:
    """Ask in the opposite order, and look for a reply that changes by more than its tolerance."""
    try:
        again = ask([vector for vector, _ in reversed(answers)])
    except PortError:
        return None
    changed = [
        vector
        for (vector, first), second in zip(answers, reversed(again), strict=True)
        if _differ(vector, first, second)
    ]
    if not changed:
        return None
    return (
        f"When the requests were put again in the opposite order, the reply changed for "
        f"{len(changed)} of them, such as {shortened(changed[0].request, 40)!r}. So a reply "
        "depends on more than its request: look for a variable that is not reset."
    )


def _differ(vector: Vector, first: Reply, second: Reply) -> bool:
    if isinstance(first, str) or isinstance(second, str):  # a message may hold an address
        return isinstance(first, str) != isinstance(second, str)
    return len(first) != len(second) or any(
        repr(x) != repr(y) and not abs(x - y) <= tolerance
        for x, y, tolerance in zip(first, second, vector.tolerances, strict=False)
    )
