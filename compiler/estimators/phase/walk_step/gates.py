"""This module holds the gates of the walk's step for phase estimation: the select with its port,
and the fold.
"""

from stokesc.estimators.phase.run_gates.counter import count_up
from stokesc.estimators.phase.run_gates.estimate_phase import named_part
from stokesc.estimators.phase.step import PortStep
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.exact_rotations import rotation_to
from stokesc.ir.gates import (
    Gate,
    Operation,
    SharedBlock,
    as_block,
    cx,
    h,
    inverse,
    negate,
    sandwich,
    x,
)
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.ends import State
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.walk.loading import load
from stokesc.passes.walk.steps.cell_step import (
    drag,
    gather_axes,
    shifts,
    weaken_edges,
    weaken_faces,
)

# The parts of a step, in their order, and the job of each.
JOBS = {
    "select": "shifts",
    "signs": "geometry",
    "undo_load_force": "force",
    "count_up": "counter",
    "load_force": "force",
}


def select_with_port(
    encoding: BlockEncoding, cosine: float, ancillas: Ancillas
) -> tuple[Operation, ...]:
    """Return the gates of U′ = c·U + s·Γ⊗X for c the `cosine`, but U while the counter is negative.

    Γ is the site's parity, and X acts on the port. Once the mix is the X of one site bit, Clifford
    gates make it Z⊗(c·Z + s·X) on that bit and the port. It acts only where the mass is 0.
    """
    layout = encoding.layout
    sites = layout.register("site")
    pivot, *_ = active = [sites[axis] for axis in encoding.geometry.active]
    port = layout.qubit("port")
    mass = layout.qubit("mass")
    is_negative = layout.register("counter")[-1]
    weakening = weaken_edges(encoding, exactly=not encoding.geometry.is_sharp)
    weakening += weaken_faces(encoding, unless=port)
    there = gather_axes(encoding.weights, active)
    there += [cx(site, pivot) for site in sites if site != pivot]
    there += [h(pivot), cx(port, pivot), negate(pivot, port), x(mass)]
    plain = negate(mass, is_negative, port)
    rotation = rotation_to(cosine, port)
    mix = [negate(mass, pivot), plain, *rotation, negate(mass, port), plain, *inverse(rotation)]
    middle = [*drag(encoding, (), ancillas), *there, *mix, *inverse(there)]
    mixing = as_block("mix_sites", [*weakening, *middle, *inverse(weakening)])
    return sandwich(shifts(encoding, ancillas), mixing)


def port_step(force: State, cosine: float, encoding: BlockEncoding) -> PortStep:
    """Return the step: the select U′ with the port's `cosine`, and then a reflection.

    Where the port is 0, the reflection is −1 on Π. Where it is 1, the reflection is −1 on the
    `force`, and there adds one to the counter.
    """
    layout = encoding.layout
    ancillas = Ancillas(layout.clean_qubits)
    loading = named_part("load_force", load(force))
    select = named_part("select", select_with_port(encoding, cosine, ancillas))
    count = named_part("count_up", count_up(layout, ancillas, negates=True))
    reflection = (named_part("signs", encoding.signs), loading.inverse, count, loading)
    fold_start, fold_end = _fold(layout)
    return PortStep(
        layout,
        helper=layout.qubit("mass"),
        opening=(loading,),
        parts=(select, *reflection),
        fold=(select, fold_start, *reflection, fold_end),
    )


def _fold(layout: WalkLayout) -> tuple[SharedBlock, SharedBlock]:
    """Return the gates before and after the last reflection. The counter's sign bit starts at 0.

    Where it becomes 1, the mass is swapped for a qubit at 1, so that the reflection does nothing.
    The counter's other bits are then complemented, which gives the wave's mirror image.
    """
    *lower, sign = layout.register("counter")
    mass = layout.qubit("mass")
    parked = layout.qubit("parked")
    parking = [x(parked), cx(parked, mass), Gate("ccx", (sign, mass, parked)), cx(parked, mass)]
    return (
        named_part("fold_start", [h(sign), *parking]),
        named_part("fold_end", [*inverse(parking), *(cx(sign, qubit) for qubit in lower)]),
    )
