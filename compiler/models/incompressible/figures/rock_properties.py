"""This module gives the classical tensor of a medium's permeability, and its formation factor."""

from typing import TYPE_CHECKING

import numpy as np

from stokesc.models.base import Figures
from stokesc.models.incompressible.figures.grid_comparison import error_text
from stokesc.models.incompressible.problem.drives import (
    conducting,
    conduction_axis,
    free_current,
)
from stokesc.results.measurement import as_json, number_text
from stokesc.units import darcies_a_square

if TYPE_CHECKING:
    from stokesc.models.incompressible.flow import IncompressibleFlow

_FROM_BLOCKS = "estimates     from seeded blocks, as the medium is too large to solve"


def tensor_figures(flow: "IncompressibleFlow") -> Figures:
    """Return the tensor that `--measure permeability` measures, with None where that has none."""
    driven = flow.along_axes
    columns, by_column = zip(
        *(own.solver.permeabilities(a) for a, own in enumerate(driven)), strict=True
    )
    is_surveyed = bool(driven[0].solver.survey)
    is_known = np.eye(flow.grid.d, dtype=bool) | (not (flow.grid.closed or is_surveyed))
    tensor = np.where(is_known, np.transpose(columns), np.nan)
    # What a symmetry makes 0 comes out as the solver's rounding.
    tensor[np.abs(tensor) < 1e-9 * np.nanmax(np.abs(tensor))] = 0
    errors = np.where(is_known, np.transpose(by_column), np.array(None)).tolist()
    values = {"permeability": as_json(tensor)}
    unit = flow.parameters.unit
    lines = [f"permeability  {number_text(tensor, 5)}{f' {unit}^2' if unit else ''}"]
    if unit:
        values["darcy"] = as_json(tensor * darcies_a_square(unit))
        lines.append(f"in darcy      {number_text(tensor * darcies_a_square(unit), 4)}")
    known = [errors[axis][axis] for axis in range(flow.grid.d)]
    worst = None if None in known else max(known)
    lines.append(_FROM_BLOCKS if is_surveyed else f"grid error    {error_text(errors)}")
    return Figures(
        values | {"grid_error": worst, "grid_errors": dict.fromkeys(values, errors)}, lines
    )


def formation_figures(flow: "IncompressibleFlow", component: int | str) -> Figures:
    """Return the formation factor F along the `component`, and the tortuosity F·φ."""
    axis = conduction_axis(flow, component)
    along = f"along {'xyz'[axis]}"
    current = conducting(flow, axis)
    column, errors = current.solver.permeabilities(axis)
    if not column[axis]:
        warning = (
            f"no way is open {along}, so the formation factor is infinite; change --component, or "
            "invert if solid and fluid are swapped"
        )
        return Figures(warnings=[warning])
    factor = float(free_current(current) * current.parameters.viscosity / column[axis])
    values = {"formation_factor": factor, "tortuosity": factor * current.solver.porosity()}
    error = f"grid error {error_text(errors[axis])}"
    lines = [
        f"formation factor {factor:.6g} {along}; {error}",
        f"tortuosity    {values['tortuosity']:.6g}; {error}",
        *[_FROM_BLOCKS] * bool(current.solver.survey),
    ]
    return Figures({**values, "grid_errors": dict.fromkeys(values, errors[axis])}, lines)
