"""A method is a list of passes. All three start from the same terms and end in the same gates."""

from collections.abc import Sequence

from stokesc.errors import InputError, nearest
from stokesc.ir.checks import IR
from stokesc.ir.gates import Circuit
from stokesc.ir.polynomial import mask_of
from stokesc.ir.schedule import Schedule
from stokesc.ir.terms import Hamiltonian
from stokesc.passes.base import Pass
from stokesc.passes.gates.cancel_ladders import CancelLadders
from stokesc.passes.gates.decompose_mcrz import DecomposeMcrz, StockMcrz
from stokesc.passes.gates.drop_unread import DropUnread
from stokesc.passes.gates.merge_diagonals import MergeDiagonals
from stokesc.passes.gates.trim_measured import TrimMeasured
from stokesc.passes.gates.walk_parities import WalkParities
from stokesc.passes.pipeline import PassRecord, run_passes
from stokesc.passes.schedule.lower_to_gates import Ends, LowerToGates
from stokesc.passes.schedule.paper_product import PaperProduct
from stokesc.passes.schedule.phase_polynomials import PhasePolynomials
from stokesc.passes.schedule.product_formula import ProductFormula
from stokesc.passes.schedule.scale_angles import ScaleAngles
from stokesc.planning.plan import Plan

# The angle that a parity must reach, over all steps, to be worth its CNOT.
_NEGLIGIBLE = 1e-7


def passes_for(plan: Plan, ends: Ends | None, tolerance: float) -> list[Pass]:
    passes = [*plan.term_passes(), _formula(plan)]
    optimised = plan.method != "paper"
    if optimised:
        passes += [
            ScaleAngles(),
            PhasePolynomials(_NEGLIGIBLE * min(tolerance, 0.01) / plan.formula.steps),
        ]
    passes.append(LowerToGates(ends))
    if optimised and ends:
        passes.append(DropUnread(kept_zero=mask_of(plan.layout.block[1:])))
    passes += [MergeDiagonals()] * optimised + [WalkParities(), CancelLadders()]
    passes.append(StockMcrz() if DecomposeMcrz.name in plan.disabled else DecomposeMcrz())
    passes += [TrimMeasured()] * (optimised and ends is not None)
    return [step for step in passes if step.name not in plan.disabled]


def run_method(
    plan: Plan, ends: Ends | None, tolerance: float, extra: Sequence[Pass] = ()
) -> list[PassRecord]:
    passes = passes_for(plan, ends, tolerance)
    for step in reversed(extra):
        names = [known.name for known in passes]
        if step.after not in names:
            hint = nearest(step.after, names)
            raise InputError(
                f"{step.name} is to run after {step.after!r}, which does not run; {hint}"
            )
        passes.insert(names.index(step.after) + 1, step)

    def lower_plainly(ir: IR) -> Circuit:
        if isinstance(ir, Hamiltonian):
            ir = _formula(plan).run(ir)
        return LowerToGates(ends).run(ir) if isinstance(ir, Schedule) else ir

    return run_passes(plan.hamiltonian(), passes, lower_plainly)


def finished(circuit: Circuit) -> Circuit:
    """Plain gates for whatever is still a phase polynomial or an MCRZ without a recipe."""
    walked = WalkParities().run(circuit)
    return walked if circuit.recipes else DecomposeMcrz().run(walked)


def _formula(plan: Plan) -> ProductFormula | PaperProduct:
    time, formula = plan.parameters.time, plan.formula
    if plan.method == "paper":
        return PaperProduct(time, formula.steps)
    return ProductFormula(
        time,
        formula.steps,
        formula.order,
        formula.sequence,
        plan.cutoff,
        "pair-bonds" not in plan.disabled,
    )
