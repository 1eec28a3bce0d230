"""Deciding which statuses mean failed."""

from difflib import get_close_matches

from .._core.english import listed, quoted
from .._core.errors import DataWarning, InputError, issue
from ._body import Body, Coded
from ._names import CENSORED, FAILED, FALSE, TRUE, legend, role, token
from ._numbers import Mask
from ._options import Flag
from ._unsupported import TALLIES

_NAME_THE_VALUE = "name each value that means failed with ", Flag("failed_value")


def failed_rows(body: Body, column: Coded, name: str, failed_values: list[str]) -> Mask:
    if failed_values:
        meanings = _by_value(column.labels, failed_values)
    else:
        rows = [body.table.names, *(cells for _, cells in body.table.titles), *body.table.head[:20]]
        keys = set().union(*(legend(cell) for cells in rows for cell in cells))
        meanings = _by_name(column.labels, name, keys)
    if unknown := [label for label in column.labels if token(label) not in meanings]:
        problem = f"the status {quoted(unknown[0])} is not understood"
        body.refuse(column.where(lambda label: label == unknown[0]), problem, *_NAME_THE_VALUE)
    return column.where(lambda label: meanings[token(label)])


def _by_name(labels: list[str], name: str, keys: set[bool]) -> dict[str, bool]:
    """Whether each token that is understood means failed. `keys` is what legends say of 1."""
    tokens = set(map(token, labels))
    false = FALSE | {"f"} if "t" in tokens else FALSE  # R writes T and F
    meanings = dict.fromkeys(FAILED - false, True) | dict.fromkeys(CENSORED | {"right"}, False)
    column = f"column {quoted(name)}" if name else "the status column"
    kind, codes = role(name), tokens & (TRUE | false)
    if kind != "status" and all(map(str.isdecimal, tokens)) and tokens - {"0", "1"}:
        problem = f"{column} may count failures: {TALLIES[0]}; {TALLIES[1]}"
        raise InputError(problem, "only if it holds codes, ", *_NAME_THE_VALUE)
    if "2" in tokens and tokens <= {"1", "2"}:
        problem = f"{column} holds codes 1/2, which packages read both ways"
    elif codes and kind not in ("status", "failed", "censored"):
        problem = f"{column} holds {'/'.join(sorted(codes))} but does not say which is failed"
    elif codes and keys - {kind != "censored"}:
        problem = f"a legend in the file contradicts the name of {column}"
    else:
        return meanings | {code: (code in TRUE) != (kind == "censored") for code in codes}
    raise InputError(problem, *_NAME_THE_VALUE)


def _by_value(labels: list[str], failed_values: list[str]) -> dict[str, bool]:
    """The chosen values and their synonyms mean failed, and every other means censored."""
    tokens = {token(label): label for label in labels if label}
    failed: set[str] = set()
    for value in failed_values:
        chosen = token(value)
        if chosen not in tokens and not _nothing_failed(chosen, list(tokens)):
            raise InputError(
                f"the failed value {value!r} is not among the statuses {listed(labels)}"
            )
        failed |= next((g for g in (TRUE, FALSE, FAILED) if chosen in g), {chosen})
    spellings = [text for text in failed | FAILED if len(text) > 3 and not text[-1].isdigit()]
    others = [text for text in tokens if text not in failed | CENSORED | TRUE | FALSE]
    if odd := [tokens[text] for text in others if get_close_matches(text, spellings, cutoff=0.8)]:
        issue(
            DataWarning(f"{listed(odd)} was taken as censored", "if it is not, ", *_NAME_THE_VALUE)
        )
    return {text: text in failed for text in tokens}


def _nothing_failed(chosen: str, tokens: list[str]) -> bool:
    """Whether a test with no failures is a likelier story than a mistyped option."""
    pair, groups = {chosen, *tokens}, (TRUE, FALSE, FAILED, CENSORED)
    known = pair <= frozenset({"2"}).union(*groups)
    return len(tokens) == 1 and known and not any(pair <= group for group in groups)
