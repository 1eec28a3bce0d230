"""Sums of products that stay on the caller's thread."""

import numpy as np

from .checks import Floats

_FEW = 2**12  # OpenBLAS starts to share out a product among threads at about 9,000 values


def dot(values: Floats, weights: Floats) -> Floats:
    """``values @ weights``, for 1-D weights, without BLAS's pool of threads.

    On a busy machine each call would wait milliseconds for that pool, and the last bits of the sum
    would depend on its size. BLAS gets only the small sums, on which it is the quicker to start.
    """
    total: Floats = (
        values.dot(weights) if values.size <= _FEW else np.einsum("...i,i->...", values, weights)
    )
    return total
