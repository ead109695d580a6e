"""This module leads from the two outcomes of the sign qubit to signed fields with error bars.

Arrays of outcomes are [sign, slot, x, y, …], and those of fields are [slot, x, y, …].

A slot is a pattern of the other measured qubits, and holds one component or the pressure. The
circuit adds a known uniform state r to the flow ψ on one outcome of the sign qubit, and subtracts
it on the other. So the two frequencies differ by 2·r·ψ.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.walk.readout import FieldReadout
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import UNKNOWN_BIAS, Decoder
from stokesc.readout.filters import passed_share, project, projected_variances
from stokesc.readout.fit import Evidence, roughness
from stokesc.readout.manifest import DeviceRecord
from stokesc.results.fields import Fields

_SIGMAS = 4.0
_LOWEST_FIDELITY = 0.02


@dataclass(frozen=True)
class FieldDecoder(Decoder[Fields]):
    """This is the decoder of signed fields: field(x) = scale·N·(f₀(x) − f₁(x)), for each slot and
    its scale.

    N counts the points, and f_s(x) is the frequency of the shots at point x of that slot with the
    sign bit s. Fourier modes outside the band are then removed, since they are only noise.
    """

    readout: FieldReadout
    layout: WalkLayout
    grid: Grid
    geometry: Geometry
    measure: MeasuredQuantity
    device: DeviceRecord | None

    def exact(self, probabilities: Array) -> Fields:
        outcomes = np.flatnonzero(probabilities)
        kept = self._kept(outcomes, probabilities[outcomes])
        return replace(self._fields(kept), flow_share=self._flow_share(kept, math.inf))

    def unfiltered(self) -> Decoder[Fields]:
        whole_grid = self.readout.model_copy(update={"highest": list(self._grid.shape)})
        return replace(self, readout=whole_grid)

    def sampled(self, counts: Counts, raw: bool) -> Fields:
        kept = self._kept(*counts.frequencies())
        shots = counts.shots
        gain, notes = (1.0, []) if raw else self._correction(kept, shots)
        if self.device:
            notes.append(UNKNOWN_BIAS)
        fields = replace(self._fields(kept, gain), notes=tuple(notes))
        fields = replace(fields, flow_share=max(self._flow_share(kept, shots), 0.0))
        if math.isinf(shots):
            return fields
        errors = gain * np.abs(self._scales()) * self._spread(kept, shots)
        u_error, p_error = map(np.abs, self._apart(errors))
        return replace(fields, u_error=u_error, p_error=p_error, shots=round(shots))

    def evidence(self, counts: Counts) -> Evidence:
        kept = self._kept(*counts.frequencies())
        # Frequencies are squares of amplitudes, and so hold Fourier modes up to twice as high.
        highest = [2 * mode for mode in self.readout.highest]
        outside = 1 - passed_share(kept.shape[2:], highest)
        rough = roughness(kept, project(kept, highest), outside, counts.shots)
        chance = 2 * int(self._is_open.sum()) / 2**counts.width
        return Evidence(float(kept.sum()), rough, self.readout.kept, chance)

    def _kept(self, outcomes: Array, weights: Array) -> Array:
        """Return the frequencies that pass post-selection, as [sign, slot, x, y, …]."""
        points = self._points
        sign_bit = self.layout.qubits - 1
        patterns = outcomes % 2**sign_bit // points
        places = (outcomes >> sign_bit) * points + outcomes % points
        registers = [2**qubits for qubits in self.layout.axis_qubits]
        ends = zip(self._geometry.padding, registers, strict=True)
        cells = tuple(slice(before, size - after) for (before, after), size in ends)
        slots = []
        for slot in self.readout.slots:
            own = patterns == slot.pattern
            totals = np.bincount(places[own], weights[own], minlength=2 * points)
            slots.append(
                [half.reshape(registers, order="F")[cells] for half in np.split(totals, 2)]
            )
        return np.asarray(np.swapaxes(slots, 0, 1) * self._is_open)

    @property
    def _points(self) -> int:
        """Return the values of the axes' registers, whether they are cells or padding."""
        return 1 << sum(self.layout.axis_qubits)

    @cached_property
    def _geometry(self) -> Geometry:
        return replace(self.geometry, shape=self._grid.shape)

    @cached_property
    def _grid(self) -> Grid:
        """Return the grid on which the shots were taken."""
        return replace(
            self.grid,
            shape=tuple(
                min(n, 2**qubits)
                for n, qubits in zip(self.grid.shape, self.layout.axis_qubits, strict=True)
            ),
        )

    @property
    def components(self) -> tuple[int, ...]:
        return self.measure.components if self.readout.velocity else ()

    @cached_property
    def _is_open(self) -> Array:
        """Return where each slot holds a field.

        Shots on closed faces and in solid cells are not kept.
        """
        faces = [self._geometry.open_faces[axis] for axis in self.components]
        real = faces + ([self._geometry.fluid] if self.readout.pressure else [])
        return np.array(real * (2 if self.readout.imaginary else 1))

    def _scales(self) -> Array:
        grid = self._grid
        scales = [slot.scale * self._points for slot in self.readout.slots]
        return np.reshape(scales, (-1, *(1,) * grid.d))

    def _fields(self, kept: Array, gain: float = 1.0) -> Fields:
        u, p = self._apart(gain * self._scales() * project(kept[0] - kept[1], self.readout.highest))
        grid = self._grid
        solid = ~self._geometry.fluid
        # Only differences of pressure are physical, so its mean is mere shot noise.
        p = self._geometry.without_means(p) if solid.any() else p - p.mean()
        return Fields(
            u,
            p,
            grid.lengths,
            self.components,
            float(kept.sum()),
            origin=grid.origin,
            solid=solid,
        )

    def _apart(self, values: Array) -> tuple[Array, Array]:
        """Split the slots into the velocity and the pressure."""
        if self.readout.imaginary:
            real, imaginary = np.split(values, 2)
            values = real + 1j * imaginary
        velocity = values[: len(self.components)]
        missing = 0.0 if "pressure" in self.measure.fields else np.nan
        return velocity, values[-1] if self.readout.pressure else np.full_like(values[0], missing)

    def _spread(self, kept: Array, shots: float) -> Array:
        """Return the standard error of f₀ − f₁.

        A point with no counts still has the reference's noise.
        """
        highest = self.readout.highest
        grid = self._grid
        least = self.readout.reference / self._points * passed_share(grid.shape, highest)
        variances = np.maximum(projected_variances(kept.sum(axis=0), highest), least)
        return np.sqrt(variances / shots) * self._is_open

    def _correction(self, kept: Array, shots: float) -> tuple[float, list[str]]:
        """Return the gain that corrects for noise, and a note.

        A flat floor cancels in the difference, so noise only shrinks the fields.
        """
        if self.device is None:
            return 1.0, []
        if self._is_free_of_noise(kept, shots):
            return 1.0, ["the counts show no noise of a device, so they are not corrected"]
        read = math.prod(1 - error for error in self.device.readout_errors)
        note = (
            f"corrected for the noise of {self.device.name}, sized at its listed errors alone; "
            "--raw skips the correction"
        )
        return 1 / max(self.device.gate_fidelity * read, _LOWEST_FIDELITY), [note]

    def _flow_share(self, kept: Array, shots: float) -> float:
        """Return Σψ², from the two outcomes' difference 2·r·ψ, less what shot noise adds to it."""
        difference = project(kept[0] - kept[1], self.readout.highest)
        noise = 0.0 if math.isinf(shots) else self._spread(kept, shots) ** 2
        return float((difference**2 - noise).sum() * self._points / self.readout.reference / 4)

    def _is_free_of_noise(self, kept: Array, shots: float) -> bool:
        """Return whether the counts agree with a run without noise.

        Without noise the two outcomes add up to r² + ψ², and their difference gives ψ.
        """
        shots = min(shots, 1e12)
        squared = self.readout.reference / self._points
        flow = self._flow_share(kept, shots)
        excess = kept.sum() - self._is_open.sum() * squared - flow
        return bool(
            abs(excess) <= _SIGMAS * math.sqrt(max(1, flow / self.readout.reference) / shots)
        )
