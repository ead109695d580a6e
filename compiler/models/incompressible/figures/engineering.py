"""This module says what engineers ask of a classical solution: flow rates, the pressure drop, the
hydraulic resistance and forces.
"""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.figures.grid_comparison import error_text
from stokesc.models.incompressible.measures.forces import Forces
from stokesc.models.incompressible.measures.probes import SideProbes
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.solving.inertia import reynolds_number
from stokesc.models.incompressible.solving.solution import Solution
from stokesc.problem.error_norms import Norms
from stokesc.results.measurement import number_text
from stokesc.results.setting import Label
from stokesc.units import in_lab_units

# More openings of a side, or more bodies, are given only in the JSON.
_MOST_SHOWN = 12
# More of either would bury the picture under their labels.
_MOST_LABELLED = 6
# A component this small beside the largest is rounding.
_ROUNDING = 1e-9
# These sums are printed, and have no key in the JSON.
TOTALS = _NET_FLOWS, _TOTAL_FORCE = "net_flows", "total_force"


@dataclass(frozen=True, eq=False)
class EngineeringNumbers:
    """This works out the numbers of a `solution`, and writes them as lines and as labels.

    If an inlet `has_own_rates` for its openings, it counts as several inlets.
    """

    solution: Solution
    has_own_rates: bool = False

    @cached_property
    def values(self) -> dict[str, Any]:
        """Return the numbers under the keys of `preview --json`, and the `TOTALS`."""
        found = self._at_the_sides() | self._forces()
        reynolds = reynolds_number(self.solution)
        return found if reynolds is None else found | {"reynolds": reynolds}

    @property
    def _domain(self) -> ComputationalDomain:
        return self.solution.domain

    @property
    def _crossed(self) -> list[Side]:
        places = self._domain.places
        return [side for side in places.openings if side in places.crossed]

    @cached_property
    def _fields(self) -> tuple[Array, Array]:
        differences = self.solution.differences
        velocity, pressure = self.solution.fields
        return differences.as_vector(velocity), differences.as_scalar(pressure)

    @cached_property
    def _drops(self) -> dict[Side, Any]:
        """Return the pressure of each side that fluid crosses, over that of the outlet."""
        probes = SideProbes(self._domain)
        others = [side for side in self._crossed if side != probes.outlet()]
        scale = self._domain.parameters.density * _typical(self.solution).pressure
        drops = (np.asarray(probes.pressure_drop(side, None).of(*self._fields)) for side in others)
        return {
            side: _without_rounding(drop, scale, self.solution).item()
            for side, drop in zip(others, drops, strict=True)
        }

    @property
    def _highest(self) -> Side:
        return max(self._drops, key=lambda side: abs(self._drops[side]))

    def _at_the_sides(self) -> dict[str, Any]:
        solution = self.solution
        rates, nets = {}, {}
        for side in self._domain.places.openings:
            scale = _flow_scale(solution, side)
            own = SideProbes(self._domain).flow_rates(side, self._fields[0])
            rates[str(side)] = _without_rounding(own, scale, solution).tolist()
            nets[str(side)] = _without_rounding(own.sum(), scale, solution).item()
        if not rates:
            return {}
        found: dict[str, Any] = {"flow_rates": rates, _NET_FLOWS: nets}
        if not self._drops:
            return found
        found["pressure_drop"] = self._drops[self._highest]
        inlets = [side for side in self._crossed if nets[str(side)].real < 0]
        is_fed_once = inlets == [self._highest] or len(self._crossed) == 2
        inflow = -nets[str(self._highest)]
        is_steady = self._domain.parameters.is_steady
        if (
            is_steady
            and is_fed_once
            and inflow
            and found["pressure_drop"]
            and not self.has_own_rates
        ):
            found["hydraulic_resistance"] = found["pressure_drop"] / inflow
        return found

    def _forces(self) -> dict[str, Any]:
        solution = self.solution
        forces = Forces(self._domain)
        each = _without_rounding(forces.on_each(*solution.fields), _force_scale(solution), solution)
        on_bodies, on_sides = np.split(each, [forces.bodies])
        found: dict[str, Any] = {}
        if forces.bodies:
            total = _without_rounding(on_bodies.sum(axis=0), np.abs(each).max(), solution)
            found = {"forces": on_bodies.tolist(), _TOTAL_FORCE: total.tolist()}
        if forces.sides:
            found["side_forces"] = dict(zip(map(str, forces.sides), on_sides.tolist(), strict=True))
        return found

    def lines(self, errors: Mapping[str, Any]) -> Iterator[str]:
        """Yield a line for each number, with its grid error from the `errors` of the `values`."""
        values = self.values
        for side in map(str, self._crossed):
            total = self._with_unit(values[_NET_FLOWS][side], "flow-rate")
            text = f"{total} outwards through {side}"
            yield _line("flow rate", text, errors[_NET_FLOWS][side])
            rates = values["flow_rates"][side]
            for number, rate in enumerate(rates if 1 < len(rates) <= _MOST_SHOWN else ()):
                text = self._with_unit(rate, "flow-rate")
                if (net := values[_NET_FLOWS][side]) and not isinstance(net, complex):
                    text += f", or {rate / net:z.1%}"
                yield _line(f"  opening {number}", text, errors["flow_rates"][side][number])
        if "pressure_drop" in values:
            drop = self._with_unit(values["pressure_drop"], "pressure-drop")
            text = f"{drop} from {self._highest} to {SideProbes(self._domain).outlet()}"
            yield _line("pressure drop", text, errors["pressure_drop"])
        if (name := "hydraulic_resistance") in values:
            yield _line("resistance", self._with_unit(values[name], name), errors[name])
        for place, force, error in self._shown_forces(errors):
            yield _line("force", f"{self._with_unit(np.array(force), 'force')} on {place}", error)
        if "reynolds" in values:
            text = f"{values['reynolds']:.3g}, by the speed and the width of the passages"
            yield _line("Reynolds", text, errors["reynolds"])

    def _shown_forces(self, errors: Mapping[str, Any]) -> Iterator[tuple[str, Any, Any]]:
        bodies = self.values.get("forces", [])
        if len(bodies) > 1:
            yield "all solids", self.values[_TOTAL_FORCE], errors[_TOTAL_FORCE]
        for number, force in enumerate(bodies if len(bodies) <= _MOST_SHOWN else ()):
            yield f"body {number}", force, errors["forces"][number]
        for side, force in self.values.get("side_forces", {}).items():
            yield side, force, errors["side_forces"][side]

    def _with_unit(self, value: Any, kind: str) -> str:
        unit = self._domain.parameters.units.get(kind)
        text = " ".join(filter(None, (number_text(value, 5), unit)))
        usual = in_lab_units(value, unit)
        return f"{number_text(usual[0], 4)} {usual[1]} = {text}" if usual else text

    def labels(self, body: int | None = None) -> list[Label]:
        """Return the labels of the openings and of the bodies, where there are few.

        If a `body` is asked for, it is the only one that gets a label.
        """
        domain = self._domain
        places = domain.places
        found: list[Label] = []
        for side in self._crossed:
            if 1 < (openings := places.openings[side]).max() <= _MOST_LABELLED:
                numbers = np.zeros(places.fluid.shape, int)
                np.moveaxis(numbers, side.axis, 0)[-side.end] = openings.squeeze(side.axis)
                found += _labels(f"{side} {{}}", numbers, domain, side)
        if body is not None:
            places.check_body(body)
            found += _labels(f"body {body}", 1 * (places.bodies == body + 1), domain)
        elif places.bodies.max() <= _MOST_LABELLED:
            found += _labels("body {}", places.bodies, domain)
        return found


def _line(name: str, text: str, errors: Any) -> str:
    is_known = any(error is not None for error in np.ravel(errors))
    return f"{name:<13} {text}; grid error {error_text(errors if is_known else None)}"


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
