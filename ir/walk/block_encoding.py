"""This module holds the block encoding of an operator: one step of a walk, and the geometry's
projector.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from stokesc.ir.gates import Block, NamedGates, Operation, SharedBlock, as_blocks, inverse, shared
from stokesc.ir.level import InvalidIR, Level
from stokesc.ir.polynomial import Array, Polynomial
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.operator import Operator

# The names of the shared blocks, by which the report splits the costs.
STEP, MARK, UNMARK = "walk_step", "mark_geometry", "unmark_geometry"
_ROUNDING = 1e-12


class ProjectorGates(NamedTuple):
    """This holds the gates that compute the projector Π.

    After the gates of the `parts`, the polynomial `projector` is 1 on Π's range and 0 off it.

    `way` says what is marked, and how.
    """

    parts: list[NamedGates]
    projector: Polynomial
    way: str


@dataclass(frozen=True)
class BlockEncoding(Level):
    """This is a reflection U and a projector Π with Π·U·Π = K/α, for the `operator` K and its norm
    α.

    Away from edges U = Σ_j weights[j]·Γ_j over the active axes. Γ_j flips site bit j with the
    geometry's sign, so the Γ_j anticommute. Coin 0 takes the bond within a cell, negated, and coin
    1 the bond to the next. Bonds to edges are weakened by β, which leaves room for the `diagonal`
    there, and bonds to faces likewise for a drag. The gates of U are the `select`, and those of Π
    the `marking`; `assembled` makes both. Phase estimation needs no marking, but only the `signs`:
    −1 on Π where the port is 0.
    """

    operator: Operator
    layout: WalkLayout
    select: tuple[Operation, ...] = ()
    marking: ProjectorGates | None = None
    signs: tuple[Operation, ...] = ()

    @property
    def geometry(self) -> Geometry:
        return self.operator.geometry

    @property
    def weights(self) -> list[float]:
        """Return the weight (2/h)/α of each active axis in U."""
        spacings = self.operator.differences.spacings
        return [2 / spacings[axis] / self.operator.norm for axis in self.geometry.active]

    @property
    def diagonal(self) -> float:
        """Return U's entry on the edges."""
        return self.operator.edge_diagonal / self.operator.norm

    @property
    def projector(self) -> Polynomial:
        """Return the polynomial that is 1 on Π's range, once the marking's gates have run."""
        assert self.marking, "lower-geometry runs first"
        return self.marking.projector

    def while_marked(self, middle: Sequence[Operation]) -> list[Operation]:
        """Return the `middle` between the gates that compute the `projector` and those that undo
        them.
        """
        mark, unmark = self._marks
        return [*mark, *middle, *unmark]

    @cached_property
    def _marks(self) -> tuple[tuple[SharedBlock, ...], tuple[SharedBlock, ...]]:
        assert self.marking, "lower-geometry runs first"
        blocks = as_blocks(self.marking.parts)
        return _kept_apart(MARK, blocks), _kept_apart(UNMARK, inverse(blocks))

    def check(self) -> None:
        curl_weight = self.operator.curl_weight
        filled = curl_weight**2 + abs(self.diagonal)
        if filled > 1 + _ROUNDING:
            raise InvalidIR("the curl of a step must leave room for its mass")
        if self.layout.is_wide and self.diagonal and not math.isclose(filled, 1):
            raise InvalidIR("a wide step's mass must be 0, or all that its curl leaves")
        if self.geometry.needs_wide_walk and not self.layout.is_wide:
            raise InvalidIR("sharp corners, and cells that are no power of two, need a wide walk")
        if self.geometry.is_sharp and not self.diagonal and curl_weight**2 > 0.5:
            raise InvalidIR("sharp corners need a mass, or a curl whose weight they can double")
        if self.operator.face_diagonal and not (self.layout.is_wide and self.diagonal):
            raise InvalidIR("a drag needs a wide walk with a mass")
        if self.operator.is_complex != bool(self.layout.register("part")):
            raise InvalidIR("a complex drag, and no other, needs the qubit part")
        if curl_weight < 1 and not self.layout.register("mass"):
            raise InvalidIR("a step with a weakened curl needs the mass qubit")

    def lines(self) -> Iterator[str]:
        axes = zip(self.weights, self.geometry.active, strict=True)
        step = " + ".join(f"{weight:.4g} Γ{axis}" for weight, axis in axes)
        edges = f"the curl {self.operator.curl_weight:.4g} and the diagonal {self.diagonal:.4g}"
        yield f"block encoding with the norm {self.operator.norm:.4g}"
        yield f"  step {step}, with {edges} on edges"
        if drag := self.operator.face_diagonal / self.operator.norm:
            weight = self.operator.face_weight
            yield f"  the weight {weight:.4g} and the diagonal {drag:.4g} on faces"
        yield "  projector onto the coin's |+⟩, but for"
        yield from (f"    {line}" for line in self.geometry.lines())
        if self.marking:
            yield f"  computed by {', '.join(name for name, _ in self.marking.parts)}"

    def matrix(self) -> Array:
        """Return Π·U·Π, on the operator's unknowns."""
        dense: Array = self.operator.matrix.toarray()
        return dense / self.operator.norm


def _kept_apart(name: str, blocks: Sequence[Block]) -> tuple[SharedBlock, ...]:
    """Share each block on its own, so that it stays a permutation that a simulation can use.

    No CNOT would cancel between two of them.
    """
    return shared(name, [SharedBlock(block) for block in blocks])
