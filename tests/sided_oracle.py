"""Stokes flow with inlets, open sides and slip, by ghost values and with dense matrices.

It shares no code with the package, and uses no mirror: an open side's faces are unknowns.
"""

from itertools import combinations, product

import numpy as np
from scipy.linalg import expm


class SidedBox:
    """`sides[axis, end]` is ("slip",), ("velocity", function) or ("pressure", function)."""

    def __init__(self, shape, lengths, sides, solid=None, sharp=False):
        self.sharp = sharp
        self.shape, self.d, self.sides = tuple(shape), len(shape), sides
        self.h = np.divide(lengths, shape)
        self.solid = np.zeros(shape, dtype=bool) if solid is None else solid
        self.cells = {cell: i for i, cell in enumerate(map(tuple, np.argwhere(~self.solid)))}
        # Face (c, cell) is the cell's upper one along c. A lower side's has the index −1.
        unknown = [
            face
            for c in range(self.d)
            for cell in self.cells
            for face in ((c, cell), (c, self.moved(cell, c, -1)))
            if self.is_fluid(face) and self.side_of(face)[0] in ("inside", "pressure")
        ]
        self.faces = {face: i for i, face in enumerate(dict.fromkeys(unknown))}

    def moved(self, cell, axis, step):
        index = cell[axis] + step
        index = index if (axis, 0) in self.sides else index % self.shape[axis]
        return (*cell[:axis], index, *cell[axis + 1 :])

    def side_of(self, face):
        c, cell = face
        end = {-1: 0, self.shape[c] - 1: 1}.get(cell[c])
        return self.sides.get((c, end), ("inside",))

    def beside(self, face):
        """Its cells within the box."""
        c, cell = face
        return [one for one in (cell, self.moved(cell, c, 1)) if 0 <= one[c] < self.shape[c]]

    def is_fluid(self, face):
        return all(cell in self.cells for cell in self.beside(face))

    def point(self, face):
        return (np.add(face[1], 0.5) + 0.5 * np.eye(self.d)[face[0]]) * self.h

    def value(self, face):
        """As a row over the unknown faces and a constant."""
        row = np.zeros(len(self.faces) + 1)
        if face in self.faces:
            row[self.faces[face]] = 1
        elif self.side_of(face)[0] == "velocity" and self.is_fluid(face):
            row[-1] = self.side_of(face)[1](*self.point(face))[face[0]]
        return row

    def neighbour(self, face, axis, step):
        c, cell = face
        other = (c, self.moved(cell, axis, step))
        if axis == c:
            is_beyond = not -1 <= other[1][c] < self.shape[c]
            return self.value((c, self.moved(cell, c, -step)) if is_beyond else other)
        if 0 <= other[1][axis] < self.shape[axis]:
            is_buried = not any(one in self.cells for one in self.beside(other))
            return -self.value(face) if is_buried else self.value(other)
        kind, *given = self.sides[axis, int(step > 0)]
        ghost = self.value(face) * (1 if kind == "slip" else -1)
        if kind == "velocity":
            foot = self.point(face)
            foot[axis] = (step > 0) * self.shape[axis] * self.h[axis]
            ghost[-1] += 2 * given[0](*foot)[c]
        return ghost

    def operators(self, density):
        """Laplacian, gradient and divergence. The last column of each is what the sides give."""
        laplacian = np.zeros((len(self.faces), len(self.faces) + 1))
        gradient = np.zeros((len(self.faces), len(self.cells) + 1))
        divergence = np.zeros((len(self.cells), len(self.faces) + 1))
        for face, row in self.faces.items():
            c, cell = face
            for axis in range(self.d):
                around = self.neighbour(face, axis, 1) + self.neighbour(face, axis, -1)
                laplacian[row] += (around - 2 * self.value(face)) / self.h[axis] ** 2
            for sign, one in ((-1, cell), (1, self.moved(cell, c, 1))):
                if one in self.cells:
                    gradient[row, self.cells[one]] += sign / self.h[c]
                else:
                    given = self.side_of(face)[1](*self.point(face)) / density
                    gradient[row, -1] += sign * 2 * given / self.h[c]
                    gradient[row, self.cells[self.beside(face)[0]]] -= sign / self.h[c]
        for cell, row in self.cells.items():
            for c in range(self.d):
                change = self.value((c, cell)) - self.value((c, self.moved(cell, c, -1)))
                divergence[row] += change / self.h[c]
        for corner in self.corners() if self.sharp else ():
            laplacian -= np.outer(corner[:-1], corner)
        return laplacian, gradient, divergence

    def corners(self):
        """The vorticity at each edge with one solid cell of four, which the sharp rule doubles."""
        for (a, b), cell in product(combinations(range(self.d), 2), np.ndindex(self.shape)):
            along_a, along_b = self.moved(cell, a, 1), self.moved(cell, b, 1)
            around = [cell, along_a, along_b, self.moved(along_a, b, 1)]
            is_inside = along_a[a] < self.shape[a] and along_b[b] < self.shape[b]
            if is_inside and sum(other in self.cells for other in around) == 3:
                across_a = self.value((b, along_a)) - self.value((b, cell))
                across_b = self.value((a, along_b)) - self.value((a, cell))
                yield across_a / self.h[a] - across_b / self.h[b]

    def solve(self, viscosity, time, force=None, velocity=None, decay=0.0, density=1.0, drag=0):
        """`force` and `velocity` are functions of a point. The `drag` σ adds the term σ·u."""
        laplacian, gradient, divergence = self.operators(density)
        start, f = (
            np.array([given(*self.point(face))[face[0]] if given else 0.0 for face in self.faces])
            for given in (velocity, force)
        )
        push = viscosity * laplacian[:, -1] - gradient[:, -1]
        friction, grad, div = viscosity * laplacian[:, :-1], gradient[:, :-1], divergence[:, :-1]
        friction = friction - drag * np.eye(len(f))
        potential = np.linalg.pinv(div @ grad, 1e-11)
        free = np.eye(len(f)) - grad @ potential @ div
        if time == "steady":
            u = -grad @ potential @ divergence[:, -1]
            # The last term keeps the matrix regular on gradients.
            matrix = free @ friction @ free + np.abs(friction).max() * (np.eye(len(f)) - free)
            u = u - np.linalg.pinv(matrix, 1e-11) @ free @ (f + push + friction @ u)
        else:
            rates = np.zeros((len(f) + 2,) * 2)
            rates[:-2] = free @ np.column_stack([friction, f, push])
            rates[-2, -2] = -decay
            u = (expm(time * rates) @ [*free @ start, 1, 1])[:-2]
            f = f * np.exp(-decay * time)
        p = np.zeros(self.shape, u.dtype)
        p[~self.solid] = density * potential @ div @ (f + push + friction @ u)
        fields = np.zeros((self.d, *self.shape), u.dtype)
        for c, *cell in np.ndindex(fields.shape):
            fields[c, *cell] = self.value((c, tuple(cell))) @ [*u, 1]
        return fields, p
