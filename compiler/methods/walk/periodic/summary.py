"""What the reports say of a periodic walk."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from stokesc.emit.facts import counted
from stokesc.emit.report import Curve, Fact
from stokesc.methods.walk.periodic.planned import PlannedWaves
from stokesc.methods.walk.summary import WalkSummary


@dataclass(frozen=True)
class WavesSummary(WalkSummary):
    notation: ClassVar[str] = (
        "The terms add up to −Δ. The shift sⱼ⁻ holds the bonds whose carry stops at bit j, and "
        "|N−1⟩⟨0| closes the axis. The index after a bracket is the axis. The circuit applies "
        "polynomials of this one operator, so nothing is split."
    )
    worst_case: ClassVar[str] = "of the largest response, for other data in the band"

    planned: PlannedWaves

    def cheaper(self) -> str:
        return "the data holds many waves, so smooth it or raise --tol"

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
        return super().details() | {"highest_waves": list(band.highest), "edges": list(band.edges)}

    def facts(self) -> list[Fact]:
        model = self.planned.model
        ways = ", ".join(f"{source} to {field}" for source, field in model.channels)
        plan = f"{counted(len(model.channels), 'polynomial')} of degree {self.planned.degree}"
        signal = "the eigenvalue" if self.planned.filters.signal.knee is None else "its logarithm"
        band = (
            f"|k| <= {', '.join(map(str, model.band.highest))}: "
            f"{counted(len(model.values), 'eigenvalue')} from {model.values[0]:.3g} to "
            f"{model.values[-1]:.3g}; a query turns by {signal}"
        )
        return [Fact("plan", f"{plan} ({ways})"), Fact("band", band), *super().facts()]
