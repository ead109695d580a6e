"""A flow of the incompressible model."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar, Self

import numpy as np

from stokesc.errors import InputError
from stokesc.grid import Grid
from stokesc.models.base import Flow, Reference
from stokesc.models.incompressible.parameters import ORIGIN, Parameters, with_defaults
from stokesc.models.incompressible.record import IncompressibleRecord
from stokesc.models.incompressible.spectrum import Spectrum
from stokesc.models.incompressible.vortex import vortex_fields
from stokesc.options import STEADY
from stokesc.problem.advice import field_warnings
from stokesc.problem.error_norms import size_of
from stokesc.problem.fields import Field
from stokesc.problem.given_fields import FieldMaker, Inputs
from stokesc.problem.waves import coefficients_of, to_grid
from stokesc.results.fields import Fields

# A steady force may have a mean of this share of the tolerance, as a bump's tails leave.
_HARMLESS_MEAN = 0.1
_MOSTLY = 0.5


@dataclass(frozen=True, eq=False)
class IncompressibleFlow(Flow):
    model: ClassVar[str] = "incompressible"
    equations: ClassVar[str] = "∂u/∂t = aΔu − ∇p + f,  div u = 0,  ∂f/∂t = −γf"
    format_version: ClassVar[int] = 2

    parameters: Parameters
    velocity: tuple[Field, ...]
    force: tuple[Field, ...]
    inputs: Inputs

    @classmethod
    def given(cls, values: Mapping[str, Any], folder: Path) -> Self:
        parameters = with_defaults(values)
        maker = FieldMaker(parameters.grid, folder)
        velocity, force = (maker.vector(role, values.get(role)) for role in ("velocity", "force"))
        return cls(parameters, velocity, force, maker.inputs)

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
        return self.parameters.grid

    @cached_property
    def spectrum(self) -> Spectrum:
        waves, found = coefficients_of([self.velocity, self.force], "velocity and force")
        return Spectrum(
            self.parameters, waves, dict(zip(("velocity", "force"), found, strict=True))
        )

    def check_mean_force(self, tolerance: float) -> None:
        force = self.spectrum.sources["force"]
        if self.parameters.is_steady and size_of(force[0]) > _HARMLESS_MEAN * tolerance * size_of(
            force
        ):
            mean = ", ".join(f"{one:.6g}" for one in force[0].real)
            raise InputError(
                f"the force has the mean ({mean}), which speeds up a periodic flow for ever, so "
                "there is no steady flow; subtract that mean, or give a time"
            )

    def reference(self, components: Sequence[int]) -> Reference:
        spectrum, grid = self.spectrum, self.grid
        u, p = (
            to_grid(spectrum.waves, one, np.array(grid.shape)).real for one in spectrum.solution
        )
        fields = Fields(
            u[list(components)],
            p,
            self.parameters.length,
            tuple(components),
            origin=ORIGIN,
            solid=np.zeros(grid.shape, dtype=bool),
        )
        return Reference(fields, spectrum.norms(components).times(math.sqrt(p.size)), None)

    def record(self, overridden: Sequence[str]) -> IncompressibleRecord:
        sources = {
            "velocity": [field.source for field in self.velocity],
            "force": [field.source for field in self.force],
            "overridden": sorted(overridden),
        }
        return IncompressibleRecord.model_validate(vars(self.parameters) | sources)

    def removed_share(self) -> float | None:
        """Of the initial velocity's norm, by the projection. None if the flow starts from none."""
        whole = size_of(self.spectrum.sources["velocity"])
        if not whole or self.parameters.is_steady:
            return None
        return size_of(self.spectrum.along("velocity")) / whole

    def warnings(self) -> list[str]:
        found = self.inputs.warnings + field_warnings([*self.velocity, *self.force], self.velocity)
        if self.parameters.is_steady and self.spectrum.sources["velocity"].any():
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
        sides = " x ".join(f"{one:g}" for one in np.atleast_1d(p.length))
        when = "steady" if p.is_steady else f"T = {p.duration:g}, decay = {p.decay:g}"
        return (
            f"incompressible model, {p.d}-D, {' x '.join(map(str, self.grid.shape))} cells, "
            f"L = {sides}, a = {p.viscosity:g}, {when}"
        )

    def classical_cost(self, tolerance: float) -> tuple[float, str]:
        """Each component there and back, and the pressure back, at 2.5·n·log₂ n for real data."""
        transforms = 2 * self.grid.d + 1
        return transforms * 2.5 * self.grid.points * sum(self.grid.bits), "fast Fourier transforms"
