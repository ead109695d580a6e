"""Incompressible flow on the staggered grid, face by face and with dense matrices.

It shares no code with the package.
"""

from itertools import combinations, product

import numpy as np
from scipy.linalg import null_space


class Box:
    """`closed` lists the axes with walls. `speeds[axis, side]` is a function of a point."""

    def __init__(self, shape, lengths, closed=(), solid=None, speeds=None, sharp=False):
        self.sharp = sharp
        self.shape, self.d, self.closed = tuple(shape), len(shape), closed
        self.h, self.speeds = np.divide(lengths, shape), speeds or {}
        self.solid = np.zeros(shape, dtype=bool) if solid is None else solid
        self.faces = [
            (c, cell)
            for c in range(self.d)
            for cell in np.ndindex(self.shape)
            if self.is_fluid(cell) and self.is_fluid(self.beside(cell, c, 1))
        ]

    def beside(self, cell, axis, step):
        """None beyond a wall."""
        index = cell[axis] + step
        if axis in self.closed and not 0 <= index < self.shape[axis]:
            return None
        return (*cell[:axis], index % self.shape[axis], *cell[axis + 1 :])

    def is_fluid(self, cell):
        return cell is not None and not self.solid[cell]

    def gradient(self):
        matrix = np.zeros((len(self.faces), *self.shape))
        for row, (c, cell) in enumerate(self.faces):
            matrix[row][self.beside(cell, c, 1)] += 1 / self.h[c]
            matrix[row][cell] -= 1 / self.h[c]
        return matrix.reshape(len(self.faces), -1)

    def laplacian(self):
        """The matrix, and what moving walls add."""
        index = {face: row for row, face in enumerate(self.faces)}
        matrix, push = np.zeros((len(index), len(index))), np.zeros(len(index))
        for (c, cell), row in index.items():
            for axis, step in np.ndindex(self.d, 2):
                other, weight = self.beside(cell, axis, 2 * step - 1), self.h[axis] ** -2
                matrix[row, row] -= weight
                if (c, other) in index:
                    matrix[row, index[c, other]] += weight
                elif axis != c and (
                    other is None or (self.solid[other] and self.solid[self.beside(other, c, 1)])
                ):
                    matrix[row, row] -= weight
                    if other is None and (axis, step) in self.speeds:
                        point = np.add(cell, 0.5) + 0.5 * np.eye(self.d)[c]
                        point[axis] = step * self.shape[axis]
                        push[row] += 2 * weight * self.speeds[axis, step](*point * self.h)[c]
        for corner in corners(self, index) if self.sharp else ():
            matrix -= np.outer(corner, corner)
        return matrix, push

    def solve(self, viscosity, time, force=None, velocity=None, decay=0.0):
        start, f = (
            np.array([0.0 if given is None else given[c][cell] for c, cell in self.faces])
            for given in (velocity, force)
        )
        gradient, (laplacian, push) = self.gradient(), self.laplacian()
        free = null_space(gradient.T)
        rates, modes = np.linalg.eigh(-viscosity * free.T @ laplacian @ free)
        modes, is_still = free @ modes, rates < 1e-9 / self.h.min() ** 2 * viscosity
        if time == "steady":
            amplitudes = modes.T @ (f + viscosity * push) / np.where(is_still, np.inf, rates)
        else:
            amplitudes = np.exp(-rates * time) * (modes.T @ start)
            for source, fading in ((f, decay), (viscosity * push, 0.0)):
                gap = np.where(is_still, 0, rates) - fading
                grown = (np.exp(-fading * time) - np.exp(-rates * time)) / np.where(gap, gap, 1)
                amplitudes += np.where(gap, grown, time * np.exp(-fading * time)) * (
                    modes.T @ source
                )
            f = f * np.exp(-decay * time)
        u = modes @ amplitudes
        p = np.linalg.lstsq(gradient, f + viscosity * (laplacian @ u + push), rcond=1e-10)[0]
        fields = np.zeros((self.d, *self.shape))
        for (c, cell), value in zip(self.faces, u, strict=True):
            fields[c][cell] = value
        return fields, p.reshape(self.shape)


def corners(box, index):
    """The vorticity at each edge with one solid cell of four, as a row over the faces of `index`.

    The sharp rule counts its square twice, and the plain Laplacian has counted it once.
    """
    for (a, b), cell in product(combinations(range(box.d), 2), np.ndindex(box.shape)):
        along_a, along_b = box.beside(cell, a, 1), box.beside(cell, b, 1)
        terms = [(b, cell, -1 / box.h[a]), (b, along_a, 1 / box.h[a])]
        terms += [(a, cell, 1 / box.h[b]), (a, along_b, -1 / box.h[b])]
        terms = [term for term in terms if term[:2] in index]
        if along_a and along_b and len(terms) == 2 and terms[0][0] != terms[1][0]:
            row = np.zeros(len(index))
            for c, where, slope in terms:
                row[index[c, where]] += slope
            yield row


def random_vector(random, shape, highest=None, mean=True):
    """With wave numbers up to `highest`, or with all of them."""
    axes = range(1, 1 + len(shape))
    waves = np.fft.fftn(random.standard_normal((len(shape), *shape)), axes=axes)
    for axis, size in enumerate(shape):
        beyond = np.abs(np.fft.fftfreq(size, 1 / size)) > (highest or size)
        waves[(slice(None),) * (axis + 1) + (beyond,)] = 0
    if not mean:
        waves.reshape(len(shape), -1)[:, 0] = 0
    return np.fft.ifftn(waves, axes=axes).real
