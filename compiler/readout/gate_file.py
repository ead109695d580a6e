"""This module reads the gates of a circuit file, and only when they are needed."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

from stokesc.emit.flatten import IDLE
from stokesc.emit.qasm import to_qasm
from stokesc.errors import InputError
from stokesc.ir.circuit.clean_targets import check_clean_targets
from stokesc.ir.gates import Circuit
from stokesc.ir.layout import Layout, LayoutWithAncillas
from stokesc.ir.level import InvalidIR
from stokesc.simulation.programs import measures_uncomputation, read_program, with_toffolis
from stokesc.simulation.qasm_reading import (
    UnsupportedQasm,
    expanded,
    load_qasm,
    states_global_phase,
    without_comments,
    without_idle_statements,
)

COMPILE_AGAIN = "compile it again with stokesc"
_LARGEST_REGISTER = 10_000


class FileRegisters(Protocol):
    """This is what reading a file's gates needs of its manifest. `Manifest` describes each."""

    @property
    def layout(self) -> Layout: ...

    @property
    def ancillas(self) -> int: ...

    @property
    def width(self) -> int: ...

    @property
    def reuses_gates(self) -> bool: ...

    @property
    def device(self) -> object: ...

    def with_blocks(self, program: Circuit) -> Circuit: ...


M = TypeVar("M", bound=FileRegisters, covariant=True)


@dataclass(frozen=True)
class GateFile(Generic[M]):
    """This is a circuit file whose gates are not yet parsed.

    `source` is OpenQASM text or a Qiskit circuit, and `folder` is where the problem's data files
    may lie.
    """

    name: str
    manifest: M
    source: Any
    folder: Path = Path()

    @property
    def keeps_phase(self) -> bool:
        return not isinstance(self.source, str) or states_global_phase(
            without_comments(self.source)
        )

    def circuit(self, has_runs: bool = False) -> Any:
        """Return the file's gates as a Qiskit circuit.

        It must measure last, unless it `has_runs`.
        """
        source = self.source
        if isinstance(source, str) and measures_uncomputation(source):
            source = self._uncomputed_by_gates()
        return read_gates(source, self.name, width=self.manifest.width, has_runs=has_runs)

    def program(self) -> Circuit:
        """Return the file in the IR, for one with loops or branches."""
        try:
            return read_program(str(self.source), self.manifest.ancillas)
        except UnsupportedQasm as error:
            raise InputError(f"{self.name} cannot be run, as {error}; {COMPILE_AGAIN}") from None

    def _uncomputed_by_gates(self) -> str:
        """Return the text with a Toffoli gate for each measurement-based uncomputation, after
        checking that its qubit holds that very AND.
        """
        program = self.manifest.with_blocks(self.program())
        layout = LayoutWithAncillas(self.manifest.layout, self.manifest.ancillas)
        try:
            if layout.qubits != program.layout.qubits:
                raise InvalidIR("its qubits are not those of its manifest")
            check_clean_targets(replace(program, layout=layout))
        except InvalidIR:
            raise InputError(
                f"{self.name} cannot be run, as a qubit that it uncomputes by measurement may "
                f"not hold its AND; {COMPILE_AGAIN}"
            ) from None
        return to_qasm(with_toffolis(replace(program, layout=layout)))


def read_gates(source: Any, name: str, *, width: int = 0, has_runs: bool = False) -> Any:
    """Convert OpenQASM text or a circuit to a Qiskit circuit that can be simulated.

    `width` is the number of qubits that the file is meant to have. With `has_runs` it may hold
    resets, and gates after a measurement.
    """
    try:
        circuit = source
        if isinstance(circuit, str):
            circuit = _from_qasm(circuit, max(_LARGEST_REGISTER, width))
        if has_runs:
            return circuit
        _check_plain(circuit)
        is_flat = all(gate.is_standard_gate() or gate.name == "measure" for gate in circuit.data)
        return circuit if is_flat or isinstance(source, str) else expanded(circuit)
    except UnsupportedQasm as error:
        raise InputError(f"{name} cannot be run, as {error}") from None
    except MemoryError:
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:150] or "a syntax error"
        raise InputError(
            f"{name} is not valid OpenQASM, or not the part that Qiskit reads ({cause}); "
            + COMPILE_AGAIN
        ) from None


def _from_qasm(text: str, largest: int) -> Any:
    code = without_comments(text)
    sizes = re.findall(r"\[\s*(\d+)\s*\]|\$(\d+)", code)
    if any(len(a + b) > 9 or int(a + b) > largest for a, b in set(sizes)):
        raise UnsupportedQasm(f"it names a qubit past {largest:,}; {COMPILE_AGAIN}")
    return load_qasm(without_idle_statements(code))


def _check_plain(circuit: Any) -> None:
    if circuit.parameters:
        raise UnsupportedQasm("it has inputs with no value; write numbers in their place")
    measured: set[Any] = set()
    for instruction in circuit.data:
        if instruction.name in IDLE:
            continue
        acts_late = not measured.isdisjoint(instruction.qubits)
        if acts_late or instruction.name == "reset" or instruction.is_control_flow():
            raise UnsupportedQasm(
                "it has a reset, a branch or a gate after a measurement; measure last"
            )
        if instruction.name == "measure":
            measured.update(instruction.qubits)
