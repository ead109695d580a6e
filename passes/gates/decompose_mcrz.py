"""The pass decompose-mcrz lowers multi-controlled RZ gates to CNOTs and one-qubit gates."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from stokesc.ir.circuit.counts import cx_count, mcrz_widths
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import (
    Circuit,
    Diagonal,
    Gate,
    Operation,
    Recipe,
    expand,
    inverse,
    mcrz,
    substitute,
)
from stokesc.ir.layout import LayoutWithAncillas
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.passes.synthesis.mcrz_recipes import gray_code, qiskit_recipe, split_controls

_GRAY_CODE_UP_TO = 6


@dataclass(frozen=True)
class DecomposeMcrz(Pass):
    """This pass decomposes an MCRZ on j qubits into at most min(2^(j−1), 16j − 40) CNOTs.

    It uses a Gray code up to six qubits, and from seven the construction of Vale et al. (arXiv
    2302.06377), which needs no ancilla.

    Each width gets one recipe, which the file holds as one definition. If the `objective` has
    qubits to spare, ANDs first gather controls into ancillas, as far as that is cheaper.
    """

    name: ClassVar[str] = "decompose-mcrz"

    objective: CostObjective = field(default_factory=CostObjective)

    def recipe(self, width: int) -> Recipe:
        """Return the decomposition of an MCRZ on `width` qubits, for any angle."""
        return gray_code(width) if width <= _GRAY_CODE_UP_TO else split_controls(width)

    def run(self, circuit: Circuit) -> Circuit:
        first = circuit.layout.qubits
        spare = max((self.objective.qubits or 0) - first, 0)
        ands = {width: self._best_ands(width, spare) for width in mcrz_widths(circuit)}
        return self._decomposed(circuit, ands)

    def cnots(self, width: int, circuit: Circuit) -> int:
        """Return the number of CNOTs that one MCRZ on `width` qubits takes in this circuit."""
        spare = max((self.objective.qubits or 0) - circuit.layout.qubits, 0)
        return cx_count(self._alone(width, self._best_ands(width, spare)))

    def _best_ands(self, width: int, spare: int) -> int:
        """Return how many ANDs, each with its ancilla, make one MCRZ cheapest."""
        most = min(spare, math.ceil((width - 2) / (self._fan_in - 1)))
        if not most:
            return 0
        return min(range(most + 1), key=lambda ands: self.objective.cost(self._alone(width, ands)))

    @property
    def _fan_in(self) -> int:
        return 2 if self.objective.is_t else 3

    def _alone(self, width: int, ands: int) -> Circuit:
        gate = mcrz(1.0, range(width - 1), width - 1)
        return self._decomposed(Circuit(WalkLayout((width,)), (gate,)), {width: ands})

    def _decomposed(self, circuit: Circuit, ands: Mapping[int, int]) -> Circuit:
        first = circuit.layout.qubits

        def narrowed(gate: Gate | Diagonal) -> Sequence[Operation]:
            if not isinstance(gate, Gate) or gate.name != "mcrz":
                return [gate]
            *controls, target = gate.qubits
            gathering = []
            for ancilla in range(first, first + ands[len(gate.qubits)]):
                gathering.append(Gate("and", (*controls[: self._fan_in], ancilla)))
                controls = [ancilla, *controls[self._fan_in :]]
            rest = mcrz(gate.angles[0], controls, target)
            middle = expand(rest, gray_code(2)) if len(controls) == 1 else [rest]
            return [*gathering, *middle, *inverse(gathering)]

        circuit = replace(circuit, body=substitute(circuit.body, narrowed))
        if more := max(ands.values(), default=0):
            widened = replace(circuit, layout=LayoutWithAncillas(circuit.layout, more))
            circuit = ExpandToffolis(self.objective).run(widened)
        recipes = {width: self.recipe(width) for width in sorted(mcrz_widths(circuit))}
        return replace(circuit, recipes=recipes)

    def describe(self, before: Circuit, after: Circuit) -> str:
        widths = mcrz_widths(before)
        if not widths:
            return "found no multi-controlled RZ"
        more = after.layout.qubits - before.layout.qubits
        ancillas = f", by ANDs into {more} more" if more else ""
        gates = counted(widths.total(), "gate")
        return f"decomposed {gates} on up to {counted(max(widths), 'qubit')}{ancillas}"


@dataclass(frozen=True)
class StockMcrz(DecomposeMcrz):
    """This pass uses Qiskit's decomposition at every width, when `decompose-mcrz` is disabled."""

    name: ClassVar[str] = "stock-mcrz"

    def recipe(self, width: int) -> Recipe:
        return qiskit_recipe(width)
