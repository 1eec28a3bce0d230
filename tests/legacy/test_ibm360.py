"""Both engines against every recorded word of an emulated System/360."""

import json
from itertools import groupby

import numpy as np
import pytest

from retrohazard import InputError, LegacyWarning, NoEstimateError, legacy, machines
from retrohazard.legacy import Word
from retrohazard.legacy._engines import _ibm360
from retrohazard.legacy._engines.numpy.arithmetic import ifix
from retrohazard.machines._internal import IBM360, OverflowCount, bits_of, from_bits
from support import ENGINES, expect_legacy_warnings, rows

pytestmark = expect_legacy_warnings
IBM = {"arithmetic": "ibm360"}
COEFFICIENTS = {
    int(n): list(group)
    for n, group in groupby(rows("ibm360", "mle_coefficients.csv"), lambda row: row["n"])
}


def recorded(name, count):
    found = rows("ibm360", f"{name}.csv")
    assert len(found) == count
    return found


def short(x):
    return machines.array(x, "ibm360-single")


INSTRUCTIONS = {  # in the order of the Fortran's codes
    "AD": np.add,
    "SD": np.subtract,
    "MD": np.multiply,
    "DD": np.divide,
    "AE": lambda x, y: short(x) + short(y),
    "SE": lambda x, y: short(x) - short(y),
    "ME": lambda x, y: machines.array(short(x), "ibm360") * short(y),
    "DE": lambda x, y: short(x) / short(y),
    "HDR": lambda x, _: x / 2,
    "DEXP": lambda x, _: np.exp(x),
    "DLOG": lambda x, _: np.log(x),
    "DSQRT": lambda x, _: np.sqrt(x),
    "DFLOAT": lambda x, _: bits_of(x).view(np.int64),
    "FLOAT": lambda x, _: short(bits_of(x).view(np.int64)),
}


def execute_each(engine, instruction, x, y):
    """Long words and a count of overflows, from the Fortran's emulation or that of `machines`."""
    if engine == "fortran":
        code = list(INSTRUCTIONS).index(instruction)
        execute = _ibm360.retrohazard_ibm360.run_execute
        z, overflows = execute(code, x.view(np.int64), y.view(np.int64))
        return z.view(np.uint64), overflows
    with OverflowCount() as counter:
        z = INSTRUCTIONS[instruction](from_bits(IBM360, x), from_bits(IBM360, y))
    return bits_of(machines.array(z, "ibm360")), counter.overflows


def execute(engine, instruction, x, y="0"):
    x, y = (np.array([int(text, 16)], np.uint64) for text in (x, y))
    return f"{execute_each(engine, instruction, x, y)[0][0]:016X}"


def card(row):
    return "".join(f"{float(row[name]):.4f}"[1:] for name in ("azero", "bzero"))


def test_arithmetic(engine):
    for row in recorded("arithmetic", 900):
        operands = [row["b_hex"]] if row["op"] == "HDR" else [row["a_hex"], row["b_hex"]]
        assert execute(engine, row["op"], *operands) == row["result_hex"], row


def test_library(engine):
    for row in recorded("library", 600):
        assert execute(engine, row["function"], row["x_hex"]) == row["y_hex"], row


def test_integer_to_real(engine):
    for row in recorded("integer_to_real", 200):
        integer = f"{int(row['integer']) % 2**64:X}"
        assert execute(engine, "DFLOAT", integer) == row["real8_hex"], row
        assert execute(engine, "FLOAT", integer) == row["real4_hex"] + "00000000", row


def test_constants_are_cut(engine):
    compiled = {}
    for row in recorded("literals", 244):
        assert Word(row["literal"], "ibm360").bits == row["with_d_exponent"], row
        assert row["read_by_f_format"] == row["with_d_exponent"]
        assert row["assigned_to_real8"] == row["data_in_real8"] == row["data_in_real4"] + "0" * 8
        value = float(Word.from_bits(row["data_in_real8"], "ibm360"))
        assert Word(row["literal"], "ibm360-single").bits == row["data_in_real4"], row
        compiled[float(row["literal"])] = value
    for name in ("normal", "cohen"):
        printed = [float(row["value"]) for row in rows("farmelo1970", f"{name}_table.csv")]
        assert legacy.table(name, engine=engine).values.tolist() == [compiled[x] for x in printed]


def test_the_tables_from_their_cards(engine):
    for program, group in groupby(recorded("tables", 40), lambda row: row["program"]):
        cases = list(group)
        deck = "\n".join([*map(card, cases), ".9999"])
        results = legacy.run_deck(program.replace("_", "-"), deck, **IBM, engine=engine).results
        assert [(r.a_word, r.b_word, r.a, r.b) for r in results] == [
            (row["ahat_hex"], row["bhat_hex"], float(row["ahat"]), float(row["bhat"]))
            for row in cases
        ]


def test_the_tables_from_the_functions():
    for row in recorded("tables", 40):
        program = getattr(legacy, row["program"].replace("-", "_"))
        n = 100 if program is legacy.moments else 500
        times = legacy.simulate(float(row["azero"]), float(row["bzero"]), n, **IBM, words=True)
        result = program(times, **IBM)
        assert (result.a_word, result.b_word) == (row["ahat_hex"], row["bhat_hex"])


@pytest.mark.parametrize("n", COEFFICIENTS)
def test_the_mle_coefficients(engine, n):
    (result,) = legacy.run_deck("mle", f"{n:5d}.0100.0050", **IBM, engine=engine).results
    zero = ["0" * 16]
    assert list(result.b_coefficient_words) == [row["for_b_hex"] for row in COEFFICIENTS[n]] + zero
    assert list(result.a_coefficient_words) == [row["for_a_hex"] for row in COEFFICIENTS[n]] + zero
    assert (result.overflows, result.exponent_range) == ((2, True) if n == 23 else (0, False))


@pytest.mark.parametrize("n", [24, 25])
def test_the_tenth_overflow_ends_the_job(engine, n):
    deck = f"    5.0100.0050\n{n:5d}.0100.0050\n    6.0100.0050\n   99"
    with pytest.warns(LegacyWarning, match="line 2.*tenth exponent overflow"):
        printout = legacy.run_deck("mle", deck, **IBM, engine=engine)
    assert (len(printout.results), printout.lines[-1][:9]) == (1, "JOB ENDED")
    with pytest.raises(NoEstimateError, match="tenth"):
        legacy.mle(legacy.simulate(0.01, 0.005, n, seed=659), **IBM, engine=engine)


def test_the_overflows_of_a_deck_add_up(engine):
    case = "    8  0.01.E-9\n"  # a small b gives long lives, and so large coefficients
    (result,) = legacy.run_deck("mle", case, **IBM, engine=engine).results
    assert 0 < result.overflows < 10
    printout = legacy.run_deck("mle", case * 12, **IBM, engine=engine)
    assert len(printout.results) == 9 // result.overflows


def test_overflow_saturates_and_underflow_gives_zero(engine):
    assert execute(engine, "MD", "7010000000000000", "F010000000000000") == "F" * 16
    assert execute(engine, "MD", "1010000000000000", "9010000000000000") == "0" * 16


def test_a_division_by_zero_leaves_the_dividend(engine):
    assert execute(engine, "DD", "C130000000000000", "0") == "C130000000000000"


@pytest.mark.parametrize("n", [5, 18])
def test_an_underflow_in_chooz_is_reported(engine, n):
    times = np.linspace(1, 1.5, n) * 10 ** (-42 / n) / n**0.5  # the full product is about 1e-82
    with pytest.raises(NoEstimateError, match="exponent range"):
        legacy.mle(times, **IBM, engine=engine)


def test_the_simulation_overflows_once_for_each_lifetime(engine):
    with pytest.warns(LegacyWarning) as caught:
        legacy.simulate(1e40, 1, 9, **IBM, engine=engine)
    assert "overflow" in str(caught[0].message)
    with pytest.raises(NoEstimateError, match="tenth"):
        legacy.simulate(1e40, 1, 10, **IBM, engine=engine)


def test_a_subscript_is_the_whole_part_of_the_word_and_not_of_its_double():
    almost_three = machines.array([Word.from_bits("412FFFFFFFFFFFFF", "ibm360")], "ibm360")
    assert (ifix(almost_three), ifix(-almost_three)) == (2, -2)


def test_a_batch_is_a_job_for_each_sample(engine):
    times = legacy.simulate(0.01, 0.005, 20)
    with pytest.warns(LegacyWarning, match="1 of 2 samples.*tenth"):
        result = legacy.moments([times, 1e60 * times], **IBM, engine=engine)
    assert result.a_word == (legacy.moments(times, **IBM, engine=engine).a_word, None)
    assert np.isnan(result.b).tolist() == [False, True]


@pytest.mark.parametrize(
    "instruction", ["AD", "SD", "MD", "DD", "AE", "SE", "ME", "DE", "HDR", "DEXP", "DLOG", "DSQRT"]
)
def test_engines_agree_on_random_words(instruction):
    rng = np.random.default_rng(360)
    spread = rng.choice([1, 8, 63], (2, 4000))
    first_byte = 64 + rng.integers(-spread, spread + 1) + 128 * rng.integers(0, 2, spread.shape)
    if instruction == "DEXP":
        first_byte = np.where(first_byte % 128 > 65, first_byte & 128 | 66, first_byte)
    elif instruction in ("DLOG", "DSQRT"):
        first_byte %= 128
    fraction = rng.integers(2**52, 0xAE << 48 if instruction == "DEXP" else 2**56, spread.shape)
    x, y = first_byte.astype(np.uint64) << 56 | fraction.astype(np.uint64)
    y[:200] = x[:200] ^ rng.integers(0, 2**40, 200).astype(np.uint64)  # cancellation
    fortran, overflows = execute_each("fortran", instruction, x, y)
    for size in (4000, 10):  # `machines` takes a few words one at a time, by other code
        pairs = zip(x.reshape(-1, size), y.reshape(-1, size), strict=True)
        words, counts = zip(*(execute_each("numpy", instruction, *z) for z in pairs), strict=True)
        np.testing.assert_array_equal(fortran, np.ravel(words))
        assert overflows == sum(counts)


@pytest.mark.parametrize("program", [legacy.moments, legacy.truncated_normal])
def test_engines_agree_on_random_samples(program):
    rng = np.random.default_rng(1970)
    batch = rng.weibull(rng.uniform(0.8, 5, (60, 1)), (60, 12)) * rng.uniform(1, 20, (60, 1))
    batch[:10] *= 10.0 ** rng.uniform(-45, 45, (10, 1))
    fortran, numpy = (program(batch, **IBM, engine=engine) for engine in ENGINES)
    assert (fortran.a_word, fortran.b_word) == (numpy.a_word, numpy.b_word)
    assert 0 < fortran.a_word.count(None) < 50
    # Double has 53 bits and the machine at least as many, and these samples cancel little.
    np.testing.assert_allclose(fortran.a[10:], program(batch).a[10:], rtol=1e-10)


def test_engines_count_the_same_overflows_in_chooz():
    def outcome(times, engine):
        try:
            result = legacy.mle(times, true_a=0.01, **IBM, engine=engine)
        except NoEstimateError as error:
            return error.problem
        return result.overflows, result.a_coefficient_words, result.b_coefficient_words

    rng, counts = np.random.default_rng(23), set()
    for n in rng.integers(2, 9, 150):
        times = rng.weibull(2, n) * 10 ** (37.5 / (n - rng.uniform(0, 1.2)))
        fortran, numpy = (outcome(times, engine) for engine in ENGINES)
        assert fortran == numpy
        counts.add(fortran[0])
    assert {0, 1, 2, 3, 4, "t"} <= counts  # "t" begins the message of an ended job


def test_an_array_of_words_is_a_sample(engine):
    times = legacy.simulate(0.01, 0.005, 100, **IBM, words=True)
    result = legacy.moments(machines.array([times, times], "ibm360"), **IBM, engine=engine)
    assert result.a_word == ("BF4056094AA09CB6",) * 2  # from tables.csv


def test_xjoint_runs_in_words(engine):
    old, new = (
        legacy.mle([1, 4, 9, 11], true_a=0.05, arithmetic=kind, engine=engine).joint
        for kind in ("ibm360", "double")
    )
    assert old.max() > 0
    np.testing.assert_allclose(old, new, rtol=1e-12)  # the roots differ in their last digits


def test_json_has_the_words(run, tmp_path):
    (tmp_path / "cards").write_text(".0100.0050\n.9999\n")
    (result,) = json.loads(run("deck moments cards --arithmetic ibm360 --json")[1])["results"]
    assert (result["a_word"], result["b_word"]) == ("BF4056094AA09CB6", "3F189374A0000000")
    assert result["a"] == -0.015707050604795096


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: legacy.moments([1, 2], arithmetic="ibm7094"), "'double', 'ibm360'"),
        (lambda: legacy.moments([1, 1e80], **IBM), r"times\[1\].*range"),
        (lambda: legacy.moments([Word(1, "ibm360")]), "needs arithmetic='ibm360'"),
        (lambda: legacy.moments([Word(1, "ibm7094")], **IBM), "words of the System/360"),
        (
            lambda: legacy.moments([Word(1, "ibm360"), 2.0], **IBM),
            "only numbers, or only long words",
        ),
        (lambda: legacy.moments(short([1, 2]), **IBM), "long words"),
        (lambda: legacy.chisq(machines.array([1], "ibm7094"), 2), "astype"),
        (lambda: legacy.moments([Word(-1, "ibm360")], **IBM), "not negative"),
        (lambda: legacy.simulate(0.01, 0.01, 3, words=True), "needs arithmetic"),
        (lambda: legacy.simulate(0.01, 1e-90, 3, **IBM), "b must be within"),
        (lambda: legacy.run_deck("moments", ".01001E-99", **IBM), "columns 6-10.*range"),
        (lambda: legacy.run_deck("tcfdd", "1", **IBM), "arithmetic of tcfdd"),
        (lambda: legacy.run_deck("mle", "1", root_finder="frank"), "only to tcfdd"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
