"""Digits that a real machine printed: Crane, Hillstrom and Minkoff, ANL-80-64 (1980)."""

from retrohazard.ledger import equal_as_printed
from retrohazard.machines import Word
from support import rows

GRADIENTS = {"1": (1, -2, 1), "2": (1, -2, 1), "3": (1, 1, -3)}  # c1 = a x1 + b x2 + constant


def formulas(problem, x1, x2, m1, m2):
    a, b, constant = GRADIENTS[problem]
    c1 = a * x1 + b * x2 + constant
    c2 = -0.25 * x1**2 - x2**2 + 1
    first = 2 * (x1 - 2) - m1 * a - m2 * (-0.5 * x1)
    second = 2 * (x2 - 1) - m1 * b - m2 * (-2 * x2)
    return {
        "f": (x1 - 2) ** 2 + (x2 - 1) ** 2,
        "c1": c1,
        "c2": c2,
        "gradient error": abs(first) + abs(second),
        "complementarity": abs(m1 * c1) + abs(m2 * c2),
        "constraint error": abs(c2) if problem == "2" else abs(c1) + abs(c2),
    }


def matches(number):
    printed, found = rows("argonne1980.csv"), []
    for problem in GRADIENTS:
        own = [row for row in printed if row["problem"] == problem]
        results = formulas(problem, *(number(row) for row in own if row["word"]))
        found += [
            equal_as_printed(results[row["name"]], row["printed"]) for row in own if not row["word"]
        ]
    return sum(found), len(found)


def test_each_input_word_prints_as_the_report_does():
    inputs = [row for row in rows("argonne1980.csv") if row["word"]]
    assert len(inputs) == 12
    assert all(equal_as_printed(Word.from_bits(r["word"], "ibm360"), r["printed"]) for r in inputs)


def test_the_system_360_gives_every_digit_and_ieee_does_not():
    assert matches(lambda row: Word.from_bits(row["word"], "ibm360")) == (17, 17)
    assert matches(lambda row: float(row["printed"])) == (1, 17)
