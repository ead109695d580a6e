"""This module computes the outcomes of a file of phase estimation: by running all of it, or else by
its parts.
"""

import math
from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from stokesc.estimators.phase.checks import check_count, naming
from stokesc.estimators.phase.file_parts import RunGates
from stokesc.estimators.phase.outcomes import is_short, whole_run
from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.estimators.phase.walk_step import checks
from stokesc.estimators.phase.walk_step.block_outcomes import outcomes_of
from stokesc.estimators.phase.walk_step.projector import Projector
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.operator import Operator
from stokesc.linear.convergence import not_converged
from stokesc.models.incompressible.mirrors.reflections import Reflection
from stokesc.models.incompressible.mirrors.symmetry import SymmetricSubspace
from stokesc.models.incompressible.sparse_solves import StokesSolver
from stokesc.progress import progress, working
from stokesc.readout.estimation import Outcomes

# The vectors after f in the span, for a small operator and for one with more than so many unknowns.
_VECTORS, _FEW_VECTORS, _MANY_UNKNOWNS = 12, 2, 2**20
_ACCURACY = 1e-5
_ROUNDING = 1e-9
_MOST_RESIDUAL = 0.05


def run_walk(
    gates: RunGates,
    projector: Projector,
    runs: PhaseRuns,
    cosine: float,
    mirrors: Iterable[Reflection],
) -> Outcomes:
    """Check the step's parts, and return the outcomes of both runs.

    The parts are checked even if the whole file is then run, as damage need not show in one flow.

    Args:
        gates: The file's blocks.
        projector: The operator that the step should hold, on the circuit's registers.
        runs: The windows, and the steps of each run.
        cosine: The port's cosine c.
        mirrors: The symmetries of the flow, which make its classical solves smaller.
    """
    with naming("the file"):
        parts = checks.step_parts(gates)
    force = _checked(parts, projector, cosine)
    if is_short(gates, projector.layout, runs):
        return whole_run(gates, projector.layout, runs)
    operator = projector.operator
    del gates, parts
    unknowns = sum(map(len, projector.places))
    select = "all its states" if unknowns <= checks.ALL_UNKNOWNS else "every value of each axis"
    note = (
        "the run is too long to simulate whole, so it went by parts: the lookup on every site, "
        f"the select on {select}, the counter and both ends were run from the gates; they give the "
        "step's operator, and classical solves of that operator stand in for the loop"
    )
    source = force.ravel()[np.concatenate(projector.places)]
    del projector, force
    with working("working out the outcomes"):
        return Outcomes(by_action(operator, tuple(mirrors), source, runs, cosine), notes=(note,))


def _checked(parts: checks.StepParts, projector: Projector, cosine: float) -> Array:
    """Check each part, and return the force that the gates load."""
    layout = projector.layout
    tests: list[tuple[str, Callable[[], None]]] = [
        ("the counter", partial(check_count, parts.counting, layout, negates=True)),
        ("the read-out", partial(checks.check_fold, parts, layout)),
        ("the lookup", partial(checks.check_signs, parts.signs, projector)),
        ("the select", partial(checks.check_select, parts.select, projector, cosine)),
    ]
    for name, test in progress(tests, "running the parts"):
        with naming(name):
            test()
    with naming("the force"):
        return checks.force_of(parts, layout)


def by_action(
    operator: Operator,
    mirrors: tuple[Reflection, ...],
    force: Array,
    runs: PhaseRuns,
    cosine: float,
) -> Array:
    """Return the outcomes from the step's block on the span of f, K⁻¹f, K⁻²f, … for the `force` f
    on Π and the `operator` K.

    This takes classical solves.

    With n vectors after f, that block has the first 2n derivatives of f†(ω − K)⁻¹f at ω = 0 right.
    """
    geometry = operator.geometry
    longest = max(
        geometry.shape[axis] * operator.differences.spacings[axis] for axis in geometry.active
    )
    is_small = len(force) <= _MANY_UNKNOWNS
    symmetric = SymmetricSubspace(operator.differences, mirrors)
    stokes = StokesSolver(symmetric, operator.momentum, (math.pi / longest) ** 2, is_small)
    basis = [force / (np.linalg.norm(force) or 1)]
    for _ in range(_VECTORS if is_small else _FEW_VECTORS):
        vector = operator.solved(basis[-1], partial(stokes.solve_roughly, accuracy=_ACCURACY))
        if len(basis) == 1 and np.linalg.norm(operator.matrix @ vector - basis[0]) > _MOST_RESIDUAL:
            raise not_converged()
        size = np.linalg.norm(vector)
        for earlier in basis * 2:
            vector -= (earlier @ vector) * earlier
        if np.linalg.norm(vector) <= _ROUNDING * size:
            break
        basis.append(vector / np.linalg.norm(vector))
    reduced = np.array(
        [[row @ image for row in basis] for image in map(operator.matrix.dot, basis)]
    )
    block = np.pad(cosine / operator.norm * reduced, (1, 0))
    coupling = math.sqrt(1 - cosine**2) * operator.face_weight
    block[0, 1] = block[1, 0] = coupling * np.linalg.norm(force)
    response = np.linalg.lstsq(block[1:, 1:], block[0, 1:])[0]
    delay = 2 * (1 + response @ response) / (1 + (block[0, 1:] @ response) ** 2)
    return outcomes_of(block, runs, float(delay))
