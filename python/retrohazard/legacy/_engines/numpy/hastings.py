"""CHISQ of the 1966 program: Hastings' two approximations to the chi-square distribution."""

import numpy as np

from .arithmetic import Real, log, sqrt


class ChiSquare:
    """CHISQ for a 1-D array of degrees of freedom, with the coefficients worked out once."""

    def __init__(self, df: Real) -> None:
        distinct, self._slot = np.unique(df.words, return_inverse=True)
        self._df = Real(distinct, df.unit)
        w2 = 2.0 / self._df
        w1 = sqrt(w2)
        w3 = w1 * w2
        self._upper = (
            0.5 - 0.1323 * w1 - 0.0036 * w2 + 0.0038 * w3,
            0.2784 + 0.0783 * w1 - 0.0051 * w2,
            0.2304 - 0.0247 * w1 - 0.0018 * w2,
            0.0010 + 0.0592 * w1 - 0.0852 * w2 + 0.0398 * w3,
            0.0781 - 0.0906 * w1 + 0.0923 * w2 - 0.0366 * w3,
        )
        self._lower = (
            0.5 + 0.1323 * w1 + 0.0036 * w2 - 0.0038 * w3,
            0.1968 - 0.0452 * w1 - 0.0128 * w2 + 0.0067 * w3,
            0.1152 - 0.0990 * w1 + 0.0539 * w2 - 0.0168 * w3,
            0.0004 + 0.0442 * w1 - 0.0866 * w2 + 0.0398 * w3,
            0.0195 - 0.0629 * w1 + 0.0708 * w2 - 0.0269 * w3,
        )

    def cdf(self, u: Real) -> Real:
        """PR at each u, whose last axis runs along the degrees of freedom; 0 where u < 0."""
        slot = np.broadcast_to(self._slot, u.words.shape)
        below_mean = u < self._df[self._slot]
        probability = np.zeros_like(u.words)

        upper = ~below_mean
        at = slot[upper]
        t = sqrt(u[upper]) - sqrt(self._df[at])
        probability[upper] = (1.0 - _tail(t, [a[at] for a in self._upper])).words

        # At u = 0 the listing divides by zero. The 7094 went on; IEEE arithmetic gets the limit, 0.
        lower = below_mean & (u > 0 if u.unit.has_infinity else u >= 0)
        at = slot[lower]
        t = sqrt(self._df[at] / 2.0) * log(self._df[at] / u[lower])
        probability[lower] = _tail(t, [a[at] for a in self._lower]).words
        return Real(probability, u.unit)


def _tail(t: Real, coefficients: list[Real]) -> Real:
    """a / (1 + a1 t + a2 t^2 + a3 t^3 + a4 t^4)^4, with powers formed as the compiler did."""
    a, a1, a2, a3, a4 = coefficients
    t2 = t * t
    quartic = 1.0 + a1 * t + a2 * t2 + a3 * (t2 * t) + a4 * (t2 * t2)
    square = quartic * quartic
    return a / (square * square)
