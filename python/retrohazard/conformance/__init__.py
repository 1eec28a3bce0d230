"""Testing your own port of the old programs, in Python or in any other language.

A *port* is your rewriting of some of the old routines. It conforms if it still has the old
algorithm, defects included. It is tested on *vectors*, each of which is one request with the reply
that it should get.

`check` tests Python functions, and `check_command` a program in any language. Both return a
`Report`, which holds a `RoutineReport` for each routine. `cases` gives the vectors themselves, for
your own test suite.
"""

from ._check import cases, check, check_command
from ._judging import Report, RoutineReport
from ._process import PortError
from ._vectors import Vector

__all__ = ["PortError", "Report", "RoutineReport", "Vector", "cases", "check", "check_command"]
