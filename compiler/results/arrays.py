"""Velocity and pressure as plain data."""

from dataclasses import dataclass

from stokesc.ir.polynomial import Array


@dataclass(frozen=True, eq=False, repr=False)
class FieldArrays:
    """`u` is [component, x, y, …] and `p` is [x, y, …], signed and in the problem's units.

    u[i] is the velocity along axis components[i], half a cell further along that axis than p.
    After sampling, `u_error` and `p_error` give one standard error of shot noise at each point.
    `notes` holds all that there is to say, and `warnings` those of them that call for action.
    """

    u: Array
    p: Array
    length: float
    components: tuple[int, ...]
    kept: float = 1.0
    u_error: Array | None = None
    p_error: Array | None = None
    shots: int | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def source(self) -> str:
        return "exact probabilities" if self.shots is None else f"{self.shots:,} shots"
