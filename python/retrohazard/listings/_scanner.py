"""A statement's characters, and a cursor over them.

FORTRAN has no reserved words, and blanks mean nothing outside text. So a statement is not cut into
tokens. Its blanks are dropped, and each rule of the grammar matches what it expects next.
"""

import re
from collections.abc import Callable
from typing import TypeVar

from .._core.english import quoted
from .._core.errors import InputError

_DEEPEST = 60  # levels of parentheses
_Part = TypeVar("_Part")

_NAME = re.compile(r"[A-Z$][A-Z0-9$_]{0,62}")
_WHOLE = re.compile(r"[0-9]{1,9}(?![0-9])")
_TEXT_MARK = re.compile(r"'([0-9]+)'")
_MAY_OPEN_TEXT = re.compile(r"""['"]|([0-9][0-9 ]*+)([Hh]?)""")
_QUOTED = re.compile(r"""'(?:[^']|'')*+'|"(?:[^"]|"")*+" """, re.VERBOSE)


class Unexpected(InputError):
    """The statement does not go on as the grammar needs."""


def quotation(text: str, start: int) -> tuple[str, int]:
    """The text between the quotes that open at `start`, and where it ends."""
    if not (match := _QUOTED.match(text, start)):
        raise Unexpected("a quotation is not closed")
    return match[0][1:-1].replace(2 * text[start], text[start]), match.end()


def hollerith(text: str, start: int, count: str) -> tuple[str, int]:
    """The characters after a count and an H, as in 3HABC, and where they end."""
    if len(count) > 9 or not 0 < int(count) <= len(text) - start:
        raise Unexpected(f"the count {quoted(count + 'H')} does not fit the text after it")
    return text[start : start + int(count)], start + int(count)


class Scanner:
    """`letters` has no blanks and no lower case, and '0', '1' and so on for the texts."""

    def __init__(self, statement: str) -> None:
        self.letters, self.position = "", 0
        self.texts: list[str] = []
        self._statement = statement

    def squeeze(self) -> None:
        statement, at = self._statement, 0
        may_have_text = any(mark in statement for mark in "Hh'\"")
        while may_have_text and (match := _MAY_OPEN_TEXT.search(statement, at)):
            self._keep(statement[at : match.start()])
            if match[1] is None:
                text, at = quotation(statement, match.start())
            elif match[2] and self._text_may_follow():
                text, at = hollerith(statement, match.end(), match[1].replace(" ", ""))
            else:
                self._keep(match[0])
                at = match.end()
                continue
            self.letters += f"'{len(self.texts)}'"
            self.texts.append(text)
        self._keep(statement[at:])

    def _keep(self, characters: str) -> None:
        self.letters += characters.replace(" ", "").upper()

    def _text_may_follow(self) -> bool:
        """After a star it does in DATA A/2*1HX/, but not in INTEGER*2 HALF."""
        last = self.letters[-1:]
        return "/" in self.letters if last == "*" else last in tuple("(,/=.+-")

    def outline(self) -> str:
        """The rest of the statement, with nothing left inside its outermost parentheses."""
        depth, kept = 0, []
        for part in re.split(r"([()])", self.letters[self.position :]):
            depth -= part == ")"
            kept += [part] if depth <= 0 else []
            depth += part == "("
            if depth > _DEEPEST:
                raise InputError(f"parentheses are nested deeper than the limit of {_DEEPEST}")
        return "".join(kept)

    def sees(self, *starts: str) -> bool:
        return self.letters.startswith(starts, self.position)

    def accept(self, *choices: str) -> str:
        """Pass over the first of these that comes next, and return it; or else ""."""
        if not self.letters.startswith(choices, self.position):
            return ""
        choice = next(c for c in choices if self.letters.startswith(c, self.position))
        self.position += len(choice)
        return choice

    def expect(self, choice: str) -> None:
        if not self.accept(choice):
            raise self.unexpected(repr(choice))

    def match(self, pattern: re.Pattern[str]) -> str:
        """Pass over what a pattern matches next, and return it; or else ""."""
        if not (match := pattern.match(self.letters, self.position)):
            return ""
        self.position = match.end()
        return match[0]

    def name(self) -> str:
        if not (name := self.match(_NAME)):
            raise self.unexpected("a name")
        return name

    def whole(self) -> int:
        if not (digits := self.match(_WHOLE)):
            raise self.unexpected("a whole number of up to 9 digits")
        return int(digits)

    def text(self) -> str | None:
        mark = self.match(_TEXT_MARK)
        return self.texts[int(mark[1:-1])] if mark else None

    def listed(self, rule: Callable[["Scanner"], _Part]) -> tuple[_Part, ...]:
        """One or more, with commas between them."""
        parts = [rule(self)]
        while self.accept(","):
            parts.append(rule(self))
        return tuple(parts)

    def bracketed(self, rule: Callable[["Scanner"], _Part]) -> tuple[_Part, ...]:
        """A list in parentheses."""
        self.expect("(")
        parts = self.listed(rule)
        self.expect(")")
        return parts

    def at_digit(self) -> bool:
        return self.sees(*"0123456789")

    def at_end(self) -> bool:
        return self.position == len(self.letters)

    def unexpected(self, wanted: str) -> Unexpected:
        rest = self.letters[self.position :].partition("'")[0] or "text" * (not self.at_end())
        rest = rest if len(rest) <= 12 else f"{rest[:12]}..."
        return Unexpected(f"expected {wanted} {f'before {rest!r}' if rest else 'at the end'}")
