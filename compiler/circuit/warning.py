"""The warnings of a compilation: about its problem, its error and its cost."""

import math

from stokesc.circuit.building import Build, Solved
from stokesc.options import Options
from stokesc.problem.advice import ZERO_PRESSURE_FIX, data_warnings, has_grid_pressure
from stokesc.problem.problem import Problem
from stokesc.problem.remedies import (
    EASY_STIFFNESS,
    MILD_STIFFNESS,
    gap_warnings,
    stiffness,
    stiffness_advice,
)

_EXPLODED = 100_000
# IBM's devices wait about 250 µs between shots.
_SHOTS_A_DAY = 86_400 / 250e-6
_LOOSEST_USEFUL_TOLERANCE = 0.1


def warnings_of(problem: Problem, options: Options, build: Build) -> list[str]:
    whole, warnings = build.whole, []
    if whole:
        warnings += data_warnings(problem, whole.spectrum) + gap_warnings(problem, whole.spectrum)
    if build.error > options.tol:
        flags = options.pinning + (["--method paper"] if build.plan.method == "paper" else [])
        fix = f"drop {' and '.join(flags)}"
        warnings.append(
            f"the predicted error {build.error:.3g} is above the tolerance {options.tol:g}; {fix}"
        )
    if whole:
        warnings += _shot_warnings(problem, options, whole)
    if build.plan.method != "paper" and build.cx > _EXPLODED and not options.pinning:
        warnings.append(f"the circuit takes {build.cx:,} CNOTs; {_size_advice(problem, whole)}")
    return warnings


def _shot_warnings(problem: Problem, options: Options, whole: Solved) -> list[str]:
    warnings, kept, shots = [], whole.prediction.kept, whole.shots(options.tol)
    advice = _cause(problem, whole, MILD_STIFFNESS)
    if kept < options.min_kept:
        warnings.append(
            f"only {100 * kept:.2g}% of the shots are kept, below the {100 * options.min_kept:g}% "
            f"asked for; {advice or 'no plan keeps more, so lower --min-kept'}"
        )
    if shots > _SHOTS_A_DAY:
        name = next(k for k, v in whole.shots_by_field(options.tol).items() if v == shots)
        # Twice what shot noise alone calls for, since the plan changes with the tolerance.
        looser = 2 * options.tol * math.sqrt(shots / _SHOTS_A_DAY)
        is_enough = looser <= _LOOSEST_USEFUL_TOLERANCE
        if not advice or (is_enough and not has_grid_pressure(problem, whole.spectrum)):
            advice = f"raise --tol to {looser:.2g}"
        warnings.append(
            f"the {name} needs {shots:.1e} shots, more than a device could take in a day; {advice}"
        )
    return warnings


def _size_advice(problem: Problem, whole: Solved | None) -> str:
    if whole is None:
        parameters = problem.parameters
        return stiffness_advice(parameters, 4 * parameters.d / parameters.h**2, aim=MILD_STIFFNESS)
    advice = _cause(problem, whole, EASY_STIFFNESS)
    return advice or "the data holds many waves, so smooth it or raise --tol"


def _cause(problem: Problem, whole: Solved, aim: float) -> str | None:
    """What makes the problem hard, and its fix. None if it is not stiff."""
    if has_grid_pressure(problem, whole.spectrum):
        return f"the cause is the grid's pressure, so {ZERO_PRESSURE_FIX}"
    loading = whole.loading
    if stiffness(loading.parameters, loading.largest_laplacian, loading.has_pressure) <= aim:
        return None
    return loading.advice(aim)
