"""The requests of the conformance vectors, each with what it is there to catch.

Within a routine the simplest come first. Those for the tables' cells are found by search.
"""

import math

import numpy as np

from retrohazard.conformance._variants import plain_routines

from .bounded import IllConditionedError
from .vectors import solved

PLAIN = plain_routines()
PHE, CORR = np.array(PLAIN["PHE"]), PLAIN["CORR"]
EXAMPLE = "4 9 11 18 27 38"
SIZES = (9, 17, 33, 51, 101, 257, 501)  # each is one more than an array is likely to hold
SHARP = 1e-3  # a search passes over a request whose tolerance is a larger share of its value


def requests():
    for group in (chisq, aux, tcfdd, randu, simulate, moments, truncated_normal, polynomials):
        for numbers, purpose in group():
            yield f"{group.__name__} {numbers}", purpose


def far_requests():
    """The far ends of the ranges, which a sound port may lack the precision or the time for."""
    yield "aux 0.055 101 18.7 201 0", "101 units, where single precision overflows"
    yield "aux 0.9 200 1.14 12.5 0", "the most units, 200"
    yield "tcfdd 3 10 0.9999 2.5", "a root more than ten times the first guess"
    yield f"tcfdd 100 200 0.9 {text(scattered(100, 20), 2)}", "the most failures, 100"
    yield f"tcfdd 102 200 0.9 {text(scattered(100, 20), 2)}", "more than 100 units"
    yield "tcfdd 3 2e-12 0.9 4e-13 1.1e-12", "a mean life that only a relative tolerance finds"
    yield "tcfdd 3 2e+12 0.9 4e+11 1.1e+12", "a rate that only a relative tolerance finds"
    yield f"polynomials {text(scattered(25, 0.3, 0.15), 3)}", "the most times, 25"
    for scale, side in ((1e-8, "below"), (1e8, "above")):
        times = text(scattered(8, 2 * scale, scale), 3)
        yield f"polynomials {times}", f"coefficients far {side} the range of single precision"


def scattered(n, high, low=0, seed=659):
    """Times in no order, between two limits."""
    return [low + (high - low) * u for u in PLAIN["randu"](seed, n + 3)[3:]]


def lifetimes(n, mean):
    """A sample whose last time is its longest by far, so that it is missed if it is not read."""
    return [*scattered(n - 1, 1.8 * mean, 0.2 * mean, seed=2 * n + 1), mean * (2 + n**0.5 / 4)]


def text(numbers, digits=7):
    return " ".join(f"{x:.{digits}g}" for x in numbers)


def chisq():
    yield "3 2", "the formula above the mean"
    yield "1 2", "the formula below the mean"
    yield "2 2", "the mean itself, where only A counts"
    yield "3.5 4", "the choice of formula just below the mean"
    yield "4.5 4", "the choice of formula just above the mean"
    yield "1 3", "odd degrees of freedom, which show an integer division"
    yield "7 5", "odd degrees of freedom above the mean"
    # W1, W2 and W3 are equal at NF = 2, so other NF are needed to tell their constants apart.
    for nf in (2, 4, 10):
        for t in (0.3, 0.7, 1.5, 3):
            u = (math.sqrt(nf) + t) ** 2
            yield f"{u:.3g} {nf}", f"the constants above the mean, at T near {t}"
        for t in (0.3, 1.5, 3, 6):
            u = nf * math.exp(-t / math.sqrt(nf / 2))
            yield f"{u:.3g} {nf}", f"the constants below the mean, at T near {t}"
    yield "90 100", "many degrees of freedom, below the mean"
    yield "110 100", "many degrees of freedom, above the mean"
    yield "30 2", "a point far above the mean"
    yield "0.0005 2", "a point far below the mean"
    yield "120 120", "the mean itself, with many degrees of freedom"
    yield "21.026 12", "the paper's 95% point"
    yield "18.549 12", "the paper's 90% point"
    yield "3 1", "one degree of freedom, above the mean"
    yield "0.5 1", "one degree of freedom, below the mean"
    yield "0.001 1", "the pole at one degree of freedom, near which PR is above 1"
    yield "1e-30 2", "a U that is all but 0"
    yield "1e-05 6", "a very small PR"
    yield "200 5", "a PR that is all but 1"
    yield "10000 2", "a U so large that PR is 1 to every digit"
    for u, nf in (
        (1.996, 2),
        (2.004, 2),
        (6.5, 7),
        (7.5, 7),
        (12, 25),
        (37, 25),
        (1, 20),
        (45, 20),
    ):
        yield f"{u} {nf}", f"the formula {'below' if u < nf else 'above'} the mean"
    for nf in (160, 401, 5000, 70001):
        for z, side in ((-3, "below"), (1.5, "above")):
            yield f"{nf + z * math.sqrt(2 * nf):.0f} {nf}", f"an NF of {nf}, {side} the mean"
    yield "2140000000 2147483647", "the largest NF, below the mean"
    yield "2147720000 2147483647", "the largest NF, above the mean"


def aux():
    yield "0.5 1 0.75 1 0", "one unit, where only the conditioning on a failure is left"
    yield "0.5 1 0.75 1 0.25", "the subtraction of GAM"
    yield "0.5 2 1.25 1 0", "two units: the signs, and the terms with a negative U"
    yield "0.05 3 13 10 0", "three units: the binomial coefficients"
    yield "0.02 3 23 10 0.1", "a rate so low that a test often has no failure"
    yield "0.2 4 3 10 0.3", "a short estimated mean, where most terms have a negative U"
    yield "0.03 5 70 50 0.2", "five units, with most terms in play"
    yield "0.3 3 2.9 2.5 0.1", "a duration that is not a whole number"
    yield "0.0005 3 1300 1000 0.9", "long times, and a rate near 0"
    yield "0 3 13 10 0.95", "the 10**20 at a rate of 0"
    yield "-0.01 3 13 10 0.95", "the 10**20 at a negative rate"
    yield "0.0351 10 51.16667 50 0", "the paper's example at its 95% bound"
    yield "0.03116 10 51.16667 50 0", "the paper's example at its 90% bound"
    yield "0.02 10 51.16667 50 0.95", "the paper's example near GRT's first guess"
    yield "0.08 20 17.3 50 0.1", "twenty units that nearly all fail"
    yield "0.1 21 12.3 50 0.1", "21 units, whose factorial overflows a 64-bit integer"
    yield "0.12 35 9.1 50 0.1", "35 units, whose binomial coefficients overflow a 32-bit integer"
    yield "0.5 1 1 1 0.25", "a term with U = 0, which must not give NaN"
    yield "0.125 2 8 8 0", "terms with U = 0 in two rows"
    yield "0.25 4 2 4 0.5", "a term with U = 0 in the last row only"
    yield "0.5 2 1.001 1 0", "a U that is only just positive"
    yield "0.5 2 0.999 1 0", "a U that is only just negative"
    yield "0.05 3 13 10 1", "a GAM of 1"
    yield "3e-12 2 7e+11 5e+11 0.1", "a rate that is all but 0"
    yield "-3e-12 2 7 5 0.1", "the 10**20 at a rate that is only just negative"
    yield "2e+07 3 7e-08 5e-08 0.1", "short times, and a very high rate"
    yield "30 4 0.04 10 0", "exponentials that underflow"
    yield "0.002 1 0.5 1 0", "a chance of a failure that is only .002"
    yield "4e-05 1 0.5 1 0", "a chance of a failure that is only .00004"
    yield "2 3 41 10 0.1", "a rate so high that the chance is 1"
    yield "0.002 2 6.5 1 0", "a THAT above any that the test could give"
    yield "0.02 2 0.93 1 0", "a chance of a failure that is only .04"
    yield "0.02 7 31 10 0", "seven units, of which few fail"
    yield "0.05 12 23 20 0", "twelve units, where the terms begin to cancel"
    yield "0.06 6 33 20 0", "a high chance, with six units"
    yield "0.23 51 4.4 29 0", "51 units"
    yield "0.11 80 9.3 70 0", "80 units, whose binomial coefficients overflow a 64-bit integer"


def tcfdd():
    yield "2 10 0.9 3 5", "two units that both fail"
    yield "2 10 0.8 3", "a survivor, and a test that often has no failure"
    yield "3 10 0.7 2 7", "the conditioning on a failure, with three units"
    yield "4 100 0.95 12 31.5 77", "another unit of time"
    yield "5 1 0.9 0.1 0.25 0.45 0.8", "times below 1"
    yield "3 7.5 0.9 2 5", "a duration that is not a whole number"
    yield (
        "5 100000 0.9 30000 70000",
        "long times, where an absolute tolerance on the rate is too loose",
    )
    yield "3 10 0.95 3", "a root far above the first guess"
    yield "3 10 0.3 2 7", "a root below the first guess"
    yield "3 10 0.975 2 7", "a confidence with three decimals"
    yield "4 10 0.9 0 4.5 10", "failures at time 0 and at T itself"
    yield "4 10 0.9 3 3 7", "tied failures"
    yield f"10 50 0.95 {EXAMPLE}", "the paper's 95% bound, .03510"
    yield f"10 50 0.9 {EXAMPLE}", "the paper's 90% bound, .03116"
    yield "12 50 0.95 21 2 3 5 8 9 12 15 26 33", "more failures than one card holds, out of order"
    yield "1 10 0.6 2", "one unit"
    yield "2 8 0.8 0", "a THAT equal to T, which puts U = 0 into AUX"
    yield "4 10 0.999 2 5 7", "a confidence near 1"
    yield "4 10 0.01 1 2 4", "a confidence near 0, and a root far below the first guess"
    yield "4 10 0.5 1 2 4.5", "a confidence of one half"
    yield "3 10 0.998 2.5", "one failure, and a root many times the first guess"
    yield "2 10 0.9 0.002 0.001", "failures that all come at once, long before T"
    yield "3 0.0002 0.9 4e-05 0.00011", "short times, and a high rate"
    yield "6 30.5 0.8 22.5 3.25 9.75 14", "failures out of order, with survivors"
    for ncap, n, t in ((17, 17, 60), (34, 33, 90), (80, 80, 200)):
        yield f"{ncap} {t} 0.9 {text(scattered(n, 20), 2)}", f"{n} failures"


def randu():
    yield "1 1", "the multiplier and the scale"
    yield "1 6", "the first products that pass 32 bits"
    yield "2147483647 4", "the largest seed, which needs the whole 32-bit wrap"
    yield "1024 6", "an even seed"
    yield "659 25", "the MLE program's seed"
    yield "65539 500", "the whole sample of Table II, whose first 100 are Table I's"
    yield "16777215 3", "the last odd seed that single precision holds"
    yield "16777217 3", "the first seed that single precision cannot hold"
    yield "123456789 12", "a seed that single precision cannot hold"
    yield "1073741824 3", "the seed 2**30, at which RANDU stands still"
    yield "2000000002 5", "a large even seed"
    yield "40001 101", "more uniforms than Table I uses"
    yield f"{_before(1)} 3", "the smallest uniform, 2**-31"
    yield f"{_before(2**31 - 1)} 3", "the largest uniform"
    yield "7 1000", "the most uniforms that a line holds"


def _before(state):
    """The seed whose first step gives this state."""
    return state * pow(65539, -1, 2**31) % 2**31


def simulate():
    yield "0.5 2 1 659", "the root of the quadratic"
    yield "0 1 3 659", "an intercept of 0"
    yield "0.01 0.005 5 65539", "the first lifetimes of Table I's case 1"
    yield "0.01 0.005 4 123456789", "a seed too large for single precision"
    yield "0.01 0.005 11 659", "the sample on which the MLE program first overflows"
    yield "0.03 0.05 25 65539", "the first lifetimes of Table I's case 30"
    yield "0.005 0.01 150 65539", "a sample longer than Table I's, from Table II's case 2"
    yield "3 40 4 1024", "an even seed, and rates above 1"
    yield "2 0.3 3 40001", "an AZERO above BZERO"
    yield "0.5 2 3 2000000001", "a large seed"
    yield "2e-05 3e-10 3 659", "a very small AZERO and BZERO"
    yield "3000 2e+07 3 659", "a very large AZERO and BZERO"
    yield f"0.5 2 2 {_before(1)}", "the smallest uniform, and so the longest life"
    yield "0 1 1000 659", "the most lifetimes that a line holds"


def sample(mean, spread):
    """A few times with this mean, and this variance over the mean squared."""
    n = 2 if spread < 0.98 else math.ceil(spread) + 2
    low = 1 - math.sqrt(spread / (n - 1))
    return [mean * low] * (n - 1) + [mean * (n - (n - 1) * low)]


def moments():
    yield "5 14", "a short search"
    yield "1 4 9 11", "a longer search, which ends at a negative AHAT"
    yield "30 40", "a search that ends at its first step"
    yield "0.1 0.2 0.3", "the stop at BHAT = .25"
    yield _stopping_at(245), "a search that ends just short of .25"
    yield _stopping_at(249), "a search that ends at .249"
    yield _stopping_at(251), "a search that would end at .251"
    yield _stopping_at(255), "a search that would end just past .25"
    yield "8", "a single time"
    yield "0 6 13", "a time of 0"
    yield "6 2.5 6 6", "tied times"
    yield "2.25 2.3", "a search that starts beyond PHE, and yet ends early"
    yield "1e-07 3e-07", "an argument far beyond PHE, which a 32-bit IARG cannot hold"
    yield "300 500", "a POWER that is below its cap at first"
    yield "3e+06 5e+06", "a POWER at its cap, where a cap of 16 would end the search"
    yield "3e+14 5e+14", "a POWER at its cap, where a cap of 32 would end the search"
    for n, mean in enumerate((1.7, 21, 2.2, 14, 3, 9, 4, 6, 1.9, 2.6, 1.5, 28), 3):
        yield text(scattered(n, 2 * mean, seed=2 * n + 1), 3), f"{n} times with a mean near {mean}"
    edges = _edges()
    for side, word in ((1, "goes on"), (-1, "ends")):
        # A true pi, or 3.1416, changes EQN by 1.6e-5.
        yield (
            _near_an_edge(edges[1], side * 8e-6),
            f"the constant 3.1417: the search only just {word}",
        )
    for cell in sorted(edges):
        for side, word in ((1, "goes on"), (-1, "ends")):
            # A typo in the last digit changes EQN by twice this margin.
            if times := _near_an_edge(edges[cell], side * 0.5e-4 / PHE[cell - 1]):
                yield times, f"PHE({cell}): the search only just {word}"
    for case, a, b in ((1, 0.01, 0.005), (2, 0.01, 0.01), (30, 0.03, 0.05)):
        yield text(PLAIN["simulate"](a, b, 100, 65539)), f"Table I's case {case}"
    for n in SIZES:
        yield text(lifetimes(n, 5), 2), f"a sample of {n}"
    yield text(lifetimes(1000, 5), 17), "a sample of 1000, on the longest line"


def _search(mean, spread, steps=249):
    """At each step of BHAT: EQN over XM1, less 1; and the cell of PHE."""
    b, m1 = 0.001 * np.arange(1, steps + 1), np.asarray(mean)[..., None]
    square = ((1 - b * m1**2 * (1 + spread)) / m1) ** 2
    cell = np.minimum(10 * square / (2 * np.sqrt(b)), 29).astype(int)
    eqn = np.exp(np.minimum(square / (4 * b), 160)) * np.sqrt(3.1417 / b) * PHE[cell]
    return eqn / m1 - 1, cell + 1


def _stopping_at(step):
    means = np.arange(1000, 3000) / 1000
    stops = (_search(means, 0.04, 300)[0] < 0).argmax(axis=1) + 1
    return text(sample(means[np.argmin(abs(stops - step))], 0.04), 4)


def _edges():
    """For each cell of PHE, ranges of the mean over which it decides whether the search ends."""
    found, means = {}, np.geomspace(0.05, 60, 6000)
    for spread in (0.04, 0.25, 0.4, 0.5, 0.64, 0.81, 0.9, 0.97, 1.1, 1.3, 1.5, 1.8, 2.1, 2.5, 4):
        excess, cells = _search(means, spread)
        ended = np.logical_or.accumulate(excess < 0, axis=1)
        reached = ~np.pad(ended, ((0, 0), (1, 0)))[:, :-1]
        crossing = (excess[1:] * excess[:-1] < 0) & (cells[1:] == cells[:-1])
        for i, step in np.argwhere(crossing & (reached[1:] | reached[:-1])):
            edge = len(sample(1, spread)), step, spread, means[i], cells[i, step]
            found.setdefault(int(cells[i, step]), []).append(edge)
    return {cell: sorted(edges) for cell, edges in found.items()}


def _near_an_edge(edges, margin):
    """Times at which EQN is `margin` from XM1, relative, at a step that the search reaches."""
    for _, step, spread, mean, cell in edges:
        for _ in range(6):  # Newton's method
            here, beyond = _search([mean, mean * (1 + 1e-8)], spread)[0][:, step]
            mean *= 1 - np.clip((here - margin) / (beyond - here) * 1e-8, -0.05, 0.05)
        times = text(sample(mean, spread))
        t = np.array(times.split(), dtype=float)
        excess, cells = _search(t.mean(), t.var() / t.mean() ** 2)
        on_target = cells[step] == cell and abs(excess[step] / margin - 1) < 0.2
        if on_target and (excess[:step] > 0).all() and _is_sound(f"moments {times}"):
            return times
    return None


def _is_sound(request):
    try:
        values, tolerances = solved(request)
    except IllConditionedError:
        return False
    return not any(t > SHARP * abs(x) for x, t in zip(values, tolerances, strict=True))


def truncated_normal():
    yield "1.5 3 11", "the fitted failure rate at 0 and at T0"
    yield "4 1 4 9 11", "another T0, and more than two times"
    yield "6.1 3 11", "an argument just below 0, which counts as positive"
    yield "1.5 10 11", "the stop for a JARG below 1"
    yield "1.5 0.1 0.2 20", "the stop for a JARG above 88"
    yield "1.5 7.1 12.9", "the stop for a time 0 that is beyond PHE"
    yield "30 3 11", "the stop for a T0 that is beyond PHE"
    yield "1.5 7.6 10.8 14.4 6.2", "the stop for a time 0 that is only one cell beyond PHE"
    yield "2 3 3 11 11 6", "tied times"
    yield "1.5 7", "the stop for a single time"
    yield "1.5 0 6 9 13", "a time of 0"
    yield "2e-06 3e-06 1.1e-05", "very short times"
    yield "2e+06 3e+06 1.1e+07", "very long times"
    yield "0.05 3 11", "a T0 in the same cell of PHE as time 0"
    for cell in (1, 10, 88, 89):
        yield f"1.5 {text(sample(10, (cell + 0.5) / 100), 4)}", f"the stop at a JARG of {cell}"
    xmean, stdev = _fitted(7, 16 / 49)
    for cell in range(1, 31):
        yield f"{xmean + (cell - 0.5) / 10 * stdev:.4g} 3 11", f"PHE({cell})"
    yield f"{xmean + 3.03 * stdev:.4g} 3 11", "the stop for a T0 that is only one cell beyond PHE"
    # Below cell 11 and at cell 88, time 0 is always beyond PHE. Each other cell has two requests,
    # which share little else, so that their failing together points to the cell.
    for cell in range(11, 88):
        yield _reading(cell, 0.7, 10, (10, 9, 11, 5, 2, 1)), f"CORR({cell})"
        if numbers := _reading(cell, 0.3, 3 + cell % 5, range(12 + cell % 17, 0, -1)):
            yield numbers, f"CORR({cell}), with another sample"
    for case, a, b in ((2, 0.005, 0.01), (20, 0.015, 0.05)):
        yield f"1.5 {text(PLAIN['simulate'](a, b, 500, 65539))}", f"Table II's case {case}"
    for n in (*SIZES, 999):
        yield f"2.5 {text(lifetimes(n, 5), 2)}", f"a sample of {n}"


def _reading(cell, share, mean, cells_ahead):
    """A request this share of the way through a cell of CORR, with T0 some cells of PHE from 0."""
    spread = (cell + share) / 100
    xmean, stdev = _fitted(mean, spread)
    tenths = math.floor(-10 * xmean / stdev)
    for ahead in cells_ahead:
        t0 = xmean + (min(tenths + ahead, 29) + 0.5) / 10 * stdev
        numbers = f"{t0:.3g} {text(sample(mean, spread), 4)}"
        if _is_sound(f"truncated_normal {numbers}"):
            return numbers
    return None


def _fitted(mean, spread):
    corr = CORR[int(100 * spread) - 1]
    return mean * (1 - corr), mean * math.sqrt(spread + corr)


def polynomials():
    yield "1 3", "TRB and TRA, with two times"
    yield "1 2 4", "the factors 2 and 3 of Appendix B's cubic"
    yield "1 4 9 11", "CHOOZ, with four times"
    yield "2 2 5", "tied times"
    # Times near 0.25 keep every coefficient within the range of single precision.
    for n, purpose in (
        (7, "CHOOZ, with seven times"),
        (10, "the most times for which no correction factor wraps"),
        (11, "the first 32-bit wrap, in the last correction factor"),
        (12, "a wrap in more than one correction factor"),
        (13, "powers that wrap more than once"),
    ):
        yield text(np.arange(20, 20 + n) / 100), purpose
    yield "9 0.5 4 2.5 30", "times out of order, and factors of both signs"
    yield "3000 7000", "long times"
    yield "0.0003 0.0007 0.0002", "short times, and coefficients near 1e-19"
    for n in (6, 8, 9, *range(14, 19), 21):
        yield text(scattered(n, 0.3, 0.15), 3), f"CHOOZ and the correction factors, with {n} times"
