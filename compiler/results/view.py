"""This module chooses what a picture shows: the plane and the colour in which the flow varies."""

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np

from stokesc.grid import axis_names
from stokesc.ir.polynomial import Array
from stokesc.results.arrays import FieldArrays
from stokesc.units import METRES

# A field this much smaller than the flow is not worth a colour scale, and nor is one that stands
# less than so many error bars out of its noise.
_FLAT, _CLEAR = 1e-3, 1.5
PRESSURE, SPEED = "pressure", "speed"


class View(NamedTuple):
    """This is the plane of two `axes` through the `cell`.

    `colour` is the name of a field, or a component's axis.
    """

    axes: tuple[int, int]
    cell: tuple[int, ...]
    colour: str | int

    def cut(self, values: Array) -> Array:
        return values[tuple(slice(None) if a in self.axes else i for a, i in enumerate(self.cell))]

    def arrows(self, fields: FieldArrays) -> Array:
        """Return the velocity in the plane, as [2, x, y]."""
        return np.array([self.cut(component) for component in centred(fields)[list(self.axes)]])

    def colours(self, fields: FieldArrays) -> Array:
        if self.colour == PRESSURE:
            return self.cut(fields.p)
        if isinstance(self.colour, int):
            return self.cut(centred(fields)[self.colour])
        return self.cut(np.linalg.norm(centred(fields), axis=0))

    def label(self, fields: FieldArrays, vector: str = "velocity") -> str:
        """Return the colour bar's label, if the fields hold this `vector`."""
        if self.colour == PRESSURE:
            return fields.setting.pressure_label if fields.setting else PRESSURE
        name = SPEED if vector == "velocity" else f"size of the {vector}"
        if isinstance(self.colour, int):
            name = f"{vector} along {axis_names(fields.p.ndim)[self.colour]}"
        return with_unit(fields, name, "acceleration" if vector == "force" else "velocity")

    def place(self, fields: FieldArrays, along: tuple[int, ...]) -> list[str]:
        """Return the cell's coordinate on each axis that the picture does not run `along`."""
        factor, unit = length_scale(fields)
        names = enumerate(axis_names(fields.p.ndim))
        return [
            f"{name} = {factor * fields.centres(axis)[self.cell[axis]]:.3g} {unit}".strip()
            for axis, name in names
            if axis not in along
        ]


def with_unit(fields: FieldArrays, name: str, kind: str) -> str:
    """Return a `name` with the unit that its `kind` of result has in these fields, if any."""
    if not fields.setting:
        return name
    if kind == "acceleration" and fields.setting.units.get("velocity") == "m/s":
        return f"{name} (m/s²)"
    return fields.setting.labelled(name, kind).replace("^2", "²")


def length_scale(fields: FieldArrays) -> tuple[float, str]:
    """Return the factor and the unit in which the box's coordinates have few digits."""
    if not (own := fields.setting and fields.setting.length_unit):
        return 1.0, ""
    longest = METRES[own] * np.max(fields.length)
    unit = next((name for name in ("m", "mm", "µm") if longest >= 0.999 * METRES[name]), "nm")
    return METRES[own] / METRES[unit], unit


def centred(fields: FieldArrays) -> Array:
    """Return every component, averaged from the faces onto the pressure's points.

    A missing one is 0.
    """
    vector = np.zeros((fields.p.ndim, *fields.p.shape))
    for values, axis in zip(fields.u, fields.components, strict=True):
        lower = np.roll(values, 1, axis)
        for wall in fields.setting.walls if fields.setting else ():
            # The arrays lack a lower side's face. If flow crosses it, the next one stands in.
            if (wall.axis, wall.end) == (axis, 0):
                np.moveaxis(lower, axis, 0)[0] = values.take(0, axis) * wall.is_crossed
        vector[axis] = (values + lower) / 2
    return vector


def shows_pressure(fields: FieldArrays) -> bool:
    """Return whether the pressure varies enough, beside the viscous stress and its own noise, to be
    worth showing.
    """
    if not fields.components or not fields.has_pressure:
        return fields.has_pressure
    viscosity = fields.setting.viscosity if fields.setting else 1.0
    stress = viscosity * np.abs(fields.u).max() * math.tau / np.max(fields.length)
    noise = 0.0 if fields.p_error is None else _CLEAR * _size(fields.p_error)
    return bool(fields.p.std() > max(_FLAT * stress, noise))


def view_of(fields: FieldArrays) -> View:
    """Return the plane in which the velocity varies most, preferably along both of its axes.

    Among equal planes, the one with the most flow in it is taken. A slice that the user chose goes
    first.
    """
    d = fields.p.ndim
    if fields.setting and fields.setting.plane:
        normal, place = fields.setting.plane
        first, second = (axis for axis in range(d) if axis != normal)
        nearest = int(np.abs(fields.centres(normal) - place).argmin())
        chosen = View((first, second), tuple(nearest * (a == normal) for a in range(d)), SPEED)
        return chosen._replace(colour=_colour(fields, chosen))
    vector = centred(fields)
    has_flow = bool(fields.components) and bool(np.ptp(vector, axis=tuple(range(1, d + 1))).any())
    varying = vector if has_flow else np.nan_to_num(fields.p)[None]
    best = -1.0
    view = View((0, 1), (0,) * d, SPEED)
    for axes in combinations(range(d), 2):
        shifted = tuple(axis + 1 for axis in axes)
        along = [
            varying.var(axis=component, keepdims=True).mean(axis=shifted, keepdims=True).sum(axis=0)
            for component in shifted
        ]
        in_plane = np.square(vector[list(axes)]).mean(axis=shifted, keepdims=True).sum(axis=0)
        scores = np.sqrt(along[0] * along[1]) + 0.1 * (along[0] + along[1]) + 0.01 * in_plane
        # Rounding must not choose between planes that are alike.
        if scores.max() > 1.02 * best:
            index = np.argmax(scores >= 0.999 * scores.max())
            best = scores.max()
            view = View(axes, tuple(map(int, np.unravel_index(index, scores.shape))), SPEED)
    return view._replace(colour=_colour(fields, view))


def _colour(fields: FieldArrays, view: View) -> str | int:
    """Choose the colour to show what streamlines cannot: a flow across the plane, or else the
    pressure.
    """
    vector = centred(fields)
    spreads = {axis: float(view.cut(vector[axis]).std()) for axis in fields.components}
    across = [axis for axis in spreads if axis not in view.axes]
    if across and max(map(spreads.__getitem__, across)) > 0.5 * max(spreads.values()) > 0:
        return max(across, key=spreads.__getitem__)
    if shows_pressure(fields) and (not spreads or view.cut(fields.p).std() > 0.1 * fields.p.std()):
        return PRESSURE
    moving = [axis for axis in spreads if _size(vector[axis]) > 0.1 * _size(vector)]
    return moving[0] if len(moving) == 1 else SPEED


def _size(values: Array) -> float:
    return float(np.sqrt(np.square(values).mean()))
