"""This module lists the ways to build U(η) from the terms. docs/method.md describes them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Scheme:
    """This is one way to build the evolution U(η) from the terms.

    Attributes:
        name: The method's name.
        in_fourier_basis: Whether every shift is diagonal, in the Fourier basis of the whole axis.
        as_printed: Whether it has the paper's order of terms, η by repetition, and none of our
            optimisations.
    """

    name: str
    in_fourier_basis: bool = False
    as_printed: bool = False


PAPER = Scheme("paper", as_printed=True)
LADDER = Scheme("ladder")
FOURIER = Scheme("fourier", in_fourier_basis=True)
# On a long axis it is cheaper to keep the lowest bit in real space, as `ladder` does.
FOURIER_WITH_COIN = Scheme("fourier")
