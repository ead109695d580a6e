"""From measured outcomes to fields with error bars."""

import math

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.progress import progress
from stokesc.readout import decoding
from stokesc.readout.counts import Counts
from stokesc.readout.fields import Fields
from stokesc.readout.manifest import Manifest, Readout
from stokesc.readout.noise import corrected

_RESAMPLES = 200
_RESAMPLED_POINTS = 2**19
_FEW_SHOTS = 2.0


def readout_of(manifest: Manifest, name: str) -> Readout:
    if manifest.readout is None:
        raise InputError(
            f"{name} is evolution-only and has no fields; compile without --evolution-only"
        )
    points = math.prod(manifest.problem.parameters.shape)
    if points > MAX_POINTS:
        raise LimitError(
            f"{name} has {points:,} grid points, past the limit of {MAX_POINTS:,} that memory is "
            "spent on for fields; compile with a lower --nx"
        )
    return manifest.readout


def decode_probabilities(probabilities: Array, manifest: Manifest, readout: Readout) -> Fields:
    """`probabilities` has an entry for every outcome."""
    outcomes = np.flatnonzero(probabilities)
    kept = decoding.kept_part(outcomes, probabilities[outcomes], manifest)
    u, p = decoding.fields_from_probabilities(kept, readout)
    return Fields(u, p, manifest.problem.length, tuple(readout.components), float(kept.sum()))


def decode_counts(counts: Counts, manifest: Manifest, name: str, raw: bool = False) -> Fields:
    readout = readout_of(manifest, name)
    outcomes, weights = (np.array(column) for column in zip(*sorted(counts.items()), strict=True))
    total = float(weights.sum())
    # Probabilities in place of counts say nothing of the number of shots.
    shots = total if total > 1.01 or (weights == np.rint(weights)).all() else math.inf
    kept = decoding.kept_part(outcomes, weights / total, manifest)
    if not kept.any():
        raise InputError(
            f"none of the {total:,.0f} shots is one that decoding keeps; take more shots, or "
            f"check that the counts belong to {name}"
        )
    notes, errors = [], None
    if manifest.device and not raw:
        amplitudes, note = corrected(outcomes, weights / total, manifest, shots)
        notes.append(note)
        if math.isfinite(shots):
            errors = _resampled_errors(outcomes, weights / total, manifest, readout, shots)
    else:
        amplitudes = decoding.amplitudes_of(decoding.smoothed(kept, readout), readout, shots)
        if math.isfinite(shots):
            errors = decoding.standard_errors(np.maximum(1 - kept, 0) / (4 * shots), readout)
    if manifest.device:
        notes.append("the error bars cover shot noise only, and leave out the device's bias")
    if kept.mean() * shots < _FEW_SHOTS * decoding.smoothing_share(readout, len(kept[0, 0])):
        notes.append(
            "too few shots are kept for this grid: the fields are biased beyond their error bars"
        )
    u, p = decoding.fields_from_amplitudes(amplitudes, readout)
    u_error, p_error = errors or (None, None)
    length, components = manifest.problem.length, tuple(readout.components)
    counted = int(shots) if math.isfinite(shots) else None
    return Fields(
        u, p, length, components, float(kept.sum()), u_error, p_error, counted, tuple(notes)
    )


def _resampled_errors(
    outcomes: Array, frequencies: Array, manifest: Manifest, readout: Readout, shots: float
) -> tuple[Array, Array]:
    """The correction is sized from the same counts, so resample them to carry that along."""
    points = math.prod(manifest.problem.parameters.shape)
    random, draws = np.random.default_rng(0), []
    for _ in progress(range(min(_RESAMPLES, max(20, _RESAMPLED_POINTS // points))), "error bars"):
        drawn = random.multinomial(int(min(shots, 1e18)), frequencies)
        amplitudes = corrected(outcomes, drawn / drawn.sum(), manifest, shots).amplitudes
        draws.append(decoding.fields_from_amplitudes(amplitudes, readout))
    u_draws, p_draws = zip(*draws, strict=True)
    return np.std(u_draws, axis=0, ddof=1), np.std(p_draws, axis=0, ddof=1)
