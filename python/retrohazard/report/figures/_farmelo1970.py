"""Figures about the 1970 thesis."""

from __future__ import annotations

import math

import numpy as np

from ... import legacy, modern
from ..._core.checks import Floats
from ..._core.style import BLUE, GREY, ORANGE, Axes, axes
from .. import _examples as example

_CASES = np.arange(1, 31)


def randu_planes(ax: Axes | None = None) -> Axes:
    """Draw successive triples of RANDU's numbers in the unit cube, seen along their planes."""
    ax, triples = axes(ax), legacy.randu(12000).reshape(-1, 3)
    across, along = np.array([9, -6, 1]) / math.sqrt(118), np.array([2, 3, 0]) / math.sqrt(13)
    ax.plot(triples @ across, triples @ along, ".", color=BLUE, markersize=2, rasterized=True)
    ax.set(xlabel="distance across the planes", ylabel="distance along them")
    return ax


def reused_sample(ax: Axes | None = None) -> Axes:
    """Draw the error of a sound estimate on each sample of the 1970 Table I, and on fresh ones."""
    ax, table, rng = axes(ax), example.table_one(), np.random.default_rng(1970)
    fresh = np.array([modern.LinearHazard(a, b).rvs(100, rng=rng) for a, b in table.true.T])
    for samples, style, colour, label in (
        (table.samples, "o", ORANGE, "the thesis's sample"),
        (fresh, "x", BLUE, "a fresh one each time"),
    ):
        error = 100 * (modern.fit_linear_hazard_batch(samples).b / table.true[1] - 1)
        ax.plot(_CASES, error, style, color=colour, label=label)
    ax.axhline(0, color=GREY, linewidth=0.8)
    ax.set(xlabel="case of Table I", ylabel="error of the MLE of b, %")
    ax.legend(
        loc="lower center",
        bbox_to_anchor=(0.45, 1),
        ncols=2,
        frameon=False,
        handletextpad=0.2,
        columnspacing=1,
    )
    return ax


def table_one_intercepts(ax: Axes | None = None) -> Axes:
    """Draw the 1970 Table I's estimates of a, as printed and as the program computes them."""
    ax = _table_one(0, ax)
    ax.axhline(0, color=GREY, linewidth=0.8)
    ax.set_ylabel("intercept a")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
    return ax


def table_one_slopes(ax: Axes | None = None) -> Axes:
    """Draw the 1970 Table I's estimates of b, as printed and as computed, less the true b."""
    ax = _table_one(1, ax, less=example.table_one().true[1])
    ax.set_ylabel("slope less the true b")
    ax.legend(loc="upper left")
    return ax


def _table_one(row: int, ax: Axes | None, less: Floats | float = 0) -> Axes:
    ax, table = axes(ax), example.table_one()
    ax.step(_CASES, table.true[row] - less, where="mid", color=GREY, label="true")
    ax.plot(_CASES, table.printed[row] - less, "o", color=BLUE, label="printed")
    ax.plot(_CASES, table.legacy[row] - less, "x", color=ORANGE, label="computed")
    ax.set_xlabel("case of Table I")
    return ax


def mle_breakdown(ax: Axes | None = None) -> Axes:
    """Draw how far the 1970 program's nearest root is from the true estimate, by sample size."""
    ax, sizes = axes(ax), range(4, 19)
    errors = [max(example.mle_root_error(n), 1e-16) for n in sizes]
    ax.axvspan(10.5, 18.5, color=ORANGE, alpha=0.15, linewidth=0, label="integer overflow")
    ax.semilogy(sizes, errors, "o", color=BLUE, label="nearest root")
    ax.set(xlabel="sample size n", ylabel="relative error of b", xticks=sizes[::2])
    ax.legend(loc="upper left")
    return ax


def chooz_cost(ax: Axes | None = None) -> Axes:
    """Draw the work of the 1970 maximum-likelihood program and of Newton's method, by size."""
    ax, sizes = axes(ax), np.arange(3, 49)
    cost = [float(sum(k * math.comb(n, k) for k in range(2, n))) for n in sizes.tolist()]
    ax.semilogy(sizes, cost, color=ORANGE, label="CHOOZ")
    ax.semilogy(sizes, 30 * sizes, color=BLUE, linestyle="--", label="ten Newton steps")
    ax.set(xlabel="sample size n", ylabel="multiplications and divisions")
    ax.legend()
    return ax
