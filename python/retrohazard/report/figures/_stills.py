"""The still pictures of the figures that are live on the page."""

from __future__ import annotations

import numpy as np
from scipy import special

from ... import machines
from ..._core import checks as check
from ..._core.style import BLUE, GREEN, GREY, ORANGE, Axes, axes
from .. import _examples as example


def bartholomew_terms(n: int = 30, ax: Axes | None = None) -> Axes:
    """Draw the terms of Bartholomew's sum, and their running total.

    The test has length 50 and an estimated mean life of 275, and the rate is the one at which the
    true probability is 0.95. The terms use the exact chi-square, in double precision. A cross
    marks the sum that AUX gets, with Hastings' chi-square in single precision.

    Parameters
    ----------
    n : int, default 30
        The number of units on test, from 10 to 60.
    """
    n = check.integer("n", n, example.SUM_UNITS[0], example.SUM_UNITS[-1])
    ax, rate, duration = axes(ax), example.exact_root(n, example.THETA_HAT), example.DURATION
    i, k = np.array([(i, k) for i in range(1, n + 1) for k in range(i + 1)]).T
    q = np.exp(-rate * duration)
    u = np.maximum(2 * rate * (i * example.THETA_HAT - (n - i + k) * duration), 0)
    weights = (-1) ** k * special.comb(n, i) * special.comb(i, k) * q ** (n - i + k)
    terms = weights * special.chdtr(2 * i, u) / (1 - q**n)
    place, totals = np.arange(1, terms.size + 1), terms.cumsum()
    aux = float(example.aux_probability(rate, n, example.THETA_HAT))

    ax.plot(place, terms, ".", color=ORANGE, markersize=3, zorder=3, label="term")
    ax.plot(place, totals, color=BLUE, linewidth=0.4, label="running total")
    ax.plot(place[-1], totals[-1], "o", color=BLUE, label=f"exact, double: {totals[-1]:.4g}")
    ax.plot(place[-1], aux, "kx", label=f"Hastings, single: {aux:.4g}".replace("-", "−"))
    ax.axhline(0.95, color=GREY, linestyle="--", linewidth=1)
    top = 6 * max(2, int(np.ceil(np.log10(np.abs(terms).max()) / 6)))
    ticks = {1.0: "1"} | {10.0**p: f"$10^{{{p}}}$" for p in range(top, 0, -top // 3)}
    ticks |= {0.0: "0"} | {-tick: f"−{text}" for tick, text in ticks.items()}
    ax.set_yscale("symlog", linthresh=1, linscale=top / 5)
    ax.set_yticks(list(ticks), list(ticks.values()))
    ax.set_yticks([], minor=True)
    ax.set(xlabel=f"terms added, {n} units", ylabel="term and running total")
    ax.legend(loc="lower center", bbox_to_anchor=(0.45, 1), ncols=2, frameon=False)
    return ax


def word_bits(ax: Axes | None = None) -> Axes:
    """Draw the word that holds 0.1 in each of five floating-point formats.

    The formats are the IBM 7094's, the System/360's short and long, and IEEE single and double.
    Each word is split into its sign, exponent and fraction, under the formula that decodes it.
    """
    ibm7094 = int(machines.Word("0.1", "ibm7094").bits, 8)
    short = int(machines.Word("0.1", "ibm360-single").bits, 16)
    long = int(machines.Word("0.1", "ibm360").bits, 16)
    single, double = np.float32(0.1).view(np.uint32), np.float64(0.1).view(np.uint64)
    formats = [  # the name, the bits, how many are the exponent's, its bias, and what it scales
        ("IBM 7094", f"{ibm7094:036b}", 8, 128, r"0{.}f \times 2"),
        ("System/360 REAL*4", f"{short:032b}", 7, 64, r"0{.}f \times 16"),
        ("System/360 REAL*8", f"{long:064b}", 7, 64, r"0{.}f \times 16"),
        ("IEEE single", f"{single:032b}", 8, 127, r"1{.}f \times 2"),
        ("IEEE double", f"{double:064b}", 11, 1023, r"1{.}f \times 2"),
    ]
    ax = axes(ax)
    for row, (name, bits, width, bias, scaled) in enumerate(formats):
        exponent, fraction = bits[1 : 1 + width], bits[1 + width :]
        ax.text(0, row - 0.22, name, size="small", weight="bold")
        ax.text(27, row - 0.22, f"$+{scaled}^{{{int(exponent, 2)} - {bias}}}$", size="small")
        for label, digits, left, colour in (
            ("sign", bits[0], 1.5, GREEN),
            ("exponent", exponent, 5, ORANGE),
            ("fraction $f$", fraction, 6.5 + width, BLUE),
        ):
            ax.barh(row, len(digits), 0.28, left, color=colour, alpha=0.2)
            ax.text(left + len(digits) / 2, row + 0.19, label, size=7, ha="center", va="top")
            for place, digit in enumerate(digits):
                ax.text(left + place + 0.5, row + 0.02, digit, size=7.5, ha="center", va="center")
    ax.set(xlabel="place in the word", ylabel="the bits of 0.1", xlim=(0, 70), ylim=(4.5, -0.5))
    ax.set_title("The number 0.1", size="medium")
    ax.set_axis_off()
    return ax
