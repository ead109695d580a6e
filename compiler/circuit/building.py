"""From a flow to the gate tree: plan, then run the method's passes."""

from collections.abc import Sequence
from dataclasses import dataclass

from stokesc import limits
from stokesc.errors import InputError, LimitError, nearest
from stokesc.ir.gates import Circuit
from stokesc.methods.base import Method, Planned
from stokesc.models.base import Flow
from stokesc.options import Options
from stokesc.passes.base import Pass
from stokesc.passes.pipeline import PassRecord, run_passes
from stokesc.progress import working


@dataclass(frozen=True)
class Build:
    """`choice` says why this plan was taken."""

    planned: Planned
    records: list[PassRecord]
    choice: str

    @property
    def circuit(self) -> Circuit:
        return self.records[-1].as_gates

    @property
    def cx(self) -> int:
        return self.records[-1].cx_after


def build(method: Method, flow: Flow, options: Options, extra: Sequence[Pass] = ()) -> Build:
    """Of the method's plans that meet the tolerance, the one with the fewest CNOTs."""
    if flow.grid.d > limits.MAX_D:
        raise LimitError(
            f"d = {flow.grid.d} is past the limit of {limits.MAX_D}; use stokesc estimate"
        )
    built = [(planned, _run(planned, extra)) for planned in method.plans(flow, options)]
    built.sort(key=lambda one: (max(one[0].forecast().error, options.tol), one[1][-1].cx_after))
    rivals = [(planned.method, records[-1].cx_after) for planned, records in built[1:]]
    planned, records = built[0]
    return Build(planned, records, method.choice(planned, rivals))


def _run(planned: Planned, extra: Sequence[Pass]) -> list[PassRecord]:
    with working(f"building the {planned.method} circuit"):
        passes = planned.passes()
        for step in reversed(extra):
            passes.insert(_place_of(step, passes), step)
        return run_passes(planned.terms(), passes, planned.lower_plainly)


def _place_of(step: Pass, passes: Sequence[Pass]) -> int:
    names = [known.name for known in passes]
    if step.after not in names:
        hint = nearest(step.after, names)
        raise InputError(f"{step.name} is to run after {step.after!r}, which does not run; {hint}")
    return names.index(step.after) + 1
