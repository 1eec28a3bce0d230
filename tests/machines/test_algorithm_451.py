"""Digits that a real machine printed in REAL*4: ACM Algorithm 451, Chi-Square Quantiles (1973)."""

import numpy as np

from retrohazard.machines import Word

# The table's column for P = .5, by the degrees of freedom; and its row for 2 of them, by P.
MEDIANS = {
    3: "2.365390", 4: "3.356400", 5: "4.351295", 10: "9.341794",
    15: "14.338853", 20: "19.337418", 50: "49.334930", 100: "99.334122",
}  # fmt: skip
TWO_DEGREES = {
    ".9995": "0.001000", ".995": "0.010025", ".5": "1.386293", ".001": "13.815512",
    ".0001": "18.420670",
}  # fmt: skip


def real4(text):
    return Word(text, "ibm360-single")


def medians_missed(real):
    def median(n):
        f = real("1") / n
        x = ((real("1.264616E-2") * f - real("2.304527E-2")) * f - real(".2222222")) * f + 1
        return x * x * x * n

    return [n for n, printed in MEDIANS.items() if f"{median(n):.6f}" != printed]


def test_real4_gives_every_median_and_ieee_does_not():
    assert medians_missed(real4) == []
    assert len(medians_missed(np.float32)) == len(medians_missed(float)) == 6


def test_release_21s_logarithm_misses_one_value():
    found = {p: f"{-2 * np.log(real4(p)):F10.6}".strip() for p in TWO_DEGREES}
    assert found == TWO_DEGREES | {".5": "1.386294"}
