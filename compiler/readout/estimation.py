"""This module defines what a file stores of its estimator, which is all that is needed to run the
file and to decode it.
"""

import inspect
from typing import ClassVar, NamedTuple

from stokesc.ir.gates import Circuit
from stokesc.ir.polynomial import Array
from stokesc.readout.decoder import Decoder, Result
from stokesc.readout.gate_file import FileRegisters, GateFile
from stokesc.readout.records import Record
from stokesc.simulation import aer, reuse

# Rounding leaves far less than this probability on an ancilla.
_DIRTY = 1e-16


class Outcomes(NamedTuple):
    """This is what running a file's gates gives.

    Attributes:
        probabilities: The input of the decoder's `exact`. They mean nothing if there are `faults`.
        faults: What is wrong with the gates.
        misses: Where the gates are sound, but not as planned.
        notes: How the gates were run.
        unknown: Why there are no probabilities, though the gates were checked.
    """

    probabilities: Array
    faults: tuple[str, ...] = ()
    misses: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    unknown: tuple[str, ...] = ()


class Estimation(Record):
    """This record stands for plain sampling: a shot is one call of the circuit, after which all but
    the ancillas are measured.

    Any other estimator has a subclass, with a `name` of its own.
    """

    # The manifest's key for it.
    key: ClassVar[str] = "estimator"
    # The flag that asks for it, if its file suits no device and no observable.
    flag: ClassVar[str | None] = None

    name: str = "sampling"

    @classmethod
    def named(cls, name: object) -> type["Estimation"]:
        kinds = cls.__subclasses__()
        for kind in kinds:
            kinds += kind.__subclasses__()
            if not inspect.isabstract(kind) and kind.model_fields["name"].default == name:
                return kind
        raise ValueError("its estimator is unknown")

    def width(self, manifest: FileRegisters) -> int:
        """Return the classical bits of a shot."""
        return manifest.layout.qubits

    def header(self) -> list[str]:
        """Return the lines that the file's comments give to a shot."""
        return []

    def decoder(self, of_one_call: Decoder[Result]) -> Decoder[Result]:
        return of_one_call

    def with_blocks(self, program: Circuit) -> Circuit:
        """Restore the blocks that `outcomes` needs, if the comments that mark them were removed."""
        return program

    def outcomes(self, file: GateFile[FileRegisters]) -> Outcomes:
        """Simulate the file's gates, and return the probability of each outcome."""
        manifest = file.manifest
        width = manifest.layout.qubits
        aer.check_memory(width, file.name)
        circuit = file.circuit()
        is_portable = circuit.num_qubits == width + manifest.ancillas
        is_nested = not all(gate.is_standard_gate() or gate.clbits for gate in circuit.data)
        if manifest.reuses_gates and is_nested and is_portable:
            found, dirty = reuse.probabilities(circuit, width, file.name)
        else:
            watched = (
                range(width, circuit.num_qubits) if is_portable and not manifest.device else ()
            )
            by_ancillas = aer.probabilities(circuit, width, file.name, watched).reshape(
                -1, 2**width
            )
            found = by_ancillas.sum(axis=0)
            dirty = float(by_ancillas[1:].sum())
        fault = f"an ancilla is left dirty, with the probability {dirty:.2g}"
        return Outcomes(found, (fault,) if dirty > _DIRTY else ())
