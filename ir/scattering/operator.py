"""This module defines S(k), the unitary with which the empty box scatters one Fourier mode.

A site is a face or an edge of a cell, written as the mask of the axes along which it lies half a
cell off the centre. Faces hold the velocity u, and edges an auxiliary field λ. With the curl C and
the drag σ, at a viscosity of 1, the box has the energy

    E = 2·|C·u − λ|² + 2·|λ|² + σ·|u|²        for div u = 0.

Let s_j = 2·sin(πk_j/N_j)/h_j for the wavenumber k, and s = |s|. Rotations of neighbouring
components take s onto the first axis. Each velocity across s then couples to one edge, by

        ⎡ (2s² + σ)/z_face      2is/√(z_face·z_edge) ⎤
    Q = ⎣ −2is/√(z_face·z_edge)      4/z_edge        ⎦,        with S = (1 + iQ)/(1 − iQ).

The impedances z_face and z_edge are free, and change only how long a run takes. The edge along s
has Q = 4/z_edge, and the velocity along s has S = −1. At k = 0 the force takes the place of s, and
the velocity along it is the port.

Conduction has the energy σ·|u|² alone. Each velocity across s then has Q = σ/z_face, whatever s is.
The edges couple to nothing, and stay empty.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from stokesc.ir.polynomial import Array, qubits_of

# The integer wavenumbers of some Fourier modes: one array for each axis. They broadcast.
Modes: TypeAlias = Sequence[Array]


def sites_of(d: int) -> list[int]:
    """Return the faces and the edges of a cell in `d` dimensions."""
    return [site for site in range(2**d) if site.bit_count() in (1, 2)]


class BlockAngles(NamedTuple):
    """This holds the angles in S = R†·diag(e^{i·low}, e^{i·high})·R on u and λ, for R =
    e^{−i·mixing·X}.
    """

    mixing: Array
    low: Array
    high: Array


class Angles(NamedTuple):
    """This holds all the angles of S(k), each as an array over some Fourier modes.

    Attributes:
        is_negative: For each axis, where s_j < 0.
        directions: Entry j rotates component j + 1 of s into component j. The last acts first.
        block: The angles of each velocity across s with its edge.
        edge_phase: The phase of the edge along s.
        is_mean: Where k = 0.
    """

    is_negative: list[Array]
    directions: list[Array]
    block: BlockAngles
    edge_phase: float
    is_mean: Array


def direction_angles(vector: Sequence[Array]) -> list[Array]:
    """Return the angles of the rotations that take a `vector` onto the first axis."""
    angles: list[Array] = []
    rest = vector[-1]
    for component in reversed(vector[:-1]):
        angles.insert(0, np.arctan2(rest, component))
        rest = np.hypot(rest, component)
    return angles


@dataclass(frozen=True)
class ScatteringOperator:
    """This is S(k) for one periodic box.

    All lengths are in units of the shortest side of a cell.

    Attributes:
        shape: The cells N_j along each axis.
        spacings: A cell's sides h_j.
        face_impedance: z_face.
        edge_impedance: z_edge.
        resistance: The drag σ over the viscosity.
        force: The direction of the uniform force.
        is_viscous: Whether the energy is that of Stokes flow, and not that of conduction.
    """

    shape: tuple[int, ...]
    spacings: tuple[float, ...]
    face_impedance: float
    edge_impedance: float
    resistance: float
    force: tuple[float, ...]
    is_viscous: bool = True

    @property
    def d(self) -> int:
        return len(self.shape)

    def slope(self, axis: int, wavenumbers: Array) -> Array:
        """Return |s_j| along one `axis`. It is the very same number for k and for −k."""
        length = self.shape[axis]
        distance = np.minimum(wavenumbers % length, -wavenumbers % length)
        return np.asarray(2 * np.sin(np.pi * distance / length) / self.spacings[axis])

    def is_negative(self, axis: int, wavenumbers: Array) -> Array:
        """Return where s_j < 0 along one `axis`, for wavenumbers between −N and N."""
        return np.asarray(wavenumbers % (2 * self.shape[axis]) > self.shape[axis])

    @property
    def force_angles(self) -> list[float]:
        """Return the angles of the directions at k = 0."""
        return [float(angle) for angle in direction_angles(list(map(np.array, self.force)))]

    @property
    def edge_phase(self) -> float:
        """Return the phase of S on the edge along s."""
        return 2 * math.atan(4 / self.edge_impedance) if self.is_viscous else math.pi

    @property
    def conduction_phase(self) -> float:
        """Return the phase of S across s, if the operator is not viscous."""
        return 2 * math.atan(self.resistance / self.face_impedance)

    def response(self, permeability: float) -> tuple[float, float]:
        """Return the counter's wavenumber κ in a box of this `permeability` K, and |dκ/d(ln K)|.

        The two are tied by K = 1/(z_face·tan(κ/2) + σ).
        """
        tangent = max(1 / permeability - self.resistance, 0) / self.face_impedance
        return 2 * math.atan(tangent), 2 / (permeability * self.face_impedance * (1 + tangent**2))

    def block_angles(self, size: Array) -> BlockAngles:
        """Return the angles that diagonalise Q where s has this `size`."""
        if not self.is_viscous:
            phase = np.full(np.shape(size), self.conduction_phase)
            return BlockAngles(0 * phase, phase, phase)
        face = (2 * size**2 + self.resistance) / self.face_impedance
        edge = 4 / self.edge_impedance
        coupling = 2 * size / math.sqrt(self.face_impedance * self.edge_impedance)
        high = (face + edge) / 2 + np.hypot((edge - face) / 2, coupling)
        low = (face * edge - coupling**2) / high
        mixing = np.arctan2(coupling, (edge - face) / 2) / 2
        return BlockAngles(mixing, 2 * np.arctan(low), 2 * np.arctan(high))

    def angles(self, modes: Modes) -> Angles:
        """Return the exact angles on some Fourier `modes`."""
        slopes = [self.slope(axis, wavenumbers) for axis, wavenumbers in enumerate(modes)]
        size = np.sqrt(sum(slope**2 for slope in slopes))
        return self.completed(modes, direction_angles(slopes), self.block_angles(size))

    def is_mean(self, modes: Modes) -> Array:
        """Return which of some `modes` are k = 0."""
        return np.asarray(sum(k % length for k, length in zip(modes, self.shape, strict=True)) == 0)

    def completed(self, modes: Modes, directions: Sequence[Array], block: BlockAngles) -> Angles:
        """Return `Angles` with the signs of s on the `modes`, and the force's direction
        at k = 0.
        """
        is_mean = self.is_mean(modes)
        return Angles(
            [self.is_negative(axis, wavenumbers) for axis, wavenumbers in enumerate(modes)],
            [np.where(is_mean, *pair) for pair in zip(self.force_angles, directions, strict=True)],
            block,
            self.edge_phase,
            is_mean,
        )


def scattered(
    angles: Angles, fields: Mapping[int, Array], port: complex = 1.0, sense: int = 1
) -> dict[int, Array]:
    """Apply S(k) to the amplitude of each site.

    Args:
        angles: The angles on the modes over which the `fields` run.
        fields: The amplitudes by site.
        port: The factor that the port's state gets.
        sense: 1 for S, and −1 for S†. The port's factor is the same in both.
    """
    d = len(angles.is_negative)
    aligned = _signed(angles, fields)
    for axis in reversed(range(d - 1)):
        _rotate_components(aligned, axis, angles.directions[axis])
    aligned[1] = aligned[1] * np.where(angles.is_mean, port, -1)
    if d == 3:
        aligned[0b110] = aligned[0b110] * np.exp(1j * sense * angles.edge_phase)
    mixing, low, high = angles.block
    cos, sin = np.cos(mixing), np.sin(mixing)
    for face in (1 << axis for axis in range(1, d)):
        velocity, edge = aligned[face], aligned[face | 1]
        slow = np.exp(1j * sense * low) * (cos * velocity - 1j * sin * edge)
        fast = np.exp(1j * sense * high) * (cos * edge - 1j * sin * velocity)
        aligned[face] = cos * slow + 1j * sin * fast
        aligned[face | 1] = cos * fast + 1j * sin * slow
    for axis in range(d - 1):
        _rotate_components(aligned, axis, -angles.directions[axis])
    return _signed(angles, aligned)


def _signed(angles: Angles, fields: Mapping[int, Array]) -> dict[int, Array]:
    """Return the fields in the axes along which every s_j is positive."""
    signs = [np.where(is_negative, -1, 1) for is_negative in angles.is_negative]
    return {
        site: values * math.prod(signs[axis] for axis in qubits_of(site))
        for site, values in fields.items()
    }


def _rotate_components(fields: dict[int, Array], axis: int, angle: Array) -> None:
    """Rotate in the plane of `axis` and the next one, on the faces and on the edges alike."""
    cos, sin = np.cos(angle), np.sin(angle)
    for site in fields:
        if site >> axis & 0b11 == 0b01:
            other = site ^ 0b11 << axis
            first, second = fields[site], fields[other]
            fields[site], fields[other] = cos * first + sin * second, cos * second - sin * first
