"""Seeded flows on a snapshot whose true errors may be larger than those it lists."""

from copy import deepcopy
from functools import cache

import numpy as np
from qiskit.transpiler import InstructionProperties

import stokesc
from stokesc.emit.hardware.devices import cautious
from stokesc.ibm.backends import find_backend
from stokesc.readout.counts import Counts
from stokesc.readout.twin import decode_with_twin
from stokesc.running import noisy
from stokesc.running.placing import place
from stokesc.running.sources import open_circuit
from stokesc.running.twin_circuit import twin_of


@cache
def seeded_flow(seed):
    """In turn: forced from rest, a wave in one dimension, a forced shear, and Stokes flow."""
    random = np.random.default_rng(seed)
    sizes, phases = random.uniform(0.3, 2, 4).round(2), random.uniform(0, 6.3, 4).round(2)
    a, b, c, d = (
        f"{s}*sin(2*pi*{x}/L + {p})" for s, x, p in zip(sizes, "yxyx", phases, strict=True)
    )
    relaxed, band = {"eps": 1, "decay": 1}, {"readout": "band", "tol": 0.05}
    flow, options = [
        (
            relaxed | {"nx": 3, "pressure": 0, "force": [f"{a} + {b}", 0]},
            {"component": 0, "tol": 0.1},
        ),
        (relaxed | {"d": 1, "velocity": [f"{b} + 0.5"], "force": [d]}, band),
        (relaxed | {"velocity": [a, 0], "force": [d, b]}, band),
        ({"model": "incompressible", "time": 0.02, "force": [f"{a} + {b}", f"{c} + {d}"]}, band),
    ][seed % 4]
    return stokesc.compile(stokesc.Problem(**flow), **options)


def worse(target, factor):
    drifted = deepcopy(target)
    for name in {"sx", "x", "cz", "ecr", "measure"} & set(target.operation_names):
        for qubits, listed in target[name].items():
            error = min(factor * listed.error, max(listed.error, 0.5))
            drifted.update_instruction_properties(
                name, qubits, InstructionProperties(listed.duration, error)
            )
    lifetimes = deepcopy(target.qubit_properties)
    for qubit in lifetimes:
        qubit.t1, qubit.t2 = (time and time / factor for time in (qubit.t1, qubit.t2))
    drifted.qubit_properties = lifetimes
    return drifted


def rehearsed(result, device, factors, shots, seed):
    """The decoded fields for each factor on the errors. Decoding knows only the listed ones."""
    return (decode_with_twin(*run) for run in noisy_runs(result, device, factors, shots, seed))


def noisy_runs(result, device, factors, shots, seed):
    """The counts, the twin with its counts, and the decoder, for each factor on the errors."""
    backend, random = find_backend(device), np.random.default_rng(seed)
    targeted, manifest = place(open_circuit(result), backend, rehearsal=True)
    made, width = twin_of(targeted.circuit, "f"), manifest.layout.qubits
    for factor in factors:
        target, drawn = worse(cautious(backend.target), factor), []
        for circuit in (targeted.circuit, made.circuit):
            chances = noisy.probabilities(circuit, width, "f", target)
            drawn.append(
                dict(enumerate(random.multinomial(shots, chances / chances.sum()).tolist()))
            )
        twin = made.twin.model_copy(update={"counts": {hex(k): n for k, n in drawn[1].items()}})
        yield Counts(drawn[0], width), twin, manifest.decoder("f")


def scores(fields, truth):
    """For each field: the error, the share within two bars, and the bars over the error."""
    pairs = [(fields.u, fields.u_error, truth.u), (fields.p, fields.p_error, truth.p)]
    return [
        (
            np.linalg.norm(found - exact) / np.linalg.norm(exact),
            np.mean(np.abs(found - exact) <= 2 * bars),
            np.linalg.norm(bars) / np.linalg.norm(found - exact),
        )
        for found, bars, exact in pairs
    ]
