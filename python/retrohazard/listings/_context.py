"""What the translations of all routines share."""

from collections.abc import Iterable
from functools import partial

from . import _tree as tree
from ._library import library
from ._messages import Notes
from ._run import Run
from ._scope import Entry, Scope
from ._usage import Usage


class Context:
    def __init__(self, routines: Iterable[tree.Routine], run: Run, notes: Notes) -> None:
        self.run, self.compiler, self.storage, self.notes = run, run.compiler, run.storage, notes
        self.code, self.usage, self.library = run.code, Usage(), library(run.compiler)
        self.scopes = [Scope(routine, run.compiler, run.storage) for routine in routines]
        self.entries: dict[str, Entry] = {}  # the main program's name is ""
        for scope in self.scopes:
            for place, _, node in scope.routine.statements:
                if isinstance(node, tree.Heading) and node.kind != "BLOCKDATA":
                    entry = Entry(f"entry{len(self.entries)}", node, place, scope)
                    if (first := self.entries.setdefault(node.name, entry)) is not entry:
                        problem = f"{node.name} is defined already; the loader took the first"
                        notes.add(place, f"{problem}, in {first.place}")

    def warn(self, problem: str) -> None:
        """About the statement that is being translated."""
        if self.code.place:
            self.notes.add(self.code.place, problem)

    def note_caveat(self, name: str) -> None:
        if caveat := self.library[name].caveat:
            self.warn(f"{name} {caveat}, so its last digits may differ")

    def word_for(self, name: str) -> int | None:
        """What stands for a routine that is itself an argument, if there is one of that name."""
        if entry := self.entries.get(name):
            return self.run.word_for(entry.function)
        if function := self.library.get(name):
            self.note_caveat(name)
            call = partial(self.run.call_library, name, function)
            return self.run.word_for(self.code.new_global(call))
        return None
