"""The requests that a port answers, and the text in which requests and replies are written."""

import re
from typing import Any, NamedTuple


class Routine(NamedTuple):
    """In `parameters`, i is a whole number, x a real, and * any number of further reals."""

    parameters: str
    outputs: tuple[str, ...]  # their names, if there is a fixed number of them
    calls: tuple[str, ...]  # the routines that it depends on
    machine: str


# In order of dependency.
ROUTINES = {
    "chisq": Routine("xi", ("PR",), (), "ibm7094"),
    "aux": Routine("xixxx", ("FRT",), ("chisq",), "ibm7094"),
    "tcfdd": Routine("ixx*", ("THAT", "XLIM"), ("chisq", "aux"), "ibm7094"),
    "randu": Routine("ii", (), (), "ibm360"),
    "simulate": Routine("xxii", (), ("randu",), "ibm360"),
    "moments": Routine("*", ("AHAT", "BHAT"), (), "ibm360"),
    "truncated_normal": Routine("x*", ("AHAT", "BHAT"), (), "ibm360"),
    "polynomials": Routine("*", (), (), "ibm360"),
}

# Fortran writes D for the E of a double, and leaves the letter out of an exponent of three digits.
_DECIMAL = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+))(?:[edq]([+-]?\d+)|([+-]\d{3}))?", re.I | re.A)
_SPECIAL = re.compile(r"[+-]?(?:(inf|infinity)|nan(?:\(\w*\))?)", re.I | re.A)


def arguments(request: str, real: Any = float) -> tuple[Any, ...]:  # noqa: ANN401
    """A request's arguments. `real` converts the text of each real, and a run of them is a list."""
    name, *words = request.split()
    found: list[Any] = []
    for i, kind in enumerate(ROUTINES[name].parameters):
        if kind == "*":
            found.append([real(word) for word in words[i:]])
        else:
            found.append(int(words[i]) if kind == "i" else real(words[i]))
    return tuple(found)


def number(word: str) -> float | None:
    """One number of a reply, in any usual spelling; None if it is not one."""
    if len(word) > 1000:
        return None
    if decimal := _DECIMAL.fullmatch(word):
        return float(f"{decimal[1]}e{decimal[2] or decimal[3] or 0}")
    if special := _SPECIAL.fullmatch(word):
        return float(word if special[1] else "nan")
    return None


def output_name(routine: str, index: int, count: int) -> str:
    """What one of a reply's `count` numbers is."""
    if names := ROUTINES[routine].outputs:
        return names[index]
    if routine == "polynomials":
        half, place = divmod(index, count // 2)
        return f"coefficient {place + 1} for {'ba'[half]}"
    return f"{'uniform' if routine == 'randu' else 'lifetime'} {index + 1}"
