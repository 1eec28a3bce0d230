"""Running the plain port with changes: to its text, or to its arithmetic."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from types import CodeType
from typing import Any

from .._core import resources
from ._protocol import arguments
from ._vectors import Reply, as_reply

Edit = Sequence[str]  # some text and its replacement, or just a statement to add at the end
Port = Callable[[str], Reply]


def plain_routines(edits: Sequence[Edit] = (), **replaced: object) -> dict[str, Any]:
    """The names of a fresh copy of the plain port, with the edits made and some names replaced."""
    names: dict[str, Any] = {"__package__": __package__}
    exec(_compiled(tuple(tuple(edit) for edit in edits if len(edit) == 2)), names)
    for (statement,) in (edit for edit in edits if len(edit) == 1):
        exec(statement, names)
    names.update(replaced)
    return names


def plain_port(edits: Sequence[Edit] = (), replaced: Mapping[str, object] | None = None) -> Port:
    """The plain port, as a function from a request to its reply."""
    names = plain_routines(edits, **(replaced or {}))

    def reply(request: str) -> Reply:
        given = arguments(request, lambda text: names["real"](float(text)))
        try:
            return as_reply(names[request.split()[0]](*given))
        except (ArithmeticError, ValueError, IndexError) as error:
            return f"it raised {error!r}"

    return reply


@cache
def plain_source() -> str:
    return resources.text("conformance", "_plain_port.py")


@cache
def _compiled(edits: tuple[tuple[str, ...], ...]) -> CodeType:
    source = plain_source()
    for old, new in edits:
        assert source.count(old) == 1, old
        source = source.replace(old, new)
    return compile(source, "_plain_port.py", "exec")
