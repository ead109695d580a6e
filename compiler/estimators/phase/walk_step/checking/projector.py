"""This module says where the operator's unknowns lie among the basis states, and which signs make
its projector.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.operator import Operator
from stokesc.simulation.states import SparseState

_COINS = {None: (math.sqrt(0.5),) * 2, 0: (1.0, 0.0), 1: (0.0, 1.0)}


@dataclass(frozen=True, eq=False)
class Projector:
    """This is the projector Π of the walk, on the basis states of its registers.

    A place is a cell and a site, as the value of the lowest qubits. The coin is the next qubit.
    """

    operator: Operator
    layout: WalkLayout

    @property
    def _coin(self) -> int:
        return self.layout.qubit("coin")

    @cached_property
    def inside(self) -> Array:
        """Return whether the coin's |+⟩, and its |−⟩, lie in Π, as [coin, site, cell].

        Slip is left out.
        """
        geometry = self.operator.geometry
        registers = [2**qubits for qubits in geometry.axis_qubits]
        found = np.zeros((2, 2**geometry.d, math.prod(registers)), bool)
        for site, marks in enumerate(geometry.padded_marks()):
            marked = np.broadcast_to(marks, registers).ravel("F")
            found[0, site] = ~marked if site.bit_count() == 1 else site.bit_count() < 3
            found[1, site] = marked & (site.bit_count() == 2)
        return found

    @cached_property
    def slipping(self) -> Array:
        """Return whether a wall with slip takes the coin's |0⟩, and its |1⟩, out of Π, as [coin,
        site, cell].
        """
        geometry = self.operator.geometry
        found = np.zeros((2, 2**geometry.d, *(2**n for n in reversed(geometry.axis_qubits))), bool)
        for wall in geometry.walls:
            layer = np.moveaxis(found, -1 - wall.axis, 0)[geometry.last_cell(wall.axis)]
            for site in (site for site in geometry.edge_sites() if site >> wall.axis & 1):
                layer[wall.slipping_coins, site] ^= True
        return found.reshape(self.inside.shape)

    def projected(self, state: SparseState, faces_alone: bool = False) -> SparseState:
        """Return Π·state for a state whose mass and port are 0.

        With `faces_alone`, return its part in |+⟩ on any face.
        """
        places, where = np.unique(state.states % 2**self._coin, return_inverse=True)
        pairs = np.zeros((2, len(places)), complex)
        pairs[state.states >> self._coin, where] = state.amplitudes
        has_plus, has_both = self.inside.reshape(2, -1)[:, places]
        if faces_alone:
            has_plus = np.bitwise_count(places >> sum(self.layout.axis_qubits)) == 1
            has_both = np.zeros_like(has_plus)
        sides = pairs * ~self.slipping.reshape(2, -1)[:, places]
        kept = np.where(has_both, sides, has_plus * pairs.mean(axis=0))
        return SparseState(np.concatenate([places, places | 1 << self._coin]), kept.ravel())

    @cached_property
    def places(self) -> list[Array]:
        """Return the places of the unknowns, with an array for each kind of them."""
        differences = self.operator.differences
        geometry = self.operator.geometry
        found = []
        for (site, _), where in (differences.cells | differences.faces | differences.edges).items():
            place = np.full(np.count_nonzero(where), site << sum(geometry.axis_qubits), np.int32)
            for axis, cells in enumerate(np.nonzero(where)):
                place |= cells + geometry.padding[axis][0] << sum(geometry.axis_qubits[:axis])
            found.append(place)
        return found

    def embedded(self, unknowns: Array, values: Array) -> SparseState:
        """Return the state with these `values` on those `unknowns`.

        At a sharp corner the curl reaches the coin's |−⟩ too, with σ/√(1 + β²) times the weight of
        its |+⟩, for the curl's weight β and σ² = 1 − β². The unknown is that mixture of the two.
        """
        differences = self.operator.differences
        kinds = list(differences.cells | differences.faces | differences.edges)
        sizes = list(map(len, self.places))
        coins = np.array([_COINS[coin] for _, coin in kinds])
        coins = coins[np.searchsorted(np.cumsum(sizes), unknowns, side="right")]
        is_sharp = np.pad(differences.is_sharpened, (sum(sizes) - len(differences.is_sharpened), 0))
        squared = self.operator.curl_weight**2
        minus = math.sqrt((1 - squared) / (1 + squared))
        coins[is_sharp[unknowns]] = np.array([1 + minus, 1 - minus]) / math.sqrt(2 + 2 * minus**2)
        places = np.concatenate(self.places)[unknowns].astype(np.int64)
        states = np.concatenate([places, places | 1 << self._coin])
        return SparseState.summed(states, (coins.T * values).ravel())
