"""What commands print and write."""

import json
import math
import os
import shutil
import sys
import tempfile
from argparse import Namespace
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from .._core import extras, style
from .._core.errors import InputError, held_so_far
from .._core.result import plain
from .._core.style import Axes
from ._wording import for_the_shell

Draw = Callable[[Axes], object]

_PLOT_FORMATS = (".png", ".svg", ".pdf")


class Answer(NamedTuple):
    """An analysis, as fields for --json, as blocks of text, and as a drawing for --plot."""

    fields: Mapping[str, object]
    blocks: list[str]
    draw: Draw | None = None


def show(
    args: Namespace,
    fields: Mapping[str, object],
    blocks: list[str],
    panels: Mapping[str, Draw | None] | None = None,
) -> None:
    """Write the plot if one is wanted, then print the fields as JSON or the blocks as text."""
    if panels and getattr(args, "plot", None):
        try:
            image = _plot(panels, Path(args.plot).suffix[1:].lower())
        except RuntimeError as error:
            why = str(error).strip().partition("\n")[0]
            advice = "check your matplotlibrc, such as its text.usetex"
            raise InputError(f"Matplotlib cannot draw the plot: {why}", advice) from error
        write(args.plot, image)
    if hasattr(args, "file"):
        fields = {**fields, "warnings": [for_the_shell(warning) for warning in held_so_far()]}
    print(json.dumps(plain(fields), allow_nan=False) if args.json else "\n\n".join(blocks))


def _plot(panels: Mapping[str, Draw | None], kind: str) -> bytes:
    """One panel for each group, with the group's name above its own title."""
    drawn = {name: draw for name, draw in panels.items() if draw}
    columns = math.ceil(math.sqrt(len(drawn)))
    axes = style.detached_grid(len(drawn), columns)
    for ax, (name, draw) in zip(axes, drawn.items(), strict=True):
        draw(ax)
        if name:
            ax.set_title(f"{style.literal(name[:60])}\n{ax.get_title()}".strip())
    return style.rendered(axes[0], kind)


def check_plot(args: Namespace) -> None:
    if getattr(args, "plot", None) is not None:
        check_output(args, args.plot)
        if Path(args.plot).suffix.lower() not in _PLOT_FORMATS:
            raise InputError(f"{args.plot}: a plot's name must end in {', '.join(_PLOT_FORMATS)}")
        extras.require("matplotlib", "plot", "--plot")


def check_output(args: Namespace, name: str) -> None:
    """Refuse, before any work is done, an output that would be lost or would replace something."""
    path = Path(name)
    try:
        if not path.exists():
            if not path.parent.is_dir():
                raise InputError(f"{name}: there is no such folder")
        elif not path.is_file():
            raise InputError(f"{name}: this is not a regular file")
        elif _is_input(path, getattr(args, "file", None)):
            raise InputError(f"{name}: this is the input file, and will not be overwritten")
        elif path.stat().st_size and not args.force:
            raise InputError(f"{name}: the file exists; use --force to replace it")
    except OSError as error:
        raise InputError(f"{name}: cannot write the file: {error.strerror}") from error
    check_folder(path.resolve().parent)


def check_folder(folder: Path) -> None:
    try:
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"cannot write in the folder {folder}: {error.strerror}") from error


def write(name: str, content: bytes) -> None:
    """Write a file whole, or leave what was there. A replaced file keeps its permissions."""
    path = Path(name).resolve()
    draft = path.with_name(f".retrohazard-{os.urandom(6).hex()}")
    try:
        try:
            with draft.open("xb") as file:
                if path.exists():
                    shutil.copymode(path, draft)
                file.write(content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{name}: cannot write the file: {error.strerror}") from error


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int], object] | None]:
    """A function that takes the work done and in all, and shows it, if stderr is a terminal."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _is_input(path: Path, file: str | None) -> bool:
    try:
        source = os.fstat(0) if file == "-" else os.stat(file or "")
    except OSError:
        return False
    return os.path.samestat(source, path.stat())
