"""With walls, the pass lower-to-gates loads by cell, applies the QSVT sequence, and reads out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import (
    Block,
    Circuit,
    Diagonal,
    Gate,
    Operation,
    as_block,
    as_blocks,
    h,
    inverse,
    ry,
    whole_circuit,
)
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.ends import WalkEnds
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.sequence import PhaseSequence
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.rotations import prepare_each
from stokesc.passes.synthesis.sign_branch import PLUS, SignBranch
from stokesc.passes.walk.loading import load, overlap
from stokesc.passes.walk.open_faces import into_projector
from stokesc.passes.walk.qsvt import on_signal, reflection_phases, steps_and_phases
from stokesc.passes.walk.steps.fourier_step import to_cells


@dataclass(frozen=True, eq=False)
class LowerLattice(Pass):
    """This pass writes Π_j U·exp(iφ_j·(2Π − 1)·Z_signal) between the loading and the read-out.

    U is the walk's step, Π the projector onto the open sites, and φ_j the phases. The qubit
    `outside`, if there is one, flags what ends outside Π. The sign state is the known state whose
    interference with the flow shows its signs. It passes through the same gates as a constant
    pressure, which the operator sends to zero.

    Attributes:
        ends: The data to load, and what to read out.
        starts_inside: Whether the data lies inside Π, so that the first phase need not compute Π.
        open_shares: The shares of the data and of the weights that lie inside Π. One that is below
            1 is raised by amplitude amplification.
    """

    name: ClassVar[str] = "lower-to-gates"

    ends: WalkEnds
    starts_inside: bool
    open_shares: tuple[float, float] = (1.0, 1.0)

    def run(self, sequence: PhaseSequence) -> Circuit:
        encoding = sequence.encoding
        assert isinstance(encoding, BlockEncoding)
        angles = reflection_phases(sequence, encoding.layout, self.starts_inside)
        branch = SignBranch(encoding.layout.register("sign"))
        prepare = self._prepare(encoding, branch)
        # The sign state is inside Π before every other step, and has the first channel's phases.
        passed = (-1.0) ** np.arange(len(angles.before_step)) @ angles.before_step[:, 0]
        branch.follow([Diagonal(poly.scaled(poly.parity(encoding.layout.qubit("signal")), passed))])
        read_out = self._read_out(encoding, branch, angles.final)
        return whole_circuit(encoding.layout, prepare, steps_and_phases(encoding, angles), read_out)

    def describe(self, before: PhaseSequence, after: Circuit) -> str:
        steps = counted(before.degree, "step")
        return f"wrote {steps} with phases, between loading and read-out"

    def _prepare(self, encoding: BlockEncoding, branch: SignBranch) -> list[Operation]:
        layout = encoding.layout
        signal = layout.qubit("signal")
        kinds = self.ends.combination.kinds
        by_kind = [ry(2 * math.atan2(kinds[1], kinds[0]), q) for q in layout.register("kind")]
        uniform = _uniform_cells(encoding) | {layout.qubit("coin"): PLUS, signal: PLUS}
        to_steps = inverse(_to_cells(layout, encoding.geometry.active))
        return [
            *branch.split(self.ends.sign_share),
            *branch.follow(as_block("load_data", [*load(self.ends.data), *by_kind, h(signal)])),
            *as_block("load_reference", branch.steer(uniform)),
            *to_steps,
            *into_projector(encoding, self.ends.data, self.open_shares[0], to_steps),
        ]

    def _read_out(
        self, encoding: BlockEncoding, branch: SignBranch, last_phases: Array
    ) -> list[Operation]:
        layout = encoding.layout
        last: list[Operation] = [
            Diagonal(on_signal(last_phases, layout)),
            h(layout.qubit("signal")),
        ]
        gates = [*branch.follow(as_block("add_sources", [*last, *self._add_sources(layout)]))]
        if self.ends.slots:
            gates += [
                *_to_cells(layout, encoding.geometry.active),
                *branch.follow([h(layout.qubit("coin"))]),
            ]
            spread = [*branch.steer(_uniform_cells(encoding)), *self._spread(encoding)]
            gates += as_block("spread_reference", spread)
        elif self.ends.weights:
            back = _to_cells(layout, encoding.geometry.active)
            moving = into_projector(encoding, self.ends.weights, self.open_shares[1], inverse(back))
            gates += [*inverse(moving), *back, *overlap(self.ends.weights, branch)]
        gates += _to_cells(layout, self.ends.counted_axes)
        return [*gates, *branch.interfere()]

    def _add_sources(self, layout: WalkLayout) -> tuple[Gate, ...]:
        """Return gates that give source 0 the sum Σ_s mixes[kind, s]·(source s)."""
        source = layout.register("source")
        mixes = self.ends.combination.mixes
        padded = np.pad(mixes, [(0, 0), (0, 2 ** len(source) - mixes.shape[1])])
        return inverse(prepare_each(padded, layout.register("kind"), source))

    def _spread(self, encoding: BlockEncoding) -> list[Gate]:
        """Return gates that spread the sign state over the slots, and all of the state over flat
        axes.
        """
        layout = encoding.layout
        qubits = [*layout.register("site"), *layout.register("kind")]
        qubits += layout.register("part")
        states = np.zeros((2, 2 ** len(qubits)))
        slots = np.array(self.ends.slots) << sum(layout.axis_qubits)
        states[1, sum((slots >> qubit & 1) << bit for bit, qubit in enumerate(qubits))] = 1
        read = [axis for axis in encoding.geometry.flat if self.ends.read_bits[axis]]
        flat = [h(qubit) for axis in read for qubit in layout.axis(axis)]
        return [*prepare_each(states, layout.register("sign"), qubits), *flat]


def _uniform_cells(encoding: BlockEncoding) -> dict[int, Array]:
    return {qubit: PLUS for a in encoding.geometry.active for qubit in encoding.layout.axis(a)}


def _to_cells(layout: WalkLayout, axes: Sequence[int]) -> tuple[Block, ...]:
    """Return the transforms to the cells' index, which a wide walk never leaves."""
    return () if layout.is_wide else as_blocks([("to_cells", to_cells(layout, a)) for a in axes])
