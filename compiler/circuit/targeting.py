"""This module holds a portable circuit made flat for a basis or routed for a device."""

from dataclasses import dataclass
from typing import Any

from stokesc.circuit.coupling import coupled_routings
from stokesc.emit.flatten import expanded_size, flatten
from stokesc.emit.hardware.devices import (
    cautious,
    cost_on,
    misfit,
    two_qubit_gates,
    unlisted,
    working_part,
)
from stokesc.emit.hardware.relocating import relocated
from stokesc.emit.hardware.transpiling import best_first, routings, to_basis
from stokesc.emit.report import Target
from stokesc.errors import InputError, LimitError
from stokesc.interruptible import in_own_process
from stokesc.limits import MAX_FLAT_GATES
from stokesc.progress import working
from stokesc.readout.manifest import DeviceRecord

# Near this fidelity the corrected error passes 15% under the snapshots' noise models, and near
# the second nothing is left to correct.
_DROWNED, _ONLY_NOISE = 0.3, 0.02
# Up to here no pass of the transpiler keeps Ctrl-C waiting for long.
_QUICK_GATES = 5_000
# The routings that are tried on other qubits too.
_FINALISTS = 5


@dataclass(frozen=True)
class TranspiledCircuit:
    """This is a Qiskit circuit in IBM's basis gates, with its figures.

    If it is routed, it has a `device`, which lists no error for so many `unlisted` gates.
    """

    circuit: Any
    figures: Target
    device: DeviceRecord | None = None
    unlisted: int = 0

    @property
    def warnings(self) -> list[str]:
        """Warn of gates with no listed error, and of noise that would drown the result."""
        name = self.figures.name
        fidelity = self.figures.estimated_fidelity
        found = []
        if self.unlisted:
            found.append(
                f"{name} lists no error for {self.unlisted:,} of its gates, so each counts as one "
                "of its worst; choose another device for a surer estimate"
            )
        if fidelity is not None and fidelity < _ONLY_NOISE:
            found.append(
                f"{name} would return only noise: {self.figures.two_qubit_gates:,} two-qubit gates "
                "leave almost no shot without a fault; use stokesc simulate, or a periodic flow "
                "with few Fourier modes"
            )
        elif fidelity is not None and fidelity < _DROWNED:
            found.append(
                f"noise will drown the result on {name}: only about {fidelity:.0%} of the shots "
                "run without a fault; raise --tol, or choose a better device"
            )
        return found


def flattened(circuit: Any) -> Any:
    """Expand all of a Qiskit circuit's definitions, or refuse it if that would be too long."""
    try:
        size = expanded_size(circuit)
    except RecursionError:
        raise LimitError("the circuit nests its gates too deeply; compile it again") from None
    if size > MAX_FLAT_GATES:
        raise LimitError(
            f"the circuit expands to {size:,} gates, past the limit of {MAX_FLAT_GATES:,} for QPY, "
            "IBM's basis gates and devices; lower nx, raise --tol, or write portable QASM"
        )
    return flatten(circuit)


def for_basis(circuit: Any, basis: str) -> TranspiledCircuit:
    """Transpile a circuit to the two-qubit gate `basis`, with all qubits connected."""
    with working(f"transpiling to {basis}"):
        flat = flattened(circuit)
        is_long = len(flat.data) > _QUICK_GATES
        result = in_own_process(to_basis, flat, basis) if is_long else to_basis(flat, basis)
    return TranspiledCircuit(result, Target(basis, two_qubit_gates(result), result.depth()))


def for_device(circuit: Any, backend: Any, follow_coupling: bool = True) -> TranspiledCircuit:
    """Route a circuit for a device, and place it on the qubits where it suffers least.

    With `follow_coupling`, our own router competes with Qiskit's.
    """
    flat = flattened(circuit)
    target = working_part(cautious(backend.target))
    _check_width(flat, backend, target)
    with working(f"routing for {backend.name}"):
        is_long = len(flat.data) > _QUICK_GATES
        found = in_own_process(routings, flat, target) if is_long else routings(flat, target)
        if follow_coupling:
            found += coupled_routings(flat, target, min(map(two_qubit_gates, found)))
        shortest = sorted(found, key=two_qubit_gates)[:_FINALISTS]
        best = best_first([relocated(routed, target) for routed in shortest], target)[0]
    return on_device(best, backend)


def _check_width(circuit: Any, backend: Any, target: Any) -> None:
    parts = target.build_coupling_map().connected_components() if target.num_qubits > 1 else []
    room = max((part.size() for part in parts), default=1)
    if circuit.num_qubits > room:
        raise LimitError(
            f"the circuit needs {circuit.num_qubits} qubits, but {backend.name} has only {room} "
            "that work and are connected; lower nx or choose a larger device"
        )


def on_device(routed: Any, backend: Any) -> TranspiledCircuit:
    """Check a routed circuit gate by gate against the device as it is now."""
    if cause := misfit(routed, backend.target):
        raise InputError(f"the circuit does not fit {backend.name}: {cause}; compile it again")
    cost = cost_on(routed, cautious(backend.target))
    figures = Target(backend.name, cost.two_qubit_gates, cost.depth, cost.seconds, cost.fidelity)
    device = DeviceRecord(
        name=backend.name,
        gate_fidelity=cost.gate_fidelity,
        readout_errors=list(cost.readout_errors),
        seconds=cost.seconds,
    )
    return TranspiledCircuit(routed, figures, device, len(unlisted(backend.target)))
