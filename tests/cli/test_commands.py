import csv
import io
import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from retrohazard.cli._parser import _COMMANDS, MODELS
from support import OUTPUTS, ROOT

SETS = ROOT / "python" / "retrohazard" / "data" / "sets"
STAGES = "stage,time\n1,2\n1,12\n$x^$ [bold]\x1b[2J,11\n$x^$ [bold]\x1b[2J,20+\n"
DRAWN = [
    *(f"fit myhre1982 --model {model} --at 5 --at 400" for model in MODELS),
    "fit proschan-aircon --model lomax --shape 2 --intervals",
    "trend proschan-aircon --test variation",
    "trend myhre1982 --test f --alternative decreasing",
    "burn-in myhre1982 --mission 20 --target 0.99",
    "burn-in rand1966-time-censored --mission 20 --target 0.5 --model exponential",
    "burn-in myhre1982 --mission 20 --costs 1 100 5000",
    "burn-in myhre1982 --mission 20 --burn-in 5 --units 3 --model decreasing",
    "growth stages.csv",
    "study --case 0.01 0.005 6 --replicates 50",
]
FEW_FAILURES = re.compile("retrohazard: warning: with only 3 failures.*\n")
DIRECT = [sys.executable, "-m", "retrohazard"]


@pytest.fixture
def fields(run):
    def fields(line):
        status, out, _ = run([*(line.split() if isinstance(line, str) else line), "--json"])
        assert status == 0
        return json.loads(out, parse_constant=pytest.fail)

    return fields


def test_the_published_check_values(fields):
    aircon, meeker = (str(SETS / name) for name in ("proschan-aircon.csv", "meeker-ic.csv"))
    assert round(fields(["fit", aircon, "--model", "exponential"])["mean"], 2) == 93.14
    trend = fields(["trend", aircon, "--resolution", "0"])
    assert (trend["statistic"], round(trend["z"], 2)) == (10003, -2.47)
    for path, expected in ((aircon, [6.0748, 474.67]), (meeker, [7.7303e-4, 0.21756])):
        fit = fields(["fit", path, "--model", "lomax"])
        assert [fit["shape"], fit["scale"]] == pytest.approx(expected, rel=5e-5)  # five figures


@pytest.mark.parametrize("line", DRAWN)
def test_words_json_and_plot(run, fields, line):
    Path("stages.csv").write_text(STAGES)
    status, out, err = run(f"{line} --plot p.png")
    assert (status, FEW_FAILURES.sub("", err)) == (0, "")
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")
    assert max(map(len, out.splitlines())) <= 80
    assert "\x1b" not in out
    if not line.startswith("study"):
        data = fields(line)["data"]
        assert out.startswith(f"Read {data['failures']} failures, {data['censored']} censored")
        assert "This assumes" in out


def test_bound_tells_the_plans_apart(fields):
    assert round(fields("bound rand1966-failure-censored")["rate_upper"], 4) == 0.0406
    timed = fields("bound rand1966-time-censored --conditional")
    assert round(timed["rate_upper"], 7) == 0.0351328
    assert timed["data"] == {"failures": 6, "censored": 4, "total_time": 307.0}


@pytest.mark.parametrize(("name", "example"), [(command[0], command[3]) for command in _COMMANDS])
def test_each_help_has_an_example_that_runs(run, name, example):
    assert f"retrohazard {name} {example}" in run([name, "--help"])[1]
    Path("stages.csv").write_text(STAGES)
    Path("cards.txt").write_text((OUTPUTS / "decks" / "tcfdd-95.deck").read_text())
    Path("program.f").write_text((OUTPUTS / "listings" / "do_loops.f").read_text())
    Path("data.txt").write_text((OUTPUTS / "listings" / "do_loops.cards").read_text())
    if name not in ("report", "check"):  # which have their own tests
        status, _, err = run(f"{name} {example}")
        assert (status, FEW_FAILURES.sub("", err)) == (0, "")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("trend missing.csv", "cannot read"),
        ("trend meker-ic", "meeker-ic"),
        ("trend .", "cannot read"),
        ("trend empty.csv", "empty"),
        ("trend myhre1982 --time 1", "data set"),
        ("fit myhre1982", "--model"),
        ("fit alive.csv --model exponential", "'bound' command"),
        ("fit myhre1982 --model linear --shape 2", "only to"),
        ("fit myhre1982 --model linear --method moments", "--method mle"),
        ("bound myhre1982 --duration 320", "not time-censored"),
        ("plan --mean 100", "units, the duration"),
        ("plan --mean 100 --units 2 --duration 10", "at least 299.573"),
        ("study --replicates 1000000000000", "limit"),
        ("bound alive.csv --confidence 95", "0.95"),
        ("burn-in myhre1982 --mission nan --target 0.9", "mission"),
        ("growth alive.csv", "--stage"),
        ("compare mle proschan-aircon", "2 to 25"),
        ("compare mle myhre1982 --t0 2", "only to"),
        ("deck tcfdd alive.csv", "alive.csv: line 1, columns 1-5"),
        ("reproduce rand", "rand1966"),
        ("trend myhre1982 --plot p.gif", ".png"),
        ("trend myhre1982 --plot nowhere/p.png", "folder"),
        ("study --csv --json", "both"),
        ("study --case 0.01 0.005 30 --replicates 40 --csv s.svg --plot ./s.svg", "same file"),
        ("frobnicate", "invalid choice"),
    ],
)
def test_bad_input_gets_one_line(run, line, message):
    Path("empty.csv").touch()
    Path("alive.csv").write_text("100+\n100+\n")
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


@pytest.mark.parametrize("program", ["moments", "truncated-normal", "mle"])
def test_compare_prints_a_sum_that_adds_up(run, program):
    status, out, err = run(f"compare {program} farmelo1970-simulated")
    assert (status, err) == (0, "")
    assert max(map(len, out.splitlines())) <= 80
    rows = re.findall(r"^  (?:modern answer|[+=] .*?) +(\S+) +(\S+)$", out, re.MULTILINE)
    for *terms, total in zip(*rows, strict=True):  # each part has four digits
        size = sum(abs(float(term)) for term in terms)
        assert sum(map(float, terms)) == pytest.approx(float(total), abs=5e-4 * size)
    assert len(rows) > 2
    assert ("0", "0") not in rows


def test_compare_words_its_causes_and_its_verdict(run):
    def words(program, times):
        Path("t.txt").write_text(times.replace(" ", "\n"))
        return " ".join(run(f"compare {program} t.txt")[1].split())

    assert "No difference comes from taking 3.1417 for pi." in words("moments", "1 4 9 11")
    assert "at the wrong place, with the coarse steps" in words("moments", "0.001 3 8")
    assert "can be trusted" in (text := words("mle", "1 4 9 11"))
    assert "+ the" not in text
    assert "gives no answer here. - The sample's variance" in words("truncated-normal", "5 5 5")
    assert words("tcfdd", "49 50+ 50+").count("The paper's equation has") == 1


def test_nothing_is_overwritten(run):
    for name in ("life.svg", "old.svg"):
        Path(name).write_text("4\n9\n")
    Path("link.svg").symlink_to("life.svg")
    assert "input file" in run("trend life.svg --plot link.svg --force")[2]
    assert "--force" in run("trend life.svg --plot old.svg")[2]
    assert "--force" in run("report -o old.svg")[2]
    with open("life.svg") as stdin:
        piped = subprocess.run(
            [*DIRECT, "trend", "-", "--plot", "life.svg", "--force"],
            stdin=stdin,
            capture_output=True,
        )
    assert piped.returncode == 2
    assert Path("life.svg").read_text() == Path("old.svg").read_text() == "4\n9\n"
    assert run("trend life.svg --plot old.svg --force")[0] == 0
    assert "<svg" in Path("old.svg").read_text()


def test_standard_input(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("4\n9+\n".encode("utf-16"))))
    assert run("bound -")[1].startswith("Read 1 failure, 1 censored, total time 13.")


def test_warnings_stay_off_stdout(run):
    status, out, err = run(
        ["deck", "moments", str(OUTPUTS / "decks" / "moments-table1.deck"), "--json"]
    )
    assert (status, len(json.loads(out)["results"]), err.count("warning")) == (0, 30, 1)


def test_a_missing_extra(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert run("trend myhre1982 --plot p.png")[::2] == (
        2,
        "retrohazard: error: --plot needs matplotlib, from retrohazard's 'plot' extra: "
        "pip install matplotlib\n",
    )


def test_study_as_csv(run, fields):
    line = "study --case 0.01 0.005 30 --replicates 40"
    printed = run(f"{line} --csv")[1]
    assert run(f"{line} --csv s.csv")[0] == 0
    assert Path("s.csv").read_text() == printed
    rmse = [float(row["rmse_b"]) for row in csv.DictReader(io.StringIO(printed))]
    assert rmse == [row["rmse_b"] for row in fields(line)["rows"]]


def test_a_progress_bar_and_a_clean_stop():
    reader, terminal = os.openpty()
    study = subprocess.Popen(
        [*DIRECT, "study", "--replicates", "1000000", "--workers", "2"],
        stderr=terminal,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # CI may ignore it
    )
    os.close(terminal)
    screen = b""
    with open(reader, "rb", buffering=0) as lines:
        while screen.count(b"Simulating") < 5:
            screen += lines.read(1000)
        study.send_signal(signal.SIGINT)
        assert study.wait(60) == 130
        screen += lines.read(10**5)
    assert b"Traceback" not in screen


def test_help_imports_nothing_heavy():
    log = subprocess.run(
        [sys.executable, "-X", "importtime", *DIRECT[1:], "--help"], capture_output=True, text=True
    )
    assert "reproduce" in log.stdout
    assert not any(name in log.stderr for name in ("numpy", "scipy", "rich"))


def test_it_says_how_the_columns_were_taken(run):
    Path("life.csv").write_text("Serial,Hours,Status\nA,4,F\nB,9,S\n")
    assert "Columns: time 'Hours', status 'Status'; ignored 'Serial'." in run("bound life.csv")[1]


def test_it_says_when_a_method_does_not_suit_the_data(run):
    Path("readouts.csv").write_text("hours,count\n168,200\n336,20\n")
    assert "too coarse" in run("trend readouts.csv")[2]
    Path("wear.txt").write_text("820 910 950 1000")
    out = run("burn-in wear.txt --mission 100 --target 0.99")[1]
    assert "may not suit" in " ".join(out.split())


def test_a_command_that_fails_still_gives_its_warnings(run):
    """T is read as a tiny fraction, so the card of failure times gets the blame."""
    Path("cards").write_text("    2   10        50\n        4.        9.\n       .95\n")
    status, _, err = run("deck tcfdd cards")
    warning, error = err.splitlines()
    assert status == 2
    assert re.match("retrohazard: warning: .*line 1.*decimal point", warning)
    assert re.match("retrohazard: error: .*line 2", error)


def test_growth_offers_no_data_sets(run):
    assert "data set" not in " ".join(run("growth --help")[1].split())


def test_quick_commands_load_only_scipys_special_functions(run):
    """scipy.optimize would nearly double their time, and scipy.stats treble it."""
    Path("timed").write_text("4 9 11 18 27 38 50+ 50+ 50+ 50+")
    Path("complete").write_text("4 9 9 11 18 27 38")
    lines = [
        *(f"{command} timed" for command in ("bound", "bound --two-sided", "compare tcfdd")),
        *(f"{command} complete" for command in ("bound", "trend", "trend --test variation")),
        *(f"compare {program} complete" for program in ("moments", "truncated-normal", "mle")),
    ]
    script = (
        "import sys; from retrohazard.cli import main\n"
        f"statuses = {{main(line.split()) for line in {lines}}}\n"
        "print(statuses, sys.modules.keys() & {'scipy.stats', 'scipy.optimize'})"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.splitlines()[-1] == "{0} set()"
