"""The simulation with which each of Farmelo's programs begins (1970)."""

from __future__ import annotations

from typing import Literal, overload

import numpy as np

from ..._core import checks as check
from ..._core.errors import InputError
from ...machines import Word
from .._engines.choice import EngineName, select
from .._engines.contract import Arithmetic1970, Floats, Reals
from .._warnings import warn
from .job import OVERFLOWED, Job

MAX_DRAWS = 10**7


def randu(n: int, *, seed: int = 65539, engine: EngineName = "auto") -> Floats:
    """Return uniform random numbers from IBM's generator RANDU, as the System/360 stored them.

    Parameters
    ----------
    n : int
        How many, up to ``10**7``.
    seed : int, default 65539
        An odd number below ``2**31``. The default is the seed of the thesis's two tables.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `available_engines`.

    Returns
    -------
    ndarray
        Numbers between 0 and 1.

    Warns
    -----
    LegacyWarning
        If the seed is even, which shortens the period.

    Notes
    -----
    The thesis does not list RANDU, so this is a reconstruction. Each step multiplies an integer by
    65539, modulo :math:`2^{31}`. That integer is chopped to six hexadecimal digits, scaled by
    :math:`2^{-31}`, and chopped again.

    Examples
    --------
    >>> from retrohazard.legacy import randu
    >>> [int(u * 2**31) for u in randu(2, seed=1)]
    [65539, 393225]
    """
    _, routines = select(engine)
    return routines.randu(*_draws(seed, n))


def _draws(seed: int, n: int) -> tuple[int, int]:
    n, seed = check.integer("n", n, 1, MAX_DRAWS), check.integer("seed", seed, 1, 2**31 - 1)
    if seed % 2 == 0:
        warn(
            f"the generator RANDU needs an odd seed, and repeats itself sooner from {seed}; "
            "use numpy.random"
        )
    return seed, n


@overload
def simulate(
    a: float | Word,
    b: float | Word,
    n: int,
    *,
    seed: int = ...,
    arithmetic: Arithmetic1970 = ...,
    words: Literal[False] = ...,
    engine: EngineName = ...,
) -> Floats: ...


@overload
def simulate(
    a: float | Word,
    b: float | Word,
    n: int,
    *,
    seed: int = ...,
    arithmetic: Literal["ibm360"],
    words: Literal[True],
    engine: EngineName = ...,
) -> tuple[Word, ...]: ...


def simulate(
    a: float | Word,
    b: float | Word,
    n: int,
    *,
    seed: int = 65539,
    arithmetic: Arithmetic1970 = "double",
    words: bool = False,
    engine: EngineName = "auto",
) -> Floats | tuple[Word, ...]:
    r"""Return lifetimes with the failure rate a + 2bt, made as in the thesis.

    Parameters
    ----------
    a, b : float or Word
        The true values; b must be positive. In "ibm360" arithmetic a float stands for the decimal
        that Python prints for it, and is read as that card was.
    n : int
        How many lifetimes, up to ``10**7``.
    seed : int, default 65539
        The seed of `randu`. The maximum-likelihood program used 659.
    arithmetic : {"double", "ibm360"}, default "double"
        IEEE double precision, or the arithmetic of an emulated IBM System/360.
    words : bool, default False
        In "ibm360" arithmetic, return the machine's own words. A word has up to three more bits
        than a float, so pass words to the three programs to get the machine's last digits.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `available_engines`.

    Returns
    -------
    ndarray, or tuple of Word
        The lifetimes, in the order drawn.

    Warns
    -----
    LegacyWarning
        If b is so small beside a that the formula loses digits, or the System/360 overflows.

    Notes
    -----
    Each number u from `randu` gives the lifetime :math:`(\sqrt{a^2 - 4 b \ln u} - a) / (2b)`. The
    default seed begins with five very small u, and so with five very long lives.

    Examples
    --------
    >>> from retrohazard.legacy import moments, simulate
    >>> simulate(0.010, 0.005, 3).round(2)
    array([40.5 , 36.7 , 32.82])
    >>> times = simulate(0.010, 0.005, 100, arithmetic="ibm360", words=True)
    >>> moments(times, arithmetic="ibm360").a_word
    'BF4056094AA09CB6'
    """
    job = Job(arithmetic, engine)
    if check.flag("words", words) and not job.emulated:
        raise InputError("words=True needs arithmetic='ibm360'")
    times = run_simulation(job, a, b, n, seed)
    return tuple(times) if words else job.real8.floats(times)


def run_simulation(job: Job, a: float | Word, b: float | Word, n: int, seed: int) -> Reals:
    azero, bzero = (
        job.real8.parameter("a", a, positive=False),
        job.real8.parameter("b", b, positive=True),
    )
    times, overflows = job.routines.simulate(azero, bzero, *_draws(seed, n))
    job.count(overflows)
    a, b = float(a), float(b)
    if not np.isfinite(job.real8.floats(times)).all():
        raise InputError(f"a = {a:g} and b = {b:g} overflow the simulation")
    if overflows:
        warn(f"with a = {a:g} and b = {b:g}, {OVERFLOWED}")
    if a * a > 1e8 * b:
        warn(
            "with b this small beside a, the simulation subtracts nearly equal numbers, and its "
            "lifetimes lose digits; use modern.LinearHazard.rvs"
        )
    return times
