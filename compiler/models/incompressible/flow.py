"""A flow of the incompressible model."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from stokesc import limits
from stokesc.errors import InputError
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.ir.words import counted
from stokesc.models.base import Flow
from stokesc.models.incompressible.advice import geometry_warnings
from stokesc.models.incompressible.boundary import Boundary, Side, conditions_of, with_sides
from stokesc.models.incompressible.enclosing import enclosure_of, inlets_of
from stokesc.models.incompressible.enclosure import Enclosure
from stokesc.models.incompressible.hydrostatics import without_balanced_force
from stokesc.models.incompressible.inflow import flux_error, with_balanced_inlets
from stokesc.models.incompressible.parameters import IncompressibleParameters, with_defaults
from stokesc.models.incompressible.record import ArrayRecord, IncompressibleRecord, SolidRecord
from stokesc.models.incompressible.sampling import drawn_medium, solid_cells
from stokesc.models.incompressible.solving.spectrum import Spectrum
from stokesc.models.incompressible.vortex import vortex_fields
from stokesc.options import STEADY
from stokesc.problem.advice import field_warnings
from stokesc.problem.fields import Field
from stokesc.problem.given_fields import FieldMaker, Inputs
from stokesc.problem.given_solid import given_scan, is_from_earlier_rule, solid_field
from stokesc.problem.waves import coefficients_of
from stokesc.readout.manifest import ProblemRecord
from stokesc.solids.medium import Medium

if TYPE_CHECKING:
    from stokesc.models.incompressible.solving.solver import IncompressibleSolver

_MOSTLY = 0.5


@dataclass(frozen=True, eq=False)
class IncompressibleFlow(Flow):
    model: ClassVar[str] = "incompressible"
    equations: ClassVar[str] = "∂u/∂t = aΔu − ∇p + f,  div u = 0,  ∂f/∂t = −γf"
    format_version: ClassVar[int] = 2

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

    @classmethod
    def given(cls, values: Mapping[str, Any], folder: Path) -> Self:
        parameters = with_defaults(values)
        conditions = conditions_of(values.get("boundary", {}), parameters.d)
        scan = given_scan(values.get("solid"), with_sides(parameters.grid, conditions), folder)
        if scan and scan.medium.lengths and "length" not in values:
            parameters = with_defaults({**values, "length": scan.medium.lengths})
        maker = FieldMaker(with_sides(parameters.grid, conditions), folder)
        if "dynamic_viscosity" in values and "density" not in values:
            maker.inputs.warnings.append(
                "dynamic_viscosity is given without density, so the density is taken as 1 and the "
                f"kinematic viscosity as {parameters.viscosity:g}; give density, such as 1000 for "
                "water in SI units"
            )
        velocity, force = (maker.vector(role, values.get(role)) for role in ("velocity", "force"))
        solid = None
        if "solid" in values:
            solid = solid_field(scan, maker) if scan else maker.scalar("solid", values["solid"])
        weights = maker.vector("weights", values.get("weights"))
        boundary = Boundary.of(conditions, maker)
        medium = scan.medium if scan else None
        return cls(parameters, velocity, force, boundary, solid, weights, maker.inputs, medium)

    @classmethod
    def benchmark(cls, parameters: Mapping[str, Any]) -> Self:
        is_steady = parameters.get("time") == STEADY
        values = {"time": 0.4, "decay": 0 if is_steady else 1, **parameters}
        values.setdefault("length", list(with_defaults(values).grid.shape))
        velocity, force = vortex_fields(with_defaults(values))
        values |= {"velocity": None if is_steady else velocity, "force": force}
        return cls.given(values, Path())

    @property
    def grid(self) -> Grid:
        return self.velocity[0].grid

    @cached_property
    def solid_cells(self) -> Array | None:
        return None if self.solid is None else solid_cells(self.solid, self.grid)

    @cached_property
    def finest_solid(self) -> Medium | None:
        """The scan, or a fine picture of the formula."""
        return self.medium or (drawn_medium(self.solid, self.grid) if self.solid else None)

    @property
    def is_periodic(self) -> bool:
        return not self.grid.closed and self.solid_cells is None

    @cached_property
    def enclosure(self) -> Enclosure:
        """Of a flow that is not periodic."""
        enclosure = self._as_given_on(self.grid)
        if enclosure.cells <= 4 * limits.MAX_POINTS:
            enclosure = with_balanced_inlets(enclosure, self._flux_error)
        return self._for_a_circuit(enclosure)

    def enclosure_on(self, grid: Grid) -> Enclosure:
        """Another grid has other sums and other passages, so its inlets are not checked."""
        return self.enclosure if grid == self.grid else self._for_a_circuit(self._as_given_on(grid))

    def _flux_error(self) -> float:
        return flux_error(self.boundary, self.grid, self.solid)

    def _for_a_circuit(self, enclosure: Enclosure) -> Enclosure:
        if self.keeps_whole_force or not enclosure.geometry.active:
            return enclosure
        may_solve = enclosure.cells <= limits.MAX_REFERENCE_CELLS[len(enclosure.geometry.active)]
        return without_balanced_force(enclosure, may_solve)

    def _as_given_on(self, grid: Grid) -> Enclosure:
        vectors = {"velocity": self.velocity, "force": self.force, "weights": self.weights}
        solid = None if self.solid is None else solid_cells(self.solid, grid)
        return enclosure_of(self.parameters, grid, vectors, self.boundary, solid)

    @cached_property
    def spectrum(self) -> Spectrum:
        families = [self.velocity, self.force, self.weights]
        waves, (velocity, force, weights) = coefficients_of(families, "velocity and force")
        return Spectrum(self.parameters, waves, {"velocity": velocity, "force": force}, weights)

    @cached_property
    def solver(self) -> "IncompressibleSolver":
        from stokesc.models.incompressible.solving.solver import IncompressibleSolver

        return IncompressibleSolver(self)

    def uniform_force(self) -> list[float] | None:
        """If it alone drives a steady flow past walls or solids. A pressure drop is one."""
        if not self.parameters.is_steady or self.is_periodic or self.enclosure.layers("walls"):
            return None
        if not self.enclosure.folding.has_one_way_through:
            return None
        force = self.enclosure.vectors["force"]
        return [part.item() for part in force] if all(part.size == 1 for part in force) else None

    def pushed_axis(self) -> int | None:
        """That of the uniform force, if it lies along one."""
        pushed = np.flatnonzero(self.uniform_force() or [])
        return int(pushed[0]) if len(pushed) == 1 else None

    def check_mean_force(self, tolerance: float) -> None:
        """Of a periodic flow. If a solid was meant to hold it back, its absence is the cause."""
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
        if self.medium and not self.medium.solid.any():
            return (
                f"{self.medium.name} holds no solid ({self.medium.origin}), so mend its threshold "
                "or labels"
            )
        name = self.medium.name if self.medium else self.solid.label
        return f"{name} makes no cell solid, so raise nx"

    def record(self, overridden: Sequence[str]) -> IncompressibleRecord:
        solid = SolidRecord.of(self.solid.source, self.solid_cells) if self.solid else None
        record = self.record_with(overridden, solid)
        if (pressure := self._balanced_pressure) is None:
            return record
        balanced = ArrayRecord(shape=list(pressure.shape), values=pressure.ravel().tolist())
        return record.model_copy(update={"balanced": balanced})

    @property
    def _balanced_pressure(self) -> Array | None:
        return None if self.is_periodic else self.enclosure.folding.balanced

    def as_compiled(self, record: ProblemRecord) -> tuple[Self, list[str]]:
        if not isinstance(record, IncompressibleRecord):
            return self, []
        flow, notes = self._with_cells_of(record)
        if flow._balanced_pressure is not None and not record.balanced:
            flow = replace(flow, keeps_whole_force=True)
        return flow, notes

    def _with_cells_of(self, record: IncompressibleRecord) -> tuple[Self, list[str]]:
        """A circuit keeps the cells that an earlier rule made of the same file."""
        if not (self.medium and self.solid):
            return self, []
        stored = ~record.geometry.fluid
        if not (differing := np.count_nonzero(stored != self.solid.values)):
            return self, []
        cells = counted(int(differing), "cell")
        note = f"{self.medium.name} now differs from the circuit's solid in {cells}"
        if not (record.solid and is_from_earlier_rule(record.solid.source, self.medium.name)):
            return self, [note]
        kept = replace(self, solid=replace(self.solid, values=stored.astype(float)))
        return kept, [f"{note}; the circuit is checked with the cells that it was compiled with"]

    def record_with(
        self, overridden: Sequence[str], solid: SolidRecord | None
    ) -> IncompressibleRecord:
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
            "slip": list(map(str, self.boundary.slip)),
            "solid": solid,
            "overridden": sorted(overridden),
        }
        return IncompressibleRecord.model_validate(vars(self.parameters) | sources)

    def removed_share(self) -> float | None:
        """Of the initial velocity's norm, by the projection. None if the flow starts from none."""
        if self.parameters.is_steady:
            return None
        return (self.spectrum if self.is_periodic else self.solver.for_planning).removed_share()

    def _has_velocity(self) -> bool:
        if self.is_periodic:
            return bool(self.spectrum.sources["velocity"].any())
        return bool(self.enclosure.layers("velocity"))

    def input_warnings(self) -> list[str]:
        if self.grid.points > limits.MAX_POINTS:
            return self.inputs.warnings
        return self.inputs.warnings + self._geometry_warnings()

    def _geometry_warnings(self) -> list[str]:
        found = []
        if not self.is_periodic and (change := self.enclosure.outflow_change):
            found.append(
                f"inflow and outflow differ by the grid's error, so the outflow was rescaled by "
                f"{100 * abs(change):.2g}%; raise nx, or open a side, to keep it as given"
            )
        if self.solid and self.solid_cells is None and not self.medium:
            found.append(
                f"{self.solid.label} misses the centre of every cell, so nothing is solid; "
                "make it at least a cell wide, or raise nx"
            )
        if self.medium or not self.is_periodic:
            is_missed = self.solid_cells is None and not self.medium
            found += geometry_warnings(self.enclosure, None if is_missed else self.finest_solid)
        return found

    def warnings(self) -> list[str]:
        found = self.inputs.warnings + field_warnings([*self.velocity, *self.force], self.velocity)
        found += self._geometry_warnings()
        if self.parameters.is_steady and self._has_velocity():
            found.append(
                "a steady flow does not depend on the initial velocity; "
                "leave velocity out, or give a time"
            )
        if (removed := self.removed_share() or 0) > _MOSTLY:
            found.append(
                f"{removed:.0%} of the initial velocity is divergence, which is removed; "
                "give a velocity with div u = 0"
            )
        return found

    def description(self) -> str:
        p = self.parameters
        sides = " x ".join(f"{side:g}" for side in np.atleast_1d(p.length))
        around = ", ".join(self.sides() + (["a solid"] if self.solid else [])) or "periodic"
        density = "" if p.density == 1 else f", density = {p.density:g}"
        when = "steady" if p.is_steady else f"T = {p.duration:g}, decay = {p.decay:g}"
        return (
            f"incompressible model, {p.d}-D, {' x '.join(map(str, self.grid.shape))} cells, "
            f"L = {sides}, a = {p.viscosity:g}{density}, {when}, {around}"
        )

    def sides(self) -> list[str]:
        """In words, by their kind."""
        inlets = inlets_of(self.boundary, self.grid.shown)
        walls = [side for side in self.boundary.velocities if side not in inlets]
        axes = ["xyz"[side.axis] for side in walls if side.end and side.opposite in walls]
        others: dict[str, Iterable[Side]] = {
            "a wall at": [side for side in walls if side.opposite not in walls],
            "flow given at": inlets,
            "open at": self.boundary.pressures,
            "slip at": self.boundary.slip,
        }
        found = [f"walls along {', '.join(axes)}"] if axes else []
        return found + [f"{kind} {' and '.join(map(str, at))}" for kind, at in others.items() if at]
