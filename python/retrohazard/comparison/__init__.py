"""The old programs against the right answers: on your data, and by simulation.

`tcfdd`, `moments`, `truncated_normal` and `mle` each run the program of that name in
`retrohazard.legacy`, and a correct method, on one set of data. The `Comparison` that they return
splits the difference into its causes, and says whether the old answer can be trusted.

`tcfdd_map` finds the sizes of test at which the 1966 bound holds. `study` repeats the experiment of
the 1970 thesis on many samples, and judges its claims.

Throughout, "legacy" means an old program with its defects, and "modern" a correct method.
"""

from ._budget import Comparison, Difference
from ._farmelo1970 import mle, moments, truncated_normal
from ._map import TcfddMap, tcfdd_map
from ._performance import Performance
from ._rand1966 import tcfdd
from ._study import study
from ._study_results import Conclusion, Study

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
