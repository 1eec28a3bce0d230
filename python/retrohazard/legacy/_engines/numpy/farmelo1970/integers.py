"""The System/360's integers, which overflowed in silence."""


def wrapped(i: int) -> int:
    """What is left of a whole number in 32 bits."""
    return (i + 2**31) % 2**32 - 2**31
