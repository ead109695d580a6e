"""This module builds the phase oracle of a Boolean medium, which computes each cell's sign.

It hashes each block around the cell, tests that block's spheres, and counts those that hold the
cell. The sign follows from the count, and the same gates in reverse then clear it.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.toffolis import gathered, negate_if
from stokesc.ir.gates import Gate, Operation, as_block, cx, inverse, negate, x
from stokesc.ir.polynomial import qubits_of
from stokesc.ir.scattering.box import AxisAddress
from stokesc.ir.spheres.model import BooleanModel, SphereAxis
from stokesc.passes.synthesis.arithmetic.adders import add, is_at_least
from stokesc.passes.synthesis.arithmetic.table_lookup import table_lookup
from stokesc.passes.synthesis.arithmetic.voxel_oracle import without_padding_bits
from stokesc.passes.synthesis.spheres.hashing import hashed
from stokesc.passes.synthesis.spheres.sphere_test import sphere_test


def sphere_oracle(
    model: BooleanModel, addresses: Sequence[AxisAddress], control: int, ancillas: Ancillas
) -> list[Operation]:
    """Return gates that negate the solid cells and the padding, where the `control` qubit is 1."""
    with ancillas.scope():
        is_fluid, addresses = without_padding_bits(addresses)
        starting: list[Gate] = []
        points = []
        for axis, address in zip(model.axes, addresses, strict=True):
            gates, point, is_padding = _start_of_surroundings(axis, address, ancillas)
            starting += gates
            points.append(point)
            is_fluid |= dict.fromkeys(is_padding, 0)
        counter = _SphereCounter(model, points, ancillas)
        there = [*as_block("find_blocks", starting), *counter.counted()]
        is_fluid |= dict.fromkeys(counter.hits, 0) | {control: 1}
        return [*there, negate(control), *negate_if(is_fluid, ancillas), *inverse(there)]


def _start_of_surroundings(
    axis: SphereAxis, address: AxisAddress, ancillas: Ancillas
) -> tuple[list[Gate], list[int], list[int]]:
    """Return gates that compute the fine point X − reach, its register, and any flag of padding.

    The centres that can reach the cell lie after that point. The bits of its place in its block are
    left complemented.
    """
    qubits, cells = address
    bits = axis.block_bits + axis.place_bits
    starts = (axis.point_of(cells) - axis.reach) % axis.points
    is_padding: list[int] = []
    if len(cells) == axis.cells and (cells == np.arange(axis.cells)).all():
        point = [*ancillas.take(bits - len(qubits)), *qubits]
        with ancillas.scope():
            constant = ancillas.take(bits)
            setting = [x(constant[place]) for place in qubits_of(int(starts[0]))]
            gates = [*setting, *add(constant, point, ancillas), *setting]
    else:
        gates, (point, is_padding) = table_lookup(
            [starts * (cells >= 0), cells < 0], qubits, ancillas
        )
        point += ancillas.take(bits - len(point))
    return gates + list(map(x, point[: axis.place_bits])), point, is_padding


class _SphereCounter:
    """This writes the gates that count the spheres around a cell into the register `hits`.

    Args:
        model: The medium.
        points: For each axis, the register that `_start_of_surroundings` leaves.
        ancillas: The counter, and a flag for each sphere of a later hash, stay taken from these.
    """

    def __init__(
        self, model: BooleanModel, points: Sequence[list[int]], ancillas: Ancillas
    ) -> None:
        self._model = model
        self._ancillas = ancillas
        pairs = list(zip(model.axes, points, strict=True))
        self._places = [point[: axis.place_bits] for axis, point in pairs]
        self._indices = [point[axis.place_bits :] for axis, point in pairs]
        self._offsets = list(product(*(range(axis.neighbours) for axis in model.axes)))
        self.hits = ancillas.take((len(self._offsets) * len(model.slots)).bit_length())
        self._tested = 0
        self._spare = self._ancillas_of_a_test()

    def counted(self) -> list[Operation]:
        """Return the gates for all blocks. They leave the indices at the last of those."""
        gates: list[Operation] = []
        for before, offsets in zip([self._offsets[0], *self._offsets], self._offsets, strict=False):
            for index, old, new in zip(self._indices, before, offsets, strict=True):
                moving = self._incremented(index)
                gates += as_block(
                    "next_block", [*moving] * (new - old) + [*inverse(moving)] * (old - new)
                )
            gates += as_block("test_block", self._block(offsets))
        return gates

    def _incremented(self, register: Sequence[int]) -> list[Gate]:
        with self._ancillas.scope():
            (one,) = self._ancillas.take(1)
            return [x(one), *add([one], register, self._ancillas), x(one)]

    def _block(self, offsets: Sequence[int]) -> list[Operation]:
        """Return the gates of one block. Only one of its hashes is held at a time."""
        model = self._model
        ancillas = self._ancillas
        is_absent = {slot: ancillas.take(1)[0] for slot in model.slots if slot.number}
        gates: list[Operation] = []
        for number, own in enumerate(model.hashes):
            with ancillas.scope():
                hashing, state = hashed(own, self._indices, ancillas, self._spare)
                gates += as_block("hash", hashing)
                for slot, threshold in zip(model.slots, model.counts.thresholds, strict=True):
                    with ancillas.scope():
                        if number == 0:
                            comparing, flag = is_at_least(
                                state[: model.counts.bits], threshold, ancillas
                            )
                        else:
                            comparing, flag = [], is_absent.get(slot, 0)
                        if slot.number == number:
                            gates += [
                                *comparing,
                                *self._count(offsets, state[slot.first :], flag),
                                *inverse(comparing),
                            ]
                        elif number == 0:
                            gates += [*comparing, cx(flag, is_absent[slot]), *inverse(comparing)]
                gates += inverse(as_block("hash", hashing))
        return gates

    def _count(
        self, offsets: Sequence[int], centre: Sequence[int], is_absent: int
    ) -> tuple[Operation, ...]:
        """Return the gates that add one to the counter if a sphere is there and holds the cell."""
        testing, wanted = sphere_test(self._model, self._places, offsets, centre, self._ancillas)
        raising, hit = gathered(wanted | {is_absent: 0}, 1, self._ancillas)
        self._tested += 1
        adding = add(hit, self.hits[: self._tested.bit_length()], self._ancillas)
        return as_block(
            "test_sphere", [*testing, *raising, *adding, *inverse([*testing, *raising])]
        )

    def _ancillas_of_a_test(self) -> int:
        """Return how many ancillas a hash must leave for the comparison, the test and the count."""
        trial = Ancillas(range(2**16))
        centre = trial.take(sum(axis.centre_bits for axis in self._model.axes))
        _, wanted = sphere_test(self._model, self._places, self._offsets[0], centre, trial)
        return trial.most - len(centre) + len(wanted) + len(self.hits) + self._model.counts.bits
