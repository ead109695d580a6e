"""Phase estimation: the costs of both steps, and its errors."""

from pathlib import Path

import numpy as np
from models import SAMPLES, Row
from volumes import DROP, pack

import stokesc
from stokesc.running.simulate import exact_outcomes
from stokesc.running.sources import open_circuit

DRAWS = 400


def one_shot(name: str, problem: stokesc.Problem) -> Row:
    result = stokesc.compile(problem, measure="mean", phase_estimation=True)
    walk = stokesc.compile(problem, measure="mean", phase_estimation=True, method="walk")
    report, file = result.report, open_circuit(result)
    outcomes = exact_outcomes(file)
    assert not outcomes.faults
    decoder, random = file.manifest.decoder(name), np.random.default_rng(0)
    drawn = [decoder.drawn(outcomes.probabilities, 1, random) for _ in range(DRAWS)]
    exact = problem.flow.exact_number("mean", 0).value
    errors = np.array([found.value for found in drawn]) - exact
    return {
        "medium": name,
        "step": report["method"],
        "delay": f"{report['delay']:.3g}",
        "steps": report["walk_steps"],
        "qubits": report["qubits"],
        "T gates": f"{report['t_total']:.1e}",
        "by the walk": f"{walk.report['t_total']:.1e}",
        "rms error": f"{np.sqrt(np.mean(errors**2)) / exact:.2%}",
        "within 2 bars": f"{np.mean(np.abs(errors) < [2 * found.error for found in drawn]):.1%}",
    }


def run(_docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    def packed(side: int) -> stokesc.Problem:
        return stokesc.Problem(cells="scan", time="steady", solid=pack(side), boundary=DROP)

    rows = [
        one_shot("`discs.toml`", stokesc.Problem.from_file(SAMPLES / "discs.toml")),
        one_shot(
            "the same, sharp", stokesc.Problem.from_file(SAMPLES / "discs.toml", corners="sharp")
        ),
        one_shot("a pack, 32³", packed(32)),
        one_shot("a pack, 64³", packed(64)),
    ]
    return {"phases": rows}, {"the discs within 5,500 steps": rows[0]["steps"] <= 5500}
