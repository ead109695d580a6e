"""This module plans by construction: the band, the least degree, and the weights of the sources."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.layout import bits_for
from stokesc.ir.walk.ends import Combination
from stokesc.ir.walk.layout import WalkLayout
from stokesc.limits import MAX_POINTS
from stokesc.methods.walk.circuit_plan import WalkErrors
from stokesc.methods.walk.measuring import measure_for, needs_sign
from stokesc.methods.walk.periodic.band_choice import bands_for, channels_for
from stokesc.methods.walk.periodic.circuit_plan import PeriodicPlan
from stokesc.methods.walk.periodic.filters import BandModel, Filters
from stokesc.methods.walk.readout import SIGN_STATE_SHARE
from stokesc.methods.walk.readout_model import ReadoutModel, Slots
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures.quantity import ErrorMetric
from stokesc.models.incompressible.mirrors.extension import MirrorExtension
from stokesc.models.incompressible.solving.mirroring import MirroredBox, mirrored
from stokesc.options import WalkOptions
from stokesc.passes.costs import query_cnots
from stokesc.passes.walk.periodic.directions import pressure_component
from stokesc.problem.error_norms import deciding, size_of
from stokesc.readout.filters import passed_share

# A narrow band carries less other data, so a lower edge must save this factor in shots.
_WORTH_AN_EDGE = 2
# The tangents of the angle between the sources that are tried, beside the velocity's best.
_SOURCE_RATIOS = 2.0 ** np.arange(0, 40, 0.25)


def plan_periodic(flow: IncompressibleFlow, options: WalkOptions) -> PeriodicPlan:
    """Choose the band, the polynomials and the read-out of a periodic flow."""
    flow.check_mean_force(options.tol)
    measure = measure_for(flow, options)
    return _best_plan(
        flow, options, MirroredBox(flow.spectrum, MirrorExtension()), flow.spectrum.metric(measure)
    )


def plan_by_mirror(flow: IncompressibleFlow, options: WalkOptions) -> PeriodicPlan | None:
    """Plan a flow with sides as a periodic one, or return None if their mirror images do not make
    it so.
    """
    measure = measure_for(flow, options)
    if measure.is_probe or (box := mirrored(flow.domain, measure)) is None:
        return None
    # The mirror images must not take fields past what can be decoded.
    if (
        not measure.is_number
        and flow.grid.points <= MAX_POINTS < box.spectrum.parameters.grid.points
    ):
        return None
    # A mirror keeps every root mean square, so errors are relative to the user's own norms.
    own = flow.solver.for_planning.metric(measure)
    metric = replace(own, solution=box.spectrum.solution, weights=box.spectrum.weights.T)
    return _best_plan(flow, options, box, metric)


def _best_plan(
    flow: IncompressibleFlow, options: WalkOptions, box: MirroredBox, metric: ErrorMetric
) -> PeriodicPlan:
    """Plan the band from the longest Fourier mode and, if the data starts higher, one from there,
    and return the better.
    """
    spectrum = box.spectrum
    channels = channels_for(spectrum, metric, options.tol)
    plans = [
        plan
        for band in bands_for(spectrum, metric, options, channels[0][0])
        if (
            plan := _plan(flow, options, BandModel(spectrum, band, channels, metric), box.extension)
        )
    ]
    if not plans:
        raise LimitError(
            f"no polynomial meets the tolerance {options.tol:g}, as the result is too small beside "
            "the data; raise --tol, or leave out data that has decayed or is all divergence"
        )
    wide, narrow = (plan.forecast().shots or 0 for plan in (plans[0], plans[-1]))
    return plans[-1] if narrow * _WORTH_AN_EDGE <= wide else plans[0]


def _plan(
    flow: IncompressibleFlow, options: WalkOptions, model: BandModel, extension: MirrorExtension
) -> PeriodicPlan | None:
    sources = model.spectrum.sources
    model = replace(
        model, channels=[c for c in model.channels if sources[c[0]][model.loaded].any()]
    )
    if not model.channels:
        raise LimitError(f"--band {options.band} holds none of the data; raise it, or drop it")
    if model.metric.measure.is_overlap and not model.metric.weights[:, model.loaded].any():
        raise InputError(
            "the weights are zero on every Fourier mode of the band; mend them, or drop --band"
        )
    domain = None if flow.is_periodic else flow.domain
    layout = _layout(model, needs_sign(model.metric.measure, options, domain))
    if (filters := _cheapest_filters(model, layout, options.tol)) is None:
        return None
    metric = model.metric
    found = model.result(filters)
    reading = ReadoutModel(
        layout=replace(layout, axis_qubits=_read_bits(model, options)),
        slots=_slots(model, layout, extension.copies),
        metric=metric,
        found=found,
        tolerance=options.noise_tol,
        weights_norms={"velocity": size_of(metric.weights[:, model.loaded])},
        force=flow.uniform_force(),
    )

    def shots(combination: Combination) -> int:
        return deciding(reading.at(combination.subnormalisations).shots, metric.vanishing)[1]

    budget = {"band": metric.error(model.ideal()), "polynomial": metric.error(found, model.ideal())}
    return PeriodicPlan(
        flow=flow,
        options=options,
        layout=layout,
        degree=filters.degree,
        combination=min(_combinations(model, filters), key=shots),
        reading=reading,
        errors=WalkErrors(metric.errors(found), budget, filters.worst_case),
        extension=extension,
        model=model,
        filters=filters,
    )


def _read_bits(model: BandModel, options: WalkOptions) -> tuple[int, ...]:
    """Return how many qubits of each axis are measured. A number never needs the cells."""
    band = model.band
    if options.readout == "grid" and not model.metric.measure.is_number:
        return band.axis_qubits
    axes = zip(band.widths, band.highest, band.axis_qubits, strict=True)
    return tuple(width if highest or bits == 1 else 0 for width, highest, bits in axes)


def _slots(model: BandModel, layout: WalkLayout, copies: int) -> Slots:
    """Return where the fields end up.

    The sign state is uniform over the qubits in which the slots differ.
    """
    fields = {field for _, field in model.channels}
    velocity = list(model.metric.measure.components) if "velocity" in fields else []
    kind = 1 << layout.qubit("kind") - sum(layout.axis_qubits)
    pressure = [kind | pressure_component(layout.d, bool(velocity))] if "pressure" in fields else []
    patterns = np.array(velocity + pressure)
    differing = int(np.bitwise_or.reduce(patterns ^ patterns[0])).bit_count()
    grid = model.spectrum.parameters.grid
    return Slots(
        patterns={"velocity": velocity, "pressure": pressure},
        open={"velocity": len(velocity), "pressure": 1},
        sign_share=SIGN_STATE_SHARE / 2**differing,
        unknowns=grid.points * passed_share(grid.shape, model.band.highest) / copies,
        highest=list(model.band.highest),
    )


def _layout(model: BandModel, has_sign: bool) -> WalkLayout:
    sources = {source for source, _ in model.channels}
    registers = {
        "component": bits_for(len(model.band.axis_qubits)),
        "source": bits_for(len(sources)),
    }
    registers |= {"kind": 1, "signal": 1, "sign": int(has_sign)}
    return WalkLayout(model.band.axis_qubits, tuple(registers.items()), model.band.widths)


def _cheapest_filters(model: BandModel, layout: WalkLayout, tolerance: float) -> Filters | None:
    """Return the polynomials of the fewest CNOTs.

    The signal without a knee is tried for as long as it could cost less than the one with.
    """
    if len(model.values) == 1:
        return model.least_filters(tolerance, with_knee=False, most=0)
    tabled = model.least_filters(tolerance, with_knee=True, most=math.inf)
    cnots = partial(query_cnots, layout, model.band, model.spectrum.parameters.grid.spacings)
    most = tabled.degree * cnots(with_knee=True) / cnots(with_knee=False) if tabled else math.inf
    return model.least_filters(tolerance, with_knee=False, most=most) or tabled


def _combinations(model: BandModel, filters: Filters) -> Iterator[Combination]:
    """Yield the ways to share the state between the sources. The pressure gains from more force.

    With the amplitudes (cos, sin), the velocity's subnormalisation is |(start/cos, forced/sin)|,
    where `start` and `forced` are what it would be for each source alone.
    """
    alone: dict[str, list[float]] = {}
    for (source, field), fit in filters.fits.items():
        loaded = size_of(model.spectrum.sources[source][model.loaded])
        alone.setdefault(field, []).append(fit.size * loaded)
    if len(alone.get("velocity", [])) < 2:
        yield Combination.of_one_source({field: sizes[0] for field, sizes in alone.items()})
        return
    start, forced = alone["velocity"]
    for tangent in _SOURCE_RATIOS * math.sqrt(forced / start):
        cos, sin = sources = np.array([1, tangent]) / math.hypot(1, tangent)
        alphas = {"velocity": math.hypot(forced / sin, start / cos)}
        if "pressure" in alone:
            alphas["pressure"] = alone["pressure"][0] / sin
        yield Combination(sources, np.ones(1), np.array([[start / cos, forced / sin]]), alphas)
