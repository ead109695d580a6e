"""This module hashes a block's index with rounds of the cipher Simon (Beaulieu et al., 2013).

A round takes the words (a, b) to (b ⊕ (a⋘1 ∧ a⋘8) ⊕ a⋘2 ⊕ key, a), where ⋘ rotates a word. That is
one Toffoli gate for each bit of a word.

The index first goes through a random affine map modulo 2, which costs only CNOTs. So any two blocks
are exactly independent over the seeds (Carter and Wegman, 1979), and a few rounds are enough.
"""

import hashlib
from dataclasses import dataclass
from typing import Self

import numpy as np

from stokesc.ir.polynomial import Array

# These are the words of Simon48, and the rotations of every Simon.
WORD_BITS = 24
AND_ROTATIONS, XOR_ROTATION = (1, 8), 2
# benchmarks/random_media.py shows what fewer and more rounds give.
ROUNDS = 6


@dataclass(frozen=True)
class SimonHash:
    """This is one hash of 2·`WORD_BITS` bits, with the word b in the lower half.

    Attributes:
        start: The state of the index 0.
        columns: For each axis and each bit of its index, what that bit adds to the state.
        keys: The key of each round.
    """

    start: int
    columns: tuple[tuple[int, ...], ...]
    keys: tuple[int, ...]

    @classmethod
    def of(cls, seed: int, number: int, index_bits: tuple[int, ...], rounds: int = ROUNDS) -> Self:
        """Return the hash of this `number` for a `seed`. All its constants come from SHA-256."""

        def constant(name: str, bits: int = 2 * WORD_BITS) -> int:
            digest = hashlib.sha256(f"{seed} {number} {name}".encode()).digest()
            return int.from_bytes(digest, "little") % (1 << bits)

        columns = tuple(
            tuple(constant(f"column {axis} {place}") for place in range(bits))
            for axis, bits in enumerate(index_bits)
        )
        keys = tuple(constant(f"key {round_}", WORD_BITS) for round_ in range(rounds))
        return cls(constant("start"), columns, keys)

    def at(self, indices: list[Array]) -> Array:
        """Return the hash of some blocks, given an array of their `indices` for each axis."""
        state = np.array(self.start, np.int64)
        for index, columns in zip(indices, self.columns, strict=True):
            part = np.zeros_like(index)
            for place, column in enumerate(columns):
                part ^= (index >> place & 1) * column
            state = state ^ part
        a, b = np.divmod(state, 1 << WORD_BITS)
        first, second = AND_ROTATIONS
        for key in self.keys:
            mixed = _rotated(a, first) & _rotated(a, second) ^ _rotated(a, XOR_ROTATION)
            a, b = b ^ mixed ^ key, a
        return np.asarray(a << WORD_BITS | b)


def _rotated(word: Array, places: int) -> Array:
    return np.asarray((word << places | word >> WORD_BITS - places) % (1 << WORD_BITS))
