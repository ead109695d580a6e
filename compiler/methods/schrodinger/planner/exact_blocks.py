"""This module computes A, H and their exact exponentials on the 4×4 block of each wavenumber."""

from collections.abc import Sequence

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.loading import BAND_SAMPLE, mode_sample
from stokesc.methods.schrodinger.profiles import Interval
from stokesc.models.relaxed.hamiltonian import FORCE_DIVERGENCE
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.models.relaxed.reference import propagator
from stokesc.models.relaxed.spectrum import forward_difference


def exponential(hermitian: Array) -> Array:
    """Return exp(iH) for Hermitian matrices H on the last two axes."""
    values, vectors = np.linalg.eigh(hermitian)
    return np.asarray(
        (vectors * np.exp(1j * values)[..., None, :]) @ vectors.conj().swapaxes(-1, -2)
    )


def generator(modes: Array, parameters: RelaxedParameters, scales: Array, axis: int = 0) -> Array:
    """Return T·A with its blocks divided by the `scales`, as [candidate, mode, 4, 4].

    Blocks of scale 0 are left out.
    """
    differences = forward_difference(modes, parameters)
    laplacian = -(np.abs(differences) ** 2).sum(axis=1)
    a = np.zeros((len(modes), 4, 4), dtype=complex)
    a[:, 0, 0] = parameters.viscosity * laplacian
    a[:, 1, 1] = parameters.pressure_diffusivity * laplacian
    a[:, 2, 2] = a[:, 3, 3] = -parameters.decay
    a[:, 0, 1] = differences[:, axis]
    a[:, 0, 2] = 1
    a[:, 1, 3] = 1
    inverse = np.divide(1, scales, out=np.zeros_like(scales), where=scales > 0)
    return parameters.time * a * inverse[:, None, :, None] * scales[:, None, None, :]


def spectral_intervals(generators: Array) -> list[Interval]:
    """Return, for each candidate, the range of the spectrum of T·H₁ = T·(A + A†)/2, widened to hold
    0.
    """
    values = np.linalg.eigvalsh(generators + generators.conj().swapaxes(-1, -2)) / 2
    return [Interval(min(spectrum.min(), 0.0), max(spectrum.max(), 0.0)) for spectrum in values]


def band_interval(
    highest: Array, parameters: RelaxedParameters, scales: Sequence[float]
) -> Interval:
    """Return the range of the spectrum of T·H₁, over a sample of the Fourier modes up to
    `highest`.
    """
    modes = mode_sample(highest, parameters.cells, BAND_SAMPLE)
    return spectral_intervals(generator(modes, parameters, np.array([scales])))[0]


def exact_blocks(generators: Array, etas: Array) -> Array:
    """Return exp(iT(ηH₁ + H₂)), as [candidate, k, mode, 4, 4]."""
    half = (etas[..., None, None, None] - 1j) / 2 * generators[:, None]
    return exponential(half + half.conj().swapaxes(-1, -2))


def exact_responses(generators: Array, etas: Array) -> Array:
    """Return what `BlockModel.responses` does, for the exact evolution."""
    return exact_blocks(generators, etas)[..., None, :2, :]


def transfer_gaps(
    transfers: Array, modes: Array, parameters: RelaxedParameters, scales: Array
) -> Array:
    """Return the `transfers` of scaled blocks less those of e^{AT}, as […, mode, alias, u or p,
    block].
    """
    rows = np.where(scales, scales, np.inf)[..., None, :2, None]
    gaps = transfers * (scales > 0)[..., None, None, None, :]
    gaps[..., 0, :, :] -= propagator(modes, parameters) * scales[..., None, None, :] / rows
    # A divergence has no mean, so no data can enter there.
    gaps[..., ~modes.any(axis=1), :, :, FORCE_DIVERGENCE] = 0
    return np.asarray(gaps)


def largest_gap(gaps: Array) -> Array:
    """Return the largest error of u or of p that data of unit norm can have, over the Fourier
    modes.
    """
    return np.asarray(np.sqrt((gaps.real**2 + gaps.imag**2).sum(axis=(-3, -1)).max(axis=(-2, -1))))
