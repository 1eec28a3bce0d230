"""How the two compilers differ: G on the System/360, and IBFTC on the 7094.

The stages ask a `Compiler`, and never which one it is. How the machines differ is in their types.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TypeAlias, cast

from .._core.errors import InputError
from ..machines._internal import EARLY, EARLY_SINGLE, IBM360, IBM360_SINGLE, IBM7094
from ._code import Operand, Shape
from ._formats import Format
from ._ieee import IeeeReal
from ._tree import TypeName
from ._types import Integer, MachineReal, Real, Type, WrappingInteger

Links: TypeAlias = Iterable[tuple[str, Operand]]  # each operand, with the operator in front of it


@dataclass(frozen=True)
class Compiler:
    machine: str
    types: Mapping[TypeName, Type]
    # The order in which the terms of a sum, and the factors of a real product, were taken.
    order_of_terms: Callable[[Links], Links]
    order_of_factors: Callable[[Links], Links]
    # For a constant exponent that was multiplied out, the powers formed on the way.
    powers: Mapping[int, tuple[int, ...]]
    # A - B, with B already in a register, was -(B - A). That shows in the sign of a zero.
    reverses_subtraction: bool
    # Whether an integer could meet a real in an expression, or in a DATA statement.
    mixes_types: bool
    # Whether every long text in a DATA ran on, and not just one that was alone for a whole array.
    spreads_any_text: bool
    # Whether the limits of a DO went into registers, which had no sign, and were not read again.
    fixes_limits: bool
    # Whether .AND. and .OR. left out the functions in an operand that could no longer matter.
    short_circuits: bool
    # Whether a routine worked on copies of its scalar arguments, and gave them back at the end.
    copies_scalars: bool
    # Whether a computed GO TO that had no such label went on to the next statement.
    passes_wild_go_to: bool
    # With more to print, a FORMAT went back to its last group. Whether it stopped at that
    # group's end, and not at its own.
    repeats_only_the_group: bool
    word_letter: str  # for a word's own digits, in a FORMAT or a DATA statement
    borrowed: tuple[str, ...] = ()  # functions that its library lacks, and takes from Release 21

    def type(self, name: TypeName) -> Type:
        if name not in self.types:
            shown = "DOUBLE PRECISION" if name == ("REAL", 8) else f"{name[0]}*{name[1]}"
            raise InputError(f"{shown} is not supported on the {self.machine}")
        return self.types[name]

    def in_register(self, datatype: Type) -> Type:
        """The type in which a value is computed. A short integer or truth is widened."""
        return datatype if datatype.words else self.type((datatype.kind, 4))

    def check(self, layout: Format) -> None:
        if foreign := layout.letters() & ({"O", "Z"} - {self.word_letter}):
            raise InputError(f"the {self.machine} had no {foreign.pop()} in a FORMAT")

    @property
    def integer(self) -> Integer:
        return cast(Integer, self.types["INTEGER", 4])

    @property
    def logical(self) -> Type:
        return self.types["LOGICAL", 4]


def _from_the_left(links: Links) -> Links:
    return links


def _product_first(links: Links) -> Links:
    """A sum starts with its first product; or failing that, with the last term to be computed."""
    terms = list(links)
    products = [i for i, (_, term) in enumerate(terms) if term.shape is Shape.PRODUCT]
    computed = [i for i, (_, term) in enumerate(terms) if term.shape is Shape.COMPUTED]
    first = (products[:1] or computed[-1:] or [0])[0]
    if not (products or computed) and len(terms) > 1 and terms[1][0] == "+":
        # This decides only the sign of a zero: an element leads a variable, and that a constant.
        first = int(terms[1][1].shape < terms[0][1].shape)
    terms[0], terms[first] = terms[first], terms[0]
    return terms


def _alternating(links: Links) -> Links:
    """A product alternates * and /, since each left its result where the other needed it."""
    factors = list(links)
    if any(factor.type.kind == "INTEGER" for _, factor in factors):
        return factors
    for i in range(2, len(factors)):
        operator = factors[i][0]
        if operator == factors[i - 1][0]:
            other = next((j for j in range(i, len(factors)) if factors[j][0] != operator), None)
            if other is None:
                break
            factors[i], factors[other] = factors[other], factors[i]
    return factors


def _system_360(short: Real, long: Real) -> dict[TypeName, Type]:
    integers = (WrappingInteger(short.machine, size) for size in (4, 2))
    truths = (Type("LOGICAL", size, short.machine) for size in (4, 1))
    return {(kind.kind, kind.size): kind for kind in (short, long, *integers, *truths)}


G = Compiler(
    machine="System/360",
    types=_system_360(MachineReal(IBM360_SINGLE), MachineReal(IBM360, size=8)),
    order_of_terms=_from_the_left,
    order_of_factors=_from_the_left,
    powers={2: (2,), 3: (2, 3), 4: (2, 4), 5: (2, 4, 5), 6: (2, 3, 6)},
    reverses_subtraction=True,
    mixes_types=True,
    spreads_any_text=False,
    fixes_limits=False,
    short_circuits=False,
    copies_scalars=True,
    passes_wild_go_to=True,
    repeats_only_the_group=False,
    word_letter="Z",
)
IBFTC = Compiler(
    machine="7094",
    types={
        ("REAL", 4): MachineReal(IBM7094),
        ("INTEGER", 4): Integer(IBM7094),
        ("LOGICAL", 4): Type("LOGICAL", 4, IBM7094),
    },
    order_of_terms=_product_first,
    order_of_factors=_alternating,
    powers={2: (2,), 3: (2, 3), 4: (2, 4), 5: (2, 3, 5), 6: (2, 4, 6), 7: (2, 3, 5, 7)},
    reverses_subtraction=False,
    mixes_types=False,
    spreads_any_text=True,
    fixes_limits=True,
    short_circuits=True,
    copies_scalars=False,
    passes_wild_go_to=False,
    repeats_only_the_group=True,
    word_letter="O",
)
_TODAY = replace(G, reverses_subtraction=False)  # IEEE's minus zero would show
COMPILERS = {
    "ibm360": G,
    "ibm360-early": replace(
        G,
        types=_system_360(MachineReal(EARLY_SINGLE), MachineReal(EARLY, size=8)),
        borrowed=("arctan2",),
    ),
    "ibm7094": IBFTC,
    "single": replace(_TODAY, types=_system_360(IeeeReal(4), IeeeReal(8))),
    "double": replace(_TODAY, types=_system_360(*(IeeeReal(n, all_double=True) for n in (4, 8)))),
}
