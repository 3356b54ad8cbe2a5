"""The package's own errors. A contract violation is not among them: that would be our bug."""

import reprlib


class InputError(ValueError):
    """The caller's input cannot be used. The message is one line that names cause and place."""


class DecodeError(InputError):
    """Coded data is truncated, damaged, or breaks the rules of its format."""


def quoted(value: object) -> str:
    """A user's value as it appears in a message: quoted, printable and short."""
    if isinstance(value, int) and value.bit_length() > 128:
        return f"a {'negative ' if value < 0 else ''}number of {value.bit_length():,} bits"
    shortener = reprlib.Repr()
    shortener.maxstring = shortener.maxother = 48
    return shortener.repr(value)
