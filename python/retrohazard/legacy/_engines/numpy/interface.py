"""The NumPy engine. It gives each routine arrays of the chosen arithmetic, and counts overflows."""

from collections.abc import Callable

import numpy as np

from ....machines import Array
from ....machines._internal import OverflowCount
from ..contract import (
    FATAL_OVERFLOWS,
    Arithmetic,
    Computed,
    Estimates,
    Floats,
    Ints,
    Polynomials,
    Reals,
    RootFinder,
    TcfddRun,
)
from .arithmetic import Integers, Real, kind, reals
from .farmelo1970 import constants, fitted_normal, method_of_moments, simulation
from .farmelo1970 import maximum_likelihood as mle
from .rand1966 import bartholomew, hastings, madansky
from .reconstructed import scientific_subroutines
from .reconstructed.polynomial_roots import rtplsb as rtplsb

_AT_ONCE = 2**14  # values in a slice, so that it stays in the processor's cache
_REAL = {"single": reals(np.float32), "double": reals(np.float64), "ibm7094": reals("ibm7094")}


def chisq(u: Floats, df: Ints, arithmetic: Arithmetic) -> Floats:
    real = _REAL[arithmetic]
    return _in_slices(lambda part: hastings.chisq(real(u[part]), df[part]), u.size, _AT_ONCE)


def aux(rt: Floats, n: int, that: float, t: float, gam: float, name: Arithmetic) -> Floats:
    def frt(part: slice) -> Real:
        return bartholomew.aux(real(rt[part]), n, real(that), real(t), real(gam))

    real = _REAL[name]
    return _in_slices(frt, rt.size, max(4 * _AT_ONCE // (n * (n + 3)), 1))


def randu(seed: int, count: int) -> Floats:
    def yfl(part: slice) -> Real:
        return scientific_subroutines.randu(scientific_subroutines.states(*_draws(seed, part)))[1]

    return _in_slices(yfl, count, _AT_ONCE)


def _draws(seed: int, part: slice) -> tuple[int, int]:
    """RANDU's state at the start of a slice, and the slice's length."""
    return seed * pow(65539, part.start, 2**31) % 2**31, part.stop - part.start


def _slices(count: int, size: int) -> list[slice]:
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


def _in_slices(routine: Callable[[slice], Real], count: int, size: int) -> Floats:
    results = np.empty(count)
    with np.errstate(all="ignore"), OverflowCount():
        for part in _slices(count, size):
            results[part] = routine(part).astype(float)
    return results


def tcfdd(
    x: Floats, n: int, t: float, gam: float, name: Arithmetic, finder: RootFinder
) -> TcfddRun:
    real = _REAL[name]
    with np.errstate(all="ignore"), OverflowCount():
        that, xlim, path = madansky.tcfdd(real(x), n, real(t), real(gam), finder == "frank")
    rt, frt = np.array([path.x, path.f], float)
    return TcfddRun(float(that), float(xlim), rt, frt, path.converged)


def tables() -> tuple[Floats, Floats]:
    return constants.PHE, constants.CORR


@np.errstate(all="ignore")
def simulate(a: Reals, b: Reals, seed: int, n: int) -> Computed:
    # The listing's loop meets any overflow of a or b on each trip.
    azero, bzero = (np.broadcast_to(kind(x)([x]), (n,)) for x in (a, b))
    t = np.zeros_like(azero)
    with OverflowCount(FATAL_OVERFLOWS) as counter:
        for part in _slices(n, _AT_ONCE):
            t[part] = simulation.simulate(azero[part], bzero[part], *_draws(seed, part))
    return Computed(t, counter.overflows)


@np.errstate(all="ignore")
def xjoint(times: Reals, true_a: Reals, roots: Reals) -> Computed:
    summ = np.zeros_like(roots)
    with OverflowCount(FATAL_OVERFLOWS) as counter:
        summ = mle.xjoint(times, true_a, roots)
    return Computed(summ, counter.overflows)


def moments(samples: Reals) -> Estimates:
    return _estimates(method_of_moments.moments, samples)


def truncated_normal(samples: Reals, t0: Reals, stdev_from_sbar: bool) -> Estimates:
    return _estimates(lambda t: fitted_normal.truncated_normal(t, t0, stdev_from_sbar), samples)


@np.errstate(all="ignore")
def _estimates(program: Callable[[Real], tuple[Real, Real, Integers]], samples: Reals) -> Estimates:
    """On the machine each sample is a job of its own. In double they all run at once."""
    rows = len(samples)
    a, b = np.zeros_like(samples[:, 0]), np.zeros_like(samples[:, 0])
    status, overflows = np.zeros((2, rows), np.int32)
    for job in _slices(rows, 1 if isinstance(samples, Array) else rows):
        with OverflowCount(FATAL_OVERFLOWS) as counter:
            a[job], b[job], status[job] = program(samples[job])
        overflows[job] = counter.overflows
    return Estimates.of(a, b, status, overflows)


@np.errstate(all="ignore")
def polynomials(times: Reals) -> Polynomials:
    b = a = kind(times)(np.zeros(times.size + 1))
    with OverflowCount(FATAL_OVERFLOWS) as counter:
        b, a = mle.polynomials(times)
    wraps = mle.correction_overflows(times.size)
    return Polynomials(a, b, wraps, counter.underflowed, counter.overflows)
