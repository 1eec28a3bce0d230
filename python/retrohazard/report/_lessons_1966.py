"""Lessons 1 to 4: the RAND program."""

import timeit
from functools import partial

import numpy as np
from scipy import special

from .. import comparison, ledger, legacy
from ..data import load_dataset
from ..legacy import LABELS, audit
from . import _examples as example
from . import figures
from ._lesson import Control, Figure, Lesson, scientific


def hastings(lines: list[ledger.Line]) -> Lesson:
    lower, upper = (line for line in lines if line.row.case.quantity == "hastings_error")
    u = np.random.default_rng(0).chisquare(12, 10**6)
    old, new = (
        min(timeit.repeat(run, number=1, repeat=3))
        for run in (partial(legacy.chisq, u, 12), partial(special.chdtr, 12, u))
    )
    engine = LABELS[legacy.available_engines()[0]]
    return Lesson(
        "Hastings' .0003",
        "The 1966 program replaces the chi-square distribution with two short formulas, and says "
        "that they are never more than .0003 out. Is that true, and what did it buy?",
        [
            Figure(
                figures.hastings_error,
                "The error of CHISQ. One formula serves below the mean, and another above it.",
                Control("Degrees of freedom", (2, 4, 6, 12, 20, 50, 200, 1000), 12),
            )
        ],
        [
            f"It is true. For df from 2 to 1000 the worst error is {lower.judged:.6f} below the "
            f"mean and {upper.judged:.6f} above it. "
            "At large df the error swings between nearly equal peaks, which is the mark of a fit "
            "that minimises the worst case.",
            "It bought a fixed, small cost: a few dozen operations and no loop, whatever the df. "
            f"When this page was written, the {engine} CHISQ ran a million values at "
            f"{new / old:.1f} times the speed of SciPy's exact function.",
        ],
        """
        import numpy as np
        from scipy.special import chdtr
        from retrohazard import legacy

        u = np.linspace(0, 60, 6001)
        print(f"{np.abs(legacy.chisq(u, 12) - chdtr(12, u)).max():.6f}")
        """,
        "The program only uses even df. Try df = 1 with u from 1e-12 to 1. What happens, and "
        "which coefficient is to blame?",
    )


def cancellation() -> Lesson:
    root = example.exact_root(30, 250)
    value, double = (example.aux_probability(root, 30, 250, kind) for kind in ("single", "double"))
    size = float(audit(root, 30, 250, example.DURATION).magnitude)
    chart = comparison.tcfdd_map()
    sound = (np.abs(chart.relative_error) <= 0.01).all(axis=1)
    return Lesson(
        f'How small errors become a "probability" of {int(value)}',
        "Every chi-square value in AUX is good to .0003. How can their sum be far outside 0 to 1?",
        [
            Figure(
                figures.aux_probability,
                "AUX for a test of length 50 with an estimated mean of 250. Outside −1 to 1 the "
                "scale is logarithmic.",
                Control("Units on test", (10, 12, 15, 18, 20, 25, 30, 40), 30),
            ),
            Figure(
                partial(figures.tcfdd_error, chart),
                "The error of TCFDD's 95% bound on a median test, in percent. Bold cells are over "
                '1% off, or have no root ("none"). A * marks a LegacyWarning.',
            ),
            Figure(
                partial(figures.tcfdd_coverage, chart),
                "How often that 95% bound covers the true rate, in percent. A run with no root "
                "counts as a miss. Bold cells are below 93%.",
            ),
        ],
        [
            "For n units tested until T, AUX sums C(n, k) C(k, i) (−1)ⁱ "
            "exp(−(n − k + i) × rate × T) over 0 ≤ i ≤ k ≤ n, each times a chi-square probability.",
            "The terms alternate in sign, and grow like binomial coefficients. With 30 units, at "
            "the rate where the true probability is .95, their sizes add up to "
            f"{scientific(size)}. They must cancel to "
            f"less than 1, and their errors do not cancel with them: AUX returns {value:.1f}.",
            f"More digits are no cure. In double precision it returns {double:.1f}, since the "
            "errors of the formula remain. On the map, every median test is within 1% up to "
            f"{chart.units[np.argmin(sound) - 1]:.0f} units. The paper's example has 10. Past "
            "that, the program holds only if most units fail, which makes the large terms vanish.",
        ],
        """
        from retrohazard import LifeData, legacy, modern

        data = LifeData([50] * 6, right_censored=[50] * 24)  # its estimated mean is 250
        rate = modern.time_censored_bound(data, duration=50, conditional=True).rate_upper
        print(f"{legacy.aux(rate, n=30, theta_hat=250, duration=50, confidence=0):.1f}")
        """,
        "Show that the sizes of the terms add up to at most about (1 + 2 exp(−rate × T))ⁿ. From "
        "that, predict the n at which the error reaches .01 when half of the units fail.",
    )


def muller() -> Lesson:
    run = legacy.tcfdd(example.FAILURES, n=10, duration=example.DURATION, arithmetic="double")
    steps = run.iterates.size - 3
    errors = ", ".join(scientific(x / run.rate_upper - 1) for x in run.iterates[3:-1])
    return Lesson(
        "Muller's method, step by step",
        "AUX has no derivative to offer, and each value is costly. How does the program find its "
        "root?",
        [
            Figure(
                figures.muller_step,
                "One step on the paper's example. The axes close in as the search does.",
                Control("Step", range(1, steps + 1), 1),
            )
        ],
        [
            "It passes a parabola through the last three points, and moves to that parabola's "
            "nearer root. If there is none, as in step 2, it takes the square root in the formula "
            f"as 0. From {run.iterates[2]:.5f}, the reciprocal of the estimated mean, it "
            f"reaches {run.rate_upper:.7f} in {steps} steps. The relative errors on the way are "
            f"{errors}: near the root, the number of correct digits almost doubles each time.",
            "The paper names the method, but does not list its routine GRT. The starting points, "
            "the stopping rule and the safeguards, which this example does not need, are ours.",
        ],
        """
        from retrohazard import legacy

        run = legacy.tcfdd([4, 9, 11, 18, 27, 38], n=10, duration=50, arithmetic="double")
        for rate, residual in zip(run.iterates, run.residuals):
            print(f"{rate:.9f} {residual:+.1e}")
        """,
        "Solve the same equation by bisection and by the secant method, using legacy.aux. How "
        "many values of AUX does each need for six digits?",
    )


def arithmetics() -> Lesson:
    data = load_dataset("rand1966-time-censored")
    single, ibm = (
        comparison.tcfdd(data, arithmetic=k).differences[0] for k in ("single", "ibm7094")
    )
    errors = example.aux_errors()
    hastings_part = single.budget["Hastings approximation"]
    single_part, ibm_part = (abs(sum(d.budget.values()) - hastings_part) for d in (single, ibm))
    return Lesson(
        "One program, three arithmetics",
        "The IBM 7094 kept 27 bits and chopped. IEEE single keeps 24 and rounds, and double keeps "
        "53. Which digits of the answer depend on the machine?",
        [
            Figure(
                figures.three_arithmetics,
                "The errors in AUX at the true 95% root, for a test of length 50 with an "
                "estimated mean of 50. Rounding is measured against double precision.",
            )
        ],
        [
            f"None that were printed. On the paper's example the machine moves the bound by "
            f"{scientific(ibm_part)} on the 7094 and {scientific(single_part)} in single "
            "precision, while "
            f"Hastings' formulas move it by {scientific(hastings_part)}. That is why .03510 "
            f"reproduces today, although the exact answer is {single.modern:.5f}.",
            "Three more bits could make the 7094's rounding errors 8 times smaller, but a chop can "
            "be twice as large as a rounding. Over the figure they are typically "
            f"{np.median(errors['single'] / errors['ibm7094']):.0f} times smaller. Both stay well "
            "below Hastings' error, so a longer word would not have saved the program.",
        ],
        """
        from retrohazard import legacy

        for arithmetic in ("ibm7094", "single", "double"):
            run = legacy.tcfdd([4, 9, 11, 18, 27, 38], n=10, duration=50, arithmetic=arithmetic)
            print(f"{arithmetic:8} {run.theta_hat:.8f} {run.rate_upper:.9f}")
        """,
        "The paper prints 307/6 as 51.1666. Work out the 27-bit and the 24-bit word by hand. "
        "Which lies above 307/6, and why?",
    )
