"""The course, as a web page or as notebooks. Its figures are in `retrohazard.report.figures`."""

from . import figures
from ._notebooks import notebooks
from ._page import html

__all__ = ["figures", "html", "notebooks"]
