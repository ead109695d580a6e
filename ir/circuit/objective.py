"""This module says what planners and passes make least, and how many qubits they may
spend on that.
"""

from collections.abc import Iterable
from typing import NamedTuple

from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.circuit.logical import logical_count
from stokesc.ir.gates import Circuit, Operation


class CostObjective(NamedTuple):
    """This says what planners and passes minimise, and what they may spend on it.

    Attributes:
        is_t: Whether that is the T cost. Otherwise it is the CNOTs.
        qubits: The most that a circuit may have. Without it, a circuit stays as narrow as it can.
        measures_uncomputation: Whether ANDs are kept for the last pass, which uncomputes them by
            measurement.
    """

    is_t: bool = False
    qubits: int | None = None
    measures_uncomputation: bool = False

    @property
    def name(self) -> str:
        return "T cost" if self.is_t else "CNOTs"

    def cost(self, circuit: Circuit, part: Iterable[Operation] | None = None) -> int:
        """Return the T cost or the CNOTs of a circuit, or of a `part` of it."""
        return logical_count(circuit, part).t_cost if self.is_t else cx_count(circuit, part)
