"""This module proves that each `and` goes into a qubit at 0, and that each `unand` leaves it there.

The gates are run on names for the qubits' values. A sum modulo 2 is the XOR of its terms' names,
and any other result gets a name of its own, which only the inverse gate takes back.
"""

from collections.abc import Hashable, Iterable

from stokesc.ir.circuit.toffolis import with_signs
from stokesc.ir.gates import (
    SIGNS,
    Circuit,
    Diagonal,
    Gate,
    Measure,
    Operation,
    Repeat,
    Reset,
    SharedBlock,
    inverse,
    leaves,
)
from stokesc.ir.layout import ANCILLA
from stokesc.ir.level import InvalidIR

_PHASES = ("rz", "mcrz", "gphase", *SIGNS.values())
_FLIPS = ("x", "cx", "ccx", "and", "unand", "rccx", "unrccx")


def check_clean_targets(circuit: Circuit) -> None:
    """Raise `InvalidIR` unless each `and` finds its target at 0, and each `unand` leaves it there.

    The registers `work` and `ancilla` start at 0, and all others may hold anything.
    """
    registers = circuit.layout.registers()
    ancillas = {*registers.get("work", ()), *registers.get(ANCILLA, ())}
    start = [0 if q in ancillas else hash((q,)) for q in range(circuit.layout.qubits)]
    _Names(start).run(circuit.body)


class _Names:
    """This is a symbolic simulation, which gives each qubit's value a name."""

    def __init__(self, start: list[int]) -> None:
        self._start = start
        self._names = list(start)
        # The qubits that an odd number of Hadamard gates have rotated, so a phase changes them.
        self._in_x_basis: frozenset[int] = frozenset()
        self._earlier: dict[Hashable, int] = {}
        self._after_shared: dict[Hashable, tuple[list[int], frozenset[int]]] = {}

    def run(self, operations: Iterable[Operation]) -> None:
        for leaf in with_signs(leaves(operations)):
            if isinstance(leaf, SharedBlock):
                self._run_shared(leaf)
            elif isinstance(leaf, Repeat):
                self.run(leaf.block.body * min(leaf.times, 2))
            elif isinstance(leaf, Gate) and leaf.name in _FLIPS:
                self._flip(leaf)
            elif isinstance(leaf, Gate | Diagonal):
                self._rename(leaf)
            elif not isinstance(leaf, Measure):
                for qubit in leaf.qubits:
                    unknown = hash((leaf, qubit, self._names[qubit]))
                    self._names[qubit] = self._start[qubit] if isinstance(leaf, Reset) else unknown

    def _run_shared(self, shared: SharedBlock) -> None:
        """Run a shared block.

        While all ancillas are at 0 nothing is left to uncompute, so each use can start alike.
        """
        if not any(name for name, start in zip(self._names, self._start, strict=True) if not start):
            self._names = list(self._start)
            self._in_x_basis = frozenset()
        key = (shared, self._in_x_basis, *self._names)
        if key not in self._after_shared:
            self.run(shared.block.body)
            self._after_shared[key] = list(self._names), self._in_x_basis
        names, self._in_x_basis = self._after_shared[key]
        self._names = list(names)

    def _flip(self, gate: Gate) -> None:
        *controls, target = gate.qubits
        before = self._names[target]
        factors = sorted(self._names[qubit] for qubit in controls)
        self._names[target] ^= factors[0] if len(factors) == 1 else hash(("and", *factors))
        if (gate.name == "and" and before) or (gate.name == "unand" and self._names[target]):
            raise InvalidIR(f"{gate} has a target that may not be 0; use rccx for such a target")

    def _rename(self, gate: Gate | Diagonal) -> None:
        is_phase = isinstance(gate, Diagonal) or gate.name in _PHASES
        changed = self._in_x_basis.intersection(gate.qubits) if is_phase else gate.qubits
        if not changed:
            return
        others = tuple(self._names[qubit] for qubit in gate.qubits if qubit not in changed)
        for qubit in changed:
            before = self._names[qubit]
            key = (gate, qubit, before, others)
            self._names[qubit] = self._earlier.get(key, hash(key))
            self._earlier[*inverse([gate]), qubit, self._names[qubit], others] = before
        if isinstance(gate, Gate) and gate.name == "h":
            self._in_x_basis ^= set(gate.qubits)
