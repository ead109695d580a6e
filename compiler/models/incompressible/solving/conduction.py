"""This module solves Laplace's equation in the pores, as a flow without the viscous term."""

from dataclasses import dataclass

from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.solving.solution import Solution


@dataclass(frozen=True, eq=False)
class Conduction(Solution):
    """This is the current in a domain with `ConductionParameters`.

    It is the part of the field that has no divergence, over the resistance. The rest of the field
    is the gradient of the potential.
    """

    def driven_by(self, force: Array) -> Array:
        return force / self.domain.momentum.drag.real

    def _pressure(self, velocity: Array) -> Array:
        return self.projection.potential(self.sources["force"])
