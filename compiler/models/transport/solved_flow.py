"""This module takes a dye's velocity from the steady solution of another problem file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from stokesc.errors import InputError, shown
from stokesc.formats.scan import size_text
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.problem.domain_building import inlets_of
from stokesc.models.incompressible.problem.parameters import with_defaults
from stokesc.models.keys import ProblemKeys
from stokesc.options import STEADY
from stokesc.problem.fields import Field
from stokesc.problem.given_fields import FieldMaker
from stokesc.problem.problem_file import read_problem_file
from stokesc.results.setting import WALL

FLOW = "flow"


def is_solved(velocity: object) -> bool:
    """Return whether the `velocity` names a problem file."""
    return isinstance(velocity, Mapping) and FLOW in velocity


def carrying_flow(values: Mapping[str, Any], folder: Path) -> tuple[IncompressibleFlow, Path]:
    """Read the flow that the dye's `values` name, on the dye's cells if they give any."""
    table = values["velocity"]
    if set(table) != {FLOW} or not isinstance(table[FLOW], str | Path):
        raise InputError(f'velocity cannot be {shown(table)}; write {{ flow = "NAME.toml" }}')
    path = folder / table[FLOW]
    written = ProblemKeys(read_problem_file(path)[0])
    keys = written.with_units(written.worked_out())
    if keys.pop("model", IncompressibleFlow.model) != IncompressibleFlow.model or (
        keys.get("time") != STEADY or keys.get("frequency")
    ):
        raise InputError(
            f'{path.name} is no steady incompressible flow; give it time = "steady", and no '
            "frequency"
        )
    flow = IncompressibleFlow.given(keys, path.parent)
    written.check(flow)
    if flow.boundary.pressures or inlets_of(flow.boundary, flow.grid.shown):
        raise InputError(
            f"fluid crosses the sides of {path.name}, but those of a dye are periodic or walls; "
            "make that axis periodic, and drive it by a force"
        )
    if values.keys() & {"nx", "cells"}:
        own = with_defaults(
            {"d": flow.grid.d, "time": STEADY}
            | {k: values[k] for k in values.keys() & {"nx", "cells"}}
        )
        flow = flow if own.grid.shape == flow.grid.shape else flow.on_cells(own.grid.shape)
    return flow, path


def inherited_keys(flow: IncompressibleFlow, values: Mapping[str, Any]) -> dict[str, Any]:
    """Return the dye's `values`, with the box of its `flow` wherever they leave that out."""
    grid = flow.grid
    found: dict[str, Any] = {"d": grid.d, "length": list(grid.lengths)}
    found |= {} if "nx" in values else {"cells": list(grid.shape)}
    found["boundary"] = {"xyz"[axis]: WALL for axis in grid.closed}
    found |= {"units": {"length": flow.parameters.unit}} if flow.parameters.unit else {}
    return found | dict(values)


def solved_velocity(flow: IncompressibleFlow, path: Path, maker: FieldMaker) -> tuple[Field, ...]:
    """Solve the `flow` classically, and return its velocity as data on the maker's grid."""
    if flow.grid != maker.grid:
        raise InputError(
            f"{path.name} has another box or other walls than the dye; leave d, length and "
            "boundary out, as the dye then takes those of the flow"
        )
    velocity = flow.solver.reference(range(flow.grid.d)).fields.u
    maker.inputs.files += [path, *flow.inputs.files]
    maker.inputs.notes.append(
        f"velocity from {path.name}: solved classically on {size_text(flow.grid.shape)} cells, and "
        "loaded as data"
    )
    source = {"file": path.name, FLOW: path.name}
    return tuple(
        maker.stored(f"velocity[{axis}]", axis, source, u, False) for axis, u in enumerate(velocity)
    )
