"""A listing, and the page that it prints."""

from __future__ import annotations

import os
from typing import Literal

from .._core import checks as check
from .._core.errors import InputError, located
from .._core.source import decoded, name_of
from . import _against, _call, _cards, _digits, _parser
from ._against import PageMatch
from ._call import Returned
from ._compilers import COMPILERS
from ._messages import Notes
from ._page import Page
from ._right_digits import RightDigits
from ._submission import Submission

Arithmetic = Literal["ibm360", "ibm360-early", "ibm7094", "single", "double"]

MOST_CHARACTERS = 4_000_000  # of a listing, of its data cards, and of an old page
_MOST_LINES = 50_000
TIMEOUT = 60.0


class Program:
    """A FORTRAN IV program that is ready to run. `load` and `parse` make one.

    It can be run any number of times, and from several threads. The runs share nothing.
    """

    def __init__(self, files: list[tuple[str, str]]) -> None:
        if sum(len(text) for _, text in files) > MOST_CHARACTERS:
            raise InputError(f"the listing is past the limit of {MOST_CHARACTERS:,} characters")
        if sum(len(_cards.lines_of(text)) for _, text in files) > _MOST_LINES:
            raise InputError(f"the listing is past the limit of {_MOST_LINES:,} lines")
        notes = Notes()
        try:
            self._routines, self._data = _parser.program(files, notes)
        finally:  # a warning may explain an error
            self._warnings = notes.issued()
        self._name = files[0][0]

    def run(
        self,
        cards: str | None = None,
        *,
        arithmetic: Arithmetic = "ibm360",
        timeout: float = TIMEOUT,
    ) -> Page:
        r"""Run the main program, and return what it prints on unit 6.

        Parameters
        ----------
        cards : str, optional
            The text of the data cards, one to a line, which the program reads on unit 5. By
            default they are the lines after the listing's last END.
        arithmetic : {"ibm360", "ibm360-early", "ibm7094", "single", "double"}, default "ibm360"
            The System/360 with its compiler G, and its library of 1974 or of 1966; or the 7094 with
            IBFTC. The last two behave as G does, but compute in today's IEEE arithmetic: "single"
            with the declared lengths, and "double" with every real a double.
        timeout : float, default 60
            The seconds after which the run is stopped.

        Returns
        -------
        Page
            The lines that were printed up to STOP, END, CALL EXIT or the end of the cards.

        Raises
        ------
        InputError
            If the program cannot be run. The message names the file and the line.
        RunError
            If the run fails. It has the page so far.

        Examples
        --------
        >>> from retrohazard import listings
        >>> program = listings.parse('''
        ...       READ (5,1) X
        ...       Y = 1./X
        ...       WRITE (6,1) Y
        ...     1 FORMAT (F12.9)
        ...       END
        ... ''')
        >>> for arithmetic in ("ibm360", "ibm7094", "single", "double"):
        ...     print(program.run(cards="3.", arithmetic=arithmetic).lines)
        (' 0.333333313',)
        (' 0.333333328',)
        (' 0.333333343',)
        (' 0.333333333',)
        """
        submission = self._submission(cards, timeout)
        return submission.run(submission.context(COMPILERS[_checked(arithmetic)]), arithmetic)

    def call(
        self,
        name: str,
        *arguments: object,
        arithmetic: Arithmetic = "ibm360",
        cards: str | None = None,
        timeout: float = TIMEOUT,
    ) -> Returned:
        r"""Call one SUBROUTINE or FUNCTION, with no main program.

        Each call starts afresh, with COMMON as BLOCK DATA leaves it. To set COMMON, or to make
        several calls that share it, write a short routine that does so and call that.

        Parameters
        ----------
        name : str
            The routine, or one of its ENTRYs.
        *arguments
            One for each of its arguments, results included, and converted to the declared type. A
            real takes what `machines.Word` takes, so write "0.1" for a decimal that no float holds.
            An integer takes a whole number, and a LOGICAL takes a bool. An array takes nested
            lists, a NumPy array or a `machines.Array`, whose ``a[i - 1, j - 1]`` is A(I,J); a flat
            one fills it by columns. A routine that is an argument takes its name. Hollerith
            text cannot be given.
        arithmetic : str, default "ibm360"
            As for `run`.
        cards : str, optional
            As for `run`.
        timeout : float, default 60
            As for `run`.

        Returns
        -------
        Returned
            A FUNCTION's value, and copies of the arguments as the routine left them.

        Raises
        ------
        InputError
            If an argument does not suit its declaration. The message names it.
        RunError
            If the routine fails, or reaches a STOP.

        Examples
        --------
        >>> from retrohazard import listings
        >>> program = listings.parse('''
        ...       FUNCTION TOTAL (X, N)
        ...       DIMENSION X(N)
        ...       DO 1 I = 2, N
        ...     1 X(I) = X(I-1) + X(I)
        ...       TOTAL = X(N)
        ...       END
        ... ''')
        >>> out = program.call("TOTAL", ["0.1"] * 10, 10)
        >>> out.value.bits, [f"{x:F9.7}" for x in out.arguments[0][:2]]
        ('40FFFFFA', ['0.1000000', '0.1999999'])
        """
        if not isinstance(name, str):
            raise InputError(f"the routine's name must be text, got a {type(name).__name__}")
        submission = self._submission(cards, timeout)
        return _call.call(submission, _checked(arithmetic), name.upper(), arguments)

    def against(
        self,
        printed: str,
        cards: str | None = None,
        *,
        arithmetic: Arithmetic | None = None,
        timeout: float = TIMEOUT,
    ) -> PageMatch:
        r"""Find which arithmetic reproduces an old page, and how much of it.

        The page's numbers are paired in order with equal numbers of each run, as many as can be.
        So a misprint costs one number, and a row that the page lacks costs nothing. Spacing, words
        and carriage control do not matter. There is no tolerance: a pair has the same sign and the
        same digits in the same places, as 0.250E 01 and 2.50 have.

        Parameters
        ----------
        printed : str
            The text of the page, or of any part of it, with at most 50,000 numbers.
        cards : str, optional
            As for `run`.
        arithmetic : str, optional
            The one arithmetic to try. By default all are tried.
        timeout : float, default 60
            The seconds after which each run is stopped.

        Returns
        -------
        PageMatch
            How many of the numbers each arithmetic gives, and the first that the best does not.

        Raises
        ------
        InputError
            If the page has no number, or no arithmetic can run the listing.

        Examples
        --------
        >>> from retrohazard import listings
        >>> program = listings.parse('''
        ...       X = 1./3.
        ...       PRINT 1, X
        ...     1 FORMAT (10H ONE THIRD, E17.8)
        ...       END
        ... ''')
        >>> found = program.against("ONE THIRD 0.33333331E+00")
        >>> found.compared, found.matched["ibm7094"], found.best
        (1, 0, ('ibm360', 'ibm360-early'))
        """
        names = COMPILERS if arithmetic is None else [_checked(arithmetic)]
        return _against.against(self._submission(cards, timeout), _text("the page", printed), names)

    def digits(
        self,
        cards: str | None = None,
        *,
        arithmetic: Arithmetic = "ibm360",
        timeout: float = TIMEOUT,
    ) -> RightDigits:
        r"""Find which digits of each printed real are right, and which rounding has spoilt.

        The program is run again with 77 digits, and with its constants and cards taken as the
        decimals that they are. A value counts as true if a run with 154 digits confirms it. This
        needs mpmath, from the package's ``digits`` extra.

        Parameters
        ----------
        cards : str, optional
            As for `run`.
        arithmetic : str, default "ibm360"
            As for `run`.
        timeout : float, default 60
            The seconds after which each run is stopped.

        Returns
        -------
        RightDigits
            For each real printed, its true value and its count of right digits.

        Raises
        ------
        InputError, RunError
            As for `run`. If only a run in high precision fails, the result's notes say so.

        Examples
        --------
        >>> from retrohazard import listings
        >>> found = listings.parse('''
        ...       X = 1.0001 - 1.
        ...       PRINT 1, X
        ...     1 FORMAT (E14.7)
        ...       END
        ... ''').digits()
        >>> print(found)
        0.9918213E-04
            ^^^^^
        >>> found.numbers[0].true, found.numbers[0].digits
        (Decimal('0.0001'), 2)
        """
        return _digits.digits(self._submission(cards, timeout), _checked(arithmetic))

    def _submission(self, cards: str | None, timeout: float) -> Submission:
        data = self._data
        if cards is not None:
            data = _cards.data_cards(_cards.lines_of(_text("the cards", cards)))
        seconds = check.positive("timeout", timeout)
        return Submission(self._name, self._routines, self._warnings, data, seconds)


def _text(name: str, text: str) -> str:
    if not isinstance(text, str):
        raise InputError(f"{name} must be given as text, got a {type(text).__name__}")
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"the text of {name} is past the limit of {MOST_CHARACTERS:,} characters")
    return text


def _checked(arithmetic: str) -> str:
    return check.choice("arithmetic", arithmetic, COMPILERS)


def load(*files: str | os.PathLike[str]) -> Program:
    """Read a FORTRAN IV program from its files.

    Parameters
    ----------
    *files
        The paths of one or more text files, or "-" for standard input.

    Returns
    -------
    Program
        The program, whose syntax has been checked.

    Raises
    ------
    InputError
        If a statement is not FORTRAN IV, or is not supported. The message shows its card.

    Examples
    --------
    >>> from pathlib import Path
    >>> from retrohazard import listings
    >>> _ = Path("main.f").write_text("      CALL HELLO\\n      END")
    >>> _ = Path("hello.f").write_text('''
    ...       SUBROUTINE HELLO
    ...       PRINT 1
    ...     1 FORMAT (6H HELLO)
    ...       END
    ... ''')
    >>> print(listings.load("main.f", "hello.f").run())
    HELLO
    """
    if not files:
        raise InputError("load needs a file")
    texts = []
    for file in files:
        if not isinstance(file, str | os.PathLike):
            raise InputError(f"each file must be a path, got a {type(file).__name__}")
        with located(name_of(file)):
            texts.append((name_of(file), decoded(file, MOST_CHARACTERS)))
    return Program(texts)


def parse(text: str) -> Program:
    """Read a FORTRAN IV program from its text, as `load` does from a file.

    Parameters
    ----------
    text : str
        The listing, a card to a line.

    Returns
    -------
    Program
        The program, whose syntax has been checked.
    """
    if not isinstance(text, str):
        raise InputError(f"a listing must be text, got a {type(text).__name__}; for files use load")
    return Program([("the listing", text)])
