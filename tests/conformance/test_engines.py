"""Our own two engines, judged as any port is."""

import pytest

from retrohazard import conformance
from support import ARITHMETICS, expect_legacy_warnings
from variants import package


@expect_legacy_warnings
@pytest.mark.parametrize(
    "root_finder", ["bracketed", pytest.param("frank", marks=pytest.mark.slow)]
)
@pytest.mark.parametrize("old", ARITHMETICS)
def test_both_engines_pass_and_are_recognised(engine, old, root_finder):
    new = "ibm360" if old == "ibm7094" else "double"
    report = conformance.check(**package(engine, old, new, root_finder))
    assert [r.problem for r in report.routines if r.status != "passed"] == []
    resembles = [r.arithmetic for r in report.routines]
    assert resembles == [old] * 3 + ["double or ibm360"] + [new] * 4
    assert all(3 < r.digits < 8 for r in report.routines[:2]) or old == "double"
