"""The whole simulation of the size of each test, and of the coverage of each limit."""

import math
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np

import inspections
from calibration import BANDS, METHODS, ROUNDINGS, curve, errors_when_rounded, worst_in_each_band
from retrohazard import modern

UNITS = (20, 200)
DESIGNS, TESTS = 100, 400
ROUNDED = {
    f"Rounded, `{test.__name__}`": test
    for test in (modern.trend_test, modern.total_time_test, modern.f_test, modern.variation_test)
}


def row(name, rates):
    return name, *("-" if math.isnan(rate) else f"{100 * rate:.0f}" for rate in rates)


def under_any_plan(name):
    method = METHODS[name]
    curves = [curve(name, shape, plan) for shape in method.shapes for plan in method.plans]
    return row(name, worst_in_each_band(curves))


def under_any_rounding(name):
    test = ROUNDED[name]
    replicates = 500 if test is modern.variation_test else 2000  # it simulates its p-value

    def worst(units):
        runs = (errors_when_rounded(test, way, units, replicates) for way in ROUNDINGS)
        return max(wrong.mean() for wrong in runs)

    return row(name, map(worst, UNITS))


def under_inspections(name):
    """The rule was tuned on the designs of the seed 1, so these come from another."""
    rng = np.random.default_rng(2026)
    designs = [inspections.design(rng) for _ in range(DESIGNS)]
    wrong, unwarned = np.transpose([inspections.miss_rates(name, d, TESTS, rng) for d in designs])
    beyond = np.count_nonzero(unwarned > 0.05 + 3 * math.sqrt(0.05 * 0.95 / TESTS))
    return *row(name, [wrong.mean(), unwarned.mean(), unwarned.max()]), str(beyond)


def tables(words):
    """Each table, with the rows whose names hold one of the words; with no words, every row."""

    def chosen(names):
        return [name for name in names if any(w.lower() in name.lower() for w in words or [""])]

    with ProcessPoolExecutor(mp_context=get_context("fork")) as pool:
        if names := chosen(METHODS):
            headings = ["Failures expected", *(f"{low} to {high}" for low, high in BANDS)]
            yield "The worst case", headings, pool.map(under_any_plan, names)
        if names := chosen(ROUNDED):
            headings = ["Units", *map(str, UNITS)]
            yield "Rounded times", headings, pool.map(under_any_rounding, names)
        if names := chosen([f"Inspected, {name}" for name in inspections.METHODS]):
            headings = ["Method", "Wrong", "With no warning", "At worst", "Designs beyond error"]
            names = [name.removeprefix("Inspected, ") for name in names]
            yield "Failures found at inspections", headings, pool.map(under_inspections, names)
