"""Recomputing every printed number, and checking its verdict."""

from __future__ import annotations

import decimal
import json
import math
from dataclasses import dataclass
from typing import Any

from .._core import resources
from .._core.errors import NoEstimateError, collected
from .._core.result import Result
from ..legacy import available_engines
from . import _burn_in_papers, _farmelo1970, _proschan1965, _rand1966  # noqa: F401  (recipes)
from ._cases import Case, Row, rounding_remark, rows
from ._digits import within_a_unit
from ._quantities import LEGACY, MACHINES, MODERN, Recipe, Remarked

# GRT's step tolerance, and eight units in the last place of single precision.
TOLERANCE = 1e-6


@dataclass(frozen=True, eq=False)
class Entry(Result):
    """A printed number beside its recomputed values.

    Attributes
    ----------
    id, paper, where, printed, verdict, kind : str
        As in `Case`.
    computed : dict
        The old program's value by the engines "fortran" and "numpy", and the "modern" one; None
        where there is none. The verdict is on the old program's value if there is one.
    note : str
        The case's note, and what the computation adds to it, such as that the printed digits
        match only because they were chopped.
    problem : str or None
        How the value has drifted from this package's record of it or from its verdict, or how the
        engines disagree. None if all is well, as it is for a known erratum.
    machine : str or None
        For a number that an old program made, the arithmetic of its day: "ibm7094" or "ibm360".
    machine_value : float or None
        The value in that arithmetic. The 1966 program then runs with ``root_finder="frank"``.
    """

    id: str
    paper: str
    where: str
    printed: str
    computed: dict[str, float | None]
    verdict: str
    note: str
    problem: str | None
    kind: str = "program"
    machine: str | None = None
    machine_value: float | None = None


@dataclass(frozen=True, eq=False)
class Reproduction(Result):
    """The printed numbers, recomputed.

    Attributes
    ----------
    entries : tuple of Entry
        One for each number, in the order of the papers.
    """

    entries: tuple[Entry, ...]

    _SHOWN_COLUMNS = ("id", "printed", "verdict", "computed.numpy", "computed.modern")

    @property
    def ok(self) -> bool:
        """Whether no entry has a problem."""
        return not any(entry.problem for entry in self.entries)


def reproduce(paper: str | None = None) -> Reproduction:
    """Recompute the numbers of one paper, or of all five, on every installed engine.

    Parameters
    ----------
    paper : str, optional
        A paper's key, such as "rand1966". By default, all five.

    Returns
    -------
    Reproduction
        Its `ok` is true if the engines agree, every value is within a relative 1e-6 of this
        package's record of it, and every verdict and note is borne out.

    Examples
    --------
    >>> from retrohazard.ledger import reproduce
    >>> result = reproduce("rand1966")
    >>> result.ok, [entry.printed for entry in result.entries if entry.verdict == "erratum"]
    (True, ['.0666'])
    """
    recorded = json.loads(resources.text("reference_outputs", "recorded.json"))
    # The old programs' defects are the subject here, and the caller's decimal precision is not.
    with collected(), decimal.localcontext(decimal.Context(prec=28)):
        try:
            entries = [_entry(row, recorded.get(row.case.id, {})) for row in rows(paper)]
        finally:
            _farmelo1970.forget()
    return Reproduction(tuple(entries))


def _entry(row: Row, recorded: dict[str, float]) -> Entry:
    case, values, remarks = row.case, {}, []
    old, new = LEGACY.get(case.quantity), MODERN.get(case.quantity)
    machine = MACHINES[case.paper] if old else None
    runs: list[tuple[str, Recipe | None, dict[str, Any]]] = [
        *((engine, old, {"on": {"engine": engine}}) for engine in available_engines()),
        ("modern", new, {}),
        ("machine", old, {"on": {"arithmetic": machine}}),
    ]
    for source, recipe, more in runs:
        values[source], remark = _run(recipe, case.inputs | more)
        remarks += [remark] if remark else []
    rounding = rounding_remark(case, values["numpy" if old else "modern"])
    return Entry(
        id=case.id,
        paper=case.paper,
        where=case.where,
        printed=case.printed,
        computed={source: values.get(source) for source in ("fortran", "numpy", "modern")},
        verdict=case.verdict,
        note=" ".join(filter(None, [case.note, *remarks[:1], rounding])),
        problem=_problem(row, values, recorded),
        kind=case.kind,
        machine=machine,
        machine_value=values["machine"],
    )


def _run(recipe: Recipe | None, inputs: dict[str, Any]) -> tuple[float | None, str]:
    """A recipe's value, if it has one, and its remark."""
    try:
        value = recipe(**inputs) if recipe else None
    except NoEstimateError:
        return None, ""
    if isinstance(value, Remarked):
        return float(value.value), value.remark
    return None if value is None else float(value), ""


def _problem(row: Row, values: dict[str, float | None], recorded: dict[str, float]) -> str | None:
    numpy = values["numpy"]
    if not _same(values.get("fortran", numpy), numpy):
        return f"the engines disagree: Fortran {values['fortran']}, NumPy {numpy}"
    for key, source in (("legacy", "numpy"), ("modern", "modern"), ("machine", "machine")):
        if not _same(values[source], recorded.get(key)):
            return f"the {key} value has drifted from {recorded.get(key)} to {values[source]}"
    judged = ["modern"] if numpy is None else [*available_engines(), "machine"]
    for source in judged:
        if row.case.verdict not in _possible_verdicts(row.case, values[source]):
            return f"{values[source]} no longer bears out the verdict '{row.case.verdict}'"
    if not all(_holds(evidence, row.case, values[judged[0]]) for evidence in row.evidence):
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


def _holds(evidence: dict[str, Any], case: Case, recomputed: float | None) -> bool:
    """Whether a second computation gives what a note says that it does."""
    quantity = evidence.get("quantity", case.quantity)
    inputs = evidence.get("inputs", case.inputs) | evidence.get("change", {})
    if quantity in LEGACY:
        value, _ = _run(LEGACY[quantity], inputs | {"on": {}})
    else:
        value, _ = _run(MODERN[quantity], inputs)
    if value is None:
        return False
    value *= evidence.get("factor", 1)
    match evidence.get("gives"):
        case None:
            return within_a_unit(value, case.printed)
        case "the recomputed value":
            return _same(value, recomputed)
        case int(count):
            return bool(value == count)
        case digits:
            return within_a_unit(value, digits)
