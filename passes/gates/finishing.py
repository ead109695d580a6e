"""Every method ends with these passes, which lower phase polynomials and MCRZ to plain gates."""

from collections.abc import Collection

from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Circuit
from stokesc.passes.base import Pass
from stokesc.passes.gates.cancel_ladders import CancelLadders
from stokesc.passes.gates.decompose_mcrz import DecomposeMcrz, StockMcrz
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.passes.gates.walk_parities import WalkParities


def finishing_passes(disabled: Collection[str], objective: CostObjective) -> list[Pass]:
    """Return the last passes of a pipeline.

    Where `decompose-mcrz` is among the `disabled` passes, Qiskit's synthesis takes its place.
    """
    decomposition = StockMcrz() if DecomposeMcrz.name in disabled else DecomposeMcrz(objective)
    return [WalkParities(), CancelLadders(), decomposition]


def finished(circuit: Circuit, objective: CostObjective | None = None) -> Circuit:
    """Return the circuit with each remaining Toffoli gate, phase polynomial and MCRZ lowered."""
    walked = WalkParities().run(
        ExpandToffolis(CostObjective(bool(objective and objective.is_t))).run(circuit)
    )
    return walked if circuit.recipes else DecomposeMcrz().run(walked)
