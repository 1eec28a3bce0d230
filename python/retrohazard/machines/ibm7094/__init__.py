"""The IBM 7094: its word, its FORTRAN IV library, and how it printed numbers."""
