"""Both engines against every recorded word of an emulated IBM 7094."""

import math

import mpmath as mp
import numpy as np
import pytest

from retrohazard import legacy, machines
from retrohazard.legacy._engines import _ibm7094
from retrohazard.legacy._engines.numpy.reconstructed import root_finder
from retrohazard.machines._internal import OverflowCount
from support import ENGINES, expect_legacy_warnings, rows

LARGEST, SMALLEST = (1 - 2.0**-27) * 2.0**127, 2.0**-129
FUNCTIONS = {"EXP": "exp", "ALOG": "log", "SQRT": "sqrt"}
OPERATIONS = {  # in the order of the Fortran's codes
    "=": np.positive, "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide,
    "exp": np.exp, "log": np.log, "sqrt": np.sqrt,
}  # fmt: skip


def word(octal):
    bits = int(octal, 8)
    size = math.ldexp(bits & (2**27 - 1), (bits >> 27 & 255) - 128 - 27)
    return -size if bits >> 35 else size


def recorded(*names, count):
    found = [row for name in names for row in rows("ibm7094", f"{name}.csv")]
    assert len(found) == count
    return found


def operate(engine, symbol, x, y=0.0):
    """One operation, in the Fortran's emulation or in that of `machines`."""
    x, y = (z.astype(float) for z in np.broadcast_arrays(np.atleast_1d(x), y))
    if engine == "fortran":
        return _ibm7094.retrohazard_rand1966.run_operate(list(OPERATIONS).index(symbol), x, y)
    with OverflowCount():
        x, y = (machines.array(np.where(abs(z) < SMALLEST, 0 * z, z), "ibm7094") for z in (x, y))
        return OPERATIONS[symbol](*[x, y][: OPERATIONS[symbol].nin]).astype(float)


def test_arithmetic(engine):
    for row in recorded("arithmetic", count=80):
        (result,) = operate(engine, row["op"], word(row["a_octal"]), word(row["b_octal"]))
        assert result.hex() == word(row["result_octal"]).hex(), row  # the sign of zero too


def test_literals(engine):
    for row in recorded("literals", count=35):
        assert operate(engine, "=", float(row["literal"])) == word(row["octal"]), row


def test_library(engine):
    for row in recorded("library", "library_more", count=1746):
        (result,) = operate(engine, FUNCTIONS[row["function"]], word(row["x_octal"]))
        assert result == word(row["y_octal"]), row


def test_chisq(engine):
    for row in recorded("chisq", count=36):
        u, nf = word(row["u_octal"]), int(row["nf"])
        assert legacy.chisq(u, nf, arithmetic="ibm7094", engine=engine) == word(row["pr_octal"]), (
            row
        )


@expect_legacy_warnings
def test_aux(engine):
    for row in recorded("aux_values", "aux_more", count=176):
        result = legacy.aux(
            word(row["rt_octal"]),
            n=int(row["ncap"]),
            theta_hat=float(row["that"]),
            duration=float(row["t"]),
            confidence=float(row["gam"]),
            arithmetic="ibm7094",
            engine=engine,
        )
        assert result == word(row["frt_octal"]), row


def test_ten_to_the_twentieth_is_a_chopped_product(engine):
    test = {"n": 3, "theta_hat": 5, "duration": 5, "confidence": 1}
    assert legacy.aux(0, **test, arithmetic="ibm7094", engine=engine) == word("303532743534")


def grt(engine, ncap, common, tolerance):
    """The recorded runs start from THAT. Return XLIM, the rates, AUX at each, and the verdict."""
    if engine == "fortran":
        grt = _ibm7094.retrohazard_rand1966.run_grt
        xlim, x, f, length, converged = grt(ncap, *common, True, tolerance)
        return xlim, x[:length], f[:length], converged
    that, t, gam = machines.array(common, "ibm7094")
    with OverflowCount():
        path = root_finder.grt(1 / that, ncap, that, t, gam, True, tolerance)
        return float(1 / path.x[-1]), path.x, path.f, path.converged


@pytest.mark.parametrize("every", [17, pytest.param(1, marks=pytest.mark.slow)])
def test_franks_rules(engine, every):
    for row in recorded("grt_runs", count=312)[::every]:
        common = [float(row[name]) for name in ("that", "t", "gam")]
        xlim, x, f, converged = grt(engine, int(row["ncap"]), common, float(row["step_tolerance"]))
        assert (x[-1], f[-1]) == (word(row["rt_octal"]), word(row["frt_octal"])), row
        assert len(x) == int(row["count"]) + (row["ending"] == "step"), row
        assert converged == (row["ending"] != "cap"), row
        assert format(machines.Word(xlim, "ibm7094"), "E20.8").strip() == row["xlim_e20_8"], row


def test_range(engine):
    assert operate(engine, "*", 1e30, -1e30) == -LARGEST
    assert operate(engine, "/", 1.0, 0.0) == 0
    assert operate(engine, "/", SMALLEST, 2.0) == 0
    assert operate(engine, "*", SMALLEST, 1.0) == SMALLEST
    assert operate(engine, "exp", 88.1) == -operate(engine, "log", 0.0) == LARGEST


def test_the_library_errs_as_documented():
    """In units of the last place, against mpmath."""

    def errors(name, x):
        x = operate("fortran", "=", x)
        y = operate("fortran", name, x)
        exact = [getattr(mp, name)(value) for value in x]
        return np.array([float(a - b) for a, b in zip(y, exact, strict=True)]) / 2.0 ** (
            np.frexp(np.array(exact, dtype=float))[1] - 27
        )

    x = np.linspace(0.01, 80, 1000)
    assert -0.1 < errors("exp", -x).min() < 0.9 < errors("exp", -x).max() < 1.1
    assert np.abs(errors("exp", x)).max() < 0.62
    assert np.abs(errors("sqrt", x)).max() <= 0.5
    assert 4 < np.abs(errors("log", np.linspace(0.97, 1.03, 1000))).max() < 6


def random_words():
    rng = np.random.default_rng(7094)
    spread = rng.choice([1, 8, 45], (2, 20000))
    x, y = rng.normal(size=spread.shape) * 10.0 ** (spread * rng.uniform(-1, 1, spread.shape))
    x[:300], y[200:500], y[500:600] = 0, 0, x[500:600]
    x[600:700] = 1 + 2.0**-27 * np.arange(100)  # ties in storing
    return np.clip(x, -LARGEST, LARGEST), np.clip(y, -LARGEST, LARGEST)


@pytest.mark.parametrize("symbol", [*"+-*/=", "exp", "log", "sqrt"])
def test_engines_agree_to_the_bit(symbol):
    x, y = random_words()
    fortran, numpy = (operate(engine, symbol, x, y) for engine in ENGINES)
    np.testing.assert_array_equal(fortran.view(np.int64), numpy.view(np.int64))
    # `machines` takes a few words one at a time, by other code.
    singly = [operate("numpy", symbol, x[i : i + 10], y[i : i + 10]) for i in range(0, 4000, 10)]
    np.testing.assert_array_equal(fortran[:4000].view(np.int64), np.ravel(singly).view(np.int64))
