"""This module says what the reports say of phase estimation with the scattering step."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from stokesc import limits
from stokesc.emit.report import Accuracy, Fact
from stokesc.estimators.phase.scattering_step.circuit_plan import ScatteringPlan
from stokesc.estimators.phase.summary import PhaseSummary
from stokesc.formats.scan import size_text
from stokesc.ir.circuit.ancillas import OutOfAncillas
from stokesc.ir.layout import ANCILLA
from stokesc.ir.scattering.step import ScatteringStep, step_nodes
from stokesc.passes.scattering.angles import ComputeAngles
from stokesc.passes.scattering.oracle import LowerOracle

# The step of a volume has every node.
_JOBS = {"undo_" * node.is_inverse + node.name: node.job for node in step_nodes(3)}


@dataclass(frozen=True)
class ScatteringSummary(PhaseSummary):
    """This summary adds the periodic box, the impedances, and the error of rounding S(k)."""

    notation: ClassVar[str] = (
        "The nodes of one step, in the order in which they act. S(k) solves the empty box for each "
        "Fourier mode, and the oracle negates the solid cells."
    )
    plan_meaning: ClassVar[str] = (
        "A slow wave runs along a counter, and scatters in the medium at each place. Its "
        "wavenumber then gives the number. A relative error e takes about 1.57/e times the delay "
        "in steps."
    )
    job_of_part: ClassVar[Mapping[str, str]] = _JOBS

    planned: ScatteringPlan

    def accuracy(self) -> Accuracy:
        found = super().accuracy()
        name = self.planned.form.measure.name
        return replace(
            found,
            predicted_errors=found.predicted_errors | {name: self.planned.forecast().error},
            error_budget=found.error_budget | {"rounding": self.planned.bias},
        )

    def details(self) -> dict[str, Any]:
        exact = self.planned.rounded.exact
        return super().details() | {
            "box": list(exact.shape),
            "is_computed": self.planned.medium.computed is not None,
            "face_impedance": exact.face_impedance,
            "edge_impedance": exact.edge_impedance,
            "bits": self.planned.rounded.precision._asdict(),
        }

    def facts(self) -> list[Fact]:
        exact = self.planned.rounded.exact
        text = (
            f"periodic on {size_text(exact.shape)} cells, with z_face = {exact.face_impedance:g} "
            + (f"and z_edge = {exact.edge_impedance:g}" if exact.is_viscous else "and no edges")
        )
        oracle = "computed from a hash of each place" if self.planned.medium.computed else "a table"
        return [*super().facts(), Fact("box", text), Fact("oracle", oracle)]

    def geometry_costs(self) -> Mapping[int, float]:
        """Return, for other numbers of qubits, the oracle's T cost relative to this circuit's.

        It includes what the angles of S(k) then cost more or less.
        """
        own = self.planned.terms()
        angles, oracle = _traded_costs(own)
        found = {}
        for ancillas in limits.TRADED_ANCILLAS if oracle else ():
            layout = replace(own.layout, others=(*own.layout.others[:-1], (ANCILLA, ancillas)))
            with suppress(OutOfAncillas):
                found[layout.qubits] = (
                    sum(_traded_costs(replace(own, layout=layout))) - angles
                ) / oracle
        return found


def _traded_costs(step: ScatteringStep) -> tuple[int, int]:
    """Return the T costs of the angles and of the oracle, which share the ancillas."""
    lowered = LowerOracle().run(ComputeAngles().run(step))
    return lowered.t_cost("angles"), lowered.t_cost("geometry")
