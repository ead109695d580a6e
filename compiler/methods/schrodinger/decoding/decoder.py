"""This module leads from measured outcomes to fields with error bars."""

import math
from dataclasses import dataclass, replace

import numpy as np

from stokesc.ir.layout import EtaLayout
from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.decoding import amplitudes
from stokesc.methods.schrodinger.decoding.noise import NoiseCorrection, corrected
from stokesc.methods.schrodinger.decoding.readout import OffsetReadout
from stokesc.progress import progress
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import UNKNOWN_BIAS, Decoder
from stokesc.readout.fit import Evidence, roughness
from stokesc.readout.manifest import DeviceRecord
from stokesc.results.fields import Fields
from stokesc.results.setting import Setting

_RESAMPLES = 200
_RESAMPLED_POINTS = 2**19
_FEW_SHOTS = 2.0


@dataclass(frozen=True)
class OffsetDecoder(Decoder[Fields]):
    """This holds the decoder of fields that constant offsets kept positive.

    `stays_in_band` says that the gates put nothing outside the band.
    """

    readout: OffsetReadout
    layout: EtaLayout
    length: float | tuple[float, ...]
    setting: Setting | None
    device: DeviceRecord | None
    stays_in_band: bool

    def exact(self, probabilities: Array) -> Fields:
        outcomes = np.flatnonzero(probabilities)
        kept = self._kept(outcomes, probabilities[outcomes])
        return self._fields(amplitudes.fields_from_probabilities(kept, self.readout), kept)

    def mitigated(self, probabilities: Array) -> Fields:
        kept = self._kept(np.arange(len(probabilities)), probabilities)
        found = amplitudes.fitted_in_band(kept, self.readout)
        return self._fields(amplitudes.fields_from_amplitudes(found, self.readout), kept)

    def unfiltered(self) -> Decoder[Fields]:
        if not self.stays_in_band:
            return self
        whole_grid = self.readout.model_copy(update={"bands": [self.layout.nx] * self.layout.d})
        return replace(self, readout=whole_grid)

    def sampled(self, counts: Counts, raw: bool) -> Fields:
        readout = self.readout
        outcomes, frequencies = counts.frequencies()
        shots = counts.shots
        kept = self._kept(outcomes, frequencies)
        notes = []
        is_corrected = self.device is not None and not raw
        if is_corrected:
            found, note = self._corrected(outcomes, frequencies, shots)
            notes.append(note)
        else:
            found = amplitudes.amplitudes_of(amplitudes.smoothed(kept, readout), readout, shots)
        if self.device:
            notes.append(UNKNOWN_BIAS)
        if kept.mean() * shots < _FEW_SHOTS * amplitudes.smoothing_share(readout, kept.shape):
            notes.append(
                "too few shots are kept for this grid: the fields are biased beyond their error "
                "bars"
            )
        fields = self._fields(amplitudes.fields_from_amplitudes(found, readout), kept)
        fields = replace(fields, notes=tuple(notes))
        if math.isinf(shots):
            return fields
        if is_corrected:
            errors = self._resampled_errors(outcomes, frequencies, shots)
        else:
            errors = amplitudes.standard_errors(np.maximum(1 - kept, 0) / (4 * shots), readout)
        return replace(fields, u_error=errors[0], p_error=errors[1], shots=round(shots))

    def evidence(self, counts: Counts) -> Evidence:
        readout = self.readout
        kept = self._kept(*counts.frequencies())
        outside = 1 - amplitudes.smoothing_share(readout, kept.shape)
        rough = roughness(kept, amplitudes.smoothed(kept, readout), outside, counts.shots)
        chance = kept.size * len(readout.kept_eta) / 2**self.layout.qubits
        return Evidence(float(kept.sum()), rough, readout.kept, chance)

    def _kept(self, outcomes: Array, weights: Array) -> Array:
        return amplitudes.kept_part(outcomes, weights, self.readout, self.layout)

    def _fields(self, found: tuple[Array, Array], kept: Array) -> Fields:
        components = tuple(self.readout.components)
        # Every component carries a copy of the pressure.
        copies = (1, len(components))
        shares = zip(found, self.readout.scales, copies, strict=True)
        own = sum(times * float(((u / scale) ** 2).sum()) for u, scale, times in shares if scale)
        return Fields(
            *found,
            self.length,
            components,
            float(kept.sum()),
            setting=self.setting,
            flow_share=own,
        )

    def _corrected(self, outcomes: Array, frequencies: Array, shots: float) -> NoiseCorrection:
        assert self.device is not None
        return corrected(outcomes, frequencies, shots, self.readout, self.layout, self.device)

    def _resampled_errors(
        self, outcomes: Array, frequencies: Array, shots: float
    ) -> tuple[Array, Array]:
        """Return the standard errors by resampling, since the correction is sized from the same
        counts.
        """
        count = min(_RESAMPLES, max(20, _RESAMPLED_POINTS >> self.layout.d * self.layout.nx))
        # Quasi-probabilities can be negative, but only their spread is needed here.
        frequencies = np.abs(frequencies) / np.abs(frequencies).sum()
        random = np.random.default_rng(0)
        draws = []
        for _ in progress(range(count), "error bars"):
            drawn = random.multinomial(int(min(shots, 1e18)), frequencies)
            found = self._corrected(outcomes, drawn / drawn.sum(), shots).amplitudes
            draws.append(amplitudes.fields_from_amplitudes(found, self.readout))
        u_draws, p_draws = zip(*draws, strict=True)
        return np.std(u_draws, axis=0, ddof=1), np.std(p_draws, axis=0, ddof=1)
