"""This module holds the numbers that define an incompressible flow and its grid."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar

from stokesc.errors import InputError
from stokesc.grid import Grid
from stokesc.ir.layout import bits_for
from stokesc.limits import MAX_D_ESTIMATE, MAX_D_INCOMPRESSIBLE, MAX_NX
from stokesc.options import CORNERS, DRAGS, PER_AXIS, ROUNDED, SCAN, STEADY
from stokesc.units import unit_names, unit_of
from stokesc.validation import checked_nx, choice, integer, real

N = TypeVar("N", int, float)
# Cell i covers [ih, (i + 1)h], and holds its pressure at its centre.
ORIGIN = 0.5
_REFUSED = {
    "eps": "div u = 0 holds exactly",
    "pressure": "it follows from the force at each instant",
}


@dataclass(frozen=True)
class IncompressibleParameters:
    """This holds the numbers that define an incompressible flow and its grid.

    `nx` and `length` are one number if all axes agree. `time` is a number or "steady".

    `viscosity` is the kinematic one. Inside, every pressure is divided by the `density`.
    If the `cells` are given, `nx` has the widths of their registers. `unit` is that of length,
    and the `system` names all units. `depth`, `brinkman` and `frequency` each add a drag.
    """

    # Without the viscous term, the equations are those of an electric current.
    is_viscous: ClassVar[bool] = True

    d: int
    nx: int | tuple[int, ...]
    length: float | tuple[float, ...]
    viscosity: float
    time: float | str
    decay: float
    density: float = 1.0
    cells: int | tuple[int, ...] | None = None
    corners: str = ROUNDED
    unit: str | None = None
    system: str | None = None
    depth: float | None = None
    brinkman: float | None = None
    frequency: float | None = None

    @property
    def resistance(self) -> complex:
        """Return the resistance r in the term a·r·u: 12/H² + 1/κ + iω/a, for the depth H and the
        permeability κ.
        """
        drag = (12 / self.depth**2 if self.depth else 0.0) + 1 / (self.brinkman or math.inf)
        return complex(drag, math.tau * self.frequency / self.viscosity) if self.frequency else drag

    @property
    def units(self) -> dict[str, str]:
        """Return the unit of each kind of result, as far as it is known."""
        return unit_names(
            self.unit, bool(self.system), self.d + bool(self.depth), self.density != 1
        )

    @property
    def volume(self) -> float:
        """Return the box's volume. A plane without a `depth` is one unit deep."""
        return math.prod(self.grid.lengths) * (self.depth or 1)

    @property
    def grid(self) -> Grid:
        shape = (
            _each(self.cells, self.d) if self.cells else tuple(2**n for n in _each(self.nx, self.d))
        )
        return Grid(shape, _each(self.length, self.d), ORIGIN)

    @property
    def is_steady(self) -> bool:
        return self.time == STEADY

    @property
    def duration(self) -> float:
        """Return the final time, which is infinite for a steady flow."""
        return math.inf if self.is_steady else float(self.time)

    @property
    def force_left(self) -> float:
        """Return the share of the force that is left at the end."""
        return math.exp(-self.decay * self.duration) if self.decay else 1.0


@dataclass(frozen=True)
class ConductionParameters(IncompressibleParameters):
    """This is the setting of Darcy's law alone: (a/κ)·u = f − ∇p, with κ as `brinkman`.

    That is Ohm's law for the current u in the pores, under the field f and the potential p. The
    sample's permeability is then κ/F, for its formation factor F.
    """

    is_viscous: ClassVar[bool] = False


def with_defaults(values: Mapping[str, Any]) -> IncompressibleParameters:
    """Check the given values, and fill in a unit box and a force that does not fade.

    The time must be given.
    """
    for name in _REFUSED.keys() & values.keys():
        raise InputError(
            f"the incompressible model takes no {name}, as {_REFUSED[name]}; leave {name} out, "
            "or use --model relaxed"
        )
    if "time" not in values:
        raise InputError('the incompressible model needs a time; give a number, or time = "steady"')
    d = dimensions(values)
    time = values["time"]
    decay = real("decay", values.get("decay", 0), allow_zero=True)
    if time == STEADY and decay:
        raise InputError(
            "a force that decays has no steady flow; set decay = 0, or give a time and "
            'model = "incompressible"'
        )
    density = real("density", values.get("density", 1))
    nx = values.get("nx", 4)
    cells = None
    if "cells" in values:
        cells = _per_axis("cells", values["cells"], d, _checked_cells)
        nx = [bits_for(size) for size in _each(cells, d)]
    return IncompressibleParameters(
        d,
        _per_axis("nx", nx, d, checked_nx),
        _per_axis("length", values.get("length", 1), d, lambda side: real("length", side)),
        _viscosity(values, density),
        STEADY if time == STEADY else real("time", time),
        decay,
        density,
        cells,
        choice("corners", values.get("corners", ROUNDED), CORNERS),
        unit_of(values.get("units", {})),
        "SI" if "system" in values.get("units", {}) else None,
        **_drags(values, d),
    )


def _drags(values: Mapping[str, Any], d: int) -> dict[str, float]:
    """Check the depth, the filling and the frequency. A frequency of 0 is a steady flow."""
    given = {name: values[name] for name in DRAGS if values.get(name) is not None}
    found = {name: real(name, value, name == "frequency") for name, value in given.items()}
    if "depth" in found and d != 2:
        raise InputError(
            f"depth is the gap between two plates in two dimensions, but d = {d}; drop it, or set "
            "d = 2"
        )
    if found and d == 1:
        raise InputError(f"{next(iter(found))} needs two dimensions or three; set d = 2")
    if found.get("frequency") and values["time"] != STEADY:
        raise InputError(
            'a frequency gives the settled oscillation; set time = "steady", or drop it'
        )
    return {name: value for name, value in found.items() if value}


def _checked_cells(cells: object) -> int:
    if cells == SCAN:
        raise InputError(f'cells = "{SCAN}" needs a solid from a file or an array; give a number')
    return integer("cells", cells, 2, 2**MAX_NX)


def _viscosity(values: Mapping[str, Any], density: float) -> float:
    """Return the kinematic viscosity a = μ/ρ."""
    if "dynamic_viscosity" not in values:
        return real("viscosity", values.get("viscosity", 1))
    if "viscosity" in values:
        raise InputError("viscosity and dynamic_viscosity exclude each other; give only one")
    dynamic = real("dynamic_viscosity", values["dynamic_viscosity"])
    return real("dynamic_viscosity over density", dynamic / density)


def dimensions(values: Mapping[str, Any]) -> int:
    """Return d as it is given, or else the entries of a list for nx, cells or length."""
    lists = [len(values[key]) for key in PER_AXIS if isinstance(values.get(key), list)]
    d = integer("d", values.get("d", lists[0] if lists else 2), 1, MAX_D_ESTIMATE)
    if d > MAX_D_INCOMPRESSIBLE:
        raise InputError(
            f"d = {d} is past the incompressible model's limit of {MAX_D_INCOMPRESSIBLE}; "
            "lower it, or use --model relaxed"
        )
    return d


def _per_axis(name: str, given: object, d: int, check: Callable[[object], N]) -> N | tuple[N, ...]:
    if not isinstance(given, list | tuple):
        return check(given)
    if len(given) != d:
        raise InputError(f"{name} has {len(given)} entries, but d = {d}; give one for each axis")
    checked = tuple(map(check, given))
    return checked[0] if len(set(checked)) == 1 else checked


def _each(value: N | tuple[N, ...], d: int) -> tuple[N, ...]:
    return value if isinstance(value, tuple) else (value,) * d
