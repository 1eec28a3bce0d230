"""What all plots share."""

import io
from typing import TYPE_CHECKING, cast

from . import extras

if TYPE_CHECKING:
    from matplotlib.axes import Axes as Axes
else:
    Axes = object  # it only annotates, and Matplotlib is slow to load

# Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#56b4e9", "#e69f00")
BLUE, ORANGE, GREEN = COLOURS[:3]
GREY = "#666666"


def axes(ax: Axes | None) -> Axes:
    """Return `ax`, or the axes of a new pyplot figure."""
    if ax is not None:
        return ax
    pyplot = extras.require("matplotlib.pyplot", "plot", "plotting")
    return cast(Axes, pyplot.subplots(layout="constrained")[1])


def detached(width: float = 6.4, height: float = 4.2) -> Axes:
    """Return the axes of a new figure that pyplot does not track, and that needs no screen."""
    figure = extras.require("matplotlib.figure", "plot", "plotting").Figure
    return cast(Axes, figure((width, height), layout="constrained").add_subplot())


def detached_grid(count: int, columns: int) -> list[Axes]:
    """Return `count` such axes, in rows, on one figure."""
    rows = -(-count // columns)
    figure = extras.require("matplotlib.figure", "plot", "plotting").Figure
    sheet = figure((6.4 * columns, 4.2 * rows), layout="constrained")
    return [sheet.add_subplot(rows, columns, i + 1) for i in range(count)]


def literal(text: str) -> str:
    """A user's text, made safe from Matplotlib's mathematics."""
    return repr(text)[1:-1].replace("$", r"\$")


def rendered(ax: Axes, kind: str) -> bytes:
    """Return the figure as "png", "svg" or "pdf"."""
    figure, image = ax.get_figure(root=True), io.BytesIO()
    assert figure is not None
    # Matplotlib's own SVG metadata holds a date and links.
    blank = dict.fromkeys(["Date", "Creator", "Format", "Type"]) if kind == "svg" else None
    figure.savefig(image, format=kind, dpi=150, metadata=blank)
    return image.getvalue()
