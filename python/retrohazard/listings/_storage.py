"""The program's storage: one list of raw words, in which each variable has an address.

A variable's type says only how its words are read. So COMMON, EQUIVALENCE, text in a number, and an
argument of another type than its dummy all need no rule of their own.
"""

import math
from bisect import bisect_right
from dataclasses import dataclass, field
from typing import NamedTuple

from .._core.errors import InputError
from ._messages import Place
from ._types import Type

MOST_WORDS = 2**22  # all that a System/360 could address
RESULT = 0  # the address at which a function leaves its value
SPARE = 8  # and that of an argument which the caller left out
_GAP = 64  # bytes around a routine's arrays, where a subscript that strays does no harm


class Location(NamedTuple):
    """Python for a variable's address, and for the start and the end of its area."""

    address: str
    start: str
    stop: str


@dataclass(eq=False)
class Area:
    """Storage whose layout the program fixes: a COMMON block, or variables that share a place."""

    members: list["Symbol"] = field(default_factory=list)
    is_common: bool = False
    start: int = 0
    stop: int = 0  # 0 until it is placed


@dataclass(eq=False)
class Symbol:
    """What a name stands for in one routine."""

    name: str
    type: Type
    place: Place  # where it first appears
    dimensions: tuple[int | str, ...] = ()
    is_typed: bool = False  # by a type statement
    is_external: bool = False
    is_dummy: bool = False
    binding: Location | None = None  # of a dummy with no storage of its own; each call sets it
    extents: list[str] = field(default_factory=list)  # Python for the size of each dimension
    area: Area = field(init=False)
    offset: int = 0  # in its area

    def __post_init__(self) -> None:
        self.area = Area([self])

    @property
    def length(self) -> int:
        """In bytes. That of a dummy array is not known."""
        return self.type.size * math.prod(n for n in self.dimensions if isinstance(n, int))

    def join(self, area: Area, offset: int) -> None:
        """Move to a place in another area, and bring along all that shares this one."""
        shift, members = offset - self.offset, self.area.members
        for member in members:
            member.area, member.offset = area, member.offset + shift
        area.members += members


class Storage:
    def __init__(self) -> None:
        self.memory: list[int] = []
        self.blocks: dict[str, Area] = {}  # of COMMON
        self._starts: list[int] = []
        self._stops: list[int] = []
        self.reserve(8)  # RESULT
        self.reserve(8)  # SPARE

    def reserve(self, length: int) -> int:
        """The address of so many new bytes, which are zero."""
        start, words = 4 * len(self.memory), -(-length // 4)
        if len(self.memory) + words > MOST_WORDS:
            raise InputError(
                f"the program needs more storage than the limit of {MOST_WORDS:,} words"
            )
        self.memory += [0] * words
        self._starts.append(start)
        self._stops.append(start + length)
        return start

    def leave_gap(self) -> None:
        self.memory += [0] * (_GAP // 4)

    def address(self, symbol: Symbol) -> int:
        """An area gets its storage when it is first asked for."""
        area = symbol.area
        if not area.stop:
            lowest = min(member.offset for member in area.members)
            if lowest < 0 and area.is_common:
                raise InputError("an EQUIVALENCE reaches back past the start of a COMMON block")
            for member in area.members:
                member.offset -= lowest
                if member.offset % min(member.type.size, 4):
                    raise InputError(f"COMMON or EQUIVALENCE puts {member.name} across two words")
            length = max(member.offset + member.length for member in area.members)
            area.start = self.reserve(length)
            area.stop = area.start + length
        return area.start + symbol.offset

    def area_around(self, address: int) -> tuple[int, int]:
        i = bisect_right(self._starts, address) - 1
        return self._starts[i], self._stops[i]
