"""The trigonometric functions, TANH and ALOG10, against the emulated machines and mpmath."""

import mpmath as mp
import numpy as np
import pytest

from retrohazard import LegacyWarning
from retrohazard.machines import Word, array
from support import rows

NAMES = {"SIN": "sin", "COS": "cos", "ATAN": "arctan", "ATAN2": "arctan2", "TANH": "tanh"}
NAMES |= {"ALOG10": "log10", "LOG10": "log10"}
# Twenty units in the last place of 1. The emulated libraries' worst error was fourteen.
TOLERANCES = {"ibm7094": 20 * 2.0**-27, "ibm360-single": 20 * 16.0**-5, "ibm360": 20 * 16.0**-13}


@pytest.mark.parametrize(("folder", "count"), [("ibm7094", 825), ("ibm360", 1620)])
def test_every_recorded_word(folder, count):
    recorded = rows(folder, "functions.csv")
    assert len(recorded) == count
    for row in recorded:
        name, *arguments, result = row.values()
        machine = "ibm360-single" if len(result) == 8 else folder
        function = getattr(np, NAMES[name.removeprefix("D")])
        words = [Word.from_bits(bits, machine) for bits in arguments if bits]
        assert function(*words).bits == result, row
        assert function(*(array([word], machine) for word in words))[0].bits == result, row


@pytest.mark.parametrize("machine", TOLERANCES)
@pytest.mark.parametrize("name", ["sin", "cos", "arctan", "tanh", "log10"])
def test_against_mpmath(machine, name):
    rng = np.random.default_rng(0)
    x = array(rng.choice([-1, 1], 200) * 10 ** rng.uniform(-12, 0.7, 200), machine)
    x = abs(x) if name == "log10" else x
    exact = [float(getattr(mp, name.replace("arc", "a"))(float(word))) for word in x]
    near = pytest.approx(exact, rel=TOLERANCES[machine], abs=TOLERANCES[machine])
    assert getattr(np, name)(x).astype(float).tolist() == near


@pytest.mark.parametrize(
    ("machine", "angle", "result"),
    [
        ("ibm7094", 2**25, "000000000000"),
        ("ibm360-single", 1e6, "40B504F3"),
        ("ibm360", 4e15, "40B504F333F9DE70"),
    ],
)
def test_arguments_that_the_library_refused(machine, angle, result):
    for function in (np.sin, np.cos):
        with pytest.warns(LegacyWarning, match="take sizes below"):
            assert function(Word(angle, machine)).bits == result
    with pytest.warns(LegacyWarning, match="two zeros"):
        assert np.arctan2(Word(0, machine), 0) == 0
