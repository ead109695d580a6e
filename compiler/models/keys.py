"""This module works out the numbers among a problem's keys, which may be formulas or have units."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from stokesc import quantities
from stokesc.errors import InputError
from stokesc.models.base import Flow
from stokesc.options import DRAGS, MATERIAL, PARAMETERS, SCAN, STEADY
from stokesc.problem.formula import constant
from stokesc.quantities import Dimension, converted, has_unit
from stokesc.units import unit_of

NUMBER_KEYS = (*PARAMETERS, *MATERIAL, *DRAGS, "diffusivity")
_DIMENSIONS = {
    "length": quantities.LENGTH,
    "viscosity": quantities.DIFFUSIVITY,
    "eps": quantities.COMPRESSIBILITY,
    "time": quantities.TIME,
    "decay": quantities.RATE,
    "density": quantities.DENSITY,
    "dynamic_viscosity": quantities.DYNAMIC_VISCOSITY,
    "depth": quantities.LENGTH,
    "brinkman": quantities.PERMEABILITY,
    "frequency": quantities.RATE,
    "diffusivity": quantities.DIFFUSIVITY,
    "velocity": quantities.SPEED,
    "force": quantities.ACCELERATION,
    "pressure": quantities.PRESSURE_OVER_DENSITY,
}
_OF_A_SOLID = {"pixel": quantities.LENGTH, "spheres": quantities.LENGTH}
_OF_A_SIDE = {"velocity": quantities.SPEED, "pressure": quantities.PRESSURE}
_FLOW_RATES = ("flow_rate", "pump")


@dataclass
class ProblemKeys:
    """This holds the keys of a problem as they were `given`, and converts their units.

    Attributes:
        typed: The dimension of each key that was typed with a unit, by its name in messages.
    """

    given: Mapping[str, Any]
    typed: dict[str, Dimension] = field(default_factory=dict)

    def worked_out(self) -> dict[str, Any]:
        """Return the keys with each quantity, and each formula for a number, as a plain number."""
        values = self._table("", self.given, _DIMENSIONS)
        if isinstance(solid := values.get("solid"), Mapping):
            values["solid"] = self._table("solid: ", solid, _OF_A_SOLID)
        if isinstance(sides := values.get("boundary"), Mapping):
            values["boundary"] = {name: self._side(name, side) for name, side in sides.items()}
        for name in values.keys() & NUMBER_KEYS:
            word = str(values[name]).strip().lower()
            is_word = (name, word) in (("time", STEADY), ("cells", SCAN))
            values[name] = word if is_word else constant(name, values[name])
        return values

    def with_units(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Return the `values` in the SI system, if a quantity was typed and they name no other."""
        is_si = self.typed and self._length_unit == "m"
        return {**values, "units": {"system": "SI"}} if is_si else dict(values)

    def check(self, flow: Flow) -> None:
        """Refuse a flow rate that does not suit the `flow`, and warn of units that may not fit."""
        space = flow.grid.d + bool(self.given.get("depth"))
        for name, dimension in self.typed.items():
            if name.endswith(_FLOW_RATES) and dimension.length != space:
                example = quantities.FLOW_RATES[space].example
                depth = 'give the plane a depth such as "30 um", or ' * (
                    dimension.length > space == 2
                )
                raise InputError(
                    f"{name} has the wrong dimension for this flow; {depth}write it like "
                    f'"{example}"'
                )
        if any(own.mass for own in self.typed.values()) and self.given.keys().isdisjoint(MATERIAL):
            flow.inputs.warnings.append(
                "a pressure has a unit, but the fluid has no density, which is taken as 1; add "
                'density = "1 g/cm^3" for water'
            )
        unit = self._length_unit if self.typed else "m"
        if unit != "m" and any(own.mass or own.time for own in self.typed.values()):
            flow.inputs.warnings.append(
                f"quantities were converted to {unit}, kg and s, so plain numbers and results are "
                "in those units too; drop [units] for SI units"
            )

    @property
    def _length_unit(self) -> str:
        return unit_of(self.given.get("units", {})) or "m"

    def _table(
        self, prefix: str, table: Mapping[str, Any], dimensions: Mapping[str, Dimension]
    ) -> dict[str, Any]:
        return {
            key: self._plain(prefix + key, value, dimensions[key]) if key in dimensions else value
            for key, value in table.items()
        }

    def _side(self, name: object, side: object) -> object:
        if not isinstance(side, Mapping):
            return side
        rates = {key: self._flow_rate_of(side[key]) for key in _FLOW_RATES if key in side}
        return self._table(f"the side {name}: ", side, _OF_A_SIDE | rates)

    def _flow_rate_of(self, given: object) -> Dimension:
        """Return the kind of flow rate that was typed, since only the flow can say which
        is right.
        """
        first = next(filter(has_unit, given), None) if isinstance(given, list | tuple) else given
        for dimension in quantities.FLOW_RATES.values():
            with suppress(InputError):
                converted("", first, dimension)
                return dimension
        return quantities.FLOW_RATES[3]

    def _plain(self, name: str, given: object, dimension: Dimension) -> Any:
        if isinstance(given, list | tuple) and any(map(has_unit, given)):
            return [self._plain(name, entry, dimension) for entry in given]
        if not has_unit(given):
            return given
        self.typed[name] = dimension
        return converted(name, given, dimension, self._length_unit)
