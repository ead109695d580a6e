"""The figures of a compilation. docs/files.md describes the dictionary that they give."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

from stokesc.ir.circuit.logical import LogicalCount
from stokesc.ir.polynomial import Array

# IBM's devices mostly wait 250 µs between shots, and take about 0.1 µs for a routed layer of gates.
RESET_SECONDS, _LAYER_SECONDS = 250e-6, 1e-7

# Every report has these keys, with null unless its estimator gives them.
_ESTIMATORS_KEYS = dict.fromkeys(
    ("calls", "deepest", "sampling_shots", "sampling_t_cost", "one_call_shots")
)


class Fact(NamedTuple):
    """A line of the summary."""

    label: str
    text: str


class Curve(NamedTuple):
    """A polynomial and its target, over the eigenvalues `x`. `marked` are those that occur."""

    title: str
    x_label: str
    x: Array
    target: Array
    polynomial: Array
    marked: Array | None = None


@dataclass(frozen=True)
class Headline:
    """The figures that `estimate` gives too. `shots` brings shot noise down to the tolerance."""

    method: str
    qubits: int
    cx: int
    rotations: int
    logical: LogicalCount
    depth: int
    predicted_error: float
    success_probability: float
    shots: int | None

    @property
    def total_work(self) -> int | None:
        return self.shots and self.cx * self.shots

    @property
    def device_seconds(self) -> float | None:
        return self.shots and min(self.shots, 1e150) * (
            RESET_SECONDS + min(self.depth, 1e150) * _LAYER_SECONDS
        )

    def as_dict(self) -> dict[str, Any]:
        work = {"total_work": self.total_work, "device_seconds": self.device_seconds}
        return asdict(self) | {"logical": self.logical.as_dict()} | work | _ESTIMATORS_KEYS


@dataclass(frozen=True)
class Totals:
    """What an estimator says of the whole cost: keys of the report, and lines of the summary.

    If a shot repeats a `unit`, such as a call, the splits by part and by job are those of one.
    """

    figures: Mapping[str, int] = field(default_factory=dict)
    facts: Sequence[Fact] = ()
    unit: str = "shot"
    units_a_shot: int = 1


@dataclass(frozen=True)
class Accuracy:
    """Of a circuit that gives fields. Most entries have one figure for each field.

    `flow_share` is the share of shots that the flow alone would leave, without what gives signs.
    """

    predicted_errors: dict[str, float | None]
    error_budget: dict[str, float | None]
    worst_case_error: float
    model_error: dict[str, float] | None
    shots_by_field: dict[str, int | None]
    flow_share: float | None
    vanishing: list[str]
    notes: list[str]

    @property
    def sources(self) -> dict[str, float]:
        """The sources of error that this method has."""
        return {name: error for name, error in self.error_budget.items() if error is not None}


@dataclass(frozen=True)
class PaperBaseline:
    cx: int
    nq: int
    steps: int


@dataclass(frozen=True)
class PassRow:
    """The `cost` is the report's `minimized` quantity."""

    name: str
    summary: str
    cx_before: int
    cx_after: int
    seconds: float
    cost_before: int
    cost_after: int


@dataclass(frozen=True)
class McrzRow:
    qubits: int
    gates: int
    cx_each: int
    bound: int


@dataclass(frozen=True)
class Target:
    """A basis has no duration and no fidelity."""

    name: str
    two_qubit_gates: int
    depth: int
    duration_seconds: float | None = None
    estimated_fidelity: float | None = None


@dataclass(frozen=True)
class Wording:
    """What the model and the method say in their own words. It is not part of the dictionary."""

    problem: str
    equations: str
    terms: str
    worst_case: str
    plan_meaning: str
    plan: list[Fact] = field(default_factory=list)


@dataclass(frozen=True)
class Report:
    """`problem` and `plan` are the manifest's. `accuracy` is None for an evolution alone."""

    version: int
    headline: Headline
    totals: Totals
    tolerance: float
    problem: dict[str, Any]
    plan: dict[str, Any]
    choice: str
    cx_parts: dict[str, int]
    cx_by_job: dict[str, int] | None
    t_cost_by_job: dict[str, int] | None
    minimized: str
    paper: PaperBaseline | None
    passes: list[PassRow]
    mcrz: list[McrzRow]
    warnings: list[str]
    inputs: list[str]
    accuracy: Accuracy | None
    target: Target | None
    wording: Wording

    def as_dict(self) -> dict[str, Any]:
        rest = asdict(self)
        headline = self.headline.as_dict()
        accuracy = rest.pop("accuracy")
        target = rest.pop("target")
        del rest["headline"], rest["totals"], rest["wording"]
        found = {
            "version": self.version,
            "model": self.problem["model"],
            **headline,
            **self.totals.figures,
            **rest,
            **(accuracy or {}),
        }
        if target:
            found["target"] = {key: value for key, value in target.items() if value is not None}
        return found
