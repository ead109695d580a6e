"""This module holds the counter's outcomes for a walk that is known by a small matrix.

Let H be the step's block on the projector: first on the force f at port 1, and then on a few states
at port 0. The step never leaves the span of those states and of their images under U′, where

    U′ = ⎡ H         √(1 − H²) ⎤,      and the reflection is diag(e^(−ik), 1, …, 1, −1, …, −1)
         ⎣ √(1 − H²)    −H     ⎦

for the counter's wavenumber k. A wave that has reached 0 never goes back, so each k runs on its
own.
"""

import math

import numpy as np

from stokesc.estimators.phase.runs import PhaseRuns, SineWindow
from stokesc.ir.polynomial import Array

# The counter is followed for so many times the distance that the wave should go.
_MARGIN = 8
_FEWEST_PLACES = 1024
_BATCH = 2048


def outcomes_of(block: Array, runs: PhaseRuns, delay: float) -> Array:
    """Return the probabilities as [run, outcome], for a step with this `block`.

    The wave takes about `delay` steps for each place.
    """
    size = 2**runs.counter_qubits
    values, vectors = np.linalg.eigh(block)
    root = vectors * np.sqrt(np.maximum(1 - values**2, 0)) @ vectors.T
    select = np.block([[block, root], [root, -block]])

    def sent(window: SineWindow) -> Array:
        far = max(_MARGIN * window.steps / delay, _FEWEST_PLACES)
        places = min(2 ** math.ceil(math.log2(far)), size // 2)
        batches = np.array_split(np.arange(places) * math.tau / places, -(-places // _BATCH))
        return np.fft.ifft(
            np.concatenate([_at_the_end(select, window, k) for k in batches]), axis=0
        )

    half = sent(runs.main) @ select
    reflected = half * _reflection(len(block))
    by_wavenumber = np.zeros(size)
    for state, (there, back) in enumerate(zip(reflected.T, half.T, strict=True)):
        whole = np.zeros(size, complex)
        whole[state == 0 :][: len(there)] = there
        whole[-len(back) :] -= back[::-1]
        by_wavenumber += np.abs(np.fft.fft(whole)) ** 2 / (2 * size)
    by_place = (np.abs(sent(runs.timing)) ** 2).sum(axis=1)
    return np.array([by_wavenumber, np.pad(by_place, (0, size - len(by_place)))])


def _reflection(states: int) -> Array:
    return np.repeat([1.0, -1.0], states)


def _at_the_end(select: Array, window: SineWindow, wavenumbers: Array) -> Array:
    """Return Σ_n sin(πn/period)·(−1)ⁿ·W^(steps − 2n)·f for the step W, as [wavenumber, state].

    The part that starts at −n reaches 0 after 2n steps, with a sign for each place.
    """
    step = np.tile(_reflection(len(select) // 2)[:, None] * select + 0j, (len(wavenumbers), 1, 1))
    step[:, 0] *= np.exp(-1j * wavenumbers)[:, None]
    # With j = length − n, the sine is two geometric series in −W². Each is summed by doubling.
    ratios = np.exp(np.array([-1j, 1j]) * math.pi / window.period)
    power = -step @ step
    block = np.zeros((*step.shape[:2], 2), complex)
    block[:, 0] = 1
    total = np.zeros_like(block)
    for bit in range(window.length.bit_length()):
        if window.length >> bit & 1:
            total = block + ratios * (power @ total)
        block = block + ratios * (power @ block)
        power = power @ power
        ratios = ratios**2
    weights = np.exp(np.array([1j, -1j]) * math.pi * window.length / window.period) * [1, -1] / 2j
    passed = (total @ weights)[..., None] / math.sqrt(window.squared_sum)
    return np.asarray(np.linalg.matrix_power(step, window.steps - 2 * window.length) @ passed)[
        ..., 0
    ]
