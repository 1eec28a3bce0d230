"""From a file's text to the cards of each routine's statements, and the data cards behind them.

A card has a label in columns 1 to 5, a mark in column 6 if it continues the card before, and a
statement in columns 7 to 72. The compilers ignored the rest, where a sequence number often stands.
"""

import re
from typing import NamedTuple

from .._core.english import quoted
from .._core.errors import InputError
from ._messages import Notes, Place

_WIDTH = 66  # columns 7 to 72
_MOST_CARDS = 100  # of one statement. The compilers took 20

_NOT_FOR_THE_COMPILER = re.compile(r"\s*$|[Cc*!]|//|/\*|\$[A-Za-z*]|```")
_JOB_CONTROL = re.compile(
    r"/[/*&]\s*$|/\* |//\*|//[\w.]* +(JOB|EXEC|DD)\b|\$(EOF|END|IB[A-Z]+|JOB|STOP|EXECUTE)\b|```"
)
_DATA_FOLLOW = re.compile(r"//(GO\.)?(SYSIN|FT05F001) +DD +(\*|DATA)|\$(DATA|ENTRY)\b|\* +DATA\s*$")
_ON_A_CARD = re.compile(r" {5}|[ 0-9]{5}[ 0]")
_TAB_FORM = re.compile(r"([ 0-9]{0,5})\t([1-9]?)(.*)")
_LABEL_AND_REST = re.compile(r" *([0-9]{0,5}) *(.*)")
_SEQUENCE_NUMBER = re.compile(r"(?<=\s\s)[A-Z]{0,7} {0,7}[0-9]{1,8}$")
_IDENTIFICATION = re.compile(r"[\w $.-]{7}\w|-?")  # what may rightly stand in columns 73 to 80
# In a file whose statements start in column 1, a line that starts with C need not be a comment.
_STATEMENT_IN_C = re.compile(r"(CALL|COMMON|CONTINUE|COMPLEX)\b|C\w* *(\([^=]*\))? *=[^=]*$", re.I)
_FLUSH_LEFT = re.compile(r"(?!C)[A-Z]", re.I)

# These are matched without blanks.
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
    beyond: str  # column 72


class Deck(NamedTuple):
    """A file's routines, each as the cards of each statement; and the lines after its last END."""

    routines: list[list[list[Card]]]
    data: list[str]


def lines_of(text: str) -> list[str]:
    lines = re.split(r"\r*\n|\r", text.removeprefix("\ufeff").replace("\xa0", " "))
    return lines[:-1] if lines[-1] == "" else lines


def deck(file: str, text: str) -> Deck:
    lines = lines_of(text)
    cards = [_card(Place(file, number), line) for number, line in enumerate(lines, 1)]
    ends = [i + 1 for i, card in enumerate(cards) if _is_end(card)]
    routines: list[list[list[Card]]] = []
    done = 0  # the lines that belong to those routines
    for start, end in zip([0, *ends], [*ends, len(cards)], strict=True):
        statements = _statements(cards[start:end])
        if statements and (not routines or _is_routine(statements)):
            routines += [_statements(cards[done:end])]
            done = end
    return Deck(routines, data_cards(lines[done:]))


def data_cards(lines: list[str]) -> list[str]:
    """The lines that a program can read, without the job control around them."""
    start = max((i + 1 for i, line in enumerate(lines) if _DATA_FOLLOW.match(line)), default=0)
    return [line for line in lines[start:] if not _JOB_CONTROL.match(line)]


def is_heading(statement: list[Card]) -> bool:
    """Whether a statement opens a SUBROUTINE, a FUNCTION or a BLOCK DATA."""
    return bool(_HEADING.match(_letters(statement)))


def check(statement: list[Card], notes: Notes) -> None:
    """Refuse cards that cannot be a statement, and warn where their reading is in doubt."""
    first = statement[0]
    if first.continues:
        raise InputError(f"column 6 is marked, but no statement is open: {quoted(first.line)}")
    if re.match(r"[A-BD-Za-bd-z] {4}", first.line) and "=" not in first.line[:7]:
        problem = "a letter in column 1 is FORTRAN II, or another maker's dialect"
        raise InputError(f"{problem}: {quoted(first.line)}")
    if len(statement) > _MOST_CARDS:
        raise InputError(f"the statement has more cards than the limit of {_MOST_CARDS}")
    for card in statement:
        reaches_the_edge = card.text[-3:].strip() and not _IDENTIFICATION.fullmatch(card.beyond)
        if reaches_the_edge or len(card.beyond) > 8:
            notes.add(card.place, f"{quoted(card.beyond)} is past column 72, and was ignored")


def _card(place: Place, line: str) -> Card:
    line = line.lstrip("\f")
    wide, beyond = line.expandtabs().rstrip(), ""
    if _ON_A_CARD.match(line.ljust(6)) and "\t" not in line[:6]:
        label, mark, text, beyond = wide[:5], wide[5:6].strip(" 0"), wide[6:72], wide[72:]
    else:  # the columns are lost, so only its look tells a sequence number
        wide = _SEQUENCE_NUMBER.sub("", wide) if len(wide) > 72 else wide
        tabbed = _TAB_FORM.match(line)
        mark = tabbed[2] if tabbed and not tabbed[1].strip() else ""
        parts = _LABEL_AND_REST.match(wide)
        label, text = ("", wide[9:]) if mark else parts.groups() if parts else ("", wide)
    return Card(
        place, line, label.replace(" ", ""), bool(mark), text.rstrip(" ").ljust(_WIDTH), beyond
    )


def _statements(cards: list[Card]) -> list[list[Card]]:
    flush_left = any(_FLUSH_LEFT.match(card.line) for card in cards)
    statements: list[list[Card]] = []
    for card in cards:
        is_statement = flush_left and _STATEMENT_IN_C.match(card.line)
        is_blank = not (card.label or card.continues or card.text.strip())
        if is_blank or (_NOT_FOR_THE_COMPILER.match(card.line) and not is_statement):
            continue
        if card.continues and statements:
            statements[-1].append(card)
        else:
            statements.append([card])
    return statements


def _letters(statement: list[Card]) -> str:
    return "".join(card.text for card in statement).replace(" ", "").upper()


def _is_end(card: Card) -> bool:
    return not card.continues and _letters([card]) == "END"


def _is_routine(statements: list[list[Card]]) -> bool:
    """Whether what follows an END is FORTRAN too. Data may end with a card that says END."""
    if not _is_end(statements[-1][0]):
        return is_heading(statements[0])
    return any(is_heading(cards) or _SURELY_FORTRAN.match(_letters(cards)) for cards in statements)
