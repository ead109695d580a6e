"""This module says what a circuit costs on an error-corrected machine, where Clifford gates are
nearly free.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from stokesc.ir.circuit.toffolis import expanded, is_toffoli
from stokesc.ir.gates import Circuit, Diagonal, Gate, Operation, expand, occurrences

# The T gates for a Toffoli gate, and for a rotation by any other angle than a multiple of π/4.
T_A_TOFFOLI, T_A_ROTATION = 4, 18
_ROUNDING = 1e-9


class LogicalCount(NamedTuple):
    """This holds the non-Clifford gates of a circuit.

    `t` counts rotations by odd multiples of π/4, and `rotations` all that are neither those nor
    Clifford gates.
    """

    toffolis: int = 0
    t: int = 0
    rotations: int = 0

    @property
    def t_cost(self) -> int:
        """Return the T gates in all, at a fixed price for each Toffoli gate and each rotation."""
        return self.t + T_A_TOFFOLI * self.toffolis + T_A_ROTATION * self.rotations

    def as_dict(self) -> dict[str, int]:
        return self._asdict() | {"t_cost": self.t_cost}


def logical_count(circuit: Circuit, part: Iterable[Operation] | None = None) -> LogicalCount:
    """Count the non-Clifford gates of the whole circuit, or of a `part` of its operations.

    Before lowering is complete, an AND of two qubits counts as a Toffoli, a parity as a rotation,
    and an MCRZ without a recipe as ANDs of its controls around two rotations.
    """
    gates: Counter[Gate | Diagonal] = Counter()
    for gate, times in occurrences(circuit.body if part is None else part):
        if isinstance(gate, Diagonal) or gate.name not in ("cx", "cz", "h", "x", "gphase"):
            gates[gate] += times
    counts: Counter[str] = Counter()
    for gate, times in gates.items():
        for kind in _kinds(gate, circuit):
            counts[kind] += times
    return LogicalCount(*(counts[kind] for kind in LogicalCount._fields))


def measured_t_cost(circuit: Circuit) -> int:
    """Return the T cost that a circuit will have once its ANDs are uncomputed by measurement."""
    gates = occurrences(circuit.body)
    free = sum(times for gate, times in gates if isinstance(gate, Gate) and gate.name == "unand")
    return logical_count(circuit).t_cost - T_A_TOFFOLI * free


def _kinds(gate: Gate | Diagonal, circuit: Circuit) -> Iterator[str]:
    if isinstance(gate, Diagonal):
        yield from (_kind(2 * angle) for mask, angle in gate.phase if mask)
    elif is_toffoli(gate) and len(gate.qubits) == 3:
        yield "toffolis"
    elif is_toffoli(gate) or (gate.name == "mcrz" and len(gate.qubits) in circuit.recipes):
        recipe = circuit.recipes.get(len(gate.qubits), ())
        for part in expanded(gate) if is_toffoli(gate) else expand(gate, recipe):
            yield from _kinds(part, circuit)
    elif gate.name == "mcrz":
        yield from ["toffolis"] * 2 * (len(gate.qubits) - 2) + [_kind(gate.angles[0] / 2)] * 2
    elif gate.name != "gphase":
        # U3(θ, φ, λ) is RZ(φ)·RY(θ)·RZ(λ).
        yield from map(_kind, gate.angles)


def _kind(angle: float) -> str:
    eighths = angle / (math.pi / 4)
    if abs(eighths - round(eighths)) > _ROUNDING:
        return "rotations"
    return "t" if round(eighths) % 2 else "cliffords"


def t_gates_a_rotation(rotations: float, error_budget: float) -> int:
    """Return the T gates of one rotation: 0.53·log₂(1/δ) + 4.86, rounded up, for the error δ
    (Kliuchnikov et al., arXiv 2203.10064).

    All the `rotations` of a run share a third of its budget. T states and logical errors have the
    rest.
    """
    return math.ceil(0.53 * math.log2(3 * max(rotations, 1) / error_budget) + 4.86)
