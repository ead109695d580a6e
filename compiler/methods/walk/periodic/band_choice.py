"""This module says which Fourier modes and which sources are loaded.

What is left out must hardly show in the result.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from stokesc import limits
from stokesc.errors import InputError, LimitError
from stokesc.ir.layout import highest_mode
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.band import Band, eigenvalues_of
from stokesc.methods.walk.error_shares import NEGLIGIBLE_SHARE
from stokesc.models.incompressible.measures.quantity import ErrorMetric
from stokesc.models.incompressible.solving.spectrum import Spectrum
from stokesc.options import WalkOptions
from stokesc.problem.error_norms import size_of

# Of the tolerance. The band's error and the polynomials' add in squares.
_BAND_SHARE = 0.75
# Folding an axis costs a few Toffoli gates, and halves each table.
_FOLDED_FROM_MODES, _FOLDED_FROM_WIDTH = 9, 3


def channels_for(
    spectrum: Spectrum, metric: ErrorMetric, tolerance: float
) -> list[tuple[str, str]]:
    """Return the ways from a source to a measured field that carry anything."""
    velocity, pressure = metric.solution
    negligible = NEGLIGIBLE_SHARE * tolerance
    has_pressure = size_of(pressure) > negligible * metric.norms.pressure
    if metric.measure.name == "pressure":
        if not pressure.any():
            raise InputError(
                "the force has no divergence, so the pressure is zero; measure the velocity"
            )
        return [("force", "pressure")]
    parts = {name: spectrum.velocity_from(name).T for name in spectrum.sources}
    has_pressure = has_pressure and "pressure" in metric.measure.fields
    sources = [
        name
        for name, part in parts.items()
        if metric.error((velocity - part, pressure)) > negligible
    ]
    if has_pressure and "force" not in sources:
        sources.append("force")
    strongest = max(parts, key=lambda name: (size_of(parts[name]), spectrum.sources[name].any()))
    channels = [(name, "velocity") for name in sources or [strongest]]
    return [*channels, ("force", "pressure")] if has_pressure else channels


def _losses(spectrum: Spectrum, metric: ErrorMetric, tolerance: float, source: str) -> Array:
    """Return what leaving each mode out costs, as [mode, field], where 1 is all that may
    be missed.
    """
    velocity, pressure = metric.solution
    allowed = min(_BAND_SHARE * tolerance, 0.5)
    sizes = {"velocity": np.linalg.norm(velocity, axis=0), "pressure": np.abs(pressure)}
    if metric.measure.is_number:
        other = metric.weights if metric.measure.is_overlap else velocity / 2
        parts = np.abs((other.conj() * velocity).sum(axis=0).real)
        losses = parts[:, None] / (allowed * metric.scales[metric.measure.name])
    else:
        losses = np.stack(
            [(sizes[f] / (allowed * scale)) ** 2 for f, scale in metric.scales.items()], 1
        )
    if losses.sum(axis=0).max() <= 1:
        # What is measured vanishes. The circuit is to show that, on the strongest Fourier modes.
        losses[np.linalg.norm(spectrum.sources[source], axis=1).argmax()] = 2
        if metric.measure.is_overlap:
            losses[np.linalg.norm(metric.weights, axis=0).argmax()] = 2
    return np.asarray(losses)


def bands_for(
    spectrum: Spectrum, metric: ErrorMetric, options: WalkOptions, source: str
) -> list[Band]:
    """Return the band from the box's longest Fourier mode and, if the `spectrum`'s data starts
    higher, one from there.
    """
    grid = spectrum.parameters.grid
    powers = _losses(spectrum, metric, options.tol, source)
    sizes = np.abs(spectrum.modes)
    values = spectrum.eigenvalues
    if options.band == "auto":
        kept = _trimmed(powers, _within_few_qubits(powers, sizes, grid.axis_qubits), -values)
        highest = sizes[kept].max(axis=0).tolist()
        top = float(values[kept].max())
    else:
        width = limits.MAX_NX + 2 if options.band == "full" else int(options.band)
        highest = [highest_mode(min(width, bits), bits) for bits in grid.axis_qubits]
        top = float(eigenvalues_of(np.array([highest]), grid.axis_qubits, grid.spacings)[0])
        kept = np.asarray((sizes <= highest).all(axis=1))
    mirrored = spectrum.mirrored
    occurring = spectrum.modes[np.any([*spectrum.sources.values()], axis=(0, 2))]
    odd = tuple(a for a in mirrored if options.band != "full" and (occurring[:, a] % 2).all())
    whole = Band(grid.axis_qubits, tuple(highest), (0.0, top), (False,) * grid.d, mirrored, odd)
    _check_size(whole)
    lowest = float(values[_trimmed(powers, kept, values)].min())
    edges = [0.0]
    if lowest > 0:
        in_box = eigenvalues_of(whole.modes(grid.spacings), grid.axis_qubits, grid.spacings)
        edges = [float(in_box[in_box > 0].min())]
    if options.band == "auto" and lowest > edges[0] * (1 + 1e-9):
        edges.append(lowest)
    return [_folded(replace(whole, edges=(edge, top)), grid.spacings) for edge in edges]


def _within_few_qubits(powers: Array, sizes: Array, bits: Sequence[int]) -> Array:
    """Take a qubit from the axis that loses least by it, for as long as the loss is allowed."""
    kept = np.ones(len(sizes), dtype=bool)
    while True:
        trials = []
        for axis, highest in enumerate(sizes[kept].max(axis=0).tolist()):
            if highest:
                width = min(highest.bit_length() + 1, bits[axis])
                trials.append(kept & (sizes[:, axis] < 2 ** (width - 2)))
        trials = [trial for trial in trials if trial.any() and _missed(powers, trial) <= 1]
        if not trials:
            return kept
        kept = min(trials, key=lambda trial: round(_missed(powers, trial), 9))


def _trimmed(powers: Array, kept: Array, order: Array) -> Array:
    """Return the kept modes, without as many of those that come first in `order` as may
    be missed.
    """
    rows = np.flatnonzero(kept)[np.argsort(order[kept], kind="stable")]
    missed = (powers[~kept].sum(axis=0) + np.cumsum(powers[rows], axis=0)).max(axis=1)
    has_power = powers[rows].any(axis=1)
    needed = rows[(missed > 1) & has_power]
    edge = order[needed[0] if len(needed) else rows[-1]]
    return np.asarray(kept & (order >= edge - 1e-9 * abs(edge)))


def _missed(powers: Array, kept: Array) -> float:
    return float(powers[~kept].sum(axis=0).max())


def _folded(band: Band, spacings: Sequence[float]) -> Band:
    """Return the band with ±k sharing a table where that pays.

    The mode −N/2 has no partner, so an axis that holds it is left alone.
    """
    if len(band.modes(spacings)) < _FOLDED_FROM_MODES and not band.mirrored:
        return band
    axes = zip(band.widths, band.highest, band.axis_qubits, strict=True)
    folded = (width >= _FOLDED_FROM_WIDTH and top < 2 ** (bits - 1) for width, top, bits in axes)
    return replace(band, folded=tuple(folded))


def _check_size(band: Band) -> None:
    qubits = sum(width for width, highest in zip(band.widths, band.highest, strict=True) if highest)
    limit = limits.MAX_WAVENUMBER_QUBITS
    if qubits > limit:
        raise LimitError(
            f"the band takes {qubits} qubits of wavenumber, past the limit of {limit}; smooth the "
            "data, raise --tol, or lower --band or --nx"
        )
