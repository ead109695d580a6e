"""From a problem to the gate tree: plan, then run the method's passes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from stokesc import limits
from stokesc.circuit.ends import whole_ends
from stokesc.circuit.methods import run_method
from stokesc.errors import LimitError
from stokesc.ir.gates import Circuit
from stokesc.options import Options
from stokesc.passes.base import Pass
from stokesc.passes.pipeline import PassRecord
from stokesc.planning.evolution import plan_evolution
from stokesc.planning.loading import Loading, load
from stokesc.planning.plan import Plan
from stokesc.planning.prediction import Prediction
from stokesc.planning.whole import plan_whole
from stokesc.problem.problem import Problem
from stokesc.problem.spectrum import Spectrum, spectrum_of
from stokesc.progress import working


@dataclass(frozen=True)
class Solved:
    """What a whole circuit has and an evolution-only one lacks."""

    spectrum: Spectrum
    loading: Loading
    prediction: Prediction

    def shots_by_field(self, tolerance: float) -> dict[str, int]:
        """The shots that bring each field's shot noise down to the tolerance."""
        errors = self.prediction.shot_errors._asdict()
        return {name: math.ceil(min(one / tolerance, 1e100) ** 2) for name, one in errors.items()}

    def shots(self, tolerance: float) -> int:
        """A field that nearly vanishes asks for none."""
        by_field, vanishing = self.shots_by_field(tolerance), self.loading.norms.vanishing
        return max((shots for name, shots in by_field.items() if name not in vanishing), default=1)


@dataclass(frozen=True)
class Build:
    """`rivals` holds the CNOTs of the other methods that were close enough to be built."""

    plan: Plan
    records: list[PassRecord]
    error: float
    whole: Solved | None = None
    rivals: tuple[tuple[str, int], ...] = ()

    @property
    def circuit(self) -> Circuit:
        return self.records[-1].as_gates

    @property
    def cx(self) -> int:
        return self.records[-1].cx_after


def build(problem: Problem, options: Options, extra: Sequence[Pass] = ()) -> Build:
    parameters = problem.parameters
    if parameters.d > limits.MAX_D:
        raise LimitError(
            f"d = {parameters.d} is past the limit of {limits.MAX_D}; use stokesc estimate"
        )
    if options.evolution_only:
        plan, error = plan_evolution(parameters, options)
        return Build(plan, run_method(plan, None, options.tol, extra), error)
    if options.method in ("paper", "ladder") and parameters.d > limits.MAX_D_REAL_SPACE:
        raise LimitError(
            f"whole {options.method} circuits have the limit d = {limits.MAX_D_REAL_SPACE}; "
            "use --method fourier or --evolution-only"
        )
    spectrum = spectrum_of(problem)
    loading = load(spectrum, options.components(parameters.d), options.band, options.tol)
    builds = []
    for planned in plan_whole(loading, options):
        plan, prediction = planned.plan, planned.prediction
        with working(f"building the {plan.method} circuit"):
            records = run_method(
                plan, whole_ends(plan, loading.waves, prediction.state), options.tol, extra
            )
        builds.append(Build(plan, records, prediction.error, Solved(spectrum, loading, prediction)))
    best = min(builds, key=lambda one: (max(one.error, options.tol), one.cx))
    return replace(
        best, rivals=tuple((one.plan.method, one.cx) for one in builds if one is not best)
    )
