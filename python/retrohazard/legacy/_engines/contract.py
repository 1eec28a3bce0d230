"""What an engine provides. Arguments arrive validated, so it raises only MemoryError."""

from enum import IntEnum
from typing import Any, Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Roots = NDArray[np.complex128]  # in no stated order; a real root has the imaginary part 0
# The 1970 programs' REAL*8: Floats in "double", and a `machines.Array` in "ibm360". Where one
# number is wanted, it is a float64 or a `machines.Word`.
Reals = Any

Arithmetic = Literal["single", "double", "ibm7094"]
Arithmetic1970 = Literal["double", "ibm360"]
RootFinder = Literal["bracketed", "frank"]

# The System/360 ended a job at its tenth exponent overflow. An engine counts them exactly up to
# this number. From there on it may stop early, and its results mean nothing.
FATAL_OVERFLOWS = 10


class Status(IntEnum):
    """How a 1970 program ended on one sample. The Fortran uses the same numbers."""

    OK = 0
    SLOPE_LIMIT = 1  # BHAT reached .25
    OUTSIDE_CORR = 2  # JARG is not in 1..88
    OUTSIDE_PHE = 3  # IARG is not in 1..30


class TcfddRun(NamedTuple):
    """One run of TCFDD.

    The iterates are the rates at which GRT called AUX, in order. The last is the rate that GRT
    returned, with AUX at it, even where GRT itself did not evaluate it.
    """

    theta_hat: float
    mean_lower: float
    iterates: Floats
    residuals: Floats
    converged: bool  # GRT met one of its own tests, and did not give up


class Computed(NamedTuple):
    """Values, and the exponent overflows on the way to them. Only "ibm360" has any."""

    values: Reals
    overflows: int


class Estimates(NamedTuple):
    """AHAT and BHAT of each sample."""

    a: Reals
    b: Reals
    status: Ints
    overflows: Ints  # of each sample, up to where its program stopped

    @classmethod
    def of(cls, a: Reals, b: Reals, status: Ints, overflows: Ints) -> "Estimates":
        """Where the status is not OK, the estimates become NaN, or zero words."""
        ok, nothing = status == Status.OK, np.nan if isinstance(a, np.ndarray) else 0
        return cls(np.where(ok, a, nothing), np.where(ok, b, nothing), status, overflows)


class Polynomials(NamedTuple):
    """The n + 1 coefficients of each likelihood polynomial, highest power first."""

    a: Reals
    b: Reals
    integer_overflow: bool  # a correction factor differs from its true value
    underflowed: bool  # only ever in "ibm360"
    overflows: int


class Engine(Protocol):
    """The routines of both papers.

    A float64 holds any word of the 1966 arithmetics exactly, so those cross this boundary as
    Floats, and are rounded to the nearest word on the way in. A 1970 routine computes in the
    arithmetic of the Reals that it is given.
    """

    def chisq(self, u: Floats, df: Ints, arithmetic: Arithmetic) -> Floats:
        """CHISQ on two 1-D arrays of one length. At U = 0 the IEEE arithmetics give 0."""

    def aux(
        self, rt: Floats, n: int, that: float, t: float, gam: float, name: Arithmetic
    ) -> Floats:
        """AUX at each rate of a 1-D array, for n units."""

    def tcfdd(
        self, x: Floats, n: int, t: float, gam: float, name: Arithmetic, finder: RootFinder
    ) -> TcfddRun:
        """The 1966 main program."""

    def randu(self, seed: int, count: int) -> Floats:
        """The successive YFL of RANDU, which are the same in both 1970 arithmetics."""

    def simulate(self, a: Reals, b: Reals, seed: int, n: int) -> Computed:
        """The n failure times that RANDU gives."""

    def tables(self) -> tuple[Floats, Floats]:
        """PHE(1..30) and CORR(1..88), as widened to REAL*8."""

    def moments(self, samples: Reals) -> Estimates:
        """The method of moments on each row."""

    def truncated_normal(self, samples: Reals, t0: Reals, stdev_from_sbar: bool) -> Estimates:
        """The fitted truncated normal on each row."""

    def polynomials(self, times: Reals) -> Polynomials:
        """The MLE program up to its calls of RTPLSB."""

    def rtplsb(self, coefficients: Floats) -> tuple[Roots, bool]:
        """The roots, and whether all were found. The coefficient of the highest power is first."""

    def xjoint(self, times: Reals, true_a: Reals, roots: Reals) -> Computed:
        """XJOINT at each real part in `roots`; 0 where that is not positive."""
