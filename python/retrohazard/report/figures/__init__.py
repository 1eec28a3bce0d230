"""The lessons' figures. Each draws on `ax`, and returns the axes."""

from inspect import getdoc as _getdoc

from ._basics import ten_units, wobble
from ._burn_in import pooling, screen_reliability, screen_scale, shiva
from ._farmelo1970 import (
    chooz_cost,
    mle_breakdown,
    randu_planes,
    reused_sample,
    table_one_intercepts,
    table_one_slopes,
)
from ._rand1966 import (
    aux_probability,
    hastings_error,
    muller_step,
    tcfdd_coverage,
    tcfdd_error,
    three_arithmetics,
)
from ._stills import bartholomew_terms, word_bits

__all__ = [
    "aux_probability",
    "bartholomew_terms",
    "chooz_cost",
    "hastings_error",
    "mle_breakdown",
    "muller_step",
    "pooling",
    "randu_planes",
    "reused_sample",
    "screen_reliability",
    "screen_scale",
    "shiva",
    "table_one_intercepts",
    "table_one_slopes",
    "tcfdd_coverage",
    "tcfdd_error",
    "ten_units",
    "three_arithmetics",
    "wobble",
    "word_bits",
]

_AX = """
ax : matplotlib.axes.Axes, optional
    Where to draw. The default is a new pyplot figure.

Returns
-------
matplotlib.axes.Axes
    The axes that were drawn on."""

for _name in __all__:  # every docstring ends alike
    _text = _getdoc(globals()[_name]) or ""
    _heading = "" if "Parameters" in _text else "\n\nParameters\n----------"
    globals()[_name].__doc__ = _text + _heading + _AX
