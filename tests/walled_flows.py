"""Seeded flows with walls, each as a problem's keys and as the oracle's box."""

import numpy as np
from stokes_oracle import Box, random_vector

CAVITY = {"nx": 4, "time": "steady", "boundary": {"*": "wall", "y+": {"velocity": [1, 0]}}}
DISCS = {"nx": 4, "time": "steady", "force": [1, 0], "solid": "(x-0.5)^2 + (y-0.5)^2 < 0.2/pi"}


def random_walled_flow(seed, bits, steady, with_solid=None):
    random, shape, d = np.random.default_rng(seed), 2 ** np.array(bits), len(bits)
    side, viscosity = 10 ** random.uniform(-5, 3), 10 ** random.uniform(-6, 2)
    closed = [axis for axis in range(d) if random.random() < 0.6]
    with_solid = random.random() < 0.5 if with_solid is None else with_solid
    solid = (random.random(shape) < 0.12) & with_solid
    solid.flat[0] |= with_solid
    closed = closed if closed or with_solid else [d - 1]
    boundary, speeds = {"xyz"[axis]: "wall" for axis in closed}, {}
    for axis in closed:
        end, rate = int(random.integers(2)), float(random.uniform(0, 2) / side)
        sizes = random.standard_normal(d) * (np.arange(d) != axis)
        formulas = [f"{float(size)!r}*cos({rate!r}*({'+'.join('xyz'[:d])}))" for size in sizes]
        boundary["xyz"[axis] + "-+"[end]] = {"velocity": formulas}
        speeds[axis, end] = lambda *x, sizes=sizes, rate=rate: sizes * np.cos(rate * sum(x))
    lengths = side * random.uniform(0.7, 1.4, d)
    flow = {"nx": bits, "length": list(lengths), "viscosity": viscosity, "time": "steady"}
    flow |= {"boundary": boundary, "solid": solid if with_solid else None}
    flow["force"] = 30 * viscosity / side**2 * random_vector(random, shape)
    if not steady:
        flow["time"] = side**2 / viscosity * 10 ** random.uniform(-2.3, -1.5)
        flow |= {
            "decay": random.uniform(0, 1) / flow["time"],
            "velocity": random_vector(random, shape),
        }
    return flow, Box(shape, lengths, closed, solid, speeds)


def exact(flow, box):
    given = {key: flow[key] for key in ("force", "velocity", "decay") if key in flow}
    return box.solve(flow["viscosity"], flow["time"], **given)


def throat_flow(seed):
    """Walls across x, each with a throat of one or two cells."""
    random = np.random.default_rng(seed)
    bits = [[3, 3], [3, 4], [2, 5], [4, 3], [2, 2, 2]][seed % 5]
    shape = 2 ** np.array(bits)
    solid = np.zeros(shape, dtype=bool)
    for start in range(0, shape[0], 4 * random.integers(1, 3)):
        wall = solid[start : start + random.integers(1, 3)]
        width = random.integers(1, 3)
        wall[...] = True
        corner = random.integers(shape[1:] - width + 1)
        wall[:, *(slice(first, first + width) for first in corner)] = False
    side, viscosity = 10 ** random.uniform(-6, 1), 10 ** random.uniform(-6, 1)
    lengths = side * random.uniform(0.8, 1.25, len(bits))
    closed = [1] if random.random() < 0.5 else []
    push = float(10 ** random.uniform(-3, 3))
    flow = {"nx": bits, "length": list(lengths), "viscosity": viscosity, "time": "steady"}
    flow |= {"boundary": {"y": "wall"} if closed else {}, "solid": solid}
    flow["force"] = [np.full(shape, push * (axis == 0)) for axis in range(len(bits))]
    return flow, Box(shape, lengths, closed, solid)
