"""Small media, and short ways to read them."""

import numpy as np
from PIL import Image

import stokesc

PUSHED = {"nx": 4, "time": "steady", "force": [1, 0]}


def centres(size):
    return (np.indices((size, size)) + 0.5) / size


def disc(size, radius=0.3):
    x, y = centres(size)
    return np.hypot(x - 0.5, y - 0.5) < radius


def lopsided(*shape):
    """No turn or mirror leaves it as it is."""
    return np.random.default_rng(0).random(shape) < 0.3


def as_rows(values):
    """[x, y] or [x, y, z] as a picture's rows, or as a stack's pages."""
    return np.ascontiguousarray(np.flip(values.T, -2))


def save_picture(path, solid, dark=0, light=255, dtype=np.uint8):
    Image.fromarray(np.where(as_rows(solid), dark, light).astype(dtype)).save(path)
    return path


def flow_of(path, flow=None, **keys):
    return stokesc.Problem(**PUSHED | (flow or {}), solid={"file": str(path), **keys}).flow


def cells_of(path, like, **keys):
    """On a grid of the shape of `like`."""
    nx = [size.bit_length() - 1 for size in like.shape]
    return flow_of(path, {"nx": nx, "force": None}, **keys).solid.values > 0


def permeability(flow):
    """Classical, for a unit force and viscosity."""
    return flow.solver.exact_number("mean", 0).value
