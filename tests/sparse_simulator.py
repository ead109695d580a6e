"""A Qiskit circuit with loops and branches, gate by gate on the basis states that are not zero.

It shares no code with the package. A measurement within the circuit takes a seeded outcome.
"""

import numpy as np
from qiskit.quantum_info import Operator


class SparseRun:
    def __init__(self, circuit, seed=0):
        self.circuit, self.random = circuit, np.random.default_rng(seed)
        self.bits = {}
        self.restart()

    def restart(self):
        self.states, self.amplitudes = np.zeros(1, np.int64), np.ones(1, complex)

    def outcomes(self, register):
        """For each run: the probability of each value of the bits that the `register` goes to."""
        found, read = [], []
        for instruction in self.circuit.data:
            qubits = [self.circuit.find_bit(qubit).index for qubit in instruction.qubits]
            if instruction.name == "measure" and instruction.qubits[0] in register:
                read.append(qubits[0])
                if len(read) == len(register):
                    values = sum((self.states >> q & 1) << bit for bit, q in enumerate(read))
                    found.append(np.bincount(values, abs(self.amplitudes) ** 2, 2 ** len(read)))
                    read = []
            elif instruction.name == "reset":
                self.restart()
            else:
                self.run(flat(instruction, qubits))
        return np.array(found)

    def run(self, gates):
        for name, qubits, given in gates:
            masks = [1 << qubit for qubit in qubits]
            controls = sum(masks[:-1])
            if name in ("x", "cx", "ccx"):
                self.states = self.states ^ masks[-1] * (self.states & controls == controls)
            elif name in ("z", "cz"):
                self.amplitudes[self.states & sum(masks) == sum(masks)] *= -1
            elif name == "loop":
                self.run(given[1] * given[0])
            elif name == "branch":
                self.run(given[1] * self.bits[given[0]])
            elif name == "measure":
                self.measure(masks[0], given)
            else:
                self.turn(masks[0], given)

    def measure(self, mask, bit):
        is_set = self.states & mask > 0
        self.bits[bit] = int(self.random.random() < np.sum(abs(self.amplitudes[is_set]) ** 2))
        kept = is_set == self.bits[bit]
        self.states = self.states[kept]
        self.amplitudes = self.amplitudes[kept] / np.linalg.norm(self.amplitudes[kept])

    def turn(self, mask, matrix):
        rest, places = np.unique(self.states & ~mask, return_inverse=True)
        pairs = np.zeros((2, len(rest)), complex)
        pairs[(self.states & mask > 0) * 1, places] = self.amplitudes
        amplitudes = (matrix @ pairs).ravel()
        kept = abs(amplitudes) > 1e-13
        self.states, self.amplitudes = np.concatenate([rest, rest | mask])[kept], amplitudes[kept]


def flat(instruction, qubits):
    operation, name = instruction.operation, instruction.name

    def inside(body):
        places = dict(zip(body.qubits, qubits, strict=True))
        return [gate for part in body.data for gate in flat(part, [*map(places.get, part.qubits)])]

    if name == "for_loop":
        return [("loop", [], (len(operation.params[0]), inside(operation.blocks[0])))]
    if name == "if_else":
        return [("branch", [], (operation.condition[0], inside(operation.blocks[0])))]
    if name == "measure":
        return [(name, qubits, instruction.clbits[0])]
    if name in ("x", "cx", "ccx", "z", "cz"):
        return [(name, qubits, None)]
    if len(qubits) == 1:
        return [("turn", qubits, Operator(operation).data)]
    return inside(operation.definition)
