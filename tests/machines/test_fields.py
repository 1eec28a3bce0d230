"""FORMAT fields, against what the emulated machines wrote and read."""

from decimal import Decimal

import numpy as np
import pytest

from retrohazard import InputError, LegacyWarning
from retrohazard._core.errors import collected
from retrohazard.machines import Word
from retrohazard.machines._internal import fields
from retrohazard.machines._machine import IBM360, IBM360_SINGLE, IBM7094
from support import rows


def machine_and_bits(row):
    if row["machine"] == "7094":
        return IBM7094, int(row["word"], 8)
    return IBM360 if row["type"] == "D" else IBM360_SINGLE, int(row["word"], 16)


def test_every_recorded_field_is_written():
    recorded = rows("format_output.csv")
    assert len(recorded) == 889
    for row in recorded:
        machine, bits = machine_and_bits(row)
        assert fields.write(fields.parse(row["format"]), machine, bits) == row["printed"][1:-1], row
        if row["type"] != "I":
            word = Word.from_bits(row["word"], machine.name)
            assert format(word, row["format"]) == row["printed"][1:-1], row


def test_every_recorded_field_is_read():
    recorded = rows("format_input.csv")
    assert len(recorded) == 104
    for row in recorded:
        machine, bits = machine_and_bits(row)
        *skip, field = row["format"].split(",")  # 3X and T4 both pass over three columns
        with collected() as advice:
            found = fields.read(fields.parse(field), machine, row["card"][1 + 3 * len(skip) : -1])
        assert found == bits, row
        assert bool(advice) == (bool(row["messages"]) or row["word"] == "7FFFFFFF"), row


def test_the_fields_of_the_1966_program():
    def printed(octal, field):
        return format(Word.from_bits(octal, "ibm7094"), field).strip()

    for name, word, texts in (
        ("output", "x_octal", {"e20_8": "E20.8", "f10_5": "F10.5", "f10_2": "F10.2"}),
        ("arithmetic", "result_octal", {"result_e20_8": "E20.8"}),
        ("library", "y_octal", {"y_e20_8": "E20.8"}),
        ("input_fields", "octal", {"e20_8": "E20.8"}),
    ):
        for row in rows("ibm7094", f"{name}.csv"):
            for column, field in texts.items():
                assert not row[column] or printed(row[word], field) == row[column], row
    for row in rows("ibm7094", "input_fields.csv"):
        if row["format"] != "I5":
            found = fields.read(fields.parse(row["format"]), IBM7094, row["columns"][1:-1])
            assert found == int(row["octal"], 8), row


def test_the_system_360s_sixteenth_digit():
    recorded, differs = rows("ibm360", "long_output.csv"), 0
    for row in recorded:
        word, field = Word.from_bits(row["word"], "ibm360"), fields.parse(row["format"])
        assert format(word, row["format"]).strip() == row["printed"], row
        correct = f"{word:.16f}" if field.kind == "F" else f"{word:.15e}"
        differs += Decimal(correct) != Decimal(row["printed"].replace("D ", "D").replace("D", "E"))
    assert differs > len(recorded) / 10  # so correct rounding would not pass


@pytest.mark.parametrize(
    ("value", "field", "printed"),
    [  # from programs that were run on the emulated System/360
        (9999.75, "G12.4", "   10000.   "),
        (999.75, "G12.2", "    0.10E 04"),
        (-12.5, "G12.2", "    -13.    "),
        (999.75, "3PE14.5", " 999.75000E 00"),
        (0.015625, "1PE14.3", "     1.563E-02"),
    ],
)
def test_the_edges_of_g_and_of_scale_factors(value, field, printed):
    assert format(Word(value, "ibm360-single"), field) == printed
    assert fields.write_float(fields.parse(field), IBM360_SINGLE, value) == printed


def test_the_7094s_doubtful_fields_have_the_correct_digits():
    assert f"{Word('0.1', 'ibm7094'):F16.12}" == f"{Word('0.1', 'ibm7094'):16.12f}"
    assert f"{Word(2**40, 'ibm7094'):F16.1}" == " 1099511627776.0"


@pytest.mark.parametrize("machine", [IBM7094, IBM360_SINGLE, IBM360])
def test_any_word_prints_near_its_value_and_reads_back(machine):
    """Seven digits are printed, and a short word may hold little more than six."""
    rng, unit, field = np.random.default_rng(0), machine.unit, fields.parse("E15.7")
    for characteristic in range(1, unit.max_characteristic):
        fraction = int(rng.integers(unit.min_fraction, unit.max_fraction))
        bits = characteristic << unit.fraction_bits | fraction
        text = fields.write(field, machine, bits)
        value = pytest.approx(unit.nearest_double(bits), rel=2e-6, abs=0)
        assert float(Word(text, "ibm360")) == value
        assert unit.nearest_double(fields.read(field, machine, text)) == value


@pytest.mark.parametrize("machine", [IBM7094, IBM360_SINGLE, IBM360])
def test_characters_and_truths(machine):
    def copied(text, into, out):
        return fields.write(
            fields.parse(out), machine, fields.read(fields.parse(into), machine, text)
        )

    assert copied("(A=1", "A4", "A4") == "(A=1"
    assert copied("WING", "A4", "A2") == "WI"
    assert copied("AB", "A2", "A9").strip(" ") == "AB"
    assert [copied(text, "L5", "L2") for text in ("    T", "F", " TRUE", "")] == [" T", " F"] * 2
    for text, field in (("Ω", "A1"), ("YES", "L3")):
        with pytest.raises(InputError):
            copied(text, field, field)


def test_ieee_numbers_in_the_7094s_layout():
    def written(x, field):
        return fields.write_float(fields.parse(field), IBM7094, x)

    assert (written(95e6, "F10.2"), written(-0.0, "F10.5")) == ("5000000.00", "  -0.     ")
    values = 307 / 6, -0.999999999, 5e-4, 0.5, 0, np.nan, -np.inf, 1e-200
    assert [written(x, "E20.8").strip() for x in values] == [
        "0.51166667E 02", "-0.10000000E 01", "0.50000000E-03", "0.50000000E 00", "0.", "NaN",
        "-Infinity", "0.10000000E-199",
    ]  # fmt: skip


def test_a_whole_word_in_an_i_field():
    assert [f"{Word(-98765, name):I4}" for name in ("ibm7094", "ibm360")] == ["8765", "****"]
    assert f"{Word(-7, 'ibm360-single'):I5}" == "   -7"


def test_pythons_codes_keep_their_meaning():
    for code in ("E", ".3E", "12.4F", "G", "E>12.3f", "F^9.1f"):
        assert format(Word(2.5, "ibm360"), code) == format(2.5, code)


@pytest.mark.parametrize(
    "field", ["E20", "I5.2", "F0.0", "F999999.2", "999PE9.2", "A4", "L2", "I5", "e20.8"]
)
def test_a_field_that_cannot_be_printed(field):
    with pytest.raises(InputError):
        format(Word(2.5, "ibm360"), field)


def test_an_exponent_past_the_range():
    field = fields.parse("E40.0")
    with pytest.raises(InputError, match="range"):
        fields.read(field, IBM7094, "1.5E2")
    with pytest.warns(LegacyWarning, match="overflowed"):
        assert fields.read(field, IBM360, "1.5E2") == IBM360.unit.largest
    assert fields.read(field, IBM360, "1.5E-2") == fields.read(field, IBM7094, "1.5E-2") == 0
