"""This module says what engineers ask of a classical solution: flow rates, the pressure drop and
forces.
"""

import math
from collections.abc import Iterable

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.models.base import Figures
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.measures.forces import Forces
from stokesc.models.incompressible.measures.probes import SideProbes
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.solving.inertia import reynolds_number
from stokesc.models.incompressible.solving.solution import Solution
from stokesc.problem.error_norms import Norms
from stokesc.results.measurement import number_text
from stokesc.results.setting import Label

# More openings of a side, or more bodies, are given only in the JSON, and not labelled.
_MOST_SHOWN = 12
# A component this small beside the largest is rounding.
_ROUNDING = 1e-9


def add_numbers(figures: Figures, solution: Solution) -> None:
    """Add a solution's flow rates, pressure drop, forces and Reynolds number to the figures."""
    domain = solution.domain
    _add_sides(figures, solution)
    forces = Forces(domain)
    found = _without_rounding(forces.on_each(*solution.fields), _force_scale(solution), solution)
    on_bodies, on_sides = np.split(found, [forces.bodies])
    unit = _unit(domain, "force")
    if forces.bodies:
        figures.values["forces"] = on_bodies.tolist()
        total = _without_rounding(on_bodies.sum(axis=0), np.abs(found).max(), solution)
        shown = {"all solids": total} if forces.bodies > 1 else {}
        if forces.bodies <= _MOST_SHOWN:
            shown |= {f"body {number}": force for number, force in enumerate(on_bodies)}
            figures.labels.extend(_labels("body {}", domain.places.bodies, domain))
        figures.lines.extend(
            f"force         {number_text(f, 5)}{unit} on {name}" for name, f in shown.items()
        )
    if forces.sides:
        by_side = dict(zip(map(str, forces.sides), on_sides, strict=True))
        figures.values["side_forces"] = {side: force.tolist() for side, force in by_side.items()}
        figures.lines.extend(
            f"force         {number_text(f, 5)}{unit} on {side}" for side, f in by_side.items()
        )
    if (reynolds := reynolds_number(solution)) is not None:
        figures.values["reynolds"] = reynolds
        figures.lines.append(
            f"Reynolds      {reynolds:.3g}, by the speed and the width of the passages"
        )


def _add_sides(figures: Figures, solution: Solution) -> None:
    domain = solution.domain
    differences = solution.differences
    places = domain.places
    probes = SideProbes(domain)
    fields = differences.as_vector(solution.fields[0]), differences.as_scalar(solution.fields[1])
    crossed = [side for side in places.openings if side in places.crossed]
    if not places.openings:
        return
    rates = {
        side: _without_rounding(
            probes.flow_rates(side, fields[0]), _flow_scale(solution, side), solution
        )
        for side in places.openings
    }
    figures.values["flow_rates"] = {str(side): own.tolist() for side, own in rates.items()}
    for side in crossed:
        own = rates[side]
        apart = f", by opening {number_text(own, 5)}" if 1 < len(own) <= _MOST_SHOWN else ""
        net = _without_rounding(own.sum(), _flow_scale(solution, side), solution).item()
        total = f"{number_text(net, 5)}{_unit(domain, 'flow-rate')}"
        figures.lines.append(f"flow rate     {total} outwards through {side}{apart}")
        if len(own) <= _MOST_SHOWN:
            numbers = np.zeros(places.fluid.shape, int)
            np.moveaxis(numbers, side.axis, 0)[-side.end] = places.openings[side].squeeze(side.axis)
            figures.labels.extend(_labels(f"{side} {{}}", numbers, domain, side))
    outlet = probes.outlet() if crossed else None
    drops = {s: probes.pressure_drop(s, None).of(*fields) for s in crossed if s != outlet}
    if drops:
        highest = max(drops, key=lambda side: abs(drops[side]))
        scale = domain.parameters.density * _typical(solution).pressure
        drop = _without_rounding(np.asarray(drops[highest]), scale, solution).item()
        figures.values["pressure_drop"] = drop
        text = f"{number_text(drop, 5)}{_unit(domain, 'pressure-drop')}"
        figures.lines.append(f"pressure drop {text} from {highest} to {outlet}")


def _unit(domain: ComputationalDomain, kind: str) -> str:
    return f" {name}" if (name := domain.parameters.units.get(kind)) else ""


def _typical(solution: Solution) -> Norms:
    """Return the root mean square of each field, or its natural scale if it vanishes."""
    domain = solution.domain
    return solution.norms(range(domain.grid.d)).times(1 / math.sqrt(domain.cells))


def _flow_scale(solution: Solution, side: Side) -> float:
    """Return the flow rate that the typical speed would carry through one cell of the side."""
    domain = solution.domain
    area = domain.parameters.volume / domain.own_grid.lengths[side.axis]
    return _typical(solution).velocity * area / domain.places.openings[side].size


def _force_scale(solution: Solution) -> float:
    """Return the viscous force of the typical speed, if it changed over the whole box."""
    parameters = solution.domain.parameters
    viscosity = parameters.density * parameters.viscosity
    length = max(solution.domain.own_grid.lengths)
    return viscosity * _typical(solution).velocity * parameters.volume / length**2


def _without_rounding(values: Array, scale: float, solution: Solution) -> Array:
    """Put 0 for what the solver cannot tell from it, beside the `scale` or the largest value."""
    largest = np.abs(values).max(initial=0)
    least = max(_ROUNDING * largest, max(_ROUNDING, solution.accuracy) * scale)
    return np.where(np.abs(values) > least, values, 0)


def _labels(
    text: str, numbers: Array, domain: ComputationalDomain, side: Side | None = None
) -> Iterable[Label]:
    """Yield a label for each numbered piece, at its cell that lies nearest to its middle."""
    lengths = np.array(domain.own_grid.lengths)
    for number in range(1, numbers.max() + 1):
        points = (np.argwhere(numbers == number) + 0.5) / numbers.shape * lengths
        point = points[np.linalg.norm(points - points.mean(axis=0), axis=1).argmin()]
        if side:
            point[side.axis] = abs(side.end - 0.08) * lengths[side.axis]
        yield Label(text.format(number - 1), tuple(point.tolist()))
