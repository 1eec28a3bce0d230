"""Each Fortran routine at its stated limit, where a build may run out of stack."""

import numpy as np
import pytest
from scipy import special

from retrohazard import legacy
from support import ARITHMETICS, expect_legacy_warnings

pytestmark = [expect_legacy_warnings, pytest.mark.limits]
FORTRAN = {"engine": "fortran"}
DRAWS = 10**7


@pytest.mark.parametrize("arithmetic", ["double", "ibm360"])
def test_ten_million_lifetimes(arithmetic):
    uniforms = legacy.randu(DRAWS, **FORTRAN)
    # Six hexadecimal digits may be as few as 21 bits, and the uniform is cut twice.
    assert uniforms[-1] == pytest.approx(pow(65539, DRAWS + 1, 2**31) / 2**31, rel=2**-19)
    t = legacy.simulate(0.01, 0.005, DRAWS, arithmetic=arithmetic, **FORTRAN)
    assert np.abs(np.exp(-0.01 * t - 0.005 * t**2) / uniforms - 1).max() < 1e-13
    for program in (legacy.moments, legacy.truncated_normal):
        ours, twin = program(t, arithmetic=arithmetic, **FORTRAN), program(t, engine="numpy")
        # Ten million chopped additions can lose 1e7 units of 2e-16.
        assert (ours.a, ours.b) == pytest.approx((twin.a, twin.b), rel=1e-7)


@pytest.mark.parametrize("arithmetic", ["double", "ibm360"])
def test_the_mle_of_25(arithmetic):
    t = np.linspace(0.1, 1, 25)
    result = legacy.mle(t, true_a=0.5, arithmetic=arithmetic, **FORTRAN)
    leading = np.prod(2 * t * t.sum() - t @ t)
    assert result.b_coefficients[0] == pytest.approx(leading, rel=1e-12)  # 25 rounded factors
    assert result.joint.size == result.b_roots.size == 25


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
def test_the_1966_routines(arithmetic):
    options = {"arithmetic": arithmetic, **FORTRAN}
    u = np.linspace(1, 30, 2 * 10**6)
    assert np.abs(legacy.chisq(u, 12, **options) - special.chdtr(12, u)).max() < 0.0003  # Hastings'
    assert legacy.chisq(2**31 - 1, 2**31 - 1, **options) == pytest.approx(0.5, abs=0.0003)
    test = {"n": 200, "duration": 50, "confidence": 0.95}
    result = legacy.tcfdd([25] * 100, root_finder="frank", **test, **options)
    assert result.theta_hat == 75
    frt = legacy.aux(result.iterates[:3], theta_hat=75, **test, **options)
    np.testing.assert_array_equal(frt, result.residuals[:3])
