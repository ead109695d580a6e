"""Amplitude estimation beside plain sampling."""

from pathlib import Path

import numpy as np
from corrected import grains
from models import SAMPLES, Row

import stokesc
from stokesc.running.simulate import exact_outcomes
from stokesc.running.sources import open_circuit

DRAWS = 400


def calls(name: str, problem: stokesc.Problem, measure: str) -> Row:
    options = {"measure": measure, "minimize": "t", "amplify": True}
    result = stokesc.compile(problem, **options)
    report = result.report
    file = open_circuit(result)
    chances, faults, *_ = exact_outcomes(file)
    assert not faults
    decoder = file.manifest.decoder(name)
    exact = decoder.exact(chances).value
    random = np.random.default_rng(0)
    drawn = [decoder.drawn(chances, 1, random) for _ in range(DRAWS)]
    errors = np.array([found.value for found in drawn]) - exact
    bars = np.abs(errors) / [found.error for found in drawn]
    return {
        "number": name,
        "calls": report["calls"],
        "at 0.5%": stokesc.compile(problem, tol=0.005, **options).report["calls"],
        "longest run": report["deepest"],
        "T cost": f"{report['logical']['t_cost']:.1e}",
        "runs of one call": report["one_call_shots"],
        "shots without `--amplify`": report["sampling_shots"],
        "their T cost": f"{report['sampling_t_cost']:.1e}",
        "multigrid's operations": f"{problem.flow.solver.classical_cost(0.01)[0]:.1e}",
        "rms error": f"{np.sqrt(np.mean(errors**2)) / abs(exact):.2%}",
        "within 2 bars / beyond 5": f"{np.mean(bars < 2):.1%} / {np.mean(bars > 5):.1%}",
    }


def run(docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    discs = stokesc.Problem.from_file(SAMPLES / "discs.toml")
    weighted = stokesc.Problem(
        nx=4, time="steady", force=[1, 0], solid=discs.flow.solid_cells, weights=["sin(pi*y)", 0]
    )
    rows = [
        calls("the drag of `discs.toml`", discs, "mean"),
        calls("its energy", discs, "energy"),
        calls("its mean, weighted by sin πy", weighted, "weighted"),
        calls("the mean of the grains, 64²", grains(6), "mean"),
    ]
    targets = {
        "the discs within 1,500 calls": rows[0]["calls"] <= 1500,
        "the grains within 3,000 calls": rows[-1]["calls"] <= 3000,
        "half the tolerance in 2.4 times the calls": all(
            row["at 0.5%"] <= 2.4 * row["calls"] for row in rows
        ),
    }
    return {"amplified": rows}, targets
