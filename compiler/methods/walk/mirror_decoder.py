"""This module leads from the fields on the computed box to those on the user's, in the user's
units.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.mirrors.extension import MirrorExtension
from stokesc.models.incompressible.problem.record import IncompressibleRecord
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import Decoder
from stokesc.readout.fit import Evidence
from stokesc.results.fields import Fields


@dataclass(frozen=True)
class MirrorDecoder(Decoder[Fields]):
    """This decoder takes fields from the computed box to the user's.

    Each mirror image is one more measurement of the same field, so their mean is taken.
    """

    computed: Decoder[Fields]
    extension: MirrorExtension
    problem: IncompressibleRecord

    def exact(self, probabilities: Array) -> Fields:
        return self._on_own_box(self.computed.exact(probabilities))

    def sampled(self, counts: Counts, raw: bool) -> Fields:
        return self._on_own_box(self.computed.sampled(counts, raw))

    def evidence(self, counts: Counts) -> Evidence:
        return self.computed.evidence(counts)

    def unfiltered(self) -> "MirrorDecoder":
        return replace(self, computed=self.computed.unfiltered())

    def _on_own_box(self, fields: Fields) -> Fields:
        assert fields.solid is not None
        extension = self.extension
        density = self.problem.density
        solid = extension.own_cells(fields.solid)

        def each(fold: Callable[[Array, int], Array], vector: Array) -> Array:
            return np.reshape(list(map(fold, vector, fields.components)), (-1, *solid.shape))

        u = each(extension.fold, fields.u) + extension.given_velocity(fields.components, ~solid)
        p = extension.fold(fields.p, None)
        if fields.has_pressure:
            p = density * extension.whole_pressure(p, ~solid, self.problem.grid)
        length = self.problem.parameters.length
        found = replace(fields, u=u, p=p, solid=solid, length=length, setting=self.problem.setting)
        if fields.u_error is None or fields.p_error is None:
            return found
        p_error = density * extension.fold_errors(fields.p_error, None)
        return replace(found, u_error=each(extension.fold_errors, fields.u_error), p_error=p_error)
