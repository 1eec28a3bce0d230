"""The tree of a routine. Its nodes are plain data, and know nothing of types or of storage."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from ._formats import Format
from ._messages import Place

ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ$"  # what a name can start with, in IBM's order

# Expressions


class Constant(NamedTuple):
    """`kind` is INTEGER, REAL, DOUBLE or LOGICAL; TEXT; O or Z for a word's digits; or LABEL."""

    kind: str
    text: str


class Name(NamedTuple):
    """With arguments, an element of an array or a call: only the declarations tell which."""

    name: str
    arguments: tuple[Expression, ...] = ()


class Chain(NamedTuple):
    """A sum, a product, or a run of .AND. or of .OR. Each operand has its operator in front.

    The first has +, -, *, .AND. or .OR., and so tells which it is. The operands are kept side by
    side because IBFTC reordered them.
    """

    links: tuple[tuple[str, Expression], ...]


class Operation(NamedTuple):
    """A power, a relation such as .LT., a .NOT., or "()" for an operand in parentheses."""

    operator: str
    operands: tuple[Expression, ...]


Expression: TypeAlias = Constant | Name | Chain | Operation


class Loop(NamedTuple):
    variable: Name
    first: Expression
    last: Expression
    step: Expression


class ImpliedDo(NamedTuple):
    items: tuple[Item, ...]
    loop: Loop


Item: TypeAlias = Name | ImpliedDo

# Declarations

TypeName: TypeAlias = tuple[str, int]  # such as ("REAL", 8), with the length in bytes


class Heading(NamedTuple):
    """`kind` is PROGRAM, SUBROUTINE, FUNCTION, BLOCKDATA or ENTRY.

    A main program and a BLOCK DATA have the name "", so that nothing can call them.

    A dummy argument is a name, * for an alternate return, or /NAME/ to be passed by address.
    """

    kind: str
    name: str
    dummies: tuple[str, ...] = ()
    type: TypeName | None = None


class Declaration(NamedTuple):
    """What a DIMENSION, COMMON, EXTERNAL or type statement says of one name."""

    name: str
    dimensions: tuple[int | str, ...] = ()
    type: TypeName | None = None
    block: str | None = None  # of COMMON; "" is blank COMMON
    is_external: bool = False


class Implicit(NamedTuple):
    letters: str
    type: TypeName


class Equivalence(NamedTuple):
    names: tuple[Name, ...]


class Data(NamedTuple):
    items: tuple[Item, ...]
    values: tuple[tuple[int, Constant], ...]  # each with its number of repeats


# Statements that run


class Assignment(NamedTuple):
    """Or the definition of a statement function, if the target has arguments and is no array."""

    target: Name
    value: Expression


class Do(NamedTuple):
    label: int
    loop: Loop


class GoTo(NamedTuple):
    """`kind` is PLAIN; or COMPUTED, ASSIGNED or IF, where an expression chooses the label."""

    kind: str
    labels: tuple[int, ...]
    chooser: Expression | None = None


class AssignLabel(NamedTuple):
    label: int
    target: Name


class If(NamedTuple):
    condition: Expression
    action: Node


class Call(NamedTuple):
    routine: Name


class Control(NamedTuple):
    """CONTINUE, PAUSE, STOP, RETURN or END; or REWIND, BACKSPACE or ENDFILE with its unit."""

    verb: str
    operand: Expression | None = None


class Transfer(NamedTuple):
    """A READ or a WRITE. Its format is a label, the array that holds one, or None for raw words."""

    verb: str
    unit: Expression
    format: int | str | None
    items: tuple[Item, ...]
    exits: dict[str, int]  # the labels after END= and ERR=


Specification: TypeAlias = Heading | Declaration | Implicit | Equivalence | Data | Format
Action: TypeAlias = Assignment | Do | GoTo | AssignLabel | If | Call | Control | Transfer
Node: TypeAlias = Specification | Action


class Statement(NamedTuple):
    place: Place
    label: int | None
    node: Node


class Routine(NamedTuple):
    heading: Heading
    statements: tuple[Statement, ...]  # from the heading to END
