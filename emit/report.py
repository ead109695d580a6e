"""This module holds the figures of a compilation. docs/files.md describes their dictionary."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any, NamedTuple

from stokesc.ir.circuit.logical import T_A_TOFFOLI, LogicalCount, t_gates_a_rotation
from stokesc.ir.circuit.volume import CNOT_BLOCKS, magic_volume
from stokesc.ir.polynomial import Array

# IBM's devices mostly wait 250 µs between shots, and take about 0.1 µs for a routed layer of gates.
RESET_SECONDS, _LAYER_SECONDS = 250e-6, 1e-7
# A Heron device has this many qubits, and IBM rates it for this many two-qubit gates in a circuit.
DEVICE_QUBITS, DEVICE_CNOTS = 156, 5000

# Every report has these keys, with null unless its estimator gives them.
_ESTIMATORS_KEYS = dict.fromkeys(
    ("calls", "deepest", "sampling_shots", "sampling_t_cost", "one_call_shots")
)


class PlannedMachine(NamedTuple):
    """This is an announced error-corrected machine, with whether a whole run fits it.

    `fits` counts only T gates as operations, and `fits_with_cnots` counts CNOTs too.
    """

    name: str
    qubits: int
    operations: int
    fits: bool = False
    fits_with_cnots: bool = False


# IBM plans the first for 2029, and the second after it.
_PLANNED = (PlannedMachine("Starling", 200, 10**8), PlannedMachine("Blue Jay", 2000, 10**9))


class Fact(NamedTuple):
    """A fact is one labelled line of the summary."""

    label: str
    text: str


class Curve(NamedTuple):
    """A curve holds a polynomial and its target over the eigenvalues `x`, for a plot.

    The `marked` eigenvalues are those that occur.
    """

    title: str
    x_label: str
    x: Array
    target: Array
    polynomial: Array
    marked: Array | None = None


@dataclass(frozen=True)
class Headline:
    """The headline holds the cost of a circuit, as `compile` and `estimate` both give it.

    `shots` brings the shot noise down to the tolerance.

    The counts are those of one shot, with so many `steps` of a walk, and `cliffords` in blocks of
    active volume. A whole run is all the shots, and may have a fault with the chance `run_budget`.
    `device_circuits` is how many circuits a present-day device runs for each shot: 2 with a twin,
    and 0 if no such device could run this one. `operations` counts all the gates and measurements
    of a shot where they were built, and `delay` is that of phase estimation, in steps.
    """

    method: str
    qubits: int
    cx: int
    rotations: int
    logical: LogicalCount
    depth: int
    predicted_error: float
    success_probability: float
    shots: int | None
    steps: int | None = None
    cliffords: float | None = None
    measurements: int = 0
    run_budget: float = 0.01
    device_circuits: int = 0
    operations: int | None = None
    delay: float | None = None

    @property
    def t_a_rotation(self) -> int:
        """Return the T gates that synthesise each arbitrary rotation within the run's
        error budget.
        """
        return t_gates_a_rotation(self.runs * self.logical.rotations, self.run_budget)

    @property
    def runs(self) -> int:
        """Return the number of shots, taken as 1 where it is unknown, and capped to fit a float."""
        return min(self.shots or 1, 10**150)

    @property
    def t_total(self) -> int:
        """Return the T gates of all shots, with those of the Toffoli gates and rotations."""
        toffolis, t, rotations = self.logical
        return self.runs * (t + T_A_TOFFOLI * toffolis + self.t_a_rotation * rotations)

    @property
    def gates_total(self) -> int:
        """Return every gate and measurement of all shots, with a Toffoli gate as one.

        Where no gates were built, that is estimated from the CNOTs and the other gates' T cost.
        """
        toffolis, t, rotations = self.logical
        estimate = max(self.cx - 6 * toffolis, 0) + toffolis + t + rotations + self.measurements
        return self.runs * (estimate if self.operations is None else self.operations)

    @property
    def clifford_volume(self) -> int:
        """Return the active volume of the Clifford gates of all shots, in blocks.

        Where no gates were built, each CNOT outside the Toffoli gates is taken to stand alone.
        """
        alone = CNOT_BLOCKS * max(self.cx - 6 * self.logical.toffolis, 0)
        return self.runs * round(alone if self.cliffords is None else self.cliffords)

    @property
    def active_volume(self) -> int:
        """Return the active volume of all shots in blocks (Litinski and Nickerson, arXiv
        2211.15465).
        """
        magic = magic_volume(self.logical, self.t_a_rotation)
        return self.clifford_volume + self.runs * round(magic)

    @property
    def planned_machines(self) -> list[PlannedMachine]:
        """Return each announced machine, with whether the whole run fits it."""
        # The count of CNOTs has six for each Toffoli gate, which the T gates stand for here.
        cnots = self.runs * max(self.cx - 6 * self.logical.toffolis, 0)
        return [
            machine._replace(
                fits=self.qubits <= machine.qubits and self.t_total <= machine.operations,
                fits_with_cnots=self.qubits <= machine.qubits
                and self.t_total + cnots <= machine.operations,
            )
            for machine in _PLANNED
        ]

    def times(self, calls: int) -> "Headline":
        """Return the headline of one shot that makes so many `calls` of this circuit."""
        return replace(
            self,
            cx=calls * self.cx,
            rotations=calls * self.rotations,
            logical=LogicalCount(*(calls * count for count in self.logical)),
            depth=calls * self.depth,
            shots=1,
            steps=self.steps and calls * self.steps,
            cliffords=self.cliffords and calls * self.cliffords,
            measurements=calls * self.measurements,
            device_circuits=0,
            operations=self.operations and calls * self.operations,
        )

    @property
    def total_work(self) -> int | None:
        """Return the CNOTs of all shots, or None if the number of shots is unknown."""
        return self.shots and self.cx * self.shots

    @property
    def device_seconds(self) -> float | None:
        """Estimate the time of all shots on a present-day device, if one could run the circuit."""
        if not (self.shots and self.device_circuits):
            return None
        runs = self.device_circuits * min(self.shots, 1e150)
        return runs * (RESET_SECONDS + self.depth * _LAYER_SECONDS)

    def as_dict(self) -> dict[str, Any]:
        """Return the figures under their keys in the JSON report."""
        work = {"total_work": self.total_work, "device_seconds": self.device_seconds}
        inner = ("steps", "cliffords", "measurements", "device_circuits", "operations")
        counts = {name: value for name, value in vars(self).items() if name not in inner}
        whole_run = {
            "walk_steps": self.steps and self.steps * self.runs,
            "t_total": self.t_total,
            "gates_total": self.gates_total,
            "t_a_rotation": self.t_a_rotation,
            "logical_qubits": self.qubits,
            "active_volume": self.active_volume,
            "clifford_volume": self.clifford_volume,
            "planned_machines": [machine._asdict() for machine in self.planned_machines],
        }
        return counts | {"logical": self.logical.as_dict()} | work | whole_run | _ESTIMATORS_KEYS


@dataclass(frozen=True)
class Totals:
    """The totals are what an estimator adds to the report's keys and to the summary's lines.

    If a shot repeats a `unit`, such as a call, the splits by part and by job are those of one.
    """

    figures: Mapping[str, int] = field(default_factory=dict)
    facts: Sequence[Fact] = ()
    unit: str = "shot"
    units_a_shot: int = 1


@dataclass(frozen=True)
class Accuracy:
    """The accuracy of a circuit that gives fields has one figure for each field in most entries.

    `flow_share` is the share of shots that the flow alone would leave, without what gives signs.
    """

    predicted_errors: dict[str, float | None]
    error_budget: dict[str, float | None]
    worst_case_error: float | None
    model_error: dict[str, float] | None
    shots_by_field: dict[str, int | None]
    flow_share: float | None
    vanishing: list[str]
    notes: list[str]

    @property
    def sources(self) -> dict[str, float]:
        """Return the sources of error that this method has."""
        return {name: error for name, error in self.error_budget.items() if error is not None}


@dataclass(frozen=True)
class PaperBaseline:
    """The paper's own circuit takes `cx` CNOTs for the problem, with `nq` qubits of η and these
    `steps`.
    """

    cx: int
    nq: int
    steps: int


@dataclass(frozen=True)
class PassRow:
    """This is one pass's row of the report.

    Attributes:
        name: The name that the pass was released with.
        summary: What it did.
        cx_before: The circuit's CNOTs before the pass, if no later pass optimised.
        cx_after: Its CNOTs after the pass, counted likewise.
        seconds: The pass's own time.
        cost_before: The report's `minimized` quantity before the pass.
        cost_after: That quantity after the pass.
        title: The name that people are shown.
        is_idle: Whether the pass left the IR as it was.
    """

    name: str
    summary: str
    cx_before: int
    cx_after: int
    seconds: float
    cost_before: int
    cost_after: int
    title: str
    is_idle: bool

    @property
    def is_main(self) -> bool:
        """Return whether this is one of the three passes that the compiler is built around."""
        return self.name in ("group-commuting", "cancel-ladders", "decompose-mcrz")

    @property
    def is_folded(self) -> bool:
        """Return whether the table only names this pass, in one line with the other idle ones."""
        return self.is_idle and not self.is_main


@dataclass(frozen=True)
class McrzRow:
    """This row counts the multi-controlled RZ gates on so many `qubits`, with their CNOTs and its
    bound.
    """

    qubits: int
    gates: int
    cx_each: int
    bound: int


@dataclass(frozen=True)
class Target:
    """This holds the figures of a circuit transpiled for a device, or for a set of basis gates.

    A set of basis gates has no duration and no fidelity.
    """

    name: str
    two_qubit_gates: int
    depth: int
    duration_seconds: float | None = None
    estimated_fidelity: float | None = None


@dataclass(frozen=True)
class Wording:
    """The wording is what the model and the method say in words.

    It is not part of the dictionary.
    """

    problem: str
    equations: str
    terms: str
    worst_case: str
    plan_meaning: str
    plan: list[Fact] = field(default_factory=list)


@dataclass(frozen=True)
class Report:
    """A report holds everything that a compilation says about its circuit.

    `problem` and `plan` are the manifest's, and `accuracy` is None for an evolution alone.

    If a user's passes are named in `changed_by`, the errors are only those that were planned.
    """

    version: int
    headline: Headline
    totals: Totals
    classical_operations: float
    sampling_error: float | None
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
    changed_by: list[str] = field(default_factory=list)

    def as_dict(self) -> dict[str, Any]:
        """Return the report as the dictionary that `--json` prints."""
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
        if self.changed_by:
            found |= {"planned_error": found["predicted_error"], "predicted_error": None}
            for key in found.keys() & {"predicted_errors", "error_budget"}:
                found[key] = dict.fromkeys(found[key])
            found |= dict.fromkeys(found.keys() & {"worst_case_error"})
        if target:
            found["target"] = {key: value for key, value in target.items() if value is not None}
        return found
