"""This module finds a classical bit that holds a result, and that a later measurement
overwrites.
"""

import re
from collections.abc import Iterator
from typing import Any

from stokesc.simulation.qasm_reading import without_comments, without_idle_statements

# A measurement in OpenQASM 3 or 2, and the branch on its bit that may follow it at once.
_MEASUREMENT = re.compile(
    r"(?:\[\s*(\d+)\s*\]\s*=\s*measure\b[^;]*|\bmeasure\b[^;]*->\s*\w+\s*\[\s*(\d+)\s*\]\s*);"
    r"(\s*if\b)?"
)


def overwritten_bit(source: Any) -> int | None:
    """Return the first bit whose result is lost, in OpenQASM text or in a Qiskit circuit.

    Measurement-based uncomputation borrows a bit for the branch that follows it. That is harmless
    until the bit holds its result.
    """
    results: set[int] = set()
    for bit, is_borrowed in _writes(source):
        if bit in results:
            return bit
        if not is_borrowed:
            results.add(bit)
    return None


def _writes(source: Any) -> Iterator[tuple[int, bool]]:
    if isinstance(source, str):
        for found in _MEASUREMENT.finditer(without_idle_statements(without_comments(source))):
            yield int((found[1] or found[2])[:18]), bool(found[3])
        return
    for instruction in source.data:
        if instruction.name == "measure":
            yield source.find_bit(instruction.clbits[0]).index, False
