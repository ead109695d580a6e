"""This module holds the Hamiltonian ηH₁ + H₂ of a dye, in which H₁ diffuses and H₂ advects."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import numpy as np

from stokesc.ir.checks import check_groups
from stokesc.ir.layout import EtaLayout
from stokesc.ir.level import InvalidIR, Level
from stokesc.ir.printer import group_lines
from stokesc.ir.terms.eta import EtaGrid, Weight
from stokesc.ir.terms.hamiltonian import Term, Terms
from stokesc.ir.terms.varying import VaryingTerm


@dataclass(frozen=True)
class DyeLayout(EtaLayout):
    """This holds the registers of a dye: its axes with so many `axis_qubits`, and then η.

    It has one block, and so no register for that. The `waves` are the axes that stay in the Fourier
    basis throughout, and only those may have a band.
    """

    axis_qubits: tuple[int, ...] = ()
    waves: tuple[int, ...] = ()

    @classmethod
    def of(
        cls,
        axis_qubits: Iterable[int],
        nq: int,
        waves: Iterable[int] = (),
        bands: Iterable[int] = (),
    ) -> "DyeLayout":
        """Return the layout with these registers. Without `bands`, every axis is whole."""
        qubits = tuple(axis_qubits)
        return cls(len(qubits), max(qubits), nq, 0, tuple(bands) or qubits, qubits, tuple(waves))

    @property
    def shape(self) -> tuple[int, ...]:
        """Return the cells along each axis."""
        return tuple(2**qubits for qubits in self.axis_qubits)

    def axis(self, axis: int) -> range:
        return range(*[0, *accumulate(self.axis_qubits)][axis : axis + 2])

    @property
    def block(self) -> range:
        return range(sum(self.axis_qubits), sum(self.axis_qubits))

    @property
    def transformed_axes(self) -> tuple[int, ...]:
        return self.waves


@dataclass(frozen=True)
class DyeHamiltonian(Terms, Level):
    """This is the sum of the terms in `groups`, each of which is a `VaryingTerm`."""

    layout: DyeLayout
    eta: EtaGrid
    groups: tuple[tuple[Term, ...], ...]

    @property
    def varying_groups(self) -> list[list[VaryingTerm]]:
        """Return the `groups`, whose terms have been checked to be of the right kind."""
        return [[term for term in group if isinstance(term, VaryingTerm)] for group in self.groups]

    @property
    def varying_terms(self) -> list[VaryingTerm]:
        """Return the terms of all the `varying_groups`."""
        return [term for group in self.varying_groups for term in group]

    def check(self) -> None:
        for term in self.terms:
            value, weight = term.coefficient
            if not isinstance(term, VaryingTerm) or not 0 <= term.axis < self.layout.d:
                raise InvalidIR(f"{term} is no varying shift along one of the axes")
            if not cmath.isfinite(value) or (value.real and value.imag):
                raise InvalidIR(f"{term} needs a finite coefficient that is real or imaginary")
            if weight is not Weight.ONE and (weight is not Weight.ETA or not self.eta.nq):
                raise InvalidIR(f"{term} has a weight that the register of η cannot give")
        check_groups(self)

    def lines(self) -> Iterator[str]:
        registers = self.layout.registers().items()
        yield "terms on " + " ".join(f"{name}[{len(span)}]" for name, span in registers)
        yield from group_lines(self)

    def part(self, weight: Weight) -> Any:
        """Return H₁ for the weight η, or H₂ for the weight 1, as a sparse matrix with x fastest."""
        from scipy import sparse

        shape = self.layout.shape
        cells = np.arange(math.prod(shape)).reshape(shape, order="F")
        total = sparse.csr_array((cells.size,) * 2, dtype=complex)
        for term in self.varying_terms:
            if term.coefficient.weight is not weight:
                continue
            own = term.lower_cells(shape[term.axis])
            lower, upper = (cells.take(own + step, term.axis, mode="wrap") for step in (0, 1))
            values = np.broadcast_to(
                term.coefficient.value * term.pattern.array, lower.shape
            ).ravel()
            half = sparse.coo_array((values, (lower.ravel(), upper.ravel())), shape=total.shape)
            both = half + half.conj().T
            total = total + both - sparse.diags_array(both.sum(axis=0) * term.diffuses)
        return total

    def matrix(self) -> Any:
        from scipy import sparse

        etas = sparse.diags_array(self.eta.values())
        ones = sparse.eye_array(2**self.eta.nq)
        return sparse.kron(etas, self.part(Weight.ETA)) + sparse.kron(ones, self.part(Weight.ONE))
