"""The 1970 routines, in the shape of the engine contract. Overflows are counted here."""

from collections.abc import Callable

import numpy as np

from .....machines import Array
from .....machines._internal import Tally
from ...contract import (
    FATAL_OVERFLOWS,
    Computed,
    Estimates,
    Floats,
    Ints,
    Polynomials,
    Reals,
    Roots,
)
from ..arithmetic import Integers, Real, kind
from ..farmelo1970 import (
    constants,
    fitted_normal,
    integers,
    maximum_likelihood,
    method_of_moments,
    simulation,
)
from ..reconstructed import polynomial_roots, scientific_subroutines

_DRAWS_AT_ONCE = 2**14  # so that they stay in the processor's cache


def randu(seed: int, count: int) -> tuple[Ints, Floats]:
    states, uniforms = np.empty(count, np.int32), np.empty(count)
    for start in range(0, count, _DRAWS_AT_ONCE):
        iy, yfl = scientific_subroutines.randu(seed, min(count - start, _DRAWS_AT_ONCE))
        states[start : start + iy.size], uniforms[start : start + iy.size] = iy, yfl.astype(float)
        seed = int(iy[-1])
    return states, uniforms


def normal_table() -> Floats:
    return constants.PHE


def cohen_table() -> Floats:
    return constants.CORR


def lifetimes(a: Reals, b: Reals, uniforms: Reals) -> Computed:
    if isinstance(uniforms, Array):  # the listing's loop meets any overflow of a or b each time
        a, b = np.broadcast_to(a, uniforms.shape), np.broadcast_to(b, uniforms.shape)
    return _counted(lambda: simulation.lifetime(a, b, uniforms), uniforms)


def xjoint(times: Reals, true_a: Reals, roots: Reals) -> Computed:
    return _counted(lambda: maximum_likelihood.xjoint(times, true_a, roots), roots)


@np.errstate(all="ignore")
def _counted(routine: Callable[[], Real], shaped_like: Reals) -> Computed:
    with Tally(FATAL_OVERFLOWS) as tally:
        return Computed(routine(), tally.overflows)
    return Computed(np.zeros_like(shaped_like), tally.overflows)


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
    size = 1 if isinstance(samples, Array) else rows
    for start in range(0, rows, size):
        job = slice(start, start + size)
        with Tally(FATAL_OVERFLOWS) as tally:
            a[job], b[job], status[job] = program(samples[job])
        overflows[job] = tally.overflows
    return Estimates.of(a, b, status, overflows)


@np.errstate(all="ignore")
def polynomials(times: Reals) -> Polynomials:
    def chooz_as_charged(tr: Real) -> Real:
        before = tally.overflows
        sums = maximum_likelihood.chooz(tr)
        if tally.overflows > before:
            tally.overflows += _repeated_overflows(tr)
        return sums

    chooz = chooz_as_charged if isinstance(times, Array) else _chooz_by_recurrence
    b = a = kind(times)(np.zeros(times.size + 1))
    with Tally(FATAL_OVERFLOWS) as tally:
        b, a = maximum_likelihood.polynomials(times, chooz)
    wraps = any(integers.wrapped(i) != i for i in maximum_likelihood.corrections(times.size))
    return Polynomials(a, b, wraps, tally.underflowed, tally.overflows)


def _repeated_overflows(tr: Real) -> int:
    """Our CHOOZ multiplies once where combinations begin alike. The listing did so for each."""
    products, repeats = kind(tr)([1]), 0
    for later, factor in zip(range(tr.size - 1, 0, -1), tr, strict=False):
        with Tally() as tally:
            products = np.concatenate([products, products * factor])
        repeats += tally.overflows * (2**later - 1)
    return repeats


def _chooz_by_recurrence(tr: Floats) -> Floats:
    """The same sums in n^2 steps and not 2^n, for double, which has no old digits to match."""
    sums = np.zeros(tr.size + 1)
    sums[0] = 1
    for factor in tr:
        sums[1:] += sums[:-1] * factor
    return sums


def rtplsb(coefficients: Floats) -> Roots:
    roots = polynomial_roots.rtplsb(coefficients)
    return Roots(roots, converged=bool(np.isfinite(roots).all()))
