"""This module builds the gates that interpolate a table, as `InterpolatedTable` defines that."""

from collections.abc import Sequence

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.interpolation import InterpolatedTable
from stokesc.ir.gates import Gate, cx, inverse, x
from stokesc.passes.synthesis.arithmetic.adders import add


def interpolate(
    table: InterpolatedTable,
    argument: Sequence[int],
    slope: Sequence[int],
    value: Sequence[int],
    ancillas: Ancillas,
) -> list[Gate]:
    """Return gates that take an interval's `value` to the function's, in about k²/2 Toffoli gates.

    The `slope` has k bits, and `value` has the table's width. The terms for the lowest bits of the
    `argument` are summed from the least on, in a new register that stays taken from the `ancillas`.
    """
    if not table.terms:
        return []
    total = ancillas.take(len(slope) + 2)
    gates: list[Gate] = []
    for place, bits in table.terms:
        shifted = slope[len(slope) - bits :]
        signing = [*(cx(argument[place], qubit) for qubit in shifted), x(argument[place])]
        term = [*shifted, argument[place]]
        adding = add(term, total[: bits + 2], ancillas) if gates else list(map(cx, term, total))
        gates += [*signing, *adding, *inverse(signing)]
    return gates + add(total, value, ancillas)
