"""Velocity and pressure as plain data."""

from dataclasses import dataclass

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.results.setting import Setting


@dataclass(frozen=True, eq=False, repr=False)
class FieldArrays:
    """`u` is [component, x, y, …] and `p` is [x, y, …], signed and in the problem's units.

    u[i] is the velocity along axis components[i], half a cell further along that axis than p.
    After sampling, `u_error` and `p_error` give one standard error of shot noise at each point.
    `notes` holds all that there is to say, and `warnings` those of them that call for action.

    The pressure of cell i sits at (i + origin)·h. `length` is the box's side, or one for each axis.
    `solid` marks the solid cells of the incompressible model, and is None for the relaxed one.
    If only the velocity was measured `p` is NaN, and if only the pressure, `u` has no components.
    """

    u: Array
    p: Array
    length: float | tuple[float, ...]
    components: tuple[int, ...]
    kept: float = 1.0
    u_error: Array | None = None
    p_error: Array | None = None
    shots: int | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    origin: float = 0.0
    solid: Array | None = None
    setting: Setting | None = None

    @property
    def has_pressure(self) -> bool:
        return not np.isnan(self.p).all()

    @property
    def spacings(self) -> list[float]:
        return [float(h) for h in np.divide(self.length, self.p.shape)]

    def centres(self, axis: int) -> Array:
        """Where the pressure sits along an axis."""
        return (np.arange(self.p.shape[axis]) + self.origin) * self.spacings[axis]

    @property
    def source(self) -> str:
        return "exact probabilities" if self.shots is None else f"{self.shots:,} shots"
