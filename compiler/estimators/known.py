"""This module says which estimator the options ask for."""

from typing import Any

from stokesc.errors import InputError
from stokesc.estimators.amplitude.estimator import AmplitudeEstimation
from stokesc.estimators.base import Estimator
from stokesc.estimators.phase.estimator import PhaseEstimation
from stokesc.estimators.phase.walk_step.step import WalkStep
from stokesc.options import Options

# The flags that ask for each estimator at its fewest T gates, and the options that they set.
_SAMPLING = {"amplify": False, "phase_estimation": False, "most_calls": None}
ASKED_BY: dict[str, dict[str, Any]] = {
    "--uncompute measure": _SAMPLING,
    "--amplify --uncompute measure": {"amplify": True, "phase_estimation": False},
    "--phase-estimation": _SAMPLING | {"phase_estimation": True},
}


def estimator_for(options: Options) -> Estimator:
    """Return the estimator that the options ask for, and check them against it."""
    if options.most_calls and not options.amplify:
        raise InputError("--most-calls bounds the runs of amplitude estimation; add --amplify")
    estimator = AmplitudeEstimation() if options.amplify else Estimator()
    estimator = PhaseEstimation(WalkStep()) if options.phase_estimation else estimator
    estimator.check(options)
    return estimator
