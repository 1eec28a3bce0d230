"""The printed numbers, as cases that anyone can test a program against."""

import math
import tomllib
from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_DOWN, ROUND_HALF_UP, Decimal
from typing import Any

from ..data import _checks as check
from ..data import _resources
from ..data._errors import InputError
from ..data._result import Result

PAPERS = ("rand1966", "farmelo1970", "proschan1965", "myhre1982", "smiriga1976")
VERDICTS = ("reproduced", "near", "erratum", "unexplained")
_RULES = {
    "rounded": ROUND_HALF_UP,
    "rounded to one figure": ROUND_HALF_UP,
    "chopped": ROUND_DOWN,
    "rounded up": ROUND_CEILING,
}


@dataclass(frozen=True, eq=False)
class Case(Result):
    """One number that a paper prints. ``str(case)`` is its id.

    Attributes
    ----------
    id, paper, where : str
    quantity : str
        What is computed: "tcfdd", "moments", "truncated_normal" and so on.
    inputs : dict
    printed : str
        The digits as printed.
    rounding : str
        The rule of its table: "rounded", "chopped", "rounded up" or "rounded to one figure".
    verdict : str
        "reproduced", "near", "erratum" or "unexplained".
    note : str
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
    _row: dict[str, Any] = field(repr=False)  # all that the file says of it

    @property
    def value(self) -> float:
        """The printed value, as a float."""
        return float(decimal(self.printed))

    def equal_as_printed(self, computed: float) -> bool:
        """Whether `computed` gives the printed digits under the table's rounding rule."""
        if not within_a_unit(computed, self.printed, self._unit):
            return False
        return self._as_printed(computed) == decimal(self.printed)

    def _as_printed(self, value: float) -> Decimal:
        return Decimal(repr(float(value))).quantize(self._unit, _RULES[self.rounding])

    def assert_equal_as_printed(self, computed: float) -> None:
        """Raise AssertionError unless `computed` is equal as printed."""
        __tracebackhide__ = True
        if not self.equal_as_printed(computed):
            known = "" if self.verdict == "reproduced" else f" (known: {self.verdict}. {self.note})"
            raise AssertionError(
                f"{self.id} ({self.where}): {float(computed)!r}, {self.rounding}, is not the "
                f"printed {self.printed}{known}"
            )

    @property
    def _unit(self) -> Decimal:
        if self.rounding == "rounded to one figure":
            return Decimal(1).scaleb(decimal(self.printed).adjusted())
        return last_digit(self.printed)

    def __str__(self) -> str:
        return self.id


def cases(
    paper: str | None = None, *, quantity: str | None = None, verdict: str | None = None
) -> list[Case]:
    """Return the printed numbers, in the order of the papers. Nothing is computed.

    Examples
    --------
    >>> case = cases(quantity="tcfdd")[0]
    >>> case.printed, case.inputs["n"]
    ('.03510', 10)
    >>> case.assert_equal_as_printed(0.035101)
    """
    found = [case for name in papers(paper) for case in _load(name)]
    if quantity is not None:
        check.choice("quantity", quantity, dict.fromkeys(case.quantity for case in found))
    if verdict is not None:
        check.choice("verdict", verdict, VERDICTS)
    return [c for c in found if quantity in (None, c.quantity) and verdict in (None, c.verdict)]


def papers(paper: str | None) -> tuple[str, ...]:
    return PAPERS if paper is None else (check.choice("paper", paper, PAPERS),)


def citation(paper: str) -> str:
    return str(_document(paper)["citation"])


def decimal(printed: str) -> Decimal:
    return Decimal(printed.replace(",", ""))


def last_digit(printed: str) -> Decimal:
    return Decimal(1).scaleb(int(decimal(printed).as_tuple().exponent))


def within_a_unit(computed: float, printed: str, unit: Decimal | None = None) -> bool:
    value = check.reals("computed", computed)
    if value.ndim:
        raise InputError(f"computed must be one number, got shape {value.shape}")
    if not math.isfinite(value):
        return False
    return abs(Decimal(repr(float(value))) - decimal(printed)) <= (unit or last_digit(printed))


def _document(paper: str) -> dict[str, Any]:
    return tomllib.loads(_resources.text("reference_outputs", paper, "printed.toml"))


def _load(paper: str) -> list[Case]:
    document, found = _document(paper), []
    for table in document["table"]:
        for own in table["rows"]:
            row = table | own
            if "finding" in row:
                row |= document["finding"][row["finding"]]
                row["note"] = f"{row['summary'][0].upper()}{row['summary'][1:]}. {row['note']}"
            found.append(
                Case(
                    id=f"{paper}-{row['id']}",
                    paper=paper,
                    inputs=table.get("inputs", {}) | own.get("inputs", {}),
                    note=row.get("note", ""),
                    _row=row,
                    **{k: row[k] for k in ("where", "quantity", "printed", "rounding", "verdict")},
                )
            )
    return found
