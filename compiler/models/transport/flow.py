"""This module holds a dye in its flow, as it was given and on its grid."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.scan import size_text
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry, Solid
from stokesc.models.base import Flow
from stokesc.models.incompressible.boundaries.conditions import (
    VELOCITY,
    Condition,
    conditions_of,
    walls_on,
    with_sides,
)
from stokesc.models.incompressible.problem.record import SolidRecord
from stokesc.models.incompressible.problem.sampling import solid_cells
from stokesc.models.transport import solved_flow
from stokesc.models.transport.parameters import TransportParameters
from stokesc.models.transport.record import TransportRecord
from stokesc.models.transport.velocity import face_velocities
from stokesc.problem.fields import Field
from stokesc.problem.given_fields import FieldMaker, Inputs
from stokesc.problem.given_solid import given_scan, solid_field
from stokesc.problem.given_spheres import given_spheres, is_random, spheres_as_cells
from stokesc.results.setting import SLIP

if TYPE_CHECKING:
    from stokesc.models.transport.solver import TransportSolver

# The dye is uniform if it varies by less than this share of its size.
_ROUNDING = 1e-12


@dataclass(frozen=True, eq=False)
class TransportFlow(Flow):
    """This is a `dye` in a given `velocity`.

    `faces` has that velocity on the open faces of the `geometry`, with no divergence.
    """

    model: ClassVar[str] = "transport"
    equations: ClassVar[str] = "∂c/∂t + ∇·(u·c) = κΔc"
    format_version: ClassVar[int] = 5

    parameters: TransportParameters
    dye: Field
    velocity: tuple[Field, ...]
    solid: Field | None
    geometry: Geometry
    faces: Sequence[Array]
    inputs: Inputs
    force: tuple[Field, ...] = ()

    @classmethod
    def given(cls, values: Mapping[str, Any], folder: Path) -> Self:
        carrier = None
        if solved_flow.is_solved(values.get("velocity")):
            carrier = solved_flow.carrying_flow(values, folder)
            values = solved_flow.inherited_keys(carrier[0], values)
        parameters = TransportParameters.of(values)
        conditions = conditions_of(values.get("boundary", {}), parameters.d)
        for side, condition in conditions.items():
            if condition not in (Condition(VELOCITY, 0), Condition(SLIP)):
                raise InputError(f'the sides of a dye are periodic or walls; make {side} a "wall"')
        maker = FieldMaker(with_sides(parameters.grid, conditions), folder)
        solid = _solid_field(values["solid"], maker) if "solid" in values else None
        if carrier:
            velocity = solved_flow.solved_velocity(*carrier, maker)
            solid = solid or carrier[0].solid
        else:
            velocity = maker.vector("velocity", values.get("velocity"))
        cells = solid_cells(solid, maker.grid) if solid else None
        solids = [] if cells is None else [Solid(cells)]
        geometry = Geometry(maker.grid.shape, (*walls_on(maker.grid, ()), *solids))
        faces = face_velocities(velocity, geometry, maker.inputs)
        flow = cls(
            parameters,
            maker.scalar("dye", values["dye"]),
            velocity,
            solid,
            geometry,
            faces,
            maker.inputs,
        )
        if np.abs(flow.fluctuation).max() <= _ROUNDING * abs(flow.mean):
            raise InputError(
                f"{flow.dye.label} is uniform on these cells, so nothing happens; give one that "
                "varies, or raise nx"
            )
        return flow

    @classmethod
    def benchmark(cls, parameters: Mapping[str, Any]) -> Self:
        """Return a cosine of dye in the shear u = sin 2πy, or in one dimension in a
        uniform flow.
        """
        d = parameters.get("d", 2)
        shear = ["sin(2*pi*y/Ly)", *[0] * (d - 1)] if isinstance(d, int) and 1 < d <= 3 else [1]
        values = {"time": 0.3, "diffusivity": 0.02, "dye": "1 + cos(2*pi*x/Lx)", "velocity": shear}
        return cls.given(values | dict(parameters), Path())

    @property
    def grid(self) -> Grid:
        return self.dye.grid

    @cached_property
    def mean(self) -> float:
        """Return the dye's mean over the fluid cells, which never changes."""
        return float(self.dye.on_grid()[self.geometry.fluid].mean())

    @cached_property
    def fluctuation(self) -> Array:
        """Return the dye at the start less its mean, and 0 in the solid."""
        return np.asarray((self.dye.on_grid() - self.mean) * self.geometry.fluid)

    @property
    def peclet(self) -> float:
        """Return the largest cell Péclet number |u|·h/κ."""
        largest = max(
            np.abs(u).max() * h for u, h in zip(self.faces, self.grid.spacings, strict=True)
        )
        return largest / self.parameters.diffusivity if self.parameters.diffusivity else math.inf

    @cached_property
    def solver(self) -> "TransportSolver":
        # SciPy's sparse matrices take long to import.
        from stokesc.models.transport.solver import TransportSolver

        return TransportSolver(self)

    def record(self, overridden: Sequence[str]) -> TransportRecord:
        solids = self.geometry.solids
        return TransportRecord.model_validate(
            vars(self.parameters)
            | {
                "dye": self.dye.source,
                "velocity": [field.source for field in self.velocity],
                "walls": ["xyz"[axis] for axis in self.grid.closed],
                "solid": SolidRecord.of(self.solid.source, solids[0])
                if self.solid and solids
                else None,
                "overridden": sorted(overridden),
            }
        )

    def warnings(self) -> list[str]:
        return self.inputs.warnings + self.solver.oscillation_warnings()

    def description(self) -> str:
        p = self.parameters
        around = [f"walls along {', '.join('xyz'[axis] for axis in self.grid.closed)}"] * bool(
            self.grid.closed
        )
        around += ["a solid"] * bool(self.geometry.solids)
        sides = " x ".join(f"{side:g}" for side in np.atleast_1d(p.length))
        return (
            f"transport model, {p.d}-D, {size_text(self.grid.shape)} cells, L = {sides}, "
            f"diffusivity = {p.diffusivity:g}, T = {p.time:g}, {', '.join(around) or 'periodic'}"
        )


def _solid_field(given: Any, maker: FieldMaker) -> Field:
    if is_random(given):
        held = spheres_as_cells(given_spheres(given, maker.grid), maker)
        assert held, "a dye has no more cells than can be held"
        return held[0]
    scan = given_scan(given, maker.grid, maker.folder, are_cells=False)
    return solid_field(scan, maker) if scan else maker.scalar("solid", given)
