"""From measured outcomes to fields with error bars."""

import math
from functools import partial

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.progress import progress
from stokesc.readout import decoding
from stokesc.readout.counts import Counts
from stokesc.readout.fields import Fields
from stokesc.readout.fit import Evidence, fit_warnings, fits_better_reversed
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


def decode_counts(
    counts: Counts, manifest: Manifest, name: str, raw: bool = False, reverse_bits: bool = False
) -> Fields:
    readout, examine = readout_of(manifest, name), partial(_evidence, manifest)
    notes, errors = [], None
    if reverse_bits:
        counts = counts.reversed()
    elif counts.from_tuples:
        has_bit_0_last = fits_better_reversed(counts.reversed(), examine)
        counts = counts if has_bit_0_last else counts.reversed()
        notes.append(
            "tuples of bits could be read in two ways; these fit with bit 0 "
            f"{'last' if has_bit_0_last else 'first'}, and --reverse-bits would say first for sure"
        )
    (outcomes, frequencies), shots = counts.frequencies(), counts.shots
    warnings = fit_warnings(counts, examine, reverse_bits)
    kept = decoding.kept_part(outcomes, frequencies, manifest)
    if not kept.any():
        fix = warnings[0] if warnings else f"take more shots, or check that they belong to {name}"
        raise InputError(f"none of the {counts.total:,.0f} shots is one that decoding keeps; {fix}")
    if not counts.are_whole:
        taken = "probabilities, so there are no error bars" if math.isinf(shots) else "shots"
        notes.append(f"the counts are not whole and add up to {counts.total:.4g}: taken as {taken}")
    if manifest.device and not raw:
        amplitudes, note = corrected(outcomes, frequencies, manifest, shots)
        notes.append(note)
        if math.isfinite(shots):
            errors = _resampled_errors(outcomes, frequencies, manifest, readout, shots)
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
    counted = round(shots) if math.isfinite(shots) else None
    said = (*notes, *warnings), tuple(warnings)
    return Fields(u, p, length, components, float(kept.sum()), u_error, p_error, counted, *said)


def _evidence(manifest: Manifest, counts: Counts) -> Evidence:
    readout, layout = manifest.readout, manifest.layout
    assert readout is not None
    kept = decoding.kept_part(*counts.frequencies(), manifest)
    outside = 1 - decoding.smoothing_share(readout, kept.shape[-1])
    # Shot noise is white, and is taken out along with four times its own spread.
    noise = outside * max(kept.sum(), 0) / counts.shots
    noise *= 1 + 4 * math.sqrt(2 / max(outside * kept.size, 1))
    smooth = decoding.smoothed(kept, readout)
    rough = max(float(np.square(kept - smooth).sum()) - noise, 0)
    roughness = rough / max(rough + float(np.square(smooth).sum()), 1e-300)
    chance = kept.size * len(readout.kept_eta) / 2**layout.qubits
    return Evidence(float(kept.sum()), roughness, readout.kept, chance)


def _resampled_errors(
    outcomes: Array, frequencies: Array, manifest: Manifest, readout: Readout, shots: float
) -> tuple[Array, Array]:
    """The correction is sized from the same counts, so resample them to carry that along."""
    points = math.prod(manifest.problem.parameters.shape)
    # Quasi-probabilities can be negative, but only their spread is needed here.
    frequencies = np.abs(frequencies) / np.abs(frequencies).sum()
    random, draws = np.random.default_rng(0), []
    for _ in progress(range(min(_RESAMPLES, max(20, _RESAMPLED_POINTS // points))), "error bars"):
        drawn = random.multinomial(int(min(shots, 1e18)), frequencies)
        amplitudes = corrected(outcomes, drawn / drawn.sum(), manifest, shots).amplitudes
        draws.append(decoding.fields_from_amplitudes(amplitudes, readout))
    u_draws, p_draws = zip(*draws, strict=True)
    return np.std(u_draws, axis=0, ddof=1), np.std(p_draws, axis=0, ddof=1)
