"""This module corrects counts for a device's noise, from its listed errors and the known offsets.

A share F of the shots runs without a fault. The rest lay a nearly flat floor under each field:

    frequency(x) = F·probability(x) + floor.

A field whose data has no mean keeps none, so its mean amplitude must equal its offset. That fixes
its floor from the counts, and tells how far the device has drifted from its listed errors.
"""

import math
from typing import NamedTuple

import numpy as np

from stokesc.ir.layout import EtaLayout
from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.decoding.amplitudes import (
    amplitudes_of,
    fitted_in_band,
    kept_part,
    smoothed,
)
from stokesc.methods.schrodinger.decoding.readout import OffsetReadout
from stokesc.readout.manifest import DeviceRecord

# The device's errors as multiples of the listed ones. Zero is a run without noise.
_DRIFTS = np.linspace(0, 5, 101)
# The prior of that multiple is a Gaussian of this width about 1, plus a flat tail of this height.
_DRIFT_SPREAD, _DRIFT_TAIL = 0.5, 0.05
# Under the snapshots' noise models about half the faults leave block and eta as they were, and
# that gives the floor to within about a third.
_SCATTERED, _FLOOR_SPREAD = 0.5, 0.35
# Up to so many bits, read-out errors are inverted. Past that they count as gate faults.
_UNMIXED_UP_TO = 16
_LOWEST_FIDELITY = 0.02


class NoiseCorrection(NamedTuple):
    """This holds the `amplitudes` after the correction, and a `note` on how it was sized."""

    amplitudes: Array
    note: str


def corrected(
    outcomes: Array,
    frequencies: Array,
    shots: float,
    readout: OffsetReadout,
    layout: EtaLayout,
    device: DeviceRecord,
) -> NoiseCorrection:
    """Correct the `frequencies` of some `outcomes` for the read-out errors and the floor of noise
    of a `device`.
    """
    width = layout.qubits
    grid = tuple(range(-len(readout.bands), 0))
    listed = device.gate_fidelity
    seen = unmixed = smoothed(kept_part(outcomes, frequencies, readout, layout), readout)
    if width <= _UNMIXED_UP_TO:
        dense = _unmixed(np.bincount(outcomes, frequencies, 2**width), device.readout_errors)
        unmixed = smoothed(kept_part(np.arange(2**width), dense, readout, layout), readout)
    else:
        listed *= math.prod(1 - error for error in device.readout_errors)
    spread = (..., *(None,) * len(grid))
    scales = np.array(readout.scales)
    wanted = (np.array(readout.offsets) / np.where(scales, scales, np.inf))[spread]
    known = np.array(readout.zero_mean)[spread]
    if (known & (wanted > 0)).any():
        known = known & (wanted > 0)

    def model(drift: float) -> tuple[Array, float, Array]:
        """Return the kept frequencies, F and the floor, at `drift` times the listed errors."""
        kept = seen + drift * (unmixed - seen)
        fidelity = max(listed**drift, _LOWEST_FIDELITY)
        level = _SCATTERED * len(readout.kept_eta) / 2**width
        return (
            kept,
            fidelity,
            (1 - fidelity) * (level + (1 - _SCATTERED) * kept.mean(grid, keepdims=True)),
        )

    def excess(kept: Array, fidelity: float, floor: Array) -> Array:
        """Return by how much each field's mean amplitude exceeds its offset."""
        found = amplitudes_of((kept - floor) / fidelity, readout, shots)
        return np.asarray(found.mean(grid, keepdims=True) - wanted)

    def surprise(drift: float) -> float:
        """Return the negative logarithm of the drift's posterior, up to a constant."""
        kept, fidelity, floor = model(drift)
        typical = np.maximum(wanted, np.sqrt(np.abs(floor)) + 1e-100)
        variance = 1 / (2 * min(shots, 1e12) * kept[0, 0].size * fidelity**2)
        variance = variance + (_FLOOR_SPREAD * floor / (2 * fidelity * typical)) ** 2
        misfit = (excess(kept, fidelity, floor) ** 2 / variance + np.log(variance))[known].sum() / 2
        return float(
            misfit - math.log(math.exp(-(((drift - 1) / _DRIFT_SPREAD) ** 2) / 2) + _DRIFT_TAIL)
        )

    coarse = min(_DRIFTS[::5], key=surprise)
    drift = float(min(_DRIFTS[np.abs(_DRIFTS - coarse) < 0.22], key=surprise))
    kept, fidelity, floor = model(drift)
    if drift:
        # Bisect for the floor at which the mean amplitude equals the offset.
        low = np.zeros_like(floor)
        high = kept.max(grid, keepdims=True)
        for _ in range(20):
            too_large = excess(kept, fidelity, (low + high) / 2) > 0
            low, high = np.where(too_large, ((low + high) / 2, high), (low, (low + high) / 2))
        floor = np.where(known, low, floor)
    sized = f"{drift:.2g} times its listed errors" if known.any() else "its listed errors alone"
    note = f"corrected for the noise of {device.name}, sized at {sized}; --raw skips the correction"
    return NoiseCorrection(fitted_in_band((kept - floor) / fidelity, readout), note)


def _unmixed(frequencies: Array, flips: list[float]) -> Array:
    """Undo independent read-out errors."""
    for bit, flip in enumerate(np.minimum(flips, 0.3)):
        pairs = frequencies.reshape(-1, 2, 1 << bit)
        frequencies = (((1 - flip) * pairs - flip * pairs[:, ::-1]) / (1 - 2 * flip)).ravel()
    return frequencies
