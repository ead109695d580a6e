"""This module holds velocity and pressure as plain data, which the plots can use."""

from dataclasses import dataclass

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.results.setting import Setting


@dataclass(frozen=True, eq=False, repr=False)
class FieldArrays:
    """This is the data of `Fields`, which describes each attribute."""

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
    flow_share: float | None = None

    @property
    def has_pressure(self) -> bool:
        return not np.isnan(self.p).all()

    @property
    def is_complex(self) -> bool:
        return np.iscomplexobj(self.u) or np.iscomplexobj(self.p)

    @property
    def spacings(self) -> list[float]:
        return [float(h) for h in np.divide(self.length, self.p.shape)]

    def centres(self, axis: int) -> Array:
        """Return the positions of the pressure along an axis."""
        return (np.arange(self.p.shape[axis]) + self.origin) * self.spacings[axis]

    @property
    def source(self) -> str:
        return "exact probabilities" if self.shots is None else f"{self.shots:,} shots"


def kept_line(source: str, kept: float, flow_share: float | None) -> str:
    """Return the line that says what a result is from, and which share of the shots was kept."""
    own = "" if flow_share is None else f"; the flow's own share is {100 * flow_share:.2g}%"
    return f"from {source}, {kept:.1%} kept{own}"
