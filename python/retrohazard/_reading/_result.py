"""What was read, row by row, and its division into groups or stages."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._core.checks import Floats
from ..data import LifeData
from ._body import Coded
from ._names import token
from ._numbers import Mask


@dataclass(frozen=True)
class Reading:
    """`groups` has the columns "by" and "stage", and ignored ones by their index."""

    times: Floats
    failed: Mask
    counts: Floats | None
    groups: dict[str | int, Coded]
    account: dict[str, Any]  # for the user: which columns and values were taken for what

    def data(self) -> LifeData:
        return LifeData.from_events(self.times, self.failed, self.counts)

    def split(self, key: str) -> dict[str, "Reading"]:
        labels, codes = self.groups[key]
        present = _in_order([labels[code] for code in np.unique(codes)])
        return {label: self._part(codes == labels.index(label)) for label in present}

    def _part(self, rows: Mask) -> "Reading":
        counts = None if self.counts is None else self.counts[rows]
        groups = {key: Coded(labels, codes[rows]) for key, (labels, codes) in self.groups.items()}
        return Reading(self.times[rows], self.failed[rows], counts, groups, self.account)


def _in_order(labels: list[str]) -> list[str]:
    """By number, if the labels differ only in one and it has just one reading."""
    by_version = sorted(labels, key=lambda x: [int(n) for n in re.findall("[0-9]{1,18}", x)])
    if all(re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", token(label)) for label in labels):
        by_value = sorted(labels, key=lambda label: float(token(label)))
        # Unless one is negative they may be versions, where 1.10 follows 1.9.
        return by_value if by_value == by_version or float(token(by_value[0])) < 0 else labels
    alike = len({re.sub("[0-9]+", "0", token(label)) for label in labels}) == 1
    return by_version if alike else labels
