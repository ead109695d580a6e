"""This module computes the exact solution of the discrete equations between walls."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.differences import Differences
from stokesc.ir.walk.operator import Operator
from stokesc.models.incompressible.measures.quantity import ErrorMetric, MeasuredQuantity, Pair
from stokesc.models.incompressible.measures.weights import probe_for
from stokesc.models.incompressible.mirrors.extension import MirrorExtension
from stokesc.models.incompressible.mirrors.symmetry import SymmetricSubspace
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.parameters import IncompressibleParameters
from stokesc.models.incompressible.solving.responses import to_velocity
from stokesc.models.incompressible.sparse_solves import EXACT_POISSON, Projection, StokesSolver
from stokesc.models.incompressible.steady_fields import SteadyFields
from stokesc.problem.error_norms import ROUNDING, NaturalScales, Norms, norms_of, size_of
from stokesc.progress import working
from stokesc.solids.connectivity import has_open_way

_NOTHING = 1e-100
_FEW_CELLS = 64
# A projection is solved this much more closely than the flow.
_POISSON_SHARE = 1e-4
# With no friction, a steady drive may still have a mean of this share, as a bump's tails leave.
_HARMLESS_MEAN = 1e-3
# The shift of Lanczos's method, over the inverse of viscosity times time.
_SHIFT = 10.0


def response(source: str, values: Array, parameters: IncompressibleParameters) -> Array:
    """Return the velocity's response to any source.

    The push of a wall or of an open side acts as a force that does not fade.
    """
    if source in ("walls", "pressure"):
        return to_velocity("force", values, replace(parameters, decay=0.0))
    return to_velocity(source, values, parameters)


class Moments(NamedTuple):
    """This holds sums over the steady flow u, p that a force f of norm 1 drives at a viscosity of
    1.

    Attributes:
        work: f·u.
        speed: ‖u‖².
        pressure: ‖p‖².
        corners: The squared norm of the vorticity at sharp corners.
        shear: u·(−Δu), the part of the work that is not done against the drag.
        norm: The operator's norm α.
    """

    work: float
    speed: float
    pressure: float
    corners: float
    shear: float
    norm: float


@dataclass(frozen=True, eq=False)
class Solution:
    """This is the classical solution on a domain, with velocities on the open faces and pressures
    on the fluid cells.

    One that `is_planned_on` is asked for many more solves than its own. Given an `accuracy`, a
    steady flow is solved only until the residual has fallen by that factor, and else to rounding.
    """

    domain: ComputationalDomain
    is_planned_on: bool = True
    accuracy: float = 0.0

    @property
    def differences(self) -> Differences:
        return self.domain.differences

    @cached_property
    def _symmetric(self) -> SymmetricSubspace:
        return SymmetricSubspace(self.differences, self.domain.extension.reflections)

    @cached_property
    def projection(self) -> Projection:
        return Projection(self._symmetric, _POISSON_SHARE * self.accuracy or EXACT_POISSON)

    @cached_property
    def stokes(self) -> StokesSolver:
        lengths = [self.domain.grid.lengths[axis] for axis in self.domain.geometry.active]
        is_reused = self.is_planned_on or not self.domain.parameters.is_steady
        momentum = replace(self.domain.momentum, viscosity=1.0)
        return StokesSolver(self._symmetric, momentum, (math.pi / max(lengths)) ** 2, is_reused)

    @cached_property
    def sources(self) -> dict[str, Array]:
        """Return each source as a vector on the open faces."""
        differences = self.differences
        layers = self.domain.layers
        found = {
            name: differences.gathered(layers(name), differences.faces)
            for name in ("velocity", "force", "pressure")
        }
        push = differences.curl.T @ differences.gathered(layers("walls"), differences.edges)
        push = push + differences.gradient @ differences.gathered(
            layers("inlets"), differences.cells
        )
        return found | {"walls": self.domain.parameters.viscosity * push}

    @cached_property
    def _inflow(self) -> Array:
        """Return one flow that carries what the inlets bring.

        The rest of the flow has no divergence.
        """
        inlets = self.domain.layers("inlets")
        if not inlets:
            return np.zeros_like(self.sources["force"])
        return self.projection.with_outflow(
            self.differences.gathered(inlets, self.differences.cells)
        )

    @cached_property
    def _drive(self) -> Array:
        return np.asarray(
            self.sources["force"] + self._lasting_push - self.domain.momentum.applied(self._inflow)
        )

    @property
    def _lasting_push(self) -> Array:
        return self.sources["walls"] + self.sources["pressure"]

    @cached_property
    def _free_drive(self) -> Array:
        """Return the part of the drive that has no divergence.

        The rest only raises the pressure.
        """
        return self.projection.free_part(self._drive)

    @cached_property
    def steady_velocity(self) -> Array:
        with working(f"solving the flow on {self.domain.own_grid.points:,} cells"):
            return np.asarray(self._inflow + self.driven_by(self._free_drive))

    @cached_property
    def steady(self) -> tuple[Array, Array]:
        """Return the steady velocity and pressure."""
        return self.steady_velocity, self._pressure(self.steady_velocity)

    def mean_velocity(self) -> Array:
        """Return the steady flow's mean over the computed box.

        It is 0 along an axis with no open way.
        """
        self._check_friction()
        geometry = self.domain.geometry
        means = (
            self.differences.as_vector(self.steady_velocity).reshape(geometry.d, -1).mean(axis=1)
        )
        self.release()
        return np.asarray(means * [has_open_way(geometry, axis) for axis in range(geometry.d)])

    def moments(self) -> Moments:
        """Return the moments of a flow that a force alone drives.

        The force's norm counts the closed faces too.
        """
        self._check_friction()
        velocity, pressure = self.steady
        self.release()
        viscosity = self.domain.parameters.viscosity
        force = self.domain.layers("force").values()
        squared = self.domain.cells * sum(float(np.square(part).mean()) for part in force) or 1
        at_corners = (self.differences.curl @ velocity)[self.differences.is_sharpened]
        drag_work = self.domain.momentum.drag.real * (velocity @ velocity)
        return Moments(
            work=viscosity * float(self.sources["force"] @ velocity) / squared,
            speed=viscosity**2 * float(velocity @ velocity) / squared,
            pressure=float(pressure @ pressure) / squared,
            corners=viscosity**2 * float(at_corners @ at_corners) / squared,
            shear=viscosity * float(self.sources["force"] @ velocity - drag_work) / squared,
            norm=Operator(self.differences).norm,
        )

    def steady_fields(self) -> SteadyFields:
        """Return the flow at a viscosity of 1, if a uniform force alone drives it."""
        self._check_friction()
        velocity, pressure = self.steady
        self.release()
        domain = self.domain
        return SteadyFields(
            domain.geometry,
            domain.grid.spacings,
            domain.parameters.resistance.real,
            tuple(float(part.mean()) for part in domain.vectors["force"]),
            self.differences.as_vector(domain.parameters.viscosity * velocity),
            self.differences.as_scalar(pressure),
            domain.parameters.is_viscous,
        )

    def release(self) -> None:
        """Free the solvers, which hold most of the memory. What was solved is kept."""
        for name in ("stokes", "projection", "_symmetric"):
            vars(self).pop(name, None)

    def driven_by(self, force: Array) -> Array:
        """Return the steady velocity for a force on the open faces, with all sides at rest."""
        force = force / self.domain.parameters.viscosity
        if not self.accuracy:
            return self.stokes.solve(force)
        inflow = np.zeros(self.differences.gradient.shape[1])
        return self.stokes.solve_roughly(force, inflow, self.accuracy)[0]

    @cached_property
    def fields(self) -> tuple[Array, Array]:
        """Return the velocity and the pressure at the final time."""
        return self.steady if self.domain.parameters.is_steady else self._in_time()

    def check_flows(self) -> None:
        """Refuse a flow that nothing drives, that has decayed, or that nothing holds back."""
        parameters = self.domain.parameters
        if not self.differences.gradient.shape[0]:
            raise InputError("no two fluid cells touch, so no fluid can flow; shrink the solid")
        if parameters.is_steady:
            self._check_friction()
        if max(map(size_of, self.fields)) >= _NOTHING:
            return
        if self.projection.free_part(self.sources["velocity"]).any() and not parameters.is_steady:
            raise InputError(f"the flow has decayed to below {_NOTHING:g}; shorten the time")
        raise InputError(
            "nothing drives the fluid; give a force on it, a moving wall beside it, an inlet, "
            "a pressure drop, or a velocity with a curl and a time"
        )

    def _check_friction(self) -> None:
        drive = self.differences.as_vector(self._free_drive)
        for axis in self.domain.momentum.free_axes:
            mean = abs(drive[axis].mean()) * math.sqrt(drive[axis].size)
            if mean > _HARMLESS_MEAN * size_of(drive):
                raise InputError(
                    f"nothing holds the flow along {'xyz'[axis]} back, so it speeds up for ever "
                    'and there is no steady flow; make a side a "wall", add a solid, or give a time'
                )

    def _in_time(self) -> tuple[Array, Array]:
        parameters = self.domain.parameters
        shift = _SHIFT / (parameters.viscosity * parameters.duration)
        shifted = replace(self.stokes, momentum=self.stokes.momentum.with_resistance(shift))
        parts = [
            shifted.applied(
                partial(response, name, parameters=parameters), self.projection.free_part(source)
            )
            for name, source in self.sources.items()
        ]
        velocity = np.sum(parts, axis=0)
        return velocity, self._pressure(velocity)

    def _pressure(self, velocity: Array) -> Array:
        parameters = self.domain.parameters
        force = parameters.force_left * self.sources["force"]
        return self.projection.potential(
            force + self._lasting_push - self.domain.momentum.applied(velocity)
        )

    def removed_share(self) -> float | None:
        """Return the share of the initial velocity that the projection removes, or None if there is
        none.
        """
        start = self.sources["velocity"]
        return (
            size_of(start - self.projection.free_part(start)) / size_of(start)
            if start.any()
            else None
        )

    def norms(self, components: Sequence[int]) -> Norms:
        """Return the denominators of the errors.

        Each field's wavenumber k is its gradient over its size.

        A tight medium has a slow flow beside a large pressure too. So the velocity is set beside
        the pressure only if the drive is all a gradient.
        """
        parameters = self.domain.parameters
        velocity, pressure = self.fields
        speed = size_of(velocity)
        lowest = math.sqrt(self.stokes.lowest)
        momentum = self.domain.momentum
        shear = math.sqrt(abs(complex(np.vdot(velocity, momentum.minus_laplacian(velocity)))))
        push = size_of(self.differences.gradient @ pressure)
        k_u, k_p = (
            max(slope / max(size, _NOTHING), lowest)
            for slope, size in ((shear, speed), (push, size_of(pressure)))
        )
        slowing = abs(momentum.drag) + 1 / parameters.duration
        rate_u, rate_p = (parameters.viscosity * k**2 + slowing for k in (k_u, k_p))
        is_driven = size_of(self._free_drive) > ROUNDING * size_of(self._drive)
        is_driven = is_driven or bool(self._inflow.any())
        scales = NaturalScales(
            velocity=speed if is_driven else max(push / rate_p, speed),
            pressure=rate_u * speed / k_u,
            stress=parameters.viscosity * shear,
        )
        root = math.sqrt(self.domain.cells)
        chosen = size_of(self.pair(self.fields)[0][list(components)])
        extension = self.domain.extension
        norms = norms_of(root * chosen, root * self._pressure_spread(extension), scales)
        if extension.balanced is None:
            return norms
        # A large balanced pressure must not hide an error in the flow's own.
        own_spread = self._pressure_spread(replace(extension, balanced=None))
        own = norms_of(root * chosen, root * own_spread, scales)
        return own if own.pressure < norms.pressure and "pressure" not in own.vanishing else norms

    def _pressure_spread(self, extension: MirrorExtension) -> float:
        """Return the root mean square of the user's pressure about its mean in the fluid.

        An open side may add any constant, such as the atmosphere's, which must not hide an error.
        """
        own = self.domain.own_grid
        flat = self.domain.geometry.flat
        # Only the linear part changes along a flat axis, so a few cells will do there.
        few = {axis: _FEW_CELLS if axis in extension.through_axes else 1 for axis in flat}
        grid = replace(own, shape=tuple(min(n, few.get(a, n)) for a, n in enumerate(own.shape)))
        fluid = np.broadcast_to(self.domain.own_fluid, grid.shape)
        pressure = extension.whole_pressure(self._folded(self.fields)[1], fluid, grid)
        pressure = np.broadcast_to(pressure, grid.shape)[fluid]
        return size_of(pressure - pressure.mean()) / math.sqrt(grid.points)

    def _folded(self, fields: tuple[Array, Array]) -> tuple[Array, Array]:
        """Return the fields on the user's box, without the pressure's linear part."""
        extension = self.domain.extension
        vector = self.differences.as_vector(fields[0])
        velocity = np.array([extension.fold(values, axis) for axis, values in enumerate(vector)])
        velocity += extension.given_velocity(range(len(vector)), self.domain.own_fluid)
        return velocity, extension.fold(self.differences.as_scalar(fields[1]), None)

    def pair(self, fields: tuple[Array, Array], measure: MeasuredQuantity | None = None) -> Pair:
        """Return the fields in the form that an `ErrorMetric` takes, or a probe's number in their
        place.
        """
        if measure and measure.is_probe:
            on_grid = self.differences.as_vector(fields[0]), self.differences.as_scalar(fields[1])
            return np.array([probe_for(self.domain, measure).of(*on_grid)]), np.zeros(0)
        velocity, pressure = self._folded(fields)
        root = math.sqrt(pressure.size)
        return velocity / root, pressure.ravel() / root

    def metric(self, measure: MeasuredQuantity) -> ErrorMetric:
        """Return the metric for errors in this measure."""
        self.check_flows()
        geometry = self.domain.geometry
        root = math.sqrt(self.domain.cells)
        if measure.is_probe:
            return self._probe_metric(measure, self.norms(range(geometry.d)).times(1 / root))
        weights = np.zeros((geometry.d, *self.domain.own_fluid.shape))
        for (site, _), values in self.domain.weights(measure).items():
            weights[site.bit_length() - 1] = values
        norms = self.norms(range(geometry.d) if measure.is_number else measure.components)
        typical = float(np.linalg.norm(weights, axis=0).mean())
        weights /= math.sqrt(self.domain.own_fluid.size)
        return ErrorMetric(measure, self.pair(self.fields), norms.times(1 / root), weights, typical)

    def _probe_metric(self, measure: MeasuredQuantity, norms: Norms) -> ErrorMetric:
        weights = probe_for(self.domain, measure).weights.items()
        size = sum(np.abs(w).mean() * norms.pair[not site] for (site, _), w in weights)
        number = self.pair(self.fields, measure)
        return ErrorMetric(measure, number, norms, np.ones(1), size / norms.velocity)

    def on_grid(self) -> tuple[Array, Array, Array]:
        """Return the velocity, pressure and solid on the user's box, along the flat axes too."""
        self.check_flows()
        grid = self.domain.own_grid
        velocity, pressure = self._folded(self.fields)
        fluid = np.broadcast_to(self.domain.own_fluid, grid.shape)
        u = np.broadcast_to(velocity, (grid.d, *grid.shape))
        p = self.domain.extension.whole_pressure(np.broadcast_to(pressure, grid.shape), fluid, grid)
        return u.copy(), p.copy(), ~fluid
