"""This module prepares the sine window on the counter, in a number of gates that grows as its
width.
"""

import math
from collections.abc import Sequence

from stokesc.estimators.phase.runs import SineWindow
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.toffolis import negate_if
from stokesc.ir.gates import Gate, cx, h, inverse, negate, ry, x
from stokesc.ir.walk.layout import WalkLayout


def prepare_window(
    layout: WalkLayout, window: SineWindow, helper: int, ancillas: Ancillas
) -> list[Gate]:
    """Take |0…0⟩ to the port at 1 and the counter at Σ sin(πn/period)·|−n⟩, for n = 1…length.

    The port is the qubit before the counter. The lowest bits hold every j = n − 1, and each rotates
    the port by its own angle. The `helper` qubit then takes the amplitude of the wanted part down
    to ½, from which one round of amplitude amplification is exact.
    """
    counter = layout.register("counter")
    bits = counter[: window.length.bit_length()]
    port = counter.start - 1
    angle = math.pi / window.period
    amplitude = math.sqrt(window.squared_sum / 2 ** len(bits))
    trial = [*map(h, bits), ry(2 * math.asin(min(0.5 / amplitude, 1)), helper)]
    trial.append(ry((2 ** len(bits) + 1) * angle, port))
    for place, bit in enumerate(bits):
        trial += [cx(bit, port), ry(-(2**place) * angle, port), cx(bit, port)]
    wanted = _negate_below(window.length, bits, (port, helper), ancillas)
    zero = negate_if(dict.fromkeys([*bits, port, helper], 0), ancillas)
    return [*trial, *wanted, *inverse(trial), *zero, *trial, x(helper), *map(x, counter)]


def _negate_below(
    bound: int, bits: Sequence[int], controls: tuple[int, int], ancillas: Ancillas
) -> list[Gate]:
    """Negate the states where both `controls` are 1, and the `bits` hold a number below the
    `bound`.
    """
    if not bound:
        return []
    *lower, bit = bits
    with ancillas.scope():
        (flag,) = ancillas.take(1)
        raising = Gate("and", (*controls, flag))
        if bound >> len(lower):
            rest = _negate_below(bound - (1 << len(lower)), lower, (flag, bit), ancillas)
            inner = [negate(flag), negate(flag, bit), *rest]
        else:
            inner = [x(bit), *_negate_below(bound, lower, (flag, bit), ancillas), x(bit)]
    return [raising, *inner, *inverse([raising])]
