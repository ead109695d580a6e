"""This module says what a method supplies.

Building, reporting, estimating and verifying know no more of one.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from stokesc.emit.report import Accuracy, Curve, Fact, Headline, PaperBaseline
from stokesc.ir.checks import IR
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Circuit, Operation
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.operator import Operator
from stokesc.models.base import Flow
from stokesc.options import Options
from stokesc.passes.base import Pass
from stokesc.readout.manifest import Manifest, ProblemRecord


class Forecast(NamedTuple):
    """This is the predicted error, the share of shots that are kept, and the shots that
    are needed.
    """

    error: float
    kept: float = 1.0
    shots: int | None = None


class Uncertainty(NamedTuple):
    """This holds the factors by which an estimate's steps and its T gates may be off, in either
    direction.
    """

    steps: float
    t_gates: float

    def ranges(self, top: Headline) -> dict[str, int]:
        """Return the ends of both ranges, under their keys in `estimate --json`."""
        figures = {
            "walk_steps": (top.steps or 0, self.steps),
            "t_total": (top.t_total, self.t_gates),
        }
        return {
            f"{name}_{end}": round(value * factor**power)
            for name, (value, factor) in figures.items()
            for end, power in (("low", -1), ("high", 1))
        }


@dataclass(frozen=True)
class ResourceEstimate:
    """This holds the estimated resources of a circuit that is too large to build."""

    headline: Headline
    settings: dict[str, Any]
    warnings: Sequence[str] = ()
    uncertainty: Uncertainty | None = None


class CircuitPlan(ABC):
    """This is a method's plan for one flow: all that is decided before any gate exists."""

    # The passes that take the terms to gates and optimise nothing. They give each row's counts.
    lowering_names: ClassVar[tuple[str, ...]] = ("product-formula", "lower-to-gates")
    # For the name of a pass that cannot act on this method: the pass after which it would run.
    stand_ins: ClassVar[Mapping[str, str]] = {}

    @property
    @abstractmethod
    def method(self) -> str:
        """Return the method's name, as `--method` takes it."""

    @property
    def is_estimate(self) -> bool:
        """Return whether it was planned on a coarser grid, so that its forecast was never tried."""
        return False

    @property
    def most_qubits(self) -> int | None:
        """Return the plan's own limit on the qubits, which replaces the objective's, or None."""
        return None

    @property
    def walk_steps(self) -> int | None:
        """Return the uses of a walk's step in its circuit."""
        return None

    @abstractmethod
    def terms(self) -> IR:
        """Return the IR at which the passes start."""

    @abstractmethod
    def passes(self) -> list[Pass]:
        """Return the passes from the terms to plain gates, with the loading and the read-out."""

    @abstractmethod
    def manifest(self, problem: ProblemRecord, **common: Any) -> Manifest:
        """Return the manifest, which alone turns the counts into the result.

        It gets the `common` keys of any manifest.
        """

    @abstractmethod
    def forecast(self) -> Forecast:
        """Return the predicted error, kept share and shots."""

    def repeated_part(self, circuit: Circuit) -> Circuit:
        """Return the part of the plan's circuit that an estimator repeats.

        That is all of it, unless it holds the loop itself.
        """
        return circuit

    def operator(self) -> Operator | None:
        """Return the flow's operator, if the method has a block encoding of it."""
        return None


class Summary(ABC):
    """This holds what the reports say of a plan. The circuit depends on none of it."""

    # How to read the terms, for the HTML report.
    notation: ClassVar[str]
    # How to read the summary's line `plan`, likewise.
    plan_meaning: ClassVar[str]
    # What the error for other data is relative to.
    worst_case: ClassVar[str] = "of that data's own norm, within the band"

    @abstractmethod
    def accuracy(self) -> Accuracy | None:
        """Return the forecast in detail, or None if the circuit gives no fields."""

    @abstractmethod
    def settings(self) -> dict[str, Any]:
        """Return the few numbers that decide the cost: the columns of `estimate`."""

    @abstractmethod
    def details(self) -> dict[str, Any]:
        """Return what the JSON report's `plan` holds beyond the manifest's."""

    @abstractmethod
    def facts(self) -> list[Fact]:
        """Return the method's lines of the summary."""

    @abstractmethod
    def warnings(self, cnots: int) -> list[str]:
        """Return the warnings on the flow and on a circuit of so many CNOTs."""

    def plan_warnings(self) -> list[str]:
        """Return those of the `warnings` that put the counts themselves in doubt."""
        return []

    def jobs(self, circuit: Circuit) -> Mapping[str, Sequence[Operation]] | None:
        """Return a finer split of the gates than into preparation, evolution and read-out."""
        return None

    def curves(self) -> list[Curve]:
        """Return the method's polynomials, for the HTML report."""
        return []

    def geometry_costs(self) -> Mapping[int, float]:
        """Return, for other numbers of qubits, the T cost of the job "geometry" over
        this plan's.
        """
        return {}

    def paper_baseline(self) -> PaperBaseline | None:
        """Return the counts of the paper's own circuit, if it solves this problem."""
        return None


class Method(ABC):
    """This is a way from a flow to a circuit, such as Schrödingerisation or the walk."""

    @abstractmethod
    def plans(self, flow: Flow, options: Options) -> Sequence[tuple[CircuitPlan, Summary]]:
        """Return the plans that could be the cheapest. All are built, and the best is kept."""

    @abstractmethod
    def estimate_resources(self, flow: Flow, options: Options) -> ResourceEstimate:
        """Estimate the resources of a circuit for which `plans` meets a limit."""

    def cost(self, one_shot: int, forecast: Forecast) -> float:
        """Return what the choice between plans minimises, from the CNOTs or T cost of
        `one_shot`.
        """
        return one_shot

    def choice(
        self, chosen: CircuitPlan, rivals: Sequence[tuple[str, int]], objective: CostObjective
    ) -> str:
        """Say why this plan was taken. `rivals` has the costs of the others that were built."""
        return "as asked"

    def compared(self, options: Options) -> list[tuple["Method", Options]]:
        """Return the methods that `estimate` gives a row each, with their options."""
        return [(self, options)]

    def evolved(self, manifest: Manifest, state: Array, flow: Callable[[], Flow]) -> Array:
        """Return what an evolution-only circuit should make of a state, for `verify`.

        A method whose Hamiltonian depends on the problem's fields asks for the `flow`.
        """
        raise NotImplementedError
