"""This module says what a level of the IR supplies, beyond the three that the printer and the
checks know.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

from stokesc.ir.layout import Layout


class InvalidIR(ValueError):
    """This error says that a pass gave something which breaks the rules of its level."""


class Level(ABC):
    """This is a level of the IR that checks, prints and explains itself."""

    layout: Layout

    @abstractmethod
    def check(self) -> None:
        """Raise `InvalidIR` if a rule of this level is broken."""

    @abstractmethod
    def lines(self) -> Iterator[str]:
        """Yield the text that `--print-after` prints."""

    @abstractmethod
    def matrix(self) -> Any:
        """Return what it means as a matrix, for small sizes."""
