"""This module defines the errors that users see: one line that names the cause and the fix."""

from collections.abc import Iterable
from difflib import get_close_matches


class StokescError(Exception):
    """This is the base of every error that stokesc raises on purpose."""

    exit_code = 1


class InputError(StokescError, ValueError):
    """This is an error in the input. Its message names the cause and a fix."""

    exit_code = 2


class LimitError(InputError):
    """This is an error for sound input that is too large to build or to run."""


class JobError(StokescError):
    """A job at IBM Quantum failed, or the service could not be reached."""


def shown(value: object, width: int = 60) -> str:
    """Return a user's value, short and on one line."""
    text = repr(value)
    return text if len(text) <= width else text[: width - 1] + "…"


def nearest(word: str, choices: Iterable[str]) -> str:
    """Return the end of a message about an unknown word: the nearest choice, or else all
    of them.
    """
    choices = list(choices)
    close = get_close_matches(word[:100].lower(), choices, n=1, cutoff=0.6)
    return f"did you mean {close[0]!r}?" if close else f"use one of {', '.join(choices)}"
