"""Lessons 5 to 8: Farmelo's thesis, and burn-in."""

import numpy as np

from .. import legacy, modern
from ..data import load_dataset
from ..legacy import real4
from . import _examples as example
from . import figures
from ._lesson import Figure, Lesson, scientific


def randu() -> Lesson:
    u = legacy.randu(30000)
    planes = np.unique(np.round(9 * u[:-2] - 6 * u[1:-1] + u[2:])).size
    table = example.table_one()
    error = 100 * (modern.fit_linear_hazard_batch(table.samples).b / table.true[1] - 1)
    return Lesson(
        "RANDU, and one sample used 30 times",
        "Farmelo's tables each report 30 simulated cases. How much evidence is that?",
        [
            Figure(
                figures.randu_planes,
                "4,000 triples of successive RANDU values in the unit cube, seen edge on.",
            ),
            Figure(
                figures.reused_sample,
                "The error of the true MLE of the slope, on the thesis's sample and on fresh ones.",
            ),
        ],
        [
            "It is one sample. Every case restarts the generator from the same seed, so the same "
            f"100 uniforms are stretched 30 ways. The errors all lie between {error.min():.0f}% "
            f"and {error.max():.0f}%, where fresh samples scatter to both sides.",
            f"It is also an odd sample. The seed is small, so it opens with {np.argmax(u > 0.1)} "
            f"uniforms below 0.1, the first of them {u[0]:.4f}. These become very long lives. "
            "RANDU's famous fault matters less here. Its multiplier is 2¹⁶ + 3, so 9x − 6y + z is "
            f"a whole number for any three successive values, and all triples lie on {planes} "
            "planes. But each lifetime uses only one value.",
        ],
        """
        import numpy as np
        from retrohazard import legacy

        u = legacy.randu(30000)
        print(np.unique(np.round(9 * u[:-2] - 6 * u[1:-1] + u[2:])).size, "planes")
        print(u[:6].round(4))
        """,
        'Run comparison.study with generator="randu" and with "pcg64". Do the planes change any '
        "conclusion, by more than the Monte Carlo error?",
    )


def table_one() -> Lesson:
    table = example.table_one()
    (a, b), (printed_a, printed_b) = table.legacy, table.printed
    sizes = np.count_nonzero(np.abs(-a - printed_a) <= 0.001)
    chopped, rounded = (
        np.count_nonzero(rule(1000 * b) == np.round(1000 * printed_b))
        for rule in (np.floor, np.round)
    )
    proper = modern.fit_linear_hazard(table.samples[0], method="moments")
    return Lesson(
        "How a broken estimator could look exact",
        "Table I reports ten slopes in a row that are exactly right, from samples of 100. No "
        "estimator is that good. What happened?",
        [
            Figure(
                figures.table_one_intercepts,
                "The intercepts: printed, and as the listing computes them.",
            ),
            Figure(figures.table_one_slopes, "The slopes, each less its true value."),
        ],
        [
            f"Evidence. The listing gives a negative intercept in {np.count_nonzero(a < 0)} of 30 "
            f"cases, and its size is within .001 of the printed one in {sizes}. The slope climbs "
            f"by the constant .001, which the System/360 held as "
            f"{real4('.001'):.11f}, so six steps "
            f"give {b[0]:.10f}. Chopped to three places, the slopes match the table in {chopped} "
            f"cases; rounded, in {rounded}. Solved properly, the moment equations give "
            f"a = {proper.a:.4f} and b = {proper.b:.4f} for case 1, whose true values are "
            f"{table.true[0, 0]:.3f} and {table.true[1, 0]:.3f}.",
            "Conjecture. The slopes were chopped when they were copied into the table, which took "
            "back exactly the one step by which the first ten were too high, and the minus signs "
            "were dropped. That fits, but it is not proved: the output statements did not survive "
            f"in the scan, and {30 - chopped} slopes still do not match.",
        ],
        """
        from retrohazard import legacy

        for b in (0.005, 0.010, 0.015):
            result = legacy.moments(legacy.simulate(0.010, b, 100))
            print(f"true b {b:.3f}: AHAT {result.a:+.4f}, BHAT {result.b:.10f}")
        """,
        "Repeat the first ten cases with five other odd seeds. How many chopped slopes are exact? "
        "What document would turn the conjecture into evidence?",
    )


def polynomial() -> Lesson:
    good, bad = example.mle_root_error(10), example.mle_root_error(11)
    return Lesson(
        "A polynomial of degree n, where a few Newton steps would do",
        "The thesis finds maximum likelihood inaccurate and cumbersome. Was the method at fault, "
        "or the program?",
        [
            Figure(
                figures.mle_breakdown,
                "How near the program's best root comes to the MLE, on evenly spread lifetimes.",
            ),
            Figure(figures.chooz_cost, "The work of one estimate, up to the root finder's limit."),
        ],
        [
            "The program. The likelihood equation is Σ 1/(n + b cᵢ) = 1, where cᵢ = 2 tᵢ Σt − Σt². "
            "The program clears the fractions, and gets a "
            f"polynomial of degree n. At n = 10 one root is the MLE, to "
            f"{scientific(max(good, 1e-16))}. At n = 11 a coefficient needs "
            f"the integer 11⁹ = {11**9:,}, which wraps around to "
            f"{11**9 - 2**32:,} without a word, and the nearest root is {bad:.0%} off.",
            "Each coefficient also sums over all subsets of one size, so the whole takes about 2ⁿ "
            f"products: {2**25:,} at n = 25. Yet before the fractions are cleared, the problem is "
            "concave in one variable. Newton's method solves it in a few passes over the data.",
        ],
        """
        import numpy as np
        from retrohazard import legacy, modern

        for n in (10, 11):
            times = modern.LinearHazard(0.1, 0.005).ppf((np.arange(n) + 0.5) / n)
            roots, b = legacy.mle(times).b_roots, modern.fit_linear_hazard(times).b
            print(f"n = {n}: nearest root is {np.abs(roots / b - 1).min():.1%} off")
        """,
        "At n = 11, 11⁹ − 9 × 11⁸ also overflows on the way, yet comes out right. Why? Then write "
        "the Newton iteration for the likelihood equation.",
    )


def burn_in() -> Lesson:
    pooled = modern.fit_monotone_hazard(
        load_dataset("rand1966-failure-censored"), direction="decreasing"
    )
    screen = modern.fit_lomax(load_dataset("myhre1982"))
    none, short, long = np.asarray(
        modern.mission_survival(screen, burn_in=[0, 120, 96 * 60], mission=20)
    )
    lamps = modern.fit_lomax(load_dataset("smiriga1976-screened"))
    early, late = np.asarray(
        modern.mission_survival(lamps, burn_in=[0, 2900], mission=50, units=2200)
    )
    return Lesson(
        "Burn-in without a model, and with one",
        "If weak units fail first, the survivors of a burn-in are better than new. How much "
        "better, and how long should the burn-in be?",
        [
            Figure(
                figures.pooling,
                "The 1966 example. Neighbours that rise are pooled until none does.",
            ),
            Figure(figures.screen_scale, "The screen test's first figure: β after a burn-in."),
            Figure(figures.screen_reliability, "Its second figure: reliability at 20 minutes."),
            Figure(
                figures.shiva,
                "The chance that all 2,200 flashlamps of the Shiva laser last T more shots.",
            ),
        ],
        [
            "Assuming only that the failure rate falls, the MLE pools adjacent violators: here the "
            f"first three intervals become one, at {pooled.rates[0]:.4f}, and the rate ends at "
            f"{pooled.rates[-1]:.4f}. It needs no model, but says nothing past the data.",
            "The Lomax model, with survival 1/(1 + βt) to the power α, does reach past them. "
            "A burn-in of length h leaves a Lomax life with β/(1 + βh) in place of β. "
            "For the screened flight-control packages, the chance of lasting 20 minutes rises from "
            f"{none:.3f} to {short:.3f} after two hours. The customary 96 hours adds only "
            f"{long - short:.3f} more. For Shiva, testing each lamp for 3,000 shots, not 100, "
            f"raises the chance of 50 clean shots from {early:.2f} to {late:.2f}. The fits rest "
            f"on just {screen.data.n_failures} failures each, so these figures are rough.",
        ],
        """
        from retrohazard import load_dataset, modern

        fit = modern.fit_lomax(load_dataset("myhre1982"))
        plan = modern.shortest_burn_in(fit, mission=20, target=0.99)
        print(f"{plan.burn_in:.1f} minutes")
        """,
        'Find fit.interval("shape"). Refit with the shape held at each end, and plan the burn-in '
        "again. How far does the plan move?",
    )
