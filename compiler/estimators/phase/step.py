"""This module says what phase estimation needs of a step: its gates, its plan and its cost."""

from abc import ABC, abstractmethod
from typing import NamedTuple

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
        layout: It has the step's own qubits, then the registers `port` and `counter`, and ancillas.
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

    @abstractmethod
    def plan(self, flow: IncompressibleFlow, options: Options) -> tuple[CircuitPlan, Summary]:
        """Return a `PhasePlan` for the flow, and what the reports say of it."""

    def estimate_resources(self, flow: IncompressibleFlow, options: Options) -> ResourceEstimate:
        """Estimate the resources of a circuit for which `plan` meets a limit."""
        raise NotImplementedError
