"""The pass compute-angles computes the angles of S(k) from the wavenumber, by reversible
arithmetic.

`ir/scattering/rounding.py` describes the method, and holds its tables.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.ir.circuit.interpolation import InterpolatedTable
from stokesc.ir.circuit.toffolis import gathered
from stokesc.ir.gates import Gate, Operation, as_block, cx, inverse, x
from stokesc.ir.polynomial import Array, qubits_of
from stokesc.ir.scattering.rounding import RoundedOperator, in_bits
from stokesc.ir.scattering.step import (
    BLOCK_ANGLES,
    AngleQubits,
    Node,
    ScatteringStep,
    direction_node,
)
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.arithmetic.adders import add, flip_if_less, swap_if
from stokesc.passes.synthesis.arithmetic.interpolation import interpolate
from stokesc.passes.synthesis.arithmetic.table_lookup import table_lookup

# The flags that the rotations and the counter hold beside their carries.
_FLAGS = 4


@dataclass(frozen=True)
class ComputeAngles(Pass):
    """This pass writes the gates that leave each angle of S(k) in a register of ancillas.

    With ancillas to spare, every lookup keeps its intermediate products, so that uncomputing it is
    free. With fewer, only the results are held. With fewer still, the first interpolated functions
    are uncomputed as soon as they have been used, and computed again for the way back.
    """

    name: ClassVar[str] = "compute-angles"

    def run(self, step: ScatteringStep) -> ScatteringStep:
        functions = 0 if step.operator.is_one_table else 2 * step.layout.d - 3
        for is_kept, forgotten in [(True, 0), *((False, count) for count in range(functions))]:
            with suppress(OutOfAncillas):
                return _Arithmetic(step, is_kept, forgotten).lowered()
        return _Arithmetic(step, False, functions).lowered()

    def describe(self, before: ScatteringStep, after: ScatteringStep) -> str:
        precision = after.operator.precision
        way = f"logarithms of {precision.logarithm} bits" if precision.logarithm else "one table"
        return (
            f"angles of {min(precision[:3])} to {max(precision[:3])} bits from {way}, at a T cost "
            f"of {after.t_cost('angles'):,} a step"
        )


def force_register_values(operator: RoundedOperator) -> list[int]:
    """Return what each direction's register holds at k = 0: the force's angle, modulo π."""
    bits = operator.precision.direction
    return [int(in_bits(angle, bits)) % 2 ** (bits - 1) for angle in operator.exact.force_angles]


class _Arithmetic:
    """This collects the gates of each node, and the registers that they leave.

    Args:
        step: The step to lower.
        is_kept: Whether the lookups keep their intermediate products.
        forgotten: How many of the interpolated functions are uncomputed right after their use.
    """

    def __init__(self, step: ScatteringStep, is_kept: bool, forgotten: int) -> None:
        self._step = step
        self._operator = step.operator
        self._is_kept = is_kept
        self._forgotten = forgotten
        self._ancillas = Ancillas(step.layout.clean_qubits)
        self._gates: list[Operation] = []
        # Where the gates of the current function start.
        self._mark = 0
        self._nodes: dict[Node, list[Operation]] = {}
        self._directions: list[tuple[list[int], list[int]]] = []

    def lowered(self) -> ScatteringStep:
        """Return the step with the gates of its angles, and with their registers."""
        compute = self._from_one_table if self._operator.is_one_table else self._from_logarithms
        is_negative, is_mean, (mixing, low, high) = compute()
        self._nodes[BLOCK_ANGLES] = self._gates
        precision = self._operator.precision
        counter = len(self._step.layout.register("counter"))
        free = self._clean(_FLAGS + max(counter, precision.mixing, precision.phase))
        qubits = AngleQubits(is_negative, self._directions, mixing, low, high, is_mean, free)
        return replace(self._step, angles=qubits).lowered(self._nodes)

    def _clean(self, needed: int) -> list[int]:
        """Return the ancillas that are clean now, and require so many of them."""
        if self._ancillas.free < needed:
            raise OutOfAncillas("the angles of S(k) leave too few ancillas for their rotations")
        clean = self._step.layout.clean_qubits
        return list(clean[len(clean) - self._ancillas.free :])

    def _look_up(self, tables: Sequence[Array], address: Sequence[int]) -> list[list[int]]:
        gates, registers = table_lookup(tables, address, self._ancillas, self._is_kept)
        self._gates += as_block("look_up", gates)
        return registers

    def _widened(self, register: list[int], width: int) -> list[int]:
        return register + self._ancillas.take(max(width - len(register), 0))

    def _end_direction(self, axis: int, register: list[int], is_mean: int) -> list[Gate]:
        """Put the force's direction in at k = 0, and end that node. Return the gates that do it."""
        held = int(self._operator.registers([np.array(0)] * self._step.layout.d).directions[axis])
        wanted = force_register_values(self._operator)[axis]
        register = self._widened(register, wanted.bit_length())
        gates = [cx(is_mean, register[place]) for place in qubits_of(held ^ wanted)]
        self._nodes[direction_node(axis)], self._gates = [*self._gates, *gates], []
        free = self._clean(self._operator.precision.direction - 1)
        self._directions.insert(0, (register, free))
        return gates

    def _from_one_table(self) -> tuple[list[list[int]], int, list[list[int]]]:
        """Return the qubits of the signs, the flag of k = 0, and the block's registers."""
        d = self._step.layout.d
        exact = self._operator.exact
        modes = np.ix_(*(axis.digits.wavenumbers for axis in self._step.box.axes))
        directions, block = self._operator.registers(modes)
        signs = [exact.is_negative(axis, k) for axis, k in enumerate(modes)]
        tables = np.broadcast_arrays(exact.is_mean(modes), *signs, *directions, *block)
        address = range(sum(self._step.layout.axis_qubits))
        (is_mean,), *registers = self._look_up([table.ravel("F") for table in tables], address)
        for axis in reversed(range(d - 1)):
            self._end_direction(axis, registers[d + axis], is_mean)
        return registers[:d], is_mean, registers[2 * d - 1 :]

    def _from_logarithms(self) -> tuple[list[list[int]], int, list[list[int]]]:
        """Return the same as `_from_one_table`."""
        operator = self._operator
        width = operator.precision.logarithm
        signs, logarithms = [], []
        for axis, own in enumerate(self._step.box.axes):
            k = own.digits.wavenumbers
            tables = [operator.exact.is_negative(axis, k), operator.logarithms(axis, k)]
            sign, logarithm = self._look_up(tables, self._step.layout.axis(axis))
            signs.append(sign)
            logarithms.append(self._widened(logarithm, width))
        highest = [logarithm[-1] for logarithm in logarithms]
        raising, (is_mean,) = gathered(dict.fromkeys(highest, 0), 1, self._ancillas)
        self._gates += [*raising, *map(x, highest)]
        for axis in reversed(range(len(logarithms) - 1)):
            self._merge(axis, logarithms[axis], logarithms[axis + 1], is_mean)
        if not operator.exact.is_viscous:
            return signs, is_mean, [[], [], []]
        address = logarithms[0][width - operator.precision.size :]
        return signs, is_mean, self._look_up(operator.size_table, address)

    def _add(self, addend: Sequence[int], target: Sequence[int]) -> None:
        self._gates += as_block("add", add(addend, target, self._ancillas))

    def _order(self, own: list[int], rest: list[int]) -> int:
        """Leave the larger logarithm in `own`, and the distance in `rest`.

        Return whether they swapped.
        """
        (is_swapped,) = self._ancillas.take(1)
        comparing = flip_if_less(own, rest, is_swapped, self._ancillas)
        self._gates += as_block("order", comparing + swap_if(is_swapped, own, rest))
        # The difference own − rest is the complement of rest plus the complement of own.
        self._gates += map(x, own)
        self._add(own, rest)
        self._gates += map(x, [*own, *rest])
        return is_swapped

    def _merge(self, axis: int, own: list[int], rest: list[int], is_mean: int) -> None:
        """Compute the direction of one `axis`, and take its `own` logarithm to that of
        both slopes.
        """
        operator = self._operator
        is_swapped = self._order(own, rest)
        has_sum = bool(axis) and not self._forgotten
        if axis and not has_sum:
            with self._function() as computing:
                (addition,), _ = self._interpolated([operator.sum_table], [], rest)
                computing += self._gates[self._mark :]
                self._add(addition, own)
        with self._function() as computing:
            tables = [operator.angle_table, *[operator.sum_table] * has_sum]
            (angle, *sums), rough = self._interpolated(
                tables, [operator.last_sum_table] * (not axis and operator.exact.is_viscous), rest
            )
            # A quarter turn less the angle is the complement of its bits, plus 1 and a quarter
            # turn.
            self._gates += [cx(is_swapped, qubit) for qubit in angle]
            self._add([is_swapped], angle)
            self._add([is_swapped], angle[-2:])
            computing += self._gates[self._mark :]
            for addition in sums + rough:
                self._add(addition, own[0 if axis else operator.last_sum_shift :])
            computing += self._end_direction(axis, angle, is_mean)

    @contextmanager
    def _function(self) -> Iterator[list[Operation]]:
        """Yield a list for the gates that compute a function, and undo them if it is forgotten."""
        computing: list[Operation] = []
        self._mark = len(self._gates)
        if not self._forgotten:
            yield computing
            return
        self._forgotten -= 1
        with self._ancillas.scope():
            yield computing
        self._gates += inverse(computing)

    def _interpolated(
        self, tables: Sequence[InterpolatedTable], plain: Sequence[Array], distance: list[int]
    ) -> tuple[list[list[int]], list[list[int]]]:
        """Look all tables up at once.

        Return the interpolated ones' registers, and the `plain` ones'.
        """
        entries = [part for table in tables for part in (table.values, table.slopes)]
        registers = self._look_up([*entries, *plain], distance[tables[0].low_bits :])
        results = []
        for table, value, slope in zip(tables, registers[::2], registers[1::2], strict=False):
            results.append(self._widened(value, table.width))
            gates = interpolate(table, distance, slope, results[-1], self._ancillas)
            self._gates += as_block("interpolate", gates)
        return results, registers[len(entries) :]
