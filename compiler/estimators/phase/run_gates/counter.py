"""This module holds the gates that add one to the counter on the port's state."""

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.toffolis import gathered
from stokesc.ir.gates import Gate, inverse, negate
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.synthesis.arithmetic.adders import increment


def count_up(layout: WalkLayout, ancillas: Ancillas, negates: bool = False) -> list[Gate]:
    """Add one to the counter where the port qubit is 1 and all qubits before it are 0.

    If it `negates`, that state also gets the sign −1.
    """
    port = layout.qubit("port")
    with ancillas.scope():
        gather, (first, second) = gathered(dict.fromkeys(range(port), 0) | {port: 1}, 2, ancillas)
        adding = increment((first, second), layout.register("counter"), ancillas)
    return [*gather, *[negate(first, second)] * negates, *adding, *inverse(gather)]
