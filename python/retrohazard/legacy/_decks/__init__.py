"""Cards in, printed lines out."""
