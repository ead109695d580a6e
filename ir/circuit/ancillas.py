"""This module allocates a circuit's clean ancillas."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from stokesc.ir.level import InvalidIR


class OutOfAncillas(InvalidIR):
    """This error says that more ancillas were asked for than are free."""


class Ancillas:
    """This is an allocator of qubits that are in |0⟩, which hands out the first ones first.

    `most` is the largest number that were ever out at once.
    """

    def __init__(self, qubits: Iterable[int]) -> None:
        self._qubits = list(qubits)
        self._taken = self.most = 0

    @property
    def free(self) -> int:
        """Return how many are not taken."""
        return len(self._qubits) - self._taken

    def take(self, count: int) -> list[int]:
        """Return so many clean qubits. They are the caller's until the enclosing `scope` ends."""
        if count > self.free:
            raise OutOfAncillas(f"the gates need more than the {len(self._qubits)} ancillas")
        self._taken += count
        self.most = max(self.most, self._taken)
        return self._qubits[self._taken - count : self._taken]

    @contextmanager
    def scope(self) -> Iterator[None]:
        """Take back what was taken inside it. The gates made there must leave that in |0⟩."""
        taken = self._taken
        yield
        self._taken = taken
