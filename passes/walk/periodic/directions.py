"""Turning the component register by each wave's direction, to part what is along it from the rest.

With the phases of `slope_phases` taken out, a wave's gradient is the real vector of its slopes. The
part of a field along that vector is its divergence, and the `kind` qubit marks it.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from stokesc.ir.gates import Gate, cx, x
from stokesc.ir.walk.band import Band, slopes_of
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.synthesis.multiplexer import RotationSequence
from stokesc.passes.synthesis.rotations import controlled_ry, multiplexed_ry, scaled, sequence_for


class DirectionRotations(NamedTuple):
    """`back` leaves a marked state alone, in the last component, if the flow has a pressure."""

    there: list[Gate]
    back: list[Gate]


class _Table(NamedTuple):
    """An angle for each wave, as a sequence over `qubits`."""

    sequence: RotationSequence
    qubits: list[int]

    def turn(self, share: float, target: int) -> list[Gate]:
        """Turns the plane of the target's two states by `share` times the angle."""
        return multiplexed_ry(scaled(self.sequence, 2 * share), self.qubits, target)

    def rotate_unless(self, share: float, target: int, control: int) -> list[Gate]:
        """Where the control is 1, the two halves cancel and only flip the target."""
        half = self.turn(share / 2, target)
        return [*half, cx(control, target), *reversed(half)]


def pressure_component(d: int, turns_back: bool) -> int:
    """The state of the component register in which the marked part ends."""
    return d - 1 if turns_back else {1: 0, 2: 0, 3: 1}[d]


@lru_cache(maxsize=2)
def rotations_for(
    layout: WalkLayout, band: Band, spacings: tuple[float, ...], has_pressure: bool
) -> DirectionRotations:
    """For each wave, the rotation of the component register that takes s/|s| to one basis state.

    s is the wave's vector of slopes. `there` also sets `kind` on that state, and `back` undoes the
    rotation.
    """
    component = layout.register("component")
    kind = layout.qubit("kind")
    modes = band.modes(spacings)
    slopes = slopes_of(modes, band.axis_qubits, spacings)

    def table(first: np.ndarray, second: np.ndarray, axes: int) -> _Table:
        """The angle of the vector (first, second), which the first `axes` axes decide."""
        patterns, qubits = band.patterns(modes, layout, range(axes))
        defined = np.hypot(first, second) > 0
        return _Table(sequence_for(patterns[defined], np.arctan2(second, first)[defined]), qubits)

    def back(angles: _Table, target: int) -> list[Gate]:
        return angles.rotate_unless(1, target, kind) if has_pressure else angles.turn(1, target)

    if layout.d == 1:
        return DirectionRotations(_marking(layout, band, {}), [])
    if layout.d == 2:
        (low,) = component
        angles = table(slopes[:, 0], slopes[:, 1], 2)
        return DirectionRotations(
            angles.turn(-1, low) + _marking(layout, band, {low: 0}), back(angles, low)
        )
    # The part in the x–y plane goes to state 1 and z to state 3, which one more turn then joins.
    low, high = component
    azimuth = table(slopes[:, 1], -slopes[:, 0], 2)
    polar = table(np.hypot(slopes[:, 0], slopes[:, 1]), slopes[:, 2], 3)
    there = azimuth.rotate_unless(-1, low, high) + polar.turn(-1, high)
    there += _marking(layout, band, {low: 1, high: 0})
    return DirectionRotations(there, back(polar, high) + azimuth.rotate_unless(1, low, high))


def _marking(layout: WalkLayout, band: Band, along: dict[int, int]) -> list[Gate]:
    """Sets `kind` where the component register holds `along`. The mean has no direction."""
    kind = layout.qubit("kind")
    if len(along) == 2:
        gates = controlled_ry(math.pi, along, kind)
    else:
        gates = [x(kind), *(cx(qubit, kind) for qubit in along)]
    if not band.has_mean:
        return gates
    sizes = (layout.wavenumber_qubits(axis)[: band.size_bits(axis)] for axis in range(layout.d))
    at_rest = {qubit: 0 for qubits in sizes for qubit in qubits}
    return gates + controlled_ry(-math.pi, along | at_rest, kind)
