"""This module holds the passes of each scheme.

All start from the same terms and end in the same gates.
"""

from dataclasses import replace

from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.polynomial import mask_of
from stokesc.limits import MAX_NX
from stokesc.methods.schrodinger.evolution_parameters import EvolutionParameters
from stokesc.passes.base import Pass
from stokesc.passes.gates.drop_unread import DropUnread
from stokesc.passes.gates.finishing import finishing_passes
from stokesc.passes.gates.merge_diagonals import MergeDiagonals
from stokesc.passes.gates.narrow_axes import NarrowAxes
from stokesc.passes.gates.trim_measured import TrimMeasured
from stokesc.passes.schedule.ends import CircuitEnds
from stokesc.passes.schedule.fold_signs import FoldSigns
from stokesc.passes.schedule.hoist_phases import HoistPhases
from stokesc.passes.schedule.lower_to_gates import LowerToGates
from stokesc.passes.schedule.paper_product import PaperProduct
from stokesc.passes.schedule.phase_polynomials import PhasePolynomials
from stokesc.passes.schedule.product_formula import ProductFormula
from stokesc.passes.schedule.scale_angles import ScaleAngles

# The angle that a parity must reach over all steps to be worth its CNOT, as a share of the error.
_NEGLIGIBLE = 1e-7


def passes_for(
    plan: EvolutionParameters,
    ends: CircuitEnds | None,
    tolerance: float,
    objective: CostObjective,
    read_bits: int = MAX_NX,
) -> list[Pass]:
    """Return the passes from a `plan`'s terms to its gates.

    `ends` is None for an evolution-only circuit, and `read_bits` qubits of each axis are measured.
    """
    if plan.scheme.as_printed:
        later = [LowerToGates(ends), *finishing_passes(plan.disabled, objective)]
    else:
        later = _optimising_passes(plan, ends, tolerance, objective)
    if read_bits < plan.layout.nx:
        place = next(i for i, step in enumerate(later) if isinstance(step, MergeDiagonals))
        later.insert(place, NarrowAxes(replace(plan.layout, nx=read_bits)))
    passes = [*plan.term_passes(), _formula(plan), *later]
    return [step for step in passes if step.name not in plan.disabled]


def _optimising_passes(
    plan: EvolutionParameters, ends: CircuitEnds | None, tolerance: float, objective: CostObjective
) -> list[Pass]:
    negligible = _NEGLIGIBLE * min(tolerance, 0.01) / plan.formula.stages
    lowering = [ScaleAngles(), PhasePolynomials(negligible), HoistPhases(), LowerToGates(ends)]
    if plan.scheme.in_fourier_basis and HoistPhases.name not in plan.disabled:
        lowering.insert(2, FoldSigns(is_read_as_one=ends is not None))
    finishing = [MergeDiagonals(), *finishing_passes(plan.disabled, objective)]
    if ends is None:
        return [*lowering, *finishing]
    unread = DropUnread(kept_zero=mask_of(plan.layout.block[1:]))
    return [*lowering, unread, *finishing, TrimMeasured()]


def _formula(plan: EvolutionParameters) -> ProductFormula | PaperProduct:
    time = plan.parameters.time
    formula = plan.formula
    if plan.scheme.as_printed:
        return PaperProduct(time, formula.steps)
    pair_bonds = "pair-bonds" not in plan.disabled
    return ProductFormula(
        time,
        formula.steps,
        formula.order,
        formula.sequence,
        plan.cutoff,
        pair_bonds,
        formula.fitted,
    )
