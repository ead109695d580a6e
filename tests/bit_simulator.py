"""Gates that only permute and negate, run on many basis states at once.

It shares no code with the package's simulators.
"""

from collections import defaultdict

import numpy as np

from stokesc.ir.gates import leaves


class BitRun:
    def __init__(self, *inputs):
        """Each input is a register, lowest bit first, and its value in each state."""
        self.count = len(inputs[0][1])
        self.bits = defaultdict(lambda: np.zeros(self.count, bool))
        self.is_negated = np.zeros(self.count, bool)
        for register, values in inputs:
            for place, qubit in enumerate(register):
                self.bits[qubit] = np.asarray(values) >> place & 1 > 0

    def run(self, gates):
        for name, qubits, _ in leaves(gates):
            is_sign = name in ("z", "cz", "ccz")
            assert is_sign or name in ("x", "cx", "ccx", "and", "unand")
            assert len(set(qubits)) == len(qubits)
            where = np.ones(self.count, bool)
            for qubit in qubits if is_sign else qubits[:-1]:
                where &= self.bits[qubit]
            if is_sign:
                self.is_negated ^= where
                continue
            assert name != "and" or not self.bits[qubits[-1]].any()
            self.bits[qubits[-1]] = self.bits[qubits[-1]] ^ where
            assert name != "unand" or not self.bits[qubits[-1]].any()
        return self

    def value(self, register):
        total = np.zeros(self.count, np.int64)
        for place, qubit in enumerate(register):
            total |= self.bits[qubit].astype(np.int64) << place
        return total

    def is_clean_from(self, first):
        return not any(bits.any() for qubit, bits in self.bits.items() if qubit >= first)


def all_values(*widths):
    """Return registers of these widths side by side, and all combinations of their values."""
    starts = np.cumsum([0, *widths]).tolist()
    values = np.indices([2**width for width in widths]).reshape(len(widths), -1)
    return list(map(range, starts, starts[1:])), values
