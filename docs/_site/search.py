"""A search that knows numbers, and has each section's text for search.js."""

import html
import json
import re
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.search.en import SearchEnglish

# REAL*4 is one word, and so is a decimal, without the 0 before its point.
WORD = r"(?!0\.\d)(?:\d*\.\d+|\w+(?:\*\d+)?)"
UNREAD = r'<(script|style|nav|template)\b.*?</\1>|<details class="solution">.*?</details>|¶'
INLINE = r"</?(span|a|code|em|strong|m[ion])\b[^>]*>"
ANCHOR = r'<(?:section|dt class="sig[^"]*") id="([^"]*)"[^>]*>'
TEXTS: dict[str, dict[str, str]] = {}


class English(SearchEnglish):
    _word_re = re.compile(WORD)

    def word_filter(self, word: str) -> bool:
        return word not in self.stopwords


def sections(page: str) -> dict[str, str]:
    """Some HTML's text, by the anchor above it."""
    parts = ["", *re.split(ANCHOR, re.sub(f"(?s){UNREAD}|{INLINE}", "", page))]
    texts = (" ".join(html.unescape(re.sub("<[^>]*>", " ", part)).split()) for part in parts[1::2])
    return dict(zip(parts[::2], texts, strict=True))


def keep_text(app: Sphinx, page: str, template: str, context: dict[str, str], tree: object) -> None:
    TEXTS.setdefault(page, sections(context.get("body", "")))
    if page == "search":  # which is written last
        script = f"const [WORD, TEXTS] = {json.dumps([WORD, TEXTS])};\n"
        script += Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
        (app.outdir / "_static" / "search.js").write_text(script, encoding="utf-8")
        app.add_js_file("search.js", loading_method="defer")


def setup(app: Sphinx) -> None:
    app.add_search_language(English)
    app.connect("html-page-context", keep_text)
