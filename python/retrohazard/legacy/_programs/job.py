"""One run of a 1970 program: its engine, its arithmetic, and the overflows that it has had."""

from typing import get_args

from ..._core import checks as check
from ..._core.errors import NoEstimateError
from .._engines.choice import EngineName, select
from .._engines.contract import FATAL_OVERFLOWS, Arithmetic1970
from .._warnings import USE_LINEAR_FIT
from .real8 import LARGEST, Real8

OVERFLOWED = "a result overflowed the System/360, which went on with its largest number"
JOB_ENDED = (
    "the System/360 ended the job at its tenth exponent overflow, which is a result past "
    f"{LARGEST:.2g}"
)


class JobEndedError(NoEstimateError):
    """The machine would have stopped here."""


class Job:
    def __init__(self, arithmetic: Arithmetic1970, engine: EngineName) -> None:
        self.engine, self.routines = select(engine)
        self.arithmetic = check.choice("arithmetic", arithmetic, get_args(Arithmetic1970))
        self.emulated, self.overflows = arithmetic == "ibm360", 0
        self.real8 = Real8(emulated=self.emulated)

    def count(self, overflows: int) -> None:
        """Add to the job's exponent overflows, and end it at the tenth."""
        self.overflows += overflows
        if self.overflows >= FATAL_OVERFLOWS:
            raise JobEndedError(JOB_ENDED, *USE_LINEAR_FIT)
