"""The printed numbers, as cases that anyone can test a program against."""

from __future__ import annotations

import copy
import tomllib
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from .._core import checks as check
from .._core import resources
from .._core.result import Result
from ..machines import Word
from ._digits import decimal, equal_as_printed

PAPERS = ("rand1966", "farmelo1970", "proschan1965", "myhre1982", "smiriga1976")
KINDS = {
    "program": "computed by an old program",
    "estimator": "computed by an estimator",
    "arithmetic": "plain arithmetic on the page",
}
VERDICTS = {
    "reproduced": "equal to the printed digits, under one rounding rule for the whole table",
    "near": "within one unit of the last printed digit",
    "erratum": "a computation shows that the printed value is wrong",
    "unexplained": "different, and nothing shows which side is wrong",
}

_ROUNDINGS = {
    "chopped": "We read the paper's digits as chopped: later ones are dropped, not rounded.",
    "rounded up": "We read the paper's digits as rounded up, since they are an upper limit.",
}


@dataclass(frozen=True, eq=False)
class Case(Result):
    """One number that a paper prints. ``str(case)`` is its id.

    Attributes
    ----------
    id : str
        Such as "rand1966-tcfdd-95".
    paper, where : str
        The paper's key, and the section or table.
    quantity : str
        What is computed: "tcfdd", "moments", "truncated_normal" and so on.
    inputs : dict
        What it is computed from, by name.
    printed : str
        The digits as printed.
    rounding : str
        The rule of its table: "rounded", "chopped" or "rounded up". See `equal_as_printed`.
    verdict : str
        "reproduced", "near", "erratum" (a computation shows that the printed value is wrong) or
        "unexplained".
    note : str
        For a number that is not reproduced, it also says whether the cause is shown, is only
        conjectured, or was not found.
    kind : str
        What made the number: an old "program", an "estimator", or plain "arithmetic" on the page.
    """

    id: str
    paper: str
    where: str
    quantity: str
    inputs: dict[str, Any]
    printed: str
    rounding: str
    verdict: str
    note: str
    kind: str = "program"

    @property
    def value(self) -> float:
        """The printed value, as a float."""
        return float(decimal(self.printed))

    def equal_as_printed(self, computed: float | Word) -> bool:
        """Return whether a value gives the printed digits, under the table's rounding rule.

        Parameters
        ----------
        computed : float or Word
            Your value of this number.

        Returns
        -------
        bool
            True if it gives every printed digit.
        """
        return equal_as_printed(computed, self.printed, self.rounding)

    def assert_equal_as_printed(self, computed: float | Word) -> None:
        """Fail a test unless a value gives the printed digits.

        Parameters
        ----------
        computed : float or Word
            Your value of this number.

        Raises
        ------
        AssertionError
            If it does not. If the printed number is itself in doubt, the message says why.
        """
        __tracebackhide__ = True
        if not self.equal_as_printed(computed):
            known = "" if self.verdict == "reproduced" else f" (known: {self.verdict}. {self.note})"
            raise AssertionError(
                f"{self.id} ({self.where}): {float(computed)!r}, {self.rounding}, is not the "
                f"printed {self.printed}{known}"
            )

    def __repr__(self) -> str:
        return f"<Case {self.id}: {self.printed}, {self.verdict}>"

    def __str__(self) -> str:
        return self.id


class Row(NamedTuple):
    """A case, and what else its file says of it. reference_outputs/README.md has the format."""

    case: Case
    name: str
    headline: str | None
    label: str | None
    strip: str | None
    summary: str | None
    evidence: list[dict[str, Any]]


def cases(
    paper: str | None = None,
    *,
    quantity: str | None = None,
    verdict: str | None = None,
    kind: str | None = None,
) -> list[Case]:
    """Return the printed numbers, in the order of the papers. Nothing is computed.

    Parameters
    ----------
    paper : str, optional
        A paper's key, such as "rand1966". By default, all five.
    quantity : str, optional
        Keep only the numbers with this `Case.quantity`, such as "tcfdd".
    verdict : {"reproduced", "near", "erratum", "unexplained"}, optional
        Keep only those with this verdict.
    kind : {"program", "estimator", "arithmetic"}, optional
        Keep only those that were made in this way.

    Returns
    -------
    list of Case
        The numbers that meet every condition.

    Examples
    --------
    >>> from retrohazard.ledger import cases
    >>> case = cases(quantity="tcfdd")[0]
    >>> case.printed, case.inputs["n"]
    ('.03510', 10)
    >>> case.assert_equal_as_printed(0.035101)
    """
    found = [row.case for row in rows(paper)]
    if quantity is not None:
        check.choice("quantity", quantity, dict.fromkeys(case.quantity for case in found))
        found = [case for case in found if case.quantity == quantity]
    if verdict is not None:
        check.choice("verdict", verdict, VERDICTS)
        found = [case for case in found if case.verdict == verdict]
    if kind is not None:
        check.choice("kind", kind, KINDS)
        found = [case for case in found if case.kind == kind]
    return found


def rows(paper: str | None = None) -> list[Row]:
    papers = PAPERS if paper is None else (check.choice("paper", paper, PAPERS),)
    return [
        _row(name, table, own, place)
        for name in papers
        for table in _document(name)["table"]
        for place, own in enumerate(table["rows"], 1)
    ]


def citation(paper: str) -> str:
    """Return the full citation of one of the five papers.

    Parameters
    ----------
    paper : {"rand1966", "farmelo1970", "proschan1965", "myhre1982", "smiriga1976"}
        The paper's key.

    Returns
    -------
    str
        Its authors, year, title and source.

    Examples
    --------
    >>> from retrohazard.ledger import citation
    >>> citation("proschan1965").startswith("Proschan (1965)")
    True
    """
    check.choice("paper", paper, PAPERS)
    return str(_document(paper)["citation"])


def rounding_remark(case: Case, value: float | None) -> str:
    """Why a value counts as the printed one, if ordinary rounding would not make it so."""
    if value is None or not case.equal_as_printed(value) or equal_as_printed(value, case.printed):
        return ""
    return _ROUNDINGS[case.rounding]


def short_title(paper: str) -> str:
    return str(_document(paper)["short_title"])


@cache
def _document(paper: str) -> dict[str, Any]:
    return tomllib.loads(resources.text("reference_outputs", paper, "printed.toml"))


def _row(paper: str, table: dict[str, Any], own: dict[str, Any], place: int) -> Row:
    row = table | own
    finding = _document(paper)["finding"][row["finding"]] if "finding" in row else {}
    case = Case(
        id=f"{paper}-{row['id']}",
        paper=paper,
        where=row["where"],
        quantity=row["quantity"],
        inputs=copy.deepcopy(table.get("inputs", {}) | own.get("inputs", {})),
        printed=row["printed"],
        rounding=row["rounding"],
        verdict=row["verdict"],
        note=_note(finding) if finding else row.get("note", ""),
        kind=row["kind"],
    )
    headline = row["headline"] if "label" in row else None
    name = row["name"].format(row=place, **case.inputs)
    summary, evidence = finding.get("summary"), finding.get("evidence", [])
    return Row(case, name, headline, row.get("label"), row.get("strip"), summary, evidence)


def _note(finding: dict[str, Any]) -> str:
    if "shown" in finding:
        cause = f"The cause is shown: {finding['shown']}"
    elif "conjectured" in finding:
        cause = f"The cause is only conjectured: {finding['conjectured']}"
    else:
        cause = "No cause was found."
    return " ".join(filter(None, [f"{finding['summary']}.", finding.get("note"), cause]))
