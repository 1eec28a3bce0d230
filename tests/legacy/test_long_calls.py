"""Long calls into the Fortran: their slices, and other threads, Ctrl-C and fork during them."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from retrohazard import legacy, machines
from retrohazard.legacy._engines import fortran
from support import expect_legacy_warnings

START = """
import os, signal, threading, time, warnings
from retrohazard.legacy import *
warnings.simplefilter("ignore")
def table_one():
    times = simulate(0.01, 0.005, 100, arithmetic="ibm360", words=True)
    return moments(times, arithmetic="ibm360").a_word
table_one(), aux(1, n=1, theta_hat=1, duration=1, confidence=0)
"""
AHAT = "BF4056094AA09CB6"  # from tables.csv
ENDLESS = "moments([[0.1, 0.2, 0.3]] * 10**6, arithmetic='ibm360')"


def output_of(script):
    """The calls that are cut short would take many minutes, so ending at all is the proof."""
    command = [sys.executable, "-c", START + script]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert done.stderr == ""
    return done.stdout.split()


@pytest.mark.parametrize(
    "call",
    [
        "aux([0.01] * 10**5, n=200, theta_hat=50, duration=50, confidence=0, arithmetic='ibm7094')",
        ENDLESS,
    ],
)
def test_ctrl_c_ends_the_work_and_leaves_nothing_behind(call):
    script = f"""
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.alarm(2)
try:
    {call}
except KeyboardInterrupt:
    print(threading.active_count(), table_one())
"""
    assert output_of(script) == ["1", AHAT]


def test_a_child_forked_during_a_call_works():
    script = f"""
threading.Thread(target=lambda: {ENDLESS}, daemon=True).start()
for _ in range(5):
    time.sleep(0.5)
    if os.fork() == 0:
        signal.alarm(10)  # a child that hangs must not outlive the test
        print(table_one(), flush=True)
        os._exit(0)
    os.wait()
os._exit(0)
"""
    assert output_of(script) == [AHAT] * 5


def test_each_thread_gets_its_own_count_of_overflows():
    """AZERO squared overflows once for each lifetime, or never."""

    def overflows(azero):
        card = machines.array([azero, 1], "ibm360")
        return fortran.simulate(*card, 65539, 30000).overflows

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(overflows, [1e40, 1] * 6)) == [30000, 0] * 6


@expect_legacy_warnings
def test_the_size_of_a_slice_changes_nothing(monkeypatch):
    def results():
        times = legacy.simulate(0.01, 0.005, 700, arithmetic="ibm360")
        batch = times.reshape(-1, 7) * np.logspace(0, 40, 100)[:, np.newaxis]
        return (
            legacy.chisq(times, np.arange(2, 702), arithmetic="ibm7094").tolist(),
            legacy.aux(1 / times, n=3, theta_hat=50, duration=50, confidence=0).tolist(),
            legacy.moments(batch, arithmetic="ibm360"),
            legacy.truncated_normal(batch, arithmetic="ibm360"),
            fortran.simulate(*machines.array([1e40, 1], "ibm360"), 65539, 700).overflows,
        )

    whole = results()
    monkeypatch.setattr(fortran, "_SLICE", 1000)
    assert results() == whole
