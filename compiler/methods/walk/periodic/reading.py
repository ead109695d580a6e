"""The read-out of a periodic walk, and its shots, for any weights of the sources."""

from typing import NamedTuple

from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.walk.periodic.filters import BandModel
from stokesc.methods.walk.periodic.planned import Weights
from stokesc.methods.walk.readout import (
    SIGN_STATE_SHARE,
    Count,
    FieldReadout,
    ScalarReadout,
    Slot,
    count_for,
    kept_share,
    shots_for,
    slot_scale,
    two_digits,
)
from stokesc.models.incompressible.measures import Pair
from stokesc.options import Options
from stokesc.problem.error_norms import size_of
from stokesc.readout.filters import passed_share


def read_bits(model: BandModel, options: Options) -> tuple[int, ...]:
    """A number never needs the cells."""
    band = model.band
    if options.readout == "grid" and not model.metric.measure.is_number:
        return band.bits
    axes = zip(band.widths, band.highest, band.bits, strict=True)
    return tuple(width if highest or bits == 1 else 0 for width, highest, bits in axes)


class Reading(NamedTuple):
    model: BandModel
    layout: WalkLayout
    bits: tuple[int, ...]
    found: Pair
    tolerance: float

    def kept(self, weights: Weights) -> float:
        if self.model.metric.measure.is_number:
            return self._count(weights).kept
        return sum(self._kept_by_field(weights).values())

    def shots(self, weights: Weights) -> dict[str, int]:
        metric, grid = self.model.metric, self.model.spectrum.parameters.grid
        if metric.measure.is_number:
            return {metric.measure.name: self._count(weights).shots}
        shots = dict.fromkeys(metric.scales, 0)
        waves = grid.points * passed_share(grid.shape, self.model.band.highest)
        for field, kept in self._kept_by_field(weights).items():
            scale = slot_scale(getattr(weights, field), self._reference())
            shots[field] = shots_for(self.tolerance * metric.scales[field], scale, kept, waves)
        return shots

    def readout(self, weights: Weights) -> FieldReadout | ScalarReadout:
        if self.model.metric.measure.is_number:
            return self._tally(weights)
        reference, patterns = self._reference(), self.model.slots(self.layout)
        scales = [weights.velocity] * (len(patterns) - bool(weights.pressure))
        scales += [weights.pressure] if weights.pressure else []
        pairs = zip(patterns, scales, strict=True)
        slots = [
            Slot(pattern=pattern, scale=slot_scale(size, reference)) for pattern, size in pairs
        ]
        return FieldReadout(
            velocity=slots[:-1] if weights.pressure else slots,
            pressure=slots[-1] if weights.pressure else None,
            highest=list(self.model.band.highest),
            reference=reference,
            kept=two_digits(self.kept(weights)),
        )

    def _reference(self) -> float:
        """It is uniform over the qubits in which the slots differ."""
        first, *others = self.model.slots(self.layout)
        differing = 0
        for pattern in others:
            differing |= pattern ^ first
        return float(SIGN_STATE_SHARE / 2 ** differing.bit_count())

    def _kept_by_field(self, weights: Weights) -> dict[str, float]:
        reference, components = self._reference(), list(self.model.metric.measure.components)
        sizes = {
            "velocity": (self.found[0][components], len(components)),
            "pressure": (self.found[1], 1),
        }
        return {
            field: kept_share(size_of(values), getattr(weights, field), slots, reference)
            for field, (values, slots) in sizes.items()
            if getattr(weights, field)
        }

    def _count(self, weights: Weights) -> Count:
        metric = self.model.metric
        loaded = (
            size_of(metric.weights[:, self.model.loaded]) if metric.measure.is_overlap else None
        )
        error = self.tolerance * metric.scales[metric.measure.name]
        return count_for(metric.value(self.found[0]), weights.velocity, loaded, error)

    def _tally(self, weights: Weights) -> ScalarReadout:
        layout, count = WalkLayout(self.bits, self.layout.others), self._count(weights)
        zeros = [q for name in ("source", "kind", "signal") for q in layout.register(name)]
        if self.model.metric.measure.is_overlap:
            zeros = list(range(layout.qubit("sign")))
        return ScalarReadout(zeros=zeros, odd=[], scale=count.scale, kept=two_digits(count.kept))
