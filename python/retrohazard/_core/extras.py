"""Optional dependencies."""

from importlib import import_module
from types import ModuleType

from .errors import InputError


def require(module: str, extra: str, purpose: str) -> ModuleType:
    """Import a module of an extra, or say how to get it."""
    package = module.partition(".")[0]
    try:
        return import_module(module)
    except ImportError:
        raise ModuleNotFoundError(
            f"{purpose} needs {package}, from retrohazard's '{extra}' extra: pip install {package}"
        ) from None
    except ValueError as error:  # as from Matplotlib, when MPLBACKEND names no backend
        why = str(error).partition(";")[0]
        raise InputError(f"{package} cannot start with its present settings: {why}") from error
