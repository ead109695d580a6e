"""This module sums exact gate counts and depth over a circuit's tree."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache, reduce
from itertools import groupby
from typing import cast

import numpy as np

from stokesc.ir.circuit.toffolis import expanded, is_toffoli
from stokesc.ir.gates import (
    Circuit,
    Diagonal,
    Gate,
    IfBit,
    Measure,
    Operation,
    Repeat,
    SharedBlock,
    leaves,
    nodes,
    occurrences,
    touched,
)
from stokesc.ir.polynomial import Array


def mcrz_bound(qubits: int) -> int:
    """Return the paper's price of an RZ on j qubits: 16j − 40 CNOTs (Vale et al., arXiv
    2302.06377).
    """
    return 16 * qubits - 40 if qubits >= 3 else 2 * (qubits - 1)


def gate_counts(circuit: Circuit, part: Iterable[Operation] | None = None) -> Counter[str]:
    """Count the gates by name, with every definition expanded.

    Before lowering is complete, a diagonal counts as one CNOT ladder for each parity, an AND as
    its definition, and an MCRZ without a recipe at the paper's price. A `ccx` adds six CNOTs,
    and a `cz` one.
    """
    counts: Counter[str] = Counter()
    widths: Counter[int] = Counter()
    for gate, times in occurrences(circuit.body if part is None else part):
        if isinstance(gate, Diagonal):
            weights = [mask.bit_count() for mask, _ in gate.phase if mask]
            counts["cx"] += times * 2 * (sum(weights) - len(weights))
            counts["rz"] += times * len(weights)
        elif gate.name == "cx":
            counts["cx"] += times
        elif gate.name == "cz":
            counts.update(cz=times, cx=times)
        elif gate.name == "ccx":
            counts.update(ccx=times, cx=6 * times)
        elif is_toffoli(gate):
            for piece in expanded(gate):
                counts[piece.name] += times
        elif gate.name == "mcrz":
            widths[len(gate.qubits)] += times
        else:
            counts[gate.name] += times
    for width, times in widths.items():
        if width not in circuit.recipes:
            counts["cx"] += times * mcrz_bound(width)
        for step in circuit.recipes.get(width, ()):
            counts[step.gate.name] += times
    del counts["gphase"]
    return counts


def cx_count(circuit: Circuit, part: Iterable[Operation] | None = None) -> int:
    """Count the CNOTs of the whole circuit, or of a `part` of its operations."""
    return gate_counts(circuit, part)["cx"]


def rotation_count(circuit: Circuit) -> int:
    """Count the RZ, RY and U3 gates, at any angle."""
    counts = gate_counts(circuit)
    return counts["rz"] + counts["ry"] + counts["u3"]


def mcrz_widths(circuit: Circuit) -> Counter[int]:
    """Return how many MCRZ gates run, by their number of qubits."""
    widths: Counter[int] = Counter()
    for gate, times in occurrences(circuit.body):
        if isinstance(gate, Gate) and gate.name == "mcrz":
            widths[len(gate.qubits)] += times
    return widths


def depth(circuit: Circuit) -> int:
    """Return the depth of the expanded circuit, measurements included, as Qiskit counts it.

    A block's longest paths from each input to each output form a matrix, and repeating the block
    is a power of that matrix in the (max, +) algebra. If the body is not unitary, it is a bound.
    """
    mcrz = {
        width: _paths([step.gate for step in recipe], range(width), {})
        for width, recipe in circuit.recipes.items()
    }
    if circuit.is_unitary:
        return _exact_depth(circuit, mcrz)
    return _serial_depth(circuit, circuit.program, mcrz, {})


def _exact_depth(circuit: Circuit, mcrz: dict[int, Array]) -> int:
    wires = range(circuit.layout.qubits)
    levels = _advance(np.zeros((len(wires), 1)), circuit.body, wires, mcrz)
    levels[: circuit.layout.measured] += circuit.measured
    return int(levels.max())


def depth_bound(circuit: Circuit) -> int:
    """Return a bound on `depth` that is quick on many qubits, as it takes repetitions not to
    overlap.
    """
    repeats = [leaf for leaf in leaves(circuit.body) if isinstance(leaf, Repeat)]
    once = tuple(leaf.block if isinstance(leaf, Repeat) else leaf for leaf in leaves(circuit.body))
    further = (
        (repeat.times - 1) * depth_bound(replace(circuit, body=repeat.block.body, measured=False))
        for repeat in repeats
    )
    return depth(replace(circuit, body=once)) + sum(further)


def _serial_depth(
    circuit: Circuit, body: Sequence[Operation], mcrz: dict[int, Array], known: dict[int, int]
) -> int:
    """Return the depth as if each repeat or shared block waited for all before it."""
    total = 0
    for is_repeat, run in groupby(leaves(body), key=lambda leaf: isinstance(leaf, Repeat)):
        if not is_repeat:
            total += _exact_depth(replace(circuit, body=tuple(run), measured=False), mcrz)
            continue
        for repeat in cast(Iterable[Repeat], run):
            if id(repeat) not in known:
                known[id(repeat)] = _serial_depth(circuit, repeat.block.body, mcrz, known)
            total += repeat.times * known[id(repeat)]
    return total


def _paths(body: Sequence[Operation], wires: Sequence[int], mcrz: dict[int, Array]) -> Array:
    return _advance(np.where(np.eye(len(wires)), 0.0, -np.inf), body, wires, mcrz)


def _advance(
    levels: Array, body: Sequence[Operation], wires: Sequence[int], mcrz: dict[int, Array]
) -> Array:
    row = {qubit: index for index, qubit in enumerate(wires)}
    through = cache(lambda shared: _paths(shared.block.body, shared.qubits, mcrz))
    for leaf in leaves(body):
        qubits = touched(leaf)
        rows = [row[qubit] for qubit in qubits]
        if not rows:
            continue
        if isinstance(leaf, SharedBlock):
            levels[rows] = _then(through(leaf), levels[rows])
        elif isinstance(leaf, Repeat):
            once = _paths(leaf.block.body, qubits, mcrz)
            levels[rows] = _power(once, leaf.times, levels[rows])
        elif isinstance(leaf, Gate) and leaf.name == "mcrz":
            levels[rows] = _then(mcrz[len(rows)], levels[rows])
        elif isinstance(leaf, IfBit):
            levels[rows] = levels[rows].max(axis=0) + len(leaf.gates)
        elif len(rows) == 1:
            levels[rows[0]] += 1
        elif len(rows) == 2:
            levels[rows[0]] = levels[rows[1]] = np.maximum(levels[rows[0]], levels[rows[1]]) + 1
        else:
            levels[rows] = levels[rows].max(axis=0) + 1
    return levels


def _then(paths: Array, levels: Array) -> Array:
    if paths.size * levels.shape[1] <= 2**16:
        return np.asarray((paths[:, :, None] + levels).max(axis=1))
    return np.asarray(reduce(np.maximum, (paths[:, [i]] + row for i, row in enumerate(levels))))


def _power(paths: Array, times: int, levels: Array) -> Array:
    while times * levels.shape[1] > 4 * len(paths):
        if times & 1:
            levels = _then(paths, levels)
        paths = _then(paths, paths)
        times = times >> 1
    for _ in range(times):
        levels = _then(paths, levels)
    return levels


def measurement_count(circuit: Circuit) -> int:
    """Count the measurements of one shot, those of uncomputation included."""
    return sum(times for node, times in nodes(circuit.program) if isinstance(node, Measure))


def operation_count(circuit: Circuit) -> int:
    """Count every gate and measurement of one shot, with a Toffoli gate or an AND of two as one.

    The gates of a branch are taken to act. Resets and global phases are not counted.
    """
    gates: Counter[Gate | Diagonal] = Counter()
    total = measurement_count(circuit)
    for gate, times in occurrences(circuit.body):
        if isinstance(gate, Gate) and len(gate.qubits) < 4 and gate.name != "mcrz":
            total += times * bool(gate.qubits)
        else:
            gates[gate] += times
    return total + sum(times * _operations_in(gate, circuit) for gate, times in gates.items())


def _operations_in(gate: Gate | Diagonal, circuit: Circuit) -> int:
    if isinstance(gate, Diagonal):
        return sum(2 * mask.bit_count() - 1 for mask, _ in gate.phase if mask)
    if gate.name == "mcrz":
        return sum(_operations_in(step.gate, circuit) for step in circuit.recipes[len(gate.qubits)])
    return len(expanded(gate)) if len(gate.qubits) > 3 else bool(gate.qubits)
