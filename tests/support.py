"""Small things that several test files use."""

import csv
import inspect
import os
import re
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest

import retrohazard

ROOT = Path(__file__).parent.parent
OUTPUTS = ROOT / "reference_outputs"
ENGINES = ("fortran", "numpy")
ARITHMETICS = ("single", "double", "ibm7094")
# For data that put many failures at one time, in a test that is not about ties.
tied_for_brevity = pytest.mark.filterwarnings("ignore:failures tie")

FAILURES = [4, 9, 11, 18, 27, 38]  # the 1966 example: 10 units, stopped at 50
MODULES = (
    retrohazard,
    retrohazard.legacy,
    retrohazard.machines,
    retrohazard.listings,
    retrohazard.modern,
    retrohazard.ledger,
    retrohazard.comparison,
    retrohazard.conformance,
    retrohazard.report,
    retrohazard.report.figures,
)

expect_legacy_warnings = pytest.mark.filterwarnings("ignore::retrohazard.legacy.LegacyWarning")
expect_few_failures = pytest.mark.filterwarnings("ignore:with only .* can be too narrow")


def public(module):
    items = ((name, getattr(module, name)) for name in module.__all__)
    return [(name, item) for name, item in items if not inspect.ismodule(item)]


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright  # ./run platforms tests without it

    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=quiet)


def rows(*path):
    with OUTPUTS.joinpath(*path).open() as file:
        return list(csv.DictReader(file))


def covers(hits, level):
    """Whether a simulated coverage is above `level`, allowing 3.5 standard errors (1 in 4,000)."""
    return sum(hits) / len(hits) >= level - 3.5 * (level * (1 - level) / len(hits)) ** 0.5


def covers_exactly(hits, level):
    return covers(hits, level) and covers([not hit for hit in hits], 1 - level)


def punched(statements):
    """A listing in its columns, from statements with | between them, each perhaps with a label."""
    cards = []
    for statement in statements.split("|"):
        label, text = re.fullmatch(r"(\d*) *(.*)", statement.strip()).groups()
        first, *more = [text[i : i + 66] for i in range(0, len(text), 66)]
        cards += [f"{label:>5} {first}", *(f"     +{part}" for part in more)]
    return "\n".join(cards) + "\n"


def lines(statements, arithmetic="ibm360", cards=None):
    """What these statements print."""
    return list(
        retrohazard.listings.parse(punched(statements)).run(cards, arithmetic=arithmetic).lines
    )
