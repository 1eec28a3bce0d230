import json
import re
import warnings
from pathlib import Path

import numpy as np
import pytest

from record.outputs import deck_outputs
from retrohazard import InputError, LegacyWarning, NoEstimateError, legacy
from retrohazard.legacy._decks.cards import Field
from support import OUTPUTS, expect_legacy_warnings, rows

CARDS = (OUTPUTS / "decks" / "tcfdd-95.deck").read_text()
CASES = {row["case"]: row for row in rows("ibm7094", "tcfdd_cases.csv")}
NUMBER = r"-?\d*\.\d+(?:E[ +-]\d\d)?"


def deck(case):
    return "".join(CASES[case][f"card{i}"][1:-1] + "\n" for i in (1, 2, 3))


@expect_legacy_warnings
@pytest.mark.parametrize("case", ["95", "90", "implied", "nopoint", "blankx"])
def test_the_machines_line(engine, case):
    (line,) = legacy.run_deck("tcfdd", deck(case), arithmetic="ibm7094", engine=engine).lines
    expected = CASES[case]["printed_line"][1:-1]
    assert (line[:-12], line[-4:]) == (expected[:-12], expected[-4:])
    # XLIM's last two digits depend on the root finder, which was lost.
    assert abs(int(line[-12:-4]) - int(expected[-12:-4])) < 100


@expect_legacy_warnings
def test_fields_are_read_as_the_machine_read_them():
    for row in rows("ibm7094", "input_fields.csv"):
        field = Field("X", 1, 1, row["columns"][1:-1])
        if row["format"] == "I5":
            assert field.integer() == int(row["value"]), row
        else:
            assert legacy.Word(field.real(int(row["format"][-1])), "ibm7094").bits == row["octal"]


@pytest.mark.parametrize(("case", "xlim"), [("95", "0.28489231E 02"), ("90", "0.32092396E 02")])
def test_the_papers_decks_under_franks_rules(engine, case, xlim):
    options = {"arithmetic": "ibm7094", "root_finder": "frank", "engine": engine}
    (line,) = legacy.run_deck("tcfdd", deck(case), **options).lines
    assert line == CASES[case]["printed_line"][1:-15] + xlim


@pytest.mark.parametrize(
    ("case", "message"), [("nopoint", "no decimal point"), ("blankx", "columns 21-30.*blank")]
)
def test_surprises_warn(case, message):
    with warnings.catch_warnings(record=True, action="always") as caught:
        legacy.run_deck("tcfdd", deck(case))
    assert any(re.search(message, str(warning.message)) for warning in caught)


@pytest.mark.parametrize(
    "cards",
    [deck("implied"), CARDS.replace("\n", "\r\n"), CARDS.replace("  50.", "5.E+1"), CARDS + "\n\n"],
)
def test_other_ways_to_punch_the_example(cards):
    assert legacy.run_deck("tcfdd", cards) == legacy.run_deck("tcfdd", CARDS)


def test_columns_73_to_80_hold_sequence_numbers():
    numbered = "".join(f"{card:72}TCFD{i:04}\n" for i, card in enumerate(CARDS.splitlines()))
    assert legacy.run_deck("tcfdd", numbered) == legacy.run_deck("tcfdd", CARDS)  # with no warning
    with pytest.warns(LegacyWarning, match="line 1, columns 21-72: 'X' is not read"):
        legacy.run_deck("tcfdd", numbered.replace(" TCFD0000", "XTCFD0000"))


@pytest.mark.parametrize(
    ("arithmetic", "shown"),
    [("double", "1000.10000"), ("single", "1000.09998")],  # 1000.1 is 16385638.4 / 2**14
)
def test_the_duration_is_printed_as_it_was_stored(arithmetic, shown):
    cards = "    3    3    1000.1\n      100.      200.      300.\n       .95"
    with pytest.warns(LegacyWarning, match=r"\(T\), 1000.1, .* so it runs into the field before"):
        assert legacy.run_deck("tcfdd", cards, arithmetic=arithmetic).lines[0][11:21] == shown


@pytest.mark.parametrize("arithmetic", ["single", "ibm7094"])
def test_a_duration_that_loses_digits_is_reported(arithmetic):
    cards = "    2    2    12345.\n     1000.     2000.\n       .95"
    with pytest.warns(LegacyWarning, match=r"line 1: the duration \(T\), 12345, .*loses its first"):
        assert "22345.00000" in legacy.run_deck("tcfdd", cards, arithmetic=arithmetic).lines[0]


def test_blanks_that_turn_a_number_into_zero_are_reported():
    cards = CARDS.replace("        4.", "1.5E-1    ")
    with pytest.warns(LegacyWarning, match="line 2, columns 1-10.* is read as 0, since blanks"):
        assert legacy.run_deck("tcfdd", cards).results[0].theta_hat == 303 / 6


def test_times_continue_on_further_cards():
    cards = "    9    9       50.\n" + "        4." * 8 + "\n       13.\n       .95"
    assert legacy.run_deck("tcfdd", cards).results[0].theta_hat == 5


@expect_legacy_warnings
@pytest.mark.parametrize(
    ("cards", "message"),
    [
        (CARDS.replace("11.", "1l."), "line 2, columns 21-30"),
        (CARDS.replace("   10", "  10."), "line 1, columns 6-10.*not an integer"),
        (CARDS.replace("    6", "  101"), "line 1, columns 1-5.*1 to 100"),
        (CARDS.replace("38.", "58."), "line 2, columns 51-60"),
        (CARDS.replace("    6", "\t6"), "line 1, column 1.*tab"),
        (CARDS.replace("38.", "38." + "x" * 30), "line 2, columns 81-90"),
        (CARDS[: CARDS.index("       .95")], r"line 3.*ends before the confidence \(GAM\)"),
        (deck("leftgam"), "line 3.*95000000.*blanks"),
        (deck("blankgam"), "line 3"),
        (deck("blankt"), "line 1, columns 11-20"),
        ("\n", "empty"),
        (CARDS * 400, "more than 1000"),
    ],
)
def test_malformed_cards(cards, message):
    with pytest.raises(InputError, match=message):
        legacy.run_deck("tcfdd", cards)


@expect_legacy_warnings
@pytest.mark.parametrize(
    ("program", "cards", "cases"),
    [
        ("moments", ".0100.0050\n.5000\n.0100.0050", 1),
        ("moments", "  100   50\n.4900.0050\n.5000", 2),
        ("truncated-normal", ".0100.0050\n.4501\n.0100.0050", 1),
        ("truncated-normal", ".0100.0050\n.4500.0050\n.0100.0050", 1),  # .45 was cut
        ("mle", "    4.0100.0050\n   50\n    4.0100.0050", 1),
    ],
)
def test_end_markers(program, cards, cases):
    printout = legacy.run_deck(program, cards)
    assert len(printout.results) == cases
    assert "reconstructed" in printout.lines[0]


@expect_legacy_warnings
def test_how_the_1970_decks_stop():
    assert legacy.run_deck("moments", ".0100.9000\n.0100.0050").lines[-1] == "BHAT REACHED .25"
    with pytest.warns(LegacyWarning, match="no end card"):
        legacy.run_deck("mle", "    4.0100.0050")
    with pytest.raises(NoEstimateError, match=r"line 1.*CORR"):
        legacy.run_deck("truncated-normal", ".4000.0001")
    with pytest.raises(InputError, match="line 1, columns 1-5"):
        legacy.run_deck("mle", "   30.0100.0050")


@expect_legacy_warnings
def test_a_later_bad_card(run):
    cards = ".0100.0050\n.0100.0100\n.0100-.005\n.0100.0050\n"
    with pytest.raises(InputError, match=r"^line 3, columns 6-10"):
        legacy.run_deck("moments", cards)
    Path("cards").write_text(cards)
    status, out, err = run("deck moments cards --json")
    assert (status, "error: cards: line 3, columns 6-10" in err) == (2, True)
    assert [round(r["b"], 3) for r in json.loads(out)["results"]] == [0.006, 0.011]
    assert "not read" not in err


def test_recorded_outputs(engine):
    def numbers(text):
        return [float(n.replace("E ", "E")) for n in re.findall(NUMBER, text)]

    for path, text in deck_outputs(engine):
        recorded = path.read_text()
        assert text == recorded or "ibm" not in path.name or "mle" in path.name
        assert re.sub(NUMBER, "", text).split() == re.sub(NUMBER, "", recorded).split()
        # Another machine's EXP could move GRT's last step, or the last printed digit.
        np.testing.assert_allclose(numbers(text), numbers(recorded), rtol=2e-6, atol=1e-6)
