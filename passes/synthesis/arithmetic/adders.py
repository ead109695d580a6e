"""This module builds adders and comparators from temporary ANDs (Gidney, arXiv 1709.06648).

A register is a list of qubits with the lowest bit first. Each AND costs one Toffoli gate, and is
uncomputed by a measurement, which costs none.
"""

from collections.abc import Sequence

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Gate, cx, inverse


def increment(controls: tuple[int, int], qubits: Sequence[int], ancillas: Ancillas) -> list[Gate]:
    """Return gates that add 1 modulo 2^n where both controls are 1, in 2n − 1 Toffoli gates."""
    lowest, *higher = qubits
    if not higher:
        return [Gate("ccx", (*controls, lowest))]
    (carry,) = ancillas.take(1)
    gather = [Gate("and", (*controls, carry))]
    rest = increment((carry, lowest), higher, ancillas)
    return [*gather, *rest, cx(carry, lowest), *inverse(gather)]
