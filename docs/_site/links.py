"""Links from the site to the repository's files, and from a public name to its entry."""

import os
import re

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.nodes import make_refnode


def link_files(app: Sphinx, tree: nodes.document) -> None:
    """A link to a folder shows its path. MyST makes one to any other file a download."""
    for link in list(tree.findall(addnodes.pending_xref)):
        if link["reftype"] != "myst" or link["reftarget"] in app.env.found_docs:
            continue
        path, absolute = app.env.relfn2path(link["reftarget"])
        if os.path.isdir(absolute):
            shown = [nodes.literal(text=f"{path}/")]
            if not str(path).endswith(link.astext().rstrip("/")):
                shown = [*link.children, nodes.Text(" ("), *shown, nodes.Text(")")]
            link.replace_self(shown)


def link_names(app: Sphinx, tree: nodes.document, page: str) -> None:
    """Inline code that is a public name links to its entry, as does a class among the types."""
    entries = app.env.domains["py"].objects
    # On a module's page, its own names need no prefix.
    modules = [m for m, entry in app.env.domains["py"].modules.items() if entry.docname == page]

    def linked(node: nodes.Node) -> nodes.Node:
        name = node.astext().removeprefix("retrohazard.").removesuffix("()")
        if f"retrohazard-{name}" in app.env.domains["std"].labels and not modules:
            return node  # the command, and not the module of the same name
        for full in (f"{module}.{name}" for module in [*modules, "retrohazard"]):
            if entry := entries.get(full):
                return make_refnode(app.builder, page, entry.docname, entry.node_id, node, full)
        return node

    for code in list(tree.findall(nodes.literal)):
        if isinstance(code.parent, nodes.paragraph | nodes.term):
            code.replace_self(linked(code.deepcopy()))
    for text in list(tree.findall(nodes.Text)):
        if modules and isinstance(text.parent, nodes.classifier | nodes.term):
            words = map(nodes.Text, re.split(r"([\w.]+)", text))
            text.parent.replace(text, [w if w.islower() else linked(w) for w in words])


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", link_files, priority=400)  # before downloads are collected
    app.connect("doctree-resolved", link_names)
