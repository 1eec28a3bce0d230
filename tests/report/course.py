"""The course, which is slow to make. Tests that use it are in one xdist group, and so share it."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import pytest

from retrohazard.cli import main
from retrohazard.report import _lesson, _page

shares_the_course = pytest.mark.xdist_group("course")


@cache
def lessons():
    return _lesson.lessons(solutions=True)


def already_run(solutions):
    """Stands in for `_lesson.lessons`."""
    assert solutions
    return lessons()


@cache
def whole_page():
    """What the command writes."""
    with TemporaryDirectory() as folder, patch.object(_page, "lessons", already_run):
        path = Path(folder, "page.html")
        assert main(["report", "-o", str(path)]) == 0
        return path.read_text(encoding="utf-8")
