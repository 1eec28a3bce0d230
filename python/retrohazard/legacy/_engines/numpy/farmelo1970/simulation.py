"""The simulation with which each program begins."""

import numpy as np

from ..arithmetic import Real, kind
from ..reconstructed.scientific_subroutines import randu, states


def simulate(azero: Real, bzero: Real, seed: int, n: int) -> Real:
    """N lifetimes whose failure rate is AZERO + 2 BZERO T."""
    _, yfl = randu(states(seed, n))
    return lifetime(azero, bzero, kind(azero)(yfl))


def lifetime(azero: Real, bzero: Real, yfl: Real) -> Real:
    """The T at which exp(-(AZERO T + BZERO T**2)) = YFL, by the last equation of Appendix C."""
    arg = azero * azero - 4 * bzero * np.log(yfl)
    return (-azero + np.sqrt(arg)) / (2 * bzero)
