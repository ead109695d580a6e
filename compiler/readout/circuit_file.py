"""Reading a circuit file back: its manifest at once, and its gates only when they are needed."""

import io
import re
import warnings
from contextlib import redirect_stderr
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from stokesc.errors import InputError
from stokesc.files import decode_text, parse_json, read_bytes
from stokesc.readout.manifest import PREFIX, VERSION, Manifest, validated

_FIX = "compile it again with stokesc"
# The few statements in which our OpenQASM 3 differs from OpenQASM 2.
_AS_VERSION_2 = (
    (r"\AOPENQASM 3(\.0)?;", "OPENQASM 2.0;"),
    (r'include "stdgates.inc";', 'include "qelib1.inc";'),
    (r"(?m)^qubit\[(\d+)\] (\w+);", r"qreg \2[\1];"),
    (r"(?m)^bit\[(\d+)\] (\w+);", r"creg \2[\1];"),
    (r"(?m)^(\w+\[\d+\]) = measure ([^;\n]+);", r"measure \2 -> \1;"),
    (r"\$(\d+)", r"q[\1]"),
)
_LARGEST_REGISTER = 10_000


@dataclass(frozen=True)
class CircuitFile:
    """`source` is OpenQASM text, or a Qiskit circuit. `folder` is where its data files may lie."""

    name: str
    manifest: Manifest
    source: Any
    folder: Path = Path()

    @property
    def keeps_phase(self) -> bool:
        """OpenQASM 2 cannot state a global phase."""
        return not (
            isinstance(self.source, str) and re.search(r"(?m)^\s*OPENQASM\s+2", self.source)
        )

    def circuit(self) -> Any:
        """The file's gates as a Qiskit circuit."""
        if not isinstance(self.source, str):
            return self.source
        text = "\n".join(
            line.partition("//")[0].strip() for line in self.source.split("\n")
        ).strip()
        sizes = re.findall(r"\[\s*(\d+)\s*\]|\$(\d+)", text)
        if any(len(a + b) > 9 or int(a + b) > _LARGEST_REGISTER for a, b in set(sizes)):
            raise InputError(f"{self.name} names a qubit past {_LARGEST_REGISTER:,}; {_FIX}")
        try:
            return _load_version_2(text) if not self.keeps_phase else _load_version_3(text)
        except MemoryError:
            raise
        except Exception as error:
            cause = " ".join(str(error).split())[:150] or "a syntax error"
            raise InputError(f"{self.name} is not valid OpenQASM ({cause}); {_FIX}") from None


def read_circuit_file(path: Path) -> CircuitFile:
    data = read_bytes(path)
    if not data.startswith(b"QISKIT"):
        return parse_circuit_text(decode_text(data, path), str(path), path.parent)
    circuit = _load_qpy(data, path)
    manifest = _manifest(circuit.metadata.get("stokesc"), path)
    return CircuitFile(str(path), manifest, circuit, path.parent)


def parse_circuit_text(text: str, name: str, folder: Path = Path()) -> CircuitFile:
    found = re.search(rf"(?m)^[ \t]*//[ \t]*{PREFIX.strip()}[ \t]*(\{{.*)$", text)
    stored = found and parse_json(found[1], f"the manifest of {name}")
    return CircuitFile(name, _manifest(stored, name), text, folder)


def _manifest(stored: Any, name: object) -> Manifest:
    if stored is None:
        raise InputError(f"{name} has no manifest, the line '// {PREFIX}{{...}}'; {_FIX}")
    return validated(Manifest, stored, VERSION, f"the manifest of {name}", _FIX)


def _load_qpy(data: bytes, path: Path) -> Any:
    from qiskit import qpy

    try:
        with warnings.catch_warnings(action="ignore"):
            return qpy.load(io.BytesIO(data))[0]
    except KeyboardInterrupt:
        raise
    except BaseException:  # Qiskit's Rust code signals damage by a panic, which is no Exception.
        raise InputError(f"{path} is a damaged QPY file, or from a newer Qiskit; {_FIX}") from None


def _load_version_2(text: str) -> Any:
    from qiskit import qasm2

    return qasm2.loads(text, include_path=(), custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)


def _load_version_3(text: str) -> Any:
    """Qiskit's OpenQASM 2 reader is hundreds of times quicker, so it reads what it can."""
    from qiskit import qasm2, qasm3

    phases = r"(?m)^gphase\((-?[\d.]+(?:e[-+]?\d+)?)\);$"
    translated = re.sub(phases, "", text)
    for pattern, replacement in _AS_VERSION_2:
        translated = re.sub(pattern, replacement, translated)
    if physical := re.findall(r"\$(\d+)", text):
        register = f'.inc";\nqreg q[{max(map(int, physical)) + 1}];'
        translated = translated.replace('.inc";', register, 1)
    # Division and ^ do not mean the same in the two versions.
    if not re.search(r"[/^]", text):
        try:
            circuit = _load_version_2(translated)
        except qasm2.QASM2ParseError:
            pass
        else:
            circuit.global_phase += sum(map(float, re.findall(phases, text)))
            return circuit
    with redirect_stderr(io.StringIO()):
        return qasm3.loads(text)
