"""lower-to-gates, in a periodic box: turn by the direction, filter by λ, and turn back."""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.fourier import widen
from stokesc.ir.gates import (
    Circuit,
    Diagonal,
    Gate,
    Operation,
    cx,
    global_phase,
    h,
    inverse,
    repeated,
    ry,
    rz,
    whole_circuit,
    x,
)
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.walk.band import Band
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.sequence import PhaseSequence
from stokesc.ir.walk.wave_encoding import WaveEncoding
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.rotations import controlled_flip
from stokesc.passes.synthesis.sign_branch import ONE, PLUS, ZERO, SignBranch
from stokesc.passes.walk.directions import turns_for
from stokesc.passes.walk.ending import Ending


@dataclass(frozen=True)
class LowerWaves(Pass):
    """`loading` prepares the data. Two sources give cos(mix)·first + sin(mix)·second.

    The reference has the share `reference` of the state. The kept part of the flow has source 0
    and signal 0.
    """

    name: ClassVar[str] = "lower-to-gates"

    loading: tuple[Gate, ...]
    mix: float
    reference: float
    ending: Ending

    def run(self, sequence: PhaseSequence) -> Circuit:
        encoding = sequence.encoding
        assert isinstance(encoding, WaveEncoding)
        layout, band, fields = (
            encoding.layout,
            encoding.band,
            {one.field for one in sequence.channels},
        )
        has_pressure = "pressure" in fields
        turns = turns_for(layout, band, encoding.spacings, has_pressure)
        # A pressure has no components, and a norm does not depend on them.
        needs_axes = "velocity" in fields and bool(layout.register("sign"))
        evolution = [
            *repeated("turn_to_waves", turns.there, 1),
            *repeated("filter", _filter(sequence, encoding), 1),
            *repeated("add_sources", _added_sources(layout, self.mix, has_pressure), 1),
            *repeated("turn_to_axes", turns.back if needs_axes else (), 1),
        ]
        branch = SignBranch(layout.register("sign"))
        prepare = [
            *branch.split(self.reference),
            *branch.follow(repeated("load_data", self.loading, 1)),
        ]
        evolve = branch.follow(evolution)
        if self.ending.slots:
            phases = [Diagonal(_slope_phase(layout, has_pressure))] if needs_axes else []
            read_out = self._to_cells([*_unfolded(layout, band), *phases], layout, branch)
        else:
            weighing = branch.follow(repeated("weigh", inverse(self.ending.weights or ()), 1))
            read_out = [*weighing, *repeated("gather_reference", branch.steer({}), 1)]
        return whole_circuit(layout, prepare, evolve, [*read_out, *branch.interfere()])

    def _to_cells(
        self, to_faces: list[Gate | Diagonal], layout: WalkLayout, branch: SignBranch
    ) -> list[Operation]:
        """The reference is uniform over the cells, and each qubit in which the slots differ."""
        wanted = {}
        for bit, qubit in enumerate(range(sum(layout.bits), layout.qubit("signal"))):
            values = {slot >> bit & 1 for slot in self.ending.slots}
            wanted[qubit] = PLUS if len(values) > 1 else ONE if 1 in values else ZERO
        axes = enumerate(zip(layout.bits, self.ending.bits, strict=True))
        widening = [
            g for axis, (bits, read) in axes for g in widen(layout, axis, bits - read, bits)
        ]
        return [
            *branch.follow(repeated("to_faces", to_faces, 1)),
            *repeated("spread_reference", branch.steer(wanted), 1),
            *repeated("to_space", widening, 1),
        ]

    def describe(self, before: PhaseSequence, after: Circuit) -> str:
        return "wrote the turns and the queries as gates, between loading and read-out"


def _filter(sequence: PhaseSequence, encoding: WaveEncoding) -> list[Operation]:
    """The signal qubit goes from |0⟩ to P(x)·|0⟩ + …, with each channel's own P.

    P is Im ⟨0|U|0⟩ for the product U of phases and queries, which is ⟨−|U|+⟩/i.
    """
    layout = encoding.layout
    signal = layout.qubit("signal")
    turns = (
        Diagonal(poly.product(angle, poly.parity(signal))) for angle in encoding.angles if angle
    )
    query = repeated("query", [h(signal), *turns, h(signal)], 1)
    selectors, patterns = _selectors(sequence, layout)
    gates: list[Operation] = [h(signal)]
    flips = 0
    for step, phases in enumerate(zip(*(one.phases for one in sequence.channels), strict=True)):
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
    """The qubits that tell the channels apart, and their values for each channel."""
    channels = sequence.channels
    values = {
        "source": [one.source != channels[0].source for one in channels],
        "kind": [one.field == "pressure" for one in channels],
    }
    varying = [name for name, bits in values.items() if len(set(bits)) > 1]
    patterns = np.zeros(len(channels), dtype=int)
    for index, name in enumerate(varying):
        patterns |= np.array(values[name], dtype=int) << index
    return [layout.qubit(name) for name in varying], patterns


def _added_sources(layout: WalkLayout, mix: float, has_pressure: bool) -> list[Gate]:
    """Source 0 gets the velocity's sum and, where `kind` is 1, the force's part alone."""
    if not layout.register("source"):
        return []
    source = layout.qubit("source")
    if not has_pressure:
        return [ry(-2 * mix, source)]
    return [ry(-mix, source), cx(layout.qubit("kind"), source), ry(-mix, source)]


def _unfolded(layout: WalkLayout, band: Band) -> list[Gate | Diagonal]:
    """From a sign and |k| to two's complement: flip each bit that has a 1 below it."""
    gates: list[Gate | Diagonal] = []
    for axis in np.flatnonzero(band.folded).tolist():
        *size, sign = layout.wave_qubits(axis)
        for bit in reversed(range(1, len(size))):
            gates.append(cx(sign, size[bit]))
            gates += controlled_flip({sign: 1} | dict.fromkeys(size[:bit], 0), size[bit])
    return gates


def _slope_phase(layout: WalkLayout, has_pressure: bool) -> Polynomial:
    """Gives each component back the phase of `slope_phases`, and the pressure none."""
    total: list[tuple[int, float]] = []
    for axis, bits in enumerate(layout.bits):
        angle = (*poly.scaled(layout.wave_number(axis), math.pi / 2**bits), (0, math.pi / 2))
        if waves := layout.wave_qubits(axis):
            angle += poly.scaled(poly.is_set(waves[-1]), -math.pi)
        total += poly.product(angle, _holds_component(layout, axis, has_pressure))
    return poly.collect(total)


def _holds_component(layout: WalkLayout, axis: int, has_pressure: bool) -> Polynomial:
    """1 or 0. Among the states that are kept, one parity tells each component from the rest."""
    component = layout.register("component")
    qubits, odd = ([component[axis - 1]], True) if axis else (list(component), False)
    if has_pressure and axis == layout.d - 1:
        qubits.append(layout.qubit("kind"))
    return (0, 0.5), (poly.mask_of(qubits), -0.5 if odd else 0.5)
