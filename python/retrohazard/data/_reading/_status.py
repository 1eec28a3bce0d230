"""Reading a column that says which units failed."""

from itertools import islice

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError
from ._names import CENSORED, FAILED, FALSE, TRUE, role, token
from ._source import option
from ._table import Body, quoted

_MOST = 100


def failed(
    body: Body, column: int, name: str, keys: set[bool], failed_value: str | None
) -> NDArray[np.bool_]:
    """Return which rows are failures. `keys` is what any legends in the file say of 1."""
    cells = body.columns[column]
    groups = [
        (token(cells[first]), first, rows) for first, rows in islice(cells.groups(), _MOST + 1)
    ]
    tokens = list(dict.fromkeys(text for text, _, _ in groups))
    if "" in tokens:
        raise body.error(next(i for text, i, _ in groups if not text), "the status is missing")
    meanings = (
        _by_name(tokens, name, keys) if failed_value is None else _by_value(tokens, failed_value)
    )
    result = np.zeros(len(cells), dtype=bool)
    for text, first, rows in groups:
        if text not in meanings:
            problem = f"the status {quoted(cells[first])} is not understood"
            advice = f"name the value that means failed with {option('failed_value')}"
            third = "there can be just one value besides the one that means failed"
            raise body.error(first, f"{problem}; {advice if failed_value is None else third}")
        if meanings[text]:
            result |= rows
    if len(groups) > _MOST:
        raise body.error(groups[-1][1], f"the status is spelled in more than {_MOST} ways")
    return result


def _by_name(tokens: list[str], name: str, keys: set[bool]) -> dict[str, bool]:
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
        if keys - {kind != "censored"}:
            raise InputError(f"a legend in the file contradicts the name of {column}; {settle}")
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
    # One other value is taken as censored, unless the column already has a word for that.
    group = next((g for g in (TRUE, FALSE, FAILED) if chosen in g), frozenset([chosen]))
    rest = [text for text in others if text not in group and text not in FAILED - {"f"}]
    censored = CENSORED & set(rest) or rest[:1]
    return dict.fromkeys(censored, False) | dict.fromkeys(group, True)


def _alike(chosen: str, other: str, codes: frozenset[str]) -> bool:
    """Whether a test with no failures is a likelier story than a mistyped option."""
    same = any({chosen, other} <= group for group in (TRUE, FALSE, FAILED, CENSORED))
    return {chosen, other} <= codes and not same
