"""This module runs the paper's vortex through each method, for the studies that compare them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from stokesc.circuit.compilation import Compilation
from stokesc.compiling import compile
from stokesc.methods.schrodinger.circuit_plans import WholeCircuitPlan
from stokesc.models.problem import Problem
from stokesc.models.relaxed.flow import RelaxedFlow
from stokesc.models.relaxed.spectrum import RelaxedSpectrum
from stokesc.models.relaxed.vortex import vortex_fields
from stokesc.problem.error_norms import Errors, Norms, relative_errors, size_of
from stokesc.results.fields import Fields
from stokesc.results.plots import draw_comparison
from stokesc.simulating import simulate

# Gates times amplitudes, up to which a study runs the gates themselves.
_SIMULATED_UP_TO = 2e9
EMULATION = (
    "The paper's circuit is too long to simulate at this size, so its fields come from an "
    "emulation of its schedule on blocks by wavenumber; tests show it equal to the gates at "
    "small sizes."
)


@dataclass(frozen=True)
class StudyRun:
    """This is a compiled circuit with its fields.

    `source` says whether they come from its gates or from an emulation.
    """

    compilation: Compilation
    fields: Fields
    source: str


def vortex(exact_pressure: bool = True, **parameters: Any) -> Problem:
    """Return the paper's vortex with the exact initial pressure, or else with the
    paper's div u/ε.
    """
    problem = Problem.vortex(**parameters)
    if exact_pressure:
        return problem
    velocity, force, _ = vortex_fields(problem.parameters)
    return Problem(**vars(problem.parameters), velocity=velocity, force=force)


def simulated_fields(compilation: Compilation) -> Fields:
    """Return the fields that a circuit's gates give without shot noise."""
    fields = simulate(compilation)
    assert isinstance(fields, Fields)
    return fields


def run_circuit(problem: Problem, **options: Any) -> StudyRun:
    """Compile a problem and simulate its gates, or emulate the paper's circuit where that is too
    long.
    """
    compilation = compile(problem, **options)
    report = compilation.report
    if report["method"] != "paper" or report["cx"] << report["qubits"] <= _SIMULATED_UP_TO:
        return StudyRun(compilation, simulated_fields(compilation), "gates on Aer")
    return StudyRun(compilation, emulated(compilation), "emulation")


def planned_circuit(compilation: Compilation) -> WholeCircuitPlan:
    """Return the planner's result for a circuit of the relaxed model."""
    planned = compilation._build.planned
    assert isinstance(planned, WholeCircuitPlan)
    return planned


def spectrum_of(problem: Problem) -> RelaxedSpectrum:
    """Return the Fourier modes of a problem of the relaxed model."""
    assert isinstance(problem.flow, RelaxedFlow)
    return problem.flow.spectrum


def emulated(compilation: Compilation) -> Fields:
    """Return the planner's own outcome probabilities, decoded as counts would be."""
    whole = planned_circuit(compilation)
    assert whole.prediction.fields is not None
    length = compilation.problem.parameters.length
    components = whole.loading.components
    return Fields(*whole.prediction.fields, length, components, whole.prediction.kept)


def reference_fields(problem: Problem) -> Fields:
    """Return the classical solution of the discrete problem."""
    return problem.flow.solver.reference(range(problem.parameters.d)).fields


def analytic_fields(problem: Problem) -> Fields:
    """Return the vortex's initial data times e^(−γT)."""
    parameters = problem.parameters
    start = RelaxedFlow.benchmark(vars(parameters))
    decay = np.exp(-parameters.decay * parameters.time)
    cells = list(np.indices(parameters.shape))
    assert start.pressure is not None
    u = np.array([field.at(cells) for field in start.velocity])
    return Fields(
        decay * u, decay * start.pressure.at(cells), parameters.length, tuple(range(parameters.d))
    )


def gaps(found: Fields, expected: Fields) -> Errors:
    """Return the relative L2 errors of the fields that were `found`, against those that were
    `expected`.
    """
    norms = Norms(size_of(expected.u), size_of(expected.p))
    return relative_errors((found.u, found.p), (expected.u, expected.p), norms)


def panels(expected: Fields, name: str, found: dict[str, Fields]) -> Figure:
    """Return one row of the paper's three panels for each entry of `found`."""
    figure = Figure(figsize=(13, 3.9 * len(found)), layout="constrained")
    for row, (title, fields) in zip(
        figure.subfigures(len(found), 1, squeeze=False)[:, 0], found.items(), strict=True
    ):
        draw_comparison(row.subfigures(1, 3), expected, fields, (name, title))
    return figure
