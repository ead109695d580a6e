"""This module holds an incompressible flow as it is given, and on its grid.

Its solver needs no more of it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc import limits
from stokesc.errors import InputError, LimitError
from stokesc.formats.scan import size_text
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.boundaries.conditions import Boundary
from stokesc.models.incompressible.boundaries.flux_balance import flux_error, with_balanced_inlets
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.domain_building import domain_of, inlets_of
from stokesc.models.incompressible.problem.hydrostatics import without_balanced_force
from stokesc.models.incompressible.problem.parameters import IncompressibleParameters
from stokesc.models.incompressible.problem.record import IncompressibleRecord, SolidRecord
from stokesc.models.incompressible.problem.sampling import drawn_medium, solid_cells
from stokesc.models.incompressible.solving.spectrum import Spectrum
from stokesc.problem.fields import Field
from stokesc.problem.fourier_series import coefficients_of
from stokesc.problem.given_fields import Inputs
from stokesc.solids.geometry import SolidGeometry, VoxelArray
from stokesc.solids.medium import Medium
from stokesc.solids.random_spheres import RandomSpheres


@dataclass(frozen=True, eq=False)
class GivenFlow:
    """This is an incompressible flow's parameters, fields, sides and solid, as the user
    gave them.
    """

    parameters: IncompressibleParameters
    velocity: tuple[Field, ...]
    force: tuple[Field, ...]
    boundary: Boundary
    solid: Field | None
    weights: tuple[Field, ...]
    inputs: Inputs
    # The solid at its own resolution, if it came from a file or an array.
    medium: Medium | None = None
    # A stored circuit may have been given the whole force.
    keeps_whole_force: bool = False
    # In place of the `solid`, one that is too large to hold.
    large_solid: SolidGeometry | None = None
    # The solid's definition, if it is a random medium of any size.
    random_medium: RandomSpheres | None = None

    @property
    def grid(self) -> Grid:
        return self.velocity[0].grid

    @property
    def has_solid(self) -> bool:
        return bool(self.solid or self.large_solid)

    @cached_property
    def solid_cells(self) -> Array | None:
        """Return an array that is True in the solid cells, or None if there are none.

        A solid that is too large to hold is refused.
        """
        return self._solid_on(self.grid)

    @property
    def solid_geometry(self) -> SolidGeometry | None:
        """Return the solid of any size, or None if no cell is solid."""
        if self.large_solid or self.solid_cells is None:
            return self.large_solid
        return VoxelArray(np.broadcast_to(self.solid_cells, self.grid.shape))

    def _solid_on(self, grid: Grid) -> Array | None:
        if self.large_solid:
            fix = "take a part of it with crop, or use stokesc estimate"
            if self.random_medium:
                fix = "take fewer, or use --measure mean --method scattering"
            raise LimitError(
                f"the solid has {size_text(self.grid.shape)} cells, past the limit of "
                f"{limits.MAX_POINTS:,}; {fix}"
            )
        return None if self.solid is None else solid_cells(self.solid, grid)

    @cached_property
    def finest_solid(self) -> Medium | None:
        """Return the scan, or a fine picture of the formula."""
        return self.medium or (drawn_medium(self.solid, self.grid) if self.solid else None)

    @property
    def is_periodic(self) -> bool:
        """Return whether its Fourier modes are solved one by one, which takes a Fourier transform
        on qubits.
        """
        is_plain = not (self.grid.closed or self.large_solid) and self.grid.fills_registers
        return is_plain and not self.parameters.frequency and self.solid_cells is None

    @cached_property
    def domain(self) -> ComputationalDomain:
        """Return the computational domain of a flow that is not periodic."""
        domain = self._as_given_on(self.grid)
        if domain.cells <= 4 * limits.MAX_POINTS:
            domain = with_balanced_inlets(domain, self._flux_error)
        return self._for_a_circuit(domain)

    @cached_property
    def outline(self) -> ComputationalDomain:
        """Return the `domain`, or one with its forces and mirror images if the solid is too large.

        That one has fewer cells, of which just one is solid.
        """
        if not self.large_solid:
            return self.domain
        grid = self.grid.shown
        solid = np.zeros(grid.shape, bool)
        solid.flat[0] = True
        return domain_of(self.parameters, grid, self._vectors, self.boundary, solid)

    def domain_on(self, grid: Grid) -> ComputationalDomain:
        """Return the domain on another grid.

        That has other sums and other passages, so its inlets are not checked.
        """
        return self.domain if grid == self.grid else self._for_a_circuit(self._as_given_on(grid))

    def _flux_error(self) -> float:
        return flux_error(self.boundary, self.grid, self.solid)

    def _for_a_circuit(self, domain: ComputationalDomain) -> ComputationalDomain:
        if self.keeps_whole_force or not domain.geometry.active:
            return domain
        may_solve = domain.cells <= limits.MAX_REFERENCE_CELLS[len(domain.geometry.active)]
        return without_balanced_force(domain, may_solve)

    def _as_given_on(self, grid: Grid) -> ComputationalDomain:
        return domain_of(self.parameters, grid, self._vectors, self.boundary, self._solid_on(grid))

    @property
    def _vectors(self) -> dict[str, tuple[Field, ...]]:
        return {"velocity": self.velocity, "force": self.force, "weights": self.weights}

    @cached_property
    def spectrum(self) -> Spectrum:
        """Return the data of a periodic flow as Fourier series."""
        families = [self.velocity, self.force, self.weights]
        modes, (velocity, force, weights) = coefficients_of(families, "velocity and force")
        return Spectrum(self.parameters, modes, {"velocity": velocity, "force": force}, weights)

    @property
    def is_driven(self) -> bool:
        """Return whether any force or side moves the fluid of a flow that is not periodic."""
        domain = self.outline if self.large_solid else self.domain_on(self.grid.shown)
        return any(map(domain.layers, ("force", "pressure", "walls", "inlets")))

    def uniform_force(self) -> list[float] | None:
        """Return the uniform force, if it alone drives a steady flow past walls or solids.

        A pressure drop counts as one.
        """
        if not self.parameters.is_steady or self.is_periodic or self.outline.layers("walls"):
            return None
        if not self.outline.extension.has_one_way_through:
            return None
        force = self.outline.vectors["force"]
        return [part.item() for part in force] if all(part.size == 1 for part in force) else None

    def pushed_axis(self) -> int | None:
        """Return the axis of the uniform force, or None unless it lies along one."""
        pushed = np.flatnonzero(self.uniform_force() or [])
        return int(pushed[0]) if len(pushed) == 1 else None

    def check_mean_force(self, tolerance: float) -> None:
        """Refuse a steady periodic flow whose force has a mean.

        If a solid was meant to hold it back, its absence is named as the cause.
        """
        try:
            self.spectrum.check_mean_force(tolerance)
        except InputError:
            if not self.solid:
                raise
            raise InputError(
                f"{self._why_no_solid()}; without a solid nothing holds the mean force back, so "
                "there is no steady flow"
            ) from None

    def _why_no_solid(self) -> str:
        assert self.solid
        if self.random_medium:
            return "this seed puts no sphere into the box, so lower porosity or change seed"
        if self.medium and not self.medium.solid.any():
            return (
                f"{self.medium.name} holds no solid ({self.medium.origin}), so mend its threshold "
                "or labels"
            )
        name = self.medium.name if self.medium else self.solid.label
        return f"{name} makes no cell solid, so raise nx"

    def record_with(
        self, overridden: Sequence[str], solid: SolidRecord | None
    ) -> IncompressibleRecord:
        """Return the flow's record, with this stored `solid`."""
        sources = {
            "velocity": [field.source for field in self.velocity],
            "force": [field.source for field in self.force],
            "weights": [field.source for field in self.weights],
            "boundary": {
                str(side): [field.source for field in velocity]
                for side, velocity in self.boundary.velocities.items()
            },
            "open": {str(side): field.source for side, field in self.boundary.pressures.items()},
            "inlets": list(map(str, inlets_of(self.boundary, self.grid.shown))),
            "pumps": {str(side): rate for side, rate in self.boundary.pumps.items()},
            "slip": list(map(str, self.boundary.slip)),
            "solid": solid,
            "overridden": sorted(overridden),
        }
        return IncompressibleRecord.model_validate(vars(self.parameters) | sources)
