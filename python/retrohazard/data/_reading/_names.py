"""What a column's name, or a status word, means."""

import re
from typing import Literal

Role = Literal[
    "time",
    "weak time",  # yields to a "time" column
    "failure times",
    "censored times",
    "failed",  # a status in which 1 means failed, or else a column of failure times
    "censored",  # the reverse
    "status",  # 1 means failed
    "unclear",  # a status that does not say what 1 means
    "count",
    "maybe count",
    "stage",
    "unsupported",
    "other",  # known not to matter
]


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


FAILED = _words("f fail failed failure dead died death broken event")
CENSORED = _words(
    "s c censored rightcensored rc suspended suspension susp alive survived survivor surviving "
    "running working +"
)
TRUE, FALSE = _words("1 true yes y t"), _words("0 false no n")
MISSING = _words("na n/a #n/a nan null none missing inf -inf infinity - -- ? . #value! #div/0!")

_TIME = _words("time times life lifetime lifetimes lives duration ttf hours hrs cycles runtime")
_WEAK_TIME = _words(
    "t h hr hour age days minutes min mins seconds weeks months years shots miles mileage km"
)
_NOT_TIME = _words("date stamp timestamp start clock zone id temp temperature repair down rate")
_FAILED = _words("fail failed failure failures fails dead died death deaths event events observed")
_CENSORED = _words(
    "censored rightcensored suspended suspension suspensions alive survived survivor survivors "
    "running"
)
_CENSOR = _words("censor censoring cens censorship uncensored unfailed")
_UNCLEAR = _words("flag code state type indicator delta result outcome d")
_FILLER = _words("is was has right unit flag indicator status observed occurred")
_COUNT = _words("count counts n qty quantity freq frequency multiplicity")
_MAYBE_COUNT = _words("number num units weight weights items")
_STAGE = _words("stage phase")
_OTHER = _words("id serial unit item lot batch index row site line machine operator group no")


def token(cell: str) -> str:
    """A status cell in a standard spelling."""
    text = re.sub(r"(?<=[a-z])[\s_-]+", "", cell.strip().casefold())
    return re.sub(r"(?<=[0-9])[.,]0*$", "", text)


def role(name: str) -> Role | None:
    """What a column with this name holds, as far as the name shows."""
    if len(name) > 100:
        return None
    plain = re.sub(r"[(\[][^)\]]*[)\]]", " ", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name))
    words = frozenset(re.findall(r"[^\W\d_]+", plain.casefold()))
    failed, censored = words & _FAILED, words & _CENSORED
    if words & {"left", "interval"} and (censored or words & _CENSOR):
        return "unsupported"
    if words & (_TIME | _WEAK_TIME) and not words & _NOT_TIME and not words & {"status"}:
        if not failed and (censored or words & _CENSOR):
            return "censored times"
        if failed and not censored:
            return "failure times"
        return "time" if words & _TIME else "weak time"
    if failed or censored or words & (_CENSOR | {"status"}):
        return _status_role(name, words)
    if words and words <= _COUNT | _MAYBE_COUNT | {"of", "no", "unit", "in", "state", "group"}:
        if words & _COUNT or ("of" in words and words & {"units", "items"}):
            return "count"
        if words & _MAYBE_COUNT and not words & {"unit"}:
            return "maybe count"
    if words & _STAGE:
        return "stage"
    return "other" if words & _OTHER else "unclear" if words and words <= _UNCLEAR else None


def _status_role(name: str, words: frozenset[str]) -> Role | None:
    # A legend, as in "status (0 = failed)", overrides the name.
    legend = re.findall(r"\b([01])\s*(?:=|:|if|for|is)\s*([a-z]+)", name.casefold())
    ones = {(code == "1") == (word in FAILED) for code, word in legend if word in FAILED | CENSORED}
    if len(ones) == 1:
        return "status" if ones.pop() else "censored"
    if re.search(r"\b[0-2]\s*[=:]", name) or words & _CENSOR or words & {"not", "non"}:
        return "unclear"
    if words & (_COUNT | _MAYBE_COUNT | {"no"}):
        return "maybe count"
    if words & _CENSORED:
        return "censored" if words <= _CENSORED | _FILLER else "unclear"
    if words <= {"status", "unit", "test"}:
        return "status"
    if words <= _FAILED | _FILLER:
        return "failed"
    return "unclear" if words & (_UNCLEAR | {"status"}) else None
