"""Against the words of an emulated machine."""

import math

import numpy as np
import pytest

from retrohazard import legacy
from retrohazard.legacy._audit import audit
from retrohazard.legacy._engines import select
from retrohazard.legacy._numpy.ibm7094 import LARGEST, SMALLEST, Ibm7094
from support import ENGINES, expect_legacy_warnings, rows


def word(octal):
    bits = int(octal, 8)
    size = math.ldexp(bits & (2**27 - 1), (bits >> 27 & 255) - 128 - 27)
    return -size if bits >> 35 else size


def operate(engine, symbol, x, y=0.0):
    x, y = np.broadcast_arrays(np.atleast_1d(x), y)
    return select(engine)[1].operate(symbol, x.astype(float), y.astype(float), "ibm7094")


def test_arithmetic(engine):
    for row in rows("ibm7094", "arithmetic.csv"):
        (result,) = operate(engine, row["op"], word(row["a_octal"]), word(row["b_octal"]))
        assert result.hex() == word(row["result_octal"]).hex(), row  # the sign of zero too


def test_literals(engine):
    for row in rows("ibm7094", "literals.csv"):
        assert operate(engine, "=", float(row["literal"])) == word(row["octal"]), row


def test_chisq(engine):
    for row in rows("ibm7094", "chisq.csv"):
        u, expected = word(row["u_octal"]), word(row["pr_octal"])
        result = legacy.chisq(u, int(row["nf"]), arithmetic="ibm7094", engine=engine)
        assert result == (expected if u else 0), row


def test_exp_rounded_up_at_every_negative_argument():
    recorded = [r for r in rows("ibm7094", "library.csv") if r["function"] == "EXP"]
    x, y = np.array([[word(r["x_octal"]), word(r["y_octal"])] for r in recorded]).T
    assert np.count_nonzero(x < 0) == 15
    np.testing.assert_array_equal(Ibm7094().exp(x[x < 0]), y[x < 0])


@expect_legacy_warnings
def test_how_close_aux_comes(engine):
    exact = 0
    for row in rows("ibm7094", "aux_values.csv"):
        rate, n, that = word(row["rt_octal"]), int(row["ncap"]), float(row["that"])
        options = {"duration": 50, "confidence": 0, "arithmetic": "ibm7094", "engine": engine}
        gap = abs(legacy.aux(rate, n=n, theta_hat=that, **options) - word(row["frt_octal"]))
        assert gap <= 2**-26 * audit(rate, n, that, 50).magnitude  # EXP may be an ulp out
        exact += gap == 0
    assert exact == 21  # of 26, as the documentation says


def test_range(engine):
    assert operate(engine, "*", 1e30, -1e30) == -LARGEST
    assert operate(engine, "/", 1.0, 0.0) == LARGEST
    assert operate(engine, "/", SMALLEST, 2.0) == 0
    assert operate(engine, "*", SMALLEST, 1.0) == SMALLEST


@pytest.mark.parametrize("symbol", "+-*/=")
def test_engines_agree_to_the_bit(symbol):
    rng = np.random.default_rng(7094)
    spread = rng.choice([1, 8, 45], (2, 50000))
    x, y = rng.normal(size=spread.shape) * 10.0 ** (spread * rng.uniform(-1, 1, spread.shape))
    x[:300], y[200:500], y[500:600] = 0, 0, x[500:600]
    x[600:700] = 1 + 2.0**-27 * np.arange(100)  # ties in storing
    fortran, numpy = (operate(engine, symbol, x, y) for engine in ENGINES)
    np.testing.assert_array_equal(fortran.view(np.int64), numpy.view(np.int64))
