import ast
import re
import sys
from importlib import import_module

import pytest

from support import ROOT

PACKAGE = ROOT / "python" / "retrohazard"
LEVELS = {
    "_core": -1,
    "data": 0,
    "machines": 0,
    "legacy": 1,
    "listings": 1,
    "modern": 1,
    "_reading": 1,
    "ledger": 2,
    "comparison": 2,
    "conformance": 2,
    "report": 3,
    "cli": 4,
}


def imports(path):
    package = path.relative_to(PACKAGE.parent).parent.parts
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else ()
            module = node.module.split(".") if node.module else []
            yield from ([*base, *module, alias.name] for alias in node.names)


@pytest.mark.parametrize("layer", LEVELS)
def test_imports_run_one_way(layer):
    names = [name for path in (PACKAGE / layer).rglob("*.py") for name in imports(path)]
    others = {name[1] for name in names if name[0] == "retrohazard"} - {layer}
    assert all(LEVELS[other] < LEVELS[layer] for other in others)


@pytest.mark.parametrize("folder", ["machines", "legacy/_engines"])
def test_only_numpy_is_needed(folder):
    names = {name[0] for path in (PACKAGE / folder).rglob("*.py") for name in imports(path)}
    assert names - sys.stdlib_module_names == {"numpy", "retrohazard"}


@pytest.mark.parametrize("folder", ["rand1966", "farmelo1970", "reconstructed"])
def test_the_two_versions_have_the_same_files(folder):
    numpy = {path.stem for path in (PACKAGE / "legacy/_engines/numpy" / folder).glob("*.py")}
    assert numpy - {"__init__"} == {path.stem for path in (ROOT / "fortran" / folder).iterdir()}


@pytest.mark.parametrize(
    "source",
    [*(ROOT / "fortran/rand1966").iterdir(), *(ROOT / "fortran/farmelo1970").iterdir()],
    ids=lambda path: path.stem,
)
def test_each_procedure_has_its_twin_in_the_same_order(source):
    twin = PACKAGE / "legacy/_engines/numpy" / source.parent.name / f"{source.stem}.py"
    procedures = re.findall(r"end (?:function|subroutine) (\w+)", source.read_text())
    functions = re.findall(r"^def (\w+)", twin.read_text(), re.MULTILINE)
    assert functions[: len(procedures)] == procedures


@pytest.mark.parametrize("layer", LEVELS)
def test_another_package_is_used_through_its_init_or_its_internal_module(layer):
    for path in (PACKAGE / layer).rglob("*.py"):
        for root, *parts in imports(path):
            if root == "retrohazard" and parts[0] not in (layer, "_core"):
                private = [part for part in parts[1:] if part.startswith("_")]
                assert private in ([], ["_internal"]), (path, parts)


@pytest.mark.parametrize("layer", ["legacy", "modern", "ledger", "comparison"])
def test_a_package_shows_only_its_public_names(layer):
    package = import_module(f"retrohazard.{layer}")
    assert {name for name in vars(package) if not name.startswith("_")} == set(package.__all__)
