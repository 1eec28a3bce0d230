"""The whole simulation of the size of each test, and of the coverage of each limit."""

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import calibration
from calibration import CHECKS, ONLY_UNDER, PLANS, ROUNDINGS, SIZES
from retrohazard import modern

TESTS = ("trend_test", "total_time_test", "f_test", "variation_test")


def cell(wrong, replicates):
    """The percentage wrong; or a dash if the method gave no answer on most of the samples."""
    return f"{100 * wrong.mean():.0f}" if 2 * wrong.size > replicates else "-"


def under_each_plan(name):
    replicates = 100 if "ecay" in name else 1000  # a power decay is far slower to fit

    def cells(plan):
        if ONLY_UNDER.get(name, plan) != plan:
            return ""
        runs = (calibration.errors_under(name, plan, size, replicates) for size in SIZES)
        return " / ".join(cell(wrong, replicates) for wrong in runs)

    return name, *map(cells, PLANS)


def when_rounded(rounding):
    def cells(name):
        replicates = 1000 if name == "variation_test" else 2000
        test = getattr(modern, name)
        runs = (calibration.errors_when_rounded(test, rounding, n, replicates) for n in (20, 200))
        return " / ".join(cell(wrong, replicates) for wrong in runs)

    return rounding, *map(cells, TESTS)


def tables():
    with ProcessPoolExecutor(mp_context=get_context("fork")) as pool:
        headings = ["Method", *map(str.capitalize, PLANS)]
        yield "Under each plan", headings, pool.map(under_each_plan, CHECKS)
        headings = ["Rounding", *(f"`{name}`" for name in TESTS)]
        yield "Under each rounding", headings, pool.map(when_rounded, ROUNDINGS)
