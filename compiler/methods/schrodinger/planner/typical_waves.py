"""The loaded data, reduced to what ranking candidate plans needs."""

import math

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.loading import Loading, lifts
from stokesc.methods.schrodinger.planner.exact_blocks import (
    generator,
    spectral_intervals,
)
from stokesc.methods.schrodinger.profiles import Interval
from stokesc.models.relaxed.hamiltonian import natural_block_scales
from stokesc.models.relaxed.spectrum import forward_difference
from stokesc.problem.waves import signed, unique_waves

_TYPICAL_WAVES = 14


class Data:
    """A few typical waves with their `columns` of data, and the power of each block."""

    def __init__(self, loading: Loading) -> None:
        self.loading = loading
        typical, columns = _typical_waves(loading)
        # The band's corners carry no data of their own: they are there for the worst case.
        corners = np.array([[0, 0], [0, 1], [1, 0], [1, 1]])[
            :, np.minimum(range(typical.shape[1]), 1)
        ]
        corners = signed(corners * loading.highest_waves, loading.parameters.cells)
        self.waves, (rows, _) = unique_waves([typical, corners])
        self.columns = np.zeros((len(self.waves), 4, 4), dtype=complex)
        self.columns[rows] = columns
        self.band_waves = loading.band_sample(24)
        offsets = lifts(loading.waves, loading.exact, loading.parameters.cells)
        lifted = loading.exact.copy()
        lifted[0] += offsets
        self.power_in = (np.abs(loading.with_offsets(offsets)) ** 2).sum(axis=(0, 1))
        self.power_out = (np.abs(lifted) ** 2).sum(axis=(0, 1))

    def interval(self, scales: Array) -> Interval:
        return spectral_intervals(
            generator(self.band_waves, self.loading.parameters, scales[None])
        )[0]

    def balanced_scales(self) -> Array:
        """Blocks of like size, as far as the couplings stay weak enough."""
        parameters = self.loading.parameters
        sizes = np.sqrt(self.power_in + np.append(self.power_out, [0, 0]))
        units = np.array(natural_block_scales(parameters))
        u, p, f, g = np.maximum(sizes, 1e-12 * (sizes / units).max() * units)
        strongest = 1.5 / parameters.time
        slope = np.abs(forward_difference(self.band_waves, parameters)[:, 0]).max()
        # Fast diffusion of the pressure outweighs a strong gradient: λmax stays below s₁²/4a₁.
        damped = math.sqrt(2 * parameters.pressure_diffusivity / parameters.time)
        pressure = min(p / u, max(strongest / slope, damped)) if slope else p / u
        scales = [1, pressure, min(f / u, strongest / 2), min(g / u, strongest / 2 * pressure)]
        return np.asarray(scales * self.loading.live)


def _typical_waves(loading: Loading) -> tuple[Array, Array]:
    """Gather waves of like slope and Laplacian. Each gathering keeps its data's second moments."""
    waves, data = loading.waves.copy(), loading.data.copy()
    # Real fields: the block of −k is the conjugate of that of k.
    mirrored = (waves[:, 0] < 0) & (2 * waves[:, 0] > -loading.parameters.cells)
    waves[mirrored], data[mirrored] = -waves[mirrored], data[mirrored].conj()
    differences = np.abs(forward_difference(waves, loading.parameters))
    features = np.stack([differences[:, 0] / 2, np.linalg.norm(differences, axis=1)], axis=1)
    features = np.sqrt(features / max(features.max(), 1e-300))
    strength = (np.abs(data) ** 2).sum(axis=1)
    strength = (strength / np.maximum(strength.sum(axis=0), 1e-300)).sum(axis=1)
    # Each new centre is the wave that is strongest, weighted by its distance from the others.
    centres: list[int] = []
    distance = np.full(len(waves), 9.0)
    nearest = np.zeros(len(waves), dtype=int)
    while len(centres) < _TYPICAL_WAVES and (pull := distance * strength).max() > 1e-18:
        centres.append(int(pull.argmax()))
        gap = ((features - features[centres[-1]]) ** 2).sum(axis=1)
        nearest[gap < distance] = len(centres) - 1
        distance = np.minimum(gap, distance)
    # Moving a wave onto its centre turns the gradient's phase, so the velocity blocks turn too.
    turn = np.pi * (waves[centres][nearest, 0] - waves[:, 0]) / loading.parameters.cells
    turn += np.pi * ((waves[centres][nearest, 0] < 0) != (waves[:, 0] < 0))
    data[:, :, ::2] *= np.exp(1j * turn)[:, None, None]
    stacks = (np.vstack([*data[nearest == i], np.zeros((4, 4))]) for i in range(len(centres)))
    return waves[centres], np.array([np.linalg.qr(stack).R.T for stack in stacks])
