"""This module holds the loaded data, reduced to what ranking candidate plans needs."""

import math

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.loading import BAND_SAMPLE, LoadedData, lifts
from stokesc.methods.schrodinger.planner.exact_blocks import generator, spectral_intervals
from stokesc.methods.schrodinger.profiles import Interval
from stokesc.models.relaxed.hamiltonian import natural_block_scales
from stokesc.models.relaxed.spectrum import forward_difference
from stokesc.problem.fourier_series import signed, unique_modes

# Enough to rank plans; the winner is then checked on every Fourier mode.
_TYPICAL_MODES = 14
# The largest coupling times T. Beyond it H₁ gains positive eigenvalues that cost kept shots.
_STRONGEST_COUPLING = 1.5


class TypicalModes:
    """This is a few Fourier modes that stand for all of the loaded data.

    `columns` is [mode, block, column]: data with the same second moments as all that is near.

    `power_in` is that of each block at the start, and `power_out` that of u and p at the end.
    """

    def __init__(self, loading: LoadedData) -> None:
        self.loading = loading
        typical, columns = _typical_modes(loading)
        corners = _corners(loading)
        self.modes, (rows, _) = unique_modes([typical, corners])
        self.columns = np.zeros((len(self.modes), 4, 4), dtype=complex)
        self.columns[rows] = columns
        self.band_modes = loading.band_sample(BAND_SAMPLE)
        offsets = lifts(loading.modes, loading.exact, loading.parameters.cells)
        lifted = loading.exact.copy()
        lifted[0] += offsets
        self.power_in = (np.abs(loading.with_offsets(offsets)) ** 2).sum(axis=(0, 1))
        self.power_out = (np.abs(lifted) ** 2).sum(axis=(0, 1))

    def interval(self, scales: Array) -> Interval:
        return spectral_intervals(
            generator(self.band_modes, self.loading.parameters, scales[None])
        )[0]

    def balanced_scales(self) -> Array:
        """Return scales that make the blocks alike in size, as far as the couplings stay weak
        enough.
        """
        parameters = self.loading.parameters
        sizes = np.sqrt(self.power_in + np.append(self.power_out, [0, 0]))
        units = np.array(natural_block_scales(parameters))
        u, p, f, g = np.maximum(sizes, 1e-12 * (sizes / units).max() * units)
        strongest = _STRONGEST_COUPLING / parameters.time
        slope = np.abs(forward_difference(self.band_modes, parameters)[:, 0]).max()
        # Fast diffusion of the pressure outweighs a strong gradient: λmax stays below s₁²/4a₁.
        damped = math.sqrt(2 * parameters.pressure_diffusivity / parameters.time)
        pressure = min(p / u, max(strongest / slope, damped)) if slope else p / u
        scales = [1, pressure, min(f / u, strongest / 2), min(g / u, strongest / 2 * pressure)]
        return np.asarray(scales * self.loading.live)


def _corners(loading: LoadedData) -> Array:
    """Return the band's corners. They carry no data, and bound the error for other data."""
    d = loading.parameters.d
    shares = np.array([[along] + [across] * (d - 1) for along in (0, 1) for across in (0, 1)])
    return signed(shares * loading.highest_modes, loading.parameters.cells)


def _typical_modes(loading: LoadedData) -> tuple[Array, Array]:
    """Gather Fourier modes of like slope and Laplacian.

    Each gathering keeps its data's second moments.
    """
    modes = loading.modes.copy()
    data = loading.data.copy()
    cells = loading.parameters.cells
    # Real fields: the block of −k is the conjugate of that of k.
    mirrored = (modes[:, 0] < 0) & (2 * modes[:, 0] > -cells)
    modes[mirrored] = -modes[mirrored]
    data[mirrored] = data[mirrored].conj()
    centres, nearest = _gathered(np.abs(forward_difference(modes, loading.parameters)), data)
    # Moving a Fourier mode onto its centre changes the gradient's phase, and so the velocity's.
    moved_to = modes[centres][nearest, 0]
    phase = np.pi * (moved_to - modes[:, 0]) / cells
    phase += np.where((moved_to < 0) != (modes[:, 0] < 0), np.pi, 0)
    data[:, :, ::2] *= np.exp(1j * phase)[:, None, None]
    stacks = (np.vstack([*data[nearest == i], np.zeros((4, 4))]) for i in range(len(centres)))
    return modes[centres], np.array([np.linalg.qr(stack).R.T for stack in stacks])


def _gathered(slopes: Array, data: Array) -> tuple[list[int], Array]:
    """Return the Fourier modes that serve as centres, and each Fourier mode's centre.

    `slopes` is [mode, axis].
    """
    features = np.stack([slopes[:, 0] / 2, np.linalg.norm(slopes, axis=1)], axis=1)
    features = np.sqrt(features / max(features.max(), 1e-300))
    strength = (np.abs(data) ** 2).sum(axis=1)
    strength = (strength / np.maximum(strength.sum(axis=0), 1e-300)).sum(axis=1)
    centres: list[int] = []
    # Features lie between 0 and 1, so every Fourier mode starts further away than any can be.
    distance = np.full(len(slopes), 9.0)
    nearest = np.zeros(len(slopes), dtype=int)
    # Each new centre is the strongest Fourier mode, weighted by its distance from the others.
    while len(centres) < _TYPICAL_MODES and (pull := distance * strength).max() > 1e-18:
        centres.append(int(pull.argmax()))
        gap = ((features - features[centres[-1]]) ** 2).sum(axis=1)
        nearest[gap < distance] = len(centres) - 1
        distance = np.minimum(gap, distance)
    return centres, nearest
