"""Recomputing every printed number, and checking its verdict."""

import json
import math
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from ..data import _resources
from ..data._errors import NoEstimateError
from ..data._result import Result
from ..legacy import _warnings, available_engines
from . import _burn_in_papers, _farmelo1970, _proschan1965, _rand1966  # noqa: F401  (recipes)
from ._cases import Case, cases, decimal, within_a_unit
from ._quantities import LEGACY, MODERN, Remarked

SOURCES = ("fortran", "numpy", "modern")
# GRT's step tolerance, and eight units in the last place of single precision.
TOLERANCE = 1e-6


@dataclass(frozen=True, eq=False)
class Entry(Result):
    """A printed number beside its recomputed values.

    Attributes
    ----------
    id, paper, where, printed, verdict, note : str
        As in `Case`.
    computed : dict
        The value by "fortran", "numpy" and "modern"; None where there is none. The verdict
        is on the legacy value if there is one.
    problem : str or None
        How the number has drifted from its record or its verdict, or the engines disagree.
    """

    id: str
    paper: str
    where: str
    printed: str
    computed: dict[str, float | None]
    verdict: str
    note: str
    problem: str | None
    _case: Case = field(repr=False)
    _remark: str = field(repr=False)

    @property
    def _judged(self) -> float:
        return _first(self.computed)

    def _shown(self) -> dict[str, str]:
        """Each value to two more digits than were printed, or enough to round as it does."""
        shown, rule = dict.fromkeys(SOURCES, "-"), self._case._as_printed
        least = max(len(decimal(self.printed).as_tuple().digits) + 2, 4)
        for source, value in self.computed.items():
            if value is not None:
                texts = (f"{value:.{digits}g}" for digits in count(least))
                shown[source] = next(t for t in texts if rule(float(t)) == rule(value))
        return shown


@dataclass(frozen=True, eq=False)
class Reproduction(Result):
    """The ledger, recomputed.

    Attributes
    ----------
    entries : tuple of Entry
    """

    entries: tuple[Entry, ...]

    @property
    def ok(self) -> bool:
        """Whether no entry has a problem."""
        return not any(entry.problem for entry in self.entries)


def reproduce(paper: str | None = None) -> Reproduction:
    """Recompute the numbers of one paper, or of all five, on every installed engine.

    Examples
    --------
    >>> result = reproduce("rand1966")
    >>> result.ok, [entry.printed for entry in result.entries if entry.verdict == "erratum"]
    (True, ['.0666'])
    """
    recorded = json.loads(_resources.text("reference_outputs", "recorded.json"))
    with _warnings.collected():  # the old programs' defects are the subject here
        return Reproduction(tuple(_entry(case, recorded.get(case.id, {})) for case in cases(paper)))


def _entry(case: Case, recorded: dict[str, float]) -> Entry:
    computed, remark = _compute(case.quantity, case.inputs)
    note = f"{case.note} It is at {remark}." if remark else case.note
    problem = _problem(case, computed, recorded)
    return Entry(
        case.id,
        case.paper,
        case.where,
        case.printed,
        computed,
        case.verdict,
        note,
        problem,
        case,
        remark,
    )


def _compute(quantity: str, inputs: dict[str, Any]) -> tuple[dict[str, float | None], str]:
    computed: dict[str, float | None] = dict.fromkeys(SOURCES)
    remark = ""
    for source in (*available_engines(), "modern"):
        register, more = (MODERN, {}) if source == "modern" else (LEGACY, {"engine": source})
        if quantity in register:
            try:
                value = register[quantity](**inputs, **more)
            except NoEstimateError:
                continue
            if isinstance(value, Remarked):
                value, remark = value
            computed[source] = float(value)
    return computed, remark


def _first(computed: dict[str, float | None]) -> float:
    """The legacy value if there is one, or else the modern."""
    return next((value for value in computed.values() if value is not None), math.nan)


def _problem(
    case: Case, computed: dict[str, float | None], recorded: dict[str, float]
) -> str | None:
    fortran, numpy, modern = computed.values()
    if "fortran" in available_engines() and not _same(fortran, numpy):
        return f"the engines disagree: Fortran {fortran}, NumPy {numpy}"
    for kind, value in (("legacy", numpy), ("modern", modern)):
        if not _same(value, recorded.get(kind)):
            return f"the {kind} value has drifted from {recorded.get(kind)} to {value}"
    for value in (modern,) if numpy is None else [computed[e] for e in available_engines()]:
        if case.verdict not in _possible_verdicts(case, value):
            return f"{value} no longer bears out the verdict '{case.verdict}'"
    if "evidence" in case._row and not _evidence_holds(case):
        return "the computation behind the note no longer holds"
    return None


def _same(x: float | None, y: float | None) -> bool:
    return x is y if x is None or y is None else math.isclose(x, y, rel_tol=TOLERANCE)


def _possible_verdicts(case: Case, value: float | None) -> tuple[str, ...]:
    if value is None:
        return ()
    if case.equal_as_printed(value):
        return ("reproduced",)
    return ("near",) if within_a_unit(value, case.printed) else ("erratum", "unexplained")


def _evidence_holds(case: Case) -> bool:
    """Whether the supposed cause gives the printed number, or the one that the note quotes."""
    evidence = case._row["evidence"]
    inputs = evidence.get("inputs", case.inputs) | evidence.get("change", {})
    computed, _ = _compute(evidence.get("quantity", case.quantity), inputs)
    value = _first(computed)
    return within_a_unit(value * evidence.get("factor", 1), evidence.get("gives", case.printed))
