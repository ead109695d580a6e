"""The passes with which every method ends: from phase polynomials and MCRZ to plain gates."""

from collections.abc import Collection

from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Circuit
from stokesc.passes.base import Pass
from stokesc.passes.gates.cancel_ladders import CancelLadders
from stokesc.passes.gates.decompose_mcrz import DecomposeMcrz, StockMcrz
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.passes.gates.walk_parities import WalkParities


def finishing_passes(disabled: Collection[str], objective: CostObjective) -> list[Pass]:
    """Where `decompose-mcrz` is disabled, Qiskit's synthesis takes its place."""
    decomposition = StockMcrz() if DecomposeMcrz.name in disabled else DecomposeMcrz(objective)
    return [WalkParities(), CancelLadders(), decomposition]


def finished(circuit: Circuit, objective: CostObjective | None = None) -> Circuit:
    """Plain gates for each Toffoli, phase polynomial and MCRZ without a recipe that is left."""
    walked = WalkParities().run(
        ExpandToffolis(CostObjective(bool(objective and objective.is_t))).run(circuit)
    )
    return walked if circuit.recipes else DecomposeMcrz().run(walked)
