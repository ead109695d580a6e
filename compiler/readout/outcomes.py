"""From measured outcomes to fields with error bars."""

import math

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.readout import decoding
from stokesc.readout.counts import Counts
from stokesc.readout.fields import Fields
from stokesc.readout.manifest import Manifest, Readout
from stokesc.readout.noise import corrected

_RESAMPLES = 200
_FEW_SHOTS = 2.0


def readout_of(manifest: Manifest, name: str) -> Readout:
    if manifest.readout is None:
        raise InputError(f"{name} is evolution-only and has no fields; compile without --evolution-only")
    points = math.prod(manifest.problem.parameters.shape)
    if points > MAX_POINTS:
        raise LimitError(
            f"{name} has {points:,} grid points, past the limit of {MAX_POINTS:,} that memory is "
            "spent on for fields; compile with a lower --nx"
        )
    return manifest.readout


def kept_part(outcomes: Array, weights: Array, manifest: Manifest, readout: Readout) -> Array:
    """The weights of the kept outcomes, as [component, u or p, register 0, register 1, …]."""
    layout, count = manifest.layout, len(readout.components)
    block = outcomes >> layout.block.start & 3
    eta = outcomes >> layout.eta.start & (1 << layout.nq) - 1
    component = outcomes >> layout.component.start
    kept = (block < 2) & (component < count) & np.isin(eta, readout.kept_eta)
    cells = 1 << layout.block.start
    index = (component * 2 + block) * cells + outcomes % cells
    totals = np.bincount(index[kept], weights[kept], minlength=count * 2 * cells)
    grid = totals.reshape(count, 2, *manifest.problem.parameters.shape)
    return grid.transpose(0, 1, *range(grid.ndim - 1, 1, -1))


def decode_probabilities(probabilities: Array, manifest: Manifest, readout: Readout) -> Fields:
    """`probabilities` has an entry for every outcome."""
    outcomes = np.flatnonzero(probabilities)
    kept = kept_part(outcomes, probabilities[outcomes], manifest, readout)
    u, p = decoding.fields_from_probabilities(kept, readout)
    return Fields(u, p, manifest.problem.length, tuple(readout.components), float(kept.sum()))


def decode_counts(counts: Counts, manifest: Manifest, name: str, raw: bool = False) -> Fields:
    readout = readout_of(manifest, name)
    outcomes, weights = np.array(list(counts)), np.array(list(counts.values()))
    total = float(weights.sum())
    # Probabilities in place of counts say nothing of the number of shots.
    shots = total if total > 1.01 or (weights == np.rint(weights)).all() else math.inf
    share = float(kept_part(outcomes, weights, manifest, readout).sum()) / total
    if not share:
        raise InputError(
            f"none of the {total:,.0f} shots is one that decoding keeps; take more shots, or "
            f"check that the counts belong to {name}"
        )
    notes, errors = [], None
    if manifest.device and not raw:

        def solved(frequencies: Array) -> tuple[tuple[Array, Array], str]:
            probabilities, note = corrected(outcomes, frequencies, manifest, readout, shots)
            return decoding.fields_from_amplitudes(_amplitudes(probabilities, readout, shots), readout), note

        fields, note = solved(weights / total)
        notes.append(note)
        if math.isfinite(shots):
            # The correction is sized from the same counts, so resample them to carry that along.
            draws = np.random.default_rng(0).multinomial(int(min(shots, 1e18)), weights / total, _RESAMPLES)
            u_draws, p_draws = zip(*(solved(draw / shots)[0] for draw in draws), strict=True)
            errors = np.std(u_draws, axis=0, ddof=1), np.std(p_draws, axis=0, ddof=1)
    else:
        amplitudes = _amplitudes(kept_part(outcomes, weights / total, manifest, readout), readout, shots)
        fields = decoding.fields_from_amplitudes(amplitudes, readout)
        if math.isfinite(shots):
            errors = decoding.standard_errors(np.maximum(1 - amplitudes**2, 0) / (4 * shots), readout)
    if manifest.device:
        notes.append("the error bars cover shot noise only, and leave out the device's bias")
    if share * shots < _FEW_SHOTS * len(readout.components) * _pooled_points(manifest, readout):
        notes.append("too few shots are kept for this grid: the fields are biased beyond the error bars")
    return Fields(
        *fields,
        manifest.problem.length,
        tuple(readout.components),
        share,
        *(errors or (None, None)),
        int(shots) if math.isfinite(shots) else None,
        tuple(notes),
    )


def _pooled_points(manifest: Manifest, readout: Readout) -> int:
    return math.prod(min(2 ** (band + 1) - 3, 2**manifest.problem.nx) for band in readout.bands) * 2


def _amplitudes(probabilities: Array, readout: Readout, shots: float) -> Array:
    """A square root of few counts is too small on average.

    So first smooth the frequencies to the waves that a square of the band can have, and then add
    the quarter count that removes the leading bias (Anscombe, 1948).
    """
    smooth = decoding.project(probabilities, readout.bands, squares=True)
    sizes = probabilities.shape[2:]
    passed = math.prod(min(1.0, (2 ** (band + 1) - 3) / size) if 2**band < size else 1.0 for band, size in zip(readout.bands, sizes, strict=True))
    return np.asarray(np.sqrt(np.maximum(smooth, 0) + passed / (4 * shots)))
