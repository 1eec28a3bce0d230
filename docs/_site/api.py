"""The directive `public-names`, which hands a module's `__all__` to autosummary and autodoc."""

import inspect
from collections.abc import Iterator
from importlib import import_module

from docutils import nodes
from numpydoc.docscrape import NumpyDocString
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from retrohazard._core.errors import Advice
from retrohazard._core.result import Result


def public(module: str) -> dict[str, object]:
    home = import_module(module)
    items = {name: getattr(home, name) for name in home.__all__}
    return {name: item for name, item in items.items() if not inspect.ismodule(item)}


def is_public(package: str) -> bool:
    """Whether each package above lists it in `__all__`. Only such a package has a page."""
    above, _, name = package.rpartition(".")
    return not above or (is_public(above) and name in import_module(above).__all__)


def public_name(item: object) -> str | None:
    """The name under which `item` is described: that in the nearest package above its source."""
    package = item.__module__
    while package.startswith("retrohazard"):
        if is_public(package) and item in public(package).values():
            return f"{package}.{item.__name__}"
        package = package.rpartition(".")[0]
    return None


class PublicNames(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        text = "\n".join(page(self.arguments[0]))
        return self.parse_text_to_nodes(text, allow_section_headings=True)


def page(module: str) -> Iterator[str]:
    items = public(module)
    classes = [name for name in items if inspect.isclass(items[name])]
    functions = [name for name in items if name not in classes]
    if title := module.partition(".")[2]:
        yield f"{title}\n{'=' * len(title)}\n"
    yield f".. automodule:: {module}\n\nSummary\n-------\n"
    yield ".. autosummary::\n   :signatures: none\n"
    yield from (f"   {name}" for name in functions + classes)
    for title, names in (("Functions", functions), ("Classes", classes)):
        if names:
            yield f"\n{title}\n{'-' * len(title)}"
        for name in names:
            yield "\n" + entry(module, name, items[name])


def entry(module: str, name: str, item: object) -> str:
    if not inspect.isclass(item):
        return f".. autofunction:: {name}"
    if (home := public_name(item)) != f"{module}.{name}":
        return f".. class:: {name}\n\n   The same as :class:`{home}`."
    sections = NumpyDocString(inspect.getdoc(item))
    # Only a class that users construct has Parameters, and only its signature is of use.
    lines = [f".. autoclass:: {name}{'' if sections['Parameters'] else '()'}"]
    described = {part.strip() for row in sections["Attributes"] for part in row.name.split(",")}
    if names := sorted(own_members(item) - described):
        lines += [f"   :members: {', '.join(names)}", "   :undoc-members:"]
    if bases := [f":class:`~{base}`" for base in map(public_name, item.__mro__[1:]) if base]:
        lines += ["", f"   It inherits more from: {', '.join(bases)}."]
    return "\n".join(lines)


def own_members(kind: type) -> set[str]:
    """The methods and properties, but for those described under a base class or for all results."""
    elsewhere = [Result, Advice, BaseException, *filter(public_name, kind.__mro__[1:])]
    inherited = {getattr(base, name, None) for base in elsewhere for name in public_members(base)}
    return {name for name in public_members(kind) if getattr(kind, name) not in inherited}


def public_members(kind: type) -> list[str]:
    members = inspect.getmembers(kind, lambda item: callable(item) or isinstance(item, property))
    return [name for name, _ in members if not name.startswith("_")]


def setup(app: Sphinx) -> None:
    app.add_directive("public-names", PublicNames)
