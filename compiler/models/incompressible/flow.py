"""This module holds a flow of the incompressible model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self, cast

import numpy as np

from stokesc import limits
from stokesc.errors import InputError, LimitError
from stokesc.formats.scan_reading import NotFlat
from stokesc.grid_advice import FOR_CELLS, FOR_NX, FOR_OWN_VOXELS, GridAdvice
from stokesc.ir.layout import bits_for
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.differences import Layers
from stokesc.ir.walk.operator import Operator
from stokesc.ir.words import counted
from stokesc.models.base import ExactNumber, Figures, Flow, SamplingError
from stokesc.models.incompressible.boundaries.conditions import (
    Boundary,
    conditions_of,
    with_sides,
)
from stokesc.models.incompressible.boundaries.inlet_profile import with_developed_inlets
from stokesc.models.incompressible.problem.advice import (
    depth_warnings,
    geometry_warnings,
    swapped_mask_warnings,
)
from stokesc.models.incompressible.problem.description import description
from stokesc.models.incompressible.problem.domain_building import inlets_of
from stokesc.models.incompressible.problem.drives import (
    conducting,
    conduction_axis,
    free_current,
    pushed,
    without_viscosity,
)
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.models.incompressible.problem.parameters import with_defaults
from stokesc.models.incompressible.problem.record import (
    ArrayRecord,
    IncompressibleRecord,
    SolidRecord,
)
from stokesc.models.incompressible.problem.vortex import vortex_fields
from stokesc.models.incompressible.solving.inertia import advection_warnings
from stokesc.options import FORMATION_FACTOR, PERMEABILITY, SCAN, SHARP, STEADY
from stokesc.problem.advice import field_warnings
from stokesc.problem.given_fields import FieldMaker
from stokesc.problem.given_solid import (
    given_scan,
    is_from_earlier_rule,
    note_large_scan,
    scan_axes,
    solid_field,
)
from stokesc.problem.given_spheres import (
    given_spheres,
    is_random,
    not_percolating,
    spheres_as_cells,
)
from stokesc.readout.manifest import ProblemRecord
from stokesc.results.measurement import ANYWHERE, Place
from stokesc.solids.connectivity import has_open_way

if TYPE_CHECKING:
    from stokesc.models.incompressible.solving.model_survey import ModelSurvey
    from stokesc.models.incompressible.solving.solver import IncompressibleSolver
    from stokesc.models.incompressible.solving.survey import Survey

_MOSTLY = 0.5


@dataclass(frozen=True, eq=False)
class IncompressibleFlow(GivenFlow, Flow):
    """This is a flow of the incompressible model, with its solver, its record and its warnings."""

    model: ClassVar[str] = "incompressible"
    equations: ClassVar[str] = "∂u/∂t = aΔu − ∇p + f,  div u = 0,  ∂f/∂t = −γf"
    format_version: ClassVar[int] = 2

    # The problem's keys, and the folder of its files, from which `on_cells` reads it again.
    keys: Mapping[str, Any] = field(default_factory=dict)
    folder: Path = Path()

    @classmethod
    def given(cls, values: Mapping[str, Any], folder: Path) -> Self:
        advice = FOR_CELLS if "cells" in values else FOR_NX
        with (FOR_OWN_VOXELS if values.get("cells") == SCAN else advice).in_refusals():
            return replace(cls._read(values, folder), keys=values, folder=folder)

    @classmethod
    def _read(cls, values: Mapping[str, Any], folder: Path) -> Self:
        has_spheres = is_random(values.get("solid"))
        are_cells = values.get("cells") == SCAN and not has_spheres
        if has_spheres:
            values = {"corners": SHARP, **values}
        if are_cells and "d" not in values:
            try:
                return cls._read({**values, "d": scan_axes(values)}, folder)
            except NotFlat:
                return cls._read({**values, "d": 3}, folder)
        # The scan is read before its cells are known.
        grid = with_defaults({**values, "cells": 2} if are_cells else values).grid
        conditions = conditions_of(values.get("boundary", {}), grid.d)
        scanned = None if has_spheres else values.get("solid")
        scan = given_scan(scanned, with_sides(grid, conditions), folder, are_cells)
        parameters = with_defaults({**values, **(scan.implied(values) if scan else {})})
        maker = FieldMaker(with_sides(parameters.grid, conditions), folder)
        if scan:
            maker.inputs.warnings += scan.unit_warnings(values)
        if "dynamic_viscosity" in values and "density" not in values:
            maker.inputs.warnings.append(
                "dynamic_viscosity is given without density, so the density is taken as 1 and the "
                f"kinematic viscosity as {parameters.viscosity:g}; give density, such as 1000 for "
                "water in SI units"
            )
        velocity, force = (maker.vector(role, values.get(role)) for role in ("velocity", "force"))
        solid = None
        if scan and scan.large_solid:
            note_large_scan(scan, maker.inputs)
        elif scanned is not None:
            solid = solid_field(scan, maker) if scan else maker.scalar("solid", values["solid"])
        weights = maker.vector("weights", values.get("weights"))
        boundary = Boundary.of(conditions, maker)
        flow = cls(parameters, velocity, force, boundary, solid, weights, maker.inputs)
        if scan:
            flow = replace(flow, medium=scan.in_the_box, large_solid=scan.large_solid)
        if has_spheres:
            spheres = given_spheres(values["solid"], maker.grid)
            solid, medium = spheres_as_cells(spheres, maker) or (None, None)
            large = None if solid else spheres
            flow = replace(
                flow, solid=solid, medium=medium, large_solid=large, random_medium=spheres
            )
        flow = replace(flow, boundary=with_developed_inlets(flow, conditions, maker))
        if not boundary.pumps:
            return flow
        # SciPy's sparse solvers take long to import.
        from stokesc.models.incompressible.boundaries.pumps import with_pump_pressures

        return with_pump_pressures(flow, maker)

    @classmethod
    def benchmark(cls, parameters: Mapping[str, Any]) -> Self:
        is_steady = parameters.get("time") == STEADY
        values = {"time": 0.4, "decay": 0 if is_steady else 1, **parameters}
        values.setdefault("length", list(with_defaults(values).grid.shape))
        velocity, force = vortex_fields(with_defaults(values))
        values |= {"velocity": None if is_steady else velocity, "force": force}
        return cls.given(values, Path())

    def on_cells(self, shape: Sequence[int]) -> Self:
        """Read the same problem again on a grid of this shape, in the same box."""
        keys = {name: value for name, value in self.keys.items() if name != "nx"}
        keys |= {"d": self.grid.d, "cells": list(shape), "length": list(self.grid.lengths)}
        is_own = self.medium and self.medium.solid.shape == tuple(shape)
        corners = self.keys.get("corners", SHARP if is_own else self.parameters.corners)
        return self.given(keys | {"corners": corners}, self.folder)

    @property
    def grid_advice(self) -> GridAdvice:
        if not self.parameters.cells:
            return FOR_NX
        is_own = self.large_solid or (self.medium and self.medium.solid.shape == self.grid.shape)
        return FOR_OWN_VOXELS if is_own and not self.random_medium else FOR_CELLS

    @cached_property
    def solver(self) -> "IncompressibleSolver":
        # SciPy's sparse solvers take long to import.
        from stokesc.models.incompressible.solving.solver import IncompressibleSolver

        return IncompressibleSolver(self, self.survey if self._is_surveyed else None, self.on_cells)

    @property
    def _is_surveyed(self) -> bool:
        """Return whether the flow is too large to solve, so that sampled blocks stand in for it.

        A medium at its own cells is never solved on coarser ones, which change its pores.
        """
        from stokesc.models.incompressible.solving.coarsening import is_solvable

        if self.large_solid or not (self.random_medium or (self.medium and self.parameters.cells)):
            return bool(self.large_solid)
        return self.pushed_axis() is not None and not is_solvable(self.domain)

    @cached_property
    def survey(self) -> "Survey":
        """Return the sampled blocks of the solid, driven along the flow's own axis."""
        from stokesc.models.incompressible.solving.model_survey import ModelSurvey
        from stokesc.models.incompressible.solving.survey import Survey

        if self.parameters.frequency:
            raise LimitError(
                "so large a medium is solved only with no frequency; take a crop of it"
            )
        open_axes = [side.axis for side in self.boundary.pressures]
        forced = [axis for axis, part in enumerate(self.force) if part.source != "0.0"]
        geometry = self.random_medium or self.solid_geometry
        assert geometry, "only a solid is sampled"

        def flow_from(keys: Mapping[str, Any]) -> GivenFlow:
            block = self.given(keys, Path())
            return block if self.parameters.is_viscous else without_viscosity(block)

        kind: type[Survey] = ModelSurvey if self.random_medium else Survey
        return kind(
            geometry,
            axis=[*open_axes, *forced, 0][0],
            spacings=self.grid.spacings,
            corners=self.parameters.corners,
            unit=self.parameters.unit,
            resistance=self.parameters.resistance.real,
            flow_from=flow_from,
        )

    @property
    def model_survey(self) -> "ModelSurvey | None":
        """Return other samples of a random medium's model, if the flow has a permeability."""
        has_permeability = self.parameters.is_steady and not self.parameters.frequency
        return cast("ModelSurvey", self.survey) if self.random_medium and has_permeability else None

    def sampling_error(self) -> SamplingError | None:
        survey = self.model_survey
        return survey.sampling_error(self.grid.points) if survey else None

    def classical_cost(self, tolerance: float, measure: str = "") -> tuple[float, str]:
        if measure == FORMATION_FACTOR:
            return conducting(self, conduction_axis(self)).solver.classical_cost(tolerance)
        if (survey := self.model_survey) and survey.has_flow:
            return survey.classical_cost(self.grid.points, tolerance)
        return super().classical_cost(tolerance)

    def check_percolates(self) -> None:
        """Refuse a random medium through which the steady push finds no way."""
        if not self.random_medium or not (axes := np.flatnonzero(self.uniform_force() or [])).size:
            return
        refusal = not_percolating(self.grid.d)
        ways = (has_open_way(self.outline.geometry, axis) for axis in axes.tolist())
        if refusal in self.inputs.warnings or not any(ways):
            raise InputError(refusal)

    def driven(self, direction: Sequence[float]) -> Self:
        """Return the same medium, with a steady unit push in this `direction` and nothing else.

        The push is a force if the box is periodic. Else it is a pressure drop between walls, along
        one axis. The weights are that direction too.
        """
        flow = pushed(self, direction, range(self.grid.d) if self.grid.closed else ())
        if survey := self.model_survey:
            # The model is the same in every direction.
            vars(flow)["survey"] = survey
        return flow

    @cached_property
    def along_axes(self) -> list[Self]:
        """Return the flows whose means make the permeability tensor."""
        if not (self.grid.closed or self.has_solid):
            raise InputError("a permeability needs a solid or walls; add one of them")
        if self.parameters.frequency:
            raise InputError(
                "the tensor is that of a flow with no frequency; drop it, or use --measure mean, "
                "which gives the complex permeability along the push"
            )
        return [self.driven(direction) for direction in np.eye(self.grid.d).tolist()]

    def exact_number(
        self, measure: str, component: int | None, place: Place = ANYWHERE
    ) -> ExactNumber:
        if measure == FORMATION_FACTOR:
            axis = conduction_axis(self, component)
            current = conducting(self, axis)
            factor = free_current(current) / float(current.solver.exact_means()[axis])
            return ExactNumber(factor, factor, ())
        if measure != PERMEABILITY:
            return super().exact_number(measure, component, place)
        means = np.transpose([flow.solver.exact_means() for flow in self.along_axes])
        tensor = self.parameters.viscosity * means
        if self.grid.closed:
            tensor = np.where(np.eye(self.grid.d), tensor, np.nan)
        return ExactNumber(tensor, float(np.nanmax(np.abs(tensor))), ())

    def property_figures(self, measure: str, component: int | str) -> tuple[Figures, Self]:
        from stokesc.models.incompressible.figures import rock_properties

        if measure == PERMEABILITY:
            figures = rock_properties.tensor_figures(self)
        else:
            figures = rock_properties.formation_figures(self, component)
        # Neither needs a drive of the problem's own.
        return figures, self if self.is_driven else self.along_axes[0]

    def right_hand_side(self, operator: Operator) -> Layers:
        """Return the operator's right-hand side.

        With no mass, it is all that pushes the faces, over the viscosity.
        """
        from stokesc.models.incompressible.solving.solution import Solution

        domain = self.domain
        viscosity = self.parameters.viscosity
        if operator.mass:
            shares = operator.source_shares(-viscosity * operator.mass).items()
            return {
                place: share * values
                for name, share in shares
                for place, values in domain.layers(name).items()
            }
        sources = Solution(domain).sources
        push = domain.differences.as_vector(
            sources["force"] + sources["pressure"] + sources["walls"]
        )
        return {(1 << axis, None): part / viscosity for axis, part in enumerate(push)}

    def projected(self, cells: int) -> Self:
        if not self.large_solid and self.solid_cells is None:
            raise InputError("--project scales a medium, and this flow has no solid; drop it")
        if self.boundary.pumps or inlets_of(self.boundary, self.grid.shown):
            raise InputError("--project cannot scale an inlet; drive the flow by a pressure drop")
        lengths = tuple(cells * spacing for spacing in self.grid.spacings)
        parameters = replace(self.parameters, nx=bits_for(cells), cells=cells, length=lengths)
        grid = replace(parameters.grid, closed=self.grid.closed)
        velocity = FieldMaker(grid, Path()).vector("velocity", None)
        flow = replace(self, parameters=parameters, velocity=velocity, solid=None)
        spheres = self.random_medium and replace(self.random_medium, grid=grid)
        flow = replace(flow, large_solid=spheres or self.survey.geometry, random_medium=spheres)
        vars(flow)["survey"] = self.survey
        return flow

    def record(self, overridden: Sequence[str]) -> IncompressibleRecord:
        solid = SolidRecord.of(self.solid.source, self.solid_cells) if self.solid else None
        if self.random_medium and not solid:
            solid = SolidRecord.of(self.random_medium.source, None)
        record = self.record_with(overridden, solid)
        if (pressure := self._balanced_pressure) is None:
            return record
        balanced = ArrayRecord(shape=list(pressure.shape), values=pressure.ravel().tolist())
        return record.model_copy(update={"balanced": balanced})

    @property
    def _balanced_pressure(self) -> Array | None:
        return None if self.is_periodic else self.outline.extension.balanced

    def as_compiled(self, record: ProblemRecord) -> tuple[Self, list[str]]:
        if not isinstance(record, IncompressibleRecord):
            return self, []
        flow, notes = self._with_cells_of(record)
        if flow._balanced_pressure is not None and not record.balanced:
            flow = replace(flow, keeps_whole_force=True)
        return flow, notes

    def _with_cells_of(self, record: IncompressibleRecord) -> tuple[Self, list[str]]:
        """Return the flow with the solid that a stored circuit was compiled for, if an earlier rule
        made other cells of the same file.
        """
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

    def removed_share(self) -> float | None:
        """Return the share of the initial velocity that the projection removes, or None if there is
        no such velocity.
        """
        if self.parameters.is_steady:
            return None
        return (self.spectrum if self.is_periodic else self.solver.for_planning).removed_share()

    def _has_velocity(self) -> bool:
        if self.is_periodic:
            return bool(self.spectrum.sources["velocity"].any())
        return bool(self.domain.layers("velocity"))

    def input_warnings(self) -> list[str]:
        if self.large_solid or self.grid.points > limits.MAX_POINTS:
            return self.inputs.warnings
        return self.inputs.warnings + self._geometry_warnings()

    def _geometry_warnings(self) -> list[str]:
        found = []
        if not self.is_periodic and (change := self.domain.outflow_change):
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
            found += geometry_warnings(self.domain, None if is_missed else self.finest_solid)
        if not self.is_periodic:
            found += depth_warnings(self.domain) + self.solver.inertia_warnings()
        if (
            self.medium
            and not self.random_medium
            and self.solid
            and not self.is_periodic
            and "invert" not in self.solid.source
        ):
            found += swapped_mask_warnings(self.domain, self.medium)
        return found

    def warnings(self) -> list[str]:
        if self.large_solid:
            return self.inputs.warnings
        found = self.inputs.warnings + field_warnings([*self.velocity, *self.force], self.velocity)
        found += self._geometry_warnings()
        if self.is_periodic:
            found += advection_warnings(self.spectrum)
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
        return description(self)
