"""This module defines the ways to get e^{AT} from the unitaries U(η) = exp(iT(ηH₁ + H₂)).

Each gives weights with Σ c_k·e^{iη_k x} ≈ e^x for x in T times the spectrum of H₁, and then
e^{AT} ≈ Σ c_k·U(η_k). The kept amplitude is that sum over the profile's `cost`, which is the
subnormalisation of this linear combination of unitaries.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.terms.eta import EtaGrid

RIDGES = 10.0 ** np.arange(0, -17, -0.5)
WINDOWS = (0.0, 0.5, 1.0, 2.0, 3.0)
PAPER_WINDOW = (0.1, 3.0)
_SMOOTH_WIDTH = 0.7


class Interval(NamedTuple):
    """This is the range from T·λmin to T·max(0, λmax), for the eigenvalues λ of H₁ and
    the time T.
    """

    low: float
    high: float

    @property
    def width(self) -> float:
        return self.high - self.low


@dataclass(frozen=True, eq=False)
class Profile:
    """This is the state of the η register, and the way in which it is read out.

    `amplitudes` is that state, and `slices` has the indices j of q that are kept.

    The fitted profile has no slices: it is unprepared, and outcome 0 is kept.
    """

    name: str
    amplitudes: Array
    weights: Array
    cost: float
    settings: dict[str, float]
    slices: tuple[int, ...] = ()

    @property
    def kept_outcomes(self) -> list[int]:
        """Return the kept values of the η register.

        The transform has no swaps, so slice j is read with its bits reversed.
        """
        nq = len(self.amplitudes).bit_length() - 1
        return sorted(int(f"{j:0{nq}b}"[::-1], 2) for j in self.slices) or [0]

    def outcome_weights(self) -> Array:
        """Return the amplitude of each kept outcome, as weights on the U(η_k)."""
        if not self.slices:
            return self.weights[None] / self.cost
        size = len(self.amplitudes)
        j = np.array(self.slices)[:, None]
        modes = np.exp(-2j * np.pi * (j * np.arange(size) % size) / size)
        return np.asarray((-1.0) ** j * modes * self.amplitudes / math.sqrt(size))


def fitted_weights(grids: Sequence[EtaGrid], intervals: Sequence[Interval]) -> Array:
    """Fit weights to e^x on each interval by ridge regression, and return them as [interval, ridge,
    k].

    The `grids` have one size, and each goes with its interval. Even and odd parts separate.
    """
    nq = grids[0].nq
    positive = np.array([eta.values()[: 2 ** (nq - 1)] for eta in grids])[:, None]
    count = max(16, 2**nq)
    low, high = np.transpose(intervals)[..., None]
    half_width = np.maximum((high - low) / 2, 1e-3)
    y = half_width * np.cos(np.pi * (np.arange(count) + 0.5) / (2 * count))
    centre = high - half_width
    right = np.exp(centre + y)
    left = np.exp(centre - y)
    phases = y[..., None] * positive
    design = np.array([np.cos(phases), np.sin(phases)])
    u, singular, vt = np.linalg.svd(design / math.sqrt(count), full_matrices=False)
    targets = np.array([right + left, right - left]) / (2 * math.sqrt(count))
    filtered = singular[:, :, None] / (singular[:, :, None] ** 2 + RIDGES[:, None])
    even, odd = (filtered * (targets[:, :, None] @ u)) @ vt
    weights = (even - 1j * odd) / 2 * np.exp(-1j * positive * centre[..., None])
    return np.concatenate([weights, weights.conj()], axis=2)


def fitted_profile(weights: Array, ridge: float) -> Profile:
    """Return the profile with the amplitudes √(|c_k|/λ)·e^{i·arg c_k} for the `weights` c_k.

    The cost is λ = Σ |c_k|.
    """
    cost = float(np.abs(weights).sum())
    amplitudes = np.sqrt(np.abs(weights) / cost) * np.exp(1j * np.angle(weights))
    return Profile("fitted", amplitudes, weights, cost, {"ridge": ridge})


def sliced_profile(
    eta: EtaGrid, first: float, last: float, smooth: tuple[float, float] | None = None
) -> Profile:
    """Return the profile that starts from g(q), and keeps the slices with `first` ≤ q ≤ `last`, or
    else the next one above.

    g is the paper's e^{−|q|}, or with `smooth` = (w, z) it is e^{−q}(1 + erf((q + s)/w))/2, where
    s puts the step z widths to the left of all that reaches the kept slices.
    """
    size = 2**eta.nq
    q = 2 * np.pi * eta.radius * (np.arange(size) / size - 0.5)
    start = min(int(np.searchsorted(q, first)), size - 1)
    kept = np.arange(start, max(start + 1, int(np.searchsorted(q, last, side="right"))))
    settings = {"first_q": float(q[start]), "last_q": float(q[kept[-1]])}
    log_profile = -np.abs(q)
    if smooth:
        from scipy.special import log_ndtr

        width, margin = smooth
        settings |= {"width": width, "shift": float(margin * width - (q[start] - first))}
        log_profile = log_ndtr(math.sqrt(2) * (q + settings["shift"]) / width) - q
    signs = (-1.0) ** np.arange(size)
    peak = log_profile.max()
    profile = np.exp(log_profile - peak)
    norm = np.linalg.norm(profile)
    amplitudes = np.fft.ifft(signs * profile / norm, norm="ortho")
    pooling = np.zeros(size)
    pooling[kept] = np.exp(q[start] - q[kept])
    log_cost = peak + q[start] + math.log(norm / np.linalg.norm(pooling))
    cost = math.exp(min(log_cost, 200.0))
    weights = (
        cost * amplitudes * np.fft.fft(signs * pooling / np.linalg.norm(pooling), norm="ortho")
    )
    name = "smooth" if smooth else "kink"
    return Profile(name, amplitudes, weights, cost, settings, tuple(map(int, kept)))


def paper_profile(
    eta: EtaGrid, interval: Interval, smooth: tuple[float, float] | None = None
) -> Profile:
    """Return the slices of `PAPER_WINDOW`, moved up where the interval calls for it."""
    first = max(PAPER_WINDOW[0], interval.high)
    return sliced_profile(eta, first, max(PAPER_WINDOW[1], first + 1), smooth)


def smooth_grid(interval: Interval, tolerance: float) -> tuple[float, float]:
    """Return the R and the largest |η| with which a smooth profile's tails fall below the
    tolerance.
    """
    digits = math.log(1 / min(tolerance, 0.5))
    reach = max(-interval.low, interval.high) + 2 * _SMOOTH_WIDTH * math.sqrt(digits) + digits
    return (interval.high + reach) / (2 * math.pi), 2 * math.sqrt(digits) / _SMOOTH_WIDTH


def qubits_to_reach(radius: float, reach: float) -> int:
    """Return the nq at which η, in steps of 1/R, goes as far as `reach` on either side."""
    return max(1, math.ceil(math.log2(2 * radius * reach)))


def smooth_cost(interval: Interval, tolerance: float) -> float:
    """Return a bound on the smooth profile's cost, when all slices above the interval are kept."""
    shift = _SMOOTH_WIDTH * math.sqrt(math.log(1 / min(tolerance, 0.5)))
    return math.exp(min(interval.high + shift + _SMOOTH_WIDTH**2 / 2, 100.0))
