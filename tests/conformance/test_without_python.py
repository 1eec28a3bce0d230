"""The Fortran library and main programs, and the example ports, built as docs/porting.md says."""

import json
import math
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
    assert not re.search("WARNING|DEPRECATION", done.stdout), done.stdout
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


def test_meson_test_ran_every_recorded_deck(built):
    log = (built / "build" / "meson-logs" / "testlog.json").read_text()
    results = {Path(t["command"][-2]).name: t["result"] for t in map(json.loads, log.splitlines())}
    assert results == {path.name: "OK" for path in OUTPUTS.glob("decks/*.deck")}


@pytest.mark.parametrize(
    ("commands", "passes"),
    [
        ("echo 0.95", True),
        (r"printf '0.95\r\n'", True),
        ("echo 0.96", False),
        ("true", False),
        ("echo 0.95; exit 1", False),
        ("echo 0.95; echo 'Fortran runtime warning' >&2", False),
    ],
)
def test_meson_test_passes_only_the_recorded_lines(tmp_path, commands, passes):
    (tmp_path / "deck").write_text(commands)  # the program is the shell
    (tmp_path / "recorded").write_text("0.95\n")
    command = ["sh", ROOT / "fortran" / "standalone" / "run_deck.sh", "sh", "deck", "recorded"]
    assert (subprocess.run(command, cwd=tmp_path).returncode == 0) == passes


def test_every_module_has_the_prefix():
    text = "".join(path.read_text() for path in (ROOT / "fortran").rglob("*.[fF]90"))
    modules = re.findall(r"^ *module +(\w+) *(?:!.*)?$", text, re.MULTILINE | re.IGNORECASE)
    assert [name for name in modules if not name.startswith("retrohazard_")] == ["retrohazard"]


def test_each_symbol_has_the_prefix_and_is_defined_once(built):
    listing = subprocess.check_output(
        ["nm", "-gP", built / "build" / "libretrohazard.a"], text=True
    )
    symbols = re.findall(r"^(\S+) [BCDGRST] ", listing, re.MULTILINE)  # not undefined, nor weak
    assert any(name.endswith("simulate") for name in symbols)
    assert [name for name in symbols if not re.match("_+(QM)?retrohazard_", name)] == []
    assert len(set(symbols)) == len(symbols)


OWN_SIMULATION = """
module simulation
contains
   subroutine simulate(t)
      double precision :: t(1)
      t = -1
   end subroutine
end module
program mine
   use retrohazard, only: ours => simulate
   use simulation, only: simulate
   double precision :: t(2)
   call simulate(t(1:1))
   call ours(0d0, 1d0, 1, t(2:2))
   print *, t
end program
"""


def test_a_users_own_module_simulation(built, tmp_path):
    (tmp_path / "mine.f90").write_text(OWN_SIMULATION)
    library = built / "build" / "libretrohazard.a"
    compiler = os.environ.get("FC", "gfortran")
    subprocess.run([compiler, f"-I{library}.p", "mine.f90", library], cwd=tmp_path, check=True)
    theirs, ours = map(float, subprocess.check_output([tmp_path / "a.out"]).split())
    # From the seed 1, RANDU gives 65539 / 2**31 exactly, and that is exp(-t**2).
    assert (theirs, ours) == (-1, pytest.approx(math.sqrt(-math.log(65539 / 2**31)), rel=1e-14))


DECKS = [(p.stem.rpartition("-")[0], p.read_text()) for p in sorted(OUTPUTS.glob("decks/*.deck"))]
DECKS += [
    ("tcfdd", "\ufeff" + EXAMPLE.replace("\n", "\r\n")),
    ("tcfdd", "    2    3        50\n         4        27\n        95"),
    ("tcfdd", "    9    9     5.E+1\n" + "        4." * 8 + "\n1 .5\n.9"),
    ("tcfdd", "    2    2 1234567.8\n   123456.   654321.\n      .125"),
    ("moments", "  100   50\n.0100.9000\n.0100.0050"),
    ("moments", ".0100.0050\n\n\n"),
    ("moments", ".9999"),
    ("truncated-normal", ".9999"),
    ("mle", "   50"),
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
def test_a_bad_card(built, run, program, cards, message):
    status, out, err = run_program(built, program, cards)
    assert status == 2
    assert re.fullmatch(f"error: .*{message}.*\n", err), err
    with pytest.raises((InputError, NoEstimateError)):
        legacy.run_deck(program, cards)
    Path("cards").write_text(cards)
    assert run(["deck", program, "cards"])[:2] == (2, out)


@pytest.mark.parametrize(
    ("program", "good", "bad"),
    [
        ("moments", ".0100.0050\n.0100.0100\n", ".01x0.0050"),
        ("moments", ".0100.0050\n.0100.0100\n", ".01001E-99"),
        ("truncated-normal", ".0050.0050\n.0050.0100\n", ".4000.0001"),
        ("mle", "    4.0100.0050\n    5.0100.0050\n", "   30.0100.0050"),
    ],
)
def test_the_earlier_results_come_before_the_error(built, program, good, bad):
    earlier = f"{legacy.run_deck(program, good)}\n"
    deck = [sys.executable, "-m", "retrohazard", "deck", program, "-"]
    for command in ([built / "build" / program], deck):
        done = subprocess.run(
            command,
            input=f"{good}{bad}\n{good}",
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        assert (done.returncode, done.stdout[: len(earlier)]) == (2, earlier)
        assert re.search(r"error: .*line 3\b", done.stdout.splitlines()[-1])
