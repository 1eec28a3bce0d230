"""Reading a lesson's Markdown file, and running its code. docs/teaching.md has the format."""

import io
import textwrap
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from importlib.resources import files
from typing import Any, Literal

from .._core import extras, resources
from .._core.errors import InputError, collected, located
from .._core.options import choice

LIVE = ("sum", "bits", "cube")  # each has its markup and its script in live/


@dataclass
class Cell:
    """Prose, Python with what it prints, lines of Fortran, or a figure and what it is `of`."""

    kind: Literal["prose", "python", "listing", "figure"]
    text: str
    settings: dict[str, Any] = field(default_factory=dict)
    output: str = ""
    of: object = None


@dataclass
class Exercise:
    title: str
    question: list[Cell] = field(default_factory=list)
    solution: list[Cell] = field(default_factory=list)


@dataclass
class Lesson:
    """`names` holds the variables that the body's code has set."""

    name: str
    number: str
    title: str = ""
    body: list[Cell] = field(default_factory=list)
    exercises: list[Exercise] = field(default_factory=list)
    names: dict[str, Any] = field(default_factory=dict)


def lessons(solutions: bool) -> list[Lesson]:
    """Every lesson in order, with its code run, and with or without its solutions."""
    folder = files("retrohazard") / "report" / "lessons"
    names = [file.name[:-3] for file in folder.iterdir() if file.name.endswith(".md")]
    found = []
    for name in sorted(names, key=lambda name: (len(name.partition("-")[0]), name)):
        with located(f"lesson {name}"):
            lesson = parsed(name, resources.text("report", "lessons", f"{name}.md"))
            _run(lesson.body, lesson.names)
            carried_on = dict(lesson.names)
            for exercise in lesson.exercises:
                if not solutions:
                    exercise.solution.clear()
                _run(exercise.question + exercise.solution, carried_on)
        found.append(lesson)
    return found


def parsed(name: str, source: str) -> Lesson:
    lesson = Lesson(name, number=name.partition("-")[0])
    cells = lesson.body
    for kind, text in _pieces(source):
        if kind == "h1":
            lesson.title = text
        elif kind == "h3":
            title = f"Exercise {lesson.number}.{len(lesson.exercises) + 1}. {text}"
            lesson.exercises.append(Exercise(title))
            cells = lesson.exercises[-1].question
        elif kind == "h4":
            if not lesson.exercises:
                raise InputError("a solution comes before any exercise")
            cells = lesson.exercises[-1].solution
        elif kind == "listing":
            settings = _settings(text, "file", "from", "to")
            cells.append(Cell("listing", _fortran(settings), settings))
        elif kind == "figure":
            settings = _settings(text, "draw", "caption")
            if "live" in settings:
                choice("a figure's key 'live'", settings["live"], LIVE)
            cells.append(Cell("figure", "", settings))
        elif text.strip():
            cells.append(Cell("python" if kind == "python" else "prose", text.strip()))
    return lesson


def _pieces(source: str) -> Iterator[tuple[str, str]]:
    """The headings and fenced blocks that have a meaning of their own, and the prose between."""
    parser = extras.require("markdown_it", "plot", "the course").MarkdownIt()
    lines, tokens, done = source.splitlines(), parser.parse(source), 0
    for token, following in zip(tokens, [*tokens[1:], None], strict=True):
        if token.type == "heading_open" and token.tag in ("h1", "h3", "h4") and following:
            piece = token.tag, following.content
        elif token.type == "fence" and token.info in ("python", "listing", "figure"):
            piece = token.info, token.content
        else:
            continue
        yield "prose", "\n".join(lines[done : token.map[0]])
        yield piece
        done = token.map[1]
    yield "prose", "\n".join(lines[done:])


def _settings(text: str, *needed: str) -> dict[str, Any]:
    try:
        settings = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"a block is not valid TOML: {error}") from None
    if missing := [key for key in needed if key not in settings]:
        raise InputError(f"a block needs the key {missing[0]!r}")
    return settings


def _fortran(settings: dict[str, Any]) -> str:
    """From the first line that starts with `from`, to the next that starts with `to`."""
    lines = resources.text("fortran", *settings["file"].split("/")).splitlines()
    for key in ("from", "to"):
        starts = [line.strip().startswith(settings[key]) for line in lines]
        if not any(starts):
            raise InputError(f"no line of {settings['file']} starts with {settings[key]!r}")
        place = starts.index(True)
        lines = lines[place:] if key == "from" else lines[: place + 1]
    return textwrap.dedent("\n".join(lines))


def _run(cells: list[Cell], names: dict[str, Any]) -> None:
    for cell in cells:
        if cell.kind == "python":
            printed = io.StringIO()
            names["print"] = partial(print, file=printed)
            with collected():
                exec(cell.text, names)
            cell.output = printed.getvalue().rstrip()
        elif name := cell.settings.get("of"):
            if name not in names:
                raise InputError(f"a figure is of {name!r}, which no code before it has set")
            cell.of = names[name]
