"""One chunk of a simulation study: draw samples, estimate, and sum the errors."""

from typing import Any, NamedTuple

import numpy as np

from .. import modern
from .._core.checks import Floats
from ..legacy._internal import EngineName, mle_estimates, select

# CHOOZ takes half a millisecond a sample here, and doubles with each further unit.
LEGACY_MLE_UP_TO = 15
ESTIMATORS = (
    "legacy moments",
    "legacy truncated normal",
    "legacy MLE",
    "modern moments",
    "modern truncated normal",
    "modern MLE",
)
FARMELO = "modern Farmelo"  # run only on request
T0 = 1.5  # the thesis's, for both truncated normals


class Chunk(NamedTuple):
    """Replicates `first` to `first + rows` of one case. It alone fixes their random numbers."""

    case: int
    a: float
    b: float
    n: int
    first: int
    rows: int
    generator: str
    seed: int
    engine: EngineName
    farmelo: bool


def error_sums(chunk: Chunk) -> tuple[Chunk, Floats]:
    """For each estimator and for a and b, the sums of error**0, 1, 2 and 4 over its answers.

    The chunk comes back with them, since a user's map may return results in any order.
    """
    samples, routines = _draw(chunk), select(chunk.engine)[1]
    results: list[Any] = [
        routines.moments(samples),
        routines.truncated_normal(samples, np.float64(T0), False),
        _legacy_mle(samples, chunk.engine),
        modern.fit_linear_hazard_batch(samples, method="moments"),
        modern.fit_linear_hazard_batch(samples, method="truncated_normal", t0=T0),
        modern.fit_linear_hazard_batch(samples),
    ]
    if chunk.farmelo:
        results.append(modern.fit_linear_hazard_batch(samples, method="farmelo", t0=T0))
    errors = np.array([(result.a - chunk.a, result.b - chunk.b) for result in results])
    answered = np.isfinite(errors)
    errors[~answered] = 0
    squares = errors * errors
    powers = answered, errors, squares, squares * squares
    return chunk, np.stack([x.sum(axis=-1) for x in powers], -1)


def _draw(chunk: Chunk) -> Floats:
    life, shape = modern.LinearHazard(chunk.a, chunk.b), (chunk.rows, chunk.n)
    if chunk.generator == "pcg64":
        stream = np.random.SeedSequence(chunk.seed, spawn_key=(chunk.case, chunk.first))
        return life.rvs(shape, rng=np.random.default_rng(stream))
    # As in the thesis, every case starts from the seed. A power of the multiplier skips ahead.
    state = chunk.seed * pow(65539, chunk.first * chunk.n, 2**31) % 2**31
    uniforms = select(chunk.engine)[1].randu(state, chunk.rows * chunk.n)
    return np.reshape(life.isf(uniforms), shape)


def _legacy_mle(samples: Floats, engine: EngineName) -> modern.LinearHazardBatch:
    is_quick = samples.shape[1] <= LEGACY_MLE_UP_TO
    a, b = mle_estimates(samples, engine) if is_quick else np.full((2, len(samples)), np.nan)
    return modern.LinearHazardBatch(a, b, "mle")
