"""Installing the committed tree as users do: ``./run test -m install``."""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from zipfile import ZipFile

import pytest

from retrohazard import conformance
from support import ROOT

pytestmark = pytest.mark.install
NO_COMPILER = {"FC": "no-such-compiler"}


def sh(*command, cwd, env=None, check=True):
    kept = {
        key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "PYTEST"))
    }
    done = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=kept | (env or {}),
        text=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    assert not (check and done.returncode), done.stdout
    return done


@pytest.fixture
def clone(tmp_path):
    sh("git", "-c", "core.autocrlf=true", "clone", ROOT, "a clone", cwd=tmp_path)
    return tmp_path / "a clone"


@pytest.fixture
def tool(tmp_path):
    """Run a program of a new virtual environment, outside any checkout."""
    sh(sys.executable, "-m", "venv", "venv", cwd=tmp_path)
    return lambda name, *words, **more: sh(
        tmp_path / "venv" / "bin" / name, *words, cwd=tmp_path, **more
    )


def edit(path, old, new):
    """Change a file, and leave its time as it was."""
    before, text = path.stat(), path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def test_a_wheel_built_from_the_sdist(clone, tool, tmp_path):
    tool("pip", "install", "build")
    tool("python", "-m", "build", "--outdir", "dist", clone)
    shutil.rmtree(clone)
    tool("pip", "install", *(tmp_path / "dist").glob("*.whl"))
    assert "the engines agree" in tool("retrohazard", "reproduce").stdout
    assert "'plot' extra" in tool("retrohazard", "report", check=False).stdout
    tool("pip", "install", f"{next((tmp_path / 'dist').glob('*.whl'))}[plot]")
    tool("retrohazard", "report", "-o", "page.html", "--notebooks", "class")
    assert "argphe" in (tmp_path / "page.html").read_text()


def test_a_git_url(tool):
    tool("pip", "install", f"git+{ROOT.as_uri()}")
    assert "the engines agree" in tool("retrohazard", "reproduce").stdout


def test_without_a_compiler(clone, tool):
    tool("pip", "install", clone, env=NO_COMPILER)
    assert "only the NumPy engine" in " ".join(tool("retrohazard", "reproduce").stdout.split())
    refused = tool("retrohazard", "study", "--engine", "fortran", check=False)
    assert (refused.returncode, "install gfortran" in refused.stdout) == (2, True)


def test_broken_fortran_fails_the_install(clone, tool):
    edit(clone / "fortran" / "rand1966" / "hastings.F90", "end module", "end modul")
    failed = tool("pip", "install", clone, check=False)
    assert failed.returncode
    assert "hastings.F90" in failed.stdout


def test_a_compiler_that_does_not_work_fails_the_install(clone, tool):
    failed = tool("pip", "install", clone, env={"FC": "false"}, check=False)
    assert (failed.returncode, "is broken or was not chosen" in failed.stdout) == (1, True)


def test_an_editable_install(clone, tool):
    refused = tool("pip", "install", "-e", clone, check=False)
    assert (refused.returncode, "--no-build-isolation -e ." in refused.stdout) == (1, True)
    bin_ = clone.parent / "venv" / "bin"
    activated = {"PATH": f"{bin_}{os.pathsep}{os.environ['PATH']}"}
    tool("pip", "install", "meson-python", "ninja", "numpy")
    tool("pip", "install", "--no-build-isolation", "-e", clone, env=activated)
    assert "the engines agree" in tool("retrohazard", "reproduce", "rand1966", env=activated).stdout


def test_two_runs_at_once_through_a_link_and_then_a_wheel(clone, tool, tmp_path):
    link = tmp_path / "link"
    link.symlink_to("a clone/run")
    with ThreadPoolExecutor() as pool:
        runs = list(pool.map(lambda _: sh(link, "--version", cwd=tmp_path).stdout, range(2)))
    assert ("".join(runs).count("installing"), "".join(runs).count("fortran, numpy")) == (1, 2)

    def times():
        return {path: path.lstat().st_mtime_ns for path in clone.rglob("*")}

    before = times()  # once installed it writes nothing, so the checkout may be read-only
    sh(link, "bound", "myhre1982", cwd=tmp_path, env={"PYTHONDONTWRITEBYTECODE": "1"})
    assert times() == before

    sh(link, "wheel", cwd=tmp_path)
    (wheel,) = (clone / "dist").glob("*manylinux*.whl")
    with ZipFile(wheel) as archive:
        libraries = [name for name in archive.namelist() if ".so" in name]
        assert [b"libgfortran" in archive.read(name) for name in libraries] == [False] * 4
    tool("pip", "install", wheel, env=NO_COMPILER)
    assert "the engines agree" in tool("retrohazard", "reproduce", "rand1966").stdout


def test_run_is_never_stale(clone):
    def run(*words, **more):
        return sh(clone / "run", *words, cwd=clone.parent, check=False, **more)

    tests = run("test", env=NO_COMPILER)
    assert (tests.returncode, "need the Fortran engine" in tests.stdout) == (1, True)
    assert "the engines agree" in run("reproduce", "rand1966").stdout
    assert "installing" not in run("--version").stdout
    edit(
        clone / "python" / "retrohazard" / "cli" / "_reproduce.py", "What does not", "WHAT DOES NOT"
    )
    assert "WHAT DOES NOT" in run("reproduce", "rand1966").stdout
    edit(clone / "fortran" / "rand1966" / "hastings.F90", "0.0269_wp", "0.0268_wp")
    changed = run("reproduce", "rand1966")
    assert (changed.returncode, "engines disagree" in changed.stdout) == (1, True)


def meson(*words, cwd, env=None, check=True):
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    return sh("meson", *words, cwd=cwd, env=path | (env or {}), check=check)


@pytest.fixture
def project(tmp_path):
    """The manual's meson project, outside any checkout."""
    folder = tmp_path / "project"
    folder.mkdir()
    (text,) = re.findall(r"```meson\n(.*?)```", (ROOT / "docs" / "porting.md").read_text(), re.S)
    (folder / "meson.build").write_text(text)
    shutil.copy(ROOT / "docs" / "examples" / "port.f90", folder)
    return folder


def assert_whole_port(path):
    assert {routine.status for routine in conformance.check_command([path]).routines} == {"passed"}


def test_the_library_as_a_subproject(clone, project):
    (project / "subprojects").mkdir()
    clone.rename(project / "subprojects" / "retrohazard")
    options = ["--fatal-meson-warnings", "--buildtype=release", f"--prefix={project / 'prefix'}"]
    meson("setup", "build", "--force-fallback-for=retrohazard", *options, cwd=project)
    meson("install", "-C", "build", cwd=project)
    assert_whole_port(project / "build" / "port")
    assert not (project / "prefix").exists()


def test_the_installed_library_through_pkg_config(clone, project, tmp_path):
    prefix = tmp_path / "prefix"
    options = ["--fatal-meson-warnings", f"--prefix={prefix}", "--libdir=lib"]
    meson("setup", "build", "-Dpython=disabled", *options, cwd=clone)
    meson("install", "-C", "build", cwd=clone)
    shutil.rmtree(clone)
    assert {str(path.relative_to(prefix)) for path in prefix.rglob("*") if path.is_file()} == {
        *(f"bin/{name}" for name in ("tcfdd", "moments", "truncated-normal", "mle")),
        "include/retrohazard/retrohazard.mod",
        "lib/libretrohazard.a",
        "lib/pkgconfig/retrohazard.pc",
    }

    # pkg-config drops the system's include folder, so let it take ours for that, as if in /usr.
    env = {
        "PKG_CONFIG_PATH": str(prefix / "lib" / "pkgconfig"),
        "PKG_CONFIG_SYSTEM_INCLUDE_PATH": str(prefix / "include"),
    }
    meson("setup", "build", cwd=project, env=env)
    meson("compile", "-C", "build", cwd=project)
    assert_whole_port(project / "build" / "port")
    line = "gfortran port.f90 $(pkg-config --cflags --libs retrohazard) -o port"
    sh("sh", "-c", line, cwd=project, env=env)
    assert_whole_port(project / "port")


def test_meson_test_fails_on_a_wrong_constant(clone):
    edit(clone / "fortran" / "rand1966" / "hastings.F90", "0.2784_wp", "0.2785_wp")
    meson("setup", "build", "-Dpython=disabled", cwd=clone)
    tested = meson("test", "-C", "build", cwd=clone, check=False)
    assert tested.returncode
    assert set(re.findall(r"([\w-]+) +FAIL", tested.stdout)) == {"tcfdd-90", "tcfdd-95"}
