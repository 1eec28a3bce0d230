"""Each public function documents its parameters and its result, under a readable signature."""

import inspect
import re

import pytest
from numpydoc.docscrape import NumpyDocString

import retrohazard
from retrohazard._reading import Options
from support import MODULES, public

# Python writes an evaluated annotation with the names of its modules, which the source leaves out.
EXPANDED = re.compile(r"\b(typing|numpy|collections\.abc|retrohazard)\.|Union\[|Optional\[")
LONGEST_ANNOTATION = 80  # ArrayLike alone expands to more than 300 characters


def of_kind(kind):
    return {
        f"{module.__name__}.{name}": item
        for module in MODULES
        for name, item in public(module)
        if kind(item)
    }


def methods(classes):
    """The public methods that we wrote, inherited ones included, each once."""
    found = {}
    for owner in classes:
        for name, member in inspect.getmembers(owner, inspect.isroutine):
            if not name.startswith("_") and is_ours(member):
                found[member.__qualname__] = member
    return found


def is_ours(member):
    return callable(member) and getattr(member, "__module__", "").startswith("retrohazard.")


def parameters(item):
    stars = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    found = inspect.signature(item).parameters.values()
    return [stars.get(p.kind, "") + p.name for p in found if p.name != "self"]


def section(item, title):
    return NumpyDocString(inspect.getdoc(item) or "")[title]


def names(entries):
    return sorted(name.strip() for entry in entries for name in entry.name.split(","))


def each(items):
    return pytest.mark.parametrize("item", items.values(), ids=list(items))


FUNCTIONS = of_kind(inspect.isroutine)
CLASSES = of_kind(inspect.isclass)
METHODS = methods(CLASSES.values())
DOCUMENTED = FUNCTIONS | {name: item for name, item in METHODS.items() if parameters(item)}
CONSTRUCTED = {name: item for name, item in CLASSES.items() if section(item, "Parameters")}


@each(DOCUMENTED | CONSTRUCTED)
def test_each_parameter_is_described(item):
    entries = section(item, "Parameters")
    assert names(entries) == sorted(parameters(item))
    for entry in entries:
        assert entry.desc, f"{entry.name} has no description"
        assert entry.type or entry.name.startswith("*"), f"{entry.name} has no type"


@each(DOCUMENTED)
def test_what_is_returned_is_described(item):
    entries = section(item, "Returns")
    returns_something = inspect.signature(item).return_annotation not in (None, "None")
    assert bool(entries) == returns_something
    assert all(entry.desc for entry in entries)


def test_each_option_of_read_is_described():
    assert names(section(retrohazard.read, "Other Parameters")) == sorted(Options.__annotations__)


@each(FUNCTIONS | CLASSES | METHODS)
def test_help_shows_a_readable_signature(item):
    signature = inspect.signature(item)
    annotations = [p.annotation for p in signature.parameters.values()]
    for annotation in [*annotations, signature.return_annotation]:
        shown = inspect.formatannotation(annotation)
        assert not EXPANDED.search(shown)
        assert len(shown) <= LONGEST_ANNOTATION
