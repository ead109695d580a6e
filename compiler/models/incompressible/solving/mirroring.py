"""This module finds boxes that are periodic ones in disguise, once they are joined to their mirror
images.

Slip is a mirror for any flow. A wall is one for a flow that runs along it and has no pressure, as
in a straight channel or duct.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.mirrors.extension import MirrorExtension
from stokesc.models.incompressible.mirrors.reflections import Reflection, doubled
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.sampling import layer
from stokesc.models.incompressible.solving.spectrum import Spectrum
from stokesc.problem.fourier_series import ROUNDING, signed

# The most points that are transformed, not counting axes on which nothing changes.
_MOST_POINTS = 2**20


class MirroredBox(NamedTuple):
    """This is the periodic flow, and the way back to the user's box."""

    spectrum: Spectrum
    extension: MirrorExtension


def mirrored(domain: ComputationalDomain, measure: MeasuredQuantity) -> MirroredBox | None:
    """Return the flow as a periodic one with the weights of the `measure`, or None if it is no such
    flow.
    """
    geometry = domain.geometry
    reflections = _reflections(geometry)
    has_open_axis = bool(domain.extension.reflections or domain.extension.inlets)
    is_large = domain.cells << len(reflections) > _MOST_POINTS
    is_plain = domain.grid.fills_registers and not geometry.solids
    is_plain = is_plain and not domain.parameters.frequency
    if not is_plain or has_open_axis or is_large or not (sources := _sources(domain)):
        return None
    weights = [np.zeros((1,) * geometry.d)] * geometry.d
    for (site, _), values in domain.weights(measure).items():
        weights[site.bit_length() - 1] = values
    sticking = [wall.axis for wall in geometry.walls if not all(wall.slip)]
    if any(vector[axis].any() for vector in sources.values() for axis in sticking):
        return None
    grid = domain.grid
    for reflection in reflections:
        cells = grid.shape[reflection.axis]
        weights = [reflection.spread(part, c, cells) for c, part in enumerate(weights)]
        for name, vector in sources.items():
            sources[name] = [reflection.unfold(part, c, cells) for c, part in enumerate(vector)]
        grid = doubled(grid, [reflection])
    shape = [size if axis in geometry.active else 1 for axis, size in enumerate(grid.shape)]
    modes, (velocity, force, weighing) = _by_mode([*sources.values(), weights], shape)
    spectrum = Spectrum(
        parameters=replace(domain.parameters, nx=grid.axis_qubits, length=grid.lengths),
        modes=modes,
        sources={"velocity": velocity, "force": force},
        weights=weighing,
        mirrored=tuple(geometry.closed),
    )
    if sticking and any(spectrum.along(name).any() for name in sources):
        return None
    return MirroredBox(spectrum, replace(domain.extension, reflections=reflections))


def _reflections(geometry: Geometry) -> tuple[Reflection, ...]:
    """Return a mirror across each upper side and, if the lower one is of the other kind, across its
    image too.
    """
    kinds = [(wall.axis, slip) for wall in geometry.walls for slip in reversed(wall.slip)]
    return tuple(Reflection(axis, 1, is_slip) for axis, is_slip in dict.fromkeys(kinds))


def _sources(domain: ComputationalDomain) -> dict[str, list[Array]] | None:
    """Return the velocity and the force, in which a wall of speed V is the force 2aV/h² beside it.

    The result is None if that cannot join a fading force.
    """
    parameters = domain.parameters
    velocity = [part * (not parameters.is_steady) for part in domain.vectors["velocity"]]
    force = domain.vectors["force"]
    if parameters.decay and (domain.layers("walls") or domain.layers("pressure")):
        return None
    for side, speeds in domain.speeds.items():
        push = 2 * parameters.viscosity / domain.grid.spacings[side.axis] ** 2
        pairs = zip(force, speeds, strict=True)
        force = [part + push * layer(side, domain.grid) * speed for part, speed in pairs]
    return {"velocity": velocity, "force": force}


def _by_mode(vectors: list[list[Array]], shape: list[int]) -> tuple[Array, list[Array]]:
    """Return the Fourier modes that occur, with k = 0 first, and each vector as [mode,
    component].
    """
    tables = []
    for vector in vectors:
        parts = [np.fft.fftn(np.broadcast_to(part, shape), norm="forward") for part in vector]
        table = np.reshape(parts, (len(parts), math.prod(shape))).T
        tables.append(table * (np.abs(table) > ROUNDING * np.abs(table).max()))
    rows = np.union1d([0], np.flatnonzero(np.any(tables, axis=(0, 2))))
    modes = signed(np.transpose(np.unravel_index(rows, shape)), np.array(shape))
    return modes, [table[rows] for table in tables]
