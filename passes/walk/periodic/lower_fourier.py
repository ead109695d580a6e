"""This pass writes the walk of a periodic box as gates: it rotates each Fourier mode's components
onto k, filters by the eigenvalue λ, and rotates back.
"""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.fourier import widen
from stokesc.ir.gates import (
    Circuit,
    Diagonal,
    Gate,
    Operation,
    as_block,
    cx,
    global_phase,
    h,
    ry,
    rz,
    whole_circuit,
    x,
)
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.walk.band import Band
from stokesc.ir.walk.ends import WalkEnds
from stokesc.ir.walk.fourier_encoding import FourierEncoding
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.sequence import PhaseSequence
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.rotations import controlled_flip
from stokesc.passes.synthesis.sign_branch import ONE, PLUS, ZERO, SignBranch
from stokesc.passes.walk.loading import load, overlap
from stokesc.passes.walk.periodic.directions import rotations_for

QUERY = "query"


@dataclass(frozen=True, eq=False)
class LowerFourier(Pass):
    """This pass maps each Fourier mode û to P(λ_k) times the part of û across k, and takes the
    pressure from the part along k.

    P is each channel's polynomial, and λ_k the eigenvalue of −Δ. The flow is post-selected on
    source 0 and signal 0.
    """

    name: ClassVar[str] = "lower-to-gates"

    ends: WalkEnds

    def run(self, sequence: PhaseSequence) -> Circuit:
        encoding = sequence.encoding
        assert isinstance(encoding, FourierEncoding)
        layout = encoding.layout
        fields = {channel.field for channel in sequence.channels}
        has_pressure = "pressure" in fields
        rotations = rotations_for(layout, encoding.band, encoding.spacings, has_pressure)
        # A pressure has no components, and a norm does not depend on them.
        needs_axes = "velocity" in fields and bool(layout.register("sign") or self.ends.weights)
        evolution = [
            *as_block("turn_to_waves", rotations.there),
            *as_block("filter", _filter(sequence, encoding)),
            *as_block("add_sources", self._add_sources(layout, has_pressure)),
            *as_block("turn_to_axes", rotations.back if needs_axes else ()),
        ]
        branch = SignBranch(layout.register("sign"))
        loading = branch.follow(as_block("load_data", load(self.ends.data)))
        prepare = [*branch.split(self.ends.sign_share), *loading]
        evolve = branch.follow(evolution)
        read_out = overlap(self.ends.weights, branch) if self.ends.weights else []
        if self.ends.slots:
            phases = [Diagonal(_slope_phase(layout, has_pressure))] if needs_axes else []
            to_faces = [*_unfolded(layout, encoding.band), *_centring(layout, encoding.band)]
            read_out = self._to_cells([*to_faces, *phases], layout, branch)
        return whole_circuit(layout, prepare, evolve, [*read_out, *branch.interfere()])

    def _add_sources(self, layout: WalkLayout, has_pressure: bool) -> list[Gate]:
        """Return gates that add the initial velocity and the force into source 0.

        Where `kind` is 1, it gets the force's part alone.
        """
        if not layout.register("source"):
            return []
        source = layout.qubit("source")
        start, forced = self.ends.combination.mixes[0]
        mix = math.atan2(forced, start)
        if not has_pressure:
            return [ry(-2 * mix, source)]
        return [ry(-mix, source), cx(layout.qubit("kind"), source), ry(-mix, source)]

    def _to_cells(
        self, to_faces: list[Gate | Diagonal], layout: WalkLayout, branch: SignBranch
    ) -> list[Operation]:
        """Return the way back from Fourier modes to cells, with the branch that gives the signs.

        That branch is uniform over the cells, and over each qubit in which the slots differ.
        """
        wanted = {}
        for bit, qubit in enumerate(range(sum(layout.axis_qubits), layout.qubit("signal"))):
            values = {slot >> bit & 1 for slot in self.ends.slots}
            wanted[qubit] = PLUS if len(values) > 1 else ONE if 1 in values else ZERO
        axes = enumerate(zip(layout.axis_qubits, self.ends.read_bits, strict=True))
        widening = [
            g for axis, (bits, read) in axes for g in widen(layout, axis, bits - read, bits)
        ]
        return [
            *branch.follow(as_block("to_faces", to_faces)),
            *as_block("spread_reference", branch.steer(wanted)),
            *as_block("to_space", widening),
        ]

    def describe(self, before: PhaseSequence, after: Circuit) -> str:
        return "wrote the rotations and the queries as gates, between loading and read-out"


def _filter(sequence: PhaseSequence, encoding: FourierEncoding) -> list[Operation]:
    """Return the sequence that takes the signal qubit from |0⟩ to P(x)·|0⟩ + …, with each channel's
    own polynomial P.

    P is Im ⟨0|U|0⟩ for the product U of phases and queries, which is ⟨−|U|+⟩/i.
    """
    layout = encoding.layout
    signal = layout.qubit("signal")
    rotations = (
        Diagonal(poly.product(angle, poly.parity(signal))) for angle in encoding.angles if angle
    )
    query = as_block(QUERY, [h(signal), *rotations, h(signal)])
    selectors, patterns = _selectors(sequence, layout)
    gates: list[Operation] = [h(signal)]
    flips = 0
    for step, phases in enumerate(
        zip(*(channel.phases for channel in sequence.channels), strict=True)
    ):
        # The CNOTs commute with a query, so each step goes on from where the last one ended.
        order = range(len(selectors))[:: -1 if step % 2 else 1]
        masks = np.bitwise_xor.accumulate([flips, *(1 << index for index in order)])
        signs = (-1.0) ** np.bitwise_count(patterns[:, None] & masks)
        angles = -2 * np.linalg.solve(signs, phases)
        gates += [*(query if step else ()), rz(angles[0], signal)]
        for index, angle in zip(order, angles[1:], strict=True):
            gates += [cx(selectors[index], signal), rz(angle, signal)]
        flips = int(masks[-1])
    gates += [cx(selectors[index], signal) for index in poly.qubits_of(flips)]
    return [*gates, h(signal), x(signal), global_phase(-math.pi / 2)]


def _selectors(sequence: PhaseSequence, layout: WalkLayout) -> tuple[list[int], np.ndarray]:
    """Return the qubits that tell the channels apart, and their values for each channel."""
    channels = sequence.channels
    values = {
        "source": [channel.source != channels[0].source for channel in channels],
        "kind": [channel.field == "pressure" for channel in channels],
    }
    varying = [name for name, bits in values.items() if len(set(bits)) > 1]
    patterns = np.zeros(len(channels), dtype=int)
    for index, name in enumerate(varying):
        patterns |= np.array(values[name], dtype=int) << index
    return [layout.qubit(name) for name in varying], patterns


def _unfolded(layout: WalkLayout, band: Band) -> list[Gate | Diagonal]:
    """Convert each wavenumber from a sign and |k| to two's complement, by flipping each bit that
    has a 1 below it.
    """
    gates: list[Gate | Diagonal] = []
    for axis in np.flatnonzero(band.folded).tolist():
        *size, sign = layout.wavenumber_qubits(axis)
        for bit in reversed(range(1, len(size))):
            gates.append(cx(sign, size[bit]))
            # The lowest bit of an odd k is always 1.
            if axis not in band.odd:
                gates += controlled_flip({sign: 1} | dict.fromkeys(size[:bit], 0), size[bit])
    return gates


def _centring(layout: WalkLayout, band: Band) -> list[Diagonal]:
    """Return the phases that restore the band's `centring`, one on each qubit."""
    angles = [
        poly.scaled(layout.wavenumber(a), math.pi / 2 ** band.axis_qubits[a]) for a in band.mirrored
    ]
    return [Diagonal((term,)) for angle in angles for term in angle]


def _slope_phase(layout: WalkLayout, has_pressure: bool) -> Polynomial:
    """Return the phase of `slope_phases` that each component gets back. The pressure gets none."""
    total: list[tuple[int, float]] = []
    for axis, bits in enumerate(layout.axis_qubits):
        angle = (*poly.scaled(layout.wavenumber(axis), math.pi / 2**bits), (0, math.pi / 2))
        if modes := layout.wavenumber_qubits(axis):
            angle += poly.scaled(poly.is_set(modes[-1]), -math.pi)
        total += poly.product(angle, _holds_component(layout, axis, has_pressure))
    return poly.collect(total)


def _holds_component(layout: WalkLayout, axis: int, has_pressure: bool) -> Polynomial:
    """Return a polynomial that is 1 on the component `axis` and 0 on the others.

    Among the states that are kept, one parity tells them apart.
    """
    component = layout.register("component")
    qubits, odd = ([component[axis - 1]], True) if axis else (list(component), False)
    if has_pressure and axis == layout.d - 1:
        qubits.append(layout.qubit("kind"))
    return (0, 0.5), (poly.mask_of(qubits), -0.5 if odd else 0.5)
