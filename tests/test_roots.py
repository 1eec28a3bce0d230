import math

import pytest
from scipy import optimize

from retrohazard._core.roots import root_between

# A function, two ends, and the root.
CASES = [
    (lambda x: x * x - 2, 0, 2, math.sqrt(2)),
    (math.cos, 3, 0, math.pi / 2),
    (lambda x: math.exp(x) - 1e100, -700, 700, 100 * math.log(10)),
    (lambda x: 1e-200 * (x**3 - 8), 0, 50, 2),
    (lambda x: -1 if x < 0.3 else 1, 0, 1, 0.3),
    (lambda x: 1 / x - 4 if x else math.inf, 0, 1, 0.25),
    (lambda x: x - 1, 1, 2, 1),
    (lambda x: x - 2, 1, 2, 2),
]


@pytest.mark.parametrize(("function", "low", "high", "root"), CASES)
def test_it_is_as_close_and_as_quick_as_scipys(function, low, high, root):
    tried = []
    found = root_between(lambda x: tried.append(x) or function(x), low, high)
    assert found == pytest.approx(root, rel=1e-15)  # it stops within four last bits
    _, theirs = optimize.brentq(function, low, high, xtol=1e-300, full_output=True)
    assert len(tried) <= theirs.function_calls + 2  # rounding may change the last steps


@pytest.mark.parametrize(
    ("function", "why"),
    [(math.exp, "one sign"), (lambda x: x if abs(x) == 1 else math.nan, "NaN")],
)
def test_with_no_root(function, why):
    with pytest.raises(ValueError, match=why):
        root_between(function, -1, 1)
