"""Files that are installed with the package."""

import csv
from importlib import resources


def text(*path: str) -> str:
    """Return an installed file's text."""
    location = resources.files("retrohazard")
    for part in path:
        location = location / part
    return location.read_text(encoding="utf-8")


def rows(*path: str) -> list[dict[str, str]]:
    """Return the rows of an installed CSV file."""
    return list(csv.DictReader(text(*path).splitlines()))


def dataset_names() -> tuple[str, ...]:
    """Return the names of the data sets, without loading NumPy."""
    found = (resources.files("retrohazard") / "data" / "sets").iterdir()
    return tuple(sorted(file.name[:-4] for file in found if file.name.endswith(".csv")))
