"""The Hamiltonian as a Pauli sum, and the general-purpose compilers that take one."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from pytket import Circuit, OpType
from pytket.circuit import PauliExpBox
from pytket.passes import AutoRebase, GreedyPauliSimp
from pytket.pauli import Pauli
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import PauliEvolutionGate
from qiskit.quantum_info import SparsePauliOp
from qiskit.synthesis import LieTrotter
from qiskit.transpiler.passes import HLSConfig

from stokesc.ir.schedule.formulas import sweep_factors
from stokesc.models.relaxed.parameters import RelaxedParameters

MOST_TERMS_AT_ORDER_4 = 200
# From the terms, and the time of each sweep over them, forwards and backwards in turn.
Compiler = Callable[[SparsePauliOp, Sequence[float]], QuantumCircuit | None]


class Sweeps(LieTrotter):
    """Any product formula for Qiskit, which itself knows only Suzuki's."""

    def __init__(self, times: Sequence[float]) -> None:
        super().__init__()
        self.times = times

    def expand(self, evolution: PauliEvolutionGate) -> list:
        rotations = super().expand(evolution)
        factors = sweep_factors(self.times, len(rotations))
        return [(*rotations[place][:2], time * rotations[place][2]) for place, time in factors]


def pauli_sum(
    p: RelaxedParameters, etas: np.ndarray, scales: Sequence[float] = (1, 1, 1, 1)
) -> SparsePauliOp:
    """ηH₁ + H₂, on the qubits of an evolution-only circuit."""

    def on_axis(matrix: np.ndarray, axis: int) -> SparsePauliOp:
        qubits = list(range(axis * p.nx, (axis + 1) * p.nx))
        return SparsePauliOp.from_operator(matrix, atol=1e-12).apply_layout(qubits, p.d * p.nx)

    forward = (np.roll(np.eye(p.cells), 1, axis=1) - np.eye(p.cells)) / p.h
    laplacian = sum(on_axis(-forward.T @ forward, axis) for axis in range(p.d))
    one = on_axis(np.eye(p.cells), 0)
    entries = {(0, 0): p.viscosity * laplacian, (1, 1): p.pressure_diffusivity * laplacian}
    entries |= {
        (0, 1): on_axis(forward, 0),
        (0, 2): one,
        (1, 3): one,
        (2, 2): -p.decay * one,
        (3, 3): -p.decay * one,
    }
    a = sum(
        SparsePauliOp.from_operator(np.outer(np.eye(4)[i], np.eye(4)[j]) * scales[j] / scales[i])
        ^ entry
        for (i, j), entry in entries.items()
    )
    eta = SparsePauliOp.from_operator(np.diag(etas), atol=1e-12)
    total = (eta ^ (a + a.adjoint()) / 2) + (
        SparsePauliOp("I" * eta.num_qubits) ^ (a - a.adjoint()) / 2j
    )
    total = total.simplify(1e-12)
    return SparsePauliOp(total.paulis, total.coeffs.real)


def by_flips(terms: SparsePauliOp) -> SparsePauliOp:
    """Terms that flip the same qubits side by side: their ladders cancel, and most commute."""
    return terms[np.lexsort(np.hstack([terms.paulis.z, terms.paulis.x]).T)]


def with_qiskit(
    terms: SparsePauliOp,
    times: Sequence[float],
    arrange: Callable,
    level: int = 3,
    **rustiq: object,
) -> QuantumCircuit | None:
    """None for a long step of order 4, on which Rustiq takes many minutes."""
    if rustiq and len(times) > 2 and len(terms) > MOST_TERMS_AT_ORDER_4:
        return None
    circuit = QuantumCircuit(terms.num_qubits)
    circuit.append(
        PauliEvolutionGate(arrange(terms), -1.0, synthesis=Sweeps(times)), circuit.qubits
    )
    return transpile(
        circuit,
        basis_gates=["cx", "u"],
        optimization_level=level,
        hls_config=HLSConfig(PauliEvolution=[("rustiq", {"upto_phase": True} | rustiq)])
        if rustiq
        else None,
        qubits_initially_zero=False,
        routing_method="none",
        seed_transpiler=1,
    )


def with_tket(
    terms: SparsePauliOp, times: Sequence[float], arrange: Callable, **settings: float
) -> QuantumCircuit | None:
    """None if TKET gives up within its time limit."""
    rotations = [term for term in arrange(terms).to_sparse_list() if term[0]]
    circuit = Circuit(terms.num_qubits)
    for place, time in sweep_factors(times, len(rotations)):
        letters, qubits, value = rotations[place]
        paulis = [getattr(Pauli, letter) for letter in letters]
        circuit.add_pauliexpbox(PauliExpBox(paulis, -2 * time * value.real / np.pi), qubits)
    if not GreedyPauliSimp(thread_timeout=20 if len(times) <= 2 else 40, **settings).apply(circuit):
        return None
    AutoRebase({OpType.CX, OpType.U3}).apply(circuit)
    result = QuantumCircuit(terms.num_qubits)
    for command in circuit:
        qubits = [qubit.index[0] for qubit in command.qubits]
        if command.op.type == OpType.CX:
            result.cx(*qubits)
        else:
            result.u(*(np.pi * float(angle) for angle in command.op.params), *qubits)
    # TKET may leave its outputs on other wires. That relabelling is not charged for.
    ends = {a.index[0]: b.index[0] for a, b in circuit.implicit_qubit_permutation().items()}
    result.metadata = {"pattern": sorted(ends, key=ends.get)}
    return result


def as_given(terms: SparsePauliOp) -> SparsePauliOp:
    return terms


# Each peer runs with all its settings, and its best result counts. Qiskit's level 3 rounds small
# angles away, so tight errors need its level 1.
PEERS: dict[str, list[Compiler]] = {
    "Qiskit": [
        *(partial(with_qiskit, arrange=order) for order in (as_given, by_flips)),
        partial(with_qiskit, arrange=by_flips, level=1),
    ],
    "Rustiq": [
        *(
            partial(with_qiskit, arrange=by_flips, preserve_order=keep, resynth_clifford_method=way)
            for keep in (True, False)
            for way in (1, 2)
        ),
        partial(with_qiskit, arrange=by_flips, level=1, preserve_order=True),
    ],
    "TKET": [
        partial(with_tket, arrange=as_given),
        *(
            partial(with_tket, arrange=order, depth_weight=0.0, discount_rate=rate)
            for order, rate in (
                (SparsePauliOp.sort, 0.3),
                (SparsePauliOp.sort, 0.9),
                (by_flips, 0.9),
            )
        ),
    ],
}
