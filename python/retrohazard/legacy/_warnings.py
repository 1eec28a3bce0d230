"""How the old programs' defects reach the caller."""

from .._core.errors import Advice, Function, Part, issue

USE_EXACT_BOUND = "use ", Function("time_censored_bound")
USE_LINEAR_FIT = "use ", Function("fit_linear_hazard")


class LegacyWarning(Advice, UserWarning):
    """An old program's answer is not to be trusted. The message says why, and what to use."""


def warn(problem: str, *remedy: Part) -> None:
    issue(LegacyWarning(problem, *remedy))
