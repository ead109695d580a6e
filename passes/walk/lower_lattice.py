"""lower-to-gates, with walls: steps between phases, beside a reference that the steps let pass."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import (
    Block,
    Circuit,
    Diagonal,
    Gate,
    Operation,
    Shared,
    as_blocks,
    h,
    inverse,
    repeated,
    sandwich,
    shared,
    undone,
    whole_circuit,
)
from stokesc.ir.polynomial import Array, Polynomial
from stokesc.ir.walk.lattice_encoding import LatticeEncoding
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.sequence import PhaseSequence
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.rotations import prepare_each
from stokesc.passes.synthesis.sign_branch import PLUS, SignBranch
from stokesc.passes.synthesis.toggles import toggle_by
from stokesc.passes.walk.ending import Ending
from stokesc.passes.walk.lattice_step import step, to_cells
from stokesc.passes.walk.marking import marking

STEP, MARK, UNMARK = "walk_step", "mark_geometry", "unmark_geometry"


@dataclass(frozen=True)
class LowerLattice(Pass):
    """`loading` prepares the data by cell, and `adding` adds up the sources' results.

    The reference has the share `reference`. It passes as a constant pressure, which the operator
    sends to zero. The ending's slots are values of site and kind. The qubit `outside`, if there is
    one, flags what lies outside the projector. Data that `is_allowed` has nothing there.
    """

    name: ClassVar[str] = "lower-to-gates"

    loading: tuple[Gate, ...]
    adding: tuple[Gate, ...]
    reference: float
    is_allowed: bool
    ending: Ending

    def run(self, sequence: PhaseSequence) -> Circuit:
        encoding = sequence.encoding
        assert isinstance(encoding, LatticeEncoding)
        layout, geometry, ending = encoding.layout, encoding.geometry, self.ending
        signal, coin = layout.qubit("signal"), layout.qubit("coin")
        cells = dict.fromkeys((q for axis in geometry.active for q in layout.axis(axis)), PLUS)
        frames = [("to_cells", to_cells(layout, axis)) for axis in geometry.active]
        angles, branch = (
            _angles(sequence, layout, self.is_allowed),
            SignBranch(layout.register("sign")),
        )
        prepare = [
            *branch.split(self.reference),
            *branch.follow(repeated("load_data", [*self.loading, h(signal)], 1)),
            *repeated("load_reference", branch.steer(cells | {coin: PLUS, signal: PLUS}), 1),
            *undone(frames),
        ]
        # The reference is allowed before every other step, and has the first channel's phases.
        passed = (-1.0) ** np.arange(len(angles.tests)) @ angles.tests[:, 0]
        branch.follow([Diagonal(poly.scaled(poly.parity(signal), passed))])
        last: list[Operation] = [
            Diagonal(_on_signal(angles.final, layout)),
            h(signal),
            *self.adding,
        ]
        read_out = list(branch.follow(repeated("add_sources", last, 1)))
        if ending.slots:
            read_out += [*as_blocks(frames), *branch.follow([h(coin)])]
            read_out += repeated(
                "spread_reference", [*branch.steer(cells), *self._spread(encoding)], 1
            )
        elif ending.weights:
            read_out += [
                *as_blocks(frames),
                *branch.follow(repeated("weigh", inverse(ending.weights), 1)),
            ]
            read_out += repeated("gather_reference", branch.steer({}), 1)
        evolve = _evolution(encoding, angles)
        return whole_circuit(layout, prepare, evolve, [*read_out, *branch.interfere()])

    def describe(self, before: PhaseSequence, after: Circuit) -> str:
        return f"wrote {before.degree:,} steps and their phases, between loading and read-out"

    def _spread(self, encoding: LatticeEncoding) -> list[Gate]:
        """The reference over the slots, and all of the state over the flat axes that are read."""
        layout = encoding.layout
        qubits = [*layout.register("site"), *layout.register("kind")]
        states = np.zeros((2, 2 ** len(qubits)))
        states[1, list(self.ending.slots)] = 1
        flat = [
            q
            for axis in encoding.geometry.flat
            if self.ending.bits[axis]
            for q in layout.axis(axis)
        ]
        return [*prepare_each(states, layout.register("sign"), qubits), *map(h, flat)]


class _Angles(NamedTuple):
    """By the value of source and kind. `tests` is [step, value]: the phase before each step."""

    tests: Array
    final: Array
    is_odd: Array


def _selectors(layout: WalkLayout) -> list[int]:
    return [*layout.register("source"), *layout.register("kind")]


def _angles(sequence: PhaseSequence, layout: WalkLayout, is_allowed: bool) -> _Angles:
    """A step is a reflection, not a rotation, which takes π/2 from each phase.

    The signal qubit negates the phases, and so takes the imaginary part. As the phases are
    symmetric, that part sends nothing from outside the projector into it. A phase on states that
    are known to be allowed needs no test, and joins the final one.
    """
    sources = list(dict.fromkeys(channel.source for channel in sequence.channels))
    size = 2 ** len(_selectors(layout))
    angles = _Angles(np.zeros((sequence.degree, size)), np.zeros(size), np.zeros(size))
    for channel in sequence.channels:
        value = sources.index(channel.source)
        if layout.register("kind") and channel.field == "pressure":
            value += size // 2
        angles.tests[: channel.degree, value] = np.array(channel.phases[:-1]) - math.pi / 2
        angles.final[value] = channel.phases[-1] + (channel.degree - 1) % 4 * math.pi / 2
        angles.is_odd[value] = channel.degree % 2
    if is_allowed:
        angles.final[:] += angles.tests[0]
        angles.tests[0] = 0
    return angles


def _on_signal(angles: Array, layout: WalkLayout) -> Polynomial:
    by_channel = poly.placed(poly.from_values(angles), _selectors(layout))
    return poly.product(by_channel, poly.parity(layout.qubit("signal")))


def _evolution(encoding: LatticeEncoding, angles: _Angles) -> list[Operation]:
    layout, signal = encoding.layout, encoding.layout.qubit("signal")
    parts, allowed = marking(layout, encoding.geometry)
    one_step = shared(STEP, step(encoding))
    mark, unmark = _kept_apart(MARK, as_blocks(parts)), _kept_apart(UNMARK, undone(parts))
    ending: list[Operation] = []
    for qubit in layout.register("outside"):
        flag = toggle_by(poly.collect([*poly.ONE, *poly.scaled(allowed, -1)]), qubit)
        ending += [*mark, *repeated("flag_outside", flag, 1), *unmark]
    reflection = poly.collect([*poly.scaled(allowed, 2), (0, -1.0)])
    if _selectors(layout):
        # With several channels it is cheaper to flip the signal on allowed states, and back.
        flip = [("flip_signal", toggle_by(allowed, signal))]
        mark, unmark = (
            mark + shared("flip_allowed", as_blocks(flip)),
            shared("unflip_allowed", undone(flip)) + unmark,
        )
        reflection = poly.scaled(poly.ONE, -1)
    body: list[Operation] = []
    for phases in angles.tests:
        if phases.any():
            phase = Diagonal(poly.product(reflection, _on_signal(phases, layout)))
            body += [*mark, *repeated("phases", [phase], 1), *unmark]
        body += one_step
    if angles.is_odd.any() and (layout.register("sign") or not angles.is_odd.all()):
        body[-1:] = repeated(STEP, _step_if_odd(encoding, angles.is_odd), 1)
    return body + ending


def _kept_apart(name: str, blocks: Sequence[Block]) -> tuple[Shared, ...]:
    """Gates that cancel between two of the blocks would leave neither a plain permutation, which
    a simulation can use. No CNOT would cancel there.
    """
    return shared(name, [Shared(block) for block in blocks])


def _step_if_odd(encoding: LatticeEncoding, is_odd: Array) -> tuple[Operation, ...]:
    """The last step. Even polynomials skip it, and so does the reference, which is then back."""
    layout, control = encoding.layout, encoding.layout.register("work")[0]
    wanted = poly.placed(poly.from_values(is_odd), _selectors(layout))
    for sign in layout.register("sign"):
        wanted = poly.product(wanted, poly.is_set(sign, 0))
    return sandwich([("find_odd", toggle_by(wanted, control))], step(encoding, control))
