"""The record that both reconstructions of GRT keep."""

from ..arithmetic import Real, kind
from ..rand1966.bartholomew import aux


class Search:
    """Each rate x that was tried, and the value f of AUX there. The last is the answer."""

    def __init__(self, ncap: int, that: Real, t: Real, gam: Real) -> None:
        self.common, self.converged = (ncap, that, t, gam), False
        self.x: list[Real] = []
        self.f: list[Real] = []

    def try_(self, rt: Real) -> Real:
        self.x.append(rt)
        self.f.append(aux(kind(rt)([rt]), *self.common)[0])
        return self.f[-1]
