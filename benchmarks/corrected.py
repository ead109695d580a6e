"""T costs for an error-corrected machine, and the look-up beside Qualtran's."""

from pathlib import Path

import numpy as np
from models import SAMPLES, Row
from qualtran.bloqs.data_loading import QROM, QROAMClean, SelectSwapQROM
from qualtran.resource_counting import QECGatesCost, QubitCount, get_cost_value

import stokesc
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.walk.geometry import solids

QUBITS = 200


def grains(nx: int) -> stokesc.Problem:
    """Sixteen seeded discs in a periodic square, one near each point of a lattice."""
    random = np.random.default_rng(0)
    centres = (np.argwhere(np.ones((4, 4))) + 0.5 + random.uniform(-0.2, 0.2, (16, 2))) / 4
    points = (np.indices((2**nx, 2**nx)) + 0.5) / 2**nx
    gaps = (points[None] - centres[..., None, None] + 0.5) % 1 - 0.5
    solid = (np.linalg.norm(gaps, axis=1) < random.uniform(0.05, 0.08, (16, 1, 1))).any(axis=0)
    return stokesc.Problem(nx=nx, time="steady", force=[1, 0], solid=solid)


def t_cost(name: str, problem: stokesc.Problem, **options: object) -> Row:
    default = stokesc.compile(problem, **options).report
    result = stokesc.compile(problem, minimize="t", **options)
    report, verification = result.report, stokesc.verify(result)
    assert verification.passed
    degree, jobs = report["plan"]["degree"], report["t_cost_by_job"]
    return {
        "flow": name,
        "by default": default["logical"]["t_cost"],
        "`--minimize t`": report["logical"]["t_cost"],
        "qubits": report["qubits"],
        "degree": degree,
        "a step": " + ".join(
            f"{jobs[job] / degree:,.0f}" for job in ("shifts", "geometry", "phases")
        ),
        "verified error": f"{max(verification.errors.values()):.1e}",
    }


def traded(qubits: int) -> Row:
    for_t, for_cnots = (
        stokesc.compile(grains(6), measure="mean", qubits=qubits, minimize=objective).report
        for objective in ("t", "cnots")
    )
    return {
        "`--qubits`": qubits,
        "least T cost": for_t["logical"]["t_cost"],
        "its qubits": for_t["qubits"],
        "fewest CNOTs": for_cnots["cx"],
        "their qubits": for_cnots["qubits"],
    }


def qualtran_best(table: np.ndarray) -> tuple[int, str]:
    """The least T cost there and back among its look-ups that fit, at four a Toffoli or an AND."""
    data = {"target_bitsizes": (1,)}
    bloqs = [QROM.build_from_data(table, **data)]
    for size in range(1, 9):
        data["log_block_sizes"] = (size,)
        bloqs.append(SelectSwapQROM.build_from_data(table, **data, use_dirty_ancilla=False))
        bloqs.append(QROAMClean.build_from_data(table, **data))

    def cost(bloq: object) -> int:
        counts = [get_cost_value(way, QECGatesCost()) for way in (bloq, bloq.adjoint())]
        return int(sum(count.total_t_count(ts_per_cswap=4) for count in counts))

    fitting = [bloq for bloq in bloqs if get_cost_value(bloq, QubitCount()) <= QUBITS]
    best = min(fitting, key=cost)
    return cost(best), type(best).__name__


def look_up(nx: int) -> Row:
    geometry = grains(nx).flow.domain.geometry
    layout = WalkLayout(geometry.axis_qubits, (("site", 2),))
    ours = solids.solid_toggle(
        geometry.axis_qubits, geometry, CostObjective(is_t=True), QUBITS - layout.qubits - 1
    )
    table, _ = solids._orders(*solids._table(layout, geometry))[1]
    theirs, kind = qualtran_best(table.astype(int))
    return {
        "cells a side": 2**nx,
        "stokesc": 8 * sum(len(gate.qubits) == 3 for gate in ours.gates),
        "its qubits": layout.qubits + 1 + ours.ancillas,
        "Qualtran": theirs,
        "its best": kind,
    }


def run(docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    def sample(name: str) -> stokesc.Problem:
        return stokesc.Problem.from_file(SAMPLES / f"{name}.toml")

    costs = [
        t_cost("`cavity.toml`", sample("cavity")),
        t_cost("the drag of `discs.toml`", sample("discs"), measure="mean"),
        t_cost("`rock.toml`", sample("rock")),
        t_cost("the mean of the grains, 64²", grains(6), measure="mean"),
    ]
    look_ups = [look_up(nx) for nx in (4, 5, 6, 7, 8)]
    trades = [traded(qubits) for qubits in (24, 40, 60, 100, 200)]
    least = [row["`--minimize t`"] for row in costs]
    targets = {
        "the cavity within a T cost of 45,000": least[0] <= 45_000,
        "the discs within 100,000": least[1] <= 100_000,
        "the grains within 1.3 million": least[3] <= 1_300_000,
        "the grains within 2 million CNOTs": trades[-1]["fewest CNOTs"] <= 2_000_000,
    }
    return {"t-costs": costs, "qubits-for-gates": trades, "look-up": look_ups}, targets
