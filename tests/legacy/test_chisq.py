import re
import types
from pathlib import Path

import numpy as np
import pytest
from scipy.special import chdtr, chdtri

from retrohazard import InputError, LegacyWarning, ledger, legacy
from retrohazard.legacy._engines.numpy.rand1966 import hastings
from support import ARITHMETICS, ENGINES

# Single: eight units in the last place. Double: the two libraries' logarithms may differ by one.
AGREEMENT = {"single": 1e-6, "double": 1e-14, "ibm7094": 0}
SOURCE = Path(hastings.__file__).read_text()
CONSTANTS = list(re.finditer(r"\b0\.(\d{4}|5)\b", SOURCE))


def assert_engines_agree(arithmetic):
    rng = np.random.default_rng(1966)
    df = rng.integers(2, 1001, 20000)
    u = rng.chisquare(df) * rng.choice([0.1, 1, 1, 1, 3], df.size)
    fortran, numpy = (legacy.chisq(u, df, arithmetic=arithmetic, engine=e) for e in ENGINES)
    np.testing.assert_allclose(fortran, numpy, rtol=0, atol=AGREEMENT[arithmetic])


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
def test_engines_agree(arithmetic):
    assert_engines_agree(arithmetic)


def test_every_constant_is_mutated():
    assert len(CONSTANTS) == 38  # counted in the listing: 18 above the mean, and 20 below


@pytest.mark.parametrize("constant", CONSTANTS, ids=lambda match: match[0])
def test_changing_a_last_digit_breaks_the_agreement(constant, monkeypatch):
    last = constant.end() - 1
    mutant = types.ModuleType("mutant")
    mutant.__package__ = hastings.__package__
    exec(f"{SOURCE[:last]}{int(SOURCE[last]) ^ 1}{SOURCE[last + 1 :]}", vars(mutant))
    monkeypatch.setattr(hastings, "chisq", mutant.chisq)
    with pytest.raises(AssertionError):
        assert_engines_agree("double")


@pytest.mark.parametrize("branch", ["lower", "upper"])
def test_the_ledger_finds_the_worst_error(branch):
    df = np.arange(2, 1001)[:, None]
    u = chdtri(df, np.linspace(0, 1, 1002)[1:-1])
    error = np.abs(legacy.chisq(u, df, arithmetic="double") - chdtr(df, u))
    worst = error[(u < df) == (branch == "lower")].max()
    (entry,) = (e for e in ledger.reproduce("rand1966").entries if e.id.endswith(branch))
    assert entry.computed["fortran"] == pytest.approx(worst, rel=1e-4)  # the two grids' spacing
    assert worst < 0.0003


@pytest.mark.parametrize("arithmetic", ["single", "double"])
def test_zero_gives_zero(engine, arithmetic):
    assert not legacy.chisq(0, [2, 6, 100], arithmetic=arithmetic, engine=engine).any()


def test_shapes(engine):
    assert isinstance(legacy.chisq(3, 2, engine=engine), float)
    assert legacy.chisq([[1], [2]], [2, 4, 6], engine=engine).shape == (2, 3)
    assert legacy.chisq([], 2, engine=engine).shape == (0,)


def test_one_degree_of_freedom_has_a_pole():
    with pytest.warns(LegacyWarning, match="pole"):
        assert legacy.chisq(np.geomspace(1e-30, 1, 10**4), 1).max() > 1


def test_overflow_warns(engine):
    with pytest.warns(LegacyWarning, match="range"):
        legacy.chisq(1e-44, 2, engine=engine)


@pytest.mark.parametrize(
    ("u", "df", "message"),
    [
        (-1, 2, "u must be"),
        (None, 2, "numeric"),
        (np.ma.array([1.0], mask=[True]), 2, "masked"),
        (1, 1.9, "whole number"),
        (1, 2**32 + 5, "whole number"),
        (1, 0, "whole number"),
        ([1, 2], [2, 4, 6], "broadcast"),
    ],
)
def test_what_f2py_would_convert_is_refused(u, df, message):
    with pytest.raises(InputError, match=message):
        legacy.chisq(u, df)
