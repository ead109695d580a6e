"""A dye's exact solution from the flux through each face. It shares no code with the package."""

import numpy as np
from scipy.linalg import expm


def open_faces(solid, walls):
    faces = [~solid & ~np.roll(solid, -1, axis) for axis in range(solid.ndim)]
    for axis in walls:
        np.moveaxis(faces[axis], axis, 0)[-1] = False
    return faces


def generator(velocity, spacings, diffusivity, solid, walls=()):
    matrix = np.zeros((solid.size,) * 2)
    for axis, (h, is_open) in enumerate(zip(spacings, open_faces(solid, walls), strict=True)):
        for cell in map(tuple, np.argwhere(is_open)):
            beyond = np.add(cell, np.eye(solid.ndim, dtype=int)[axis])
            i, j = (np.ravel_multi_index(own, solid.shape, mode="wrap") for own in (cell, beyond))
            flux = np.zeros(solid.size)
            flux[i] += velocity[axis][cell] / 2 + diffusivity / h
            flux[j] += velocity[axis][cell] / 2 - diffusivity / h
            matrix[i] -= flux / h
            matrix[j] += flux / h
    return matrix


def carried(dye, time, *problem):
    return (expm(time * generator(*problem)) @ (dye * ~problem[3]).ravel()).reshape(dye.shape)


def random_flow(random, spacings, solid, walls=()):
    """Return the curl of a random potential on the edges that touch only open faces."""
    faces = open_faces(solid, walls)
    velocity = np.zeros((solid.ndim, *solid.shape))
    for a in range(solid.ndim):
        for b in range(a):
            is_free = faces[a] & np.roll(faces[a], -1, b) & faces[b] & np.roll(faces[b], -1, a)
            potential = random.standard_normal(solid.shape) * is_free
            velocity[a] += (potential - np.roll(potential, 1, b)) / spacings[b]
            velocity[b] -= (potential - np.roll(potential, 1, a)) / spacings[a]
    if solid.ndim == 1 and not (walls or solid.any()):
        velocity += random.standard_normal()
    return velocity / (np.abs(velocity).max() or 1)
