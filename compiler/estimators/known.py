"""This module says which estimator the options ask for."""

from collections.abc import Sequence
from typing import Any

from stokesc.errors import InputError
from stokesc.estimators.amplitude.estimator import AmplitudeEstimation
from stokesc.estimators.base import Estimator
from stokesc.estimators.phase.estimator import PhaseEstimation
from stokesc.estimators.phase.scattering_step.step import FourierScatteringStep
from stokesc.estimators.phase.walk_step.step import WalkStep
from stokesc.options import SCATTERING, Options
from stokesc.passes.base import Pass

# The flags that ask for each estimator at its fewest T gates, and the options that they set.
_SAMPLING = {"amplify": False, "phase_estimation": False, "most_calls": None}
ASKED_BY: dict[str, dict[str, Any]] = {
    "--uncompute measure": _SAMPLING,
    "--amplify --uncompute measure": {"amplify": True, "phase_estimation": False},
    "--phase-estimation": _SAMPLING | {"phase_estimation": True},
}


# A user's pass that follows one of these expects the walk's IR.
_WALKS_PASSES = ("group-commuting", "to-fourier", "block-encode", "look-up-signs", "phase-oracle")


def estimator_for(options: Options, passes: Sequence[Pass] = ()) -> Estimator:
    """Return the estimator that the options ask for, and check them against it.

    The user's own `passes` may tie phase estimation to the walk.
    """
    if options.most_calls and not options.amplify:
        raise InputError("--most-calls bounds the runs of amplitude estimation; add --amplify")
    estimator = AmplitudeEstimation() if options.amplify else Estimator()
    if options.method == SCATTERING:
        estimator = PhaseEstimation(FourierScatteringStep())
    elif options.phase_estimation:
        is_free = options.method == "auto" and not any(own.after in _WALKS_PASSES for own in passes)
        estimator = PhaseEstimation(WalkStep(), (FourierScatteringStep(),) * is_free)
    estimator.check(options)
    return estimator
