"""Planning by construction: the band, the least degree, and the weights of the sources."""

import math
from typing import NamedTuple

import numpy as np

from stokesc.errors import LimitError
from stokesc.ir.layout import bits_for
from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.walk.periodic.band_choice import bands_for, channels_for
from stokesc.methods.walk.periodic.filters import BandModel, Filters
from stokesc.methods.walk.periodic.planned import PlannedWaves, Weights
from stokesc.methods.walk.planned import Prediction
from stokesc.methods.walk.readout import (
    REFERENCE_SHARE,
    Readout,
    Slot,
    kept_share,
    shots_for,
    slot_scale,
    two_digits,
)
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.spectrum import Modes
from stokesc.options import Options
from stokesc.passes.walk.encode_waves import axis_table
from stokesc.problem.error_norms import size_of
from stokesc.readout.filters import passed_share

# A narrow band carries less other data, so a lower edge must save this factor in shots.
_WORTH_AN_EDGE = 2
# The tangents of the angle between the sources that are tried, beside the velocity's best.
_TILTS = 2.0 ** np.arange(0, 40, 0.25)
_PHASE_CNOTS = 2


def plan_waves(flow: IncompressibleFlow, options: Options) -> PlannedWaves:
    flow.check_mean_force(options.tol)
    spectrum, components = flow.spectrum, options.components(flow.grid.d)
    norms = spectrum.norms(components)
    channels = channels_for(spectrum, norms, options.tol)
    plans = [
        plan
        for band in bands_for(spectrum, norms, options)
        if (plan := _plan(flow, options, BandModel(spectrum, band, channels, components, norms)))
    ]
    if not plans:
        raise LimitError(
            f"no polynomial meets the tolerance {options.tol:g}, as the result is too small beside "
            "the data; raise --tol, or leave out data that has decayed or is all divergence"
        )
    wide, narrow = (plan.forecast().shots or 0 for plan in (plans[0], plans[-1]))
    return plans[-1] if narrow * _WORTH_AN_EDGE <= wide else plans[0]


def _plan(flow: IncompressibleFlow, options: Options, model: BandModel) -> PlannedWaves | None:
    if not any(model.spectrum.sources[source][model.loaded].any() for source, _ in model.channels):
        raise LimitError(f"--band {options.band} holds none of the data; raise it, or drop it")
    layout = _layout(model)
    if (filters := _cheapest_filters(model, layout, options.tol)) is None:
        return None
    found = model.result(filters)
    reading = _Reading(model, layout, found, options.tol)
    weights = min(
        _weights(model, filters), key=lambda one: model.norms.deciding(reading.shots(one))[1]
    )
    budget = {
        "band": max(model.errors(model.ideal(), model.spectrum.solution)),
        "polynomial": max(model.errors(found, model.ideal())),
    }
    prediction = Prediction(
        model.errors(found, model.spectrum.solution),
        budget,
        filters.worst_case,
        model.norms,
        sum(reading.kept(weights).values()),
        reading.shots(weights),
    )
    readout = reading.readout(weights)
    return PlannedWaves(
        flow, options, layout, filters.degree, readout, prediction, model, filters, weights
    )


def _layout(model: BandModel) -> WalkLayout:
    sources = {source for source, _ in model.channels}
    registers = {"component": bits_for(len(model.band.bits)), "source": bits_for(len(sources))}
    registers |= {"kind": 1, "signal": 1, "sign": 1}
    return WalkLayout(model.band.bits, tuple(registers.items()), model.band.widths)


def _cheapest_filters(model: BandModel, layout: WalkLayout, tolerance: float) -> Filters | None:
    """The signal without a knee is tried for as long as it could cost less than the one with."""
    band, axes, spacings = model.band, range(layout.d), model.spectrum.parameters.grid.spacings
    if len(model.values) == 1:
        return model.least_filters(tolerance, with_knee=False, most=0)
    tabled = model.least_filters(tolerance, with_knee=True, most=math.inf)
    patterns = band.patterns(band.waves(spacings), layout, axes)[0]
    table_cnots = 2 ** math.ceil(math.log2(len(np.unique(patterns)))) + _PHASE_CNOTS
    summed_cnots = sum(len(axis_table(layout, band, spacings, a)) for a in axes) + _PHASE_CNOTS
    most = tabled.degree * table_cnots / summed_cnots if tabled else math.inf
    return model.least_filters(tolerance, with_knee=False, most=most) or tabled


def _weights(model: BandModel, filters: Filters) -> list[Weights]:
    """The ways to share the state between the sources. The pressure gains from more force."""
    loaded = {name: size_of(one[model.loaded]) for name, one in model.spectrum.sources.items()}
    sizes = {way: one.size * loaded[way[0]] for way, one in filters.fits.items()}
    pressure = sizes.pop(("force", "pressure"), 0.0)
    if len(sizes) == 1:
        return [Weights((1.0,), 0.0, sum(sizes.values()), pressure)]
    start, forced = sizes.values()
    found = []
    for tangent in _TILTS * math.sqrt(max(forced, 1e-300) / max(start, 1e-300)):
        cos, sin = np.array([1, tangent]) / math.hypot(1, tangent)
        mix, size = math.atan2(forced / sin, start / cos), math.hypot(forced / sin, start / cos)
        found.append(Weights((cos, sin), mix, size, pressure / sin))
    return found


class _Reading(NamedTuple):
    """The read-out of a result, for any weights."""

    model: BandModel
    layout: WalkLayout
    found: Modes
    tolerance: float

    def _reference(self, weights: Weights) -> float:
        slots = 2 ** len(self.layout.register("component")) * (2 if weights.pressure else 1)
        return float(REFERENCE_SHARE / slots)

    def kept(self, weights: Weights) -> dict[str, float]:
        reference, components = self._reference(weights), self.model.components
        velocity = size_of(self.found.velocity[:, components])
        kept = {"velocity": kept_share(velocity, weights.velocity, len(components), reference)}
        if weights.pressure:
            pressure = size_of(self.found.pressure)
            kept["pressure"] = kept_share(pressure, weights.pressure, 1, reference)
        return kept

    def shots(self, weights: Weights) -> dict[str, int]:
        grid, shots = self.model.spectrum.parameters.grid, {"velocity": 0, "pressure": 0}
        waves = grid.points * passed_share(grid.shape, self.model.band.highest)
        for field, kept in self.kept(weights).items():
            scale = slot_scale(getattr(weights, field), self._reference(weights))
            error = self.tolerance * getattr(self.model.norms, field)
            shots[field] = shots_for(error, scale, kept, waves)
        return shots

    def readout(self, weights: Weights) -> Readout:
        layout, reference = self.layout, self._reference(weights)
        scale, pressure = slot_scale(weights.velocity, reference), None
        if weights.pressure:
            pattern = layout.d - 1 | 1 << layout.qubit("kind") - sum(layout.bits)
            pressure = Slot(pattern=pattern, scale=slot_scale(weights.pressure, reference))
        return Readout(
            velocity=[Slot(pattern=axis, scale=scale) for axis in self.model.components],
            pressure=pressure,
            highest=list(self.model.band.highest),
            reference=reference,
            kept=two_digits(sum(self.kept(weights).values())),
        )
