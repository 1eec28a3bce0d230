"""Refusing rows that are no units of the test."""

import math

from .._core.checks import Floats
from .._core.english import quoted
from ._body import Body, Coded
from ._names import SUMMARY, UNITS, token, words_of
from ._roles import Roles


def refuse_odd_rows(body: Body, columns: Roles, unused: dict[int, Coded], times: Floats) -> None:
    """A row that is a summary or is commented out, and a column that shows mixed units."""
    for j, column in unused.items():
        named = words_of(columns.kept.get(j, "")) & {"unit", "units", "uom"}
        if named and all(token(label) in UNITS for label in column.labels):
            problem = f"the unit is not {quoted(column.labels[0])}, and units are not converted"
            body.refuse(column.codes > 0, problem, "write every time in one unit")
    for j, column in list(unused.items())[:1]:
        for line, row in () if SUMMARY.fullmatch(token(column.labels[0])) else body.last:
            if SUMMARY.fullmatch(token(row[j])):
                raise body.table.rows.error(line, "this is a summary or a total", "remove the row")
        if j == 0 and not (hashed := column.where(lambda label: label.startswith("#"))).all():
            body.refuse(hashed, "the row is commented out", "remove it")
        *others, last = (row[j].strip() for _, row in body.last)
        if others[1:] and all(others) and not last and math.isclose(times[:-1].sum(), times[-1]):
            problem = "this looks like a total"
            raise body.table.rows.error(body.lines[-1], problem, "remove or label it")
