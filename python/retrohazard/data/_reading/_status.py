"""Reading a column that says which units failed."""

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError
from ._cells import translated
from ._names import CENSORED, FAILED, FALSE, TRUE, role, token
from ._source import option
from ._table import Body, quoted


def failed(body: Body, column: int, name: str, failed_value: str | None) -> NDArray[np.bool_]:
    """Return which rows are failures."""
    cells = body.columns[column]
    first_rows: dict[str, str] = {}
    for cell in dict.fromkeys(cells):
        first_rows.setdefault(token(cell), cell)
        if len(first_rows) > 100:  # the rest cannot be statuses either
            break
    if "" in first_rows:
        raise body.error(cells.index(first_rows[""]), "the status is missing")
    tokens = list(first_rows)
    meanings = _by_name(tokens, name) if failed_value is None else _by_value(tokens, failed_value)
    for text, cell in first_rows.items():
        if text not in meanings:
            problem = f"the status {quoted(cell)} is not understood"
            advice = f"name the value that means failed with {option('failed_value')}"
            third = "a column of codes can hold only two"
            raise body.error(
                cells.index(cell), f"{problem}; {advice if failed_value is None else third}"
            )
    return translated(cells, lambda cell: meanings[token(cell)]).astype(bool)


def _by_name(tokens: list[str], name: str) -> dict[str, bool]:
    false = FALSE | {"f"} if "t" in tokens else FALSE  # R writes T and F
    meanings = dict.fromkeys(FAILED - false, True) | dict.fromkeys(CENSORED, False)
    column = f"column {quoted(name)}" if name else "the status column"
    settle = f"name the value that means failed with {option('failed_value')}"
    if "2" in tokens and set(tokens) <= {"1", "2"}:
        raise InputError(f"{column} holds codes 1/2, which packages read both ways; {settle}")
    if set(tokens) & (TRUE | false):
        kind = role(name)
        if kind not in ("status", "failed", "censored"):
            shown = "/".join(sorted(set(tokens) & (TRUE | false)))
            raise InputError(f"{column} holds {shown} but does not say which is failed; {settle}")
        meanings |= dict.fromkeys(TRUE, kind != "censored")
        meanings |= dict.fromkeys(false, kind == "censored")
    return meanings


def _by_value(tokens: list[str], failed_value: str) -> dict[str, bool]:
    chosen = token(failed_value)
    others = [text for text in tokens if text != chosen]
    codes = TRUE | FALSE | FAILED | CENSORED | {"2"}
    if chosen not in tokens and not (len(others) == 1 and _alike(chosen, others[0], codes)):
        found = ", ".join(map(quoted, tokens[:5]))
        raise InputError(f"failed_value {failed_value!r} is not in the status column: {found}")
    other = next((text for text in others if text not in CENSORED), "")
    return dict.fromkeys([*CENSORED, other], False) | {chosen: True}


def _alike(chosen: str, other: str, codes: frozenset[str]) -> bool:
    """Whether a test with no failures is a likelier story than a mistyped option."""
    same = any({chosen, other} <= group for group in (TRUE, FALSE, FAILED, CENSORED))
    return {chosen, other} <= codes and not same
