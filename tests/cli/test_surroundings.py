"""Faults that are not in the user's input: each gets one message and status 2, or is got round."""

import json
import os
import shutil
import subprocess
import sys
import warnings
import zipfile
from pathlib import Path

import numpy as np
import pytest

import retrohazard
from retrohazard import InputError, legacy, modern
from support import expect_legacy_warnings

COMMAND = f"'{sys.executable}' -m retrohazard"


def shell(line, **variables):
    environment = os.environ | variables
    return subprocess.run(line, shell=True, capture_output=True, text=True, env=environment)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("bound myhre1982 >/dev/full", "No space left"),
        ("--version >/dev/full", "No space left"),
        ("bound myhre1982 >&-", "standard output is closed"),
        ("bound - <&-", "closed"),
        ("trend - --plot p.png <&-", "closed"),
    ],
)
def test_streams_that_do_not_work(run, line, message):
    done = shell(f"{COMMAND} {line}")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert message in done.stderr


@pytest.mark.parametrize("redirection", ["2>&-", "2>/dev/full"])
def test_with_nowhere_to_complain(redirection):
    done = shell(f"{COMMAND} bound missing.csv {redirection}")
    assert (done.returncode, done.stdout) == (2, "")


def test_a_full_disk_leaves_the_old_file(run):
    Path("p.png").write_text("old")
    line = f"{COMMAND} trend myhre1982 --plot p.png --force"
    shell(f"{COMMAND} trend myhre1982 --plot fonts.png")  # Matplotlib's cache is written first
    done = shell(f"ulimit -f 4; {line}")
    assert (done.returncode, "cannot write the file" in done.stderr) == (2, True)
    assert (Path("p.png").read_text(), sorted(os.listdir())) == ("old", ["fonts.png", "p.png"])


def test_force_keeps_permissions(run):
    Path("p.svg").write_text("old")
    Path("p.svg").chmod(0o640)
    assert run("trend myhre1982 --plot p.svg --force")[0] == 0
    assert Path("p.svg").stat().st_mode & 0o777 == 0o640


def test_matplotlib_settings_that_cannot_work(run):
    line = f"{COMMAND} trend myhre1982 --plot p.png"
    backend = shell(line, MPLBACKEND="no-such-backend")
    Path("matplotlibrc").write_text("text.usetex: True\n")
    latex = shell(line, PATH="")
    for done, word in ((backend, "no-such-backend"), (latex, "usetex")):
        assert (done.returncode, done.stderr.count("\n"), word in done.stderr) == (2, 1, True)


def test_lack_of_memory(run, monkeypatch):
    monkeypatch.setattr(modern, "fit_exponential", lambda *_, **__: np.empty(10**17))
    assert run("fit myhre1982 --model exponential")[::2] == (
        2,
        "retrohazard: error: there is not enough memory for this\n",
    )


def test_other_libraries_warnings_are_not_ours(run, monkeypatch):
    fit = modern.fit_exponential

    def noisy(*data, **options):
        warnings.warn("this is going away", DeprecationWarning, stacklevel=1)
        return fit(*data, **options)

    monkeypatch.setattr(modern, "fit_exponential", noisy)
    with pytest.warns(DeprecationWarning, match="going away"):  # so Python's own filters decide
        assert run("fit myhre1982 --model exponential")[::2] == (0, "")


@pytest.mark.parametrize("fault", ["ImportError", "ModuleNotFoundError", "ValueError", "OSError"])
def test_a_broken_extra_is_not_called_missing(run, monkeypatch, fault):
    for package in ("openpyxl", "pandas"):
        Path(f"{package}.py").write_text(f"raise {fault}('built for another NumPy')")
        monkeypatch.delitem(sys.modules, package, raising=False)
    monkeypatch.syspath_prepend(Path.cwd())
    with zipfile.ZipFile("lives.xlsx", "w") as archive:
        archive.writestr("sheet", "")
    why = "which is installed but cannot be loaded: built for another NumPy"
    assert run("bound lives.xlsx")[::2] == (
        2,
        f"retrohazard: error: reading xlsx needs openpyxl, {why}\n",
    )
    with pytest.raises(ImportError, match=f"to_frame needs pandas, {why}"):
        modern.fit_exponential([1]).to_frame()


@pytest.mark.parametrize(
    ("module", "call", "advice"),
    [
        ("pandas", lambda: modern.fit_exponential([1]).to_frame(), "pandas: pip install pandas"),
        ("markdown_it", lambda: retrohazard.report.notebooks(), "pip install markdown-it-py"),
    ],
)
def test_a_missing_library_is_named_as_pip_knows_it(monkeypatch, module, call, advice):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ModuleNotFoundError, match=advice):
        call()


@pytest.mark.slow
def test_an_extension_that_cannot_load(run):
    shutil.copytree(Path(retrohazard.__file__).parent, "retrohazard")  # python -m finds this first
    next(Path("retrohazard").rglob("_double.*")).write_text("not a library")
    done = shell(f"{COMMAND} reproduce rand1966")
    assert done.returncode == 0
    assert "the Fortran engine cannot be loaded" in " ".join(done.stdout.split())
    done = shell(f"{COMMAND} compare tcfdd rand1966-time-censored --json")
    assert (json.loads(done.stdout)["trusted"], done.stderr.count("cannot be loaded")) == (True, 1)
    refused = shell(f"{COMMAND} study --engine fortran")
    assert (refused.returncode, "install gfortran" in refused.stderr) == (2, True)


def test_too_many_rates_are_refused():
    with pytest.raises(InputError, match="limit"):
        legacy.aux(np.ones(10**6), n=200, theta_hat=50, duration=50, confidence=0)


@expect_legacy_warnings
def test_a_deck_reports_its_progress():
    seen = []
    legacy.run_deck("moments", ".0100.0100\n.0100.0200\n.9999", progress=lambda *x: seen.append(x))
    assert seen == [(0, 3), (1, 3), (2, 3)]


@pytest.mark.parametrize("option", ["-o /proc/course.html", "--notebooks /proc"])
def test_a_folder_that_cannot_be_written_in_is_found_before_the_work(run, monkeypatch, option):
    """Not even root can make a file in /proc."""
    for name in ("html", "notebooks"):
        monkeypatch.setattr(f"retrohazard.cli._report.{name}", lambda **_: pytest.fail("too late"))
    status, _, err = run(f"report {option}")
    assert (status, "cannot write in the folder /proc" in err) == (2, True)
