"""Markdown, equations and code as HTML that needs no script and no network."""

import re
from functools import cache
from typing import Any

from .._core import extras


def _library(module: str) -> Any:  # noqa: ANN401
    return extras.require(module, "plot", "the course")


@cache
def _parser() -> Any:  # noqa: ANN401
    parser = _library("markdown_it").MarkdownIt("commonmark", {"html": False}).enable("table")
    return parser.use(_library("mdit_py_plugins.dollarmath").dollarmath_plugin, renderer=_mathml)


def _mathml(latex: str, options: dict[str, Any]) -> str:
    """Equations that stand side by side are set apart, so that a phone can stack them."""
    convert = _library("latex2mathml.converter").convert
    if options["display_mode"]:
        mathml = "".join(convert(part, display="block") for part in latex.split(r"\qquad"))
    else:
        mathml = convert(latex)
    # A browser would set wide spaces around a slash or a bar, as around a plus sign.
    mathml = re.sub(r"<mo(?=[^>]*>&#x000(2F|7C);)", '<mo lspace="0" rspace="0"', mathml)
    return mathml.replace(' xmlns="http://www.w3.org/1998/Math/MathML"', "")


def prose(text: str) -> str:
    """Markdown, with its headings one level down, since the page's title is above the lesson's."""
    tokens = _parser().parse(text)
    for token in tokens:
        if token.type.startswith("heading_"):
            token.tag = f"h{int(token.tag[1]) + 1}"
    html = _parser().renderer.render(tokens, _parser().options, {})
    # A browser would break a line between a formula and the punctuation after it.
    inline = r'<span class="math inline">(?:(?!</span>).)*</span>[.,:;?)]+'
    return re.sub(inline, r'<span class="unbroken">\g<0></span>', html)


def code(text: str, language: str) -> str:
    lexer = _library("pygments.lexers").get_lexer_by_name(language)
    coloured = _library("pygments").highlight(text, lexer, _formatter())
    return f'<pre tabindex="0" class="{language}"><code>{coloured.rstrip()}</code></pre>'


def code_style() -> str:
    return "\n".join(_formatter().get_token_style_defs("pre"))


def _formatter() -> Any:  # noqa: ANN401
    return _library("pygments.formatters").HtmlFormatter(nowrap=True)
