"""This module builds adders and comparators from temporary ANDs (Gidney, arXiv 1709.06648).

A register is a list of qubits with the lowest bit first. Each AND costs one Toffoli gate, and is
uncomputed by a measurement, which costs none.
"""

from collections.abc import Sequence
from itertools import combinations

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Gate, cx, inverse, negate, x


def increment(controls: tuple[int, int], qubits: Sequence[int], ancillas: Ancillas) -> list[Gate]:
    """Return gates that add 1 modulo 2^n where both controls are 1, in 2n − 1 Toffoli gates."""
    lowest, *higher = qubits
    if not higher:
        return [Gate("ccx", (*controls, lowest))]
    (carry,) = ancillas.take(1)
    gather = [Gate("and", (*controls, carry))]
    rest = increment((carry, lowest), higher, ancillas)
    return [*gather, *rest, cx(carry, lowest), *inverse(gather)]


def add(
    addend: Sequence[int], target: Sequence[int], ancillas: Ancillas, wraps_with_sign: bool = False
) -> list[Gate]:
    """Return gates that add the `addend` to the `target` modulo 2ⁿ, in n − 1 Toffoli gates.

    The addend may have fewer than the target's n bits, and is left as it was. If the sum
    `wraps_with_sign`, the state is negated where it passes 2ⁿ, which takes no further Toffoli gate.
    """
    if not addend or not target:
        return []
    forwards: list[Gate] = []
    backwards: list[list[Gate]] = []
    carry: list[int] = []
    with ancillas.scope():
        for place, bit in enumerate(target[:-1]):
            summands = [*addend[place : place + 1], *carry]
            carry = ancillas.take(1)
            gates = _carry_out(summands, bit, carry[0])
            forwards += gates
            backwards.append([*inverse(gates), *(cx(summand, bit) for summand in summands)])
    summands = [*addend[len(target) - 1 : len(target)], *carry]
    if wraps_with_sign:
        # The carry is the majority of three bits, which is the sum of their three products.
        forwards += [negate(*pair) for pair in combinations([*summands, target[-1]], 2)]
    forwards += [cx(summand, target[-1]) for summand in summands]
    return forwards + [gate for gates in reversed(backwards) for gate in gates]


def _carry_out(summands: Sequence[int], bit: int, carry: int) -> list[Gate]:
    """Set the clean qubit `carry` if at least two of the `bit` and one or two `summands` are 1."""
    if len(summands) == 1:
        return [Gate("and", (summands[0], bit, carry))]
    other, last = summands
    return [cx(last, other), cx(last, bit), Gate("and", (other, bit, carry)), cx(last, carry)]


def flip_if_less(
    first: Sequence[int], second: Sequence[int], flag: int, ancillas: Ancillas
) -> list[Gate]:
    """Flip the `flag` where `first` < `second`, for two registers of n bits, in n Toffoli gates.

    That is where the complement of the first, plus the second, carries out of the highest bit.
    """
    gates = list(map(x, first))
    carry: list[int] = []
    with ancillas.scope():
        for bit, other in zip(first, second, strict=True):
            summands = [other, *carry]
            carry = ancillas.take(1)
            gates += _carry_out(summands, bit, carry[0])
    return [*gates, cx(carry[0], flag), *inverse(gates)]


def swap_if(control: int, first: Sequence[int], second: Sequence[int]) -> list[Gate]:
    """Swap two registers where the `control` is 1, in one Toffoli gate for each bit."""
    return [
        gate
        for one, other in zip(first, second, strict=True)
        for gate in (cx(other, one), Gate("ccx", (control, one, other)), cx(other, one))
    ]


def add_keeping_carries(
    addend: Sequence[int], target: Sequence[int], ancillas: Ancillas
) -> tuple[list[Gate], int]:
    """Return gates that add the `addend` to the n bits of the `target`, and the last carry's qubit.

    They take n Toffoli gates. All carries stay taken and set, so their inverse takes none.
    """
    gates: list[Gate] = []
    carry: list[int] = []
    for place, bit in enumerate(target):
        summands = [*addend[place : place + 1], *carry]
        carry = ancillas.take(1)
        gates += _carry_out(summands, bit, carry[0])
        gates += [cx(summands[1], summands[0])] if summands[1:] else []
        gates.append(cx(summands[0], bit))
    return gates, carry[0]


def is_at_least(register: Sequence[int], bound: int, ancillas: Ancillas) -> tuple[list[Gate], int]:
    """Return gates that compare a `register` of n bits with a constant, and the result's qubit.

    They take under n Toffoli gates, which their inverse does not need. The `bound` is positive.
    """
    if bound >> len(register):
        return [], ancillas.take(1)[0]
    lowest = (bound & -bound).bit_length() - 1
    gates: list[Gate] = []
    result = register[lowest]
    for place in range(lowest + 1, len(register)):
        both = (register[place], result)
        (result,) = ancillas.take(1)
        gates.append(Gate("and", (*both, result)))
        # Where the bound has a 0, either of the two is enough.
        gates += [] if bound >> place & 1 else [cx(qubit, result) for qubit in both]
    return gates, result
