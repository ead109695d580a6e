"""This module describes an incompressible flow and its sides in words."""

from collections.abc import Iterable

import numpy as np

from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.problem.domain_building import inlets_of
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.options import DRAGS


def description(flow: GivenFlow) -> str:
    """Return the line that opens a report."""
    p = flow.parameters
    sides = " x ".join(f"{side:g}" for side in np.atleast_1d(p.length))
    around = (
        ", ".join(described_sides(flow) + (["a solid"] if flow.has_solid else [])) or "periodic"
    )
    density = "" if p.density == 1 else f", density = {p.density:g}"
    when = "steady" if p.is_steady else f"T = {p.duration:g}, decay = {p.decay:g}"
    drags = "".join(f", {name} = {getattr(p, name):g}" for name in DRAGS if getattr(p, name))
    return (
        f"incompressible model, {p.d}-D, {' x '.join(map(str, flow.grid.shape))} cells, "
        f"L = {sides}, a = {p.viscosity:g}{density}{drags}, {when}, {around}"
    )


def described_sides(flow: GivenFlow) -> list[str]:
    """Describe the sides in words, with one entry for each kind."""
    inlets = inlets_of(flow.boundary, flow.grid.shown)
    walls = [side for side in flow.boundary.velocities if side not in inlets]
    axes = ["xyz"[side.axis] for side in walls if side.end and side.opposite in walls]
    others: dict[str, Iterable[Side]] = {
        "a wall at": [side for side in walls if side.opposite not in walls],
        "flow given at": inlets,
        "a pump at": flow.boundary.pumps,
        "open at": [side for side in flow.boundary.pressures if side not in flow.boundary.pumps],
        "slip at": flow.boundary.slip,
    }
    found = [f"walls along {', '.join(axes)}"] if axes else []
    return found + [f"{kind} {' and '.join(map(str, at))}" for kind, at in others.items() if at]
