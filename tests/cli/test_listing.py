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
        ("listing p.f --cards - --against -", "only once"),
        ("listing p.f --against none.txt", "none.txt: cannot read"),
        ("listing p.f --digits --timeout 0.1", "raise --timeout"),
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


@pytest.fixture
def third(run):
    Path("p.f").write_text(punched("X = 1./3.|PRINT 1, X|1 FORMAT (7H1THIRD , F11.9)|END"))

    def against(page, options=""):
        Path("old.txt").write_text(page)
        return run(f"listing p.f --against old.txt {options}")

    return against


@pytest.mark.parametrize(
    ("page", "options", "status", "verdict"),
    [
        ("0.333333328", "", 0, "The page is reproduced by ibm7094.\n"),
        ("0.333333313", "", 0, "ibm360 and ibm360-early. The page cannot tell them"),
        ("0.333333328", "--arithmetic ibm360", 1, "no number in common"),
        ("0.5", "", 1, "no number in common"),
        ("0.333333328", "--digits", 0, "THIRD 0.333333328\n               ^^\n"),
        ("0.333333328", "--digits --raw", 0, "1THIRD 0.333333328\n                ^^\n"),
    ],
)
def test_the_verdict_and_the_status(third, page, options, status, verdict):
    found, out, err = third(page, options)
    assert (found, err) == (status, "")
    assert verdict in out


def test_the_first_mismatch_is_shown_with_its_line(run):
    page = (FOLDER / "do_loops.ibm360.txt").read_text().split("\n")
    right = page[2].split()[-1]
    page[2] = page[2].removesuffix(right) + "777 \x7f"
    Path("old.txt").write_text("\n".join(page))
    status, out, _ = run([*WORDS, "--against", "old.txt"])
    assert status == 1
    assert "with 1 number missed" in " ".join(out.split())
    assert out.endswith(
        f"is on line 3 of the page:\n\n  {page[2][:-1]}\\x7f\n\n"
        f"  the page has  777\n  the run has   {right}\n"
    )


def test_a_fault_follows_the_verdict_and_the_digits_so_far(third, run):
    Path("p.f").write_text(punched("X = 1./3.|PRINT 1, X|1 FORMAT (F12.9)|X = X/0.|END"))
    status, out, err = third("0.333333313", "--digits")
    assert (status, err.count("\n"), "line 4: division by zero" in err) == (2, 1, True)
    assert "is reproduced by ibm360" in out
    assert "The digits in ibm360:\n\n0.333333313\n         ^^\n" in out


def test_json_has_the_fields_of_both_results(third):
    fields, program = json.loads(third("0.333333343", "--digits --json")[1]), listings.load("p.f")
    match, digits = program.against("0.333333343"), program.digits(arithmetic="single")
    assert fields == match.to_dict() | digits.to_dict()
    assert (fields["best"], fields["numbers"][0]["digits"]) == (["single"], 7)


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
