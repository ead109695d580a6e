"""Flows with inlets, open sides and slip, each as a problem's keys and as the oracle's fields."""

import numpy as np
from scipy.ndimage import label
from sided_oracle import SidedBox

OUTLET = {"pressure": 0}
ENTRANCE = {"nx": [4, 3], "length": [2, 1], "time": "steady"}
ENTRANCE["boundary"] = {"y": "wall", "x-": {"velocity": [1, 0]}, "x+": OUTLET}
STEP = ENTRANCE | {"solid": "x < 0.5 and y < 0.5"}
STEP["boundary"] = {"y": "wall", "x-": {"velocity": ["24*(y - 0.5)*(1 - y)", 0]}, "x+": OUTLET}
SLIP_BOX = {"nx": 3, "time": "steady"}
SLIP_BOX["boundary"] = {"x": "slip", "y-": "wall", "y+": {"velocity": ["sin(pi*x)", 0]}}
POISEUILLE = {"nx": 4, "time": "steady", "force": [1, 0], "boundary": {"y": "wall"}}


def _smooth(random, sizes, side):
    """Formulas, and the same as a function of a point."""
    rates = random.uniform(-2, 2, (len(sizes), 3)) / side
    starts = random.uniform(-1, 1, len(sizes))

    def formulas(d):
        angles = ["+".join(f"{row[a]!r}*{'xyz'[a]}" for a in range(d)) for row in rates.tolist()]
        rows = zip(map(float, sizes), starts.tolist(), angles, strict=True)
        return [f"{size!r}*cos({start!r}+{angle})" for size, start, angle in rows]

    return formulas, lambda *x: sizes * np.cos(starts + rates[:, : len(x)] @ x)


def _under_gravity(flow, sides, force, gravity):
    """Adds the force `gravity`, and to each open side the pressure that balances it."""
    head = [flow["density"] * g for g in gravity]
    formula = "+".join(f"{slope!r}*{'xyz'[axis]}" for axis, slope in enumerate(head))
    flow["force"] = [f"{part}+{g!r}" for part, g in zip(flow["force"], gravity, strict=True)]
    for (axis, end), (kind, *given) in sides.items():
        if kind == "pressure":
            side = flow["boundary"]["xyz"[axis] + "-+"[end]]
            side[kind] = f"{side[kind]}+{formula}"
            sides[axis, end] = kind, lambda *x, own=given[0]: own(*x) + np.dot(head, x)
    return lambda *x: force(*x) + gravity


def random_sided_flow(seed, bits, steady=True, weight=0, drags=()):
    """In odd units. An inlet always has an open side that its fluid can reach.

    Gravity acts along the axes that have sides, with about `weight` times the other force.
    Each key of the `drags` gets a value at which it matters.
    """
    random, shape, d = np.random.default_rng(seed), 2 ** np.array(bits), len(bits)
    side, viscosity, density, speed = (
        10 ** random.uniform([-5, -6, -1, -4], [2, 1, 4, 2])
    ).tolist()
    stress = density * viscosity * speed / side
    kinds = {}
    while not ({"slip", "pressure"} & {*kinds.values()} and "velocity" in kinds.values()):
        closed = [axis for axis in range(d) if random.random() < 0.8]
        names = ["velocity", "slip", "pressure"]
        kinds = {(axis, end): str(random.choice(names)) for axis in closed for end in (0, 1)}
    solid = (random.random(shape) < 0.1) & (random.random() < 0.5)
    pores, _ = label(~solid)
    solid = pores != np.bincount(pores[pores > 0]).argmax()
    may_enter = steady and "pressure" in kinds.values()
    boundary, sides = {}, {}
    for (axis, end), kind in kinds.items():
        name = "xyz"[axis] + "-+"[end]
        if kind == "slip":
            boundary[name], sides[axis, end] = "slip", ("slip",)
        elif kind == "velocity":
            crosses = may_enter and random.random() < 0.6
            sizes = speed * random.standard_normal(d) * ((np.arange(d) != axis) | crosses)
            formulas, function = _smooth(random, sizes, side)
            boundary[name], sides[axis, end] = {kind: formulas(d)}, (kind, function)
        elif random.random() < 0.5:
            level = float(10 * stress * random.standard_normal())
            boundary[name], sides[axis, end] = {kind: level}, (kind, lambda *_, p=level: p)
        else:
            formulas, function = _smooth(random, 10 * stress * random.standard_normal(1), side)
            boundary[name] = {kind: formulas(d)[0]}
            sides[axis, end] = kind, lambda *x, function=function: function(*x)[0]
    lengths = (side * random.uniform(0.7, 1.4, d)).tolist()
    flow = {"nx": bits, "length": lengths, "time": "steady", "boundary": boundary}
    flow |= {"density": density, "dynamic_viscosity": density * viscosity}
    flow["solid"] = solid if solid.any() else None
    formulas, force = _smooth(
        random, 10 * stress / density / side * random.standard_normal(d), side
    )
    flow["force"], given = formulas(d), {"force": force, "density": density}
    if weight:
        sizes = 10 * weight * stress / density / side * random.standard_normal(d)
        gravity = (sizes * np.isin(range(d), closed)).tolist()
        given["force"] = _under_gravity(flow, sides, force, gravity)
    if not steady:
        formulas, given["velocity"] = _smooth(random, speed * random.standard_normal(d), side)
        flow["time"] = side**2 / viscosity * 10 ** random.uniform(-2.3, -1.7)
        flow["decay"] = given["decay"] = int(random.integers(2)) / flow["time"]
        flow["velocity"] = formulas(d)
    depth, brinkman, frequency = random.uniform(0.5, 2, 3) * [side / 3, side**2 / 50, 9 / side**2]
    sizes = {"depth": depth, "brinkman": brinkman, "frequency": frequency * viscosity}
    terms = {"depth": 12 / depth**2, "brinkman": 1 / brinkman, "frequency": 2j * np.pi * frequency}
    flow |= {name: float(sizes[name]) for name in drags}
    given["drag"] = viscosity * sum(terms[name] for name in drags)
    return flow, SidedBox(shape, lengths, sides, solid).solve(viscosity, flow["time"], **given)
