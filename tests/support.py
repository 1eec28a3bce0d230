"""Small things that several test files use."""

import csv
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
OUTPUTS = ROOT / "reference_outputs"
ENGINES = ("fortran", "numpy")
ARITHMETICS = ("single", "double", "ibm7094")
FAILURES = [4, 9, 11, 18, 27, 38]  # the 1966 example: 10 units, stopped at 50

expect_legacy_warnings = pytest.mark.filterwarnings("ignore::retrohazard.legacy.LegacyWarning")
expect_few_failures = pytest.mark.filterwarnings("ignore:with only .* can be too narrow")


def rows(*path):
    with OUTPUTS.joinpath(*path).open() as file:
        return list(csv.DictReader(file))


def covers(hits, level):
    """Whether a simulated coverage is above `level`, allowing 3.5 standard errors (1 in 4,000)."""
    return sum(hits) / len(hits) >= level - 3.5 * (level * (1 - level) / len(hits)) ** 0.5


def covers_exactly(hits, level):
    return covers(hits, level) and covers([not hit for hit in hits], 1 - level)
