"""This module holds the choices that define a dye's evolution, and the passes that build it."""

from dataclasses import dataclass, replace

from stokesc.ir.schedule.formulas import BY_ORDER
from stokesc.ir.terms.eta import EtaGrid
from stokesc.ir.terms.transport import DyeHamiltonian, DyeLayout
from stokesc.ir.terms.varying import VaryingBonds
from stokesc.options import Options
from stokesc.passes.base import Pass
from stokesc.passes.gates.finishing import finishing_passes
from stokesc.passes.gates.merge_diagonals import MergeDiagonals
from stokesc.passes.gates.narrow_axes import NarrowAxes
from stokesc.passes.gates.trim_measured import TrimMeasured
from stokesc.passes.schedule.hoist_phases import HoistPhases
from stokesc.passes.schedule.lower_to_gates import LowerToGates
from stokesc.passes.schedule.phase_polynomials import PhasePolynomials
from stokesc.passes.schedule.scale_angles import ScaleAngles
from stokesc.passes.terms.group_commuting import GroupCommuting
from stokesc.passes.transport.ends import DyeEnds
from stokesc.passes.transport.merging import MergeVaryingShifts, VaryingToFourier
from stokesc.passes.transport.product_formula import VaryingProductFormula, wave_axes

FOURIER, LADDER = "fourier", "ladder"
# The angle that a parity must reach over all steps to be worth its CNOT, as a share of the error.
_NEGLIGIBLE = 1e-5


def term_passes(options: Options) -> list[Pass]:
    """Return the passes over the terms. The method `ladder` keeps every term on its bonds."""
    passes = [
        MergeVaryingShifts(),
        *[VaryingToFourier()] * (options.method != LADDER),
        GroupCommuting(),
    ]
    return [own for own in passes if own.name not in options.disable_pass]


def grouped(terms: DyeHamiltonian, options: Options) -> DyeHamiltonian:
    """Return the `terms` as the product formula will get them, with the axes that stay waves."""
    for own in term_passes(options):
        terms = own.run(terms)
    return replace(terms, layout=replace(terms.layout, waves=tuple(wave_axes(terms))))


def method_of(terms: DyeHamiltonian) -> str:
    """Return `ladder` if any of the grouped `terms` acts on bonds, and else `fourier`."""
    return LADDER if any(isinstance(term, VaryingBonds) for term in terms.terms) else FOURIER


@dataclass(frozen=True)
class DyeEvolution:
    """This is the register of `eta`, and a product formula of this `order` with so many `steps`.

    The `sequence` has the parts in the order in which they act.
    """

    eta: EtaGrid
    order: int
    steps: int
    sequence: tuple[str, ...]

    @property
    def stages(self) -> int:
        """Return how many of Strang's steps the whole formula costs."""
        return self.steps * max(len(BY_ORDER[self.order]), 1)

    def passes(self, time: float, options: Options, ends: DyeEnds | None) -> list[Pass]:
        """Return the passes from the terms to the gates. An evolution alone has no `ends`."""
        passes = [
            *term_passes(options),
            VaryingProductFormula(time, self.steps, self.order, self.sequence),
            *[ScaleAngles()] * bool(self.eta.nq),
            PhasePolynomials(_NEGLIGIBLE * min(options.tol, 0.01) / self.stages),
            HoistPhases(),
            LowerToGates(ends),
        ]
        if ends and options.readout == "band":
            passes.append(NarrowAxes(DyeLayout.of(ends.read_bits, self.eta.nq)))
        passes += [MergeDiagonals(), *finishing_passes(options.disable_pass, options.objective)]
        passes += [TrimMeasured()] * bool(ends)
        return [own for own in passes if own.name not in options.disable_pass]
