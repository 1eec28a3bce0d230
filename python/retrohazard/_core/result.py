"""What every result object can do. Arrays are known by their methods, so NumPy is not loaded."""

import dataclasses
import math
import textwrap
from collections.abc import Mapping
from typing import Any


@dataclasses.dataclass(frozen=True, eq=False)
class Result:
    """A frozen record that prints readably. Fields with a leading underscore are private."""

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if hasattr(value, "setflags"):
                value.setflags(write=False)

    def to_dict(self) -> dict[str, Any]:
        """Return the fields as strict JSON data, in which NaN and infinity are None."""
        return {name: plain(value) for name, value in self._public().items()}

    def _public(self) -> dict[str, Any]:
        names = (field.name for field in dataclasses.fields(self))
        return {name: getattr(self, name) for name in names if not name.startswith("_")}

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self.to_dict() == other.to_dict()

    def __str__(self) -> str:
        fields = {name: value for name, value in self._public().items() if value is not None}
        width = max(map(len, fields)) + 2
        lines = [type(self).__name__]
        for name, value in fields.items():
            text = textwrap.indent(_shown(value), " " * (width + 2)).lstrip()
            lines.append(f"  {name:<{width}}{text}")
        return "\n".join(lines)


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


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.6g}"
    if getattr(value, "ndim", 0):
        import numpy as np

        return np.array2string(
            np.asarray(value), 60, threshold=8, formatter={"all": "{:.6g}".format}
        )
    if isinstance(value, tuple) and value and isinstance(value[0], Result):
        rest = [f"... and {len(value) - 5} more"] if len(value) > 5 else []
        return "\n".join([*map(str, value[:5]), *rest])
    return str(value)
