"""The manifest of a walk."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.walk.decoder import SignDecoder
from stokesc.methods.walk.readout import Readout
from stokesc.models.incompressible.record import IncompressibleRecord
from stokesc.readout.decoder import check_points
from stokesc.readout.manifest import Description, Index, Manifest, PlanRecord

NAME = "walk"
_REGISTERS = {
    "component": "the velocity's component",
    "site": "0 the cell's pressure, one bit a face's velocity, two bits an edge",
    "coin": "chooses the bond within a cell or that to the next; kept at 0",
    "mass": "weighs the edges; kept at 0",
    "work": "marks walls and solids, and ends at 0",
    "source": "initial velocity, force or moving walls; their sum is kept at 0",
    "kind": "0 velocity, 1 pressure",
    "signal": "carries the polynomials; kept at 0",
    "sign": "the difference of its two outcomes is the signed field",
}


class WalkPlanRecord(PlanRecord):
    """`registers` are those after the axes, with their sizes. The last is the sign."""

    degree: Index
    components: list[Index]
    registers: dict[str, Annotated[int, Field(ge=1, le=64)]]


class WalkManifest(Manifest):
    version: int = 2
    problem: IncompressibleRecord
    plan: WalkPlanRecord
    readout: Readout

    @property
    def layout(self) -> WalkLayout:
        return WalkLayout(self.problem.grid.bits, tuple(self.plan.registers.items()))

    @property
    def reuses_gates(self) -> bool:
        return "site" in self.plan.registers

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        d, layout, components = self.problem.d, self.layout, self.plan.components
        patterns = [slot.pattern for slot in self.readout.slots]
        checks = [
            0 <= max(components, default=-1) < d,
            len(set(components)) == len(components) == len(self.readout.velocity),
            len(self.readout.highest) == d,
            layout.register("sign") == range(layout.qubits - 1, layout.qubits),
            len(set(patterns)) == len(patterns),
            max(patterns, default=0) < 2 ** (layout.qubits - 1 - sum(layout.bits)),
            self.device is None or len(self.device.readout_errors) == layout.qubits,
        ]
        if not all(checks):
            raise ValueError("its parts contradict each other")
        return self

    def decoder(self, name: str) -> SignDecoder:
        check_points(self.problem.grid.points, name)
        components = tuple(self.plan.components)
        return SignDecoder(self.readout, self.layout, self.problem, components, self.device)

    def describe(self) -> Description:
        parameters = self.problem.parameters
        when = "steady" if parameters.is_steady else f"to t = {parameters.duration:g}"
        title = (
            f"Incompressible Stokes flow on {' x '.join(map(str, parameters.grid.shape))} cells, "
            f"{when}: method {NAME}, degree {self.plan.degree}."
        )
        return Description(title, _REGISTERS)
