"""This module holds a periodic flow by wavenumber, and its exact solution on the grid."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.errors import InputError
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.band import slope_phases, slopes_of
from stokesc.models.incompressible.measures.quantity import ErrorMetric, MeasuredQuantity, Pair
from stokesc.models.incompressible.problem.parameters import IncompressibleParameters
from stokesc.models.incompressible.solving.responses import to_pressure, to_velocity
from stokesc.problem.error_norms import Norms, norms_of, scales_by_mode, size_of
from stokesc.problem.fourier_series import on_shown_grid, to_grid, vector_on_shown_grid

# A part of a Fourier mode this small beside the whole is rounding.
_ROUNDING = 1e-12
_NOTHING = 1e-100

# A steady force may have a mean of this share of the tolerance, as a bump's tails leave.
_HARMLESS_MEAN = 0.1


@dataclass(frozen=True, eq=False)
class Spectrum:
    """This is a periodic flow's data as Fourier series.

    Field value in cell i = Σ coefficient·e^{2πi·k·i/N}, over the rows k of `modes`.

    `sources` has "velocity" and "force", each with a column for each axis. Row 0 is k = 0.
    The `weights` of a weighted mean are held likewise.
    """

    parameters: IncompressibleParameters
    modes: Array
    sources: Mapping[str, Array]
    weights: Array
    # The axes along which the box is a smaller one and its mirror images.
    mirrored: tuple[int, ...] = ()

    @cached_property
    def slopes(self) -> Array:
        """Return the grid's own wavenumbers 2·sin(πk/N)/h, as [mode, axis]."""
        grid = self.parameters.grid
        return slopes_of(self.modes, grid.axis_qubits, grid.spacings)

    @cached_property
    def eigenvalues(self) -> Array:
        """Return the eigenvalue λ of −Δ on each mode."""
        return np.asarray(np.square(self.slopes).sum(axis=1))

    @cached_property
    def phases(self) -> Array:
        """Return the phases of the staggering.

        A vector that is divided by them has a real gradient.
        """
        return np.exp(1j * slope_phases(self.modes, self.parameters.grid.axis_qubits))

    @cached_property
    def _direction(self) -> Array:
        size = np.sqrt(self.eigenvalues)[:, None]
        return np.asarray(self.phases * self.slopes / np.where(size > 0, size, 1))

    def along(self, source: str) -> Array:
        """Return the amplitude of the part that is a gradient."""
        vector = self.sources[source]
        part = (self._direction.conj() * vector).sum(axis=1)
        return np.where(np.abs(part) > _ROUNDING * np.linalg.norm(vector, axis=1), part, 0)

    def across(self, source: str) -> Array:
        """Return the part that has no divergence."""
        vector = self.sources[source]
        part = vector - self._direction * self.along(source)[:, None]
        is_real = np.linalg.norm(part, axis=1) > _ROUNDING * np.linalg.norm(vector, axis=1)
        return np.where(is_real[:, None], part, 0)

    def velocity_from(self, source: str) -> Array:
        """Return the part of the final velocity that comes from one source."""
        response = to_velocity(source, self.eigenvalues, self.parameters)
        return response[:, None] * self.across(source)

    @cached_property
    def solution(self) -> Pair:
        """Return the coefficients of the final velocity and pressure."""
        velocity = self.velocity_from("velocity") + self.velocity_from("force")
        pressure = to_pressure(self.eigenvalues, self.parameters) * self.along("force")
        if max(size_of(velocity), size_of(pressure)) < _NOTHING:
            raise InputError(self._why_nothing())
        return velocity.T, pressure

    def _why_nothing(self) -> str:
        if self.parameters.is_steady:
            return "nothing drives this steady flow; give a force that varies, or a time"
        if self.sources["force"].any() or self.across("velocity").any():
            return f"the flow has decayed to below {_NOTHING:g}; shorten the time"
        return "the velocity is all divergence, so no flow is left of it; give one with a curl"

    def norms(self, components: Sequence[int]) -> Norms:
        """Return the denominators for errors in these components and in the pressure."""
        parameters = self.parameters
        velocity, pressure = self.solution
        grid = parameters.grid
        lowest = min(
            2 * math.sin(math.pi / n) / h for n, h in zip(grid.shape, grid.spacings, strict=True)
        )
        scales = scales_by_mode(
            np.sqrt(self.eigenvalues),
            lowest,
            velocity.T,
            pressure,
            parameters.viscosity,
            parameters.duration,
        )
        # A component that is nothing beside the others has vanished too.
        scales = scales._replace(velocity=max(scales.velocity, size_of(velocity)))
        return norms_of(size_of(velocity[list(components)]), size_of(pressure), scales)

    def check_mean_force(self, tolerance: float) -> None:
        """Refuse a steady flow whose force has a mean that nothing holds back."""
        force = self.sources["force"]
        least = max(
            _HARMLESS_MEAN * tolerance * size_of(self.across("force")), _ROUNDING * size_of(force)
        )
        has_mean = size_of(force[0]) > least
        if self.parameters.is_steady and has_mean and not self.parameters.resistance:
            mean = ", ".join(f"{component:.6g}" for component in force[0].real)
            raise InputError(
                f"the force has the mean ({mean}), which speeds up a periodic flow for ever, so "
                "there is no steady flow; subtract that mean, or give a time and "
                'model = "incompressible"'
            )

    def removed_share(self) -> float | None:
        """Return the share of the initial velocity that is divergence, or None if there is no such
        velocity.
        """
        whole = size_of(self.sources["velocity"])
        return size_of(self.along("velocity")) / whole if whole else None

    def metric(self, measure: MeasuredQuantity) -> ErrorMetric:
        """Return the metric for errors in this measure."""
        grid = self.parameters.grid
        weights = self.weights
        if measure.name == "mean":
            weights = np.zeros_like(weights)
            weights[0, measure.components[0]] = 1
        typical = size_of(weights)
        if measure.name == "weighted":
            by_cell = to_grid(self.modes, weights, np.array(grid.shown.shape))
            typical = float(np.linalg.norm(by_cell, axis=0).mean())
        norms = self.norms(range(grid.d) if measure.is_number else measure.components)
        return ErrorMetric(measure, self.solution, norms, weights.T, typical)

    def on_grid(self) -> tuple[Array, Array, Array]:
        """Return the velocity, the pressure and the solid cells, of which there are none."""
        grid = self.parameters.grid
        velocity, pressure = self.solution
        p = on_shown_grid(self.modes, pressure, grid, None)
        return vector_on_shown_grid(self.modes, velocity.T, grid), p, np.zeros(p.shape, dtype=bool)
