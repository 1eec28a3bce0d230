"""What an engine provides. Arguments arrive validated; an engine never warns or raises."""

from enum import IntEnum
from typing import Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Arithmetic = Literal["single", "double", "ibm7094"]


class Status(IntEnum):
    """How a 1970 program ended on one sample. The Fortran uses the same numbers."""

    OK = 0
    SLOPE_LIMIT = 1  # BHAT reached .25
    OUTSIDE_CORR = 2  # JARG is not in 1..88
    OUTSIDE_PHE = 3  # IARG is not in 1..30


class TcfddRun(NamedTuple):
    """One run of TCFDD. The last iterate is the rate that GRT returned."""

    theta_hat: float
    mean_lower: float
    iterates: Floats
    residuals: Floats
    converged: bool


class Estimates(NamedTuple):
    """AHAT and BHAT of each sample; both are NaN where the status is not OK."""

    a: Floats
    b: Floats
    status: Ints


class Polynomials(NamedTuple):
    """The n + 1 coefficients of each likelihood polynomial, highest power first."""

    a: Floats
    b: Floats
    integer_overflow: bool  # a correction factor differs from its true value
    exponent_range: bool  # a product or coefficient is non-zero and outside 16**-65..16**63


class Roots(NamedTuple):
    """All roots of a polynomial, in no stated order. Real roots have imaginary part 0."""

    values: NDArray[np.complex128]
    converged: bool


class Engine(Protocol):
    """The routines of both papers. Every float crosses this boundary as a float64."""

    def operate(self, symbol: str, x: Floats, y: Floats, arithmetic: Arithmetic) -> Floats:
        """Store x and y, and return x + y, x - y, x * y or x / y; "=" returns x as stored."""

    def chisq(self, u: Floats, df: Ints, arithmetic: Arithmetic) -> Floats:
        """CHISQ on two 1-D arrays of one length."""

    def aux(
        self,
        rate: Floats,
        n: int,
        theta_hat: float,
        duration: float,
        confidence: float,
        arithmetic: Arithmetic,
    ) -> Floats:
        """AUX at each rate of a 1-D array."""

    def tcfdd(
        self, failures: Floats, n: int, duration: float, confidence: float, arithmetic: Arithmetic
    ) -> TcfddRun:
        """The 1966 main program."""

    def randu(self, seed: int, count: int) -> tuple[Ints, Floats]:
        """The successive IY and YFL of RANDU."""

    def lifetimes(self, a: float, b: float, uniforms: Floats) -> Floats:
        """The failure time that the 1970 programs make of each uniform of a 1-D array."""

    def normal_table(self) -> Floats:
        """PHE(1..30), as widened to REAL*8."""

    def cohen_table(self) -> Floats:
        """CORR(1..88), as widened to REAL*8."""

    def moments(self, samples: Floats) -> Estimates:
        """The method of moments on each row."""

    def truncated_normal(self, samples: Floats, t0: float, stdev_from_sbar: bool) -> Estimates:
        """The fitted truncated normal on each row."""

    def polynomials(self, times: Floats) -> Polynomials:
        """The MLE program up to its calls of RTPLSB."""

    def rtplsb(self, coefficients: Floats) -> Roots:
        """Roots of a polynomial with finite coefficients, highest power first and non-zero."""

    def xjoint(self, times: Floats, true_a: float, roots: Floats) -> Floats:
        """XJOINT at each real part in `roots`; 0 where that is not positive."""
