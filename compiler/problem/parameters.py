"""The numbers that define a flow and its grid."""

from dataclasses import dataclass

from stokesc import limits
from stokesc.validation import integer, real

NAMES = ("d", "nx", "length", "viscosity", "eps", "time", "decay")


@dataclass(frozen=True)
class Parameters:
    """u_t = aΔu + ∇p + f, div u = εp and f_t = −γf on [0, L)^d, with 2^nx cells a side."""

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
            "nx": integer("nx", self.nx, 1, limits.MAX_NX),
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
        return 1 << self.nx

    @property
    def h(self) -> float:
        return self.length / self.cells

    @property
    def shape(self) -> tuple[int, ...]:
        return (self.cells,) * self.d

    @property
    def pressure_diffusivity(self) -> float:
        """a₁ = a + 1/ε."""
        return self.viscosity + 1 / self.eps
