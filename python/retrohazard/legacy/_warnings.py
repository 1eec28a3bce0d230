"""How the old programs' defects reach the caller."""

from .._core.errors import Function, LegacyWarning, Part, issue

USE_EXACT_BOUND = "use ", Function("time_censored_bound")
USE_LINEAR_FIT = "use ", Function("fit_linear_hazard")


def warn(problem: str, *remedy: Part) -> None:
    issue(LegacyWarning(problem, *remedy))
