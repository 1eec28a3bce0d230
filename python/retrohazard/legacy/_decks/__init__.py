"""Cards in, printed lines out."""

from .running import Printout, run_deck, run_until_fault

__all__ = ["Printout", "run_deck", "run_until_fault"]
