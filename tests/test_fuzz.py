"""The parsers, on damaged input. Only the package's own errors may come out.

FUZZ_ROUNDS and FUZZ_SEED make a longer or a different run.
"""

import io
import os
import random
import re
import warnings
from contextlib import suppress

import pytest

from retrohazard import (
    InputError,
    NoEstimateError,
    conformance,
    legacy,
    listings,
    read,
    read_groups,
    read_stages,
)
from retrohazard._core.errors import Advice
from retrohazard._core.result import plain
from retrohazard.conformance._check import judge, parsed
from support import OUTPUTS, ROOT

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "1500"))
PIECES = [
    *",;\t |:\"'\n\r+-.#0019eEDd\0\x1b\xa0\ufeff²٣−",
    *[
        "nan",
        "inf",
        "1e999",
        "1e-999",
        "-0",
        "1_0",
        "0x1p3",
        "time",
        "status",
        "count",
        "stage",
        "F",
        "S",
        "---",
        "2021-03-04",
        "1:30",
    ],
    "9" * 400,
    "\n" * 3,
]


@pytest.fixture
def rng():
    with warnings.catch_warnings(action="error"):
        for ours in Advice.__subclasses__():
            if issubclass(ours, Warning):
                warnings.simplefilter("ignore", ours)
        yield random.Random(int(os.environ.get("FUZZ_SEED", "0")))


def damaged(content, rng):
    for _ in range(rng.choice((1, 1, 2, 3, 8))):
        i, j = rng.randint(0, len(content)), rng.randint(0, len(content))
        piece = rng.choice(PIECES).encode()
        new = rng.choice((b"", piece, piece, content[j : j + 20], rng.randbytes(1)))
        content = content[:i] + new + content[i + rng.choice((0, 1, len(new), 9)) :]
    return content


def test_files(rng):
    files = [path.read_bytes() for path in sorted((ROOT / "tests" / "data" / "files").iterdir())]
    choices = {
        "time": (1, 2, "all", "t"),
        "status": ("none", 2),
        "count": ("none", 3),
        "censored": (2,),
        "failed_value": ("1", ["F", "x"]),
        "decimal": ".,",
        "delimiter": ", \t",
        "skip_rows": (1, 3),
        "where": ({1: "1"}, {"status": "F"}),
    }
    readers = (read, read, read_stages, lambda file, **more: read_groups(file, by=2, **more))
    answered = 0
    for _ in range(ROUNDS):
        options = {
            key: rng.choice(values) for key, values in choices.items() if rng.random() < 0.08
        }
        with suppress(InputError):
            rng.choice(readers)(io.BytesIO(damaged(rng.choice(files)[:1500], rng)), **options)
            answered += 1
    assert 0 < answered < ROUNDS


def test_cards(rng):
    decks = {
        "tcfdd": (OUTPUTS / "decks" / "tcfdd-95.deck").read_bytes(),
        "moments": b".0100.0050\n.9999\n",
        "truncated-normal": b".0050.0100\n.9999\n",
        "mle": b"    4.0100.0050\n   50\n",
    }
    answered = 0
    for _ in range(ROUNDS):
        program = rng.choice(list(decks))
        cards = damaged(decks[program], rng).decode(errors="replace")
        arithmetic = rng.choice((None, "ibm7094" if program == "tcfdd" else "ibm360"))
        with suppress(InputError, NoEstimateError):
            plain(legacy.run_deck(program, cards, arithmetic=arithmetic))
            answered += 1
    assert 0 < answered < ROUNDS


def test_replies(rng):
    vectors, caught = conformance.cases(), 0
    for _ in range(ROUNDS // 30):
        routine = rng.choice(vectors[:80] + vectors[-8:]).routine
        lines = [" ".join(map(repr, v.expected)) if v.routine == routine else "" for v in vectors]
        for i in rng.choices([i for i, line in enumerate(lines) if line], k=3):
            lines[i] = damaged(lines[i].encode(), rng).decode(errors="replace")
        report = judge(vectors, list(map(parsed, lines)), None)
        caught += not report.to_dict()["ok"]
    assert caught > ROUNDS // 60


def test_listings(rng):
    """Half are damaged byte by byte. The others lose or swap words, and so get further."""
    paths = sorted((OUTPUTS / "listings").glob("*.f"))
    words = re.findall(rb"\w+|\S", b"".join(path.read_bytes() for path in paths))
    outcomes = set()
    for _ in range(ROUNDS // 3):
        path = rng.choice(paths)
        source, cards = path.read_bytes(), path.with_suffix(".cards")
        if rng.random() < 0.5:
            source = damaged(source, rng)
        else:
            parts = re.split(rb"(\w+|\S)", source)
            for i in rng.choices(range(1, len(parts), 2), k=rng.choice((1, 1, 2, 4))):
                parts[i] = rng.choice((b"", rng.choice(words), rng.choice(parts[1::2])))
            source = b"".join(parts)
        cards = cards.read_bytes() if cards.exists() else b""
        cards = (damaged(cards, rng) if rng.random() < 0.3 else cards).decode(errors="replace")
        arithmetic = rng.choice(("ibm360", "ibm360-early", "ibm7094", "single", "double"))
        try:
            program = listings.parse(source.decode(errors="replace"))
            outcome = program.run(cards, arithmetic=arithmetic, timeout=0.1)
            assert all(line.isprintable() for line in outcome.lines)
            if rng.random() < 0.3 and re.search("[0-9]", str(outcome)):
                options = {"arithmetic": arithmetic, "timeout": 0.1}
                assert program.digits(cards, **options).page.lines == outcome.lines
                assert not program.against(str(outcome), cards, **options).mismatch
                page = damaged(str(outcome).encode(), rng).decode(errors="replace")
                program.against(page + "\n7.5", cards, **options)
        except InputError as error:
            outcome = error
        assert isinstance(outcome, listings.Page) or "the listing" in str(outcome), source
        outcomes.add(type(outcome))
    assert outcomes == {listings.Page, listings.RunError, InputError}
