"""Testing your own port of the old programs, in Python or in any other language."""

from ._check import cases, check, check_command
from ._judging import Report, RoutineReport
from ._process import PortError
from ._vectors import Vector

__all__ = ["PortError", "Report", "RoutineReport", "Vector", "cases", "check", "check_command"]
