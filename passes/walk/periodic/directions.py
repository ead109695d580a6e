"""This module splits a field into its parts along and across each Fourier mode's direction.

With the phases of `slope_phases` taken out, a Fourier mode's gradient is the real vector of its
slopes. The part of a field along that vector is its divergence, and the `kind` qubit marks it.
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
    """This holds the gates that rotate the component register to each mode's direction, and back.

    If the flow has a pressure, `back` leaves a marked state alone, in the last component.
    """

    there: list[Gate]
    back: list[Gate]


class _Table(NamedTuple):
    """A table holds an angle for each Fourier mode, as a rotation sequence over `qubits`."""

    sequence: RotationSequence
    qubits: list[int]

    def rotate(self, share: float, target: int) -> list[Gate]:
        """Return gates that rotate the plane of the target's two states by `share` times
        the angle.
        """
        return multiplexed_ry(scaled(self.sequence, 2 * share), self.qubits, target)

    def rotate_unless(self, share: float, target: int, control: int) -> list[Gate]:
        """Return the same rotation where the control is 0.

        Where it is 1, the two halves cancel and only flip the target.
        """
        half = self.rotate(share / 2, target)
        return [*half, cx(control, target), *reversed(half)]


def pressure_component(d: int, rotates_back: bool) -> int:
    """Return the state of the component register in which the marked part ends."""
    return d - 1 if rotates_back else {1: 0, 2: 0, 3: 1}[d]


@lru_cache(maxsize=2)
def rotations_for(
    layout: WalkLayout, band: Band, spacings: tuple[float, ...], has_pressure: bool
) -> DirectionRotations:
    """Return the rotation of the component register that takes s/|s| to one basis state.

    s is each Fourier mode's vector of slopes, for cells of these `spacings`. The gates `there` also
    set the qubit `kind` on that state, and the gates `back` undo the rotation.
    """
    component = layout.register("component")
    kind = layout.qubit("kind")
    modes = band.modes(spacings)
    slopes = slopes_of(modes, band.axis_qubits, spacings)

    def table(first: np.ndarray, second: np.ndarray, axes: int) -> _Table:
        """Return the angle of the vector (first, second), which the first `axes` axes decide."""
        patterns, qubits = band.patterns(modes, layout, range(axes))
        defined = np.hypot(first, second) > 0
        return _Table(sequence_for(patterns[defined], np.arctan2(second, first)[defined]), qubits)

    def back(angles: _Table, target: int) -> list[Gate]:
        return angles.rotate_unless(1, target, kind) if has_pressure else angles.rotate(1, target)

    if layout.d == 1:
        return DirectionRotations(_marking(layout, band, {}), [])
    if layout.d == 2:
        (low,) = component
        angles = table(slopes[:, 0], slopes[:, 1], 2)
        return DirectionRotations(
            angles.rotate(-1, low) + _marking(layout, band, {low: 0}), back(angles, low)
        )
    # The part in the x–y plane goes to state 1 and z to state 3, which one more rotation joins.
    low, high = component
    azimuth = table(slopes[:, 1], -slopes[:, 0], 2)
    polar = table(np.hypot(slopes[:, 0], slopes[:, 1]), slopes[:, 2], 3)
    there = azimuth.rotate_unless(-1, low, high) + polar.rotate(-1, high)
    there += _marking(layout, band, {low: 1, high: 0})
    return DirectionRotations(there, back(polar, high) + azimuth.rotate_unless(1, low, high))


def _marking(layout: WalkLayout, band: Band, along: dict[int, int]) -> list[Gate]:
    """Set `kind` where the component register holds `along`. The mean has no direction."""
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
