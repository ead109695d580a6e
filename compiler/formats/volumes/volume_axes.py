"""This module interprets what a header says of a volume's axes: which are in space, and their
spacing, unit and direction.
"""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.formats.scan import Voxel
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_MAGNITUDE
from stokesc.units import METRES, stated_length_unit

# These stand for no unit.
_NO_UNITS = ("", "?", "???", "unknown", "none", "pixel", "pixels", "voxel", "voxels")
# Headers give directions to about six digits.
_ALIGNED = 1e-4


def spatial_axes(sizes: Sequence[int], is_spatial: Sequence[bool], path: Path) -> list[int]:
    """Return the stored axes that become x, y and z. All others must have a length of 1."""
    axes = [axis for axis, spatial in enumerate(is_spatial) if spatial]
    for axis in reversed(axes.copy()):
        if len(axes) > 3 and sizes[axis] == 1:
            axes.remove(axis)
    has_channels = any(size > 1 for axis, size in enumerate(sizes) if axis not in axes)
    if has_channels or not 1 <= len(axes) <= 3:
        raise InputError(f"{path} holds several channels or times; save one of them alone")
    return axes


def stated_voxel(
    sides: Sequence[float], units: Sequence[str], shape: Sequence[int], path: Path
) -> tuple[Voxel | None, list[str]]:
    """Return the voxel that a header states, in the unit of its first axis, and warnings on it.

    Args:
        sides: The spacing of each axis, or NaN where the header gives none.
        units: The name of each axis's unit, as the header spells it.
        shape: An axis with one voxel needs neither a spacing nor a unit.
        path: The header's file.
    """
    wide = [axis for axis, size in enumerate(shape) if size > 1] or [0]
    lengths = np.abs(np.array(sides, dtype=float))
    is_sound = (lengths > 1 / MAX_MAGNITUDE) & (lengths < MAX_MAGNITUDE)
    if np.isnan(lengths[wide]).all():
        return None, []
    if not is_sound[wide].all():
        stated = " x ".join(f"{side:g}" for side in sides)
        return None, [f"{path.name} states voxels of {stated}, which is no size; give pixel"]
    names = [name.strip() for name in units]
    known = [stated_length_unit(name) for name in names]
    first = known[wide[0]]
    if first is None or not all(known[axis] for axis in wide):
        lengths[~is_sound] = lengths[wide[0]]
        doubts = _unit_warnings([names[axis] for axis in wide], path)
        return Voxel(tuple(lengths.tolist()), "", gives_length=True), doubts
    symbol, _ = first
    for axis, unit in enumerate(known):
        own_symbol, factor = unit or first
        lengths[axis] *= factor * (METRES[own_symbol] / METRES[symbol])
    lengths[~is_sound] = lengths[wide[0]]
    return Voxel(tuple(lengths.tolist()), symbol, gives_length=True), []


def _unit_warnings(names: Sequence[str], path: Path) -> list[str]:
    if all(name.lower() in _NO_UNITS for name in names):
        return []
    stated = ", ".join(shown(name) for name in dict.fromkeys(names))
    return [
        f"{path.name} gives its voxels' sides in {stated}, which is no known unit of length for "
        "every axis, so the sides are taken as bare numbers; give pixel"
    ]


def direction_warnings(directions: Array, path: Path) -> list[str]:
    """Warn if a header rotates, mirrors or shears the volume, which is always read by its indices.

    Row i of `directions` is the vector along which the index i advances.
    """
    norms = np.linalg.norm(directions, axis=1, keepdims=True)
    if not (np.isfinite(norms).all() and norms.all()):
        return []
    unit_vectors = directions / norms
    if np.abs(unit_vectors - np.eye(*unit_vectors.shape)).max() < _ALIGNED:
        return []
    if np.abs(unit_vectors @ unit_vectors.T - np.eye(len(unit_vectors))).max() > _ALIGNED:
        return [
            f"{path.name} has sheared axes, but its voxels are read as rectangular; resample it "
            "on a rectangular grid"
        ]
    nearest = np.abs(unit_vectors).argmax(axis=1)
    signs = unit_vectors[np.arange(len(nearest)), nearest]
    names = [
        ("-" if sign < 0 else "+") + "xyzt"[min(axis, 3)]
        for sign, axis in zip(signs, nearest, strict=True)
    ]
    nearly = "" if np.abs(signs).min() > 1 - _ALIGNED**2 else "roughly "
    return [
        f"{path.name} rotates or mirrors its axes, which is not applied: "
        f"{', '.join('xyz'[: len(names)])} follow its indices, and so run {nearly}along its "
        f"{', '.join(names)}; name the sides and the force by the indices"
    ]
