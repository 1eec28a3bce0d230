"""The simulated failure times of the 1970 programs.

RANDU is a RECONSTRUCTION of IBM's library routine, which the thesis calls but does not list.
"""

import numpy as np

from ..contract import Arithmetic1970, Computed, Floats, Ints, Reals
from .ibm360_word import Job
from .real8 import REAL8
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
def lifetimes(a: Reals, b: Reals, uniforms: Reals, arithmetic: Arithmetic1970) -> Computed:
    """The positive root t of exp(-(a t + b t^2)) = u, for each uniform u."""
    real8 = REAL8[arithmetic]
    u = real8.load(uniforms)
    a, b = real8.repeated(real8.load(a), u.size), real8.repeated(real8.load(b), u.size)
    with Job() as job:
        times = (-a + real8.sqrt(a * a - 4.0 * b * real8.log(u))) / (2.0 * b)
    return Computed(real8.unload(times), job.overflows)
