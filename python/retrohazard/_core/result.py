"""What every result object can do. Arrays are known by their methods, so NumPy is not loaded."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar

from . import display, extras

if TYPE_CHECKING:
    import pandas


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A frozen record that prints readably. Fields with a leading underscore are private."""

    _SHOWN_COLUMNS: ClassVar[tuple[str, ...]] = ()  # of a wide table, those that are displayed

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if hasattr(value, "setflags"):
                value.setflags(write=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        Result.__post_init__(self)  # pickle and deepcopy make new arrays, which are writable

    def to_dict(self) -> dict[str, Any]:
        """Return the fields as strict JSON data, in which NaN and infinity are None."""
        return {name: plain(value) for name, value in self._public().items()}

    def _public(self) -> dict[str, Any]:
        names = (field.name for field in dataclasses.fields(self))
        return {name: getattr(self, name) for name in names if not name.startswith("_")}

    def __eq__(self, other: object) -> bool:
        """Results are equal when all their fields are, private ones such as the data included."""
        names = (field.name for field in dataclasses.fields(self))
        return type(other) is type(self) and all(
            _same(getattr(self, name), getattr(other, name)) for name in names
        )

    def to_frame(self) -> pandas.DataFrame:
        """Return the result's table as a pandas DataFrame, or its fields as one row."""
        return extras.require("pandas", None, "to_frame").DataFrame(self._table())

    def _table(self) -> Mapping[str, Any] | list[dict[str, Any]]:
        """Rows: the last field that holds results. Or columns: the arrays as long as the first."""
        fields = self._public()
        if tables := [value for value in fields.values() if display.is_table(value)]:
            return [display.flattened(row.to_dict()) for row in tables[-1]]
        arrays = {name: value for name, value in fields.items() if getattr(value, "ndim", 0) == 1}
        if not arrays:
            return [display.flattened(fields)]
        length = len(next(iter(arrays.values())))
        return {name: array for name, array in arrays.items() if len(array) == length}

    def __str__(self) -> str:
        return display.as_text(type(self).__name__, self._public(), self._SHOWN_COLUMNS)

    def __repr__(self) -> str:
        return display.as_text(type(self).__name__, self._public(), self._SHOWN_COLUMNS)

    def _repr_html_(self) -> str:
        return display.as_html(type(self).__name__, self._public(), self._SHOWN_COLUMNS)

    def __init_subclass__(cls) -> None:
        # The dataclass decorator would write a repr of its own, unless the class has one.
        cls.__repr__ = vars(cls).get("__repr__", Result.__repr__)  # type: ignore[method-assign]


def _same(one: object, other: object) -> bool:
    """Equality that looks inside arrays and containers, and in which NaN equals NaN."""
    one, other = (x.tolist() if hasattr(x, "tolist") else x for x in (one, other))
    if isinstance(one, Mapping) and isinstance(other, Mapping):
        return one.keys() == other.keys() and all(_same(one[key], other[key]) for key in one)
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(map(_same, one, other))
    return bool(one == other or (one != one and other != other))


def plain(value: object) -> Any:  # noqa: ANN401
    """Return `value` as strict JSON data."""
    if isinstance(value, Result):
        return value.to_dict()
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, complex):
        return {"real": plain(value.real), "imag": plain(value.imag)}
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value
