"""Which bound suits a test, and how far it can be relied on."""

from typing import NamedTuple

from ..._core.errors import DataWarning, issue
from ...data import LifeData
from .._inspections import coarse_ties, ties_at_the_end
from .bounds import (
    Bound,
    bound_if_moved_back,
    censored_bound,
    chi_square_bound,
    failure_censored_bound,
    planned_duration,
    solve_bound,
    time_censored_bound,
)


class Suited(NamedTuple):
    bound: Bound
    cautious: Bound  # the one that needs no plan
    no_plan: str | None  # why no exact bound suits the data
    ties: str | None  # why tied failures spoil it


def suited_bound(
    data: LifeData, duration: float | None, confidence: float, *, conditional: bool, two_sided: bool
) -> Suited:
    """The bound for the plan that the data show. A plan that is stated must agree with them."""
    cautious = chi_square_bound(data, confidence, two_sided, exact=False)
    ragged = (data.right_censored < data.last_time).any()
    if duration is not None or (conditional and ragged):
        planned_duration(data, duration)
    no_plan = "units left the test at different ages" if ragged else ties_at_the_end(data, duration)
    if no_plan:
        bound = censored_bound(data, confidence=confidence, two_sided=two_sided)
    elif duration is None and not conditional and data.failures.max(initial=0) == data.last_time:
        bound = failure_censored_bound(data, confidence=confidence, two_sided=two_sided)
    else:
        bound = time_censored_bound(
            data,
            duration=duration,
            confidence=confidence,
            conditional=conditional,
            two_sided=two_sided,
        )
    return Suited(bound, cautious, no_plan, coarse_ties(data, exact=not no_plan))


def paper_bound(data: LifeData, duration: float, confidence: float) -> Bound:
    """The root of the 1966 equation, with a warning if ties spoil both it and the program's."""
    try:
        return solve_bound(data, duration, confidence, conditional=True, two_sided=False)
    finally:
        if sign := coarse_ties(data, exact=True):
            outcome = bound_if_moved_back(data, confidence, two_sided=False)
            issue(
                DataWarning(f"{sign}, so neither bound is exact; if they came earlier, {outcome}")
            )
        elif sign := ties_at_the_end(data, duration):
            issue(DataWarning(f"{sign}, so neither bound is exact"))
