"""This module holds the numbers that define a flow and its grid."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from stokesc import limits
from stokesc.grid import Grid
from stokesc.options import PARAMETERS
from stokesc.validation import checked_nx, integer, real

_DEFAULTS: dict[str, Any] = {"d": 2, "nx": 4, "viscosity": 1, "eps": 0.1, "time": 0.4, "decay": 1}


@dataclass(frozen=True)
class RelaxedParameters:
    """This holds the numbers of the system u_t = aΔu + ∇p + f, div u = εp, f_t = −γf on [0, L)^d,
    with 2^nx cells a side.
    """

    d: int
    nx: int
    length: float
    viscosity: float
    eps: float
    time: float
    decay: float

    def __post_init__(self) -> None:
        checked = {
            "d": integer("d", self.d, 1, limits.MAX_D_ESTIMATE),
            "nx": checked_nx(self.nx),
            "length": real("length", self.length),
            "viscosity": real("viscosity", self.viscosity),
            "eps": real("eps", self.eps),
            "time": real("time", self.time),
            "decay": real("decay", self.decay, allow_zero=True),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    @property
    def cells(self) -> int:
        """Return the cells along one side."""
        return 1 << self.nx

    @property
    def h(self) -> float:
        """Return the side of a cell."""
        return self.length / self.cells

    @property
    def shape(self) -> tuple[int, ...]:
        return (self.cells,) * self.d

    @property
    def grid(self) -> Grid:
        return Grid((2**self.nx,) * self.d, (self.length,) * self.d)

    @property
    def pressure_diffusivity(self) -> float:
        """Return a₁ = a + 1/ε."""
        return self.viscosity + 1 / self.eps

    def classical_operations(self, tolerance: float) -> float:
        """Return the paper's count for explicit time stepping: s·d·N^d·(T²/δ + T/εh²), with s = 2d
        + 1.
        """
        steps = math.ceil(self.time**2 / tolerance + self.time / (self.eps * self.h**2))
        return min((2 * self.d + 1) * self.d * float(self.cells) ** self.d * steps, 1e308)


def with_defaults(values: Mapping[str, Any]) -> RelaxedParameters:
    """Return the parameters, with the paper's benchmark for what is not given.

    By default the box is as long as it has cells.
    """
    given = _DEFAULTS | {name: values[name] for name in PARAMETERS if name in values}
    given.setdefault("length", 2.0 ** checked_nx(given["nx"]))
    return RelaxedParameters(**given)
