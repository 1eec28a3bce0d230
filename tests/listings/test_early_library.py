"""The System/360's library of 1966, against the words that it gave on an emulator."""

import pytest

from retrohazard import DataWarning, listings
from support import lines, rows

RECORDED = rows("ibm360", "early_functions.csv")
EARLY = "ibm360-early"


@pytest.mark.parametrize("name", dict.fromkeys(row["function"] for row in RECORDED))
def test_every_recorded_word(name):
    assert len(RECORDED) == 2111
    recorded = [row for row in RECORDED if row["function"] == name]
    digits = len(recorded[0]["x_hex"])
    formula = "X**Y" if "POW" in name else f"{name}(X)"
    types = f"REAL*{digits // 2} X, Z|{'INTEGER' if 'POWI' in name else f'REAL*{digits // 2}'} Y"
    program = f"""{types}|1 READ 2, X, Y|Z = {formula}|PRINT 3, Z|GO TO 1
        |2 FORMAT (2Z16)|3 FORMAT (Z{digits})|END"""
    cards = "\n".join(f"{row['x_hex']:>16}{row['x2_hex']:>16}" for row in recorded)
    assert lines(program, EARLY, cards) == [row["result_hex"] for row in recorded]


@pytest.mark.parametrize(
    "formula",
    [
        *("SQRT(-X)", "EXP(175*X)", "ALOG(0*X)", "ALOG10(-X)", "SIN(823550*X)", "COS(1E9*X)"),
        *("DSQRT(-D)", "DEXP(175*D)", "DLOG(0*D)", "DLOG10(-D)", "DSIN(4D15*D)", "DCOS(4D15*D)"),
        *("(0*X)**(-1)", "(0*D)**0", "(0*X)**0.", "(0*D)**(-D)", "(-X)**2.", "(-D)**D", "0**0"),
    ],
)
def test_a_bad_argument_ends_the_job(formula):
    with pytest.raises(listings.RunError, match=r"line 4: .* the library of 1966 ended the job"):
        lines(f"REAL*8 D|X = 1|D = 1|Y = {formula}|END", EARLY)


def test_atan2_is_release_21s_and_says_so():
    program = "REAL*8 D|D = DATAN2(1D0, -3D0)|PRINT 1, D|1 FORMAT (Z16)|END"
    with pytest.warns(DataWarning, match="DATAN2 is taken from the library of Release 21"):
        assert lines(program, EARLY) == lines(program, "ibm360")
