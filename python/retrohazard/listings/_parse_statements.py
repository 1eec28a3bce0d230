"""The grammar of statements. Each rule is one function, which starts after the keyword."""

import re
from collections.abc import Callable
from functools import partial

from . import _tree as tree
from ._parse_expressions import constant, count, expression, items, loop, reference
from ._scanner import Scanner, Unexpected
from ._tree import ALPHABET, Constant, Declaration, Name, Node, TypeName

_ASSIGNMENT = re.compile(r"[A-Z$][A-Z0-9$_]*(\(\))?=[^,]*$")  # in a statement's outline
_LETTERS = re.compile(r"[A-Z$](-[A-Z$])?")
_REPEATS = re.compile(r"[0-9]{1,9}\*")
_WORD = re.compile(r"Z[0-9A-F]+|O[0-7]+")
_REST = re.compile(r".*")
_TYPES = {
    "INTEGER": ("INTEGER", 4),
    "REAL": ("REAL", 4),
    "DOUBLEPRECISION": ("REAL", 8),
    "LOGICAL": ("LOGICAL", 4),
}


def heading(s: Scanner) -> tree.Heading:
    """The statement that opens a subprogram."""
    if s.accept("BLOCKDATA"):
        found = tree.Heading("BLOCKDATA", "")
    elif s.accept("SUBROUTINE"):
        found = _entry(s, "SUBROUTINE")
    else:
        kind = _type(s) if s.sees(*_TYPES) else None
        s.expect("FUNCTION")
        name = s.name()
        kind = kind and _with_length(s, kind)
        found = tree.Heading("FUNCTION", name, s.bracketed(_dummy), kind)
    _finish(s)
    return found


def statement(s: Scanner) -> list[Node]:
    """Any other but FORMAT. A declaration gives a node for each thing that it declares."""
    if s.sees(*_DECLARATIONS) and not _ASSIGNMENT.match(s.outline()):
        nodes = _DECLARATIONS[s.accept(*_DECLARATIONS)](s)
    else:
        nodes = [_action(s)]
    _finish(s)
    return nodes


def _finish(s: Scanner) -> None:
    if not s.at_end():
        raise s.unexpected("the end of the statement")


# Statements that run


def _action(s: Scanner) -> Node:
    """DO 10 I = 1.5 is an assignment, and only the comma makes DO 10 I = 1,5 a loop."""
    if _ASSIGNMENT.match(s.outline()):
        target = reference(s)
        s.expect("=")
        return tree.Assignment(target, expression(s))
    if keyword := s.accept(*_ACTIONS):
        return _ACTIONS[keyword](s)
    raise Unexpected("no statement of FORTRAN IV starts so")


def _if(s: Scanner) -> Node:
    condition = expression(s)
    s.expect(")")
    if s.at_digit():
        labels = s.listed(Scanner.whole)
        if len(labels) != 3:
            raise s.unexpected("three labels")
        return tree.GoTo("IF", labels, condition)
    action = _action(s)
    if isinstance(action, tree.If | tree.Do) or action == tree.Control("END"):
        raise s.unexpected("a simpler statement after the condition")
    return tree.If(condition, action)


def _go_to(s: Scanner) -> Node:
    if s.at_digit():
        return tree.GoTo("PLAIN", (s.whole(),))
    if s.sees("("):
        labels = s.bracketed(Scanner.whole)
        s.accept(",")
        return tree.GoTo("COMPUTED", labels, Name(s.name()))
    chooser = Name(s.name())
    s.accept(",")
    return tree.GoTo("ASSIGNED", () if s.at_end() else s.bracketed(Scanner.whole), chooser)


def _assign(s: Scanner) -> Node:
    label = s.whole()
    s.expect("TO")
    return tree.AssignLabel(label, Name(s.name()))


def _halt(verb: str, s: Scanner) -> Node:
    """A number or a text after STOP or PAUSE went to the operator, and not on the page."""
    if not s.at_end():
        constant(s)
    return tree.Control(verb)


def _transfer(verb: str, usual_unit: int, s: Scanner) -> Node:
    """READ (5,10) A, or its short form READ 10, A."""
    exits: dict[str, int] = {}
    unit: tree.Expression = Constant("INTEGER", str(usual_unit))
    if s.accept("("):
        unit = count(s)
        layout = _format(s) if not s.sees(",END=", ",ERR=") and s.accept(",") else None
        while option := s.accept(",END=", ",ERR="):
            exits[option[1:4]] = s.whole()
        s.expect(")")
        s.accept(",")
    else:
        layout = _format(s)
        if not s.at_end():
            s.expect(",")
    return tree.Transfer(verb, unit, layout, () if s.at_end() else items(s), exits)


def _format(s: Scanner) -> int | str:
    return s.whole() if s.at_digit() else s.name()


_ACTIONS: dict[str, Callable[[Scanner], Node]] = {
    "IF(": _if,
    "GOTO": _go_to,
    "DO": lambda s: tree.Do(s.whole(), loop(s)),
    "CONTINUE": lambda s: tree.Control("CONTINUE"),
    "CALL": lambda s: tree.Call(reference(s)),
    "RETURN": lambda s: tree.Control("RETURN", None if s.at_end() else count(s)),
    "ASSIGN": _assign,
    "READ": partial(_transfer, "READ", 5),
    "WRITE": partial(_transfer, "WRITE", 6),
    "PRINT": partial(_transfer, "WRITE", 6),
    "PUNCH": partial(_transfer, "WRITE", 7),
    "REWIND": lambda s: tree.Control("REWIND", count(s)),
    "BACKSPACE": lambda s: tree.Control("BACKSPACE", count(s)),
    "ENDFILE": lambda s: tree.Control("ENDFILE", count(s)),
    "STOP": partial(_halt, "STOP"),
    "PAUSE": partial(_halt, "PAUSE"),
    "END": lambda s: tree.Control("END"),
}

# Declarations


def _entry(s: Scanner, kind: str = "ENTRY") -> tree.Heading:
    return tree.Heading(kind, s.name(), s.bracketed(_dummy) if s.sees("(") else ())


def _dummy(s: Scanner) -> str:
    if s.accept("/"):
        name = s.name()
        s.expect("/")
        return f"/{name}/"
    return s.accept("*") or s.name()


def _type(s: Scanner) -> TypeName:
    if not (keyword := s.accept(*_TYPES)):
        raise s.unexpected("a type")
    return _with_length(s, _TYPES[keyword])


def _with_length(s: Scanner, kind: TypeName) -> TypeName:
    return (kind[0], s.whole()) if s.accept("*") else kind


def _dimensions(s: Scanner) -> tuple[int | str, ...]:
    return s.bracketed(lambda s: s.whole() if s.at_digit() else s.name()) if s.sees("(") else ()


def _typed(usual: TypeName, s: Scanner) -> list[Node]:
    """REAL*8 A, B*4(10), C /1.5/"""
    usual = _with_length(s, usual)
    nodes: list[Node] = []
    while not nodes or s.accept(","):
        name, kind = s.name(), _with_length(s, usual)
        nodes.append(Declaration(name, _dimensions(s), kind))
        if s.sees("/"):
            nodes.append(tree.Data((Name(name),), _values(s)))
    return nodes


def _implicit(s: Scanner) -> Node:
    kind, letters = _type(s), ""
    for span in s.bracketed(lambda s: s.match(_LETTERS)):
        if not (span and (run := ALPHABET[ALPHABET.index(span[0]) : ALPHABET.index(span[-1]) + 1])):
            raise s.unexpected("letters in the order of the alphabet")
        letters += run
    return tree.Implicit(letters, kind)


def _common(s: Scanner) -> list[Node]:
    """COMMON A, B /BLOCK/ C(10) // D"""
    block, nodes = "", list[Node]()
    while not nodes or s.accept(",") or s.sees("/"):
        if s.accept("/"):
            block = "" if s.sees("/") else s.name()
            s.expect("/")
        nodes.append(Declaration(s.name(), _dimensions(s), block=block))
    return nodes


def _data(s: Scanner) -> list[Node]:
    nodes: list[Node] = []
    while not nodes or s.accept(",") or not s.at_end():
        nodes.append(tree.Data(items(s), _values(s)))
    return nodes


def _values(s: Scanner) -> tuple[tuple[int, Constant], ...]:
    s.expect("/")
    values = s.listed(_value)
    s.expect("/")
    return values


def _value(s: Scanner) -> tuple[int, Constant]:
    """A constant of a DATA statement, perhaps with a count as in 3*1.5."""
    repeats = int(s.match(_REPEATS)[:-1] or 1)
    if word := s.match(_WORD):
        return repeats, Constant(word[0], word[1:])
    if letter := s.accept("T", "F"):
        return repeats, Constant("LOGICAL", ".TRUE." if letter == "T" else ".FALSE.")
    sign, value = s.accept("+", "-"), constant(s)
    if value is None or (sign and value.kind in ("LOGICAL", "TEXT")):
        raise s.unexpected("a constant")
    return repeats, Constant(value.kind, sign + value.text)


def _program(s: Scanner) -> list[Node]:
    """Neither compiler had this card, but many listings were given one later."""
    s.name()
    s.match(_REST)  # CDC's compilers listed the files here
    return [tree.Heading("PROGRAM", "")]


def _each(rule: Callable[[Scanner], Node]) -> Callable[[Scanner], list[Node]]:
    return lambda s: list(s.listed(rule))


_DECLARATIONS: dict[str, Callable[[Scanner], list[Node]]] = {
    **{keyword: partial(_typed, kind) for keyword, kind in _TYPES.items()},
    "DIMENSION": _each(lambda s: Declaration(s.name(), _dimensions(s))),
    "EXTERNAL": _each(lambda s: Declaration(s.name(), is_external=True)),
    "EQUIVALENCE": _each(lambda s: tree.Equivalence(s.bracketed(reference))),
    "IMPLICIT": _each(_implicit),
    "COMMON": _common,
    "DATA": _data,
    "ENTRY": lambda s: [_entry(s)],
    "PROGRAM": _program,
}
