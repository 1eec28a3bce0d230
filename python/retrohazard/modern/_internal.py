"""What the rest of the package uses of `modern`, beside its public names."""

from ._burning_in.review import Checked, Goal, Review
from ._burning_in.worst_case import kind_of_bounds
from ._fits.linear_solvers import solve_moments
from ._inspections import coarse_ties_in, ties_told_once
from ._mean_life.bounds import planned_duration
from ._mean_life.review import paper_bound, suited_bound

__all__ = [
    "Checked",
    "Goal",
    "Review",
    "coarse_ties_in",
    "kind_of_bounds",
    "paper_bound",
    "planned_duration",
    "solve_moments",
    "suited_bound",
    "ties_told_once",
]
