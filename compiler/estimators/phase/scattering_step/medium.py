"""This module describes the medium as the scattering step sees it: a periodic box of unit cells."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.box import PeriodicBox
from stokesc.ir.scattering.operator import ScatteringOperator
from stokesc.ir.walk.geometry import Geometry
from stokesc.solids.geometry import SolidGeometry, VoxelArray
from stokesc.solids.random_spheres import RandomSpheres


@dataclass(frozen=True, eq=False)
class BoxedMedium:
    """This is a geometry in its periodic box, under a uniform force.

    Attributes:
        geometry: The computed box, with its walls and solids.
        box: The periodic box around it.
        unit: The shortest side of a cell, which is the step's unit of length.
        spacings: The sides of a cell, in that unit.
        resistance: The drag σ over the viscosity, in that unit.
        force: The force's direction, as a unit vector.
        strength: The force's size.
        computed: The solid, if the oracle computes it. Its closed pores then stay open.
        is_viscous: Whether it holds a Stokes flow, and not an electric current.
    """

    geometry: Geometry
    box: PeriodicBox
    unit: float
    spacings: tuple[float, ...]
    resistance: float
    force: tuple[float, ...]
    strength: float
    computed: RandomSpheres | None = None
    is_viscous: bool = True

    @classmethod
    def of(
        cls,
        geometry: Geometry,
        spacings: Sequence[float],
        resistance: float,
        force: Sequence[float],
        symmetric: Collection[int] = (),
    ) -> Self:
        """Return the medium of a `geometry` that is its own mirror image along the `symmetric`
        axes.

        The `spacings`, the `resistance` and the `force` are in the problem's units. A force across
        a wall only raises the pressure, and is left out.
        """
        unit = min(spacings[axis] for axis in geometry.active)
        pushes = [part * (axis not in geometry.closed) for axis, part in enumerate(force)]
        strength = math.hypot(*pushes)
        return cls(
            geometry,
            PeriodicBox.around(geometry, symmetric),
            unit,
            tuple(spacing / unit for spacing in spacings),
            resistance * unit**2,
            tuple(part / (strength or 1) + 0.0 for part in pushes),
            strength,
        )

    def operator(self, face_impedance: float, edge_impedance: float) -> ScatteringOperator:
        """Return S(k) with these two impedances."""
        impedances = face_impedance, edge_impedance
        return ScatteringOperator(
            self.box.shape, self.spacings, *impedances, self.resistance, self.force, self.is_viscous
        )

    def open_fluid(self) -> Array:
        """Return the fluid without the pores that the force cannot move, as no way leads through.

        Filling them changes no value, and makes both the table and the delay smaller. A pore is
        kept if it meets every layer of cells along some axis of the force.
        """
        pieces = self.geometry.pieces
        is_kept = np.zeros(pieces.max() + 1, bool)
        for axis in np.flatnonzero(self.force).tolist():
            layers = np.zeros(len(is_kept), int)
            for layer in np.moveaxis(pieces, axis, 0):
                layers[np.unique(layer)] += 1
            is_kept |= layers == pieces.shape[axis]
        return np.asarray(is_kept[pieces] & self.geometry.fluid)

    def solid(self) -> SolidGeometry:
        """Return the solid that the oracle negates. A computed one lacks its mirror images."""
        return self.computed or VoxelArray(~self.open_fluid())


def has_rounded_corners(geometry: Geometry) -> bool:
    """Return whether the flow differs from that with sharp corners.

    The two rules differ only at an edge that has just one solid cell around it.
    """
    if geometry.is_sharp or not geometry.solids:
        return False
    solid = ~geometry.fluid
    for first in range(geometry.d):
        for second in range(first):
            around = solid.astype(np.int8) + np.roll(solid, -1, first)
            around = around + np.roll(around, -1, second)
            inside = [
                slice(-1 if a in geometry.closed and a in (first, second) else None)
                for a in range(geometry.d)
            ]
            if (around[tuple(inside)] == 1).any():
                return True
    return False
