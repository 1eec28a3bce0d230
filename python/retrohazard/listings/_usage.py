"""Finds the variables that a program uses and never sets.

They are zero here. On the old machines they held whatever the job before had left.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate

from ._messages import Place
from ._storage import Symbol


class Usage:
    def __init__(self) -> None:
        self.set: set[Symbol] = set()
        self.read: dict[Symbol, Place] = {}
        # For each dummy, the variables that are passed to it, and where.
        self.passed: dict[Symbol, list[tuple[Symbol, Place]]] = defaultdict(list)

    def never_set(self) -> Iterator[tuple[Symbol, Place]]:
        """Each such variable, with a place where it is used."""
        read = self.read | {v: place for v, _, place in self._arguments_of(list(self.read))}
        spans = [_span(symbol) for symbol in self.set]
        for symbol, dummy, _ in self._arguments_of(list(self.set)):
            # Through an array, a routine can reach whatever follows in a COMMON block.
            spans.append(
                (_span(symbol)[0], symbol.area.stop) if dummy.dimensions else _span(symbol)
            )
        spans.sort()
        reach = [0, *accumulate((stop for _, stop in spans), max)]
        for symbol, place in read.items():
            start, stop = _span(symbol)
            if not symbol.is_dummy and reach[bisect_left(spans, (stop, 0))] <= start:
                yield symbol, place

    def _arguments_of(self, dummies: list[Symbol]) -> Iterator[tuple[Symbol, Symbol, Place]]:
        """What is passed to these, through any number of calls; with the dummy and the place."""
        seen = set(dummies)
        while dummies:
            dummy = dummies.pop()
            for symbol, place in self.passed.get(dummy, ()):
                yield symbol, dummy, place
                if symbol not in seen:
                    seen.add(symbol)
                    dummies.append(symbol)


def _span(symbol: Symbol) -> tuple[int, int]:
    start = symbol.area.start + symbol.offset
    return (0, 0) if symbol.is_dummy else (start, start + symbol.length)
