"""This module defines the base class of all passes."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar


class Pass(ABC):
    """A pass rewrites the IR. It is a frozen dataclass whose fields are its options.

    Attributes:
        name: Its row in the report.
        after: For your own pass, the name of the built-in pass that it follows.
    """

    name: ClassVar[str]
    after: ClassVar[str] = "cancel-ladders"

    @abstractmethod
    def run(self, ir: Any, /) -> Any:
        """Rewrite the IR.

        Args:
            ir: The result of the pass before.

        Returns:
            New IR with the same meaning.
        """

    def describe(self, before: Any, after: Any, /) -> str:
        """Say what the pass did.

        Args:
            before: The IR that `run` was given.
            after: The IR that it returned.

        Returns:
            A few words for the report.
        """
        return "changed nothing" if before == after else "rewrote the IR"
