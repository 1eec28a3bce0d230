"""Sums of products that stay on the caller's thread."""

import numpy as np

from .checks import Floats

_FEW = 2**12  # OpenBLAS starts to share out a product among threads at about 9,000 values


def dot(values: Floats, weights: Floats) -> Floats:
    """``values @ weights``, for 1-D weights, without BLAS's pool of threads.

    On a busy machine each call would wait milliseconds for that pool, and the last bits of the sum
    would depend on its size. So BLAS gets the sum in pieces that are too small to share.
    """
    if values.size <= _FEW:
        total: Floats = values.dot(weights)
        return total
    count = weights.size // _FEW
    end = count * _FEW
    pieces = values[..., :end].reshape(*values.shape[:-1], count, _FEW)
    total = np.vecdot(pieces, weights[:end].reshape(count, _FEW)).sum(axis=-1)
    total += np.vecdot(values[..., end:], weights[end:])
    return total
