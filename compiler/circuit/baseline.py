"""The gates of the paper's evolution at any size, for comparison."""

from collections import Counter
from dataclasses import replace

from stokesc.circuit.methods import finished
from stokesc.ir.counts import gate_counts
from stokesc.ir.eta import EtaGrid
from stokesc.ir.schedule import Loop
from stokesc.passes.lower_to_gates import LowerToGates
from stokesc.passes.paper_product import PaperProduct
from stokesc.planning.plan import Plan


def paper_gate_counts(plan: Plan) -> Counter[str]:
    """What `--method paper --evolution-only --disable-pass cancel-ladders` emits.

    Every bit of η repeats the same controlled block, so one bit is built and the rest counted.
    """
    one_bit = replace(plan, layout=replace(plan.layout, nq=1), eta=EtaGrid(1, plan.eta.radius))
    schedule = PaperProduct(plan.parameters.time, 1).run(one_bit.hamiltonian())
    (step,) = schedule.body
    assert isinstance(step, Loop)
    repeats = {"controlled": 2**plan.eta.nq - 1, "inverse": 2 ** (plan.eta.nq - 1)}
    stages = tuple(
        replace(stage, times=repeats.get(stage.name.rpartition("_")[2], 1))
        for stage in step.body
        if isinstance(stage, Loop)
    )
    whole = replace(schedule, body=(Loop("step", stages, plan.formula.steps),))
    return gate_counts(finished(LowerToGates().run(whole)))
