"""The Fortran engine: the compiled modules, in the shape of the engine contract.

Python sees Ctrl-C only between calls into the Fortran, so long work is done in slices.
"""

from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._core.turns import Turns
from ...machines import Array, Word, array
from ...machines._internal import IBM360, bits_of, from_bits
from .contract import (
    FATAL_OVERFLOWS,
    Arithmetic,
    Arithmetic1970,
    Computed,
    Estimates,
    Floats,
    Ints,
    Polynomials,
    Reals,
    RootFinder,
    Roots,
    TcfddRun,
)

_BUILDS = {
    name: import_module(f"{__package__}._{name}")
    for name in ("single", "double", "ibm7094", "ibm360")
}
_EMULATION_COST = 30  # how many times slower than IEEE a machine's arithmetic is
_SLICE = 3 * 10**6  # evaluations of a formula in IEEE arithmetic: about a tenth of a second

# The System/360's build counts its overflows in a module variable, so threads take turns at it.
_IBM360 = Turns()


def chisq(u: Floats, df: Ints, arithmetic: Arithmetic) -> Floats:
    run = _BUILDS[arithmetic].retrohazard_rand1966.run_chisq
    return _joined([run(u[part], df[part]) for part in _slices(u.size, 1, arithmetic)])


def aux(rt: Floats, n: int, that: float, t: float, gam: float, name: Arithmetic) -> Floats:
    run = _BUILDS[name].retrohazard_rand1966.run_aux
    return _joined([run(rt[part], n, that, t, gam) for part in _slices(rt.size, n * n, name)])


def tcfdd(
    x: Floats, n: int, t: float, gam: float, name: Arithmetic, finder: RootFinder
) -> TcfddRun:
    run = _BUILDS[name].retrohazard_rand1966.run_tcfdd
    that, xlim, rt, frt, length, converged = run(x, n, t, gam, finder == "frank")
    return TcfddRun(that, xlim, rt[:length], frt[:length], bool(converged))


def randu(seed: int, count: int) -> Floats:
    return np.asarray(_BUILDS["double"].retrohazard_farmelo1970.run_randu(seed, count))


def simulate(a: Reals, b: Reals, seed: int, n: int) -> Computed:
    arithmetic, uniforms = _arithmetic(a), randu(seed, n)
    yfl = _bits(array(uniforms, "ibm360") if arithmetic == "ibm360" else uniforms)
    run, card = _routine("run_lifetimes", arithmetic), (_bits(a).item(), _bits(b).item())
    parts = [run(*card, yfl[part]) for part in _slices(yfl.size, 1, arithmetic)]
    t, overflows = zip(*parts, strict=True)
    return Computed(_reals(_joined(t), arithmetic), sum(overflows))


def tables() -> tuple[Floats, Floats]:
    phe, corr = _BUILDS["double"].retrohazard_farmelo1970.get_tables()
    return phe, corr


def moments(samples: Reals) -> Estimates:
    return _estimates("run_moments", samples, search=250)


def truncated_normal(samples: Reals, t0: Reals, stdev_from_sbar: bool) -> Estimates:
    return _estimates("run_truncated_normal", samples, _bits(t0).item(), stdev_from_sbar, search=2)


def _estimates(name: str, samples: Reals, *options: object, search: int) -> Estimates:
    """`search` is the most evaluations that follow a sample's sums."""
    arithmetic, t, (rows, n) = _arithmetic(samples), _bits(samples), samples.shape
    run = _routine(name, arithmetic)
    parts = [run(t[part].T, *options) for part in _slices(rows, n + search, arithmetic)]
    a, b, status, overflows = map(_joined, zip(*parts, strict=True))
    if (status < 0).any():
        raise MemoryError(f"there is no room for a sample of {n:,}")
    return Estimates.of(_reals(a, arithmetic), _reals(b, arithmetic), status, overflows)


def polynomials(times: Reals) -> Polynomials:
    arithmetic = _arithmetic(times)
    trb, tra, wraps, underflowed, overflows = _routine("run_factors", arithmetic)(_bits(times))
    run, (b, a) = _routine("run_coefficients", arithmetic), np.zeros((2, times.size + 1), np.int64)
    for i in range(times.size):
        if overflows >= FATAL_OVERFLOWS:
            break
        b[i], a[i], underflow, count = run(i, trb, tra)
        underflowed, overflows = underflowed or underflow, overflows + count
    return Polynomials(
        _reals(a, arithmetic), _reals(b, arithmetic), bool(wraps), bool(underflowed), overflows
    )


def rtplsb(coefficients: Floats) -> tuple[Roots, bool]:
    roots, converged = _BUILDS["double"].retrohazard_farmelo1970.run_rtplsb(coefficients)
    return roots, bool(converged)


def xjoint(times: Reals, true_a: Reals, roots: Reals) -> Computed:
    arithmetic = _arithmetic(times)
    inputs = _bits(times), _bits(true_a).item(), _bits(roots)
    joint, overflows = _routine("run_xjoint", arithmetic)(*inputs)
    return Computed(_reals(joint, arithmetic), overflows)


def _routine(name: str, arithmetic: Arithmetic1970) -> Callable[..., Any]:
    routine: Callable[..., Any] = getattr(_BUILDS[arithmetic].retrohazard_farmelo1970, name)

    def in_turn(*inputs: object) -> object:
        with _IBM360.lock:
            return routine(*inputs)

    return in_turn if arithmetic == "ibm360" else routine


def _slices(count: int, cost: int, arithmetic: str) -> Iterator[slice]:
    """Parts of so many items, where each item costs so many evaluations of a formula."""
    size = max(_SLICE // (cost * (_EMULATION_COST if arithmetic.startswith("ibm") else 1)), 1)
    return (slice(start, start + size) for start in range(0, count, size))


def _joined(parts: Sequence[NDArray[Any]]) -> NDArray[Any]:
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


def _arithmetic(x: Reals) -> Arithmetic1970:
    return "ibm360" if isinstance(x, Array | Word) else "double"


def _bits(x: Reals) -> NDArray[np.int64]:
    """The same 64 bits, as the signed integers that Fortran has."""
    stored = bits_of(array(x, "ibm360")) if _arithmetic(x) == "ibm360" else np.asarray(x)
    return stored.view(np.int64)


def _reals(bits: NDArray[np.int64], arithmetic: str) -> Reals:
    return from_bits(IBM360, bits.view(np.uint64)) if arithmetic == "ibm360" else bits.view(float)
