"""This module holds an approximation that meets the tolerance, and what a finer grid and the report
ask of it.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from stokesc.emit.report import Curve
from stokesc.errors import LimitError
from stokesc.methods.walk.walls.approximation import Approximation, FlowFields
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.parameters import IncompressibleParameters
from stokesc.models.incompressible.solving.solution import Solution

# On a finer grid the polynomial is taken closer than it had to be.
ACCURACY_SAFETY = 0.7


@dataclass(frozen=True, eq=False)
class AcceptedApproximation(ABC):
    """This is an `approximation` that meets the tolerance.

    It gives the `fields`, and `budget` has each source of error alone.

    In the methods, `solution` is the one on which it was chosen, and `fine` is on a finer grid.
    """

    # Another way to a shorter circuit, for the warning about a long one.
    advice: ClassVar[str] = ""

    approximation: Approximation
    fields: FlowFields
    budget: dict[str, float]

    @abstractmethod
    def refined(self, solution: Solution, fine: ComputationalDomain) -> "AcceptedApproximation":
        """Return the approximation of the same accuracy on the `fine` grid."""

    @abstractmethod
    def estimate_on(
        self, solution: Solution, fine: ComputationalDomain
    ) -> tuple[int, Approximation]:
        """Return the fine grid's degree, however high, and this approximation on that grid's
        operator.
        """

    @abstractmethod
    def curves(self) -> list[Curve]:
        """Return each polynomial beside its function, for the HTML report."""

    @abstractmethod
    def details(self) -> dict[str, float | None]:
        """Return its entries in the JSON report's `plan`."""

    @abstractmethod
    def described(self, parameters: IncompressibleParameters) -> str:
        """Describe it in a few words, for the report."""


def halvings(coarse: ComputationalDomain, fine: ComputationalDomain) -> int:
    """Return how often the cells were halved."""
    return max(
        fine.grid.axis_qubits[a] - coarse.grid.axis_qubits[a] for a in coarse.geometry.active
    )


def out_of_reach(tolerance: float) -> LimitError:
    """Return the refusal of a tolerance that no polynomial meets."""
    return LimitError(
        f"no polynomial meets the tolerance {tolerance:g}, as one field is too small beside the "
        "data; raise --tol, or shorten the time"
    )
