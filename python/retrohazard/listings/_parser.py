"""From the cards of a listing to a tree for each routine."""

import re
from contextlib import suppress

from .._core.errors import InputError
from . import _cards, _dialects, _formats, _parse_statements
from ._cards import Card
from ._messages import Notes, at
from ._scanner import Scanner, Unexpected
from ._tree import Control, Heading, Node, Routine, Statement

_MOST_LETTERS = 1_000_000  # blanks and comments do not count
_SUBPROGRAMS = "SUBROUTINE", "FUNCTION"
_FORMAT = re.compile(r" *F *O *R *M *A *T *(?=\()(?!\([^=H'\"]*\) *=)", re.IGNORECASE)


def program(files: list[tuple[str, str]], notes: Notes) -> tuple[list[Routine], list[str]]:
    """The routines in these files, each given by its name and its text; and their data cards."""
    decks = [_cards.deck(name, text, notes) for name, text in files]
    for (name, _), deck in zip(files, decks, strict=True):
        if not deck.routines:
            raise InputError(f"{name}: there is no FORTRAN statement in it")
    statements = (statement for deck in decks for r in deck.routines for statement in r)
    if sum(len(_cards.letters(statement)) for statement in statements) > _MOST_LETTERS:
        raise InputError(f"the statements are past the limit of {_MOST_LETTERS:,} characters")
    mains = [(deck, r[0][0].place) for deck in decks for r in deck.routines if _is_main(r)]
    if len(mains) > 1:
        places = "; ".join(str(place) for _, place in mains[:10])
        raise InputError(f"there are {len(mains)} main programs: {places}", "keep one of them")
    # What follows a subprogram's file is more often prose than data.
    candidates = [deck for deck, _ in mains] + decks[::-1]
    data = next((deck.data for deck in candidates if "".join(deck.data).strip()), decks[-1].data)
    return [_routine(r, notes) for deck in decks for r in deck.routines], data


def _is_main(statements: list[list[Card]]) -> bool:
    return not any(map(_cards.is_heading, statements))


def _routine(statements: list[list[Card]], notes: Notes) -> Routine:
    found: list[Statement] = []
    for cards in statements:
        place, label = cards[0].place, int(cards[0].label or 0) or None
        with at(place):
            _cards.check(cards, notes)
        for node in _nodes(cards, is_first=not found):
            found.append(Statement(place, label, node))
            label = None
    if found[-1].node != Control("END"):
        notes.add(place, "the file stops here, without an END card")
        found.append(Statement(place, None, Control("END")))
    first = found[0].node
    if not isinstance(first, Heading) or first.kind == "ENTRY":
        first = Heading("PROGRAM", "")
        found.insert(0, Statement(found[0].place, None, first))
    for place, _, node in found[1:]:
        if isinstance(node, Heading) and (node.kind != "ENTRY" or first.kind not in _SUBPROGRAMS):
            raise InputError(f"{place}: {node.kind} cannot stand here; is an END card missing?")
    return Routine(first, tuple(found))


def _nodes(cards: list[Card], *, is_first: bool) -> list[Node]:
    text = "".join(card.text for card in cards)
    scanner = Scanner(text)
    try:
        if keyword := _FORMAT.match(text):
            return [_formats.parse(text[keyword.end() :], whole=True)]
        scanner.squeeze()
        # Further down, REAL FUNCTION A(10) declares an array.
        if _cards.is_heading(cards) and (is_first or scanner.sees(*_SUBPROGRAMS)):
            return [_parse_statements.heading(scanner)]
        return _parse_statements.statement(scanner)
    except Unexpected as error:
        problem = _dialects.refusal(scanner.letters, scanner.position) or f"syntax error, {error}"
    except InputError as error:
        problem = str(error)
    except RecursionError:
        problem = "the statement is nested too deeply"
    card = _card_at(cards, scanner.position)
    raise InputError(f"{card.place}: {problem}: {card.line.strip()[:80]!r}")


def _card_at(cards: list[Card], position: int) -> Card:
    """The card that holds this one of a statement's letters."""
    for count, card in enumerate(cards, 1):
        scanner = Scanner("".join(card.text for card in cards[:count]))
        with suppress(Unexpected):  # a text runs on to the next card
            scanner.squeeze()
        if len(scanner.letters) > position:
            return card
    return cards[-1] if position else cards[0]
