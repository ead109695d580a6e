"""Phase estimation: its costs beside amplitude estimation's, and its errors."""

from pathlib import Path

import numpy as np
from corrected import grains
from models import SAMPLES, Row
from volumes import DROP, pack

import stokesc
from stokesc.running.simulate import exact_outcomes
from stokesc.running.sources import open_circuit

DRAWS = 400


def one_shot(name: str, problem: stokesc.Problem, is_compared: bool = True) -> Row:
    result = stokesc.compile(problem, measure="mean", phase_estimation=True)
    report, file = result.report, open_circuit(result)
    outcomes = exact_outcomes(file)
    assert not outcomes.faults
    decoder, random = file.manifest.decoder(name), np.random.default_rng(0)
    drawn = [decoder.drawn(outcomes.probabilities, 1, random) for _ in range(DRAWS)]
    exact = problem.flow.exact_number("mean", 0).value
    errors = np.array([found.value for found in drawn]) - exact
    amplified = "–"
    if is_compared:
        rival = stokesc.compile(problem, measure="mean", amplify=True, uncompute="measure")
        amplified = f"{rival.report['t_total']:.1e}"
    return {
        "medium": name,
        "delay": round(report["plan"]["delay"]),
        "steps": report["walk_steps"],
        "a step: shifts + geometry + counter": " + ".join(
            f"{report['t_cost_by_job'][job]:,}" for job in ("shifts", "geometry", "counter")
        ),
        "qubits": report["qubits"],
        "T gates": f"{report['t_total']:.1e}",
        "with `--amplify`": amplified,
        "rms error": f"{np.sqrt(np.mean(errors**2)) / exact:.2%}",
        "within 2 bars": f"{np.mean(np.abs(errors) < [2 * found.error for found in drawn]):.1%}",
    }


def run(_docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    def packed(side: int) -> stokesc.Problem:
        return stokesc.Problem(cells="scan", time="steady", solid=pack(side), boundary=DROP)

    rows = [
        one_shot("`discs.toml`", stokesc.Problem.from_file(SAMPLES / "discs.toml")),
        one_shot("the grains, 64²", grains(6)),
        one_shot("a pack, 32³", packed(32), is_compared=False),
        one_shot("a pack, 64³", packed(64), is_compared=False),
    ]
    return {"phases": rows}, {"the discs within 5,500 steps": rows[0]["steps"] <= 5500}
