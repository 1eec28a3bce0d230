"""The one rule for tied failures, which every confidence bound follows.

Failures that are timed as they happen never tie. If some do, the failures were found at
inspections or their times were rounded, and each may have come well before its recorded time. The
rule asks how far back each could lie, and moves it halfway there, which is about where it is to be
expected. If that moves the estimate by a tenth of its standard error, the ties matter: it is
enough to make a 95% bound wrong 6% of the time. A warning then gives the bound for failures that
are moved all the way back, or the bound as it stands if that is the more cautious.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

import numpy as np

from .._core.checks import Floats
from .._core.errors import Advice, DataWarning, NoEstimateError, collected, issue
from .._core.sums import dot
from ..data import LifeData
from ._model import Fit
from ._resolution import SOME_DOUBT, common_step, odds_of_inspections

_MATTERS = 0.1  # standard errors
# An exact bound also rests on where the failures fall within the test, and on which one ended it.
# It moves by as much as matters when they move by this share of the test's length.
_MATTERS_WITHIN_THE_TEST = 0.05
_TOO_FEW_FOR_A_STEP = 3  # distinct times
_TIED = "failures tie, as happens when they are found at inspections or their times are rounded"
_BACK = "allowing that each came as early as the inspection before, "
_NOT_TO_ZERO = (
    "allowing that each came as early as the inspection before, or halfway to the first, "
)

_Fit = TypeVar("_Fit", bound=Fit)


class _Timed(LifeData):
    """Data whose times are taken as exact, ties and all."""


def coarse_ties(data: LifeData, *, exact: bool = False) -> str | None:
    """Say why ties matter to a bound on a constant rate, if they do."""
    if (gaps := _gaps(data)) is None:
        return None
    r, lost = data.n_failures, float(dot(data.tally.failed, gaps)) / 2
    shift = -math.log1p(-lost / data.total_time) * math.sqrt(r)
    within = exact and lost / r > _MATTERS_WITHIN_THE_TEST * data.last_time
    return _TIED if shift > _MATTERS or within else None


def coarse_ties_in(fit: Fit) -> str | None:
    """Say why ties matter to a fit's limits, if they do.

    Twice the gain in log-likelihood from fitting again is the square of the most standard errors
    by which any function of the parameters moves. Few move by that most, so the allowance is
    twice the usual.
    """
    if (reason := coarse_ties(fit.data)) or _gaps(fit.data) is None:
        return reason
    halfway = moved_back(fit.data, 0.5)
    times, failed, censored, _ = halfway.tally
    rates = np.asarray(fit.hazard(times[failed > 0]))
    accrued = np.asarray(fit.cumulative_hazard(times))
    before = dot(failed[failed > 0], np.log(rates)) - dot(failed + censored, accrued)
    gain = fit._refit(halfway).log_likelihood - before
    return _TIED if 2 * gain > (2 * _MATTERS) ** 2 else None


def coarse_ties_at(stages: tuple[LifeData, ...], ages: Floats) -> str | None:
    """Say why ties matter to the number of units that had failed by some age, if they do."""
    seen, possible = (failed_by(stages, ages, back=back).sum(axis=0) for back in (False, True))
    hidden = possible - seen  # one alone is within the caution of a bound on a count
    return _TIED if ((hidden > 1) & (hidden / 2 > _MATTERS * np.sqrt(possible))).any() else None


def failed_by(stages: tuple[LifeData, ...], ages: Floats, *, back: bool = False) -> Floats:
    """Each stage's failures by each age; with `back`, all that may have come by then."""
    counts = []
    for data in stages:
        times, failed, _, _ = data.tally
        if back and (gaps := _gaps(data)) is not None:
            # A failure comes just after the inspection that its unit passed.
            times, failed = (times - gaps * (1 - 1e-9))[failed > 0], failed[failed > 0]
        counts.append(np.append(0, np.cumsum(failed))[np.searchsorted(times, ages, "right")])
    return np.array(counts)


def ties_at_the_end(data: LifeData, duration: float | None) -> str | None:
    """Say why the end of a test fits no plan that has an exact bound, if it does not.

    With exact times, no two failures tie, and none falls on a duration that was set beforehand.
    """
    end = data.last_time if duration is None else duration
    at_end = int(data.failure_counts[np.isclose(data.failures, end, rtol=1e-14, atol=0)].sum())
    if at_end > 1:
        sign = f"{at_end} failures tie at the end of the test, {end:g}"
    elif at_end and duration is not None:
        sign = f"a failure falls on the stated duration, {end:g}"
    else:
        return None
    return f"{sign}, as happens when failures are found at inspections"


def moved_back(data: LifeData, share: float = 1.0, *, to_zero: bool = True) -> LifeData:
    """The data with each failure moved this share of the way to the inspection before it.

    Unless `to_zero`, a failure that would reach time 0 goes halfway.
    """
    earlier = times = data.tally.times
    if (gaps := _gaps(data)) is not None:
        earlier = times - share * gaps
        earlier = np.where(earlier > 1e-9 * times, earlier, 0 if to_zero else times / 2)
    is_failure = np.arange(2 * times.size) < times.size
    counts = np.append(data.tally.failed, data.tally.censored)
    return _Timed.from_events(np.append(earlier, times), is_failure, counts)


def taken_as_exact(fit: _Fit) -> _Fit:
    """The same fit, for work whose caller applies the rule."""
    return replace(fit, _data=moved_back(fit.data, 0))


def _gaps(data: LifeData) -> Floats | None:
    """How much earlier the failures at each time of the tally may have come; None if none tie.

    That is the step of which all their times are multiples. If such a step does not account for
    the ties, inspections were uneven, and failures go back to the last that found any. One tie
    alone says nothing of the failures that are not in it.
    """
    later = (data.tally.times > 0) & (data.tally.failed > 0)  # at 0 units are dead on arrival
    times, failed = data.tally.times[later], data.tally.failed[later]
    if isinstance(data, _Timed) or not (failed > 1).any():
        return None
    step = common_step(times)
    few = times.size <= _TOO_FEW_FOR_A_STEP
    uneven = few or odds_of_inspections(times, failed, step) > SOME_DOUBT
    gaps = np.zeros(later.size)
    found = (failed > 1) | (np.count_nonzero(failed > 1) > 1)
    gaps[later] = np.where(uneven & found, np.diff(times, prepend=0), step)
    return gaps


def warn_of_ties(reason: str, outcome: str, assumption: str = _BACK) -> None:
    """`outcome` says in words what the bound would be."""
    problem = f"{reason}, and so coarsely that the limits are not exact, and can be too bold"
    issue(DataWarning(problem, assumption, outcome))


def doubt_fit(fit: _Fit, outcome: Callable[[_Fit], str]) -> None:
    """Apply the rule to a fit. `outcome` puts into words the bound that covers another fit too."""
    if reason := coarse_ties_in(fit):
        try:
            other, assumption = fit._refit(moved_back(fit.data)), _BACK
        except NoEstimateError:  # a falling rate has no fit to a failure at time 0
            other, assumption = fit._refit(moved_back(fit.data, to_zero=False)), _NOT_TO_ZERO
        warn_of_ties(reason, outcome(other), assumption)


@contextmanager
def ties_told_once() -> Iterator[None]:
    """Join the warnings of ties that a block's bounds give, each of which has its own outcome."""
    joined: dict[object, Advice] = {}
    try:
        with collected() as advice:
            yield
    finally:
        for item in advice:
            key = item.remedy[0] if item.problem.startswith(_TIED) else item
            if first := joined.get(key):
                item = DataWarning(first.problem, *first.remedy, "; ", *item.remedy[1:])
            joined[key] = item
        for item in joined.values():
            issue(item)  # type: ignore[arg-type]


def figure(value: float) -> str:
    """Four significant digits, for a warning."""
    return f"{float(f'{value:.4g}'):.9g}"


def chances(values: Floats | float) -> str:
    """The first few of some probabilities, with the digits that tell each from 1."""
    flat = np.ravel(values)
    shown = [f"{1 - float(f'{1 - p:.2g}'):.15g}" if p > 0.99 else figure(p) for p in flat[:5]]
    return ", ".join(shown + ["..."] * (flat.size > 5))
