"""The parser as the reference shows it, and the directive `commands`."""

from argparse import ArgumentParser

from docutils import nodes
from sphinx.application import Sphinx
from sphinx_argparse_cli._logic import SphinxArgparseCli

from retrohazard import dataset_names
from retrohazard.cli._parser import parser


def abridged() -> ArgumentParser:
    """The parser, with the reading options and the data sets given once, at the top."""
    top = parser()
    (commands,) = top._subparsers._group_actions
    for command in commands.choices.values():
        arguments, options, *reading = command._action_groups
        own = [a for a in arguments._group_actions + options._group_actions if a.dest != "help"]
        command._actions = options._group_actions = own
        command._action_groups = [options]
        command.epilog = "Example::\n" + command.epilog.partition("example:")[2]
        if reading:
            command.description += " It also takes the options for :ref:`retrohazard-reading-FILE`."
            (shared,) = reading
    shared.title, shared.description = "reading FILE", "A COLUMN is a name, or a number from 1."
    top._action_groups.append(shared)
    top.description += f"\n\nData sets: {', '.join(dataset_names())}."
    top.epilog = None
    return top


class Commands(SphinxArgparseCli):
    def run(self) -> list[nodes.Node]:
        (commands,) = self.parser._subparsers._group_actions
        lines = [".. list-table::", ""]
        for command in commands._choices_actions:
            lines.append(f"   * - :ref:`{command.dest} <retrohazard-{command.dest}>`")
            lines.append(f"     - {command.help}")
        return self.parse_text_to_nodes("\n".join(lines)) + super().run()

    def _pre_format(self, block: str | None, parser: ArgumentParser) -> list[nodes.Node]:
        """Paragraphs and links, where the base class shows code."""
        return self.parse_text_to_nodes(block or "")


def setup(app: Sphinx) -> None:
    app.add_directive("commands", Commands)
