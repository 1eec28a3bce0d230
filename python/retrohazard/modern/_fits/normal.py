"""The standard normal beyond a point xi, without cancellation when xi is large."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..._core.checks import Floats


class Tail(NamedTuple):
    """The hazard at xi, and the excess X - xi given X > xi."""

    hazard: Floats
    mean: Floats
    variation: Floats  # variance / mean**2


def tail(xi: ArrayLike) -> Tail:
    """Describe the normal tail beyond `xi`."""
    xi = np.asarray(xi, dtype=float)
    near = np.minimum(xi, 5)
    hazard = np.sqrt(2 / np.pi) / special.erfcx(near / np.sqrt(2))
    mean = hazard - near
    variation = (1 - hazard * mean) / mean**2
    if (xi > 5).any():
        # Laplace's continued fraction: hazard = xi + 1/(xi + 2/(xi + 3/(xi + ...))).
        far, second = np.maximum(xi, 5), np.zeros(xi.shape)
        for j in range(40, 1, -1):
            second = j / (far + second)
        mean = np.where(xi > 5, 1 / (far + second), mean)
        hazard = np.where(xi > 5, xi + mean, hazard)
        variation = np.where(xi > 5, second / mean - 1, variation)
    return Tail(hazard, mean, variation)
