"""The Fortran library and main programs, and the example ports, built as docs/porting.md says."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from retrohazard import InputError, NoEstimateError, conformance, legacy
from support import OUTPUTS, ROOT, expect_legacy_warnings

pytestmark = [pytest.mark.xdist_group("fortran"), expect_legacy_warnings]
EXAMPLE = (OUTPUTS / "decks" / "tcfdd-95.deck").read_text()


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A folder in which the page's shell commands have been run."""
    folder = tmp_path_factory.mktemp("fortran")
    for name in ("fortran", "docs", "reference_outputs", "meson.build", "meson.options"):
        (folder / name).symlink_to(ROOT / name)
    page = (ROOT / "docs" / "porting.md").read_text()
    script = "".join(re.findall(r"^```sh\n(.*?)^```", page, re.MULTILINE | re.DOTALL))
    script = script.replace("./run ", "retrohazard ").replace("gfortran", '"${FC:-gfortran}"')
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-ec", script],
        cwd=folder,
        env=os.environ | {"PATH": path},
        text=True,
        capture_output=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return folder


def run_program(built, program, cards):
    done = subprocess.run([built / "build" / program], input=cards.encode(), capture_output=True)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_the_example_ports(built):
    fortran = conformance.check_command([built / "port"]).routines
    assert [r.status for r in fortran] == ["passed"] * 8
    assert (fortran[0].arithmetic, fortran[-1].arithmetic) == ("single", "double")
    c = conformance.check_command([built / "chisq"]).routines
    assert [r.status for r in c] == ["passed"] + ["not ported"] * 7


DECKS = [(p.stem.rpartition("-")[0], p.read_text()) for p in sorted(OUTPUTS.glob("decks/*.deck"))]
DECKS += [
    ("tcfdd", "\ufeff" + EXAMPLE.replace("\n", "\r\n")),
    ("tcfdd", "    2    3        50\n         4        27\n        95"),
    ("tcfdd", "    9    9     5.E+1\n" + "        4." * 8 + "\n1 .5\n.9"),
    ("tcfdd", "    2    2 1234567.8\n   123456.   654321.\n      .125"),
    ("moments", "  100   50\n.0100.9000\n.0100.0050"),
    ("moments", ".0100.0050\n\n\n"),
    ("truncated-normal", ".0100.0050\n.4500.0500\n"),
    ("mle", "    2  0.01.    \n    5.0100.0100\n   20.0100.0050\n   12  0.01.E-9\n   50"),
]  # fmt: skip


@pytest.mark.parametrize(("program", "cards"), DECKS)
def test_a_programs_lines_are_those_of_deck(built, program, cards):
    status, out, _ = run_program(built, program, cards)
    assert (status, out) == (0, f"{legacy.run_deck(program, cards, engine='fortran')}\n")


@pytest.mark.parametrize(
    ("program", "cards", "message"),
    [
        ("tcfdd", "", "line 1: the deck ends before N"),
        ("tcfdd", EXAMPLE.replace("11.", "1l."), "line 2: columns 21-30: X .* is not a number"),
        ("tcfdd", EXAMPLE.replace("11.", "nan"), "is not a number"),
        ("tcfdd", EXAMPLE.replace("11.", "1,1"), "is not a number"),
        ("tcfdd", EXAMPLE.replace("11.", "\x1b[m"), r"' +\?\[m'"),
        ("tcfdd", EXAMPLE.replace("   10", "  10."), "NCAP .* is not an integer"),
        ("tcfdd", EXAMPLE.replace("    6", "6    "), "from 1 to 100"),
        ("tcfdd", EXAMPLE.replace("38.", "58."), "columns 51-60.*from 0 to T"),
        ("tcfdd", EXAMPLE.replace("    6", "\t6"), "tab"),
        ("tcfdd", EXAMPLE.replace("38.", "38." + "x" * 300), "80 columns"),
        ("tcfdd", EXAMPLE.replace("       .95", "95"), "between 0 and 1"),
        ("tcfdd", EXAMPLE.replace("       .95\n", ""), "line 3: the deck ends before GAM"),
        ("tcfdd", "    1    3       50.\n       49.\n       .95", "no root"),
        ("moments", "\n", "empty"),
        ("moments", ".0100", "BZERO .* must be positive"),
        ("moments", "-.010.0050", "AZERO .* 0 or more"),
        ("moments", ".0100.0050\n\n.0100.0050", "line 2: the card is blank"),
        ("moments", ".01001E-99", "every lifetime is 0"),
        ("truncated-normal", ".4000.0001", "CORR"),
        ("mle", "   30.0100.0050", "from 2 to 25"),
        ("mle", "   25   0.1E-99", "range"),
    ],
)
def test_a_bad_card(built, program, cards, message):
    status, _, err = run_program(built, program, cards)
    assert status == 2
    assert re.fullmatch(f"error: .*{message}.*\n", err), err
    with pytest.raises((InputError, NoEstimateError)):
        legacy.run_deck(program, cards)
