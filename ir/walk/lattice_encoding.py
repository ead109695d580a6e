"""The block encoding of a box with walls: one step of a walk, and the geometry's projector."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from stokesc.ir.level import InvalidIR, Level
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout


@dataclass(frozen=True)
class LatticeEncoding(Level):
    """A step is U = Σ weights[j]·Γ_j, over the active axes and then the mass qubit.

    Γ_j flips site bit j with the geometry's sign, so the Γ_j anticommute and U is a reflection.
    Coin 0 takes the bond within a cell, negated, and coin 1 the bond to the next. On edges the
    mass qubit is turned by `tilt`, which scales the curl by cos(tilt) and gives a mass of
    weights[−1]·sin(2·tilt). The block is the terms' matrix over `norm`.
    """

    layout: WalkLayout
    geometry: Geometry
    weights: tuple[float, ...]
    tilt: float
    norm: float

    def check(self) -> None:
        if len(self.weights) != len(self.geometry.active) + 1:
            raise InvalidIR("a step needs a weight for each active axis, and one for the mass")
        if not math.isclose(math.hypot(*self.weights), 1):
            raise InvalidIR("the weights of a step must have the norm 1")
        if (self.tilt or self.weights[-1]) and not self.layout.register("mass"):
            raise InvalidIR("a step with a tilt or a mass needs the mass qubit")

    def lines(self) -> Iterator[str]:
        names = [*(f"Γ{axis}" for axis in self.geometry.active), "Γ(mass)"]
        step = " + ".join(
            f"{w:.4g} {name}" for w, name in zip(self.weights, names, strict=True) if w
        )
        yield f"block encoding with the norm {self.norm:.4g}"
        yield f"  step {step}, with the mass qubit tilted by {self.tilt:.4g} on edges"
        yield "  projector onto the coin's |+⟩, but for"
        yield from (f"    {line}" for line in self.geometry.lines())

    def matrix(self) -> Array:
        """The step between the projector's states. Its rows run over mass, coin, site, cell."""
        from scipy import sparse

        geometry, sites = self.geometry, np.arange(2**self.geometry.d)
        cells = sparse.eye_array(geometry.fluid.size)
        chirality = np.diag((-1.0) ** np.bitwise_count(sites))
        step = self.weights[-1] * _product([[[0, 1], [1, 0]], np.eye(2), chirality, cells])
        for weight, axis in zip(self.weights, geometry.active, strict=False):
            up = np.zeros((len(sites),) * 2)
            for site in sites[sites >> axis & 1 == 0].tolist():
                up[site | 1 << axis, site] = geometry.sign(axis, site)
            following = np.roll(
                np.arange(cells.shape[0]).reshape(geometry.shape, order="F"), -1, axis
            )
            bonds = [_product([up, -cells]), _product([up, cells.tocsr()[following.ravel("F")]])]
            half = _product([np.eye(2), sparse.block_diag(bonds)])
            step += weight * (half + half.T)
        tilts = np.where(np.bitwise_count(sites) == 2, self.tilt, 0.0)
        turns = [_product([np.eye(2), np.diag(one(tilts)), cells]) for one in (np.cos, np.sin)]
        states = sparse.vstack(turns) @ geometry.embedding()
        return np.asarray((states.T @ step @ states).toarray())


def _product(factors: Sequence[Any]) -> Any:
    from scipy import sparse

    return sparse.csr_array(reduce(sparse.kron, factors))


def step_norm(spacings: Sequence[float], curl: float, mass: float) -> float:
    """2·√(Σ 1/h²) over the active axes, which is the true norm, and a little more for the mass."""
    return math.hypot(*(2 / h for h in spacings), mass_term(curl, mass))


def mass_term(curl: float, mass: float) -> float:
    return mass / math.sin(2 * math.acos(curl)) if mass else 0.0
