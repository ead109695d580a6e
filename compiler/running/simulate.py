"""This module gets fields from a file's gates, or from counts.

Nothing in it reads the problem's data.
"""

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.emit.hardware.devices import cautious
from stokesc.errors import InputError, LimitError
from stokesc.files import parse_json, read_text
from stokesc.readout.circuit_file import CircuitFile
from stokesc.readout.counts import Counts, as_counts, read_counts
from stokesc.readout.decoder import Result
from stokesc.readout.estimation import Outcomes
from stokesc.readout.records import validated
from stokesc.readout.twin import VERSION as TWIN_VERSION
from stokesc.readout.twin import Twin, decode_with_twin
from stokesc.running import noisy
from stokesc.running.placing import place
from stokesc.running.sources import CircuitLike, open_circuit
from stokesc.running.twin_circuit import twin_of
from stokesc.simulation.result_bits import overwritten_bit


def noiseless_result(
    file: CircuitFile, shots: int | None, random: np.random.Generator, raw: bool
) -> Result:
    """Run the `file`'s gates, and decode their exact probabilities or so many `shots` drawn from
    them.
    """
    found, faults, _, notes, unknown = exact_outcomes(file)
    if faults:
        raise InputError(f"{file.name} cannot be simulated, as {faults[0]}; compile it again")
    if unknown:
        raise LimitError(
            f"{file.name} cannot be simulated, as {unknown[0]}; stokesc verify still checks its "
            "gates"
        )
    if shots is None:
        result = file.manifest.decoder(file.name).exact(found)
    else:
        noiseless = file.manifest.model_copy(update={"device": None})
        result = noiseless.decoder(file.name).drawn(found, shots, random, raw)
    return replace(result, notes=(*notes, *result.notes))


def noisy_result(
    file: CircuitFile,
    backend: Any,
    shots: int,
    random: np.random.Generator,
    raw: bool,
    with_twin: bool,
) -> Result:
    """Run so many `shots` of a file under the noise model of the `backend`, and decode them.

    The noise is corrected `with_twin`, or else by the listed errors, unless `raw`.
    """
    width = file.manifest.layout.qubits
    targeted, manifest = place(file, backend, rehearsal=True)

    def run(routed: Any) -> Counts:
        seed = int(random.integers(2**31))
        found = noisy.probabilities(routed, width, file.name, cautious(backend.target), seed)
        return Counts.drawn(found, shots, random)

    counts = run(targeted.circuit)
    twin = None
    if with_twin and (made := twin_of(targeted.circuit, file.name)):
        drawn = {hex(outcome): count for outcome, count in run(made.circuit).weights.items()}
        twin = made.twin.model_copy(update={"counts": drawn})
    found = decode_with_twin(counts, twin, manifest.decoder(file.name), raw)
    source = f"these figures come from the noise model of {backend.name}, not from a device"
    return replace(found, notes=(source, *manifest.band_advice(), *targeted.warnings, *found.notes))


def exact_outcomes(file: CircuitFile) -> Outcomes:
    """Run a file's gates, and return their probabilities with any faults.

    A file that gives no result is refused first.
    """
    file.manifest.decoder(file.name)
    if (bit := overwritten_bit(file.source)) is not None:
        return Outcomes(np.zeros(0), (f"a later measurement overwrites the result's bit {bit}",))
    return file.manifest.estimation.outcomes(file)


def decode(
    circuit: CircuitLike,
    counts: Any,
    *,
    raw: bool = False,
    reverse_bits: bool = False,
    twin: str | PathLike[str] | None = None,
) -> Result:
    """Turn a circuit's counts into its result.

    Args:
        circuit: A `Compilation`, or the path of a file that stokesc wrote.
        counts: A dictionary, a list of shots, a Qiskit result or `BitArray`, or a file's path.
        raw: Leave out the correction for noise, which a circuit for a device otherwise gets.
        reverse_bits: The counts have bit 0 first.
        twin: The file NAME.twin.json that `stokesc result` saved beside these counts.

    Returns:
        `Fields`, or a `Measurement` if the circuit gives one number.

    Raises:
        InputError: A file cannot be read, or the counts cannot be this circuit's.
    """
    file = open_circuit(circuit)
    with file.manifest.grid_advice.in_refusals():
        decoder = file.manifest.decoder(file.name)
    width = file.manifest.width
    if twin is not None and (flag := file.manifest.estimation.flag):
        raise InputError(f"a circuit of {flag} has no twin; drop --twin")
    given = (
        read_counts(Path(counts), width)
        if isinstance(counts, str | PathLike)
        else as_counts(counts, width)
    )
    measured = None
    if twin is not None:
        stored = parse_json(read_text(Path(twin)), twin)
        measured = validated(Twin, stored, TWIN_VERSION, str(twin), "fetch the job again")
    return decode_with_twin(given, measured, decoder, raw, reverse_bits)
