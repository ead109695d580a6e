"""Routed circuits on the device snapshots. Every error here comes from a noise model."""

from pathlib import Path

import numpy as np

import stokesc
from stokesc.results.plots import comparison_figure

SNAPSHOTS = ("fake_boston", "fake_kingston", "fake_miami", "fake_sherbrooke")
SAMPLE = Path(__file__).parent.parent / "samples/hardware.toml"
SHOTS = 200_000


def error(found: stokesc.Fields, reference: stokesc.Fields) -> float:
    return float(np.linalg.norm(found.u - reference.u) / np.linalg.norm(reference.u))


def costs(problem: stokesc.Problem, name: str) -> tuple[stokesc.Compilation, dict[str, object]]:
    result = stokesc.compile(problem, backend=name)
    plain = stokesc.compile(problem, backend=name, disable_pass=["follow-coupling"])
    target = result.report["target"]
    return result, {
        "snapshot": name,
        "two-qubit gates": target["two_qubit_gates"],
        "router alone": plain.report["target"]["two_qubit_gates"],
        "depth": target["depth"],
        "µs": round(target["duration_seconds"] * 1e6),
        "fidelity": f"{target['estimated_fidelity']:.0%}",
    }


def run(docs: Path) -> tuple[dict[str, list[dict[str, object]]], dict[str, bool]]:
    default = [costs(stokesc.Problem.vortex(), name)[1] for name in SNAPSHOTS]
    sample, errors = [], []
    for name in SNAPSHOTS:
        result, row = costs(stokesc.Problem.from_file(SAMPLE), name)
        reference = stokesc.verify(result).reference
        raw, corrected = (
            stokesc.simulate(result, noise=name, shots=SHOTS, seed=1, raw=raw)
            for raw in (True, False)
        )
        errors.append(error(corrected, reference))
        sample.append(
            row | {"raw error": f"{error(raw, reference):.0%}", "corrected": f"{errors[-1]:.1%}"}
        )
        if name == "fake_boston":
            figure = comparison_figure(
                reference, corrected, ("Reference", "Noise model of fake_boston, corrected")
            )
            figure.savefig(docs / "images/hardware.png", dpi=80)
    others = []
    for seed in range(20):
        a, b, phase_a, phase_b = np.random.default_rng(seed).uniform(
            [0.2, 0.2, 0, 0], [3, 3, 6.3, 6.3]
        )
        force = f"{a}*sin(2*pi*y/L + {phase_a}) + {b}*sin(2*pi*x/L + {phase_b})"
        result = stokesc.compile(
            stokesc.Problem(nx=3, eps=1, pressure=0, force=[force, 0]), component=0, tol=0.1
        )
        found = stokesc.simulate(result, noise="fake_boston", shots=SHOTS, seed=seed)
        others.append(error(found, stokesc.verify(result).reference))
    spread = [
        {
            "forces": len(others),
            "median error": f"{np.median(others):.1%}",
            "largest error": f"{max(others):.1%}",
        }
    ]
    targets = {
        "the default circuit within 500 gates": max(row["two-qubit gates"] for row in default)
        <= 500,
        "the sample within 220 gates": sample[0]["two-qubit gates"] <= 220,
        "the sample within 15%": max(errors[0], *others) <= 0.15,
    }
    return {
        "default-on-devices": default,
        "sample-on-devices": sample,
        "other-forces": spread,
    }, targets
