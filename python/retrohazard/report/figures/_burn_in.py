"""Figures about burn-in."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ... import modern
from ..._core.checks import Floats
from ..._core.style import BLUE, GREEN, GREY, ORANGE, Axes, axes
from ...data import load_dataset
from .. import _examples as example


def pooling(ax: Axes | None = None) -> Axes:
    """Draw the 1966 example's raw failure rates, and the falling estimate that pools them."""
    ax, data = axes(ax), load_dataset("rand1966-failure-censored")
    cut = modern.spacings(data)
    edges = np.append(0, cut.times)
    ax.stairs(1 / cut.exposure, edges, fill=True, color=GREY, alpha=0.3, label="raw rates, 1/Z")
    modern.fit_monotone_hazard(data, direction="decreasing").plot(ax)
    ax.patches[-1].set_label("after pooling")
    ax.set(ylabel="failure rate", title="")
    ax.legend()
    return ax


def screen_scale(ax: Axes | None = None) -> Axes:
    """Draw the Lomax parameter beta after a burn-in: Figure 1 of Myhre and Saunders."""
    ax = _screen(lambda model, minutes: 1 / (model.scale + minutes), ax)
    ax.set(ylabel="β after burn-in, per minute", yscale="log")
    return ax


def screen_reliability(ax: Axes | None = None) -> Axes:
    """Draw the chance of lasting 20 minutes after a burn-in: Figure 2 of Myhre and Saunders."""
    ax = _screen(lambda model, h: modern.mission_survival(model, burn_in=h, mission=20), ax)
    ax.set_ylabel("chance of lasting 20 minutes")
    return ax


def _screen(curve: Callable[[modern.Lomax, Floats], Floats | float], ax: Axes | None) -> Axes:
    ax, minutes = axes(ax), 350 * np.linspace(0, 1, 200) ** 2
    ax.plot(
        minutes,
        curve(modern.fit_lomax(load_dataset("myhre1982")), minutes),
        color=BLUE,
        label="the MLE",
    )
    printed = curve(example.printed_screen_model(), minutes)
    ax.plot(minutes, printed, color=ORANGE, linestyle="--", label="the printed α and β")
    ax.set_xlabel("burn-in, minutes")
    ax.legend()
    return ax


def shiva(ax: Axes | None = None) -> Axes:
    """Draw the chance that all 2,200 flashlamps of the Shiva laser, after S shots, last T more."""
    ax, shots = axes(ax), np.linspace(100, 3000, 100)
    fit = modern.fit_lomax(load_dataset("smiriga1976-screened"))
    for mission, colour, style in ((50, BLUE, "-"), (100, ORANGE, "--"), (200, GREEN, ":")):
        chance = modern.mission_survival(fit, burn_in=shots - 100, mission=mission, units=2200)
        ax.plot(shots, chance, color=colour, linestyle=style, label=f"T = {mission}")
    ax.set(xlabel="shots already survived, S", ylabel="P(S, T)")
    ax.legend()
    return ax
