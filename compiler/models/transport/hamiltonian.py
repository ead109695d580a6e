"""This module writes a dye's equation as terms of the IR.

The flux through an open face from the cell i to the next is u·(c_i + c_j)/2 − κ·(c_j − c_i)/h. So
the generator is A = H₁ + iH₂, with the diffusion as H₁ and the advection as H₂.
"""

from dataclasses import replace

from stokesc.ir.terms.eta import EtaGrid, Weight
from stokesc.ir.terms.hamiltonian import BlockPair, Coefficient
from stokesc.ir.terms.transport import DyeHamiltonian, DyeLayout
from stokesc.ir.terms.varying import Pattern, VaryingShift
from stokesc.models.transport.flow import TransportFlow

ADVECTION, DIFFUSION = "advection", "diffusion"


def dye_hamiltonian(flow: TransportFlow) -> DyeHamiltonian:
    """Return ηH₁ + H₂ as controlled shifts and wraps. A plan then gives it its register of η."""
    grid = flow.grid
    diffusivity = flow.parameters.diffusivity
    terms = []
    for axis, h in enumerate(grid.spacings):
        is_open = Pattern.of(flow.geometry.open_faces[axis] * 1.0).array
        parts = [(ADVECTION, Coefficient(0.5j / h, Weight.ONE), flow.faces[axis])]
        if diffusivity:
            parts.append((DIFFUSION, Coefficient(diffusivity / h**2, Weight.ETA), is_open))
        for part, coefficient, faces in parts:
            for j in (*range(1, grid.axis_qubits[axis] + 1), 0):
                shift = VaryingShift(part, BlockPair(0, 0), coefficient, axis, Pattern((), ()), j)
                own = (
                    faces.take(shift.lower_cells(grid.shape[axis]), axis)
                    if faces.shape[axis] > 1
                    else faces
                )
                if own.any():
                    terms.append(replace(shift, pattern=Pattern.of(own)))
    nq = int(diffusivity > 0)
    return DyeHamiltonian(DyeLayout.of(grid.axis_qubits, nq), EtaGrid(nq, 1.0), ()).with_terms(
        terms
    )
