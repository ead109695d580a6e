"""The block encoding of a box with walls: one step of a walk, and the geometry's projector."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from stokesc.ir.gates import NamedGates
from stokesc.ir.level import InvalidIR, Level
from stokesc.ir.polynomial import Array, Polynomial
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout

_ROUNDING = 1e-12
# The CNOTs of one marking. A table this long takes about a minute to compile.
MOST_MARKING_CNOTS = 2**16


class Marking(NamedTuple):
    """Π as gates: after the `parts`, the polynomial `projector` is 1 on Π's range and 0 off it."""

    parts: list[NamedGates]
    projector: Polynomial
    # What is marked, and how.
    way: str


@dataclass(frozen=True)
class BlockEncoding(Level):
    """A reflection U, the step, and a projector Π with Π·U·Π = D/α exactly.

    D is the terms' matrix, and α its subnormalisation `norm`. Π comes from the `geometry`, and its
    `marking` from the pass lower-geometry. Away from edges U = Σ_j weights[j]·Γ_j over the active
    axes. Γ_j flips site bit j with the geometry's sign, so the Γ_j anticommute. Coin 0 takes the
    bond within a cell, negated, and coin 1 the bond to the next. Bonds to edges are weakened by
    `curl`, which leaves room for the diagonal entry `mass` there: curl² + |mass| ≤ 1.
    """

    layout: WalkLayout
    geometry: Geometry
    weights: tuple[float, ...]
    curl: float
    mass: float
    norm: float
    marking: Marking | None = None

    def check(self) -> None:
        if len(self.weights) != len(self.geometry.active):
            raise InvalidIR("a step needs a weight for each active axis")
        if not math.isclose(math.hypot(*self.weights), 1):
            raise InvalidIR("the weights of a step must have the norm 1")
        if self.curl**2 + abs(self.mass) > 1 + _ROUNDING:
            raise InvalidIR("the curl of a step must leave room for its mass")
        if self.layout.is_wide and self.mass and not math.isclose(self.curl**2 + self.mass, 1):
            raise InvalidIR("a wide step's mass must be 0, or all that its curl leaves")
        if self.curl < 1 and not self.layout.register("mass"):
            raise InvalidIR("a step with a weakened curl needs the mass qubit")

    def lines(self) -> Iterator[str]:
        axes = zip(self.weights, self.geometry.active, strict=True)
        step = " + ".join(f"{weight:.4g} Γ{axis}" for weight, axis in axes)
        yield f"block encoding with the norm {self.norm:.4g}"
        yield f"  step {step}, with the curl {self.curl:.4g} and the mass {self.mass:.4g} on edges"
        yield "  projector onto the coin's |+⟩, but for"
        yield from (f"    {line}" for line in self.geometry.lines())
        if self.marking:
            yield f"  computed by {', '.join(name for name, _ in self.marking.parts)}"

    def between_sites(self, lower_bits: int) -> Array:
        """The block on the two ends of a bond, whose lower end has so many site bits set.

        Sites with three bits are never used, so their entries just complete a reflection.
        """
        curl = self.curl
        mass = self.mass
        rest = math.sqrt(1 - self.mass**2)
        blocks = [[[0, 1], [1, 0]], [[0, curl], [curl, mass]], [[mass, rest], [rest, -mass]]]
        return np.array(blocks[lower_bits], dtype=float)

    def matrix(self) -> Array:
        """The step between the projector's states. Its rows run over coin, site and cell."""
        from scipy import sparse

        geometry = self.geometry
        sites = np.arange(2**self.geometry.d)
        cells = sparse.eye_array(geometry.fluid.size)
        step = _product([np.eye(2), np.diag(self.mass * (np.bitwise_count(sites) == 2)), cells])
        for weight, axis in zip(self.weights, geometry.active, strict=True):
            up = np.zeros((len(sites),) * 2)
            for site in sites[sites >> axis & 1 == 0].tolist():
                bond = self.between_sites(site.bit_count())[1, 0]
                up[site | 1 << axis, site] = geometry.sign(axis, site) * bond
            following = np.roll(
                np.arange(cells.shape[0]).reshape(geometry.shape, order="F"), -1, axis
            )
            bonds = [_product([up, -cells]), _product([up, cells.tocsr()[following.ravel("F")]])]
            half = sparse.block_diag(bonds)
            step += weight * (half + half.T)
        states = geometry.embedding()
        return np.asarray((states.T @ step @ states).toarray())


def _product(factors: Sequence[Any]) -> Any:
    from scipy import sparse

    return sparse.csr_array(reduce(sparse.kron, factors))


def step_norm(spacings: Sequence[float]) -> float:
    """The subnormalisation α = 2·√(Σ 1/h²) over the active axes. It is the operator's true norm."""
    return math.hypot(*(2 / h for h in spacings))
