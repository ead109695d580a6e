"""This module holds the Fourier variable η of Schrödingerisation, and how coefficients depend on
it.
"""

from dataclasses import dataclass
from enum import Enum

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.polynomial import Array, Polynomial


class Weight(Enum):
    """This is a real function of η.

    H = ηH₁ + H₂ needs ETA and ONE, and passes bring in the others.
    """

    ONE = "1"
    ETA = "η"
    CENTRED = "(η − η̄)"
    MODULUS = "|η − i|"

    def at(self, eta: Array, mean: float) -> Array:
        """Return the function's values, where `mean` is η̄, the mean of η over its register."""
        if self is Weight.CENTRED:
            return eta - mean
        if self is Weight.MODULUS:
            return np.hypot(eta, 1.0)
        return eta if self is Weight.ETA else np.ones_like(eta)


def coupling_phase(eta: Array) -> Array:
    """Return the phase χ in η − i = |η − i|·e^{iχ}."""
    return np.arctan(eta) - np.pi / 2


@dataclass(frozen=True)
class EtaGrid:
    """This is the value of η for each state k of the eta register, with M = 2^nq.

    The paper's grid is η_k = (k − M/2)/R. The symmetric one is ±(m + ½)/R, with the sign in the
    top bit, so that even functions of η need one qubit fewer.
    """

    nq: int
    radius: float
    symmetric: bool = False

    @property
    def counting_bits(self) -> int:
        """Return how many low bits count in steps of 1/R."""
        return self.nq - self.symmetric

    @property
    def origin(self) -> float:
        """Return η·R where the counting bits are zero."""
        return 0.5 if self.symmetric else -(2.0 ** (self.nq - 1))

    @property
    def mean(self) -> float:
        return 0.0 if self.symmetric else -0.5 / self.radius

    @property
    def sign(self) -> Polynomial:
        """Return the sign of η as a polynomial of the register's bits, which is 1 on the paper's
        grid.
        """
        return poly.parity(self.nq - 1) if self.symmetric else poly.ONE

    def values(self) -> Array:
        """Return η_k for each state k, with the shape [2^nq]."""
        counted = (np.arange(2**self.counting_bits) + self.origin) / self.radius
        return np.concatenate([counted, -counted]) if self.symmetric else counted

    def polynomial(self, weight: Weight) -> Polynomial:
        """Return the weight as a function of the register's bits."""
        if weight is Weight.ONE:
            return poly.ONE
        if weight is Weight.MODULUS:
            return poly.from_values(weight.at(self.values(), self.mean))
        if weight is Weight.CENTRED:
            return tuple(term for term in self.polynomial(Weight.ETA) if term[0])
        count = poly.weighted_bits((bit, 2.0**bit) for bit in range(self.counting_bits))
        return poly.scaled(poly.product(self.sign, (*count, (0, self.origin))), 1 / self.radius)
