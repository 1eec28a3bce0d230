"""A RECONSTRUCTION of RANDU, from IBM's Scientific Subroutine Package."""

import numpy as np

from ..arithmetic import Integers, Real


def randu(ix: Integers) -> tuple[Integers, Real]:
    """IY, the state that follows each state IX, and YFL, the uniform number made of it.

    YFL was a REAL*4. It was cut when it took the value of IY, and again when scaled by 2**-31.
    """
    iy = 65539 * ix & 2**31 - 1  # modulo 2**31
    # Scaling by 2**-31 is doubling, and then moving the point by eight whole digits.
    yfl = six_digits(2 * six_digits(iy)) * 16.0**-8
    return iy, yfl


def six_digits(n: Integers) -> Integers:
    """The leading six hexadecimal digits of each n, which has at most eight, in their place."""
    excess: Integers = 4 * (n >= 16**6) + 4 * (n >= 16**7)
    return n >> excess << excess


def states(seed: int, count: int) -> Integers:
    """IX at each of so many calls, where each call is given the IY of the last."""
    factors = np.full(count, 65539, np.uint32)
    factors[0] = seed
    # Unsigned products wrap modulo 2**32, which leaves them right modulo 2**31.
    return np.cumprod(factors, dtype=np.uint32).astype(np.int64) & 2**31 - 1
