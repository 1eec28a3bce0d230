"""Reading a column of development stages."""

import re

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError
from ._names import token
from ._table import Body

MAX_STAGES = 1000


def stages(body: Body, column: int) -> tuple[dict[str, int], NDArray[np.int32]]:
    """Each stage's name and code, in order, and the code of each row."""
    labels: dict[str, int] = {}
    codes: dict[str, int] = {}
    cells = body.columns[column]
    row_codes = np.empty(len(cells), np.int32)
    for seen, (first, rows) in enumerate(cells.groups()):
        if not cells[first]:
            raise body.error(first, "the stage is missing")
        if seen == MAX_STAGES:
            raise InputError(f"there are more stages than the limit of {MAX_STAGES:,}")
        key = token(cells[first])
        if key not in codes:
            codes[key] = labels[cells[first]] = len(codes)
        row_codes[rows] = codes[key]

    return {label: labels[label] for label in _in_order(list(labels))}, row_codes


def _in_order(labels: list[str]) -> list[str]:
    """By number, if the labels differ only in one and it has just one reading."""
    by_version = sorted(labels, key=lambda x: [int(n) for n in re.findall("[0-9]{1,18}", x)])
    if all(re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", token(label)) for label in labels):
        by_value = sorted(labels, key=lambda label: float(token(label)))
        # Unless one is negative they may be versions, where 1.10 follows 1.9.
        return by_value if by_value == by_version or float(token(by_value[0])) < 0 else labels
    alike = len({re.sub("[0-9]+", "0", token(label)) for label in labels}) == 1
    return by_version if alike else labels
