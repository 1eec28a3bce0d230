"""The teaching page. Its figures are the functions of `retrohazard.report.figures`."""

from . import figures
from ._page import html

__all__ = ["figures", "html"]
