"""A difference between legacy and modern, split into its causes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from .._core.checks import Floats
from .._core.errors import InputError, NoEstimateError, collected
from .._core.result import Result
from ..data import LifeData

TRUSTED_WITHIN = 0.01
_MOST_FAILURES = 10**7

Stage = Sequence[float] | None
_Answer = TypeVar("_Answer")
_JOINED = " and "
_NEGLIGIBLE = 1e-12  # relative: the rounding of the budget's own steps

# The keys of budgets, and the quantities, in words.
_CAUSES = {
    "Hastings approximation": "Hastings' approximation to the chi-square",
    "rounding": "rounding in the program's arithmetic",
    "root finding": "the root finder's own error",
    "wrong argument": "reading the normal table at the wrong place",
    "table": "the coarse steps of the normal table",
    "grid": "trying b only in steps of .001",
    "pi": "taking 3.1417 for pi",
    "method's own bias": "fitting a truncated normal, even exactly",
    "missing factor 2": "giving the slope, 2b, as b",
    "tables": "two coarse tables, and 6.28 for 2 pi",
    "choice of root": "the thesis's rule for choosing a root",
    "integer overflow": "the overflow of 32-bit integers",
}
_QUANTITIES = {"rate_upper": "bound", "a": "estimate of a", "b": "estimate of b"}


@dataclass(frozen=True, eq=False)
class Difference(Result):
    """One quantity, by the old program and by the modern method.

    Attributes
    ----------
    quantity : str
        "rate_upper", the bound on the failure rate; or "a" or "b", in the failure rate a + 2bt.
    legacy, modern, difference : float or None
        The difference is legacy less modern. None where a method has no answer.
    budget : dict
        What each cause adds to the modern answer. It is empty if either answer is missing.

    Notes
    -----
    The budget starts at the modern answer and adds one cause at a time, so its parts add up to the
    difference. Another order would give other parts. When a step has no solution, its cause is
    joined to the next, in a key such as "wrong argument and table". The steps are computed beside
    the old program, which has no switch that repairs it.
    """

    quantity: str
    legacy: float | None
    modern: float | None
    difference: float | None
    budget: dict[str, float]


@dataclass(frozen=True, eq=False)
class Comparison(Result):
    """An old program against the right answer to the same question.

    Attributes
    ----------
    program : str
        "tcfdd", "moments", "truncated-normal" or "mle".
    differences : tuple of Difference
        One for each quantity that the program estimates.
    trusted : bool
        True if the program gave no warning and is within 1% of the modern answer, and that answer
        is not itself in doubt.
    reasons : tuple of str
        Why it is trusted, or is not. The program's warnings are here, and are not issued.
    condition_number : float or None
        For "tcfdd": the total size of the terms in `legacy.aux` over their sum, at the true root.
        The sum magnifies a relative error in its terms by up to this factor.
    """

    program: str
    differences: tuple[Difference, ...]
    trusted: bool
    reasons: tuple[str, ...]
    condition_number: float | None = None


def assemble(
    program: str,
    quantities: Sequence[str],
    modern: Stage,
    stages: Mapping[str, Stage],
    objections: Sequence[str],
    condition_number: float | None = None,
) -> Comparison:
    """Build a comparison from the answers after each cause is added. The last is the legacy."""
    legacy = list(stages.values())[-1]
    differences, reasons = [], list(objections)
    for i, name in enumerate(quantities):
        old, new = (None if stage is None else float(stage[i]) for stage in (legacy, modern))
        if old is None or new is None:
            differences.append(Difference(name, old, new, None, {}))
            continue
        budget, before, joined = {}, new, []
        for cause, stage in stages.items():
            joined.append(cause)
            if stage is not None:
                budget[_JOINED.join(joined)] = float(stage[i]) - before
                before, joined = float(stage[i]), []
        differences.append(Difference(name, old, new, old - new, budget))
        if abs(old - new) > TRUSTED_WITHIN * abs(new):
            reasons.append(f"the old {_QUANTITIES[name]} {_how_far_off(old, new)}")
    trusted = not reasons and legacy is not None and modern is not None
    if trusted:
        reasons = ["it is within 1% of the modern answer, and the program gave no warning"]
    return Comparison(program, tuple(differences), trusted, tuple(reasons), condition_number)


def _how_far_off(old: float, new: float) -> str:
    if abs(old - new) < abs(new):
        return f"is {100 * abs(old / new - 1):.3g}% off"
    return f"is {old:.4g}, where the modern one is {new:.4g}"


def causes(comparison: Comparison) -> Iterator[tuple[list[str], list[float]]]:
    """Each key of the budgets: its causes in words, and its part in each difference.

    A part that only the rounding of the budget's own steps made is given as 0.
    """
    for key in comparison.differences[0].budget:
        parts = []
        for difference in comparison.differences:
            size = max(abs(difference.legacy or 0), abs(difference.modern or 0))
            part = difference.budget.get(key, 0)
            parts.append(part if abs(part) > _NEGLIGIBLE * size else 0)
        yield [_CAUSES[cause] for cause in key.split(_JOINED)], parts


def attempt(method: Callable[[], _Answer]) -> tuple[_Answer | None, list[str]]:
    """A method's answer and its warnings, or None and why there is no answer."""
    with collected() as warned:
        try:
            answer = method()
        except NoEstimateError as error:
            return None, [error.problem]
    return answer, [warning.problem for warning in warned]


def failure_times(data: LifeData) -> Floats:
    """The failure times one by one, as the old programs need them."""
    if data.n_failures > _MOST_FAILURES:
        raise InputError(f"data have {data.n_failures:,} failures; the limit is {_MOST_FAILURES:,}")
    return np.repeat(data.failures, data.failure_counts.astype(int))
