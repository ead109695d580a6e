"""This module says what a planned whole circuit will give, from the blocks of all its
wavenumbers.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.decoding.amplitudes import fields_from_probabilities
from stokesc.methods.schrodinger.decoding.axes import register_order
from stokesc.methods.schrodinger.decoding.readout import OffsetReadout
from stokesc.methods.schrodinger.evolution_parameters import EvolutionParameters
from stokesc.methods.schrodinger.loading import LoadedData, lifts
from stokesc.methods.schrodinger.planner.block_model import BlockModel
from stokesc.methods.schrodinger.planner.exact_blocks import (
    exact_responses,
    generator,
    largest_gap,
    transfer_gaps,
)
from stokesc.methods.schrodinger.planner.scoring import shot_variances
from stokesc.models.relaxed.hamiltonian import natural_block_scales
from stokesc.problem.error_norms import Errors
from stokesc.problem.fourier_series import signed, to_grid, unique_modes

_CHUNK = 2**14
_EMULATED_UP_TO = 2**24
_WORST_CASE_BLOCKS = 2**15
# Data with more Fourier modes is too long to load on a device, and would swell the manifest.
_MOST_LISTED_MODES = 32


@dataclass(frozen=True, eq=False)
class Prediction:
    """This says what a planned whole circuit will give.

    `state` is what the circuit loads, as [mode, component, block], with scales and offsets.

    `flow_share` is the share of shots that would be kept without the offsets.
    `shot_errors` are the relative errors that a single shot would leave; they fall as 1/√shots.
    `outputs` has the Fourier modes that come out, and their values as [mode, component, u or p].
    """

    errors: Errors
    kept: float
    flow_share: float
    shot_errors: Errors
    state: Array
    readout: OffsetReadout
    outputs: tuple[Array, Array]
    fields: tuple[Array, Array] | None = None

    @property
    def error(self) -> float:
        return max(self.errors)


def transfers(
    plan: EvolutionParameters, modes: Array, weights: Array, exact: bool = False
) -> Array:
    """Return Σ_k `weights`[row, k]·U(η_k) on scaled blocks, as [row, mode, alias, u or
    p, block].
    """
    if exact or not plan.grouped().resolved_bits:
        return _summed_over_eta(plan, modes, weights, exact)
    # A Fourier mode and its aliases share one block, which is evolved once for them all.
    half = plan.parameters.cells // 2
    d = plan.parameters.d
    lowest, (rows,) = unique_modes([modes % half])
    own = (modes // half % 2) @ (1 << np.arange(d))
    found = _summed_over_eta(plan, lowest, weights, exact)
    found = found.reshape(*found.shape[:-1], 2**d, 4)
    out = own[:, None] ^ np.arange(2**d)
    return np.moveaxis(found[:, rows[:, None], out, :, own[:, None]], 2, 0)


def _summed_over_eta(plan: EvolutionParameters, modes: Array, weights: Array, exact: bool) -> Array:
    etas = plan.eta.values()[None]
    pieces = []
    chunk = max(1, _CHUNK // etas.size)
    for start in range(0, len(modes), chunk):
        some = modes[start : start + chunk]
        if exact:
            generators = generator(some, plan.parameters, np.array([plan.scales]))
            responses = exact_responses(generators, etas)
        else:
            model = BlockModel(plan, some)
            responses = model.responses(etas, np.ones((1, 4)), plan.formula, all_aliases=True)
        pieces.append(np.tensordot(weights, responses[0], 1))
    return np.concatenate(pieces, axis=1)


def predict(plan: EvolutionParameters, loading: LoadedData, project: bool = True) -> Prediction:
    """Predict the errors, the kept share and the read-out of a plan.

    With `project`, decoding keeps only the band's wavenumbers.
    """
    assert plan.profile is not None
    parameters = plan.parameters
    scales = np.array(plan.scales)
    emulate = _slices_can_be_emulated(plan)
    rows = plan.profile.outcome_weights() if emulate else np.empty((0, 2**plan.eta.nq))
    maps = transfers(plan, loading.modes, np.vstack([plan.profile.weights, rows]))
    modes, values = _outputs(plan, loading.modes, loading.data, maps[0])
    # What becomes of constants in u and p, which is row 0 of the Fourier modes.
    gain = _unscaled(maps[0, 0, 0, :, :2].real, scales)
    offsets = _offsets(plan, lifts(modes, values, parameters.cells), gain)
    state = loading.with_offsets(offsets) / np.where(scales, scales, np.inf)
    size = float(np.linalg.norm(state))
    read = loading if project else replace(loading, bands=(parameters.nx,) * parameters.d)
    readout = _readout(plan, read, size * plan.profile.cost, offsets @ gain.T)
    fields = None
    if emulate:
        # Slices that disagree pool as probabilities, which the linear model cannot show.
        probabilities = _probabilities(plan, loading.modes, maps[1:], state / size)
        kept = float(probabilities.sum())
        fields = fields_from_probabilities(probabilities, readout)
        errors = _errors_of_fields(fields, loading)
    else:
        pooled = np.einsum("kaob,kcb->kaco", maps[0], state) / (size * plan.profile.cost)
        kept = float((np.abs(_gathered(plan, loading.modes, pooled)[1]) ** 2).sum())
        errors = _errors_of_modes(modes, values, loading, read.bands)
    kept = min(kept, 1.0)
    readout = readout.model_copy(update={"kept": float(f"{kept:.2g}")})
    noise = size * plan.profile.cost * np.sqrt(shot_variances(read, scales))
    flow_share = (
        float(
            np.linalg.norm(values / np.where(scales, scales, np.inf)[:2])
            / (size * plan.profile.cost)
        )
        ** 2
    )
    return Prediction(
        errors,
        kept,
        flow_share,
        Errors(*noise.tolist()),
        state / size,
        readout,
        (modes, values),
        fields,
    )


def _slices_can_be_emulated(plan: EvolutionParameters) -> bool:
    """Return whether the profile has slices, and few enough to follow each one.

    The fitted profile has none.
    """
    assert plan.profile is not None
    points = plan.parameters.grid.points * len(plan.components)
    entries = len(plan.profile.slices) * max(points << plan.parameters.d, 2**plan.eta.nq)
    return 0 < entries <= _EMULATED_UP_TO


def _readout(
    plan: EvolutionParameters, loading: LoadedData, size: float, offsets: Array
) -> OffsetReadout:
    """Return the stored rule for decoding.

    `size` is what the kept amplitudes were divided by, and `offsets` is [component, u or p].
    """
    assert plan.profile is not None
    unit = size * math.sqrt(plan.parameters.grid.points)
    means = loading.data[0] != 0
    modes = loading.modes[loading.data.any(axis=(1, 2))]
    return OffsetReadout(
        nq=plan.eta.nq,
        components=list(loading.components),
        bands=list(loading.bands),
        kept_eta=plan.profile.kept_outcomes,
        scales=(plan.scales[0] * unit, plan.scales[1] * unit),
        offsets=[(u, p) for u, p in offsets.tolist()],
        zero_mean=[(not u, not p) for u, p in means[:, :2] | means[:, 2:]],
        waves=modes.tolist() if len(modes) <= _MOST_LISTED_MODES else None,
    )


def _probabilities(plan: EvolutionParameters, modes: Array, by_slice: Array, state: Array) -> Array:
    """Return the kept outcomes' probabilities as [component, u or p, x, y, …], summed over the
    slices.
    """
    per_slice = np.einsum("skaob,kcb->kasco", by_slice, state)
    amplitudes = to_grid(*_gathered(plan, modes, per_slice), plan.parameters.cells)
    return np.asarray((np.abs(amplitudes) ** 2).sum(axis=0) / plan.parameters.grid.points)


def error_budget(
    plan: EvolutionParameters, loading: LoadedData, prediction: Prediction
) -> dict[str, float]:
    """Return each source of error alone.

    They may partly cancel, so they need not add up to the total.
    """
    ideal = _evolved_exactly(plan, loading)
    actual = prediction.outputs
    in_band = replace(loading, missed=(0.0, 0.0))
    around_ideal = replace(in_band, modes=ideal[0], exact=ideal[1])
    return {
        "band": float(max(loading.missed)),
        "profile": max(_errors_of_modes(*ideal, in_band, loading.bands)),
        "product_formula": max(_errors_of_modes(*actual, around_ideal, loading.bands)),
    }


def exact_errors(plan: EvolutionParameters, loading: LoadedData) -> Errors:
    """Return the errors that would be left with exact evolution."""
    return _errors_of_modes(*_evolved_exactly(plan, loading), loading, loading.bands)


def _evolved_exactly(plan: EvolutionParameters, loading: LoadedData) -> tuple[Array, Array]:
    assert plan.profile is not None
    transfer = transfers(plan, loading.modes, plan.profile.weights[None], exact=True)[0]
    return _outputs(plan, loading.modes, loading.data, transfer)


def worst_case(plan: EvolutionParameters, loading: LoadedData) -> float:
    """Return the largest error of scaled u or p over scaled data of unit norm, anywhere in the
    band.
    """
    assert plan.profile is not None
    rows = 1 if plan.scheme.in_fourier_basis else 4**plan.parameters.d
    modes = loading.band_sample(max(24, _WORST_CASE_BLOCKS // (rows << plan.eta.nq)))
    found = transfers(plan, modes, plan.profile.weights[None])[0]
    if not plan.scheme.as_printed:
        found = found[:, loading.aliases_read(found.shape[1])]
    return float(largest_gap(transfer_gaps(found, modes, plan.parameters, np.array(plan.scales))))


def _unscaled(matrix: Array, scales: Array) -> Array:
    return np.asarray(
        matrix * scales[:2, None] / np.where(scales, scales, np.inf)[: matrix.shape[-1]]
    )


def _gathered(plan: EvolutionParameters, modes: Array, values: Array) -> tuple[Array, Array]:
    """Add up values given as [mode, alias, …] by the wavenumber that each lands on."""
    cells = plan.parameters.cells
    d = plan.parameters.d
    shifts = (np.arange(values.shape[1])[:, None] >> np.arange(d) & 1) * (cells // 2)
    landed = signed(modes[:, None] + shifts, cells).reshape(-1, d)
    return _summed([(landed, values.reshape(-1, *values.shape[2:]))])


def _summed(parts: list[tuple[Array, Array]]) -> tuple[Array, Array]:
    modes, rows = unique_modes([modes for modes, _ in parts])
    total = np.zeros((len(modes), *parts[0][1].shape[1:]), dtype=complex)
    for row, (_, values) in zip(rows, parts, strict=True):
        np.add.at(total, row, values)
    return modes, total


def _outputs(
    plan: EvolutionParameters, modes: Array, data: Array, transfer: Array
) -> tuple[Array, Array]:
    """Return the real part of what comes out, in the problem's units, as [mode,
    component, u or p].
    """
    values = np.einsum("kaob,kcb->kaco", _unscaled(transfer, np.array(plan.scales)), data)
    modes, values = _gathered(plan, modes, values / 2)
    return _summed([(modes, values), (signed(-modes, plan.parameters.cells), values.conj())])


def _errors_of_modes(
    modes: Array, values: Array, loading: LoadedData, bands: tuple[int, ...]
) -> Errors:
    modes, gaps = _summed([(modes, values), (loading.modes, -loading.exact)])
    read = (np.abs(modes) <= replace(loading, bands=bands).highest_modes).all(axis=1)
    modes = modes[read]
    gaps = gaps[read]
    d = loading.parameters.d
    copies = [
        (modes[:, register_order(c, d)], gaps[:, i, 1]) for i, c in enumerate(loading.components)
    ]
    pressure = _summed(copies)[1] / len(copies)
    sizes = np.linalg.norm(gaps[:, :, 0]), np.linalg.norm(pressure)
    return _with_missed(np.array(sizes), loading)


def _errors_of_fields(fields: tuple[Array, Array], loading: LoadedData) -> Errors:
    exact = to_grid(loading.modes, loading.exact, loading.parameters.cells).real
    d = loading.parameters.d
    orders = [register_order(component, d) for component in loading.components]
    velocity = np.array([exact[i, 0].transpose(order) for i, order in enumerate(orders)])
    gaps = fields[0] - velocity, fields[1] - exact[0, 1].transpose(orders[0])
    return _with_missed(
        np.array([np.linalg.norm(g) for g in gaps]) / math.sqrt(gaps[1].size), loading
    )


def _with_missed(sizes: Array, loading: LoadedData) -> Errors:
    return Errors(*np.hypot(sizes / loading.norms.pair, loading.missed).tolist())


def _offsets(plan: EvolutionParameters, wanted: Array, gain: Array) -> Array:
    """Return the constants to load, so that at least `wanted` comes out. Rounded without units."""
    parameters = plan.parameters
    units = parameters.h / parameters.time * np.array(natural_block_scales(parameters)[:2])
    inverse = np.linalg.pinv(gain * units / units[:, None], 1e-6)
    return np.asarray(_rounded_up(wanted / units) @ inverse.T * units)


def _rounded_up(values: Array) -> Array:
    """Round up to two digits, since an offset is a bound and the manifest should say no more of the
    solution.
    """
    unit = 10.0 ** (np.floor(np.log10(np.maximum(values, 1e-200))) - 1)
    return np.asarray(np.ceil(values / unit) * unit)
