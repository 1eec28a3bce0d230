"""What commands read, and what they write."""

import json
import os
import sys
import tempfile
from argparse import Namespace
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, cast

from ..data import _axes, _extras
from ..data._datasets import dataset_names, load_dataset
from ..data._errors import InputError
from ..data._lifedata import LifeData
from ..data._reading._assemble import Options, read_described
from ..data._result import plain
from ._words import paragraph

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PLOT_FORMATS = (".png", ".svg", ".pdf")


def reading_options(args: Namespace) -> Options:
    given = {name: getattr(args, name) for name in Options.__annotations__}
    return cast(Options, {name: value for name, value in given.items() if value is not None})


def life_data(args: Namespace) -> LifeData:
    """Read FILE, once the outputs are known to be safe. A real file wins over a data set.

    How the columns were taken is left in `args.columns`, for `answer`.
    """
    check_plot(args)
    options = reading_options(args)
    if args.file == "-" or os.path.lexists(args.file) or Path(args.file).suffix:
        data, args.columns = read_described(args.file, options)
        return data
    if args.file not in dataset_names():
        names = ", ".join(dataset_names())
        raise InputError(f"{args.file}: no such file, and not one of the data sets: {names}")
    if options:
        raise InputError(f"--{next(iter(options)).replace('_', '-')} does not apply to a data set")
    return load_dataset(args.file)


def answer(
    args: Namespace,
    fields: Mapping[str, object],
    blocks: list[str],
    data: LifeData | None = None,
    draw: "Callable[[Axes], object] | None" = None,
) -> None:
    """Write the plot if one is wanted, then print the fields as JSON or the blocks as text."""
    if draw and args.plot:
        ax = _axes.detached()
        draw(ax)
        write(args.plot, _axes.rendered(ax, Path(args.plot).suffix[1:].lower()))
    if args.json:
        summary = {"data": data.to_dict()} if data else {}
        print(json.dumps(plain({**fields, **summary}), allow_nan=False))
    else:
        read_in = f"Read {data}.\n{paragraph(getattr(args, 'columns', ''))}".rstrip()
        print("\n\n".join([read_in] * bool(data) + blocks))


def check_plot(args: Namespace) -> None:
    if getattr(args, "plot", None) is not None:
        check_output(args, args.plot)
        if Path(args.plot).suffix.lower() not in _PLOT_FORMATS:
            raise InputError(f"{args.plot}: a plot's name must end in {', '.join(_PLOT_FORMATS)}")
        _extras.require("matplotlib", "plot", "--plot")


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


def write(name: str, content: bytes) -> None:
    """Write a file whole, or leave what was there."""
    path = Path(name).resolve()
    try:
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            draft = Path(folder, path.name)
            draft.write_bytes(content)
            draft.replace(path)
    except OSError as error:
        raise InputError(f"{name}: cannot write the file: {error.strerror}") from error


def _is_input(path: Path, file: str | None) -> bool:
    try:
        source = os.fstat(sys.stdin.fileno()) if file == "-" else os.stat(file or "")
    except OSError:
        return False
    return os.path.samestat(source, path.stat())
