"""Formulas as MathML, which needs no script and no network. They are set as in the course."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

from retrohazard.report._markup import _mathml


def typeset(writer: HTML5Translator, node: nodes.math | nodes.math_block) -> None:
    block = isinstance(node, nodes.math_block)
    latex = node.astext().strip().replace("{aligned}", "{split}")  # latex2mathml lacks the first
    mathml = "".join(_mathml(part, {"display_mode": block}) for part in latex.split("\n\n"))
    if "\\" in mathml or ">&<" in mathml:  # it passes on what it does not understand
        logging.getLogger(__name__).warning("cannot typeset %s", node.astext(), location=node)
    writer.body.append(f'<div class="formula">{mathml}</div>' if block else mathml)
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (typeset, None), (typeset, None))
