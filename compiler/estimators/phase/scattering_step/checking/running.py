"""This module finds the outcomes of a file with the scattering step, after checking its parts."""

import math
from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from stokesc.estimators.phase.checks import naming
from stokesc.estimators.phase.file_parts import RunGates
from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.estimators.phase.scattering_step.checking import checks, mode_checks, pulse
from stokesc.estimators.phase.scattering_step.checking.file_parts import scattering_gates
from stokesc.estimators.phase.scattering_step.delay import RestingState
from stokesc.estimators.phase.scattering_step.medium import BoxedMedium
from stokesc.estimators.phase.scattering_step.precision import RoundingModel
from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.lines import LineStep, lines_of
from stokesc.ir.scattering.rounding import RoundedOperator
from stokesc.ir.scattering.step import solid_in_box
from stokesc.ir.walk.differences import Differences, Layers
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.momentum import MomentumOperator
from stokesc.models.incompressible.mirrors.reflections import Reflection
from stokesc.models.incompressible.mirrors.symmetry import SymmetricSubspace
from stokesc.models.incompressible.sparse_solves import Projection, StokesSolver
from stokesc.models.incompressible.steady_fields import SteadyFields
from stokesc.progress import working
from stokesc.readout.estimation import Outcomes

# A pulse is followed up to so many lines times steps, which take about three minutes, and over
# a window of up to so many steps.
MOST_PULSE_WORK, _LONGEST_PULSE = 10**10, 2**15
# Of the classical solve that stands in for a longer pulse.
_ACCURACY, _POISSON_ACCURACY = 1e-5, 1e-8


def run_scattering(
    gates: RunGates,
    medium: BoxedMedium,
    operator: RoundedOperator,
    layout: WalkLayout,
    runs: PhaseRuns,
    mirrors: Iterable[Reflection],
) -> Outcomes:
    """Check each part of the step from its gates, and return the outcomes of both runs.

    Args:
        gates: The file's blocks.
        medium: The geometry that the oracle should hold.
        operator: The S(k) that the step should hold.
        layout: The file's registers.
        runs: The windows, and the steps of each run.
        mirrors: The symmetries of the flow, which make a classical solve smaller.
    """
    box = medium.box
    steps = 2 * runs.main.length
    work = math.prod(box.shape) * len(lines_of(layout.d)) * steps
    is_followed = work <= MOST_PULSE_WORK and steps <= _LONGEST_PULSE
    is_every_mode = is_followed or operator.is_one_table
    modes = mode_checks.all_modes(box) if is_every_mode else mode_checks.telling_modes(operator)
    parts = scattering_gates(gates, layout)
    tests: list[tuple[str, Callable[[], None]]] = [
        ("the opening", partial(checks.check_opening, parts.open_port, operator.exact, layout)),
        ("the read-out", partial(checks.check_mirror, parts.mirror_counter, layout)),
        ("the transform", partial(checks.check_transforms, parts, box, layout)),
        ("S(k)", partial(mode_checks.check_modes, parts.in_modes, modes, operator, box, layout)),
    ]
    for name, test in tests:
        with naming(name), working(f"running {name}"):
            test()
    with naming("the oracle"), working("running the oracle"):
        cells = checks.check_oracles(parts, medium, layout)
    del gates, parts, tests
    which = "every Fourier mode" if is_every_mode else f"{modes.shape[1]:,} Fourier modes"
    checked = (
        f"the gates of S(k) were run on {which}, the oracle on {cells}, and the transforms and "
        "both ends whole"
    )
    if is_followed:
        returns = pulse.first_returns(LineStep(operator, solid_in_box(box, medium.solid())), steps)
        note = (
            f"{checked}; one pulse was then followed through their angles and signs, with no "
            "classical solve"
        )
        return Outcomes(pulse.outcomes_of_returns(returns, runs), notes=(note,))
    if medium.computed and not medium.geometry.solids:
        unknown = "the medium is too large to solve classically"
        return Outcomes(np.zeros(0), notes=(checked,), unknown=(unknown,))
    with working("working out the outcomes"):
        found = _from_a_solve(medium, operator, runs, tuple(mirrors))
    note = (
        f"{checked}; the run is too long to follow a pulse, so a classical solve stands in for the "
        "loop"
    )
    return Outcomes(found, notes=(note,))


def _from_a_solve(
    medium: BoxedMedium, operator: RoundedOperator, runs: PhaseRuns, mirrors: tuple[Reflection, ...]
) -> Array:
    """Return the outcomes for the classical value and delay, with the errors of rounding S(k)."""
    exact = operator.exact
    filled = medium.box.filled
    state = RestingState.of(_solved(medium, mirrors), not medium.computed)
    energies = state.energies.padded(filled)
    delay = energies.delay(exact.face_impedance, exact.edge_impedance)
    model = RoundingModel.of(exact, [state], delay, filled)
    leak = model.errors(operator.precision, math.pi * delay / runs.main.period).variance
    permeability = filled * energies.work * (1 + model.first_order(operator.precision))
    wavenumber, slope = exact.response(permeability)
    return pulse.outcomes_of_one_mode(wavenumber, delay * slope * math.sqrt(1 + leak), runs)


def _solved(medium: BoxedMedium, mirrors: tuple[Reflection, ...]) -> SteadyFields:
    geometry = medium.geometry
    differences = Differences(geometry, medium.spacings)
    symmetric = SymmetricSubspace(differences, mirrors)
    momentum = MomentumOperator(differences, resistance=medium.resistance)
    longest = max(geometry.shape[axis] * medium.spacings[axis] for axis in geometry.active)
    layers: Layers = {(1 << axis, None): np.array(part) for axis, part in enumerate(medium.force)}
    force = differences.gathered(layers, differences.faces)
    projection = Projection(symmetric, _POISSON_ACCURACY)
    if medium.is_viscous:
        stokes = StokesSolver(symmetric, momentum, (math.pi / longest) ** 2, is_reused=False)
        inflow = np.zeros(differences.gradient.shape[1])
        velocity, _ = stokes.solve_roughly(force, inflow, _ACCURACY)
        del stokes
        force = force - momentum.applied(velocity)
    else:
        velocity = projection.free_part(force) / medium.resistance
    fields = differences.as_vector(velocity), differences.as_scalar(projection.potential(force))
    return SteadyFields(
        geometry, medium.spacings, medium.resistance, medium.force, *fields, medium.is_viscous
    )
