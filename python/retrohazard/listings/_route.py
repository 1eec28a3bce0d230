"""The route of a run through its program, so that two runs can be laid side by side.

The translation reports each decision and each jump to a `Route`, if the run has one. A loop is
whatever lies between a backward jump and its target, whether it was written with DO or GO TO.
"""

from array import array
from collections.abc import Callable, Iterable
from functools import cache

from .._core.errors import InputError
from ._messages import Place

# A loop that ends only when rounding makes it end may never end in a higher precision. It is given
# so many times the trips that it made in the other run, and so many more.
_TIMES_THE_TRIPS, _MORE_TRIPS = 50, 10_000


class Route:
    """It notes where it first parts from a `guide`. If it `obeys`, it decides as the guide did."""

    def __init__(self, guide: "Route | None" = None, *, obeys: bool = False) -> None:
        self.parted: Place | None = None
        self._guide, self._obeys = guide, obeys
        self._outcomes = array("i")
        # Each of these has an item for a loop, under the place of its head.
        self._ends: dict[Place, Place] = {}
        self._trips: dict[Place, int] = {}  # since it was last entered
        self._most_trips: dict[Place, int] = {}
        self._ways: dict[Place, int] = {}  # a hash of the jumps that made those trips, in order
        self._heads_in, self._heads_around = cache(self._inside), cache(self._around)

    def decide(self, place: Place, outcome: int) -> int:
        """The outcome is a truth, or the case to go to."""
        if self._guide and not self.parted:
            guides, done = self._guide._outcomes, len(self._outcomes)  # noqa: SLF001
            if done == len(guides):
                raise InputError("the other run ended before this")
            if self._obeys:
                outcome = guides[done]
            elif outcome != guides[done]:
                self.parted = place
        self._outcomes.append(outcome)
        return outcome

    def jump(self, source: Place, targets: dict[int, Place]) -> Callable[[int], None]:
        """Declare a jump and the cases that it may go to. The code calls the result with one."""
        heads = {case: target for case, target in targets.items() if target <= source}
        for head in heads.values():
            self._ends[head] = max(source, self._ends.get(head, source))
            self._trips[head] = self._most_trips[head] = 0
        return lambda case: self._go_round(heads[case], source) if case in heads else None

    def restart(self, first: Place, last: Place) -> None:
        """The loops between these places are about to be entered anew."""
        for head in self._heads_in(first, last):
            self._trips[head] = self._ways[head] = 0

    def read_card(self) -> None:
        """Runs that have read the same cards are in step again, however they got there."""
        self._ways.clear()

    def position(self, places: Iterable[Place]) -> tuple[object, ...]:
        """The statements that are running, each with the way round the loops that it is in."""
        return tuple((p, *(self._ways.get(h, 0) for h in self._heads_around(p))) for p in places)

    def _go_round(self, head: Place, source: Place) -> None:
        trips, way = self._trips[head] + 1, hash((self._ways.get(head, 0), source.line))
        self.restart(head, self._ends[head])
        self._trips[head], self._ways[head] = trips, way
        if trips > self._most_trips[head]:
            self._most_trips[head] = trips
            guides = self._guide._most_trips[head] if self._guide else trips  # noqa: SLF001
            if trips > _TIMES_THE_TRIPS * guides + _MORE_TRIPS:
                problem = f"this loop has not ended after {trips - 1:,} trips"
                raise InputError(f"{problem}, so it seems to depend on the machine's word")

    def _inside(self, first: Place, last: Place) -> list[Place]:
        return [head for head in self._ends if first <= head <= last]

    def _around(self, place: Place) -> list[Place]:
        """A loop that overlaps the head of one around the place counts as around it too."""
        heads, reach = [], place
        for head in sorted(self._ends, reverse=True):
            if head <= place and reach <= self._ends[head]:
                heads.append(reach := head)
        return heads
