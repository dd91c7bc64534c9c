"""The error that users' input can cause."""


class InputError(ValueError):
    """Input that cannot be used. The message says what is wrong and what to do about it."""
