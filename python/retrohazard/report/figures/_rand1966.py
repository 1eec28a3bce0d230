"""Figures about the 1966 program."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ... import legacy
from ..._core import checks as check
from ..._core.checks import Floats
from ..._core.style import BLUE, GREEN, GREY, ORANGE, Axes, axes
from ...comparison import TcfddMap
from .. import _examples as example


def hastings_error(df: int = 12, ax: Axes | None = None) -> Axes:
    """Draw the error of CHISQ, the 1966 approximation to the chi-square distribution.

    Parameters
    ----------
    df : int, default 12
        The degrees of freedom, from 2 to 1,000,000.
    """
    ax, df = axes(ax), check.integer("df", df, 2, 10**6)
    exact = (1 - np.cos(np.linspace(0, np.pi, 400)[1:-1])) / 2
    u = special.chdtri(df, 1 - exact)
    error = 1e4 * (legacy.chisq(u, df, arithmetic="double") - exact)
    ax.plot(exact[u < df], error[u < df], color=BLUE, label="U < df")
    ax.plot(exact[u >= df], error[u >= df], color=ORANGE, linestyle="-.", label="U ≥ df")
    ax.hlines([-3, 3], 0, 1, color=GREY, linestyle="--", linewidth=1, label="stated limit")
    ax.set(xlabel=f"exact probability, df = {df}", ylabel="error × 10,000", ylim=(-3.4, 4.6))
    ax.legend(ncols=3, loc="upper center", frameon=False, columnspacing=1)
    return ax


def aux_probability(n: int = 30, ax: Axes | None = None) -> Axes:
    """Draw the probability that the 1966 routine AUX returns, beside the true one.

    The test has the length 50, and its estimated mean life is 275.

    Parameters
    ----------
    n : int, default 30
        The units on test, from 6 to 60.
    """
    ax, n = axes(ax), check.integer("n", n, 6, 60)
    rate = np.linspace(0.001, 0.015, 200)
    exact = [example.exact_probability(r, n, example.THETA_HAT) for r in rate]
    ax.axhspan(0, 1, color=GREY, alpha=0.15, linewidth=0, label="where a probability lies")
    ax.plot(rate, example.aux_probability(rate, n, example.THETA_HAT), color=ORANGE, label="AUX")
    ax.plot(rate, exact, color=BLUE, linestyle="--", label="exact")
    top = 12 if n <= 40 else 20  # a power of ten that AUX stays within
    ticks = {1.0: "1"} | {10.0**p: f"$10^{{{p}}}$" for p in (top // 2, top)}
    ticks |= {0.0: "0"} | {-tick: f"−{text}" for tick, text in ticks.items()}
    ax.set_yscale("symlog", linthresh=1, linscale=top / 2)
    ax.set_yticks(list(ticks), list(ticks.values()))
    ax.set_yticks([], minor=True)
    ax.set(xlabel=f"trial failure rate, {n} units", xticks=[0, 0.005, 0.010, 0.015])
    ax.set(ylabel="probability", ylim=(min(ticks), max(ticks)))
    ax.legend(
        loc="lower center",
        bbox_to_anchor=(0.45, 1),
        ncols=3,
        frameon=False,
        columnspacing=0.8,
        handlelength=1.2,
    )
    return ax


def tcfdd_error(chart: TcfddMap, ax: Axes | None = None) -> Axes:
    """Draw the relative error of the 1966 program's bound, in percent. A star marks a warning.

    Parameters
    ----------
    chart : TcfddMap
        The result of `comparison.tcfdd_map`.
    """
    error = 100 * np.abs(chart.relative_error)
    text = np.where(np.isnan(error), "none", np.char.mod("%.2g", np.round(error, 2)))
    return _grid(chart, np.char.add(text, np.where(chart.warned, "*", "")), error <= 1, ax)


def tcfdd_coverage(chart: TcfddMap, ax: Axes | None = None) -> Axes:
    """Draw how often the 1966 program's 95% bound really holds, in percent.

    Parameters
    ----------
    chart : TcfddMap
        The result of `comparison.tcfdd_map`.
    """
    return _grid(chart, np.char.mod("%.1f", 100 * chart.coverage), chart.coverage >= 0.93, ax)


def _grid(
    chart: TcfddMap, text: NDArray[np.str_], good: NDArray[np.bool_], ax: Axes | None
) -> Axes:
    ax = axes(ax)
    for (row, column), label in np.ndenumerate(text):
        colour = BLUE if good[row, column] else ORANGE
        ax.bar(column, 0.94, 0.96, row - 0.47, color=colour, alpha=0.25)
        weight = "normal" if good[row, column] else "bold"
        ax.text(column, row, label, ha="center", va="center", size="small", weight=weight)
    ax.set_xticks(range(chart.fractions.size), [f"{100 * f:g}" for f in chart.fractions])
    ax.set_yticks(range(chart.units.size), [f"{n:g}" for n in chart.units])
    ax.set(xlabel="units expected to fail, %", ylabel="units on test")
    ax.margins(0.005)
    return ax


def muller_step(step: int = 1, ax: Axes | None = None) -> Axes:
    """Draw one step of Muller's method on the 1966 example, in double precision.

    Parameters
    ----------
    step : int, default 1
        The step, from 1 to 7.
    """
    run = legacy.tcfdd(example.FAILURES, n=10, duration=example.DURATION, arithmetic="double")
    ax, step = axes(ax), check.integer("step", step, 1, run.iterates.size - 3)
    x, f = run.iterates[step - 1 : step + 3], run.residuals[step - 1 : step + 3]
    rate: Floats = x.min() + np.ptp(x) * np.linspace(-0.15, 1.3, 200)
    frt = example.aux_probability(rate, 10, run.theta_hat, "double") - 0.95
    parabola = np.polynomial.Polynomial.fit(x[:3], f[:3], 2)
    ax.axhline(0, color=GREY, linewidth=0.8)
    ax.plot(rate, frt, color=BLUE, label="AUX")
    ax.plot(rate, parabola(rate), color=ORANGE, linestyle="--", label="parabola")
    ax.plot(x[:3], f[:3], "o", color=ORANGE, label="last three rates")
    ax.plot(x[3], 0, "k*", markersize=11, label=f"next: {x[3]:.7f}")
    ax.set(xlabel=f"trial failure rate, step {step}", ylabel="probability − .95")
    ax.locator_params(axis="x", nbins=4)
    ax.legend(loc="lower right")
    return ax


def three_arithmetics(ax: Axes | None = None) -> Axes:
    """Draw AUX's rounding errors in IEEE single and on the 7094, beside the error due to CHISQ.

    The test has the length 50, and its estimated mean life is 50. With fewer failures than that
    implies, rounding can be the larger error.
    """
    ax, units, errors = axes(ax), example.UNITS, example.aux_errors()
    ax.semilogy(units, errors["double"], color=GREEN, label="Hastings' error (double)")
    ax.semilogy(units, errors["single"], "o", color=BLUE, label="rounding, IEEE single")
    ax.semilogy(units, errors["ibm7094"], "x", color=ORANGE, label="rounding, 7094")
    ax.set(xlabel="units on test", ylabel="error in AUX's probability")
    ax.legend(loc="lower right")
    return ax
