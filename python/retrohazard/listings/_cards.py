"""From a file's text to the cards of each routine's statements, and the data cards behind them.

A card has a label in columns 1 to 5, a mark in column 6 if it continues the card before, and a
statement in columns 7 to 72. The compilers ignored the rest, where a sequence number often stands.
"""

import re
from itertools import takewhile
from typing import NamedTuple

from .._core.english import quoted
from .._core.errors import InputError
from ._messages import Notes, Place

_WIDTH = 66  # columns 7 to 72
_MOST_CARDS = 100  # of one statement. The compilers took 20

# Lines that the compiler never saw: blank ones, comments, job control, and Markdown's fences.
_NOT_FOR_THE_COMPILER = re.compile(r"\s*$|[Cc*!]|//|/\*|\$[A-Za-z*]|```")
# Beside data the test must be stricter: /*, //NAME DD or $EOF.
_JOB_CONTROL = re.compile(
    r"/[/*&]\s*$|/\* |//\*|//[\w.]* +(JOB|EXEC|DD)\b|\$(EOF|END|IB[A-Z]+|JOB|STOP|EXECUTE)\b|```"
)
_DATA_FOLLOW = re.compile(r"//(GO\.)?(SYSIN|FT05F001) +DD +(\*|DATA)|\$(DATA|ENTRY( +\w+)?)\s*$")

_ON_A_CARD = re.compile(r" {5}|[ 0-9]{5}[ 0]")  # columns 1 to 6
_WELL_PUNCHED = re.compile(r" {5}[^ 0]|[ 0-9]{5}[ 0] *[A-Za-z]")  # and a statement behind them
_TAB_CONTINUATION = re.compile(r" {0,5}\t([1-9])")  # a later habit, in place of column 6
_LABEL = re.compile(r" *([0-9]{0,5}) *")
_SEQUENCE_NUMBER = re.compile(r"(?<=\s\s)[A-Z]{0,7} {0,7}[0-9]{1,8}$")  # such as MAIN0010
_IDENTIFICATION = re.compile(r"[\w $.-]{7}\w|-?")  # what may rightly stand in columns 73 to 80
# A comment, or a statement that has slipped to column 1: CALL S(X), COMMON A,B or C1 = 2.
_STATEMENT_IN_C = re.compile(
    r"(CALL ?\w+ ?(\(.*\))?|COMMON ?[/\w]\w*( ?[/,(].*)?|CONTINUE"
    r"|C\w*(\([^=]*\))? ?=(?!.*\w +\w)[^=]+)$",  # two words side by side are prose
    re.IGNORECASE,
)

# These two are matched without blanks.
_HEADING = re.compile(
    r"(SUBROUTINE|BLOCKDATA|((INTEGER|REAL|DOUBLEPRECISION|LOGICAL|COMPLEX)(\*\d+)?)?FUNCTION)[^=]*$"
)
_SURELY_FORTRAN = re.compile(r"(FORMAT|WRITE)\(|PRINT\d|(RETURN|STOP|CONTINUE)$|CALL\w+(\(|$)")


class Card(NamedTuple):
    place: Place
    line: str  # as it stands in the file
    label: str
    continues: bool
    text: str
    beyond: str  # what stands past column 72


class Deck(NamedTuple):
    """A file's routines, each as the cards of each statement; and the lines after its last END."""

    routines: list[list[list[Card]]]
    data: list[str]


def lines_of(text: str) -> list[str]:
    lines = re.split(r"\r{0,2}\n|\r", text.removeprefix("\ufeff").replace("\xa0", " "))
    return lines[:-1] if lines[-1] == "" else lines


def deck(file: str, text: str, notes: Notes) -> Deck:
    lines = _without_margin(lines_of(text))
    cards = [_card(Place(file, number), line) for number, line in enumerate(lines, 1)]
    ends = [i + 1 for i, card in enumerate(cards) if _is_end(card)]
    routines: list[list[list[Card]]] = []
    done = 0  # the lines that belong to those routines
    for start, end in zip([0, *ends], [*ends, len(cards)], strict=True):
        statements = _statements(cards[start:end], Notes())
        if statements and (not routines or _is_routine(statements)):
            routines.append(_statements(cards[done:end], notes))
            done = end
    return Deck(routines, data_cards(lines[done:]))


def data_cards(lines: list[str]) -> list[str]:
    """The lines that a program can read, without the job control around them."""
    if openings := [i for i, line in enumerate(lines) if _DATA_FOLLOW.match(line)]:
        return list(takewhile(lambda line: not _JOB_CONTROL.match(line), lines[openings[-1] + 1 :]))
    control = [i for i, line in enumerate(lines) if _JOB_CONTROL.match(line)]
    data = [i for i, line in enumerate(lines) if line.strip() and not _JOB_CONTROL.match(line)]
    first, last = (data[0], data[-1]) if data else (0, -1)
    start = max((i + 1 for i in control if i < first), default=0)
    return lines[start : min((i for i in control if i > last), default=len(lines))]


def is_heading(statement: list[Card]) -> bool:
    """Whether a statement opens a SUBROUTINE, a FUNCTION or a BLOCK DATA."""
    return bool(_HEADING.match(letters(statement)))


def check(statement: list[Card], notes: Notes) -> None:
    """Refuse cards that cannot be a statement, and warn where their reading is in doubt."""
    first = statement[0]
    if first.continues:
        raise InputError(f"column 6 is marked, but no statement is open: {quoted(first.line)}")
    if re.match(r"[A-BD-Za-bd-z] {4}", first.line) and "=" not in first.line[:7]:
        problem = "a letter in column 1 is FORTRAN II, or another maker's dialect"
        raise InputError(f"{problem}: {quoted(first.line)}")
    if sum(len(card.text) for card in statement) > _MOST_CARDS * _WIDTH:
        raise InputError(f"the statement is longer than the limit of {_MOST_CARDS} cards")
    for card in statement:
        reaches_the_edge = card.text[-3:].strip() and not _IDENTIFICATION.fullmatch(card.beyond)
        if reaches_the_edge or len(card.beyond) > 8:
            notes.add(card.place, f"{quoted(card.beyond)} is past column 72, and was ignored")


def _without_margin(lines: list[str]) -> list[str]:
    """A listing that is pasted from a letter may be indented. Its first END says how far."""
    end = next((i for i, line in enumerate(lines) if line.upper().split()[:1] == ["END"]), None)
    margin = 0 if end is None else len(lines[end]) - len(lines[end].lstrip(" ")) - 6
    if end is None or margin <= 0 or any(line[:margin].strip(" ") for line in lines[:end]):
        return lines

    def are_cards(lines: list[str]) -> bool:
        return all(_NOT_FOR_THE_COMPILER.match(x) or _WELL_PUNCHED.match(x) for x in lines[:end])

    moved = [line.removeprefix(" " * margin) for line in lines]
    return moved if are_cards(moved) and not are_cards(lines) else lines


def _card(place: Place, line: str) -> Card:
    line = line.lstrip("\f")
    wide, beyond = line.expandtabs().rstrip(), ""
    if _ON_A_CARD.match(line.ljust(6)) and "\t" not in line[:6]:
        label, mark, text, beyond = wide[:5], wide[5:6].strip(" 0"), wide[6:72], wide[72:]
    else:  # the columns are lost, so only its look tells a sequence number
        wide = _SEQUENCE_NUMBER.sub("", wide) if len(wide) > 72 else wide
        if tabbed := _TAB_CONTINUATION.match(line):
            label, mark, text = "", tabbed[1], wide[9:]
        else:
            _, label, text = _LABEL.split(wide, maxsplit=1)
            mark = ""
    return Card(
        place, line, label.replace(" ", ""), bool(mark), text.rstrip().ljust(_WIDTH), beyond
    )


def _statements(cards: list[Card], notes: Notes) -> list[list[Card]]:
    """A C in column 1 can start a statement, but only where other statements start there."""
    sure = [card for card in cards if not _NOT_FOR_THE_COMPILER.match(card.line)]
    bare = [card.line for card in sure if not (card.label or card.continues or _is_end(card))]
    flush_left = {line[0].isalpha() for line in bare}
    statements: list[list[Card]] = []
    for card in cards:
        is_kept = not _NOT_FOR_THE_COMPILER.match(card.line)
        if _STATEMENT_IN_C.match(card.line[:72].rstrip()):
            is_kept = any(flush_left) or not bare
            if not all(flush_left):
                reading = "a statement" if is_kept else "a comment"
                notes.add(
                    card.place, f"{quoted(card.line)} has C in column 1; it is {reading} here"
                )
        if not (is_kept and (card.label or card.continues or card.text.strip())):
            continue
        if card.continues and statements:
            statements[-1].append(card)
        else:
            statements.append([card])
    return statements


def letters(statement: list[Card]) -> str:
    return "".join(card.text for card in statement).replace(" ", "").upper()


def _is_end(card: Card) -> bool:
    return not card.continues and letters([card]) == "END"


def _is_routine(statements: list[list[Card]]) -> bool:
    """Whether what follows an END is FORTRAN too. Data may have a title, or an END card."""
    has_fortran = any(_SURELY_FORTRAN.match(letters(cards)) for cards in statements)
    if _is_end(statements[-1][0]):
        return has_fortran or any(map(is_heading, statements))
    return has_fortran and is_heading(statements[0])
