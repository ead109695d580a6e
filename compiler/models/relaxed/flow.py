"""This module holds a flow of the relaxed model."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar, Self

from stokesc.grid import Grid
from stokesc.models.base import Flow, Reference, Solver
from stokesc.models.relaxed.advice import pressure_warnings, unstated_decay_warning
from stokesc.models.relaxed.parameters import RelaxedParameters, with_defaults
from stokesc.models.relaxed.record import RelaxedRecord
from stokesc.models.relaxed.reference import error_norms, model_gap, reference
from stokesc.models.relaxed.remedies import gap_warnings
from stokesc.models.relaxed.spectrum import RelaxedSpectrum
from stokesc.models.relaxed.vortex import vortex_fields
from stokesc.problem.advice import field_warnings
from stokesc.problem.fields import Field
from stokesc.problem.fourier_series import coefficients_of, on_shown_grid, vector_on_shown_grid
from stokesc.problem.given_fields import FieldMaker, Inputs
from stokesc.results.fields import Fields


@dataclass(frozen=True, eq=False)
class RelaxedFlow(Flow):
    """This is a flow of the paper's relaxed model. Its `pressure` is None where that is div u/ε."""

    model: ClassVar[str] = "relaxed"
    equations: ClassVar[str] = "∂u/∂t = aΔu + ∇p + f,  div u = εp,  ∂f/∂t = −γf"
    format_version: ClassVar[int] = 1

    parameters: RelaxedParameters
    velocity: tuple[Field, ...]
    force: tuple[Field, ...]
    pressure: Field | None
    inputs: Inputs
    decay_was_given: bool
    is_benchmark: bool = False

    @classmethod
    def given(cls, values: Mapping[str, Any], folder: Path) -> Self:
        parameters = with_defaults(values)
        maker = FieldMaker(parameters.grid, folder)
        velocity, force = (maker.vector(role, values.get(role)) for role in ("velocity", "force"))
        pressure = maker.scalar("pressure", values["pressure"]) if "pressure" in values else None
        return cls(parameters, velocity, force, pressure, maker.inputs, "decay" in values)

    @classmethod
    def benchmark(cls, parameters: Mapping[str, Any]) -> Self:
        velocity, force, pressure = vortex_fields(with_defaults(parameters))
        values = {**parameters, "velocity": velocity, "force": force}
        if pressure:
            values["pressure"] = pressure
        return replace(cls.given(values, Path()), is_benchmark=True)

    @property
    def grid(self) -> Grid:
        return self.parameters.grid

    @cached_property
    def spectrum(self) -> RelaxedSpectrum:
        """Return the initial data as Fourier series."""
        families = [self.velocity, self.force, [self.pressure] if self.pressure else []]
        modes, (velocity, force, given) = coefficients_of(families, "velocity, force and pressure")
        spectrum = RelaxedSpectrum(
            self.parameters, modes, velocity, force, given.sum(axis=1), self.pressure is not None
        )
        if self.pressure:
            return spectrum
        return replace(spectrum, pressure=spectrum.divergence(velocity))

    @property
    def solver(self) -> Solver:
        return RelaxedSolver(self)

    def record(self, overridden: Sequence[str]) -> RelaxedRecord:
        sources = {
            "velocity": [field.source for field in self.velocity],
            "force": [field.source for field in self.force],
            "pressure": self.pressure and self.pressure.source,
            "overridden": sorted(overridden),
        }
        return RelaxedRecord.model_validate(vars(self.parameters) | sources)

    def warnings(self) -> list[str]:
        fields = [*self.velocity, *self.force, *filter(None, [self.pressure])]
        warnings = self.inputs.warnings + field_warnings(fields, self.velocity)
        # The paper's flow is meant as it is. The summary still gives its gap.
        if self.is_benchmark:
            return warnings
        if self.spectrum.force.any() and not self.decay_was_given:
            warnings.append(unstated_decay_warning(self.parameters.time))
        return warnings + pressure_warnings(self.spectrum) + gap_warnings(self.spectrum)

    def description(self) -> str:
        p = self.parameters
        return (
            f"relaxed model, {p.d}-D, {p.cells} cells a side, L = {p.length:g}, "
            f"a = {p.viscosity:g}, eps = {p.eps:g} (a*eps = {p.viscosity * p.eps:.3g}), "
            f"T = {p.time:g}, decay = {p.decay:g}"
        )


@dataclass
class RelaxedSolver(Solver):
    """This is the exact solution of the relaxed model, mode by mode."""

    flow: RelaxedFlow

    def reference(self, components: Sequence[int]) -> Reference:
        spectrum = self.flow.spectrum
        solved = reference(self.flow.spectrum)
        u = vector_on_shown_grid(spectrum.modes, solved.velocity, self.flow.grid)
        p = on_shown_grid(spectrum.modes, solved.pressure, self.flow.grid, None)
        length = self.flow.parameters.length
        setting = self.flow.record(()).setting
        fields = Fields(u[list(components)], p, length, tuple(components), setting=setting)
        norms = error_norms(spectrum, solved, components).times(math.sqrt(p.size))
        return Reference(fields, norms, model_gap(spectrum))

    def glimpse(self) -> Fields:
        return self.reference(range(self.flow.grid.d)).fields

    def classical_cost(self, tolerance: float) -> tuple[float, str]:
        operations = self.flow.parameters.classical_operations(tolerance)
        return operations, "time stepping, by the paper's count"
