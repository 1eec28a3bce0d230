"""`retrohazard check` with ports that behave, and ports that do not."""

import json
import math
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from retrohazard import InputError, NoEstimateError, conformance, legacy
from retrohazard._core import signals
from retrohazard.conformance import _process
from retrohazard.conformance._check import parsed

COUNT = len(conformance.cases())
CHISQ = """
import sys
from retrohazard.conformance._plain_port import chisq
for request in sys.stdin:
    name, *x = request.split()
    print(({answer}) if name == "chisq" else "")
"""
RIGHT = CHISQ.format(answer="chisq(float(x[0]), int(x[1]))")


def check(run, code, *options):
    return run(["check", *options, "--", sys.executable, "-c", code])


def is_alive(pid):
    for _ in range(100):
        status = Path(f"/proc/{pid}/stat")
        if not status.exists() or status.read_text().rpartition(") ")[2].startswith("Z"):
            return False
        time.sleep(0.02)
    return True


def test_a_partial_port_passes(run):
    status, out, err = check(run, RIGHT, "--json")
    report = json.loads(out, parse_constant=pytest.fail)
    assert (status, err, report["ok"]) == (0, "", True)
    assert [r["status"] for r in report["routines"]] == ["passed"] + ["not ported"] * 7
    assert report["routines"][0]["digits"] > 12  # doubles, less what the largest NF magnifies


def test_the_full_range_is_offered_and_sent(run):
    code = """
from retrohazard.conformance._variants import plain_port
port = plain_port()
for request in open(0):
    print(*port(request) if request.startswith("polynomials") else ())
"""
    usual, full = (check(run, code, *options)[1] for options in ((), ["--full-range"]))
    assert ("21 of 21" in usual, "--full-range" in usual) == (True, True)
    assert ("24 of 24" in full, "--full-range" in full) == (True, False)


def test_a_crash_is_put_at_its_request_with_the_size(run):
    code = "for line in open(0):\n    assert line.count(' ') <= 100\n    print(flush=True)"
    status, _, err = check(run, code)
    assert status == 2
    assert re.search(r"it was at 'moments .* \.\.\.', of 101 numbers", err)


def test_a_departure_is_shown_whole(run):
    code = "from scipy.special import chdtr" + CHISQ.format(answer="chdtr(int(x[1]), float(x[0]))")
    status, out, _ = check(run, code)
    vector = conformance.cases("chisq")[0]
    assert status == 1
    for text in (
        "chisq is the first routine that departs",
        "request chisq 3 2",
        f"reply {1 - math.exp(-1.5):.10f}"[:-1],
        f"expected {vector.expected[0]}",
        f"tolerance {vector.tolerances[0]}",
        "the exact chi-square, not Hastings'",
    ):
        assert text in " ".join(out.split())


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ("'0.5 0.5'", "should have 1 number, but has 2"),
        ("'PR=0.5'", "'PR=0.5', which is not a number"),
        ("'\\x1b[2J'", "\\x1b[2J"),
        ("'' if x[1] == '2' else chisq(float(x[0]), int(x[1]))", "but is empty"),
        ("'%.4g' % chisq(float(x[0]), int(x[1]))", "print more"),
    ],
)
def test_a_bad_reply_fails_its_routine(run, answer, message):
    status, out, _ = check(run, CHISQ.format(answer=answer))
    assert (status, "\x1b" in out) == (1, False)
    assert message in " ".join(out.split())


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("print('My port, v1')" + RIGHT, "Line 1 is 'My port, v1'.*banner"),
        ("print(1)" + RIGHT + "\nprint(2)", "on one line"),
        (RIGHT + "\nprint()", "end of its input"),
        ("print(0.5)", f"1 line for {COUNT} requests.*empty line"),
        ("for _ in open(0): print()", "ported nothing"),
        ("import os; print(0.5, flush=True); os.abort()", "crashed with signal 6.*'chisq 1 2'"),
        (RIGHT + "sys.exit(3)", "exit status 3"),
        ("while True: print('1' * 1000)", "flooded its standard output"),
        ("import sys\nwhile True: sys.stderr.write('1' * 10**6)", "flooded its standard error"),
        ("import sys; sys.exit('\\x1b[31mno\\x07')", r"standard error:\n  \\x1b\[31mno\\x07"),
    ],
)
def test_a_port_that_breaks_the_protocol(run, code, message):
    status, out, err = check(run, code)
    assert (status, out) == (2, "")
    assert re.search(message, err), err
    assert len(err) < 3000


SPAWN = """
import os, subprocess, sys, time
child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
with open("pids.new", "w") as file:
    file.write(f"{os.getpid()} {child.pid}")
os.rename("pids.new", "pids")
"""


def test_a_hang_ends_at_the_time_limit_and_leaves_no_child(run):
    status, _, err = check(run, SPAWN + "time.sleep(60)", "--timeout", "2")
    assert (status, "time limit of 2 s" in err) == (2, True)
    assert not any(map(is_alive, Path("pids").read_text().split()))


def test_a_child_left_by_a_good_port_is_ended(run):
    assert check(run, SPAWN + RIGHT)[0] == 0
    assert not any(map(is_alive, Path("pids").read_text().split()))


def script(text, name="port"):
    Path(name).write_bytes(text.encode())
    Path(name).chmod(0o755)
    return f"./{name}"


SLEEPER = "sh -c 'echo $$ >pid; exec sleep 60'"
AWAIT_SLEEPER = "until [ -s pid ]; do sleep 0.01; done"


@pytest.mark.skipif(sys.platform != "linux", reason="it needs /proc")
@pytest.mark.parametrize(
    "lines",
    [
        f"timeout 60 {SLEEPER} & {AWAIT_SLEEPER}",  # a group of its own, left behind
        f"(setsid -w timeout 60 {SLEEPER}; :) & {AWAIT_SLEEPER}",  # a session of its own
    ],
)
def test_a_child_that_leaves_the_ports_group_is_ended_and_no_other(run, lines):
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as bystander:
        assert run(["check", script(f"#!/bin/sh\n{lines}\n")])[0] == 2
        assert not is_alive(Path("pid").read_text().strip())
        assert bystander.poll() is None


def signalled(folder, number, disposition, lines):
    """Run `check` on a script, in which `tell` sends it the signal."""
    port = f"tell() {{ kill -{int(number)} $PPID; }}; {lines}"
    return subprocess.run(
        [sys.executable, "-m", "retrohazard", "check", "--", "sh", "-c", port],
        cwd=folder,
        capture_output=True,
        text=True,
        preexec_fn=lambda: signal.signal(number, disposition),
    )


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGQUIT, signal.SIGTERM, signal.SIGHUP])
def test_stopping_the_check_stops_the_port(tmp_path, number):
    lines = f"timeout 60 {SLEEPER} & {AWAIT_SLEEPER}; tell; wait"
    assert signalled(tmp_path, number, signal.SIG_DFL, lines).returncode == 128 + number
    assert not is_alive((tmp_path / "pid").read_text().strip())


def test_a_signal_that_was_ignored_stays_ignored(tmp_path):
    done = signalled(tmp_path, signal.SIGHUP, signal.SIG_IGN, "tell; sed 's/.*//'")
    assert (done.returncode, "ported nothing" in done.stderr) == (2, True)


def test_a_signal_as_the_port_starts_does_not_leave_it_running(monkeypatch):
    start, started = _process._start, []

    def start_and_signal(*arguments):
        started.append(start(*arguments))
        signal.raise_signal(signal.SIGTERM)
        return started[0]

    monkeypatch.setattr(_process, "_start", start_and_signal)
    with pytest.raises(SystemExit, match="143"), signals.exiting():
        conformance.check_command(["sleep", "60"])
    with started[0] as port:
        assert port.returncode == -signal.SIGKILL
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("#!/bin/sh\r\ncat\r\n", "Windows line end (CRLF)"),
        ("#!/bin/sh -e\r\ncat\r\n", "Windows line end (CRLF)"),
        ("#!/usr/bin/env sh\r\ncat\r\n", "Windows line end (CRLF)"),
        ("#! /absent/perl -w\n", "names '/absent/perl', which is missing"),
        ("#!/usr/bin/env absent-ruby\n", "names 'absent-ruby', which is missing"),
        ("#!./inner\n", "the file is there, but a loader or interpreter that it needs is not"),
        ("cat\n", "a script that starts with #!"),
        ("#!/usr/bin/env sh\nexit 127\n", "gave up, with exit status 127"),
    ],
)
@pytest.mark.parametrize("name", ["./port", "port"])
def test_a_script_that_cannot_start_is_told_why(run, monkeypatch, text, message, name):
    monkeypatch.setenv("PATH", f"{Path.cwd()}{os.pathsep}{os.environ['PATH']}")
    script("#!/absent/sh\n", "inner")
    script(text)
    status, _, err = run(["check", name])
    assert (status, message in err.splitlines()[0]) == (2, True), err


def test_a_script_that_another_program_cannot_start(run):
    status, _, err = run(["check", "env", script("#!/bin/sh\r\n")])
    assert (status, "cannot start './port': its #! line has a Windows" in err) == (2, True)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("check", "name the port's command"),
        ("check -- ./absent", "cannot start './absent': No such file"),
        ("check -- myport", "write ./myport"),
        ("check -- ./myport", "Permission denied"),
        ("check --timeout 0 -- ./myport", "timeout must be"),
    ],
)
def test_a_port_that_cannot_be_run(run, line, message):
    Path("myport").touch()
    status, _, err = run(line)
    assert (status, message in err) == (2, True)


def test_a_check_loads_no_numpy():
    code = (
        "import sys; from retrohazard.cli import main; "
        f"main(['check', '--', sys.executable, '-c', {RIGHT!r}]); sys.exit('numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], stdout=subprocess.DEVNULL).returncode == 0


def test_every_usual_spelling():
    text = "1e-3 1.0D-03 +.001 1.E-3\t0.1000-002 0.001\r"
    assert parsed(text) == (0.001,) * 6
    assert all(map(math.isnan, parsed("nan -nan NaN nan(0x8000)")))
    assert parsed("-Infinity +inf") == (-math.inf, math.inf)
    assert all(isinstance(parsed(word), str) for word in ("1,5", "1_0", "\u0661", "****", "1e"))


def test_functions_as_a_port():
    def stops(times):
        raise NoEstimateError

    report = conformance.check(chisq=lambda u, nf: 1 / 0, aux=lambda *_: "x", moments=stops)
    chisq, aux, *_, moments, _, _ = report.routines
    assert "ZeroDivisionError" in chisq.problem
    assert (aux.caused_by, "not numbers" in aux.problem) == ("chisq", True)
    should_stop = sum(math.isnan(v.expected[0]) for v in conformance.cases("moments"))
    assert moments.vectors - moments.failures == should_stop > 0
    with pytest.raises(AssertionError, match=r"chisq 3 2: PR is 0\.5, but should be 0\.7769"):
        conformance.cases("chisq")[0].assert_conforms(lambda u, nf: 0.5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: conformance.check(), "at least one"),
        (lambda: conformance.check(chisqr=legacy.chisq), "name must be one of"),
        (lambda: conformance.check(chisq=1), "must be a function"),
        (lambda: conformance.cases("mle"), "routine must be"),
        (lambda: conformance.cases(arithmetic="single"), "arithmetic must be"),
        (lambda: conformance.cases(full_range="no"), "True or False"),
        (lambda: conformance.cases(full_range=True, arithmetic="ibm7094"), "needs IEEE double"),
        (lambda: conformance.check_command("./myport --fast"), "must be a list"),
        (lambda: conformance.check_command([os.devnull, 1]), "strings or paths"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
