"""Optional dependencies."""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from .errors import InputError

_ON_PYPI = {"markdown_it": "markdown-it-py"}


def require(module: str, extra: str | None, purpose: str) -> ModuleType:
    """Import an optional module, or say how to get it, or why the one that is there fails."""
    package = module.partition(".")[0]
    try:
        return import_module(module)
    except (MemoryError, Warning):
        raise
    except Exception as error:  # a library built for another NumPy, say, fails in many ways
        if find_spec(package) is None:
            source = f", from retrohazard's '{extra}' extra" if extra else ""
            raise ModuleNotFoundError(
                f"{purpose} needs {package}{source}: pip install {_ON_PYPI.get(package, package)}"
            ) from None
        if package == "matplotlib" and isinstance(error, ValueError):  # as from a bad MPLBACKEND
            why = str(error).partition(";")[0]
            raise InputError(f"{package} cannot start with its present settings: {why}") from error
        why = str(error).strip().rpartition("\n")[2]
        raise ImportError(
            f"{purpose} needs {package}, which is installed but cannot be loaded: {why}"
        ) from error
