"""decompose-mcrz: a multi-controlled RZ on j qubits in at most min(2^(j−1), 16j − 40) CNOTs."""

from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir.counts import mcrz_widths
from stokesc.ir.gates import Circuit, Diagonal, Gate, Recipe, expand, substitute
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.mcrz_recipes import gray_code, qiskit_recipe, split_controls

_GRAY_CODE_UP_TO = 6


@dataclass(frozen=True)
class DecomposeMcrz(Pass):
    """No ancillas. A Gray code for few qubits, and from seven the construction of Vale et al.

    Each width gets one recipe, which the file holds as one definition.
    """

    name: ClassVar[str] = "decompose-mcrz"

    def recipe(self, width: int) -> Recipe:
        return gray_code(width) if width <= _GRAY_CODE_UP_TO else split_controls(width)

    def run(self, circuit: Circuit) -> Circuit:
        def inline_pairs(gate: Gate | Diagonal) -> list[Gate] | list[Gate | Diagonal]:
            if isinstance(gate, Gate) and gate.name == "mcrz" and len(gate.qubits) == 2:
                return expand(gate, gray_code(2))
            return [gate]

        recipes = {width: self.recipe(width) for width in sorted(mcrz_widths(circuit)) if width > 2}
        return replace(circuit, body=substitute(circuit.body, inline_pairs), recipes=recipes)

    def describe(self, before: Circuit, after: Circuit) -> str:
        widths = mcrz_widths(before)
        if not widths:
            return "found no multi-controlled RZ"
        return f"decomposed {widths.total():,} gates on up to {max(widths)} qubits"


@dataclass(frozen=True)
class StockMcrz(DecomposeMcrz):
    """Qiskit's decomposition at every width: what runs when `decompose-mcrz` is disabled."""

    name: ClassVar[str] = "stock-mcrz"

    def recipe(self, width: int) -> Recipe:
        return qiskit_recipe(width)
