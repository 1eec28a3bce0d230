"""Sums of products that stay on the caller's thread."""

from typing import cast

import numpy as np

from .checks import Floats

_FEW = 2**12  # OpenBLAS starts to share out a product among threads at about 9,000 values


def dot(values: Floats, weights: Floats) -> Floats:
    """``values @ weights``, for 1-D weights, without BLAS's pool of threads.

    On a busy machine each call would wait milliseconds for that pool, and the last bits of the sum
    would depend on its size. So BLAS gets the sum in pieces that are too small to share.
    """
    if values.size <= _FEW:
        return cast("Floats", values.dot(weights))
    count = weights.size // _FEW
    end = count * _FEW
    pieces = values[..., :end].reshape(*values.shape[:-1], count, _FEW)
    rest = np.vecdot(values[..., end:], weights[end:])
    sums = np.vecdot(pieces, weights[:end].reshape(count, _FEW))
    return cast("Floats", sums.sum(axis=-1) + rest)
