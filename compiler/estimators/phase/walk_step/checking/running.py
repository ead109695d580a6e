"""This module computes the outcomes of a file of phase estimation: by running all of it, or else by
its parts.
"""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from stokesc.estimators.phase.checks import check_count, naming
from stokesc.estimators.phase.file_parts import RunGates
from stokesc.estimators.phase.outcomes import is_short, whole_run
from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.estimators.phase.walk_step.checking import checks
from stokesc.estimators.phase.walk_step.checking.projector import Projector
from stokesc.estimators.phase.walk_step.reduced_step import reduced_step
from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.mirrors.reflections import Reflection
from stokesc.progress import progress, working
from stokesc.readout.estimation import Outcomes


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
        step = reduced_step(operator, tuple(mirrors), source, cosine)
        return Outcomes(step.outcomes(runs), notes=(note,))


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
