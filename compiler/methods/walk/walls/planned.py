"""A finished plan for a flow with walls, as the rest of the compiler sees it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from stokesc.emit.facts import counted
from stokesc.emit.report import Curve, Fact
from stokesc.ir.counts import cx_count
from stokesc.ir.gates import EVOLVE, PREPARE, Block, Circuit, Gate, Repeat, ry
from stokesc.ir.walk.lattice import Lattice, lattice
from stokesc.methods.walk.planned import PlannedWalk
from stokesc.methods.walk.readout import SIGN_STATE_SHARE, FieldReadout
from stokesc.methods.walk.walls.choice import Choice
from stokesc.methods.walk.walls.loading import adding, load
from stokesc.methods.walk.walls.weights import Weights
from stokesc.models.incompressible.measures import Measure
from stokesc.models.incompressible.solving.coarsening import resolves
from stokesc.passes.base import Pass
from stokesc.passes.walk.encode_lattice import EncodeLattice
from stokesc.passes.walk.ending import Ending
from stokesc.passes.walk.lower_lattice import MARK, STEP, UNMARK, LowerLattice
from stokesc.passes.walk.marking import solid_toggle
from stokesc.passes.walk.signal_processing import SignalProcessing


@dataclass(frozen=True, eq=False)
class PlannedWalls(PlannedWalk):
    notation: ClassVar[str] = (
        "A block is a site of the doubled lattice: |0⟩ a cell, |1⟩, |2⟩ and |4⟩ its faces, and the "
        "others its edges. The shift sⱼ⁻ holds the bonds whose carry stops at bit j, and |N−1⟩⟨0| "
        "closes the axis. Walls and solids then take sites away. The circuit applies polynomials "
        "of this one operator, so nothing is split."
    )
    worst_case: ClassVar[str] = "of the largest response, from the polynomials, for any other data"
    # The smallest solids already take a hundred thousand.
    many_cnots: ClassVar[int] = 1_000_000

    choice: Choice
    weights: Weights

    def terms(self) -> Lattice:
        design, geometry = self.choice.design, self.flow.enclosure.geometry
        return lattice(self.layout, geometry, self.flow.grid.spacings, design.curl, design.mass)

    @cached_property
    def lowering(self) -> tuple[Pass, Pass, Pass]:
        design, enclosure, weights = self.choice.design, self.flow.enclosure, self.weights
        sources = [design.layers(source, enclosure) for source in design.sources]
        loading: tuple[Gate, ...] = load(
            self.layout, enclosure.geometry, sources, weights.sources, self.structured
        )
        for qubit in self.layout.register("kind"):
            loading += (ry(2 * math.atan2(weights.kinds[1], weights.kinds[0]), qubit),)
        is_allowed = all(coin is not None for layers in sources for _, coin in layers)
        lower = LowerLattice(
            loading,
            adding(self.layout, weights.mixes),
            SIGN_STATE_SHARE,
            is_allowed,
            self._ending(),
        )
        return (
            EncodeLattice(),
            SignalProcessing(tuple(part.series for part in design.responses)),
            lower,
        )

    def _ending(self) -> Ending:
        enclosure, sites = self.flow.enclosure, 2**self.layout.d
        if isinstance(self.readout, FieldReadout):
            # Only the kind is set above the site.
            patterns = (slot.pattern for slot in self.readout.slots)
            return Ending(tuple(min(pattern, sites) for pattern in patterns), self.read_bits)
        measure = Measure(self.options.measure, self.options.components(self.layout.d))
        if not measure.is_overlap:
            return Ending()
        weights = [enclosure.weights(measure)]
        return Ending(
            weights=load(self.layout, enclosure.geometry, weights, np.ones(1), self.structured)
        )

    def cx_by_job(self, circuit: Circuit) -> dict[str, int]:
        jobs = {STEP: "shifts", MARK: "geometry", UNMARK: "geometry"}
        parts: dict[str, list[Any]] = {
            job: [] for job in ("loading", "shifts", "geometry", "phases", "readout")
        }
        for part in circuit.body:
            if not isinstance(part, Block) or part.name != EVOLVE:
                parts["loading" if getattr(part, "name", "") == PREPARE else "readout"].append(part)
                continue
            for one in part.body:
                name = getattr(one.block if isinstance(one, Repeat) else one, "name", "")
                parts[jobs.get(name, "phases")].append(one)
        return {job: cx_count(circuit, operations) for job, operations in parts.items()}

    def cheaper(self) -> str:
        steady = "" if self.choice.gap else ', or use time = "steady"'
        return f"lower nx, or raise --tol{steady}"

    def _eps(self) -> float | None:
        """The penalty is 1/ε, as in the relaxed model."""
        curl = self.choice.design.curl
        if self.choice.gap or curl == 1:
            return None
        return 1 / (self.flow.parameters.viscosity * (curl**-2 - 1))

    def _planned_on(self) -> tuple[int, ...]:
        return self.flow.solution.enclosure.grid.shape

    def curves(self) -> list[Curve]:
        gap, design, penalised = self.choice.gap, self.choice.design, self.choice.penalised
        x, found = (
            np.geomspace((gap.value / design.norm if gap else 1 / self.degree) / 2, 1, 1500),
            [],
        )
        for (source, field, coefficients), gains in design.responses:
            size = gains[field] if penalised else gains["velocity"] * design.norm
            target = penalised.function(source, field, x) if penalised else 1 / x
            label = "eigenvalue x over the norm" + (
                f"; none lies below {2 * x[0]:.3g}" if gap else ""
            )
            fitted = size * np.polynomial.chebyshev.chebval(x, coefficients)
            found.append(Curve(f"{source} to {field}", label, x, target, fitted))
        return found

    def details(self) -> dict[str, Any]:
        gap, design = self.choice.gap, self.choice.design
        own = {
            "gap": gap and gap.value / design.norm,
            "mass": gap and gap.mass,
            "penalty_eps": self._eps(),
        }
        return super().details() | own | {"planned_on": list(self._planned_on())}

    def facts(self) -> list[Fact]:
        gap, design, geometry = self.choice.gap, self.choice.design, self.flow.enclosure.geometry
        plan = f"{counted(len(design.responses), 'polynomial')} of degree {self.degree:,}, "
        if gap:
            plan += (
                f"an inverse with the gap {gap.value / design.norm:.3g} and the mass {gap.mass:.3g}"
            )
            plan += "" if self.flow.parameters.is_steady else "; the flow has settled by its time"
        elif eps := self._eps():
            plan += f"with the penalty a*eps = {self.flow.parameters.viscosity * eps:.3g}"
        else:
            plan += "with no penalty"
        shape = [line[0].lower() + line[1:] for line in geometry.lines()]
        if geometry.solids:
            shape.append(f"marked by {solid_toggle(self.layout.bits, geometry).kind}")
        return [Fact("plan", plan), Fact("geometry", "; ".join(shape)), *super().facts()]

    @property
    def is_estimate(self) -> bool:
        return self._planned_on() != self.flow.grid.shape

    def notes(self) -> list[str]:
        if not self.is_estimate:
            return []
        return [
            "this grid is too large to solve classically, so the plan rests on a coarse grid of "
            f"{' x '.join(map(str, self._planned_on()))} cells and on bounds; the errors, the kept "
            "share and the shots are estimates"
        ]

    def warnings(self, cnots: int) -> list[str]:
        found = super().warnings(cnots)
        if self.is_estimate and not resolves(self.flow.solution.enclosure, self.flow.enclosure):
            found.append(
                "the coarse grid of the plan does not resolve the narrowest passages, so the "
                "error may be far above the tolerance; lower nx until the grid itself is solved"
            )
        return found
