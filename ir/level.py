"""What a level of the IR supplies, beyond the three that the printer and the checks know."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

from stokesc.ir.layout import Layout


class InvalidIR(ValueError):
    """A pass gave something that breaks the rules of its level."""


class Level(ABC):
    layout: Layout

    @abstractmethod
    def check(self) -> None:
        """Raises `InvalidIR`."""

    @abstractmethod
    def lines(self) -> Iterator[str]: ...

    @abstractmethod
    def matrix(self) -> Any:
        """Its meaning, for small sizes."""
