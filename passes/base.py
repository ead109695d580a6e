"""What every pass is."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar


class Pass(ABC):
    """A frozen dataclass whose fields are its options. It takes IR and returns IR.

    A user's own pass names, in `after`, the built-in pass that it follows.
    """

    name: ClassVar[str]
    after: ClassVar[str] = "cancel-ladders"

    @abstractmethod
    def run(self, ir: Any, /) -> Any:
        """Return new IR with the same meaning."""

    def describe(self, before: Any, after: Any, /) -> str:
        """What the pass did, in a few words for the report."""
        return "changed nothing" if before == after else "rewrote the IR"
