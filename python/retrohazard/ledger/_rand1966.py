"""How the numbers of the 1966 memorandum are recomputed."""

import numpy as np
from scipy import special

from .. import legacy, modern
from .._core.checks import Floats
from ..data import LifeData
from ._quantities import Options, Remarked, legacy_recipe, modern_recipe


def _test(failures: list[float], n: int, duration: float | None = None) -> LifeData:
    return LifeData(failures, [duration or max(failures)] * (n - len(failures)))


@modern_recipe("ratio")
def _ratio(top: float, bottom: float) -> float:
    return top / bottom


@modern_recipe("chi_square_quantile")
def _chi_square_quantile(df: int, probability: float) -> float:
    return float(special.chdtri(df, 1 - probability))


@modern_recipe("twice_total_time")
def _twice_total_time(failures: list[float], n: int) -> float:
    return 2 * _test(failures, n).total_time


@modern_recipe("failure_censored_bound")
def _failure_censored_bound(failures: list[float], n: int, confidence: float) -> float:
    return modern.failure_censored_bound(_test(failures, n), confidence=confidence).rate_upper


@legacy_recipe("tcfdd")
def _tcfdd(failures: list[float], n: int, duration: float, confidence: float, on: Options) -> float:
    if on.get("arithmetic") == "ibm7094":
        on = on | {"root_finder": "frank"}
    return legacy.tcfdd(failures, n=n, duration=duration, confidence=confidence, **on).rate_upper


@modern_recipe("tcfdd")
def _exact_bound(failures: list[float], n: int, duration: float, confidence: float) -> float:
    data = _test(failures, n, duration)
    return modern.time_censored_bound(data, confidence=confidence, conditional=True).rate_upper


@legacy_recipe("theta_hat")
def _that(failures: list[float], n: int, duration: float, on: Options) -> float:
    return legacy.tcfdd(failures, n=n, duration=duration, **on).theta_hat


@modern_recipe("theta_hat")
def _theta_hat(failures: list[float], n: int, duration: float) -> float:
    return modern.fit_exponential(_test(failures, n, duration)).mean


@modern_recipe("spacing")
def _spacing(failures: list[float], n: int, i: int) -> float:
    return float(modern.spacings(_test(failures, n)).exposure[i - 1])


@modern_recipe("pooled_rate")
def _pooled_rate(failures: list[float], n: int, first: int, last: int) -> float:
    return float(1 / modern.spacings(_test(failures, n)).exposure[first - 1 : last].mean())


@modern_recipe("decreasing_rate")
def _decreasing_rate(
    failures: list[float], n: int, step: int, duration: float | None = None
) -> float:
    fit = modern.fit_monotone_hazard(_test(failures, n, duration), direction="decreasing")
    return float(fit.rates[step - 1])


@modern_recipe("decreasing_edge")
def _decreasing_edge(failures: list[float], n: int, step: int) -> float:
    return float(modern.fit_monotone_hazard(_test(failures, n), direction="decreasing").edges[step])


@legacy_recipe("hastings_error")
def _hastings_error(branch: str, on: Options) -> Remarked:
    """Scan each df in the branch's own variable T, then close in on the worst point."""
    options: Options = {"arithmetic": "double"} | on

    def errors(t: Floats, df: Floats) -> tuple[Floats, Floats]:
        u = (np.sqrt(df) + t) ** 2 if branch == "upper" else df * np.exp(-t / np.sqrt(df / 2))
        approximate = legacy.chisq(u, df, **options)
        return u, np.abs(approximate - special.chdtr(df, u))

    # The error's ripples are several tenths wide in T, and it is below 1e-5 past T = 12.
    t, df = np.linspace(0, 12, 241)[1:], np.arange(2.0, 1001)[:, None]
    peak = t[errors(t, df)[1].argmax(axis=1), None]
    u, close = errors(peak + np.linspace(-0.05, 0.05, 101) + 1e-9, df)
    row, column = divmod(int(close.argmax()), 101)
    place = f"{u[row, column]:.3g}, with {df[row, 0]:.0f} degrees of freedom"
    return Remarked(float(close.max()), f"It occurs at the value {place}.")
