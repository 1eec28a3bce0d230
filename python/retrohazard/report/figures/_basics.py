"""Figures about life tests and about floating point."""

from __future__ import annotations

import numpy as np

from ..._core.style import BLUE, GREY, ORANGE, Axes, axes
from .. import _examples as example


def ten_units(ax: Axes | None = None) -> Axes:
    """Draw the life of each of the ten units in the 1966 example."""
    ax, failures, end = axes(ax), example.FAILURES, example.DURATION
    units = np.arange(1, 11)
    failed, alive = np.split(units, [len(failures)])
    ax.hlines(failed, 0, failures, color=ORANGE)
    ax.hlines(alive, 0, end, color=BLUE)
    ax.plot(failures, failed, "X", color=ORANGE, markersize=8, label="failed")
    ax.plot([end] * alive.size, alive, ">", color=BLUE, markersize=8, label="censored")
    ax.axvline(end, color=GREY, linestyle="--", linewidth=1, label="end of the test")
    ax.set(xlabel="time", ylabel="unit", yticks=units, xlim=(0, 55))
    ax.legend(loc="lower right", bbox_to_anchor=(0.9, 0), frameon=False)
    return ax


def wobble(ax: Axes | None = None) -> Axes:
    """Draw the relative gap between neighbouring numbers, on the System/360 and in IEEE double."""
    ax, x = axes(ax), np.geomspace(1 / 16, 255.9, 1500)
    hexadecimal = 16.0 ** (np.floor(np.log2(x) / 4) + 1 - 14)
    ax.loglog(x, hexadecimal / x, color=ORANGE, label="System/360")
    ax.loglog(x, np.spacing(x) / x, color=BLUE, linewidth=1, label="IEEE double")
    ax.set_xticks([1 / 16, 1, 16, 256], ["1/16", "1", "16", "256"])
    ax.set_xticks([], minor=True)
    ax.set(xlabel="number", ylabel="relative gap to the next word", ylim=(1e-17, 4e-16))
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)
    return ax
