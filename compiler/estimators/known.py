"""Which estimator the options ask for."""

from stokesc.errors import InputError
from stokesc.estimators.amplitudes import AmplitudeEstimation
from stokesc.estimators.base import Estimator
from stokesc.estimators.phases import PhaseEstimation
from stokesc.options import Options


def estimator_for(options: Options) -> Estimator:
    """Only once the problem file's options are known, as they may give the measure."""
    if options.most_calls and not options.amplify:
        raise InputError("--most-calls bounds the runs of amplitude estimation; add --amplify")
    estimator = AmplitudeEstimation() if options.amplify else Estimator()
    estimator = PhaseEstimation() if options.phase_estimation else estimator
    estimator.check(options)
    return estimator
