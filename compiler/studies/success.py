"""This study checks the paper's success probability, and measures the error of reading below q =
λmax·T.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from stokesc.circuit.compilation import Compilation
from stokesc.compiling import compile
from stokesc.methods.schrodinger.evolution_parameters import paper_defaults
from stokesc.methods.schrodinger.loading import load
from stokesc.methods.schrodinger.planner.exact_blocks import generator, spectral_intervals
from stokesc.methods.schrodinger.planner.prediction import exact_errors
from stokesc.methods.schrodinger.profiles import sliced_profile
from stokesc.models.problem import Problem
from stokesc.models.relaxed.reference import propagator
from stokesc.options import EtaOptions
from stokesc.running.simulate import exact_outcomes
from stokesc.running.sources import open_circuit
from stokesc.studies import flows
from stokesc.studies.result import Row, StudyResult, chart, column

_LONG_TIME = 4.0
_SLICES = np.arange(0, 2.01, 0.125)


def run(quick: bool) -> StudyResult:
    """Tabulate the probability and the error of each slice of q. `quick` uses smaller registers."""
    options: dict[str, Any] = {"profile": "kink", "disable_pass": ["scale-blocks", "drop-unread"]}
    options |= {"nq": 6 if quick else 7, "radius": 2.0, "steps": 8, "order": 2, "method": "fourier"}
    slices = _slice_probabilities(compile(flows.vortex(nx=3 if quick else 4), **options))
    threshold, below = _reading_errors()
    worst = max(abs(row["ratio"] - 1) for row in slices)
    early, late = (
        [row["uniform_force"] for row in below if (row["q"] >= threshold) == side]
        for side in (False, True)
    )
    findings = [
        f"The measured probability of each slice is within {worst:.1%} of the paper's formula.",
        f"H1 has a positive eigenvalue, so slices below q = {threshold:.2f} are wrong at T = "
        f"{_LONG_TIME:g}: for a uniform force their error reaches "
        f"{max(early):.2g}, against at most {max(late):.2g} "
        "above it. The paper reads any q > 0.",
        "The vortex hides this: on its own wavenumbers H1 is negative, and no slice is more than "
        f"{max(column(below, 'vortex')):.2g} off.",
    ]
    about = (
        "Probabilities come from an emitted circuit with the paper's kink profile and unscaled "
        "blocks, run on Aer; the formula is exp(-2q)·|v(T)|²/(|g|²·|v(0)|²). The errors by slice "
        "come from exact evolution on blocks by wavenumber, at nq 12 and R 10."
    )
    figure, (left, right) = chart(2)
    left.semilogy(column(slices, "q"), column(slices, "formula"), "k-", label="the paper's formula")
    left.semilogy(
        column(slices, "q"), column(slices, "measured"), "o", markersize=4, label="circuit"
    )
    left.set(xlabel="q", ylabel="probability", title="Success of one slice")
    for name in ("uniform_force", "vortex"):
        right.semilogy(column(below, "q"), column(below, name), "o-", label=name.replace("_", " "))
    right.axvline(threshold, color="C3", linestyle="--", label="λmax·T")
    right.set(
        xlabel="q", ylabel="error of the slice", title=f"Reading too early, T = {_LONG_TIME:g}"
    )
    left.legend()
    right.legend()
    tables = {"probabilities": slices, "reading": below, "threshold": [{"lambda_max_T": threshold}]}
    return StudyResult(about, tables, findings, {"slices": figure})


def _slice_probabilities(compilation: Compilation) -> list[Row]:
    planned = flows.planned_circuit(compilation)
    plan = planned.plan
    state = planned.prediction.state
    modes = planned.loading.modes
    nq = plan.eta.nq
    parameters = plan.parameters
    solved = np.einsum("kob,kcb->kco", propagator(modes, parameters), state)
    forces = np.exp(-parameters.decay * parameters.time) * state[..., 2:]
    remaining = np.linalg.norm(solved) ** 2 + np.linalg.norm(forces) ** 2
    q = 2 * np.pi * plan.eta.radius * (np.arange(2**nq) / 2**nq - 0.5)
    formula = np.exp(-2 * q) * remaining / np.exp(-2 * np.abs(q)).sum()
    outcomes = exact_outcomes(open_circuit(compilation))[0]
    by_register = outcomes.reshape(-1, 2**nq, 2**plan.layout.eta.start).sum(axis=(0, 2))
    measured = by_register[[int(f"{j:0{nq}b}"[::-1], 2) for j in range(2**nq)]]
    return [
        {
            "q": float(q[j]),
            "measured": float(measured[j]),
            "formula": float(formula[j]),
            "ratio": float(measured[j] / formula[j]),
        }
        for j in np.flatnonzero((q > 0.1) & (q < 2.5))
    ]


def _reading_errors() -> tuple[float, list[Row]]:
    """Return λmax and each slice's error. λmax belongs to k = 0, where the vortex has no data, so a
    uniform force is read too.
    """
    problems = {
        "vortex": Problem.vortex(time=_LONG_TIME),
        "uniform_force": Problem(force=[1, 0], time=_LONG_TIME),
    }
    plan = paper_defaults(problems["vortex"].parameters, EtaOptions(nq=12))
    at_rest = generator(np.zeros((1, 2), dtype=int), plan.parameters, np.ones((1, 4)))
    rows: list[Row] = [{} for _ in _SLICES]
    for name, problem in problems.items():
        loading = load(flows.spectrum_of(problem), (0,), 2, 1e-9)
        for row, q in zip(rows, _SLICES, strict=True):
            profile = sliced_profile(plan.eta, q, q)
            row["q"] = profile.settings["first_q"]
            row[name] = exact_errors(replace(plan, profile=profile), loading).velocity
    return float(spectral_intervals(at_rest)[0].high), rows
