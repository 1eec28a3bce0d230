"""The 1966 routines, in the shape of the engine contract."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from .....machines._internal import Tally
from ...contract import Arithmetic, Floats, Ints, RootFinder, TcfddRun
from ..arithmetic import Real, words
from ..rand1966 import bartholomew, hastings, madansky
from ..reconstructed.searches import Search

_AT_ONCE = 2**15  # values in a slice, so that it stays in the processor's cache
_REAL = {"single": np.float32, "double": np.float64, "ibm7094": words("ibm7094")}


@contextmanager
def _computing_in(arithmetic: Arithmetic) -> Iterator[Callable[[Any], Real]]:
    """Give the function that makes reals. Within the block, no range is checked."""
    with np.errstate(all="ignore"), Tally():
        yield _REAL[arithmetic]


def chisq(u: Floats, df: Ints, arithmetic: Arithmetic) -> Floats:
    pr = np.empty(u.size)
    with _computing_in(arithmetic) as real:
        for start in range(0, u.size, _AT_ONCE):
            part = slice(start, start + _AT_ONCE)
            pr[part] = hastings.chisq(real(u[part]), df[part]).astype(float)
    return pr


def aux(
    rate: Floats,
    n: int,
    theta_hat: float,
    duration: float,
    confidence: float,
    arithmetic: Arithmetic,
) -> Floats:
    frt, size = np.empty(rate.size), max(2 * _AT_ONCE // (n * (n + 3)), 1)
    with _computing_in(arithmetic) as real:
        common = real(theta_hat), real(duration), real(confidence)
        for start in range(0, rate.size, size):
            part = slice(start, start + size)
            frt[part] = bartholomew.aux(real(rate[part]), n, *common).astype(float)
    return frt


def tcfdd(
    failures: Floats,
    n: int,
    duration: float,
    confidence: float,
    arithmetic: Arithmetic,
    root_finder: RootFinder,
) -> TcfddRun:
    with _computing_in(arithmetic) as real:
        t, gam = real(duration), real(confidence)
        return _run(*madansky.tcfdd(real(failures), n, t, gam, root_finder == "frank"))


def grt(
    n: int,
    theta_hat: float,
    duration: float,
    confidence: float,
    arithmetic: Arithmetic,
    root_finder: RootFinder,
    step_tolerance: float,
) -> TcfddRun:
    with _computing_in(arithmetic) as real:
        common, frank = (real(theta_hat), real(duration), real(confidence)), root_finder == "frank"
        return _run(theta_hat, *madansky.lower_limit(n, *common, frank, step_tolerance))


def _run(that: Real, xlim: Real, search: Search) -> TcfddRun:
    rt, frt = (np.array([float(x) for x in values]) for values in (search.rt, search.frt))
    return TcfddRun(float(that), float(xlim), rt, frt, search.converged)
