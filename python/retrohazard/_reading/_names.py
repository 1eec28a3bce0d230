"""What a column's name, or a status word, means."""

import re
import unicodedata
from typing import Literal

Role = Literal[
    "time",
    "weak time",  # yields to a column called just "time"
    "likely time",  # serves only if no column has a better name
    "failure times",
    "censored times",
    "failed",  # a status in which 1 means failed, or else a column of failure times
    "censored",  # the reverse
    "status",  # 1 means failed
    "unclear",  # a status that does not say what 1 means
    "count",
    "maybe count",
    "tally",  # how many failed, or how many were censored
    "at risk",  # how many were on test
    "stage",
    "entry",  # the age at which a unit was first watched, or some other truncation
    "left censored",
    "other",  # never taken for any purpose
]


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


TIMED: tuple[Role, ...] = ("time", "weak time", "likely time", "failure times", "censored times")
TIMES: frozenset[Role] = frozenset({*TIMED, "failed", "censored"})
COUNTS = frozenset({"count", "maybe count", "tally", "at risk"})
FAILED = _words("f fail failed failure dead died death broken event")
CENSORED = _words(
    "s c censored rightcensored rc suspend suspended suspension susp alive survived survivor "
    "surviving running working runout pass passed + censor rcensored"
)
STATUS_WORDS = FAILED | CENSORED
TRUE, FALSE = _words("1 true yes y t"), _words("0 false no n")
CODES = TRUE | FALSE | {"2"}
MISSING = _words("na n/a #n/a nan null none missing inf -inf infinity - -- ? . #value! #div/0!")
UNITS = _words(
    "s sec seconds min mins minute minutes h hr hrs hour hours d day days week weeks month months "
    "year years cycles shots miles km"
)
# What the cells of an unrecognised status column, or of a note that serves as one, may say.
TELLTALE = re.compile(
    r"(?i)not? fail|censor|suspen|surviv|run.?out|running|alive|"
    r"^(x|\*|ja|nein|oui|non|wahr|falsch)$"
)
SUMMARY = re.compile(
    r"((grand|sub)?totals?|sum|mean|average|avg|median|mtbf|mttf|sd|st(an)?d?(ard)?\.?dev(iation)?|"
    r"min(imum)?|max(imum)?|count):?"
)

PROSE = _words("to of the for in and test tests data")
IDENTITY = _words("id serial sn vin unit system engine vehicle asset locomotive")
REPAIR_EVENTS = _words("start end mend repair repaired replacement replaced")

_TIME = _words("time times life lifetime lifetimes lives duration ttf hours hrs cycles runtime")
_WEAK_TIME = UNITS - {"s", "d"} | _words("t age mileage")
_LIKELY_TIME = _words(
    "survival survt futime odometer distance kilocycles kcycles megacycles kilohours khours "
    "revolutions revs kilometres kilometers tempo horas temps heures zeit stunden tiempo"
)
_NOT_TIME = _words(
    "date stamp timestamp clock zone id temp temperature repair down rate status model calendar "
    "birth build built manufacture purchase"
)
_ENTRY = _words("entry start tstart inspected truncation truncated trun trunc truntime")
_AT_RISK = re.compile(r"sample ?size|on test|at risk|n ?risk|(units|number|no|n) tested|population")
_FAILED = _words("fail failed failure failures fails dead died death deaths event events observed")
_CENSORED = _words(
    "censored rightcensored suspend suspended suspension suspensions alive survived survivor "
    "survivors running runout runouts"
)
_CENSOR = _words("censor censoring cens censorship uncensored unfailed")
_NEGATION = _words("not non without")
_UNCLEAR = _words("flag code state type indicator delta result outcome d")
_FILLER = _words("is was has right still unit flag indicator status observed occurred")
_COUNT = _words("count counts n qty quantity freq frequency multiplicity")
_MAYBE_COUNT = _words("number num units weight weights wt items pcs pieces samples devices")
_THINGS = _words("parts duts specimens components lamps tested")
_HOW_MANY = re.compile(r"(?i)(number|num|no|nr|qty|quantity|count|n|#)[\W_]*of[\W_]")
# A column is harmless if all the words of its name are in the first list, or any is in the second.
_LABELS = _words(
    "unit item lot batch index row site line machine operator group name part sample specimen "
    "model supplier vendor location plant lab rig chamber position shift technician rownames"
)
_CONDITIONS = _words(
    "id serial sn date temp temperature humidity voltage load celsius fahrenheit kelvin volt "
    "volts kv stress mpa pressure"
)
# A measure of anything but time is no count of units and no age, so its column is harmless too.
_MEASURES = _words(
    "strain force torque speed amplitude power energy current resistance concentration ph ratio "
    "percent diameter thickness width depth height volume mass density cost price hertz hz rpm "
    "amps amperes watts ohms joules newtons psi ksi kpa bar kg kilograms grams pounds degrees "
    "inches mm millimeters millimetres cm centimeters centimetres microns"
)
_OTHER = _LABELS | _CONDITIONS | _words("no note notes comment comments remark remarks label")


def token(cell: str) -> str:
    """A status or a label in a standard spelling."""
    text = unicodedata.normalize("NFKC", cell).strip().casefold()
    text = re.sub(r"(?<=[a-z])[\s_-]+", "", text)
    return re.sub(r"(?<=[0-9])[.,]0*$", "", text)


def words_of(name: str) -> frozenset[str]:
    """The words of a name, less anything in brackets."""
    plain = re.sub(r"[(\[][^)\]]*[)\]]", " ", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name))
    return frozenset(re.findall(r"[^\W\d_]+", re.sub("n ?[°º]", "no", plain.casefold())))


def names_a_label(name: str) -> bool:
    """Whether a name is an identifier's or a condition's: "lot" is, and "lot size" is not."""
    words = words_of(name if role(name) in (None, "other") else "") - {"no", "num", "number"}
    is_a_condition = _names_a_measure(name) or not words.isdisjoint(_CONDITIONS)
    return bool(words) and (words <= _LABELS | IDENTITY or is_a_condition)


def _names_a_measure(name: str) -> bool:
    """Whether a word of a name, even one in brackets or after capitals, is a physical measure."""
    words = words_of(re.sub(r"[()\[\]]|(?<=[A-Z])(?=[A-Z][a-z])", " ", name))
    return bool(words & (_MEASURES | _CONDITIONS)) and not words & (_COUNT | _TIME | _WEAK_TIME)


def names_an_amount(name: str) -> bool:
    """Whether any word of a name is a plural, or speaks of how many or how long."""
    words = words_of(name) - _OTHER - _MEASURES
    plural = any(re.fullmatch(".{2,}[^isu]s", word) for word in words)
    return plural or bool(words & (_COUNT | _TIME | _WEAK_TIME))


def legend(text: str) -> set[bool]:
    """Whether 1 means failed, by each key such as "0 = failed" or "censored: 1" in a text."""
    text = text[:200].casefold()
    keys = re.findall(r"\b([01])\s*(?:=|:|-|if|for|is|means)\s*([a-z]+)", text)
    keys += [(code, word) for word, code in re.findall(r"([a-z]+)\s*[=:]\s*([01])\b", text)]
    return {(code == "1") == (word in FAILED) for code, word in keys if word in STATUS_WORDS}


def role(name: str) -> Role | None:
    """What a column with this name holds, as far as the name shows."""
    if len(name) > 100 or name.lstrip()[:1].isdigit():
        return None
    words = words_of(name)
    failed, censored = words & _FAILED, words & (_CENSORED | _CENSOR)
    timed = words & (_TIME | _WEAK_TIME)
    if words & {"left", "interval"} and censored:
        return "left censored"
    if words & _ENTRY and not words & {"date", "temp", "temperature"}:
        return "entry"
    if _AT_RISK.search(re.sub(r"[\W_]+", " ", name.casefold())) and not timed:
        return "at risk"
    if (timed or "at" in words) and not words & _NOT_TIME:
        if bool(censored) != bool(failed):
            return "censored times" if censored or words & _NEGATION else "failure times"
        if timed:
            return "time" if words & _TIME else "weak time"
    if failed or censored or "status" in words:
        return _status_role(name, words)
    if words & _LIKELY_TIME and not words & _NOT_TIME:
        return "likely time"
    if words and words <= _COUNT | _MAYBE_COUNT | {"of", "no", "unit", "in", "state", "group"}:
        if re.search(r"(?i)\bk?hz\b", name):
            return "other"
        if words & _COUNT or (words & {"of", "in"} and words & {"units", "items", "state"}):
            return "count"
        if words & _MAYBE_COUNT and "unit" not in words:
            return "maybe count"
    if _HOW_MANY.match(name.strip()) or (words and words <= _THINGS):
        return "maybe count"
    if words & {"stage", "phase"}:
        return "stage"
    if words & (_OTHER | {"year"}):
        return "other"
    return "unclear" if words and words <= _UNCLEAR else None


def _status_role(name: str, words: frozenset[str]) -> Role | None:
    if len(ones := legend(name)) == 1:  # a legend overrides the name
        return "status" if ones.pop() else "censored"
    if re.search(r"\b[0-2]\s*[=:]|[=:]\s*[0-2]\b", name) or words & (_CENSOR | _NEGATION):
        return "unclear"
    if words & (_COUNT | _MAYBE_COUNT | {"no"}):
        return "tally"
    if words & _CENSORED:
        return "censored" if words <= _CENSORED | _FILLER else "unclear"
    if words <= {"status", "unit", "test"}:
        return "status"
    return "failed" if words <= _FAILED | _FILLER else "unclear"
