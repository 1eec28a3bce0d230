"""The report command."""

from argparse import Namespace
from pathlib import Path

from .._core.english import counted
from .._core.errors import InputError
from ..report import html, notebooks
from ._output import check_folder, check_output, write
from ._wording import printable

_PAGE = "retrohazard.html"


def report(args: Namespace) -> None:
    """With --notebooks, the page is written only if it is named."""
    page = _PAGE if args.output is None and args.notebooks is None else args.output
    if page is not None:
        check_output(args, page)
    if args.notebooks is not None:
        _write_notebooks(args, Path(args.notebooks))
    if page is not None:
        content = html(solutions=not args.no_solutions).encode()
        write(page, content)
        print(f"Wrote {printable(page)} ({len(content) / 1e6:.1f} MB). Open it in a browser.")


def _write_notebooks(args: Namespace, folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: this is not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    check_folder(folder)
    texts = notebooks(solutions=not args.no_solutions)
    for name in texts:  # a student's work is in these, so none is replaced unless all may be
        check_output(args, str(folder / name))
    for name, text in texts.items():
        write(str(folder / name), text.encode())
    print(f"Wrote {counted(len(texts), 'notebook')} in {printable(str(folder))}.")
