"""This module builds the gates of a `SimonHash`."""

from collections.abc import Sequence

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Gate, cx, x
from stokesc.ir.polynomial import qubits_of
from stokesc.ir.spheres.simon import AND_ROTATIONS, WORD_BITS, XOR_ROTATION, SimonHash


def hashed(
    own: SimonHash, indices: Sequence[Sequence[int]], ancillas: Ancillas, spare: int
) -> tuple[list[Gate], list[int]]:
    """Return gates that write the hash of a block's `indices` into a new register, and that
    register.

    A product that is kept in an ancilla needs no Toffoli gate in the inverse. So all are kept, as
    long as so many ancillas stay `spare`.
    """
    state = ancillas.take(2 * WORD_BITS)
    gates = [x(state[place]) for place in qubits_of(own.start)]
    for index, columns in zip(indices, own.columns, strict=True):
        for qubit, column in zip(index, columns, strict=True):
            gates += [cx(qubit, state[place]) for place in qubits_of(column)]
    b, a = state[:WORD_BITS], state[WORD_BITS:]
    for key in own.keys:
        for place, target in enumerate(b):
            factors = [a[place - rotation] for rotation in AND_ROTATIONS]
            if ancillas.free > spare:
                (kept,) = ancillas.take(1)
                gates += [Gate("and", (*factors, kept)), cx(kept, target)]
            else:
                gates.append(Gate("ccx", (*factors, target)))
            gates += [cx(a[place - XOR_ROTATION], target), *[x(target)] * (key >> place & 1)]
        a, b = b, a
    return gates, b + a
