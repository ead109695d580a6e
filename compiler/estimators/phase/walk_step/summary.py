"""This module says what the reports say of phase estimation with the walk's step."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from stokesc import limits
from stokesc.estimators.phase.summary import PhaseSummary
from stokesc.estimators.phase.walk_step.circuit_plan import WalkPhasePlan
from stokesc.estimators.phase.walk_step.gates import JOBS
from stokesc.estimators.phase.walk_step.planner import fewest_ancillas
from stokesc.passes.walk.geometry.oracle_tables import oracle_table


@dataclass(frozen=True)
class WalkPhaseSummary(PhaseSummary):
    """This summary adds the walk's mass, and the oracle's cost on other numbers of qubits."""

    job_of_part: ClassVar[Mapping[str, str]] = JOBS

    planned: WalkPhasePlan

    def details(self) -> dict[str, Any]:
        return super().details() | {"mass": self.planned.mass}

    def plan_text(self) -> str:
        return super().plan_text().replace(";", f", at the mass {self.planned.mass:.3g};")

    def geometry_costs(self) -> Mapping[int, float]:
        """Return, for other numbers of qubits, the oracle's Toffoli gates relative to this
        circuit's.
        """
        planned = self.planned
        geometry = planned.form.domain.geometry
        measured = planned.layout.measured
        fewest = fewest_ancillas(replace(planned.layout, others=planned.layout.others[:-1]))
        own, *others = (
            oracle_table(geometry, ancillas)
            for ancillas in (planned.offered_ancillas, *limits.TRADED_ANCILLAS)
        )
        assert own
        return {
            measured + max(table.ancillas, fewest): table.toffolis / own.toffolis
            for table in filter(None, others)
        }
