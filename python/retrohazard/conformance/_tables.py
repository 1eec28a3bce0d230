"""The 1970 programs' two tables, with their digits as printed."""

from functools import cache

from ..data import _resources


@cache
def printed_table(name: str) -> tuple[str, ...]:
    rows = _resources.rows("reference_outputs", "farmelo1970", f"{name}_table.csv")
    return tuple(row["value"] for row in rows)
