"""The step to which failure times were rounded, as their digits and their ties show it.

Here `times` are the distinct failure times above 0, in order, and `failures` the number at each.
"""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from .._core.checks import Floats
from .._core.errors import DataWarning, Option, issue
from .._core.sums import dot

NO_DOUBT = 1000  # odds
SOME_DOUBT = 10
_FINEST = 10**7
_MOST_DIGITS = 12
_HEAP = 6  # with this many failures at one time, the odds of inspections can judge alone
_LONGEST = 4  # so many times all end in 0 by accident once in 10,000


def evident_resolution(times: Floats, failures: Floats, at_zero: float) -> float | None:
    """The last digit recorded, unless the ties leave no doubt of a coarser step.

    It is None if no step accounts for the ties, or if uneven inspections would do as well.
    """
    if not times.size:
        return 1.0
    digit, shared = last_digit(times), common_step(times)
    digit_fits = odds_of_inspections(times, failures, digit) < NO_DOUBT
    # Times may share a divisor by accident, as 246 and 615 do. If two of them are just that far
    # apart, then each tie is one more such accident. Ties at 0 alone prove nothing, since units
    # can be dead on arrival, so the divisor then needs far better odds.
    adjacent, tied = np.diff(times, prepend=0).min() < 1.5 * shared, failures.max() > 1
    accidents = (failures.sum() + at_zero if adjacent and tied else times.size) - 1
    needed = NO_DOUBT if tied else NO_DOUBT**2
    coarser = [shared] if accidents * math.log(shared / digit) > math.log(needed) else []
    if coarser and failures.max() < _HEAP and _like_a_schedule(times, shared):
        return None
    if not digit_fits:
        coarser += [last_digit(times[failures > 1])]
        coarser += _last_significant_figures(times, digit)
    for step in coarser:
        if odds_of_inspections(times, failures, step) < SOME_DOUBT:
            return step
    if not digit_fits:
        return None
    if at_zero > 1 and adjacent and times.size > 1 and shared > 1.5 * digit:
        problem = (
            f"the times were taken as rounded to {digit:g}, but all are multiples of {shared:g}, "
            "and that step would tie more failures at time 0"
        )
        issue(DataWarning(problem, "state the true step with ", Option("resolution")))
    return digit


def odds_of_inspections(times: Floats, failures: Floats, step: float) -> float:
    """How much likelier the ties are if failures were found in batches, than by rounding to `step`.

    Take a failure with at least g empty steps on each side. Under rounding, the nearest other
    failure is in its own step with a chance of about 1 / (2g + 1). In batches, that chance is the
    same whatever g is. A heap in the first step has no empty step before it, so it counts for
    nothing: a falling rate explains it. Nor do ties count that are too few to sway a test.
    """
    steps, place = np.unique(np.rint(np.append(0, times) / step), return_inverse=True)
    ties = np.bincount(place, np.append(0, failures))[1:] - 1
    before = np.diff(steps) - 1
    empty = np.minimum(before, np.append(before[1:], np.inf))
    ties, rounded = ties[empty > 0], 1 / (2 * empty[empty > 0] + 1)
    if ties.sum() <= max(1, math.sqrt(failures.sum()) / 2):
        return 1.0
    batched = np.maximum(ties.sum() / (ties + 1).sum(), rounded)
    log_odds = dot(ties, np.log(batched / rounded)) + np.log((1 - batched) / (1 - rounded)).sum()
    return math.exp(min(log_odds, 700))


def last_digit(times: Floats) -> float:
    """The place of the last digit that the times need: 1 for whole numbers, 0.1 for tenths."""
    finest = min(math.ceil(math.log10(times[-1])) - _MOST_DIGITS, 0)
    places = (float(f"1e{power}") for power in range(0, finest, -1))
    return next((place for place in places if _multiples(times, place)), float(f"1e{finest}"))


def common_step(times: Floats) -> float:
    """The greatest common divisor of the times, but at least a ten-millionth of the last."""
    last, parts = float(times[-1]), 1
    while parts < _FINEST:
        scaled = times * (parts / last)
        off = times[np.abs(scaled - np.rint(scaled)) > 1e-14 * parts]
        if not off.size:
            break
        finer = math.lcm(parts, Fraction(off[0] / last).limit_denominator(_FINEST).denominator)
        parts = min(finer, _FINEST) if finer > parts else _FINEST
    return last / parts


def _like_a_schedule(times: Floats, step: float) -> bool:
    """Whether the gaps only ever widen, as in 100, 200, 500, before three have shown one step."""
    gaps = np.rint(np.diff(times, prepend=0) / step)
    return bool((np.diff(gaps) >= 0).all() and gaps[:3].max() > gaps[0])


def _last_significant_figures(times: Floats, digit: float) -> Iterator[float]:
    """The coarser places at which the longest times end, if they were cut to a few figures."""
    longest = times[-_LONGEST:]
    for power in range(round(math.log10(digit)) + 1, math.ceil(math.log10(times[-1]))):
        place = float(f"1e{power}")
        if longest.size == _LONGEST and longest[0] >= 10 * place and _multiples(longest, place):
            yield place


def _multiples(times: Floats, step: float) -> bool:
    """Whether every time is a whole number of steps, but for the last bits of a double."""
    return np.allclose(np.rint(times / step) * step, times, rtol=1e-14, atol=0)
