"""This module costs a dye that is past the limits of planning, from bounds on its errors."""

import math

from stokesc.emit.report import Headline
from stokesc.ir.circuit.logical import LogicalCount
from stokesc.ir.terms.eta import Weight
from stokesc.ir.terms.transport import DyeHamiltonian
from stokesc.ir.terms.varying import VaryingDifference
from stokesc.methods.base import ResourceEstimate
from stokesc.methods.transport.evolution import method_of
from stokesc.methods.transport.evolution_only import general_register, largest_rate
from stokesc.options import VARIANCE, Options

# About this share of the shots is kept, for a dye that keeps its norm.
_KEPT = 0.25


def estimate_dye(terms: DyeHamiltonian, time: float, options: Options) -> ResourceEstimate:
    """Estimate Strang's formula for the grouped `terms`, with one CNOT for each parity.

    Its error is at most (Λ·T)³/(3n²) after n steps, for the sum Λ of the terms' norms.
    """
    layout = terms.layout
    eta = general_register(terms, time, options)
    largest_eta = 2 ** (eta.nq - 1) / eta.radius if eta.nq else 0
    angle = time * (largest_eta * largest_rate(terms, Weight.ETA) + largest_rate(terms, Weight.ONE))
    steps = math.ceil(math.sqrt(angle**3 / (3 * options.tol))) if len(terms.groups) > 1 else 1
    sweep = 0
    for term in terms.varying_terms:
        bits = layout.axis_qubits[term.axis]
        own = 2 ** (bits - 1) if isinstance(term, VaryingDifference) else 1 + term.diffuses
        sweep += len(term.pattern.values) * own * (eta.nq + 1 if term.diffuses else 1) + 4 * bits**2
    cells = math.prod(layout.shape)
    gates = 2 * steps * sweep + (cells + 2 ** (eta.nq + 1)) * (not options.evolution_only)
    kept = _KEPT if eta.nq else 1.0
    shots = math.ceil((1 if options.measure == VARIANCE else cells) / (kept * options.tol**2))
    headline = Headline(
        method=method_of(terms),
        qubits=sum(layout.axis_qubits) + eta.nq,
        cx=gates,
        rotations=gates,
        logical=LogicalCount(rotations=gates),
        depth=2 * gates,
        predicted_error=options.tol,
        success_probability=kept,
        shots=None if options.evolution_only else shots,
    )
    return ResourceEstimate(
        headline, {"nq": eta.nq, "radius": eta.radius, "steps": steps, "order": 2}
    )
