"""Running the four programs from their card decks."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from ..data import _checks as check
from ..data._errors import InputError, NoEstimateError
from ..data._result import Result
from ._cards import Deck, Field, e_format, f_format
from ._contract import Arithmetic
from ._engines import EngineName, select
from ._farmelo1970 import moments, simulate, truncated_normal
from ._farmelo_mle import MAX_TIMES, mle
from ._rand1966 import MAX_FAILURES, MAX_UNITS, tcfdd
from ._warnings import warn

Program = Literal["tcfdd", "moments", "truncated-normal", "mle"]
_OURS = "(output layout reconstructed: the scan lost the FORMAT statements)"


@dataclass(frozen=True, eq=False)
class Printout(Result):
    """What a program made of a deck. It prints as the lines themselves.

    Attributes
    ----------
    lines : tuple of str
    results : tuple
        The result of each case, to full precision.
    """

    lines: tuple[str, ...]
    results: tuple[Result, ...]

    def __str__(self) -> str:
        return "\n".join(self.lines)


def run_deck(
    program: Program,
    cards: str,
    *,
    arithmetic: Arithmetic | None = None,
    engine: EngineName = "auto",
) -> Printout:
    r"""Run a program on its original input cards.

    Parameters
    ----------
    program : {"tcfdd", "moments", "truncated-normal", "mle"}
    cards : str
        The deck's text, one card to a line.
    arithmetic : {"single", "double", "ibm7094"}, optional
        For TCFDD only; single by default.
    engine : {"auto", "fortran", "numpy"}

    Examples
    --------
    >>> print(run_deck("moments", ".0100.0100\n.9999").lines[-1])
      0.0100  0.0100  -0.013970   0.011000
    """
    check.choice("program", program, get_args(Program))
    if not isinstance(cards, str):
        raise InputError(f"cards must be the deck's text, got a {type(cards).__name__}")
    if arithmetic is not None and program != "tcfdd":
        raise InputError(f"arithmetic={arithmetic!r} applies only to tcfdd, not to {program}")
    deck = Deck(cards)
    if deck.finished:
        raise InputError("the deck is empty")
    try:
        if program == "tcfdd":
            printout = _tcfdd(deck, arithmetic or "single", engine)
        elif program == "mle":
            printout = _mle(deck, engine)
        else:
            printout = _estimates(deck, program, engine)
    except NoEstimateError as error:
        if program != "tcfdd":
            error.args = (f"line {deck.line}: {error}",)
        raise
    deck.close()
    return printout


def _tcfdd(deck: Deck, arithmetic: Arithmetic, engine: EngineName) -> Printout:
    n_field, ncap_field, t_field = deck.read(("N", 5), ("NCAP", 5), ("T", 10))
    n = _count(n_field, 1, MAX_FAILURES)
    ncap = _count(ncap_field, n, MAX_UNITS)
    t = t_field.real(5)
    _require(t_field, t, t > 0, "positive")
    times: list[float] = []
    for start in range(0, n, 8):
        for field in deck.read(*((f"X({i + 1})", 10) for i in range(start, min(start + 8, n)))):
            times.append(field.real(5))
            _require(field, times[-1], 0 <= times[-1] <= t, f"from 0 to T = {t:g}")
    (gam_field,) = deck.read(("GAM", 10))
    gam = gam_field.real(2, fraction=True)
    _require(gam_field, gam, 0 < gam < 1, "between 0 and 1")

    result = tcfdd(times, n=ncap, duration=t, confidence=gam, arithmetic=arithmetic, engine=engine)
    t, gam = select(engine)[1].operate("=", np.array([t, gam]), np.zeros(2), arithmetic)
    limits = (
        e_format(value, ibm7094=arithmetic == "ibm7094")
        for value in (result.theta_hat, result.mean_lower)
    )
    # The first column is the carriage control, which the printer did not print.
    line = f" {ncap:5d}{n:5d}{f_format(t, 10, 5)}{f_format(gam, 10, 2)}{''.join(limits)}"
    return Printout((line,), (result,))


def _estimates(deck: Deck, program: Program, engine: EngineName) -> Printout:
    lines, results = [_OURS, "   AZERO   BZERO       AHAT       BHAT"], []
    for a_field, b_field in _cases(deck, ("AZERO", 5), ("BZERO", 5)):
        a = a_field.real(4, fraction=True)
        if a >= 0.5 if program == "moments" else a > 0.45:
            break
        b = _slope(a, a_field, b_field)
        if program == "truncated-normal":
            result = truncated_normal(simulate(a, b, 500, engine=engine), engine=engine)
        else:
            try:
                result = moments(simulate(a, b, 100, engine=engine), engine=engine)
            except NoEstimateError:
                lines.append("BHAT REACHED .25")  # the one message that the scan kept
                break
        results.append(result)
        lines.append(f"{a:8.4f}{b:8.4f}{result.a:11.6f}{result.b:11.6f}")
    return Printout(tuple(lines), tuple(results))


def _mle(deck: Deck, engine: EngineName) -> Printout:
    lines, results = [_OURS], []
    for n_field, a_field, b_field in _cases(deck, ("N", 5), ("AZERO", 5), ("BZERO", 5)):
        n = n_field.integer()
        if n >= 50:
            break
        _require(n_field, n, 2 <= n <= MAX_TIMES, f"from 2 to {MAX_TIMES}, or 50 to end the deck")
        a = a_field.real(4, fraction=True)
        b = _slope(a, a_field, b_field)
        result = mle(simulate(a, b, n, seed=659, engine=engine), true_a=a, engine=engine)
        assert result.joint is not None
        results.append(result)
        lines += ["", f"N = {n}  AZERO = {a:.4f}  BZERO = {b:.4f}"]
        lines.append(f"{'B ROOT: U':>15}{'V':>15}{'XJOINT':>15}")
        for root, joint in zip(result.b_roots, result.joint, strict=True):
            lines.append(f"{root.real + 0:15.6E}{root.imag + 0:15.6E}{joint:15.6E}")
        lines.append(f"{'A ROOT: U':>15}{'V':>15}")
        lines += [f"{root.real + 0:15.6E}{root.imag + 0:15.6E}" for root in result.a_roots]
        lines.append(f"BY THE RULE IN THE TEXT: AHAT = {result.a:.6E}  BHAT = {result.b:.6E}")
    return Printout(tuple(lines), tuple(results))


def _cases(deck: Deck, *layout: tuple[str, int]) -> Iterator[list[Field]]:
    while not deck.finished:
        yield deck.read(*layout)
    warn("the deck has no end card, so the program would have ended on a read error")


def _count(field: Field, low: int, high: int) -> int:
    value = field.integer()
    _require(field, value, low <= value <= high, f"from {low} to {high}")
    return value


def _slope(a: float, a_field: Field, b_field: Field) -> float:
    _require(a_field, a, a >= 0, "0 or more")
    b = b_field.real(4, fraction=True)
    _require(b_field, b, b > 0, "positive")
    return b


def _require(field: Field, value: float, valid: bool, rule: str) -> None:
    if not valid:
        hint = " (blanks count as zeros)" if field.text[-1] == " " and "." not in field.text else ""
        raise field.error(f"is read as {value + 0:.10g}{hint}, but must be {rule}")
