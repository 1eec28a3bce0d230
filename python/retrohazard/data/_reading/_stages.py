"""Reading a column of development stages."""

import re

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError
from ._cells import translated
from ._names import token
from ._table import Body

MAX_STAGES = 1000


def stages(body: Body, column: int) -> tuple[dict[str, int], NDArray[np.int32]]:
    """Each stage's name and code, in order, and the code of each row."""
    labels: dict[str, int] = {}
    codes: dict[str, int] = {}

    def code(cell: str) -> int:
        if not cell.strip():
            raise body.error(body.columns[column].index(cell), "the stage is missing")
        key = token(cell)
        if key not in codes:
            codes[key] = labels[cell.strip()] = len(codes)
            if len(codes) > MAX_STAGES:
                raise InputError(f"there are more stages than the limit of {MAX_STAGES:,}")
        return codes[key]

    row_codes = translated(body.columns[column], code)
    if all(re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", key) for key in codes):
        order = sorted(labels, key=lambda label: float(token(label)))
    elif len({re.sub("[0-9]+", "0", key) for key in codes}) == 1:
        order = sorted(labels, key=lambda label: [int(n) for n in re.findall("[0-9]{1,18}", label)])
    else:
        order = list(labels)
    return {label: labels[label] for label in order}, row_codes
