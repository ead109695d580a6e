"""This module chooses the impedances, the runs and the precision of S(k), from classical flows."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from stokesc import limits
from stokesc.errors import LimitError
from stokesc.estimators.phase.quadratic_form import check_flows
from stokesc.estimators.phase.runs import PhaseRuns, runs_for
from stokesc.estimators.phase.scattering_step.delay import Energies, RestingState
from stokesc.estimators.phase.scattering_step.medium import BoxedMedium
from stokesc.estimators.phase.scattering_step.padding import cheapest_box
from stokesc.estimators.phase.scattering_step.precision import RoundingModel
from stokesc.estimators.phase.scattering_step.record import SCATTERING_TIMING
from stokesc.ir.circuit.ancillas import OutOfAncillas
from stokesc.ir.layout import ANCILLA
from stokesc.ir.scattering.digits import prime_factors
from stokesc.ir.scattering.rounding import MOST_ADDRESS_BITS, RoundedOperator
from stokesc.ir.scattering.step import ScatteringStep, registers_for
from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.cost_advice import too_few_qubits
from stokesc.models.incompressible.steady_fields import SteadyFields
from stokesc.options import Options
from stokesc.passes.scattering.angles import ComputeAngles
from stokesc.passes.scattering.oracle import LowerOracle
from stokesc.progress import working
from stokesc.solids.geometry import VoxelArray

# Up to so many qubits of the axes, one table of all the angles may be cheaper than arithmetic.
_ONE_TABLE_QUBITS = 12
# A shorter delay would leave the timing run no room for its window.
_LEAST_DELAY = 1.0
# The wave may pass a place sooner than in D steps, by being reflected at once. The timing run must
# still outlast the rest of it, so it allows for at least this share of D.
_LEAST_SLOPE = 0.5
# The run for a looser tolerance would end before a tight medium's slow modes have died out, and
# one shot would scatter more than planned.
_LOOSEST = 0.05
# Even the widest registers fit into so many qubits.
_ENOUGH_QUBITS = 1024


class ScatteringTuning(NamedTuple):
    """This holds the circuit's constants, and what the plan expects of them.

    Attributes:
        medium: The medium, in the box that was chosen.
        rounded: S(k), with its precision.
        layout: The registers, with all the ancillas that may be used.
        runs: The windows, and the steps of each run.
        spread: One shot's relative standard error.
        bias: The relative error that the rounding gives the value.
        delay: D.
    """

    medium: BoxedMedium
    rounded: RoundedOperator
    layout: WalkLayout
    runs: PhaseRuns
    spread: float
    bias: float
    delay: float


def check_transforms_fit(medium: BoxedMedium) -> None:
    """Refuse a box with an axis whose Fourier transform is too large to write."""
    for name, length in zip("xyz", medium.box.shape, strict=False):
        if length > limits.MAX_TRANSFORM_LENGTH:
            raise LimitError(
                f"the scattering step needs {length:,} cells along {name}, past the limit of "
                f"{limits.MAX_TRANSFORM_LENGTH:,}; use --method walk"
            )
        if (radix := max(prime_factors(length), default=1)) > limits.MAX_RADIX:
            raise LimitError(
                f"the {length:,} cells along {name} have the prime factor {radix:,}, past the "
                f"limit of {limits.MAX_RADIX:,}; take one cell fewer, or use --method walk"
            )


def tuned(
    medium: BoxedMedium, flows: Sequence[SteadyFields], options: Options, qubits: int
) -> ScatteringTuning:
    """Return the constants that meet the `options` in one shot, within so many `qubits`.

    The `flows` are that of the `medium` itself, those of blocks of it, or one on a coarser grid.
    """
    with working("finding the delay"):
        states = [RestingState.of(flow, not medium.computed) for flow in flows]
        refinement = states[0].medium.unit / medium.unit
        bare = Energies(*np.mean([state.energies for state in states], axis=0).tolist())
    check_flows(bare.work)
    bare = bare.refined(refinement)
    medium = replace(
        medium, box=cheapest_box(medium.box, lambda share: bare.padded(share).least_delay, qubits)
    )
    filled = medium.box.filled
    energies = bare.padded(filled)
    exact = medium.operator(*energies.best_impedances())
    delay = max(energies.delay(exact.face_impedance, exact.edge_impedance), _LEAST_DELAY)
    _, slope = exact.response(filled * energies.work)
    tolerance = min(options.noise_tol, _LOOSEST)
    runs = runs_for(SCATTERING_TIMING, math.pi * delay, delay * max(slope, _LEAST_SLOPE), tolerance)
    spread = math.pi * delay / runs.main.period
    model = RoundingModel.of(exact, states, delay, filled, refinement)
    width = sum(axis.digits.width for axis in medium.box.axes)
    found = [model.coarsest(options.tol, spread, is_one_table=False)]
    if width <= (_ONE_TABLE_QUBITS if found[0] else MOST_ADDRESS_BITS):
        found.append(model.coarsest(options.tol, spread, is_one_table=True))
    if not any(found):
        raise LimitError(
            f"the tables of the scattering step cannot meet a tolerance of {options.tol:g}; raise "
            "--tol, or use --method walk"
        )
    operators = [RoundedOperator(exact, precision) for precision in found if precision]
    step = _cheapest(medium, operators, runs, qubits)
    if step is None:
        least = _fewest_qubits(medium, operators, runs, qubits)
        raise too_few_qubits(options.objective._replace(qubits=qubits), least)
    bias, variance = model.errors(step.operator.precision, spread)
    return ScatteringTuning(
        medium, step.operator, step.layout, runs, spread * math.sqrt(1 + variance), bias, delay
    )


def step_without_table(
    medium: BoxedMedium, operator: RoundedOperator, layout: WalkLayout
) -> ScatteringStep:
    """Return the step of the `medium` with no solid but a computed one, so that it takes
    no memory.
    """
    fluid = VoxelArray(np.broadcast_to(False, medium.geometry.shape))
    return ScatteringStep(layout, medium.box, operator, medium.computed or fluid)


def _cheapest(
    medium: BoxedMedium, operators: Sequence[RoundedOperator], runs: PhaseRuns, qubits: int
) -> ScatteringStep | None:
    """Return the step whose angles cost the least, or None if none fits into so many `qubits`."""
    steps = []
    for operator in operators:
        registers = registers_for(medium.box, operator.precision, runs.counter_qubits)
        bare = WalkLayout(
            tuple(axis.digits.width for axis in medium.box.axes), tuple(registers.items())
        )
        layout = replace(bare, others=(*bare.others, (ANCILLA, max(qubits - bare.qubits, 1))))
        with suppress(OutOfAncillas):
            step = ComputeAngles().run(step_without_table(medium, operator, layout))
            steps.append(LowerOracle().run(step) if medium.computed else step)
    return min(steps, key=lambda step: step.t_cost("angles"), default=None)


def _fewest_qubits(
    medium: BoxedMedium, operators: Sequence[RoundedOperator], runs: PhaseRuns, too_few: int
) -> int:
    """Return the fewest qubits that the step fits into. A table needs fewer than the angles do."""

    def fits(qubits: int) -> bool:
        return _cheapest(medium, operators, runs, qubits) is not None

    return bisect_left(range(_ENOUGH_QUBITS), True, lo=too_few + 1, key=fits)
