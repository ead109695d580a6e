"""This module writes flow rates and pressures at the sides, each as weights on the computed flow
and a known part.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.real_maps import by_parts
from stokesc.ir.walk.differences import Layers
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.sampling import squeezed

_ROUNDING = 1e-12


class Probe(NamedTuple):
    """This is a number that is linear in the flow.

    The number is the `offset`, plus the mean over the computed box of the `weights` times the
    fields. They lie on the faces for the velocity, and on the cells for the pressure.
    """

    weights: Layers
    offset: float = 0.0

    def of(self, velocity: Array, pressure: Array) -> complex:
        """Return the number for a velocity [component, x, y, …] and a pressure [x, y, …]."""
        fields = {0: pressure} | {1 << axis: part for axis, part in enumerate(velocity)}
        means = (np.mean(values * fields[site]) for (site, _), values in self.weights.items())
        return self.offset + sum(means)

    def less(self, other: "Probe") -> "Probe":
        """Return the probe of this number minus the other."""
        places = self.weights.keys() | other.weights.keys()
        weights = {p: self.weights.get(p, 0) - other.weights.get(p, np.zeros(())) for p in places}
        kept = {place: values for place, values in sorted(weights.items()) if values.any()}
        return Probe(kept, self.offset - other.offset)


def probe_from(domain: ComputationalDomain, by_site: dict[int, Array], offset: float) -> Probe:
    """Return the probe with these weights `by_site` for a sum over the cells.

    They are shared evenly with their mirror images.
    """
    weights: Layers = {}
    for site, values in by_site.items():
        stagger = site.bit_length() - 1 if site else None
        values = np.broadcast_to(values, domain.geometry.shape) * domain.cells
        for mirror in domain.extension.reflections:
            values = (values + mirror.sign(stagger) * mirror.flipped(values, stagger)) / 2
        if values.any():
            weights[site, None] = squeezed(values, _ROUNDING * np.abs(values).max())
    return Probe(weights, offset)


@dataclass(frozen=True, eq=False)
class SideProbes:
    """This holds the probes of flow rates and pressures at the sides.

    An `opening` of None is the whole side.
    """

    domain: ComputationalDomain

    def flow_rate(self, side: Side, opening: int | None) -> Probe:
        """Return the probe of the flow outwards.

        An inlet's is what leaves the cells beside it through their other faces.
        """
        domain = self.domain
        geometry = domain.geometry
        extension = domain.extension
        volume = domain.cell_volume
        outward = 2 * side.end - 1
        if side in extension.inlets:
            cells = self._cells(side, opening)
            differences = domain.differences
            slopes = differences.as_vector(differences.gradient @ cells[geometry.fluid])
            others = (domain.divergence(other) for other in domain.inlets if other != side)
            given = sum(float((cells * outflow).sum()) for outflow in others)
            faces = {1 << axis: volume * part for axis, part in enumerate(slopes)}
            return probe_from(domain, faces, -volume * given)
        length = domain.own_grid.lengths[side.axis]
        is_whole = opening is None or domain.places.openings[side].max() == 1
        if is_whole and extension.has_one_way_through and side.axis not in geometry.closed:
            # Each section has the same flow, and uniform weights take the fewest shots.
            area = domain.parameters.volume / length
            return Probe({(1 << side.axis, None): np.full((1,) * geometry.d, outward * area)})
        area = volume * domain.own_fluid.shape[side.axis] / length
        faces_beside = np.roll(self._cells(side, opening), side.end - 1, side.axis)
        return probe_from(domain, {1 << side.axis: outward * area * faces_beside}, 0.0)

    def flow_rates(self, side: Side, velocity: Array) -> Array:
        """Return the flow outwards through each of a side's openings, from the computed
        `velocity`.
        """
        domain = self.domain
        extension = domain.extension
        numbers = domain.places.openings[side]
        across = extension.own_cells(np.roll(velocity[side.axis], 1 - side.end, side.axis))
        if side in extension.inlets:
            given = np.broadcast_to(domain.speeds[side][side.axis], velocity.shape[1:])
            across = extension.own_cells(given)
        beside = across.take([-side.end], side.axis).ravel()
        area = domain.parameters.volume / domain.own_grid.lengths[side.axis] / numbers.size
        sums = by_parts(lambda part: np.bincount(numbers.ravel(), part), beside)
        return np.asarray((2 * side.end - 1) * area * sums[1:])

    def pressure(self, side: Side, opening: int | None) -> Probe:
        """Return the probe of the mean pressure.

        On a side that is not open, it is extrapolated from the two nearest cells.
        """
        domain = self.domain
        density = domain.parameters.density
        if side in domain.own_pressures:
            given, where = np.broadcast_arrays(
                domain.own_pressures[side], domain.places.opening(side, opening)
            )
            return Probe({}, density * float(given[where].mean()))
        nearest = self._cells(side, opening)
        inward = 1 - 2 * side.end
        nearest /= nearest.sum()
        slope = nearest * np.roll(domain.geometry.fluid, -inward, side.axis) / 2
        weights = density * (nearest + slope - np.roll(slope, inward, side.axis))
        known = domain.extension.own_cells(weights) * domain.known_pressure
        return probe_from(domain, {0: weights}, float(known.sum()))

    def pressure_drop(self, side: Side, opening: int | None) -> Probe:
        """Return the probe of the pressure at a side, less that at the `outlet`."""
        return self.pressure(side, opening).less(self.pressure(self.outlet(), None))

    def outlet(self) -> Side:
        """Return the open side of the lowest pressure or, if none is open, that of the most
        outflow.
        """
        domain = self.domain
        if sides := [side for side in domain.places.openings if side in domain.own_pressures]:
            return min(reversed(sides), key=lambda side: self.pressure(side, None).offset)
        return max(domain.extension.inlets, key=lambda side: domain.divergence(side).mean())

    def _cells(self, side: Side, opening: int | None) -> Array:
        """Return an array on the computed box that is 1 in the opening's cells."""
        domain = self.domain
        cells = np.zeros(domain.geometry.shape)
        own = np.moveaxis(domain.extension.own_cells(cells), side.axis, 0)
        own[-side.end] = domain.places.opening(side, opening).squeeze(side.axis)
        return cells
