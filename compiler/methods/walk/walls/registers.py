"""This module holds the registers of a walk with walls, within the qubits that it may take."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from stokesc import limits
from stokesc.ir.layout import ANCILLA, bits_for
from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.cost_advice import too_few_qubits
from stokesc.methods.walk.measuring import needs_sign
from stokesc.methods.walk.walls.approximation import Approximation
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.options import WalkOptions
from stokesc.passes.costs import CleanQubits, clean_qubits


class Registers(NamedTuple):
    """This is the whole `layout`, that with only the axes' qubits which are `read`, and the
    ancillas.
    """

    layout: WalkLayout
    read: WalkLayout
    clean: CleanQubits


def registers_for(
    domain: ComputationalDomain,
    approximation: Approximation,
    measure: MeasuredQuantity,
    options: WalkOptions,
) -> Registers:
    """Lay out the registers that the `approximation` and the `measure` need.

    A solid that no narrow circuit can mark gets the default number of qubits.
    """
    geometry = domain.geometry
    kinds = {response.series.field for response in approximation.responses}
    sizes = {
        "site": geometry.d,
        "coin": 1,
        "mass": int(approximation.operator.curl_weight < 1 and geometry.d > 1),
    }
    sizes |= {
        "source": bits_for(len(approximation.sources)),
        "kind": bits_for(len(kinds)),
        "part": int(approximation.operator.is_complex),
        "work": 0,
    }
    sizes |= {
        "outside": int(measure.is_number),
        "signal": 1,
        "sign": int(needs_sign(measure, options, domain)),
    }
    bare = WalkLayout(domain.grid.axis_qubits, tuple(sizes.items()))
    is_coarse = measure.is_number or options.readout == "band"
    # A flat axis is read only if all its register's values are cells.
    is_read = [not is_coarse and cells.bit_count() == 1 for cells in domain.grid.shape]
    read_bits = tuple(
        map(max, geometry.axis_qubits, np.multiply(bare.axis_qubits, is_read).tolist())
    )
    taken = replace(bare, axis_qubits=read_bits).qubits
    objective = options.objective
    has_drag = bool(approximation.operator.face_diagonal)
    clean_in = partial(clean_qubits, bare, geometry, objective, has_drag=has_drag)
    clean = clean_in((objective.qubits or 0) - taken)
    if clean is None and objective.qubits is None:
        clean = clean_in(limits.DEFAULT_QUBITS - taken)
    if clean is None:
        spare = range(1, limits.DEFAULT_QUBITS)
        least = next(n for n in spare if clean_in(n))
        raise too_few_qubits(objective, taken + least)
    sizes[ANCILLA if clean.is_wide else "work"] = clean.used
    layout = replace(bare, others=tuple(sizes.items()))
    return Registers(layout, replace(layout, axis_qubits=read_bits), clean)
