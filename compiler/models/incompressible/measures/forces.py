"""This module computes the force of the fluid on each body and each side, from the grid's own
balance of momentum.

Add up the momentum equation over all open faces along one axis. What is left of the pressure and
of the viscous term lies on the cells and the edges beside closed faces, and is the force on
whatever closes them. So the forces add up to all that pushes the fluid, exactly.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from stokesc.ir.polynomial import Array, qubits_of
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.measures.probes import Probe, probe_from
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.sampling import layer


class _Shares(NamedTuple):
    """This is a row for each owner: the weights `of_pressure` and `of_vorticity`, and the `known`
    part.
    """

    of_pressure: Any
    of_vorticity: Any
    known: Array


@dataclass(frozen=True, eq=False)
class Forces:
    """This holds the forces on the owners of closed faces.

    These are numbered from 1: the bodies, and then the `sides`.
    """

    domain: ComputationalDomain

    @cached_property
    def bodies(self) -> int:
        """Return the number of bodies."""
        return int(self.domain.places.bodies.max())

    @cached_property
    def sides(self) -> list[Side]:
        """Return the sides that feel a force: walls, inlets and sides with slip."""
        domain = self.domain
        sides = (Side(axis, end) for axis in domain.geometry.closed for end in (0, 1))
        return [side for side in sides if side not in domain.own_pressures]

    def on_each(self, velocity: Array, pressure: Array) -> Array:
        """Return the forces as [owner, axis], from the velocity on the open faces and the pressure
        in the fluid.
        """
        vorticity = self.domain.differences.curl @ velocity
        by_axis = map(self._shares, range(self.domain.grid.d))
        forces = [cells @ pressure + edges @ vorticity + known for cells, edges, known in by_axis]
        return np.transpose(forces)[1:]

    def probe(self, axis: int, body: int | None) -> Probe:
        """Return the probe of the force along an axis, on one body or on all.

        A coarser grid may have fewer bodies.
        """
        differences = self.domain.differences
        of_pressure, of_vorticity, known = self._shares(axis)
        chosen = np.zeros(len(known))
        chosen[slice(1, self.bodies + 1) if body is None else min(body + 1, self.bodies)] = 1
        faces = differences.as_vector(differences.curl.T @ (chosen @ of_vorticity))
        by_site = {0: differences.as_scalar(chosen @ of_pressure)}
        by_site |= {1 << component: part for component, part in enumerate(faces)}
        return probe_from(self.domain, by_site, float(chosen @ known))

    @cached_property
    def _solids(self) -> Array:
        domain = self.domain
        numbers = domain.extension.computed_cells(domain.places.bodies)
        return np.broadcast_to(numbers, domain.geometry.shape)

    def _owner_of(self, side: Side) -> int:
        """Return the number of a side as an owner.

        An open side's place in the computed box holds the image of the opposite one.
        """
        return self.bodies + 1 + self.sides.index(side if side in self.sides else side.opposite)

    def _beyond(self, side: Side) -> Array:
        """Return, for each cell, the owner of its face towards this side, or 0 if that is open."""
        owners = np.roll(self._solids, 1 - 2 * side.end, side.axis)
        if side.axis in self.domain.geometry.closed:
            owners = np.where(layer(side, self.domain.grid), self._owner_of(side), owners)
        return np.asarray(owners * self.domain.geometry.fluid)

    @cached_property
    def _edge_owners(self) -> Array:
        """Return the owner of each edge, or 0 if it has none.

        Two bodies that meet at an edge close all four of its faces, so it has only one.
        """
        geometry = self.domain.geometry
        found = []
        for (site, coin), exists in self.domain.differences.edges.items():
            owners = self._solids
            for axis in qubits_of(site):
                owners = np.maximum(owners, np.roll(owners, -1, axis))
            for axis in set(geometry.closed).intersection(
                qubits_of(site) if coin is not None else ()
            ):
                np.moveaxis(owners, axis, 0)[-1] = self._owner_of(Side(axis, 1 - (coin or 0)))
            found.append(owners[exists])
        return np.concatenate([np.zeros(0, int), *found])

    def _shares(self, axis: int) -> _Shares:
        domain = self.domain
        differences = domain.differences
        extension = domain.extension
        parameters = domain.parameters
        fluid = domain.geometry.fluid
        count = 1 + self.bodies + len(self.sides)
        mass = parameters.density * domain.cell_volume
        # A mirror image has the same force, or the opposite one.
        signs = np.ones(domain.own_fluid.shape)
        for mirror in extension.reflections:
            halves = [signs, mirror.sign(axis) * signs]
            signs = np.concatenate(halves if mirror.end else halves[::-1], mirror.axis)
        signs *= mass / extension.copies

        def by_owner(owners: Array, weights: Array) -> Any:
            (columns,) = np.nonzero(owners)
            return sparse.csr_array(
                (weights[columns], (owners[columns], columns)), (count, len(owners))
            )

        uniform_flow = differences.gathered({(1 << axis, None): signs}, differences.faces)
        of_vorticity = by_owner(self._edge_owners, domain.momentum.shear_stress(uniform_flow))
        known = -(of_vorticity @ differences.gathered(domain.layers("walls"), differences.edges))
        of_pressure = sparse.csr_array((count, int(fluid.sum())))
        h = domain.grid.spacings[axis]
        for side in (Side(axis, 0), Side(axis, 1)):
            owners = self._beyond(side)
            outward = 2 * side.end - 1
            of_pressure += by_owner(owners[fluid], outward / h * signs[fluid])
            # The pressure on a face is that of its cell, plus the force over half a cell.
            on_face = outward / h * domain.known_pressure + self._force_towards(side) / 2
            own = extension.own_cells(owners)
            known += mass * np.bincount(
                own.ravel(), np.broadcast_to(on_face, own.shape).ravel(), count
            )
        return _Shares(of_pressure, of_vorticity, known)

    def _force_towards(self, side: Side) -> Array:
        """Return the user's force on each cell's face towards this side.

        The arrays lack a lower wall's face.
        """
        domain = self.domain
        force = domain.parameters.force_left * domain.own_force[side.axis]
        force = force.mean(axis=tuple(domain.geometry.flat), keepdims=True)
        if side.end:
            return np.asarray(force)
        lower = np.roll(force, 1, side.axis)
        if side.axis in domain.own_grid.closed:
            np.moveaxis(lower, side.axis, 0)[0] = force.take(0, side.axis)
        return np.asarray(lower)
