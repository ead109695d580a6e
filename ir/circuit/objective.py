"""What planners and passes make least, and how many qubits they may spend on that."""

from collections.abc import Iterable
from typing import NamedTuple

from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.circuit.logical import logical_count
from stokesc.ir.gates import Circuit, Operation


class CostObjective(NamedTuple):
    """The T cost if `is_t`, and else CNOTs. Without `qubits`, a circuit stays narrow.

    One that `measures_uncomputation` keeps its ANDs for the last pass, which undoes them by measurement.
    """

    is_t: bool = False
    qubits: int | None = None
    measures_uncomputation: bool = False

    @property
    def name(self) -> str:
        return "T cost" if self.is_t else "CNOTs"

    def cost(self, circuit: Circuit, part: Iterable[Operation] | None = None) -> int:
        return logical_count(circuit, part).t_cost if self.is_t else cx_count(circuit, part)
