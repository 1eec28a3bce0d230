"""The grammar of expressions and of lists of variables. Each rule is one function."""

import re
from collections.abc import Callable

from ._scanner import Scanner
from ._tree import Chain, Constant, Expression, ImpliedDo, Item, Loop, Name, Operation

# The point in 1.EQ.2 belongs to the operator, and that in 1.E2 to the number.
_NUMBER = re.compile(r"(?:[0-9]+\.(?![A-Z]+\.)[0-9]*|\.[0-9]+|[0-9]+)(?:[ED][+-]?[0-9]+)?")
_LOOP = re.compile(r"[A-Z$][A-Z0-9$_]*=")
_ALTERNATE_RETURN = re.compile(r"[&$](?=[0-9])")
_RELATIONS = ".LT.", ".LE.", ".EQ.", ".NE.", ".GE.", ".GT."


def expression(s: Scanner) -> Expression:
    return _chain(s, _conjunction, ".OR.")


def _conjunction(s: Scanner) -> Expression:
    return _chain(s, _negation, ".AND.")


def _negation(s: Scanner) -> Expression:
    return Operation(".NOT.", (_relation(s),)) if s.accept(".NOT.") else _relation(s)


def _relation(s: Scanner) -> Expression:
    left = _sum(s)
    if relation := s.accept(*_RELATIONS):
        return Operation(relation, (left, _sum(s)))
    return left


def _sum(s: Scanner) -> Expression:
    links = [(s.accept("+", "-") or "+", _product(s))]
    while sign := s.accept("+", "-"):
        links.append((sign, _product(s)))
    return Chain(tuple(links)) if len(links) > 1 or links[0][0] == "-" else links[0][1]


def _product(s: Scanner) -> Expression:
    return _chain(s, _power, "*", "/")


def _power(s: Scanner) -> Expression:
    base = _primary(s)
    return Operation("**", (base, _power(s))) if s.accept("**") else base


def _chain(s: Scanner, operand: Callable[[Scanner], Expression], *operators: str) -> Expression:
    links = [(operators[0], operand(s))]
    while operator := s.accept(*operators):
        links.append((operator, operand(s)))
    return Chain(tuple(links)) if len(links) > 1 else links[0][1]


def _primary(s: Scanner) -> Expression:
    if s.accept("("):
        inner = expression(s)
        s.expect(")")
        # Both compilers dropped those around a name, even in an argument.
        return inner if isinstance(inner, Name) else Operation("()", (inner,))
    return constant(s) or reference(s)


def constant(s: Scanner) -> Constant | None:
    if number := s.match(_NUMBER):
        kind = "INTEGER" if number.isdigit() else "DOUBLE" if "D" in number else "REAL"
        return Constant(kind, number)
    if truth := s.accept(".TRUE.", ".FALSE."):
        return Constant("LOGICAL", truth)
    return None if (text := s.text()) is None else Constant("TEXT", text)


def reference(s: Scanner) -> Name:
    return Name(s.name(), s.bracketed(_argument) if s.sees("(") else ())


def _argument(s: Scanner) -> Expression:
    if s.match(_ALTERNATE_RETURN):
        return Constant("LABEL", str(s.whole()))
    return expression(s)


def count(s: Scanner) -> Expression:
    """A whole number or a variable, which is all that a DO or a unit's number could be."""
    return Constant("INTEGER", str(s.whole())) if s.at_digit() else Name(s.name())


def loop(s: Scanner) -> Loop:
    """I = first, last, and perhaps a step."""
    variable = Name(s.name())
    s.expect("=")
    first = count(s)
    s.expect(",")
    return Loop(variable, first, count(s), count(s) if s.accept(",") else Constant("INTEGER", "1"))


def items(s: Scanner) -> tuple[Item, ...]:
    """The variables of a READ, a WRITE or a DATA. It stops at the I= of an implied DO."""
    found: list[Item] = []
    while True:
        if s.accept("("):
            inner = items(s)
            found += inner if s.sees(")") else [ImpliedDo(inner, loop(s))]
            s.expect(")")
        else:
            found.append(reference(s))
        if not s.accept(",") or _LOOP.match(s.letters, s.position):
            return tuple(found)
