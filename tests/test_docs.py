"""Every example in the docstrings, the README and docs/ is run."""

import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from record import pages
from support import MODULES, ROOT, expect_few_failures, expect_legacy_warnings, public

pytestmark = [expect_legacy_warnings, expect_few_failures]
MANUAL = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PUBLIC = [(module, name) for module in MODULES for name, _ in public(module)]


@pytest.mark.parametrize(("module", "name"), PUBLIC, ids=[name for _, name in PUBLIC])
def test_docstring(module, name, run):
    item, runner = getattr(module, name), doctest.DocTestRunner(verbose=False)
    assert item.__doc__
    for example in doctest.DocTestFinder().find(item, globs={}):  # so each runs as it is pasted
        failed, _ = runner.run(example, out=pytest.fail)
        assert not failed


@pytest.mark.parametrize("page", MANUAL, ids=lambda path: path.name)
def test_page(page, run):
    text, names = page.read_text(encoding="utf-8"), {}
    for target in re.findall(r"\]\(([^)#]+)", text):
        assert (page.parent / target).exists()
    assert "REAL*" not in text  # two of these would put the words between them in italics
    for kind, block in re.findall(r"^```(\w+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        if kind == "pycon":
            example = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            doctest.DocTestRunner(verbose=False).run(example, out=pytest.fail, clear_globs=False)
            names = example.globs
        elif kind == "python":  # a test file
            Path("test_example.py").write_text(block)
            command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", "test_example.py"]
            done = subprocess.run(command, capture_output=True, text=True)
            assert done.returncode == 0, done.stdout
        elif kind == "console":
            run_session(block, run)


def run_session(block, run):
    """`cat FILE` makes the file that it shows. In other output, ... stands for any text."""
    for part in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, expected = part.partition("\n")
        program, *words = shlex.split(command)
        if program == "cat":
            Path(words[0]).write_text(expected, encoding="utf-8")
            continue
        _, out, err = run(words)
        assert doctest.OutputChecker().check_output(expected, out + err, doctest.ELLIPSIS), (
            out + err
        )


def test_generated_pages_are_current():
    for path, text in pages.pages():
        assert path.read_text(encoding="utf-8") == text, "run ./run record"
