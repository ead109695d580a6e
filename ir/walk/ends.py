"""This module says what a walk does before and after its polynomials, as numbers.

Passes make the gates.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array


@dataclass(frozen=True, eq=False)
class State:
    """This is a state to load: H^⊗hadamards·Σ_i amplitudes[i]·|i⟩, normalised.

    Bit b of i is qubits[b].

    Each of the `signed` registers holds a wavenumber k, as |k| below a sign bit. Loading may use
    zeros, repetitions and the symmetry between k and −k if the state is `structured`.
    """

    amplitudes: Array
    qubits: list[int]
    structured: bool
    hadamards: tuple[int, ...] = ()
    signed: tuple[tuple[int, ...], ...] = ()


class Combination(NamedTuple):
    """This is the linear combination of the sources' results, as in the method of that name for
    unitaries.

    The `source` register is prepared with the amplitudes `sources`, and `kind`, if the flow does
    not set it, with `kinds`. Where kind is k, `source` is post-selected on the state along
    mixes[k]. The amplitudes that are kept are each field over its entry in `subnormalisations`.
    """

    sources: Array
    kinds: Array
    mixes: Array
    subnormalisations: dict[str, float]

    @classmethod
    def of_one_source(cls, subnormalisations: dict[str, float]) -> "Combination":
        return cls(np.ones(1), np.ones(1), np.ones((1, 1)), subnormalisations)


class WalkEnds(NamedTuple):
    """This describes the loading and the read-out of a walk, as numbers.

    The `data` is loaded beside the sign state, which has the probability `sign_share`.

    For fields, the sign state ends spread over the `slots`, which are values of the qubits after
    the axes, and the highest `read_bits` of each axis are turned into the cell. For an overlap, the
    loading of the `weights` is undone. A norm has neither, and no sign state. It is
    turned into the cell only on the `counted_axes`.
    """

    data: State
    combination: Combination
    sign_share: float
    slots: tuple[int, ...]
    read_bits: tuple[int, ...]
    weights: State | None
    counted_axes: tuple[int, ...] = ()
