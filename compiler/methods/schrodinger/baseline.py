"""This module holds the gates of the paper's evolution at any size, for comparison."""

from collections import Counter
from dataclasses import replace

from stokesc.emit.report import PaperBaseline
from stokesc.ir.circuit.counts import gate_counts
from stokesc.ir.layout import EtaLayout
from stokesc.ir.schedule.stages import Loop
from stokesc.ir.terms.eta import EtaGrid
from stokesc.methods.schrodinger.evolution_parameters import (
    PAPER_DT,
    EvolutionParameters,
    paper_defaults,
)
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.options import EtaOptions
from stokesc.passes.gates.finishing import finished
from stokesc.passes.schedule.lower_to_gates import LowerToGates
from stokesc.passes.schedule.paper_product import PaperProduct

_MOST_STEPS = 100_000


def paper_baseline(parameters: RelaxedParameters) -> PaperBaseline:
    """Count the paper's evolution as the paper does, with 16j − 40 CNOTs for an RZ on j qubits.

    The paper's time step is given in its own units, in which h and a are 1.
    """
    step = max(PAPER_DT * parameters.h**2 / parameters.viscosity, parameters.time / _MOST_STEPS)
    plan = paper_defaults(parameters, EtaOptions(dt=step))
    cnots = paper_gate_counts(plan, decomposed=False)["cx"]
    return PaperBaseline(cnots, plan.eta.nq, plan.formula.steps)


def paper_gate_counts(plan: EvolutionParameters, decomposed: bool = True) -> Counter[str]:
    """Count what `--method paper --evolution-only --disable-pass cancel-ladders` emits.

    Every axis adds the same gates, and every bit of η repeats the same controlled block. So two
    axes and one bit are built, and the rest is counted. Unless the multi-controlled RZ gates are
    `decomposed` by our own pass, each counts as the paper's 16j − 40 CNOTs.
    """
    line, plane = (_counted(plan, d, decomposed) for d in (1, 2))
    return Counter(
        {gate: line[gate] + (plan.layout.d - 1) * (plane[gate] - line[gate]) for gate in plane}
    )


def _counted(plan: EvolutionParameters, d: int, decomposed: bool) -> Counter[str]:
    one_bit = replace(
        plan,
        parameters=replace(plan.parameters, d=d),
        layout=EtaLayout(d, plan.layout.nx, 1),
        eta=EtaGrid(1, plan.eta.radius),
        components=(0,),
    )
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
    circuit = LowerToGates().run(whole)
    return gate_counts(finished(circuit) if decomposed else circuit)
