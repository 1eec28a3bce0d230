"""Sphinx's settings, for ./run docs.

The source folder is the whole repository, so that a relative link means the same in the site as in
plain Markdown. The sidebar is in _site/contents.rst.
"""

import sys
from pathlib import Path

import retrohazard

sys.path.insert(0, str(Path(__file__).parent))

project = html_title = "retrohazard"
release = retrohazard.__version__
extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "numpydoc",
    "sphinx_argparse_cli",
    "_site.pages",
    "_site.formulas",
    "_site.api",
    "_site.commands",
    "_site.links",
    "_site.search",
]

root_doc = "README"
include_patterns = ["README.md", "docs/**", "reference_outputs/**README.md", "python/**/README.md"]
exclude_patterns = [".*", "build", "docs/_site"]
default_role = "literal"
smartquotes = False  # they would turn --flag into a dash

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4

add_module_names = False
autodoc_typehints = "none"  # the docstrings give the types in words
numpydoc_show_class_members = False
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_math_renderer = "mathml"
html_static_path = ["_site/site.css"]
html_css_files = ["site.css"]
html_extra_path = ["_site/index.html"]
html_copy_source = html_show_copyright = html_use_index = html_domain_indices = False
html_show_search_summary = False  # _site/search.js makes the excerpts
