"""The plot of a study: each estimator's errors as shares of the true values."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._core import style
from .._core.english import counted
from .._core.style import Axes
from ._performance import ACCURATE, Performance, by_estimator, medians, shares

_MARKS = ("a", "o", style.ORANGE, -0.15), ("b", "s", style.BLUE, 0.15)  # the last is a shift


def draw(rows: Sequence[Performance], replicates: int, ax: Axes) -> None:
    """A row for each estimator, with a mark at its median RMSE and a line over all its cases."""
    groups, cases, findings = by_estimator(rows), rows[-1].case, []
    for name, marker, colour, shift in _MARKS:
        field = f"rmse_{name}"
        if not shares(rows, field):  # the true value is 0
            continue
        middles = np.array([share for _, share in medians(rows, [field]).values()])
        places = np.arange(len(groups)) + shift
        ax.plot(100 * middles, places, marker, color=colour, label=f"estimate of {name}")
        for place, group in zip(places, groups.values(), strict=True):
            if found := shares(group, field):
                ax.hlines(place, 100 * min(found), 100 * max(found), color=colour, alpha=0.4)
        good = int(np.sum(middles < ACCURATE))
        findings.append(f"{good or 'none'} get{'s' * (good < 2)} ${name}$ within {ACCURATE:.0%}")
    ax.axvline(100 * ACCURATE, color=style.GREY, linestyle="--", label=f"{ACCURATE:.0%} off")
    ax.set_yticks(range(len(groups)), [_label(name, *x) for name, x in medians(rows, []).items()])
    ax.grid(axis="y", alpha=0.3)
    ax.set(xscale="log", ylim=(len(groups) - 0.5, -0.5))
    _percent_ticks(ax)
    spread = ": median and range" if cases > 1 else ""
    ax.set_xlabel(
        "root-mean-square error, as a share of the true value\n"
        f"({counted(cases, 'case')}, {replicates:,} samples each{spread})"
    )
    among = f"Of {len(groups)} estimators of the failure rate $a + 2bt$,"
    ax.set_title(f"{among}\n{', and '.join(findings)}")
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.24), ncols=3, frameon=False)


def _label(name: str, failure_rate: float) -> str:
    failed = round(100 * failure_rate)
    return f"{name}\n(no answer in {failed}%)" if failed else name


def _percent_ticks(ax: Axes) -> None:
    from matplotlib import ticker

    low, high = ax.get_xlim()
    ax.xaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,)))
    ax.xaxis.set_major_formatter("{x:,g}%")
    ax.xaxis.set_minor_formatter(ticker.NullFormatter())
