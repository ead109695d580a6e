"""This module defines the geometry of a solid: which cells of a block are solid, and the phase
oracle that negates those cells.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Operation, negate
from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.box import AxisAddress
from stokesc.passes.synthesis.arithmetic.voxel_oracle import voxel_oracle


class SolidGeometry(ABC):
    """This is a solid on a grid of cells, which need not fit in memory."""

    @property
    @abstractmethod
    def shape(self) -> tuple[int, ...]:
        """Return the number of cells along each axis."""

    @abstractmethod
    def block(self, ranges: Sequence[range]) -> Array:
        """Return an array [x, y, …] that is True in the solid cells of one range on each axis."""

    def phase_oracle(
        self, addresses: Sequence[AxisAddress], control: int, ancillas: Ancillas
    ) -> list[Operation]:
        """Return gates that negate the solid cells where the qubit `control` is 1.

        By default they read a table of all cells. A geometry that can be computed overrides this.

        Args:
            addresses: For each axis, its qubits and the cell that each of their values stands for.
                A value that is no cell counts as solid.
            control: The qubit that switches the oracle on.
            ancillas: The clean qubits that the gates may borrow.
        """
        fluid = ~self.block([range(cells) for cells in self.shape])
        return [negate(control), *voxel_oracle(fluid, addresses, control, ancillas)]


@dataclass(frozen=True, eq=False)
class VoxelArray(SolidGeometry):
    """This geometry is an array in memory, which is True in the `solid` cells."""

    solid: Array

    @property
    def shape(self) -> tuple[int, ...]:
        return self.solid.shape

    def block(self, ranges: Sequence[range]) -> Array:
        return np.asarray(self.solid[np.ix_(*ranges)])
