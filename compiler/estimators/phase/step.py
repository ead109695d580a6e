"""This module says what phase estimation needs of a step: its gates, its plan and its cost."""

from abc import ABC, abstractmethod
from typing import ClassVar, NamedTuple

from stokesc.emit.report import Fact
from stokesc.ir.gates import SharedBlock
from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.base import CircuitPlan, ResourceEstimate, Summary
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.options import Options


class PortStep(NamedTuple):
    """This holds the gates of a step.

    Its port is the one state on which it adds one to a counter.

    While the counter is negative, the step must only move the port's state along the counter. From
    0 on, it lets that state into the rest of its space, and the phase with which the state comes
    back becomes the counter's wavenumber.

    Attributes:
        layout: It has the step's own qubits, the register `counter`, and ancillas. The last qubit
            before the counter is the port qubit, which the window sets.
        helper: One of the step's qubits, which the window may borrow.
        opening: The gates that turn the state with only the port qubit at 1 into the port's state.
        parts: One step.
        fold: The gates that add the window's mirror image, if the step is symmetric in time.
    """

    layout: WalkLayout
    helper: int
    opening: tuple[SharedBlock, ...]
    parts: tuple[SharedBlock, ...]
    fold: tuple[SharedBlock, ...] = ()


class PhaseStep(ABC):
    """This is a kind of step whose phase gives f·u, for the flow u that a force f drives."""

    # The step's name, as `--method` takes it.
    method: ClassVar[str] = "walk"
    # Whether its oracle can compute a solid that is too large for a table.
    computes_solids: ClassVar[bool] = False

    @abstractmethod
    def plan(self, flow: IncompressibleFlow, options: Options) -> tuple[CircuitPlan, Summary]:
        """Return a `PhasePlan` for the flow, and what the reports say of it."""

    def estimate_resources(self, flow: IncompressibleFlow, options: Options) -> ResourceEstimate:
        """Estimate the resources of a circuit for which `plan` meets a limit."""
        raise NotImplementedError

    def advice(self, flow: IncompressibleFlow, options: Options, t_total: int) -> list[Fact]:
        """Return lines for the report of another step's circuit, which takes `t_total` T gates."""
        return []
