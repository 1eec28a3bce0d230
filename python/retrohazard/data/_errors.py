"""The errors that the package raises on purpose."""


class InputError(ValueError):
    """An argument or a file cannot be used. The message names the cause."""


class NoEstimateError(ValueError):
    """The data are valid, but the method has no answer for them."""
