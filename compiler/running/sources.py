"""A circuit to run: a file, or a compilation that is still in memory."""

from os import PathLike
from pathlib import Path
from typing import Protocol, TypeAlias

from stokesc.running.circuit_file import CircuitFile, parse_circuit_text, read_circuit_file


class HasQasm(Protocol):
    def qasm(self) -> str: ...


CircuitLike: TypeAlias = str | PathLike[str] | HasQasm


def open_circuit(circuit: CircuitLike) -> CircuitFile:
    """A compilation goes through its text too, so what runs is what would be saved."""
    if isinstance(circuit, str | PathLike):
        return read_circuit_file(Path(circuit))
    return parse_circuit_text(circuit.qasm(), "the circuit")
