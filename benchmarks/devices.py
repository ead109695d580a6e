"""Routed circuits on the device snapshots. Every error here comes from a noise model."""

import sys
from collections import defaultdict
from pathlib import Path

import numpy as np
from models import SAMPLES, Row

import stokesc
from stokesc.readout.twin import decode_with_twin
from stokesc.results.plots import comparison_figure

sys.path.append(str(Path(__file__).parent.parent / "tests"))
from rehearsals import noisy_runs, rehearsed, scores, seeded_flow

BOSTON, KINGSTON = "fake_boston", "fake_kingston"
SHOTS, SEEDED_SHOTS, FLOWS = 1_000_000, 200_000, 20
SEEDS = 3
DRIFTS = (1, 2)


def errors(found: stokesc.Fields, reference: stokesc.Fields) -> list[float]:
    pairs = ((found.u, reference.u), (found.p, reference.p))
    return [float(np.linalg.norm(a - b) / (np.linalg.norm(b) or np.nan)) for a, b in pairs]


def shown(pair: list[float]) -> str:
    return " / ".join("–" if np.isnan(error) else f"{error:.1%}" for error in pair)


def rehearsal(name: str, problem: stokesc.Problem, device: str) -> tuple[Row, list[float]]:
    """Every column has the same counts, the worst of a few seeds, and the same final fit."""
    options = {"backend": device, "readout": "band"}
    result = stokesc.compile(problem, **options)
    plain = stokesc.compile(problem, **options, disable_pass=["follow-coupling"])
    target = result.report["target"]
    reference = stokesc.verify(result).reference
    found = defaultdict(list)
    for counts, twin, decoder in noisy_runs(result, device, [1] * SEEDS, SHOTS, seed=0):
        frequencies = np.bincount(*counts.frequencies(), minlength=2**counts.width)
        corrected = decode_with_twin(counts, twin, decoder)
        columns = {
            "uncorrected": decoder.mitigated(frequencies),
            "listed errors": decode_with_twin(counts, None, decoder),
            "twin alone": decoder.mitigated(twin.probabilities(counts.width)),
            "with the twin": corrected,
        }
        for title, fields in columns.items():
            found[title].append(errors(fields, reference))
    worst = {title: np.max(pairs, axis=0).tolist() for title, pairs in found.items()}
    row = {
        "flow": name,
        "snapshot": device.removeprefix("fake_"),
        "two-qubit gates": target["two_qubit_gates"],
        "router alone": plain.report["target"]["two_qubit_gates"],
        "fidelity": f"{target['estimated_fidelity']:.0%}",
        **{title: shown(pair) for title, pair in worst.items()},
    }
    if any("twin" in warning for warning in corrected.warnings):
        row["with the twin"] += ", warned"
    return row, worst["with the twin"]


def coverage(device: str) -> list[tuple[Row, bool]]:
    found = []
    for seed in range(FLOWS):
        result = seeded_flow(seed)
        truth = stokesc.simulate(result)
        found.append(
            [scores(one, truth) for one in rehearsed(result, device, DRIFTS, SEEDED_SHOTS, seed)]
        )
    rows = []
    # As [drift, score, flow and field].
    for drift, (error, within, width) in zip(
        DRIFTS, np.transpose(found, (1, 3, 0, 2)).reshape(2, 3, -1), strict=True
    ):
        pooled = np.linalg.norm(width * error) / np.linalg.norm(error)
        row = {
            "snapshot": device.removeprefix("fake_"),
            "true errors": f"{drift} × listed",
            "error: median, largest": f"{np.median(error):.1%}, {error.max():.1%}",
            "within two bars: mean, least": f"{within.mean():.0%}, {within.min():.0%}",
            "bars over error: pooled, largest": f"{pooled:.1f}, {width.max():.1f}",
        }
        rows.append((row, within.mean() >= 0.85 and pooled <= 3))
    return rows


def run(docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    vortex, sample = stokesc.Problem.vortex(), stokesc.Problem.from_file(SAMPLES / "hardware.toml")
    stokes = stokesc.Problem.vortex(model="incompressible")
    cases = [
        ("the benchmark", vortex, one)
        for one in (BOSTON, KINGSTON, "fake_miami", "fake_sherbrooke")
    ]
    cases += [("the incompressible benchmark", stokes, one) for one in (BOSTON, KINGSTON)]
    cases += [("`hardware.toml`", sample, one) for one in (BOSTON, KINGSTON)]
    channel = stokesc.Problem.from_file(SAMPLES / "channel.toml")
    cases += [("`channel.toml`", channel, one) for one in (BOSTON, KINGSTON)]
    rehearsals = [rehearsal(*case) for case in cases]
    result = stokesc.compile(sample, backend=BOSTON, readout="band")
    corrected = stokesc.simulate(result, noise=BOSTON, shots=SEEDED_SHOTS, seed=1)
    titles = ("Reference", "Boston's noise model, corrected")
    comparison_figure(stokesc.verify(result).reference, corrected, titles).savefig(
        docs / "images/hardware.png", dpi=75
    )
    covered = coverage(BOSTON) + coverage(KINGSTON)
    targets = {
        "the benchmark within 140 gates on Boston": rehearsals[0][0]["two-qubit gates"] <= 140,
        "the benchmark within 8% on Boston": max(rehearsals[0][1]) <= 0.08,
        "error bars that cover, and are not too wide": all(is_met for _, is_met in covered),
    }
    return {
        "rehearsals": [row for row, _ in rehearsals],
        "coverage": [row for row, _ in covered],
    }, targets
