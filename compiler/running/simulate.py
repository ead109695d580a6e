"""Fields from a file's gates, or from counts. Nothing here solves the flow."""

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.backends import find_backend
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_SHOTS
from stokesc.readout.counts import Counts, as_counts, read_counts
from stokesc.readout.decoder import Result, decode_counts
from stokesc.running import aer, reuse
from stokesc.running.circuit_file import CircuitFile
from stokesc.running.placing import place
from stokesc.running.sources import CircuitLike, open_circuit
from stokesc.validation import integer

_NOISY_SHOTS = 100_000


def simulate(
    circuit: CircuitLike,
    *,
    shots: int | None = None,
    noise: str | None = None,
    seed: int | None = None,
    raw: bool = False,
) -> Result:
    """Run the gates on Aer and decode them: exactly, unless `shots` or `noise` is given.

    `noise` names a device or a snapshot. A portable circuit is routed for it first, and the
    result is corrected for noise unless `raw`.
    """
    shots = None if shots is None else integer("shots", shots, 1, MAX_SHOTS)
    seed = None if seed is None else integer("seed", seed, 0, 2**63 - 1)
    file = open_circuit(circuit)
    manifest = file.manifest
    if noise is None:
        found = exact_probabilities(file)
        if shots is None:
            return manifest.decoder(file.name).exact(found)
        manifest = manifest.model_copy(update={"device": None})
    else:
        manifest.decoder(file.name)
        backend = find_backend(noise)
        targeted, manifest = place(file, backend, rehearsal=True)
        found = aer.probabilities(
            targeted.circuit, manifest.layout.qubits, file.name, backend.target, seed
        )
    drawn = np.random.default_rng(seed).multinomial(shots or _NOISY_SHOTS, found / found.sum())
    counts = {int(outcome): float(drawn[outcome]) for outcome in np.flatnonzero(drawn)}
    fields = decode_counts(Counts(counts, manifest.layout.qubits), manifest.decoder(file.name), raw)
    if noise is None:
        return fields
    notes = (
        f"these figures come from the noise model of {noise}, not from a device",
        *targeted.warnings,
    )
    return replace(fields, notes=(*notes, *fields.notes))


def exact_probabilities(file: CircuitFile) -> Array:
    width = file.manifest.layout.qubits
    aer.check_memory(width, file.name)
    file.manifest.decoder(file.name)
    circuit = file.circuit()
    if (
        file.manifest.reuses_gates
        and not all(one.is_standard_gate() or one.clbits for one in circuit.data)
        and circuit.num_qubits == width
    ):
        return reuse.probabilities(circuit, width, file.name)
    return aer.probabilities(circuit, width, file.name)


def decode(
    circuit: CircuitLike,
    counts: Any,
    *,
    raw: bool = False,
    reverse_bits: bool = False,
) -> Result:
    """Turn counts into fields: a dictionary, a list of shots, a Qiskit result or a file's path.

    `reverse_bits` is for counts that have bit 0 first.
    Counts of a circuit that was routed for a device are corrected for noise unless `raw`.
    """
    file = open_circuit(circuit)
    decoder, width = file.manifest.decoder(file.name), file.manifest.layout.qubits
    given = (
        read_counts(Path(counts), width)
        if isinstance(counts, str | PathLike)
        else as_counts(counts, width)
    )
    return decode_counts(given, decoder, raw, reverse_bits)
