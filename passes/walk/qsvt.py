"""This module builds the QSVT sequence with walls: steps between projector-controlled phases."""

import math
from typing import NamedTuple

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import (
    Diagonal,
    Operation,
    as_block,
    inverse,
    shared,
)
from stokesc.ir.polynomial import Array, Polynomial
from stokesc.ir.walk.block_encoding import STEP, BlockEncoding
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.sequence import PhaseSequence
from stokesc.passes.synthesis.toggles import toggle_by
from stokesc.passes.walk.assembling import select


class ReflectionPhases(NamedTuple):
    """This holds the phases of a QSVT sequence, for each value of the registers source and kind.

    Attributes:
        before_step: The phase before each step, as [step, value].
        final: The phase after the last step.
        is_odd: 1 for the values whose polynomial is odd, and 0 for the others.
    """

    before_step: Array
    final: Array
    is_odd: Array


def _selectors(layout: WalkLayout) -> list[int]:
    return [*layout.register("source"), *layout.register("kind")]


def reflection_phases(
    sequence: PhaseSequence, layout: WalkLayout, starts_inside: bool
) -> ReflectionPhases:
    """Convert the phases of the rotation W(x) to those of a reflection, which are π/2 smaller.

    The signal qubit negates the phases, and so takes the imaginary part. As the phases are
    symmetric, that part sends nothing from outside Π into it. A phase on a state that
    `starts_inside` Π needs no marking, and joins the final one.
    """
    sources = list(dict.fromkeys(channel.source for channel in sequence.channels))
    size = 2 ** len(_selectors(layout))
    angles = ReflectionPhases(np.zeros((sequence.degree, size)), np.zeros(size), np.zeros(size))
    for channel in sequence.channels:
        value = sources.index(channel.source)
        if layout.register("kind") and channel.field == "pressure":
            value += size // 2
        angles.before_step[: channel.degree, value] = np.array(channel.phases[:-1]) - math.pi / 2
        angles.final[value] = channel.phases[-1] + (channel.degree - 1) % 4 * math.pi / 2
        angles.is_odd[value] = channel.degree % 2
    if starts_inside:
        angles.final[:] += angles.before_step[0]
        angles.before_step[0] = 0
    return angles


def on_signal(angles: Array, layout: WalkLayout) -> Polynomial:
    """Return the polynomial angles[value of source and kind]·Z_signal."""
    by_channel = poly.placed(poly.from_values(angles), _selectors(layout))
    return poly.product(by_channel, poly.parity(layout.qubit("signal")))


def steps_and_phases(encoding: BlockEncoding, angles: ReflectionPhases) -> list[Operation]:
    """Return the gates of all steps.

    Each computes Π, rotates the signal by ±φ inside and outside it, uncomputes it, and applies U.
    """
    layout = encoding.layout
    projector = encoding.projector
    reflection = poly.collect([*poly.scaled(projector, 2), (0, -1.0)])
    flip: tuple[Operation, ...] = ()
    unflip: tuple[Operation, ...] = ()
    if _selectors(layout):
        # With several channels it is cheaper to flip the signal inside Π, and back.
        gates = as_block("flip_signal", toggle_by(projector, layout.qubit("signal")))
        flip = shared("flip_allowed", gates)
        unflip = shared("unflip_allowed", inverse(gates))
        reflection = poly.scaled(poly.ONE, -1)
    body: list[Operation] = []
    for phases in angles.before_step:
        if phases.any():
            phase = Diagonal(poly.product(reflection, on_signal(phases, layout)))
            body += encoding.while_marked([*flip, *as_block("phases", [phase]), *unflip])
        body += encoding.select
    if angles.is_odd.any() and (layout.register("sign") or not angles.is_odd.all()):
        last = select(encoding, Ancillas(layout.clean_qubits), _takes_last_step(layout, angles))
        body[-1:] = as_block(STEP, last)
    for qubit in layout.register("outside"):
        flag = toggle_by(poly.collect([*poly.ONE, *poly.scaled(projector, -1)]), qubit)
        body += encoding.while_marked(as_block("flag_outside", flag))
    return body


def _takes_last_step(layout: WalkLayout, angles: ReflectionPhases) -> Polynomial:
    """Return a polynomial that is 1 where the last step is applied.

    Even polynomials skip it, and so does the sign state, which is then back where it began.
    """
    wanted = poly.placed(poly.from_values(angles.is_odd), _selectors(layout))
    for sign in layout.register("sign"):
        wanted = poly.product(wanted, poly.is_set(sign, 0))
    return wanted
