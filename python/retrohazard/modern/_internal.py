"""What the rest of the package uses of `modern`, beside its public names."""

from ._burning_in.review import Checked, Goal, Review, plot_given, review, rival_plans, trend_pvalue
from ._burning_in.worst_case import by_chi_square, has_bounds
from ._fits.exponential import ran_to_the_end
from ._fits.linear_solvers import solve_moments
from ._inspections import coarse_ties, coarse_ties_in, ties_at_the_end, ties_told_once
from ._mean_life.bounds import (
    bound_if_moved_back,
    chi_square_bound,
    planned_duration,
    solve_bound,
    solve_rate,
)
from ._mean_life.time_censored import tails

__all__ = [
    "Checked",
    "Goal",
    "Review",
    "bound_if_moved_back",
    "by_chi_square",
    "chi_square_bound",
    "coarse_ties",
    "coarse_ties_in",
    "has_bounds",
    "planned_duration",
    "plot_given",
    "ran_to_the_end",
    "review",
    "rival_plans",
    "solve_bound",
    "solve_moments",
    "solve_rate",
    "tails",
    "ties_at_the_end",
    "ties_told_once",
    "trend_pvalue",
]
