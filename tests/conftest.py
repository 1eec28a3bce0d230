import pytest

from retrohazard import legacy
from retrohazard.cli import main


def pytest_sessionstart():
    if "fortran" not in legacy.available_engines():
        pytest.exit("the tests need the Fortran engine: install gfortran and run them again", 1)


@pytest.fixture(params=["fortran", "numpy"])
def engine(request):
    return request.param


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run a command in an empty folder. Return its status, stdout and stderr."""
    monkeypatch.chdir(tmp_path)

    def run(line):
        try:
            status = main(line.split() if isinstance(line, str) else line)
        except SystemExit as exit_:
            status = exit_.code
        return status, *capsys.readouterr()

    return run
