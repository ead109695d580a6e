"""This module says what the reports say of a periodic walk."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from stokesc.emit.report import Curve, Fact
from stokesc.ir.gates import EVOLVE, PREPARE, READ_OUT, Block, Circuit, Operation
from stokesc.ir.words import counted
from stokesc.methods.walk.periodic.circuit_plan import PeriodicPlan
from stokesc.methods.walk.summary import WalkSummary
from stokesc.passes.walk.periodic.lower_fourier import QUERY


@dataclass(frozen=True)
class PeriodicSummary(WalkSummary):
    """This holds the report's lines on a walk in a periodic box."""

    notation: ClassVar[str] = (
        "The terms add up to −Δ. The shift sⱼ⁻ holds the bonds whose carry stops at bit j, and "
        "|N−1⟩⟨0| closes the axis. The index after a bracket is the axis. The circuit applies "
        "polynomials of this one operator, so nothing is split."
    )
    worst_case: ClassVar[str] = "of the largest response to any data in the band"

    planned: PeriodicPlan

    def cheaper(self) -> str:
        return "the data holds many Fourier modes, so smooth it or raise --tol"

    def curves(self) -> list[Curve]:
        model = self.planned.model
        found = []
        for channel, fit in self.planned.filters.fits.items():
            if (values := model.values_for(channel)).size:
                x = np.union1d(values, np.linspace(values[0], values[-1], 400))
                fitted = fit.at(self.planned.filters.signal.angle(x))
                label = "eigenvalue λ of −Δ"
                target = model.target(channel, x)
                found.append(Curve(" to ".join(channel), label, x, target, fitted, values))
        return found

    def details(self) -> dict[str, Any]:
        band = self.planned.model.band
        own: dict[str, Any] = {"highest_waves": list(band.highest), "edges": list(band.edges)}
        if band.mirrored:
            # A flow with walls has the same keys, whichever walk it takes.
            own |= dict.fromkeys(("gap", "mass", "penalty_eps"))
            own["planned_on"] = list(self.planned.flow.grid.shape)
        return super().details() | own

    def jobs(self, circuit: Circuit) -> Mapping[str, Sequence[Operation]] | None:
        """Split the gates by job if the flow has walls.

        Its queries are shifts, held in the Fourier basis.
        """
        if not self.planned.model.band.mirrored:
            return None
        parts = {part.name: part.body for part in circuit.body if isinstance(part, Block)}
        evolution = list(_opened(parts.get(EVOLVE, ())))
        return {
            "loading": parts.get(PREPARE, ()),
            "shifts": [part for part in evolution if isinstance(part, Block)],
            "geometry": [],
            "phases": [part for part in evolution if not isinstance(part, Block)],
            "readout": parts.get(READ_OUT, ()),
        }

    def facts(self) -> list[Fact]:
        model = self.planned.model
        ways = ", ".join(f"{source} to {field}" for source, field in model.channels)
        plan = f"{counted(len(model.channels), 'polynomial')} of degree {self.planned.degree}"
        signal = "the eigenvalue" if self.planned.filters.signal.knee is None else "its logarithm"
        band = (
            f"|k| <= {', '.join(map(str, model.band.highest))}: "
            f"{counted(len(model.values), 'eigenvalue')} from {model.values[0]:.3g} to "
            f"{model.values[-1]:.3g}; a query rotates by {signal}"
        )
        facts = [Fact("plan", f"{plan} ({ways})"), Fact("band", band)]
        if model.band.mirrored:
            cells = " x ".join(str(2**bits) for bits in model.band.axis_qubits)
            odd = ", ".join("xyz"[axis] for axis in model.band.odd)
            text = f"with its mirror images the box is a periodic one of {cells} cells"
            facts.append(
                Fact("mirror", f"{text}, with odd Fourier modes along {odd}" if odd else text)
            )
        return facts + super().facts()


def _opened(operations: Iterable[Operation]) -> Iterator[Operation]:
    """Yield the operations, with no blocks left but the queries."""
    for part in operations:
        yield from _opened(part.body) if isinstance(part, Block) and part.name != QUERY else [part]
