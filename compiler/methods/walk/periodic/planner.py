"""Planning by construction: the band, the least degree, and the weights of the sources."""

import math

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.layout import bits_for
from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.walk.periodic.band_choice import bands_for, channels_for
from stokesc.methods.walk.periodic.filters import BandModel, Filters
from stokesc.methods.walk.periodic.planned import PlannedWaves, Weights
from stokesc.methods.walk.periodic.reading import Reading, read_bits
from stokesc.methods.walk.planned import WalkPrediction
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures import Measure
from stokesc.options import Options
from stokesc.passes.walk.encode_waves import axis_table
from stokesc.problem.error_norms import deciding, size_of

# A narrow band carries less other data, so a lower edge must save this factor in shots.
_WORTH_AN_EDGE = 2
# The tangents of the angle between the sources that are tried, beside the velocity's best.
_SOURCE_RATIOS = 2.0 ** np.arange(0, 40, 0.25)
_PHASE_CNOTS = 2


def plan_waves(flow: IncompressibleFlow, options: Options) -> PlannedWaves:
    flow.check_mean_force(options.tol)
    spectrum = flow.spectrum
    metric = spectrum.metric(Measure(options.measure, options.components(flow.grid.d)))
    channels = channels_for(spectrum, metric, options.tol)
    plans = [
        plan
        for band in bands_for(spectrum, metric, options, channels[0][0])
        if (plan := _plan(flow, options, BandModel(spectrum, band, channels, metric)))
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
    if model.metric.measure.is_overlap and not model.metric.weights[:, model.loaded].any():
        raise InputError(
            "the weights are zero on every wave of the band; mend them, or drop --band"
        )
    layout = _layout(model)
    if (filters := _cheapest_filters(model, layout, options.tol)) is None:
        return None
    metric, found = model.metric, model.result(filters)
    reading = Reading(model, layout, read_bits(model, options), found, options.tol)
    weights = min(
        _weights(model, filters), key=lambda one: deciding(reading.shots(one), metric.vanishing)[1]
    )
    budget = {"band": metric.error(model.ideal()), "polynomial": metric.error(found, model.ideal())}
    prediction = WalkPrediction(
        metric.errors(found),
        budget,
        filters.worst_case,
        metric.vanishing,
        reading.kept(weights),
        reading.shots(weights),
    )
    common = (
        flow,
        options,
        layout,
        reading.bits,
        filters.degree,
        reading.readout(weights),
        prediction,
    )
    return PlannedWaves(*common, model, filters, weights)


def _layout(model: BandModel) -> WalkLayout:
    sources = {source for source, _ in model.channels}
    registers = {"component": bits_for(len(model.band.bits)), "source": bits_for(len(sources))}
    registers |= {"kind": 1, "signal": 1, "sign": int(model.metric.measure.name != "energy")}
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
    if len(sizes) < 2:
        return [Weights((1.0,), 0.0, sum(sizes.values()), pressure)]
    start, forced = sizes.values()
    found = []
    for tangent in _SOURCE_RATIOS * math.sqrt(max(forced, 1e-300) / max(start, 1e-300)):
        cos, sin = np.array([1, tangent]) / math.hypot(1, tangent)
        mix, size = math.atan2(forced / sin, start / cos), math.hypot(forced / sin, start / cos)
        found.append(Weights((cos, sin), mix, size, pressure / sin))
    return found
