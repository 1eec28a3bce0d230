"""The record that both reconstructions of GRT keep."""

from collections.abc import Callable

from ..arithmetic import Real


class Search:
    """Each point RT at which a function was tried, and its value FRT. The last is the answer."""

    def __init__(self, function: Callable[[Real], Real]) -> None:
        self._function = function
        self.rt: list[Real] = []
        self.frt: list[Real] = []
        self.converged = False

    def visit(self, rt: Real) -> Real:
        self.rt.append(rt)
        self.frt.append(self._function(rt))
        return self.frt[-1]
