"""The 1970 programs' two tables, with their digits as printed."""

from functools import cache

from .._core import resources


@cache
def printed_table(name: str) -> tuple[str, ...]:
    rows = resources.rows("reference_outputs", "farmelo1970", f"{name}_table.csv")
    return tuple(row["value"] for row in rows)
