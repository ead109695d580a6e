"""This module finds the circuit to run, which is a file or a compilation that is still
in memory.
"""

import io
import re
import warnings
from os import PathLike
from pathlib import Path
from typing import Any, Protocol, TypeAlias

from stokesc.errors import InputError
from stokesc.estimators.manifests import read_manifest
from stokesc.files import decode_text, parse_json, read_bytes
from stokesc.readout.circuit_file import CircuitFile
from stokesc.readout.gate_file import COMPILE_AGAIN
from stokesc.readout.manifest import PREFIX, Manifest


class HasQasm(Protocol):
    """This is anything that can give its OpenQASM text, such as a `Compilation`."""

    def qasm(self) -> str: ...


CircuitLike: TypeAlias = str | PathLike[str] | HasQasm


def open_circuit(circuit: CircuitLike) -> CircuitFile:
    """Open a path or a compilation.

    A compilation goes through its text too, so what runs is what would be saved.
    """
    if isinstance(circuit, str | PathLike):
        return read_circuit_file(Path(circuit))
    return parse_circuit_text(circuit.qasm(), "the circuit")


def read_circuit_file(path: Path) -> CircuitFile:
    """Read an OpenQASM or QPY file with its manifest."""
    data = read_bytes(path)
    if not data.startswith(b"QISKIT"):
        return parse_circuit_text(decode_text(data, path), str(path), path.parent)
    circuit = _load_qpy(data, path)
    manifest = _manifest(circuit.metadata.get("stokesc"), path)
    return CircuitFile(str(path), manifest, circuit, path.parent)


def parse_circuit_text(text: str, name: str, folder: Path = Path()) -> CircuitFile:
    """Find the manifest in OpenQASM text. The gates are read only when they are needed."""
    found = re.search(rf"(?m)^[ \t]*//[ \t]*{PREFIX.strip()}[ \t]*(\{{.*)$", text)
    stored = found and parse_json(found[1], f"the manifest of {name}")
    return CircuitFile(name, _manifest(stored, name), text, folder)


def _manifest(stored: Any, name: object) -> Manifest:
    if stored is None:
        raise InputError(f"{name} has no manifest, the line '// {PREFIX}{{...}}'; {COMPILE_AGAIN}")
    return read_manifest(stored, f"the manifest of {name}", COMPILE_AGAIN)


def _load_qpy(data: bytes, path: Path) -> Any:
    from qiskit import qpy

    try:
        with warnings.catch_warnings(action="ignore"):
            return qpy.load(io.BytesIO(data))[0]
    except KeyboardInterrupt:
        raise
    except BaseException:  # Qiskit's Rust code signals damage by a panic, which is no Exception.
        raise InputError(
            f"{path} is a damaged QPY file, or from a newer Qiskit; {COMPILE_AGAIN}"
        ) from None
