"""This module applies the scattering step classically, to a state on the lines of all cells.

A cell has one line for each of its faces and edges. So each face of the grid has two copies, one in
each cell beside it, and each edge has four. A state is glued if all copies of each site are equal.
S(k) acts on the glued states, and all others get the factor −1.
"""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array, qubits_of
from stokesc.ir.scattering.operator import scattered, sites_of
from stokesc.ir.scattering.rounding import RoundedOperator


class Line(NamedTuple):
    """A line is a `site` of a cell, on the lower side along the axes in the mask `lower`."""

    site: int
    lower: int


def lines_of(d: int) -> list[Line]:
    """Return all the lines of a cell in `d` dimensions."""
    pairs = product(sites_of(d), range(2**d))
    return [Line(site, lower) for site, lower in pairs if lower & site == lower]


class LineStep:
    """This is the step on states of the shape [line, x, y, …], with the port's factor at 1.

    Args:
        operator: S(k), as the circuit rounds it.
        is_solid: Where the oracle negates a cell of the periodic box.
    """

    def __init__(self, operator: RoundedOperator, is_solid: Array) -> None:
        self._operator = operator.exact
        self._sites = sites_of(operator.exact.d)
        self._lines = lines_of(operator.exact.d)
        self._signs = np.where(is_solid, -1.0, 1.0)
        self._on_glued = self._matrix_on_glued(operator)

    @property
    def port_state(self) -> Array:
        """Return the uniform velocity along the force, as a unit vector."""
        force = dict(zip((1, 2, 4), self._operator.force, strict=False))
        by_line = np.array([force.get(line.site, 0.0) for line in self._lines], complex)
        state = np.multiply.outer(by_line, np.ones(self._operator.shape))
        return np.asarray(state / np.linalg.norm(state))

    def applied(self, state: Array) -> Array:
        """Return O·F†·S(k)·F applied to a `state`."""
        from scipy import fft

        axes = range(1, self._operator.d + 1)
        glued = np.zeros((len(self._sites), *self._operator.shape), complex)
        for line, values in zip(self._lines, state, strict=True):
            glued[self._sites.index(line.site)] += _moved(values, line, -1)
        modes = fft.fftn(glued, axes=axes, overwrite_x=True, workers=-1)
        modes = np.einsum("ab...,b...->a...", self._on_glued, modes)
        glued = fft.ifftn(modes, axes=axes, overwrite_x=True, workers=-1)
        result = np.empty_like(state)
        for place, line in enumerate(self._lines):
            copy = _moved(glued[self._sites.index(line.site)], line, 1)
            np.subtract(copy, state[place], out=result[place])
        result *= self._signs
        return result

    def _matrix_on_glued(self, operator: RoundedOperator) -> Array:
        """Return 1 + S(k) as [site, site, k], between the sums of each site's copies."""
        shape = self._operator.shape
        modes = np.ix_(*map(np.arange, shape))
        angles = operator.angles(modes)
        half_cells = [np.exp(1j * np.pi * k / n) for k, n in zip(modes, shape, strict=True)]
        weights = {
            site: math.prod(half_cells[axis] / math.sqrt(2) for axis in qubits_of(site))
            for site in self._sites
        }
        matrix = np.empty((len(self._sites), len(self._sites), *shape), complex)
        for column, given in enumerate(self._sites):
            unit = {site: np.array(float(site == given)) for site in self._sites}
            for row, (site, image) in enumerate(scattered(angles, unit).items()):
                matrix[row, column] = weights[site] * (image + unit[site]) * np.conj(weights[given])
        return matrix


def _moved(values: Array, line: Line, cells: int) -> Array:
    """Roll the values along each axis on which the line lies on its cell's lower side."""
    return np.roll(values, cells, qubits_of(line.lower)) if line.lower else values
