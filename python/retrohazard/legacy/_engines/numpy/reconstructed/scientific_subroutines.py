"""A RECONSTRUCTION of RANDU, from IBM's Scientific Subroutine Package."""

import numpy as np

from ..... import machines
from ..arithmetic import Real


def randu(ix: int, count: int) -> Real:
    """YFL, the REAL*4 made of each successive IY = 65539 IX mod 2^31, from the seed IX."""
    # Unsigned products wrap modulo 2^32, which leaves them right modulo 2^31.
    multipliers = np.cumprod(np.full(count, 65539, np.uint32), dtype=np.uint32)
    iy = multipliers * np.uint32(ix) % 2**31
    yfl = machines.array(iy, "ibm360-single")
    return yfl * 0.4656613e-9  # as a REAL*4 this is exactly 2^-31; both steps cut to six digits
