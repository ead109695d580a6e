"""This module finds the impedances and the delay D of the scattering step, from a classical flow.

Take the flow u, p under a unit force f, its vorticity ω = C·u, and the solid's reaction g on the
closed faces. The step's state at rest holds √z_face·u and g/√z_face on the faces, and √z_edge·λ and
its reaction on the edges. Its squared norm over 2·f·u is the delay. With A = Σ ω²/4 over the edges
that touch no solid, and B = Σ 16·ω²/n over those that touch n solid cells, the least delay is

    D = (‖u‖·‖g‖ + √(A·B))/(f·u),        at z_face = ‖g‖/‖u‖ and z_edge = √(B/A).
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import NamedTuple, Self

import numpy as np
from scipy.sparse.linalg import LinearOperator, cg

from stokesc.estimators.phase.scattering_step.medium import BoxedMedium
from stokesc.ir.polynomial import Array, qubits_of
from stokesc.ir.scattering.box import PeriodicBox
from stokesc.models.incompressible.problem.sampling import along
from stokesc.models.incompressible.steady_fields import SteadyFields

# In a box of more cells than the first, the padding is thinned to the second. The pressure hardly
# varies deeper inside it, so each further cell only holds the force back.
_WHOLLY_SOLVED_CELLS, THIN_PADDING = 2**21, 8
# The pressure inside the solid is iterated until its residual has fallen by the first factor. Its
# energy is then right to about the square of that, and any error only makes the delay longer.
_POISSON_ACCURACY, _MOST_POISSON_STEPS = 3e-3, 2000
_PORE_WEIGHT = np.float32(20)
# Where no solid or no shear sets an impedance, these do: a share of 1/K, and a plain number.
_LEAST_FACE_SHARE, _EDGE_RANGE = 0.05, (0.05, 200.0)


class Energies(NamedTuple):
    """This holds the sums of the module's docstring, each over the cells that are no padding.

    Attributes:
        work: f·u.
        speed: ‖u‖².
        reaction: ‖g‖².
        free_edges: A.
        held_edges: B.
    """

    work: float
    speed: float
    reaction: float
    free_edges: float
    held_edges: float

    def best_impedances(self) -> tuple[float, float]:
        """Return z_face and z_edge for the least delay, rounded to two digits."""
        face = max(
            math.sqrt(self.reaction / self.speed), _LEAST_FACE_SHARE * self.work / self.speed
        )
        edge = math.sqrt(self.held_edges / self.free_edges) if self.free_edges else math.inf
        return float(f"{face:.2g}"), float(f"{np.clip(edge, *_EDGE_RANGE):.2g}")

    def delay(self, face_impedance: float, edge_impedance: float) -> float:
        """Return the delay D at any impedances."""
        faces = face_impedance * self.speed + self.reaction / face_impedance
        edges = edge_impedance * self.free_edges + self.held_edges / edge_impedance
        return (faces + edges) / (2 * self.work)

    @property
    def least_delay(self) -> float:
        """Return the delay D at the best impedances."""
        faces, edges = self.speed * self.reaction, self.free_edges * self.held_edges
        return (math.sqrt(faces) + math.sqrt(edges)) / self.work

    def padded(self, filled: float) -> "Energies":
        """Return the sums with padding added, so that this share of the box is `filled`."""
        return self._replace(reaction=max(self.reaction + 1 / filled - 1, 0))

    def refined(self, ratio: float) -> "Energies":
        """Estimate the sums on a grid with `ratio` times the cells a side.

        The reactions lie on the solid's surface, whose share of the cells falls with that ratio.
        """
        work, speed, reaction, free_edges, held_edges = self
        return Energies(
            work * ratio**2,
            speed * ratio**4,
            reaction * ratio,
            free_edges * ratio**2,
            held_edges * ratio,
        )


@dataclass(frozen=True, eq=False)
class RestingState:
    """This holds the parts of the step's state at rest, on a periodic `box` of cells.

    Attributes:
        medium: The medium that was solved.
        box: Its box, perhaps with thinner padding.
        fluid: Where the oracle does not act.
        velocity: u for each axis, under a unit force.
        reaction: g for each axis.
        vorticity: ω on each kind of edge, by its site.
    """

    medium: BoxedMedium
    box: PeriodicBox
    fluid: Array
    velocity: list[Array]
    reaction: list[Array]
    vorticity: dict[int, Array]

    @classmethod
    def of(cls, flow: SteadyFields, fills_pores: bool = True) -> Self:
        """Work the reactions out from a classical `flow`, for an oracle that
        `fills_pores` or not.
        """
        medium = replace(BoxedMedium.of(*flow[:4]), is_viscous=flow.is_viscous)
        box = medium.box
        if math.prod(box.shape) > _WHOLLY_SOLVED_CELLS:
            box = box.thinned(THIN_PADDING)
        fluid = box.embedded(medium.open_fluid())
        spacings = medium.spacings
        scale = medium.strength * medium.unit
        velocity = [
            box.embedded_velocity((part / (scale * medium.unit)).astype(np.float32), axis)
            for axis, part in enumerate(flow.velocity)
        ]
        pressure = box.embedded((_without_hydrostatics(flow) / scale).astype(np.float32)) * fluid
        reaction = [
            _up(pressure, axis, spacings) - np.float32(f) for axis, f in enumerate(medium.force)
        ]
        vorticity = {}
        for first, second in combinations(range(len(spacings)), 2):
            curl = _up(velocity[second], first, spacings) - _up(velocity[first], second, spacings)
            # Conduction has no shear.
            curl *= flow.is_viscous
            vorticity[1 << first | 1 << second] = curl
            stress = np.where(_solid_around(fluid, first, second), 2 * curl, curl)
            reaction[second] -= _down(stress, first, spacings)
            reaction[first] += _down(stress, second, spacings)
        all_fluid = fluid if fills_pores else box.embedded(medium.geometry.fluid)
        reaction = _least_reaction(reaction, all_fluid, ~fluid, spacings)
        return cls(medium, box, all_fluid, velocity, reaction, vorticity)

    @cached_property
    def energies(self) -> Energies:
        """Return the sums without the padding's own reaction, which `Energies.padded` adds."""
        cells = self.fluid.size * self.box.filled
        free = held = 0.0
        for site, curl in self.vorticity.items():
            around = _solid_around(self.fluid, *qubits_of(site))
            free += _squares(curl[around == 0]) / 4
            held += 16 * _squares(curl[around > 0] / np.sqrt(around[around > 0], dtype=np.float32))
        pushes = zip(self.medium.force, self.velocity, strict=True)
        reactions = (g * np.sqrt(_face_weights(self.fluid, a)) for a, g in enumerate(self.reaction))
        return Energies(
            work=sum(f * float(u.sum(dtype=float)) for f, u in pushes) / cells,
            speed=sum(map(_squares, self.velocity)) / cells,
            reaction=sum(map(_squares, reactions)) / cells + 1 - 1 / self.box.filled,
            free_edges=free / cells,
            held_edges=held / cells,
        )

    def incoming(self, face_impedance: float, edge_impedance: float) -> Iterator[tuple[int, Array]]:
        """Yield each site, with the glued part of the state that enters S(k) there."""
        root = math.sqrt(face_impedance)
        for axis, (u, g) in enumerate(zip(self.velocity, self.reaction, strict=True)):
            yield 1 << axis, root * u - 1j / root * g
        root = math.sqrt(edge_impedance)
        for site, curl in self.vorticity.items():
            is_held = _solid_around(self.fluid, *qubits_of(site)) > 0
            yield site, np.where(is_held, np.complex64(2j / root), np.complex64(root / 2)) * curl


def _squares(values: Array) -> float:
    return float(np.square(values).sum(dtype=float))


def _up(values: Array, axis: int, spacings: Sequence[float]) -> Array:
    """Return the forward difference along an axis."""
    return np.asarray((np.roll(values, -1, axis) - values) / np.float32(spacings[axis]))


def _down(values: Array, axis: int, spacings: Sequence[float]) -> Array:
    """Return the backward difference along an axis."""
    return np.asarray((values - np.roll(values, 1, axis)) / np.float32(spacings[axis]))


def _solid_around(fluid: Array, *axes: int) -> Array:
    """Count the solid cells around the face or the edge that lies half a cell up these `axes`."""
    count = (~fluid).astype(np.int8)
    for axis in axes:
        count = count + np.roll(count, -1, axis)
    return count


def _face_weights(fluid: Array, axis: int) -> Array:
    """Return each face's weight in ‖g‖². With one solid cell, one copy carries all the reaction."""
    return np.array([0, 2, 1], np.float32)[_solid_around(fluid, axis)]


def _without_hydrostatics(flow: SteadyFields) -> Array:
    """Return the pressure without the part that balances a force across the walls."""
    pressure = flow.pressure
    for axis in flow.geometry.closed:
        places = flow.spacings[axis] * np.arange(flow.geometry.shape[axis])
        pressure = pressure - flow.force[axis] * along(places, axis, flow.geometry.d)
    return pressure


def _least_reaction(
    reaction: list[Array], fluid: Array, is_free: Array, spacings: Sequence[float]
) -> list[Array]:
    """Add the gradient of that pressure which makes ‖g‖ least, where the pressure `is_free`.

    That is one Poisson problem, which conjugate gradients solve quickly, as no solid is deep.
    """
    weights = [_face_weights(fluid, axis) for axis in range(fluid.ndim)]
    # An open face can have no reaction, so one in a closed pore gets a large weight.
    weights = [weight + _PORE_WEIGHT * ((weight == 0) & is_free) for weight in weights]

    def outflow(parts: Iterator[Array] | list[Array]) -> Array:
        pairs = enumerate(zip(weights, parts, strict=True))
        return np.asarray(
            is_free * sum(_down(w * part, a, spacings) for a, (w, part) in pairs)
        ).ravel()

    def gradient(pressure: Array) -> Iterator[Array]:
        return (_up(pressure.reshape(fluid.shape), axis, spacings) for axis in range(fluid.ndim))

    poisson = LinearOperator((fluid.size,) * 2, lambda p: -outflow(gradient(p)), dtype=np.float32)
    pressure, _ = cg(
        poisson, outflow(reaction), rtol=_POISSON_ACCURACY, maxiter=_MOST_POISSON_STEPS
    )
    parts = zip(reaction, gradient(pressure), weights, strict=True)
    return [(part + change) * (weight > 0) for part, change, weight in parts]
