"""Madansky's program, in the appendix of RAND RM-5109-NASA (1966)."""
