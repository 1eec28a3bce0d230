"""RECONSTRUCTIONS of the routines that the papers call but do not list."""
