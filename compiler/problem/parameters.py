"""The numbers that define a flow and its grid."""

from dataclasses import dataclass

from stokesc import limits
from stokesc.errors import InputError
from stokesc.grid import Grid
from stokesc.validation import integer, real

NAMES = ("d", "nx", "length", "viscosity", "eps", "time", "decay")


def checked_nx(nx: object) -> int:
    if isinstance(nx, int) and limits.MAX_NX < nx <= 2**limits.MAX_NX:
        bits = (nx - 1).bit_length()
        raise InputError(
            f"nx = {nx} is past the limit {limits.MAX_NX}: nx is log2 of the cells a side, so "
            f"write nx = {bits} for {2**bits} cells"
        )
    return integer("nx", nx, 1, limits.MAX_NX)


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
        return 1 << self.nx

    @property
    def h(self) -> float:
        return self.length / self.cells

    @property
    def shape(self) -> tuple[int, ...]:
        return (self.cells,) * self.d

    @property
    def grid(self) -> Grid:
        return Grid((self.nx,) * self.d, (self.length,) * self.d)

    @property
    def pressure_diffusivity(self) -> float:
        """a₁ = a + 1/ε."""
        return self.viscosity + 1 / self.eps
