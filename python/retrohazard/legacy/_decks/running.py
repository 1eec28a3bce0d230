"""Running the four programs from their card decks."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, cast, get_args

import numpy as np

from ..._core import checks as check
from ..._core.errors import InputError, NoEstimateError, locate
from ..._core.result import Result
from ...machines import Word
from ...machines._internal import IBM7094, fields
from .._engines.choice import EngineName
from .._engines.contract import Arithmetic, Arithmetic1970, RootFinder
from .._programs.job import Job, JobEndedError
from .._programs.mle import MAX_TIMES, MleResult, run_mle
from .._programs.moments import run_moments
from .._programs.real8 import SMALLEST
from .._programs.simulation import run_simulation
from .._programs.tcfdd import MAX_FAILURES, MAX_NCAP, tcfdd
from .._programs.truncated_normal import run_truncated_normal
from .._warnings import warn
from .cards import Deck
from .fields import Field

Program = Literal["tcfdd", "moments", "truncated-normal", "mle"]
_OURS = "(output layout reconstructed: the scan lost the FORMAT statements)"
# The 1966 program's fields for T, GAM, THAT and XLIM.
_FORMAT = fields.Field("F", 10, 5), fields.Field("F", 10, 2), *[fields.Field("E", 20, 8)] * 2
_Case = tuple[Result | None, list[str]]  # what a card gave, and the lines printed for it


@dataclass(frozen=True, eq=False)
class Printout(Result):
    """What a program made of a deck. It prints as the lines themselves.

    Attributes
    ----------
    lines : tuple of str
        The printed lines.
    results : tuple
        The result of each case, to full precision: a `TcfddResult`, `Estimate` or `MleResult`.
    """

    lines: tuple[str, ...]
    results: tuple[Result, ...]

    def __str__(self) -> str:
        return "\n".join(self.lines)


def run_deck(
    program: Program,
    cards: str,
    *,
    arithmetic: Arithmetic | Arithmetic1970 | None = None,
    root_finder: RootFinder | None = None,
    engine: EngineName = "auto",
    progress: Callable[[int, int], object] | None = None,
) -> Printout:
    r"""Run a program on its *deck*: the punched cards that it read, one to a line.

    Parameters
    ----------
    program : {"tcfdd", "moments", "truncated-normal", "mle"}
        The 1966 program, or one of the three of 1970.
    cards : str
        The deck's text, of up to 1,000 cards.
    arithmetic : str, optional
        For "tcfdd": "single" (the default), "double" or "ibm7094". For the 1970 programs: "double"
        (the default) or "ibm360", which keeps the machine's words from the cards to the results.
    root_finder : {"bracketed", "frank"}, optional
        For "tcfdd" only, where the default is "bracketed". See `tcfdd`.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `available_engines`.
    progress : callable, optional
        Called with the number of cards read so far, and the number in all.

    Returns
    -------
    Printout
        The printed lines, and each case's result. For the 1970 programs the layout is ours, since
        the scan lost their output statements.

    Raises
    ------
    InputError
        At a bad card, with its line and columns. The cases before it are not returned, although
        the `deck` command prints them before the error.
    NoEstimateError
        At a case for which the program has no answer, and no message of its own.

    Warns
    -----
    LegacyWarning
        As each program does. Also if a field may not be read as it was meant, if a number is too
        long for the field that it is printed in, if cards are left unread, or if a 1970 deck has no
        end card. Such a deck is still run.

    Notes
    -----
    Fields are read as FORTRAN IV read them: blanks count as zeros, and a real number with no
    decimal point has an implied one. ``retrohazard deck --help`` and the manual's pages on the two
    programs give each card's layout. A 1970 card is one case, simulated afresh from the same seed.

    In "ibm360" arithmetic, a result that overflows becomes the largest word, and the run goes on.
    The tenth such overflow ends the *job*. A deck is one job: it then gives the cases so far, and
    a line that says so. A call of `simulate` or of a program is also one job, and raises
    `NoEstimateError`; and so is each sample of a batch, which gives NaN. Ending the job was an
    option of each installation, and we do not know whether Farmelo's had it.

    Examples
    --------
    >>> from retrohazard.legacy import run_deck
    >>> print(run_deck("moments", ".0100.0100\n.9999").lines[-1])
      0.0100  0.0100  -0.013970   0.011000
    """
    check.choice("program", program, get_args(Program))
    if not isinstance(cards, str):
        raise InputError(f"cards must be the deck's text, got a {type(cards).__name__}")
    if root_finder is not None and program != "tcfdd":
        raise InputError(f"root_finder={root_finder!r} applies only to tcfdd, not to {program}")
    arithmetics = get_args(Arithmetic if program == "tcfdd" else Arithmetic1970)
    kind = arithmetics[0] if arithmetic is None else arithmetic
    check.choice(f"the arithmetic of {program}", kind, arithmetics)
    deck = Deck(cards, progress)
    if deck.finished:
        raise InputError("the deck is empty")
    if program == "tcfdd":
        finder = "bracketed" if root_finder is None else root_finder
        printout = _tcfdd(deck, cast(Arithmetic, kind), finder, engine)
    else:
        printout = _farmelo(deck, program, Job(cast(Arithmetic1970, kind), engine))
    deck.close()
    return printout


def _tcfdd(
    deck: Deck, arithmetic: Arithmetic, root_finder: RootFinder, engine: EngineName
) -> Printout:
    n_field, ncap_field, t_field = deck.read(("N", 5), ("NCAP", 5), ("T", 10))
    n = _count(n_field, 1, MAX_FAILURES)
    ncap = _count(ncap_field, n, MAX_NCAP)
    t = float(t_field.real(5))
    _require(t_field, t, t > 0, "positive")
    times: list[float] = []
    for start in range(0, n, 8):
        for field in deck.read(*((f"X({i + 1})", 10) for i in range(start, min(start + 8, n)))):
            times.append(float(field.real(5)))
            _require(field, times[-1], 0 <= times[-1] <= t, f"from 0 to the duration, {t:g}")
    (gam_field,) = deck.read(("GAM", 10))
    gam = float(gam_field.real(2, fraction=True))
    _require(gam_field, gam, 0 < gam < 1, "between 0 and 1")

    result = tcfdd(
        times,
        n=ncap,
        duration=t,
        confidence=gam,
        arithmetic=arithmetic,
        root_finder=root_finder,
        engine=engine,
    )
    numbers = t, gam, result.theta_hat, result.mean_lower
    printed = [_printed(*pair, arithmetic) for pair in zip(numbers, _FORMAT, strict=True)]
    if not printed[0].startswith(" "):  # the other fields are wide enough for any valid deck
        lost = "loses its first digits and " if t >= 10**4 else ""
        problem = f"line 1: the duration (T), {t:.8g}, is too long for its printed field"
        warn(f"{problem}, so it {lost}runs into the field before it, as {printed[0]!r}")
    counts = [fields.write(fields.Field("I", 5), IBM7094, count) for count in (ncap, n)]
    # The first column is the carriage control, which the printer did not print.
    return Printout(("".join([" ", *counts, *printed]),), (result,))


def _printed(x: float, field: fields.Field, arithmetic: Arithmetic) -> str:
    """A number as it was stored. IEEE numbers get the 7094's layout, but correct digits."""
    if arithmetic == "ibm7094":
        is_lost = 0 < x < IBM7094.unit.ends[0]
        return fields.write(field, IBM7094, 0 if is_lost else IBM7094.word(x))
    stored = float(np.float32(x)) if arithmetic == "single" else x
    return fields.write_float(field, IBM7094, stored, ties_to_even=field.kind == "F")


def _farmelo(deck: Deck, program: Program, job: Job) -> Printout:
    """A deck is one job, so the overflows of its cases add up."""
    lines, results = [_OURS], []
    if program != "mle":
        lines.append("   AZERO   BZERO       AHAT       BHAT")
    try:
        for result, printed in _mle(deck, job) if program == "mle" else _table(deck, program, job):
            results += [result] if result else []
            lines += printed
    except JobEndedError as error:
        lines.append("JOB ENDED AT THE TENTH EXPONENT OVERFLOW")
        warn(f"line {deck.line}: {error.problem}", *error.remedy)
    except (InputError, NoEstimateError) as error:
        if not error.problem.startswith("line "):  # a field names its own place
            locate(error, f"line {deck.line}")
        if results:  # for the command line to print
            vars(error)["printout"] = Printout(tuple(lines), tuple(results))
        raise
    return Printout(tuple(lines), tuple(results))


def _table(deck: Deck, program: Program, job: Job) -> Iterator[_Case]:
    for a_field, b_field in _cases(deck, ("AZERO", 5), ("BZERO", 5)):
        a = a_field.real(4, fraction=True)
        if _ends_the_deck(a, program):
            return
        azero, bzero = _parameters(job, a, a_field, b_field)
        if program == "truncated-normal":
            result = run_truncated_normal(job, run_simulation(job, azero, bzero, 500, 65539))
        else:
            try:
                result = run_moments(job, run_simulation(job, azero, bzero, 100, 65539))
            except JobEndedError:
                raise
            except NoEstimateError:
                yield None, ["BHAT REACHED .25"]  # the one message that the scan kept
                return
        yield result, [f"{float(azero):8.4f}{float(bzero):8.4f}{result.a:11.6f}{result.b:11.6f}"]


def _ends_the_deck(azero: Decimal, program: Program) -> bool:
    if program == "moments":
        return azero >= Decimal(".5")
    if azero == Decimal(".45"):
        warn(
            "a card with a = .45 ends the deck: the program stops at any a above its constant .45, "
            "which the machine stored as .44999999"
        )
    return azero > Decimal.from_float(float(Word(".45", "ibm360-single")))


def _mle(deck: Deck, job: Job) -> Iterator[_Case]:
    for n_field, a_field, b_field in _cases(deck, ("N", 5), ("AZERO", 5), ("BZERO", 5)):
        n = n_field.integer()
        if n >= 50:
            return
        _require(n_field, n, 2 <= n <= MAX_TIMES, f"from 2 to {MAX_TIMES}, or 50 to end the deck")
        azero, bzero = _parameters(job, a_field.real(4, fraction=True), a_field, b_field)
        result = run_mle(job, run_simulation(job, azero, bzero, n, 659), azero)
        heading = f"N = {n}  AZERO = {float(azero):.4f}  BZERO = {float(bzero):.4f}"
        yield result, ["", heading, *_roots(result)]


def _roots(result: MleResult) -> Iterator[str]:
    assert result.joint is not None
    yield f"{'B ROOT: U':>15}{'V':>15}{'XJOINT':>15}"
    for root, joint in zip(result.b_roots, result.joint, strict=True):
        yield f"{root.real + 0:15.6E}{root.imag + 0:15.6E}{joint:15.6E}"
    yield f"{'A ROOT: U':>15}{'V':>15}"
    yield from (f"{root.real + 0:15.6E}{root.imag + 0:15.6E}" for root in result.a_roots)
    yield f"BY THE RULE IN THE TEXT: AHAT = {result.a:.6E}  BHAT = {result.b:.6E}"


def _cases(deck: Deck, *layout: tuple[str, int]) -> Iterator[list[Field]]:
    while not deck.finished:
        yield deck.read(*layout)
    warn("the deck has no end card, so the program would have ended on a read error")


def _count(field: Field, low: int, high: int) -> int:
    value = field.integer()
    _require(field, value, low <= value <= high, f"from {low} to {high}")
    return value


def _parameters(
    job: Job, a: Decimal, a_field: Field, b_field: Field
) -> tuple[float, float] | tuple[Word, Word]:
    """AZERO and BZERO. The machine's come straight from the cards' decimal digits."""
    _require(a_field, float(a), a >= 0, "0 or more")
    b = b_field.real(4, fraction=True)
    _require(b_field, float(b), b > 0, "positive")
    if not job.emulated:
        return float(a), float(b)
    for field, value in ((a_field, float(a)), (b_field, float(b))):
        _require(field, value, not 0 < value < SMALLEST, "within the System/360's range")
    return Word(a, "ibm360"), Word(b, "ibm360")


def _require(field: Field, value: float, valid: bool, rule: str) -> None:
    if not valid:
        hint = " (blanks count as zeros)" if field.text[-1] == " " and "." not in field.text else ""
        raise field.error(f"is read as {value + 0:.10g}{hint}, but must be {rule}")
