"""Taking a parsed listing through the later stages, to its page."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from .._core.errors import InputError, LegacyWarning
from . import _tree as tree
from ._compilers import Compiler
from ._context import Context
from ._messages import Notes
from ._page import Page, RunError
from ._route import Route
from ._run import Printed, Run
from ._scope import Entry
from ._translate import translate


class Submission(NamedTuple):
    """What is to be run. Each run of it starts afresh, in a context of its own."""

    name: str  # of the first file
    routines: Sequence[tree.Routine]
    warnings: tuple[str, ...]  # of the parsing
    cards: list[str]
    timeout: float

    def context(self, compiler: Compiler) -> Context:
        return Context(self.routines, Run(compiler, self.cards, self.timeout), Notes())

    def run(self, context: Context, arithmetic: str) -> Page:
        """Run the main program."""
        if not (main := context.entries.get("")):
            raise InputError(f"{self.name}: the listing has no main program")
        return self.enter(context, arithmetic, main, [])

    def attempt(
        self,
        arithmetic: str,
        compiler: Compiler,
        on_print: Callable[[Run, Printed], None],
        route: Route | None = None,
    ) -> tuple[Page, InputError | None]:
        """Watch a run of the main program. Give its page so far, and the error if it has one."""
        try:
            context = self.context(compiler)
            context.run.on_print, context.run.route = on_print, route
            return self.run(context, arithmetic), None
        except InputError as error:
            return error.page if isinstance(error, RunError) else Page((), arithmetic, ()), error

    def enter(self, context: Context, arithmetic: str, entry: Entry, addresses: list[int]) -> Page:
        """Translate every routine, and run one of them on the arguments at these addresses."""
        run, during = context.run, Notes(LegacyWarning)
        try:
            translate(context)
        finally:  # a warning may explain an error
            warnings = self.warnings + context.notes.issued()

        def page() -> Page:
            return Page(tuple(run.devices.page), arithmetic, warnings + during.issued())

        try:
            run.execute(entry, addresses, during)
        except InputError as error:
            fault = RunError(error.problem, *error.remedy)
            fault.page = page()
            raise fault from None
        except KeyboardInterrupt as interrupt:
            vars(interrupt)["page"] = page()  # for the command line to print
            raise
        return page()
