"""This module holds the finite differences as functions of the wavenumber's bits, with θ = 2πk/N.

    S + S† − 2 = −4 sin²(θ/2)        S − 1 = slope(k)·e^{i·slope_phase(k)}

A band of two qubits holds k = −1, 0, 1 and one unused state. Giving that state the values of
k = 0 leaves both functions depending on a single bit.
"""

import cmath
import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.layout import EtaLayout
from stokesc.ir.polynomial import Array, Polynomial


class FourierSymbols(NamedTuple):
    """This is the Laplacian and the slope of one axis, as polynomials of the bits of k
    mod 2^band.
    """

    laplacian: Polynomial
    slope: Polynomial


def has_three_modes(nx: int, band: int) -> bool:
    """Return whether the band holds just k = −1, 0 and 1, on an axis of more than four cells."""
    return band == 2 < nx


@lru_cache(maxsize=256)
def symbols(nx: int, band: int, cutoff: float = 0.0) -> FourierSymbols:
    """Return the symbols of an axis of 2^nx cells in a `band`, without parities smaller than
    `cutoff` times the largest.
    """
    if band == 1 < nx:
        return FourierSymbols((), ())
    half_angle = math.pi / 2**nx
    if has_three_modes(nx, band):
        slope = 2 * math.sin(half_angle)
        return FourierSymbols(
            poly.scaled(poly.is_set(0), -(slope**2)), poly.scaled(poly.is_set(0), slope)
        )
    # In a narrow band of a long axis the Laplacian is of second order in the angle.
    floor = cutoff * min(1.0, half_angle * 2**band / 4) ** 2 / 8
    cosine = {mask: 2 * z.real for mask, z in _plane_wave(2 * half_angle, band, floor).items()}
    sine = {mask: 2 * z.imag for mask, z in _plane_wave(half_angle, band, floor).items()}
    return FourierSymbols(_zero_at_rest(cosine, cutoff), _zero_at_rest(sine, cutoff))


def _plane_wave(angle: float, bits: int, floor: float) -> dict[int, complex]:
    """Return e^{i·angle·k} by parities.

    It is a product over the bits of k, so small ones are never formed.
    """
    terms = {0: 1 + 0j}
    for bit in reversed(range(bits)):
        half = angle * 2.0 ** (bit - 1) * (-1 if bit == bits - 1 else 1)
        phase_factor = cmath.exp(1j * half)
        choices = (
            (0, phase_factor * math.cos(half)),
            (1 << bit, -1j * phase_factor * math.sin(half)),
        )
        terms = {
            mask | extra: value * factor
            for mask, value in terms.items()
            for extra, factor in choices
            if abs(value * factor) > floor
        }
    return terms


def _zero_at_rest(terms: dict[int, float], cutoff: float) -> Polynomial:
    """Drop small parities, and set the constant so that k = 0 still gives exactly zero."""
    varying = {mask: value for mask, value in terms.items() if mask}
    largest = max(map(abs, varying.values()), default=0.0)
    kept = poly.collect(varying.items(), max(cutoff, 1e-14) * largest)
    return poly.collect([*kept, (0, -math.fsum(value for _, value in kept))])


def band_angles(nx: int, band: int) -> Array:
    """Return θ for each value of a `band`'s qubits. The unused one of three modes gets θ = 0."""
    size = 1 if band == 1 < nx else 2 ** min(band, nx)
    wavenumbers = np.fft.fftfreq(size, 1 / size)
    if has_three_modes(nx, band):
        wavenumbers[2] = 0
    return np.asarray(math.tau * wavenumbers / 2**nx)


def half_cell_phase(layout: EtaLayout, axis: int) -> Polynomial:
    """Return slope_phase(k)·b₀ − θ/2, the phase that moves the velocity to the cells' centres and
    makes the gradient real.
    """
    wavenumber = layout.wavenumber(axis)
    half_theta = poly.scaled(wavenumber, math.pi / 2**layout.nx)
    # In the narrowest bands the slope is |2 sin(θ/2)|, and the slope_phase carries the sign of k.
    narrow = layout.band(axis) <= min(2, layout.nx - 1)
    quarter_turn = poly.scaled(wavenumber if narrow else poly.ONE, math.pi / 2)
    slope_phase = poly.product(half_theta + quarter_turn, poly.is_set(layout.block[0]))
    return poly.collect(slope_phase + poly.scaled(half_theta, -1))
