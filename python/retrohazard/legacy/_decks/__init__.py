"""Cards in, printed lines out."""

from .running import Printout, run_deck

__all__ = ["Printout", "run_deck"]
