"""The simulated failure times with which each program begins."""

import numpy as np

from ..arithmetic import Real


def lifetime(azero: Real, bzero: Real, yfl: Real) -> Real:
    """The positive root T of exp(-(AZERO T + BZERO T**2)) = YFL, for each uniform number YFL."""
    temp = np.log(yfl)
    arg = azero * azero - 4 * bzero * temp
    rad = np.sqrt(arg)
    return (-azero + rad) / (2 * bzero)
