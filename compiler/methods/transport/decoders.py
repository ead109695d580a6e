"""This module leads from measured outcomes to the dye, or to its variance."""

import math
from dataclasses import dataclass, replace

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.terms.transport import DyeLayout
from stokesc.limits import MAX_NX
from stokesc.methods.schrodinger.decoding.decoder import OffsetDecoder
from stokesc.methods.schrodinger.decoding.readout import OffsetReadout
from stokesc.options import VARIANCE
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import UNKNOWN_BIAS, Decoder
from stokesc.readout.filters import resampled
from stokesc.readout.fit import Evidence
from stokesc.readout.manifest import DeviceRecord
from stokesc.results.arrays import FieldArrays
from stokesc.results.dye import Dye
from stokesc.results.fields import Fields
from stokesc.results.measurement import Measurement


@dataclass(frozen=True, eq=False)
class DyeDecoder(Decoder[Dye]):
    """This decoder reads the lifted dye as the relaxed model reads a velocity.

    It then gives it the `mean` that it had at the start, since that is conserved.
    """

    readout: OffsetReadout
    layout: DyeLayout
    mean: float
    solid: Array
    start: FieldArrays
    device: DeviceRecord | None

    @property
    def _of_fields(self) -> OffsetDecoder:
        return OffsetDecoder(self.readout, self.layout, self.start.length, None, self.device, False)

    def exact(self, probabilities: Array) -> Dye:
        return self._dye(self._of_fields.exact(probabilities))

    def mitigated(self, probabilities: Array) -> Dye:
        return self._dye(self._of_fields.mitigated(probabilities))

    def sampled(self, counts: Counts, raw: bool) -> Dye:
        return self._dye(self._of_fields.sampled(counts, raw))

    def evidence(self, counts: Counts) -> Evidence:
        return self._of_fields.evidence(counts)

    def unfiltered(self) -> Decoder[Dye]:
        if self.readout.read_bits:
            return self
        return replace(
            self, readout=self.readout.model_copy(update={"bands": [MAX_NX] * self.layout.d})
        )

    def _dye(self, found: Fields) -> Dye:
        fluid = ~self.solid
        lifted = resampled(found.u[0], fluid.shape)
        errors = None
        if found.u_error is not None:
            errors = (
                np.kron(found.u_error[0], np.ones(np.floor_divide(fluid.shape, found.u[0].shape)))
                * fluid
            )
        dye = (lifted - lifted[fluid].mean() + self.mean) * fluid
        return Dye(dye, self.solid, self.start, found.kept, errors, found.shots, found.notes)


@dataclass(frozen=True)
class VarianceDecoder(Decoder[Measurement]):
    """This decoder reads the variance from the share of the shots that are kept.

    The circuit holds the dye less its mean, so that share is its squared norm. `porosity` is the
    fluid's share of the cells.
    """

    readout: OffsetReadout
    layout: DyeLayout
    porosity: float
    device: DeviceRecord | None

    def exact(self, probabilities: Array) -> Measurement:
        return self._of_share(float(probabilities[: math.prod(self.layout.shape)].sum()), 0.0)

    def sampled(self, counts: Counts, raw: bool) -> Measurement:
        kept, shots = self._kept(counts), counts.shots
        if math.isinf(shots):
            return self._of_share(kept, None)
        spread = math.sqrt(max(kept * (1 - kept), bool(self.layout.nq) / shots) / shots)
        notes = (UNKNOWN_BIAS,) if self.device else ()
        return replace(self._of_share(kept, spread), shots=round(shots), notes=notes)

    def evidence(self, counts: Counts) -> Evidence:
        return Evidence(self._kept(counts), 0.0, self.readout.kept, 0.5**self.layout.nq)

    def _kept(self, counts: Counts) -> float:
        outcomes, frequencies = counts.frequencies()
        return float(frequencies[outcomes < math.prod(self.layout.shape)].sum())

    def _of_share(self, kept: float, spread: float | None) -> Measurement:
        factor = self.readout.scales[0] ** 2 / (math.prod(self.layout.shape) * self.porosity)
        return Measurement(VARIANCE, factor * kept, spread and factor * spread, kept)
