import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from retrohazard import listings
from support import OUTPUTS, punched

FOLDER = OUTPUTS / "listings"
WORDS = ["listing", str(FOLDER / "do_loops.f"), "--cards", str(FOLDER / "do_loops.cards")]
ENDLESS = punched("PRINT 1|1 FORMAT (7H BEFORE)|2 GO TO 2|END")


@pytest.mark.parametrize("machine", ["ibm360", "ibm7094"])
def test_raw_is_the_machines_page(run, machine):
    page = (FOLDER / f"do_loops.{machine}.txt").read_text()
    assert run([*WORDS, "--raw", "--arithmetic", machine]) == (0, page, "")


def test_the_carriage_control_is_obeyed(run):
    status, out, _ = run(WORDS)
    assert (status, out.split("\n")[0]) == (0, " FROM    TO    BY TRIPS  VALUES")
    assert "\n\nTRIANGLE" in out


def test_json_has_the_pages_fields(run):
    page = listings.load(WORDS[1]).run(Path(WORDS[3]).read_text())
    assert json.loads(run([*WORDS, "--json"])[1]) == page.to_dict()


def test_a_fault_follows_the_page_and_the_warnings(run):
    Path("p.f").write_text(punched("PRINT 1|1 FORMAT (7H BEFORE)|I = 1/J|END"))
    assert run("listing p.f") == (
        2,
        "BEFORE\n",
        "retrohazard: warning: p.f, line 3: J is used but never set, so it is 0\n"
        "retrohazard: error: p.f, line 3: an integer is divided by zero\n",
    )


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("listing none.f", "none.f: cannot read"),
        ("listing p.f --cards none.txt", "none.txt: cannot read"),
        ("listing - --cards -", "only once"),
        ("listing p.f --timeout 0.1", "p.f, line 3: the run was stopped here after 0.1 seconds"),
        ("listing p.f --timeout 0.1", "raise --timeout"),
        ("listing p.f p.f", "2 main programs"),
        ("listing escape.f", r"\x1b[2J"),
    ],
)
def test_an_error_is_one_line(run, line, message):
    Path("p.f").write_text(ENDLESS)
    Path("escape.f").write_text("      X = \x1b[2J\n      END")
    status, _, err = run(line)
    assert (status, err.count("\n"), "\x1b" in err) == (2, 1, False)
    assert message in err


def test_ctrl_c_keeps_the_page(tmp_path):
    (tmp_path / "p.f").write_text(ENDLESS)
    # The child says when the program has printed, so that the signal cannot come too early.
    script = """if True:
        import sys
        from retrohazard import cli
        from retrohazard.listings._devices import Devices
        write = Devices.write
        Devices.write = lambda *given: write(*given) or print(file=sys.stderr, flush=True)
        sys.exit(cli.main(["listing", "p.f"]))"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(
        [sys.executable, "-c", script], cwd=tmp_path, text=True, **pipes
    ) as child:
        child.stderr.readline()
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=30) == ("BEFORE\n", "retrohazard: stopped\n")
    assert child.returncode == 130
