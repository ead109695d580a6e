"""This module finds the counter's outcomes from what one pulse sends back to the port.

The step commutes with shifts of the counter. So all outcomes follow from the series
h(z) = Σ h_t·z^t, where h_t is the amplitude that first returns to the port t steps after it left.
The counter is at n after n such returns, whose amplitudes are the coefficients of hⁿ.
"""

import math

import numpy as np
from scipy import fft, signal

from stokesc.estimators.phase.runs import PhaseRuns, SineWindow
from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.lines import LineStep
from stokesc.progress import progress

# Once so many terms in a row are below the first size, all later ones are too.
_NEGLIGIBLE, _QUIET_TERMS = 1e-11, 50


def first_returns(step: LineStep, steps: int) -> Array:
    """Follow a pulse from the port, and return h_t for each t below the number of `steps`."""
    port = state = step.port_state
    at_port = np.empty(steps, complex)
    for time in progress(range(steps), "following a pulse"):
        at_port[time] = np.vdot(port, state)
        state = step.applied(state)
    # Any number of returns gives the series 1/(1 − h).
    unit = np.eye(1, len(at_port))[0]
    return np.asarray(unit - signal.lfilter([1], at_port, unit))


def outcomes_of_returns(returns: Array, runs: PhaseRuns) -> Array:
    """Return the probabilities as [run, outcome], given the `returns` h_t over the whole window."""
    return np.array(
        [_wavenumbers(returns, runs), _places(returns, runs.timing, runs.counter_qubits)]
    )


def outcomes_of_one_mode(wavenumber: float, delay: float, runs: PhaseRuns) -> Array:
    """Return the probabilities as [run, outcome] for the simplest medium with a given response.

    A slow wave in it has this `wavenumber` on the counter, and takes `delay` steps for each place.
    """
    size = 2**runs.counter_qubits
    angles = (math.tau * np.arange(size) / size - wavenumber + math.pi) % math.tau - math.pi
    main = _window_spectrum(runs.main, angles / delay) ** 2
    # One step, and then an all-pass filter with one pole for the rest of the delay.
    pole = 1 - 2 / max(delay, 1 + 1e-9)
    returns = signal.lfilter([0, -pole, 1], [1, -pole], np.eye(1, runs.timing.steps + 1)[0])
    return np.array([main / main.sum(), _places(returns, runs.timing, runs.counter_qubits)])


def _window_spectrum(window: SineWindow, frequencies: Array) -> Array:
    """Return the Fourier transform of the whole arch of the sine, up to a factor."""
    terms = 2 * window.length
    shift = math.pi / window.period
    halves = ((frequencies + sign * shift) / math.tau for sign in (1, -1))
    return np.asarray(sum(np.sinc(terms * half) / np.sinc(half) for half in halves))


def _wavenumbers(returns: Array, runs: PhaseRuns) -> Array:
    """Return the main run's probabilities, from the overlap of its last state with itself moved on.

    A move by n places gives Σ_t W_t·[hⁿ]_t, for the autocorrelation W of the whole window.
    """
    half = runs.main.amplitudes / math.sqrt(2)
    window = np.concatenate([half, half[::-1]])
    length = len(window)
    correlation = signal.correlate(window, window)[length - 1 :]
    padded = fft.next_fast_len(2 * length)
    spectrum = fft.fft(returns[:length], padded)
    overlaps = np.zeros(2**runs.counter_qubits, complex)
    overlaps[0] = 0.5
    power = np.eye(1, length)[0]
    for places in range(1, length):
        power = fft.ifft(fft.fft(power, padded) * spectrum)[:length]
        overlaps[places] = correlation @ power
        if (
            places > _QUIET_TERMS
            and np.abs(overlaps[places - _QUIET_TERMS : places]).max() < _NEGLIGIBLE
        ):
            break
    return np.asarray(np.maximum(2 * fft.fft(overlaps).real, 0) / len(overlaps))


def _places(returns: Array, window: SineWindow, counter_qubits: int) -> Array:
    """Return the timing run's probabilities, from how much of the wave has reached each place."""
    arriving = np.pad(window.amplitudes + 0j, (0, window.steps - window.length))
    reached = np.zeros(2**counter_qubits + 1)
    for place in range(window.steps):
        reached[place] = np.vdot(arriving, arriving).real
        arriving = signal.convolve(arriving, returns[: window.steps])[: window.steps]
    return np.asarray(np.maximum(-np.diff(reached), 0))
