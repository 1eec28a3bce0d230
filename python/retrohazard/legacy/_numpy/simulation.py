"""The simulated failure times of the 1970 programs.

RANDU is a RECONSTRUCTION of IBM's library routine, which the thesis calls but does not list.
"""

import numpy as np

from .._contract import Floats, Ints
from .system360 import chop

_MULTIPLIER = 65539
_MODULUS = 2**31


def randu(seed: int, count: int) -> tuple[Ints, Floats]:
    """The successive IY and YFL of RANDU."""
    # Unsigned products wrap modulo 2**32, which leaves them right modulo 2**31.
    powers = np.cumprod(np.full(count, _MULTIPLIER, dtype=np.uint32), dtype=np.uint32)
    states = (powers * np.uint32(seed) % _MODULUS).astype(np.int32)
    return states, chop(chop(states) / _MODULUS)


@np.errstate(all="ignore")
def lifetimes(a: float, b: float, uniforms: Floats) -> Floats:
    """The positive root t of exp(-(a t + b t^2)) = u, for each uniform u."""
    return np.asarray((-a + np.sqrt(a * a - 4.0 * b * np.log(uniforms))) / (2.0 * b))
