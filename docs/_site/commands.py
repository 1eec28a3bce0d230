"""The parser as the reference shows it, and the directive `command-table`, which lists it."""

from argparse import ArgumentParser

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from retrohazard import dataset_names
from retrohazard.cli._parser import parser


def abridged() -> ArgumentParser:
    """The parser, with the reading options and the data sets given once, at the top."""
    top = parser()
    (commands,) = top._subparsers._group_actions
    shared = []
    for command in commands.choices.values():
        arguments, options, *reading = command._action_groups
        own = [a for a in arguments._group_actions + options._group_actions if a.dest != "help"]
        command._actions = options._group_actions = own
        command._action_groups = [options]
        command.description = unwrapped(command.description)
        command.epilog = command.epilog[command.epilog.index("example:") :]
        if reading:
            command.description += " It also takes the options for reading FILE, above."
            shared = reading
    top._action_groups += shared
    top.description = f"{unwrapped(top.description)} Data sets: {', '.join(dataset_names())}."
    top.epilog = None
    return top


def unwrapped(text: str) -> str:
    """Text of several lines would be shown as code."""
    return " ".join(text.split())


class CommandTable(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        (commands,) = parser()._subparsers._group_actions
        lines = [".. list-table::", ""]
        for command in commands._choices_actions:
            lines.append(f"   * - :ref:`{command.dest} <retrohazard-{command.dest}>`")
            lines.append(f"     - {command.help}")
        return self.parse_text_to_nodes("\n".join(lines))


def setup(app: Sphinx) -> None:
    app.add_directive("command-table", CommandTable)
