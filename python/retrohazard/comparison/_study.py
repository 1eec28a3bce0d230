"""Farmelo's experiment at scale."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import islice
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks as check
from .._core.errors import InputError
from ..legacy._internal import EngineName, select
from ._performance import Performance, performance
from ._study_claims import Evidence, conclusions
from ._study_results import Study
from ._trials import ESTIMATORS, FARMELO, LEGACY_MLE_UP_TO, Chunk, error_sums

Map = Callable[..., Iterable[Any]]
Progress = Callable[[int, int], object]
Truth = tuple[float, float, int]  # a, b and n

MAX_CASES = 10**4
MAX_N = 10**6
MAX_REPLICATES = 10**12
MAX_WORK = 10**10  # in lifetimes drawn
_MLE_WORK = 2000  # the lifetimes that take as long as one run of the legacy MLE
RANDU_PERIOD = 2**29
_FOR_A_CLAIM = 1000  # the most replicates of a table that is run only to judge a claim
_CHUNK_VALUES, _CHUNK_ROWS = 2**18, 2500
_VALUES_IN_FLIGHT = 4 * 10**6  # threads are capped to this, at about 50 bytes a value
_WAVE = 256  # chunks handed to the workers at a time


def study(
    cases: Literal["table1", "table2"] | ArrayLike = "table1",
    *,
    replicates: int = 10000,
    generator: Literal["pcg64", "randu"] = "pcg64",
    rng: int | np.random.Generator = 65539,
    workers: int | Map = 1,
    engine: EngineName = "auto",
    progress: Progress | None = None,
    farmelo: bool = False,
) -> Study:
    """Measure the errors of the old and the modern estimators of the failure rate a + 2bt.

    The 1970 thesis tried each *case*, or true a and b, on one sample, and made every sample from
    the same random numbers. This draws many, and judges the thesis's three claims by them.

    Parameters
    ----------
    cases : {"table1", "table2"} or sequence of (a, b, n), default "table1"
        The 30 cases of the thesis's Table I, with n = 100 lifetimes in a sample; those of its
        Table II, with 500; or up to 10,000 of your own, with n from 2 to ``10**6``.
    replicates : int, default 10000
        The samples for each case.
    generator : {"pcg64", "randu"}, default "pcg64"
        NumPy's generator, or the thesis's. With RANDU every case starts from the seed, as in the
        thesis, and may use up to one period of ``2**29`` numbers.
    rng : int or numpy.random.Generator, default 65539
        The seed, which must be odd for RANDU. It gives the same result for any `workers`.
    workers : int or map-like callable, default 1
        A number of threads, -1 for every core, or a callable such as ``Pool.map`` or a Dask
        client's ``map``.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `legacy.available_engines`.
    progress : callable, optional
        Called with the number of samples done so far, and the number in all.
    farmelo : bool, default False
        Add the estimator that the thesis recommends, ``fit_linear_hazard(method="farmelo")``.

    Returns
    -------
    Study
        A `Performance` for each case and estimator, and a `Conclusion` for each claim.

    Notes
    -----
    The estimators are the three old programs ("legacy"), and the same methods done correctly
    ("modern"). Both truncated normals are read at the thesis's t0 = 1.5. The old
    maximum-likelihood program is run only where n is 15 or less.

    Each claim is judged on the table that the thesis used for it: Table II for the truncated
    normal, and otherwise Table I. So with either table the other is run too, with up to 1,000
    samples a case. With your own cases, all three claims are judged on those.

    A study may simulate ``10**10`` lifetimes in all, which takes about an hour. The old
    maximum-likelihood program is slow, so each sample that it fits uses up 2,000 lifetimes of
    this limit. Samples are drawn and estimated in chunks, so memory stays under 500 MB.

    Examples
    --------
    >>> from retrohazard.comparison import study
    >>> result = study([(0.01, 0.005, 100)], replicates=1000)
    >>> [conclusion.holds for conclusion in result.conclusions]
    [False, True, False]
    """
    truths = _cases(cases)
    replicates = check.integer("replicates", replicates, 2, MAX_REPLICATES)
    check.choice("generator", generator, ("pcg64", "randu"))
    largest = max(n for *_, n in truths)
    seed = _seed(rng, generator, draws=replicates * largest)
    work = replicates * sum(n if n > LEGACY_MLE_UP_TO else _MLE_WORK for *_, n in truths)
    if work > MAX_WORK:
        problem = (
            f"a study may simulate {MAX_WORK:.0e} lifetimes, and this one needs {work:.2g}; the "
            f"limit allows {replicates * MAX_WORK // work:,} replicates of these cases"
        )
        if any(n <= LEGACY_MLE_UP_TO for *_, n in truths):
            problem += (
                " (the old maximum-likelihood program is slow, so each sample that it fits uses "
                f"up {_MLE_WORK:,} lifetimes of the limit)"
            )
        raise InputError(problem)
    names = (*ESTIMATORS, FARMELO) if check.flag("farmelo", farmelo) else ESTIMATORS
    engine = select(engine)[0]

    def simulated(
        truths: list[Truth], replicates: int, progress: Progress | None
    ) -> tuple[Performance, ...]:
        chunks = _chunks(truths, replicates, generator, seed, engine, farmelo)
        return _performances(truths, names, replicates, chunks, workers, progress)

    def evidence(table: str, name: str) -> Evidence:
        if not isinstance(cases, str):
            return Evidence("your own cases", replicates, rows)
        if table == cases:
            return Evidence(name, replicates, rows)
        fewer = min(replicates, _FOR_A_CLAIM)
        return Evidence(name, fewer, simulated(_cases(table), fewer, None))

    rows = simulated(truths, replicates, progress)
    verdicts = conclusions(evidence("table1", "Table I"), evidence("table2", "Table II"))
    return Study(replicates, generator, seed, verdicts, rows)


def _performances(
    truths: list[Truth],
    names: tuple[str, ...],
    replicates: int,
    chunks: Iterator[Chunk],
    workers: int | Map,
    progress: Progress | None,
) -> tuple[Performance, ...]:
    sums, done = np.zeros((len(truths), len(names), 2, 4)), 0
    largest = max(n for *_, n in truths)
    with _mapper(workers, _VALUES_IN_FLIGHT // max(largest, _CHUNK_VALUES)) as run:
        while wave := list(islice(chunks, _WAVE)):
            parts = {}
            for outcome in run(error_sums, wave):
                chunk, part = outcome.result() if hasattr(outcome, "result") else outcome
                parts[chunk], done = part, done + chunk.rows
                if progress:
                    progress(done, replicates * len(truths))
            if parts.keys() != set(wave):
                raise InputError("workers did not return one result for each piece of work")
            for chunk in wave:  # in their own order, so that rounding is the same for all maps
                sums[chunk.case] += parts[chunk]
    return tuple(
        performance(i + 1, truth, name, sums[i, j], replicates)
        for i, truth in enumerate(truths)
        for j, name in enumerate(names)
        if name != "legacy MLE" or truth[2] <= LEGACY_MLE_UP_TO
    )


def _cases(cases: ArrayLike) -> list[Truth]:
    if isinstance(cases, str):
        tables = {"table1": ((10, 20, 30), 100), "table2": ((5, 15, 25), 500)}
        intercepts, n = tables[check.choice("cases", cases, tables)]
        return [(a / 1000, b / 1000, n) for a in intercepts for b in range(5, 55, 5)]
    table = check.non_negative("cases", cases)
    if table.ndim != 2 or table.shape[1] != 3 or not 1 <= len(table) <= MAX_CASES:
        raise InputError(
            f"cases must be 1 to {MAX_CASES:,} triples (a, b, n), got shape {table.shape}"
        )
    for a, b, _ in table:
        if not 1e-30 <= max(a, b) <= 1e30:
            raise InputError(f"the larger of a and b must be from 1e-30 to 1e30, got {a:g}, {b:g}")
    return [(a, b, check.integer("n", n, 2, MAX_N)) for a, b, n in table.tolist()]


def _seed(rng: int | np.random.Generator, generator: str, draws: int) -> int:
    if not isinstance(rng, int | np.integer):
        rng = int(check.generator(rng).integers(2**30)) * 2 + 1
    seed = check.integer("the seed", rng, 0, 2**31 - 1 if generator == "randu" else 2**53 - 1)
    if generator == "randu" and seed % 2 == 0:
        raise InputError(f"RANDU needs an odd seed, got {seed}")
    if generator == "randu" and draws > RANDU_PERIOD:
        raise InputError(
            f"a case needs {draws:,} lifetimes, but RANDU repeats after {RANDU_PERIOD:,}"
        )
    return seed


def _chunks(
    truths: list[Truth],
    replicates: int,
    generator: str,
    seed: int,
    engine: EngineName,
    farmelo: bool,
) -> Iterator[Chunk]:
    for case, (a, b, n) in enumerate(truths):
        rows = max(min(_CHUNK_VALUES // n, _CHUNK_ROWS), 1)
        for first in range(0, replicates, rows):
            yield Chunk(
                case,
                a,
                b,
                n,
                first,
                min(rows, replicates - first),
                generator,
                seed,
                engine,
                farmelo,
            )


@contextmanager
def _mapper(workers: int | Map, most: int) -> Iterator[Map]:
    if callable(workers):
        yield workers
        return
    cores = os.cpu_count() or 1
    count = cores if workers == -1 else check.integer("workers", workers, 1, 1024)
    if count == 1:
        yield map
        return
    pool = ThreadPoolExecutor(min(count, most, cores))
    try:
        yield pool.map
    finally:
        pool.shutdown(cancel_futures=True)
