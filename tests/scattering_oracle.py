"""The scattering step as a dense matrix in real space, and its run with the whole counter.

It follows the energy of docs/scattering.md, uses no Fourier mode, and shares no code with the
package.
"""

from itertools import combinations, product

import numpy as np
from scipy.linalg import block_diag, null_space


class DenseStep:
    """A line is the axes along which it lies off its cell's centre, with a side on each."""

    def __init__(self, solid, spacings, face, edge, resistance, force):
        d, cells = solid.ndim, solid.size
        index = np.arange(cells).reshape(solid.shape)
        up = [np.eye(cells)[np.roll(index, -1, axis).ravel()] for axis in range(d)]
        slopes = [(shift - np.eye(cells)) / h for shift, h in zip(up, spacings, strict=True)]
        sites = [*combinations(range(d), 1), *combinations(range(d), 2)]
        self.lines = [(site, low) for site in sites for low in product((0, 1), repeat=len(site))]
        glue = np.zeros((len(self.lines), cells, len(sites), cells))
        for row, (site, low) in enumerate(self.lines):
            copy = np.eye(cells) / 2 ** (len(site) / 2)
            for axis, is_low in zip(site, low, strict=True):
                copy = up[axis].T @ copy if is_low else copy
            glue[row, :, sites.index(site)] = copy
        glue = glue.reshape(len(self.lines) * cells, -1)
        zero = np.zeros((cells, cells))
        curl = np.block(
            [[{j: slopes[i], i: -slopes[j]}.get(a, zero) for a in range(d)] for i, j in sites[d:]]
        )
        coupling = -2 * curl / np.sqrt(face * edge)
        on_faces = (2 * curl.T @ curl + resistance * np.eye(d * cells)) / face
        energy = np.block([[on_faces, coupling.T], [coupling, 4 / edge * np.eye(len(curl))]])
        mean = np.repeat(force, cells) / np.sqrt(cells)
        free = block_diag(
            null_space(np.vstack([np.hstack([s.T for s in slopes]), mean])), np.eye(len(curl))
        )
        values, vectors = np.linalg.eigh(free.T @ energy @ free)
        modes = glue @ free @ vectors
        self.port = glue[:, : d * cells] @ mean
        # S + 1 vanishes on all other states.
        self.away = (
            modes * (2 / (1 - 1j * values)) @ modes.T
            - np.eye(len(glue))
            + np.outer(self.port, self.port)
        )
        self.signs = np.tile(np.where(solid.ravel(), -1, 1), len(self.lines))

    def after(self, state, steps):
        """Take steps on a state [direction, counter, line and cell], in two's complement."""
        for _ in range(steps):
            rising = np.roll(state @ self.port, 1, axis=1)[..., None] * self.port
            state = rising + np.array([state[0] @ self.away.T, state[1] @ self.away.conj().T])
            state[:, : state.shape[1] // 2] *= self.signs
        return state

    def started(self, amplitudes, counter_qubits):
        state = np.zeros((2, 2**counter_qubits, len(self.port)), complex)
        state[:, : -len(amplitudes) - 1 : -1] = np.outer(amplitudes, self.port)
        return state / np.linalg.norm(state)

    def outcomes(self, length, timing_length, timing_steps):
        """Return the probabilities of the main run's wavenumbers and the timing run's places."""
        bits = length.bit_length() + 1
        window = np.sin(np.pi * np.arange(1, length + 1) / (2 * length + 1))
        forwards, backwards = self.after(self.started(window, bits), length)
        spectrum = np.fft.fft(forwards + self.signs * backwards[::-1], axis=0, norm="ortho")
        window = np.sin(np.pi * np.arange(1, timing_length + 1) / (timing_length + 1))
        timing = self.after(self.started(window, bits), timing_steps)
        return np.array([(abs(spectrum) ** 2).sum(axis=1), (abs(timing) ** 2).sum(axis=(0, 2))])
