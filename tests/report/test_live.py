"""The live figures' numbers, as Chromium computes them, and their controls."""

import io
import json
import math
import random
import re
import struct
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from matplotlib.image import imread

from report.course import shares_the_course
from retrohazard import InputError, legacy, machines, modern
from retrohazard._core import style
from retrohazard._core.errors import collected
from retrohazard.report import figures

pytestmark = shares_the_course

ROUNDOFF = {"single": 2.0**-24, "double": 2.0**-53}


@pytest.fixture(scope="module")
def page(opened):
    return opened(has_touch=True)


def plain(text):
    return " ".join(text.split()).replace(" to the power ", "^")


def number(text):
    return Fraction(plain(text).replace("−", "-").replace("…", "").replace(" × 10^", "e"))


# Bartholomew's sum


@pytest.fixture(scope="module")
def rates(page):
    embedded = json.loads(page.get_attribute(".sum", "data-rates"))
    return {int(n): rate for n, rate in embedded.items()}


def steps(page, rate, n, chisq, precision):
    """The terms, and the running totals."""
    script = """([rate, n, chisq, precision]) => JSON.stringify(
        bartholomew(rate, n, 275, 50, CHISQS[chisq], PRECISIONS[precision])
        .map((step) => [step.term, step.total]))"""
    return np.array(json.loads(page.evaluate(script, [rate, n, chisq, precision])), float).T


def aux(rate, n, precision):
    with collected():
        return legacy.aux(rate, n=n, theta_hat=275, duration=50, confidence=0, arithmetic=precision)


def rounding(terms, precision):
    """A term meets about 20 roundings of its own, and the sum can lose that share of their size."""
    return 20 * ROUNDOFF[precision] * np.abs(terms).sum()


def test_the_true_probability_is_as_stated(rates):
    assert list(rates) == list(range(10, 61))
    for n, rate in rates.items():
        truth = modern.estimated_mean_cdf(275, mean=1 / rate, units=n, duration=50)
        assert truth == pytest.approx(0.95, abs=1e-11)  # the root is found to about 12 digits


def test_hastings_sum_in_single_is_the_packages_to_the_bit(page, rates):
    script = """(rates) => rates.map(([n, rate]) =>
        bartholomew(rate, n, 275, 50, hastingsChisq, PRECISIONS.single).at(-1).total)"""
    sums = page.evaluate(script, [list(pair) for pair in rates.items()])
    assert sums == [aux(rate, n, "single") for n, rate in rates.items()]


@pytest.mark.parametrize("n", [10, 20, 30, 45, 60])
def test_hastings_sum_in_double(page, rates, n):
    """The browser's exp and log may differ from the C library's in the last bit."""
    terms, totals = steps(page, rates[n], n, "hastings", "double")
    assert abs(totals[-1] - aux(rates[n], n, "double")) <= rounding(terms, "double")


@pytest.mark.parametrize("precision", ROUNDOFF)
@pytest.mark.parametrize("n", [10, 15, 30, 36])
def test_the_exact_sum(page, rates, n, precision):
    terms, totals = steps(page, rates[n], n, "exact", precision)
    assert abs(totals[-1] - 0.95) <= rounding(terms, precision) + 1e-11


def test_each_term_of_the_live_sum_and_of_its_still(page, rates):
    n, rate = 30, mpmath.mpf(rates[30])
    with mpmath.workdps(30):
        q = mpmath.exp(-50 * rate)
        expected = [
            ((-1) ** k * math.comb(n, i) * math.comb(i, k) * q ** (n - i + k) / (1 - q**n))
            * mpmath.gammainc(i, 0, max(rate * (275 * i - 50 * (n - i + k)), 0), regularized=True)
            for i in range(1, n + 1)
            for k in range(i + 1)
        ]
    still = figures.bartholomew_terms(ax=style.detached()).lines[0].get_ydata()
    for terms in (steps(page, rates[n], n, "exact", "double")[0], still):
        np.testing.assert_allclose(terms, np.array(expected, float), rtol=1e-13)  # 900 roundings


def test_the_exact_chi_square_in_both_tails(page):
    cases = [[df * share, df] for df in (2, 12, 60, 120) for share in (1e-4, 0.1, 0.99, 1, 3)]
    script = "(cases) => cases.map(([u, df]) => exactChisq(u, df, PRECISIONS.double))"
    expected = [float(mpmath.gammainc(df / 2, 0, u / 2, regularized=True)) for u, df in cases]
    assert min(expected) < 1e-200
    np.testing.assert_allclose(page.evaluate(script, cases), expected, rtol=2e-14)  # 180 roundings


def test_the_sums_controls(page, rates):
    figure = page.locator(".sum")

    def shown(name):
        return float(number(figure.locator(f"dd.{name}").text_content()))

    assert shown("result") == pytest.approx(aux(rates[30], 30, "single"), rel=1e-6)  # 7 digits
    figure.get_by_label("double").check()
    assert shown("result") == pytest.approx(aux(rates[30], 30, "double"), abs=1e-3)  # its rounding
    figure.get_by_label("exact").check()
    figure.get_by_label("Units on test").press("ArrowRight")
    figure.get_by_label("Previous term").click()
    assert figure.locator(".step dt").first.text_content() == "Term 526 of 527 (i = 31, k = 30)"
    terms, totals = steps(page, rates[31], 31, "exact", "double")
    for name, value in {"term": terms[-2], "total": totals[-2], "result": totals[-1]}.items():
        assert shown(name) == pytest.approx(value, rel=1e-6, abs=0)
    for name, value in {"error": totals[-1] - 0.95, "size": np.abs(terms).sum()}.items():
        assert shown(name) == pytest.approx(value, rel=0.05)  # 2 digits


def test_a_dot_has_a_length(page):
    """Firefox gives a line of no length one of its own, which the chart then stretches."""
    length = page.locator(".sum .reached").evaluate("dot => dot.getTotalLength()")
    assert 0 < length < 1e-4


# A number's bits

OLD = ("ibm7094", "ibm360-single", "ibm360")
READ = """[...document.querySelectorAll(".format")].map((box) => box.querySelector(".word").hidden
    ? null : [[...box.querySelectorAll("button")].map((bit) => bit.textContent).join(""),
              box.querySelector(".stored").textContent, box.querySelector(".error").textContent])"""


def typed(page, texts):
    """For each text and each format: the bits, the value and the error, or None for no word."""
    script = f"""(texts) => JSON.stringify(texts.map((text) => {{
        const input = document.querySelector(".bits input");
        input.value = text;
        input.dispatchEvent(new Event("input"));
        return {READ};
    }}))"""
    return json.loads(page.evaluate(script, texts))


def old_bits(text, machine):
    try:
        digits = machines.Word(text, machine).bits
    except InputError:
        return None
    each = 3 if machine == "ibm7094" else 4
    return f"{int(digits, 2**each):0{each * len(digits)}b}"


def single_bits(text):
    """NumPy's float32(text) rounds twice, so choose the nearest of its neighbours exactly."""
    size = abs(Fraction(text))
    near = int(np.float32(min(size, np.finfo("f4").max.item())).view("u4"))
    words = [word for word in (near - 1, near, near + 1) if word >= 0]

    def distance(word):  # infinity is rounded to as if it were 2**128
        return abs(Fraction(min(value_of(f"{word:032b}", 3), 2**128)) - size), word % 2

    return f"{text.startswith('-'):b}{min(words, key=distance):031b}"


def expected_bits(text):
    double = f"{np.float64(float(text)).view('u8'):064b}"
    return [*(old_bits(text, machine) for machine in OLD), single_bits(text), double]


def value_of(bits, row):
    if row >= len(OLD):
        return struct.unpack(">f" if row == 3 else ">d", int(bits, 2).to_bytes(len(bits) // 8))[0]
    base, width, bias = (2, 8, 128) if row == 0 else (16, 7, 64)
    exponent, fraction = int(bits[1 : 1 + width], 2), bits[1 + width :]
    size = Fraction(int(fraction, 2), 2 ** len(fraction)) * Fraction(base) ** (exponent - bias)
    return -size if bits[0] == "1" else size


def assert_reads(text, exact, digits):
    """It is exact, or else it is cut short and has dots."""
    if "…" in text:
        assert 0 < (exact - number(text)) / exact < Fraction(10) ** (1 - digits)
    else:
        assert number(text) == exact


def assert_follows(shown, row, text):
    bits, stored, error = shown
    value = value_of(bits, row)
    if not math.isfinite(value):
        assert stored == {"inf": "infinity", "-inf": "−infinity", "nan": "NaN"}[str(value)]
        return
    assert_reads(stored, Fraction(value), 20)
    if Fraction(text):
        assert_reads(error, Fraction(value) / Fraction(text) - 1, 3)


def test_text_becomes_the_same_words_as_in_the_package_and_in_ieee(page):
    assert [shown[0] for shown in page.evaluate(READ)] == expected_bits("0.1")
    rng = random.Random(1966)
    texts = ["0", "-0", "1", "-2.5", ".5", "16.", "+1E2", "1e400", "-1e-400", "." + "9" * 30]
    for reach in (3, 50, 90, 330):
        texts += [
            f"{rng.uniform(-10, 10):.{rng.randrange(20)}f}e{rng.randint(-reach, reach)}"
            for _ in range(50)
        ]
    # Halfway between two words, and the ends of each range: at each, just below and just above.
    two = Fraction(2)
    edges = [1 + odd * two**-p for p in (24, 27, 53) for odd in (1, 3)]
    edges += [two**p for p in (-1075, -1022, -260, -150, -129, -126, 127, 252)]
    edges += [two**p * (1 - two**-q) for p, q in ((127, 28), (-129, 28), (128, 25), (1024, 54))]
    texts += [f"{int(x * 10**1075) + by}e-1075" for x in edges if x < 1e-200 for by in (-1, 0, 1)]
    texts += [f"{int(x * 10**300) + by}e-300" for x in edges if x > 1e-200 for by in (-1, 0, 1)]
    for text, rows in zip(texts, typed(page, texts), strict=True):
        assert [shown and shown[0] for shown in rows] == expected_bits(text), text
        for row, shown in enumerate(rows):
            if shown:
                assert_follows(shown, row, text)


def test_the_still_has_the_same_words():
    texts = [text.get_text() for text in figures.word_bits(ax=style.detached()).texts]
    assert "".join(text for text in texts if text in "01") == "".join(expected_bits("0.1"))


def test_the_value_follows_each_flipped_bit(page):
    script = f"""() => JSON.stringify([...document.querySelectorAll(".format")].map((box, row) =>
        [...box.querySelectorAll("button")].map((bit) => (bit.click(), {READ}[row]))))"""
    for text in ("0.1", "0"):
        (before,) = typed(page, [text])
        for row, flips in enumerate(json.loads(page.evaluate(script))):
            word, width = int(before[row][0], 2), len(before[row][0])
            for place, shown in enumerate(flips):
                word ^= 1 << (width - 1 - place)
                assert shown[0] == f"{word:0{width}b}"
                assert_follows(shown, row, text)


def test_bits_flip_by_mouse_touch_and_keyboard(page):
    typed(page, ["1"])
    single = page.get_by_role("group", name="IEEE single")
    single.get_by_label("fraction bit 1 of").click()
    single.get_by_label("sign bit").tap()
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("Space")
    assert page.evaluate(READ)[3][:2] == [single_bits("-1.5000001"), "−1.5000001192092895507…"]
    page.get_by_text("Undo the flips").click()
    assert page.evaluate(READ)[3][1:] == ["1", "0"]


@pytest.mark.parametrize(
    ("text", "row", "words"),
    [
        ("0.1", 0, "125 − 128 = −3, so the word is +0.f × 2^−3, where 0.f = 0.7999999970…"),
        ("−1.2D 1", 1, "65 − 64 = 1, so the word is −0.f × 16^1, where 0.f = 0.75 in"),
        ("12", 4, "1026 − 1023 = 3, so the word is +1.f × 2^3, where 1.f = 1.5 in"),
        ("1e-40", 3, "subnormal"),
        ("1e-40", 0, "too small. Sizes run from 1.46… × 10^−39 to 1.70… × 10^38"),
        ("1e9999", 2, "Overflow"),
        ("1e39", 3, "Overflow"),
        ("1e-46", 3, "Underflow"),
        ("-inf", 3, "Stored: −infinity"),
        ("NaN", 4, "Stored: NaN"),
        ("nan", 1, "neither infinity nor NaN"),
    ],
)
def test_a_word_is_explained(page, text, row, words):
    typed(page, [text])
    assert words in plain(page.locator(".format").nth(row).text_content())


def test_an_unnormalised_word_is_named(page):
    typed(page, ["1"])
    short = page.locator(".format").nth(1)
    short.get_by_label("fraction bit 5 of").dispatch_event("click")
    assert "unnormalised" not in short.text_content()
    short.get_by_label("fraction bit 4 of").dispatch_event("click")
    assert "unnormalised" in short.text_content()


def test_nonsense_gets_a_message_and_leaves_the_last_number(page):
    for text in ("", ".", "-", "1e", "1,5", "0x10", "<b>1</b>", "1e" + "9" * 400, "1" * 100_000):
        good, bad = typed(page, ["2.5", text])
        assert good == bad
        assert re.fullmatch(r"[^<]+\. Below is 2\.5\.", page.text_content(".bits .message"))


def test_a_decimal_comma_is_explained(page):
    typed(page, ["2.5", "0,1"])
    assert page.text_content(".bits .message").startswith("Use a decimal point and no commas")


def test_a_flipped_bit_is_marked_until_it_is_restored(page):
    typed(page, ["1"])
    single = page.get_by_role("group", name="IEEE single")
    marked = """() => [...document.querySelectorAll(".field button")]
        .filter((bit) => getComputedStyle(bit).color === "rgb(255, 255, 255)")
        .map((bit) => `${bit.ariaLabel} ${bit.title}`)"""
    for label in ("sign bit", "exponent bit 2 of", "fraction bit 3 of", "sign bit"):
        single.get_by_label(label).dispatch_event("click")
    assert page.evaluate(marked) == ["exponent bit 2 of 8 flipped", "fraction bit 3 of 23 flipped"]
    page.get_by_text("Undo the flips").dispatch_event("click")
    assert page.evaluate(marked) == []


# RANDU's cube


def test_randu(page):
    u = np.array(json.loads(page.evaluate("JSON.stringify(randu(12000, 65539))")))
    assert (u * 2**31).tolist() == [pow(65539, k, 2**31) for k in range(2, 12002)]
    lost = u - legacy.randu(12000)  # which keeps six hexadecimal digits, as the System/360 did
    assert 0 <= lost.min() <= lost.max() < 2**-23


def drawn(page):
    path = page.get_attribute(".cube .points", "d")
    return np.array(re.findall(r"M(\S+?),(\S+?)h0", path), float)


def stripes(points):
    """How well the points fall on lines 1/sqrt(118) apart, in any direction: 1 at best, or 0."""
    angles = np.radians(np.arange(0, 180, 0.25))
    across = points[:1000] @ [np.cos(angles), np.sin(angles)] * math.sqrt(118)
    return np.abs(np.exp(2j * np.pi * across).mean(axis=0)).max()


@pytest.mark.slow
def test_the_cube_starts_random_and_turns_to_its_planes(page):
    figure, start = page.locator(".cube"), drawn(page)
    assert stripes(start) < 0.15  # 1,000 random points give about 0.03 in each direction
    figure.get_by_text("Show me").click()
    figure.get_by_text("parallel planes").wait_for()
    assert stripes(drawn(page)) > 0.99
    assert not re.search(r"15|fifteen|[-−]6", figure.inner_text())  # they are an exercise

    # The picture is a true view of the package's triples: a rotation, to the 5 places drawn.
    triples = legacy.randu(12000).reshape(-1, 3) - 0.5
    view = np.linalg.lstsq(triples, drawn(page))[0]
    np.testing.assert_allclose(triples @ view, drawn(page), atol=1e-5)
    np.testing.assert_allclose(view.T @ view, np.eye(2), atol=1e-5)


def test_the_cube_turns_by_dragging_and_by_keys(page):
    turn, tilt = page.get_by_label("Turn, in degrees"), page.get_by_label("Tilt, in degrees")
    turn.fill("10")
    tilt.fill("0")
    before = drawn(page)
    turn.press("ArrowRight")
    assert not np.array_equal(drawn(page), before)
    page.locator(".cube svg").hover()
    box = page.locator(".cube svg").bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2 + 100, box["y"] + box["height"] / 2 + 50)
    page.mouse.up()
    page.mouse.move(box["x"] + 5, box["y"] + box["height"] / 2)
    assert (turn.input_value(), tilt.input_value()) == ("341", "15")


# All three


@pytest.mark.slow
@pytest.mark.parametrize("way", ["automatic", "high contrast"])
def test_the_charts_stay_light_when_dark_is_forced(opened, way):
    """Their lines are dark, and neither way recolours them."""
    page = opened(color_scheme="dark", forced_colors="none" if way == "automatic" else "active")
    if way == "automatic":
        session = page.context.new_cdp_session(page)
        session.send("Emulation.setAutoDarkModeOverride", {"enabled": True})

    def background(selector):
        return np.median(imread(io.BytesIO(page.locator(selector).screenshot()))[..., :3])

    assert background("h1") < 0.1
    assert min(background(".sum .chart"), background(".cube svg")) > 0.9


def copied(page, part):
    """What the keyboard copies from this part of the page, and then pastes."""
    part.evaluate("""(part) => {
        document.activeElement.blur();
        getSelection().selectAllChildren(part);
    }""")
    page.keyboard.press("ControlOrMeta+c")
    box = page.locator(".bits input")
    box.fill("")
    box.press("ControlOrMeta+v")
    return box.input_value().strip()


def test_a_number_is_copied_as_python_writes_it(page):
    for text, part, expected in (
        ("-2.5", ".stored", "-2.5"),
        ("0.1", ".error", "-3.72e-9"),
        ("-0.1", ".stored", "-0.099999999627470970153"),
    ):
        typed(page, [text])
        assert copied(page, page.locator(f".bits {part}").first) == expected
    page.locator(".bits .message").evaluate("p => p.textContent = '1.2×10−7'")  # Firefox's formula
    assert copied(page, page.locator(".bits .message")) == "1.2e-7"
    assert copied(page, page.locator("math", has_text="1.2×10−7")) == "1.2e-7"
    assert copied(page, page.locator("td math", has_text="2−26").locator("msup > mrow")) == "-26"
