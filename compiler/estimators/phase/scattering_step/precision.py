"""This module chooses the bits of each register, from the errors that their rounding gives.

Let a be the state at rest as it enters S(k), and S′ the rounded S. To first order the value changes
by the share Im⟨S·a|S′·a⟩/(2·f·u). That is the bias.

A wrong direction of s also turns some velocity into pressure. Inside the solid any pressure rests
at the very frequency that is measured, so this leak adds up over the whole run, and gives the
outcomes heavy tails. If g is its amplitude in one step and L the window's length, the variance
grows by a multiple of (g·L)². This sets the bits of the directions.

Both are sums over the Fourier modes of a, which are sampled if there are many.
"""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy import fft

from stokesc.estimators.phase.scattering_step.delay import RestingState
from stokesc.ir.polynomial import Array, qubits_of
from stokesc.ir.scattering.operator import Angles, ScatteringOperator, scattered
from stokesc.ir.scattering.rounding import (
    FEWEST_BITS,
    MOST_ADDRESS_BITS,
    Precision,
    RoundedOperator,
)
from stokesc.limits import MAX_ANGLE_BITS

_MOST_MODES = 2**16
# The leak adds this multiple of (g/σ)² to the variance, for the window's spread σ in frequency. The
# factor follows from the decoder's cut at 25 standard errors, and was confirmed by following
# pulses.
_LEAK_FACTOR = 20.0
# Rounding may give a bias of this share of the tolerance, and add this share to the variance.
_BIAS_SHARE, _VARIANCE_SHARE = 0.15, 0.03
# The registers in the order in which they are narrowed, which is that of their cost.
_NARROWED = ("distance", "size", "logarithm", "direction", "phase", "mixing")


class RoundingErrors(NamedTuple):
    """This holds the size of the value's relative `bias`, and the share that its
    `variance` gains.
    """

    bias: float
    variance: float


@dataclass(frozen=True, eq=False)
class RoundingModel:
    """This predicts the bias of rounding the `operator`, from a sample of the state at rest.

    Attributes:
        modes: For each axis, the wavenumber of each sampled mode in the operator's box.
        fields: The state's amplitudes on them by site, over √(2·f·u).
        delay: D, which is the squared norm of the whole state in that unit.
        solid_share: The share of the box that the oracle negates.
    """

    operator: ScatteringOperator
    modes: list[Array]
    fields: dict[int, Array]
    delay: float
    solid_share: float

    @classmethod
    def of(
        cls,
        operator: ScatteringOperator,
        states: Sequence[RestingState],
        delay: float,
        filled: float,
        refinement: float = 1.0,
    ) -> Self:
        """Sample the `states`, which may be those of blocks, or of a grid that is coarser.

        The operator's grid has `refinement` times their cells in a unit of length. Its box has this
        `delay`, and this share of it is `filled` and no padding.
        """
        random = np.random.default_rng(0)
        modes, fields = [], []
        work = sum(state.energies.work for state in states)
        for state in states:
            shape = np.array(state.box.shape)[:, None]
            own, amplitudes = _sampled(state, operator, refinement, _MOST_MODES // len(states))
            stretch = np.array(operator.shape)[:, None] / (shape * refinement)
            # In a box of another size, each mode stands for all those around it.
            jitter = random.uniform(-0.5, 0.5, own.shape) * (stretch != 1) * own.any(axis=0)
            modes.append(np.rint((own + jitter) * stretch * (shape > 1)).astype(np.int64))
            cells = state.fluid.size * state.box.filled
            fields.append({site: a / math.sqrt(2 * work * cells) for site, a in amplitudes.items()})
        joined = {site: np.concatenate([part[site] for part in fields]) for site in fields[0]}
        porosity = float(np.mean([state.fluid.mean() / state.box.filled for state in states]))
        return cls(
            operator, list(np.concatenate(modes, axis=1)), joined, delay, 1 - porosity * filled
        )

    @cached_property
    def _exact(self) -> tuple[Angles, Array]:
        angles = self.operator.angles(self.modes)
        return angles, self._image(angles)

    def _image(self, angles: Angles) -> Array:
        return np.array(list(scattered(angles, self.fields).values()))

    def first_order(self, precision: Precision) -> float:
        """Return the share by which the value rises at this `precision`, to first order."""
        rounded = RoundedOperator(self.operator, precision).angles(self.modes)
        return -float(np.vdot(self._exact[1], self._image(rounded)).imag)

    @cached_property
    def _directions(self) -> Array:
        """Return the unit vector along s as [axis, mode]."""
        exact = self.operator
        slopes = [
            exact.slope(a, k) * (1 - 2 * exact.is_negative(a, k)) for a, k in enumerate(self.modes)
        ]
        return np.asarray(slopes / np.maximum(np.linalg.norm(slopes, axis=0), 1e-300))

    def errors(self, precision: Precision, spread: float) -> RoundingErrors:
        """Estimate the errors at this `precision`, in a run of the relative standard error
        `spread`.

        The biases of the directions and of the block count apart, so that no plan needs them to
        cancel.
        """
        exact, image = self._exact
        rounded = RoundedOperator(self.operator, precision).angles(self.modes)
        changes = [
            self._image(angles) - image
            for angles in (
                exact._replace(directions=rounded.directions),
                exact._replace(block=rounded.block),
            )
        ]
        bias = sum(
            abs(np.vdot(image, change).imag) + np.vdot(change, change).real for change in changes
        )
        faces = [place for place, site in enumerate(self.fields) if site.bit_count() == 1]
        leak = np.sum(np.abs((self._directions * changes[0][faces]).sum(axis=0)) ** 2)
        variance = _LEAK_FACTOR * self.solid_share * leak * self.delay / spread**2
        return RoundingErrors(float(bias), float(variance))

    def coarsest(self, tolerance: float, spread: float, is_one_table: bool) -> Precision | None:
        """Return few bits that keep the errors within their shares, or None if no table would do.

        All registers are widened together until that holds, and then narrowed in turns.

        Args:
            tolerance: The error of which the bias may take a share.
            spread: The run's relative standard error.
            is_one_table: Whether one table is to hold all the angles.
        """

        def will_do(precision: Precision) -> bool:
            bias, variance = self.errors(precision, spread)
            return bias <= _BIAS_SHARE * tolerance and variance <= _VARIANCE_SHARE

        if (best := next(filter(will_do, _ladder(is_one_table)), None)) is None:
            return None
        names = deque(name for name in _NARROWED if getattr(best, name))
        while names:
            name = names.popleft()
            fewer = best._replace(**{name: getattr(best, name) - 1})
            fewer = fewer._replace(
                size=min(fewer.size, fewer.logarithm), distance=min(fewer.distance, fewer.logarithm)
            )
            if fewer.is_possible and will_do(fewer):
                best = fewer
                names.append(name)
        return best


def _ladder(is_one_table: bool) -> Iterator[Precision]:
    """Yield ever more bits, in the proportions in which their errors are about equal."""
    for bits in range(FEWEST_BITS.logarithm + 2, MAX_ANGLE_BITS - 1):
        addresses = (min(count, MOST_ADDRESS_BITS) for count in (bits // 2 + 1, bits))
        yield Precision(bits + 2, bits + 2, bits + 2, *(() if is_one_table else (bits, *addresses)))


def _sampled(
    state: RestingState, operator: ScatteringOperator, refinement: float, count: int
) -> tuple[Array, dict[int, Array]]:
    """Return about `count` Fourier modes of a state as [axis, mode], and its amplitudes on them.

    The modes are drawn in proportion to their power, and are weighted to stand for all.
    """
    impedances = operator.face_impedance * refinement**2, operator.edge_impedance
    spectra = {site: fft.fftn(a, norm="ortho").ravel() for site, a in state.incoming(*impedances)}
    chosen = np.arange(state.fluid.size)
    weights = np.ones(len(chosen))
    if len(chosen) > count:
        power = np.asarray(sum(np.abs(spectrum) ** 2 for spectrum in spectra.values()))
        total = np.cumsum(power, dtype=float)
        places = (np.arange(count) + 0.5) * total[-1] / count
        chosen, hits = np.unique(np.searchsorted(total, places), return_counts=True)
        weights = np.sqrt(hits * total[-1] / count / power[chosen])
    shape = np.array(state.box.shape)[:, None]
    modes = (np.unravel_index(chosen, state.box.shape) + shape // 2) % shape - shape // 2
    half_cells = np.exp(-1j * np.pi * modes / shape)
    return modes, {
        site: spectrum[chosen] * weights * half_cells[list(qubits_of(site))].prod(axis=0)
        for site, spectrum in spectra.items()
    }
