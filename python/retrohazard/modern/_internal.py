"""What the rest of the package uses of `modern`, beside its public names."""

from ._bounds import planned_duration, sign_of_inspections, solve_bound, solve_rate
from ._burn_in_review import Checked, Goal, Review, plot_given, review, rival_plans, trend_pvalue
from ._exponential import ran_to_the_end
from ._linear_solvers import solve_moments
from ._roots import root_between
from ._time_censored import tails
from ._worst_case import by_chi_square, has_bounds

__all__ = [
    "Checked",
    "Goal",
    "Review",
    "by_chi_square",
    "has_bounds",
    "planned_duration",
    "plot_given",
    "ran_to_the_end",
    "review",
    "rival_plans",
    "root_between",
    "sign_of_inspections",
    "solve_bound",
    "solve_moments",
    "solve_rate",
    "tails",
    "trend_pvalue",
]
