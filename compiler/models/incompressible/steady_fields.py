"""This module holds a steady flow as plain arrays, for planners and checks that need no solver."""

from typing import NamedTuple

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry


class SteadyFields(NamedTuple):
    """This is the steady flow that a uniform force drives at a viscosity of 1.

    Attributes:
        geometry: The computed box, which has no open side.
        spacings: The sides of a cell.
        resistance: The drag σ over the viscosity.
        force: The force's component along each axis.
        velocity: The velocity on each cell's upper faces, as [component, x, y, …].
        pressure: The pressure, which is 0 in the solid.
        is_viscous: Whether it is Stokes flow, and not the current of conduction.
    """

    geometry: Geometry
    spacings: tuple[float, ...]
    resistance: float
    force: tuple[float, ...]
    velocity: Array
    pressure: Array
    is_viscous: bool = True
