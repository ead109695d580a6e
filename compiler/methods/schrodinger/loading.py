"""This module says what a whole circuit loads: the band, the data in it, and offsets that keep it
positive.
"""

import math
from dataclasses import dataclass

import numpy as np

from stokesc import limits
from stokesc.errors import InputError, LimitError
from stokesc.ir.layout import EtaLayout, bits_for, highest_mode, modes_in
from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.decoding.axes import register_order
from stokesc.models.relaxed.hamiltonian import PRESSURE
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.models.relaxed.reference import Modes, blocks, error_norms, reference
from stokesc.models.relaxed.remedies import EASY_STIFFNESS, stiffness_advice
from stokesc.models.relaxed.spectrum import RelaxedSpectrum, forward_difference
from stokesc.problem.error_norms import Norms, size_of
from stokesc.problem.fourier_series import signed, to_grid, unique_modes

# Band and circuit errors add in squares, so the circuit still has 80% of the tolerance.
_BAND_SHARE = 0.6
_VANISHED = 1e-10
_OFFSET_MARGIN = 0.15
# So many Fourier modes stand for a band: its edges, two lines across it, and some more.
BAND_SAMPLE = 24
# Shares of the highest wavenumber, along the gradient and across it.
_OUTLINE = ((1, 1), (1, 0), (0.5, 1), (0.5, 0), (0, 0))
_SAMPLED_POINTS = 2**20


@dataclass(frozen=True, eq=False)
class LoadedData:
    """This is the data that a whole circuit loads.

    `data` is [mode, component, block], and the `exact` result is [mode, component, u or p].

    `modes` are in the order of the registers, with k = 0 first. `norms` are the denominators of
    the two errors, and `missed` is the part of each that the band leaves out.
    """

    parameters: RelaxedParameters
    components: tuple[int, ...]
    bands: tuple[int, ...]
    modes: Array
    data: Array
    exact: Array
    norms: Norms
    missed: tuple[float, float]

    def layout(self, nq: int) -> EtaLayout:
        bits = bits_for(len(self.components))
        return EtaLayout(self.parameters.d, self.parameters.nx, nq, bits, self.bands)

    @property
    def live(self) -> Array:
        """Return the blocks that hold data or will receive some."""
        _, pressure, force, divergence = np.abs(self.data).max(axis=(0, 1)) > 0
        return np.array([True, pressure or divergence, force, divergence])

    @property
    def highest_modes(self) -> Array:
        """Return the highest wavenumber of the band on each axis."""
        nx = self.parameters.nx
        return np.array([highest_mode(band, nx) for band in self.bands])

    @property
    def has_pressure(self) -> bool:
        return bool(self.live[PRESSURE])

    @property
    def largest_laplacian(self) -> float:
        """Return the largest eigenvalue of −Δ in the band."""
        return size_of(forward_difference(self.highest_modes, self.parameters)) ** 2

    def advice(self, target: float = EASY_STIFFNESS) -> str:
        """Say what makes this data stiff, and how to bring its stiffness down to the `target`."""
        return stiffness_advice(self.parameters, self.largest_laplacian, self.has_pressure, target)

    @property
    def band_size(self) -> int:
        return math.prod(modes_in(band, self.parameters.nx) for band in self.bands)

    def band_sample(self, count: int) -> Array:
        return mode_sample(self.highest_modes, self.parameters.cells, count)

    def band_outline(self) -> Array:
        return mode_outline(self.highest_modes, self.parameters.cells)

    def aliases_read(self, count: int) -> list[int]:
        """Return which of so many aliases k + N/2 decoding keeps.

        It projects away those outside the band.
        """
        narrow = sum(1 << a for a, band in enumerate(self.bands) if band < self.parameters.nx)
        return [alias for alias in range(count) if not alias & narrow]

    def with_offsets(self, offsets: Array) -> Array:
        """Return the data with a constant added to each velocity and pressure."""
        data = self.data.copy()
        data[0, :, :2] += offsets
        return data


def mode_sample(highest: Array, cells: int, count: int) -> Array:
    """Return wavevectors up to `highest`: all with k ≥ 0 if they are few, else its edges and a
    sample.
    """
    if math.prod(int(top) + 1 for top in highest) <= count:
        return signed(np.argwhere(np.ones(highest + 1)), cells)
    d = len(highest)
    shares = np.linspace(0, 1, max(3, count // 8))[:, None]
    lines = [shares * direction for direction in (np.ones(d), np.eye(d)[0])]
    spread = np.random.default_rng(0).random((count - 2 * len(shares), d))
    modes = np.rint(np.concatenate([*lines, spread]) * highest).astype(np.int64)
    return signed(unique_modes([modes])[0], cells)


def mode_outline(highest: Array, cells: int) -> Array:
    """Return a few wavevectors that span the range up to `highest`, along axis 0 and across it."""
    shares = np.array([[along] + [across] * (len(highest) - 1) for along, across in _OUTLINE])
    return signed(unique_modes([np.ceil(shares * highest).astype(np.int64)])[0], cells)


def load(
    spectrum: RelaxedSpectrum, components: tuple[int, ...], band: int | str, tol: float
) -> LoadedData:
    """Return the data in the narrowest band that misses at most a share of `tol`, or in a given
    band.

    Args:
        spectrum: The flow's data by Fourier mode.
        components: The velocity's components that the circuit carries.
        band: "auto", "full", or the qubits of wavenumber on each axis.
        tol: The relative error that the whole circuit may have.
    """
    parameters = spectrum.parameters
    solved = reference(spectrum)
    norms = error_norms(spectrum, solved, components)
    _check_decay(spectrum, solved)
    solved = Modes(solved.velocity[:, components], solved.pressure)
    if not any(blocks(spectrum, c).any() for c in components):
        raise InputError(f"component {components[0]} has all-zero data; choose another --component")
    power = np.stack([(np.abs(solved.velocity) ** 2).sum(axis=1), np.abs(solved.pressure) ** 2], 1)
    power /= np.square(norms.pair)
    needed = np.minimum(np.frexp(np.abs(spectrum.modes))[1] + 1, parameters.nx)

    def missed(bands: Array) -> Array:
        return np.asarray(np.sqrt(power[(needed > bands).any(axis=1)].sum(axis=0)))

    bands = np.full(
        parameters.d, min(band, parameters.nx) if isinstance(band, int) else parameters.nx
    )
    if band == "auto":
        # Components trade axes with each other, so with several all axes share one band.
        cuts = [np.ones(parameters.d, dtype=int)]
        if len(components) == 1:
            cuts += list(np.eye(parameters.d, dtype=int))
        allowed = _BAND_SHARE * min(tol, 1)
        for cut in cuts:
            while (bands - cut).min() >= 1 and missed(bands - cut).max() <= allowed:
                bands -= cut
    inside = (needed <= bands).all(axis=1)
    orders = [register_order(c, parameters.d) for c in components]
    _check_size(int(bands.sum()) + 2 + bits_for(len(components)), int(inside.sum()))
    modes, rows = unique_modes([spectrum.modes[inside][:, order] for order in orders])
    data = np.zeros((len(modes), len(components), 4), dtype=complex)
    exact = np.zeros((len(modes), len(components), 2), dtype=complex)
    for slot, component in enumerate(components):
        data[rows[slot], slot] = blocks(spectrum, component)[inside]
        exact[rows[slot], slot] = np.stack([solved.velocity[:, slot], solved.pressure], 1)[inside]
    if not data.any():
        raise InputError(f"none of the data lies within --band {band}; raise it or use auto")
    lost = missed(bands)
    in_registers = tuple(int(bands[axis]) for axis in orders[0])
    return LoadedData(
        parameters, components, in_registers, modes, data, exact, norms, (lost[0], lost[1])
    )


def _check_decay(spectrum: RelaxedSpectrum, solved: Modes) -> None:
    """Refuse a flow that decays to almost nothing.

    All sizes are velocities: a pressure or a force counts by the flow that it would drive.
    """
    parameters = spectrum.parameters
    slopes = np.maximum(spectrum.slopes, 1 / parameters.length)
    rate = parameters.viscosity * slopes**2 + parameters.decay + 1 / parameters.time
    start = max(
        size_of(spectrum.velocity),
        size_of(slopes * spectrum.pressure / rate),
        size_of(spectrum.force / rate[:, None]),
    )
    end = max(size_of(solved.velocity), size_of(slopes * solved.pressure / rate))
    if end < _VANISHED * start:
        raise LimitError(
            f"the flow decays to under {_VANISHED:g} of its data, so no shot would be kept; "
            "shorten --time"
        )


def _check_size(qubits: int, modes: int) -> None:
    limit = limits.MAX_SPARSE_LOADED_QUBITS if modes <= 2**10 else limits.MAX_LOADED_QUBITS
    if qubits > limit:
        raise LimitError(
            f"the data needs {qubits} qubits to load, past the limit of {limit}; lower --band or "
            "--nx, raise --tol, or choose one --component"
        )


def lifts(modes: Array, values: Array, cells: int) -> Array:
    """Return the constants that make each field positive, with a margin.

    `values` is [mode, component, 2].
    """
    d = modes.shape[1]
    points = min(cells, 32 << int(np.abs(modes).max()).bit_length())
    while points > 1 and points**d * values[0].size > 4 * _SAMPLED_POINTS:
        points //= 2
    # What the sample cannot resolve is bounded by the sum of its coefficients.
    resolved = (points == cells) | (16 * np.abs(modes).max(axis=1) <= points)
    fields = to_grid(modes[resolved], values[resolved], points).real.reshape(*values.shape[1:], -1)
    rest = np.abs(values[~resolved]).sum(axis=0)
    largest = (np.abs(fields).max(axis=-1) + rest).max(axis=0)
    return np.asarray(np.maximum(rest - fields.min(axis=-1) + _OFFSET_MARGIN * largest, 0))
