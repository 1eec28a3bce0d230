"""A RECONSTRUCTION of RANDU, from IBM's Scientific Subroutine Package."""

import numpy as np
from numpy.typing import NDArray

from ..... import machines


def randu(ix: int, count: int) -> tuple[NDArray[np.uint32], machines.Array]:
    """The successive IY = 65539 IX mod 2^31 from the seed IX, and YFL, the REAL*4 made of each."""
    # Unsigned products wrap modulo 2^32, which leaves them right modulo 2^31.
    multipliers = np.cumprod(np.full(count, 65539, np.uint32), dtype=np.uint32)
    iy = multipliers * np.uint32(ix) % 2**31
    yfl = machines.array(iy, "ibm360-single")
    yfl = yfl * 0.4656613e-9
    return iy, yfl
