"""This module says what the reports say of a walk with walls."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from stokesc import limits
from stokesc.emit.report import Curve, Fact
from stokesc.formats.scan import size_text
from stokesc.ir.gates import EVOLVE, PREPARE, Block, Circuit, Operation, Repeat
from stokesc.ir.layout import ANCILLA
from stokesc.ir.walk.block_encoding import MARK, STEP, UNMARK
from stokesc.ir.words import counted
from stokesc.methods.walk.manifest import PUMP_NOTE
from stokesc.methods.walk.summary import WalkSummary
from stokesc.methods.walk.walls.circuit_plan import WallsPlan
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.problem.description import described_sides
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.solving.coarsening import changes_pores
from stokesc.passes.costs import clean_qubits


@dataclass(frozen=True)
class WallsSummary(WalkSummary):
    """This holds the report's lines on a walk between walls and solids."""

    notation: ClassVar[str] = (
        "A block is a site of the doubled lattice: |0⟩ a cell, |1⟩, |2⟩ and |4⟩ its faces, and the "
        "others its edges. The shift sⱼ⁻ holds the bonds whose carry stops at bit j, and |N−1⟩⟨0| "
        "closes the axis. Walls and solids then take sites away. The circuit repeats "
        "this one operator, so nothing is split."
    )
    worst_case: ClassVar[str] = "of the largest response to any data, from the polynomials"
    # The smallest solids already take a hundred thousand.
    many_cnots: ClassVar[int] = 1_000_000

    planned: WallsPlan

    def jobs(self, circuit: Circuit) -> Mapping[str, Sequence[Operation]]:
        jobs = {STEP: "shifts", MARK: "geometry", UNMARK: "geometry"}
        parts: dict[str, list[Any]] = {
            job: [] for job in ("loading", "shifts", "geometry", "phases", "readout")
        }
        for part in circuit.body:
            if not isinstance(part, Block) or part.name != EVOLVE:
                parts["loading" if getattr(part, "name", "") == PREPARE else "readout"].append(part)
                continue
            for operation in part.body:
                name = getattr(
                    operation.block if isinstance(operation, Repeat) else operation, "name", ""
                )
                parts[jobs.get(name, "phases")].append(operation)
        return parts

    def geometry_costs(self) -> Mapping[int, float]:
        planned = self.planned
        geometry = planned.flow.domain.geometry
        layout = planned.layout
        if not (geometry.solids and layout.is_wide):
            return {}
        bare = replace(layout, others=tuple(pair for pair in layout.others if pair[0] != ANCILLA))
        objective = planned.options.objective
        own, *others = (
            clean_qubits(
                bare, geometry, objective, ancillas, bool(planned.operator().face_diagonal)
            )
            for ancillas in (planned.offered_ancillas, *limits.TRADED_ANCILLAS)
        )
        assert own
        return {
            planned.reading.layout.measured + found.used: found.logical.t_cost / own.logical.t_cost
            for found in filter(None, others)
            if found.is_wide and own.logical.t_cost
        }

    def cheaper(self) -> str:
        is_narrow = self.planned.flow.domain.geometry.solids and not self.planned.layout.is_wide
        wider = ", or allow a lookup with --qubits 200" if is_narrow else ""
        return f"lower nx, or raise --tol{self.planned.accepted.advice}{wider}"

    @property
    def _planned_on(self) -> ComputationalDomain:
        return self.planned.flow.solver.for_planning.domain

    def curves(self) -> list[Curve]:
        return self.planned.accepted.curves()

    def details(self) -> dict[str, Any]:
        planned_on = {"planned_on": list(self._planned_on.own_grid.shape)}
        return super().details() | self.planned.accepted.details() | planned_on

    def facts(self) -> list[Fact]:
        accepted = self.planned.accepted
        flow = self.planned.flow
        plan = (
            f"{counted(len(accepted.approximation.responses), 'polynomial')} of degree "
            f"{self.planned.degree:,}, {accepted.described(flow.parameters)}"
        )
        return [Fact("plan", plan), *geometry_facts(flow), *super().facts()]

    def notes(self) -> list[str]:
        if not self.planned.is_estimate:
            return []
        cells = " x ".join(map(str, self._planned_on.own_grid.shape))
        return [
            "this grid is too large to solve classically, so the plan rests on a coarse grid of "
            f"{cells} cells and on bounds; the errors, the kept "
            "share and the shots are estimates"
        ]

    def warnings(self, cnots: int) -> list[str]:
        found = super().warnings(cnots) + self.plan_warnings()
        planned = self.planned
        is_ignored = (
            planned.reading.layout == planned.layout
            and not planned.reading.metric.measure.is_number
        )
        if planned.options.readout == "band" and is_ignored:
            found.append(
                "--readout band saves nothing here, as walls and solids are read at every cell; "
                "drop it"
            )
        return found

    def plan_warnings(self) -> list[str]:
        return coarse_plan_warnings(self._planned_on, self.planned.flow.domain)


def geometry_facts(flow: IncompressibleFlow) -> list[Fact]:
    """Return the report's lines on the user's box.

    In the computed one, inlets and mirror images are walls too.
    """
    found = described_sides(flow)
    if flow.large_solid:
        return [Fact("geometry", "; ".join([*found, "a solid that is never stored"]))]
    if (cells := flow.solid_cells) is not None:
        found.append(f"solid in {cells.sum():,} of {size_text(cells.shape)} cells")
    domain = flow.domain
    found += [f"nothing changes along {'xyz'[axis]}" for axis in domain.geometry.flat]
    facts = [Fact("geometry", "; ".join(found) or "periodic")]
    if flow.boundary.pumps:
        facts.append(Fact("pump", PUMP_NOTE))
    if domain.extension.reflections:
        mirrored = size_text(domain.grid.shape)
        facts.append(Fact("mirror", f"mirror images close the open sides: {mirrored} cells"))
    return facts


def coarse_plan_warnings(planned_on: ComputationalDomain, own: ComputationalDomain) -> list[str]:
    """Warn if the grid that was `planned_on` changes the pores of the flow's `own`."""
    if not changes_pores(planned_on, own):
        return []
    return [
        "the coarse grid of the plan does not resolve the narrowest passages, so the error may be "
        "far above the tolerance, and the degree, shots and costs are not to be used; lower nx, or "
        "crop the solid, until the grid itself is solved"
    ]
