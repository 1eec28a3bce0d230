"""Legacy against modern: on your data, over a map of test sizes, and by simulation."""

from ._budget import Comparison, Difference
from ._farmelo1970 import mle, moments, truncated_normal
from ._map import TcfddMap, tcfdd_map
from ._rand1966 import tcfdd
from ._study import study
from ._study_results import Conclusion, Performance, Study

__all__ = [
    "Comparison",
    "Conclusion",
    "Difference",
    "Performance",
    "Study",
    "TcfddMap",
    "mle",
    "moments",
    "study",
    "tcfdd",
    "tcfdd_map",
    "truncated_normal",
]
