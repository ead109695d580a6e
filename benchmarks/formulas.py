"""Published and fitted product formulas, for mild and stiff diffusion, and a stage by parts."""

import time
from collections import Counter
from pathlib import Path

import stokesc
from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.gates import Block, Circuit, Repeat

EVOLUTION = {"evolution_only": True, "nq": 3, "radius": 4.0}
MANY_BLOCKS = {"evolution_only": True, "nq": 6, "radius": 16.0, "method": "fourier"}
# The flow's nx and ε, the options, and the tolerances.
CASES = {
    "evolution": (2, 0.1, EVOLUTION, (1e-2, 1e-3, 1e-4, 1e-6)),
    "evolution, ε = 0.01": (2, 0.01, EVOLUTION, (1e-2, 1e-4)),
    "evolution, ε = 0.001": (2, 0.001, EVOLUTION, (1e-2, 1e-4)),
    "many blocks": (4, 0.1, MANY_BLOCKS, (1e-2, 1e-4)),
    "many blocks, ε = 0.01": (4, 0.01, MANY_BLOCKS, (1e-2, 1e-4)),
    "whole circuit": (4, 0.1, {}, (1e-3, 1e-4, 1e-6)),
    "whole circuit, ε = 0.01": (4, 0.01, {}, (1e-2, 1e-4)),
}
MOST_CNOTS = {
    ("evolution", 1e-3): 4500,
    ("evolution", 1e-4): 6500,
    ("evolution", 1e-6): 16_000,
    ("whole circuit", 1e-6): 1500,
}

# The grids whose stage is counted by job, with the passes that are switched off.
STAGES = [
    (d, nx, off)
    for d, nx in ((2, 2), (1, 4), (2, 3))
    for off in (["hoist-phases"], ["split-gradient"], ["fold-signs"], [])
]


def timed(problem: stokesc.Problem, **options: object) -> tuple[dict, float]:
    started = time.perf_counter()
    report = stokesc.compile(problem, **options).report
    return report, time.perf_counter() - started


def loop_in(operations: tuple) -> Repeat | None:
    for operation in operations:
        if isinstance(operation, Repeat):
            return operation
        if isinstance(operation, Block) and (found := loop_in(operation.body)):
            return found
    return None


def stage_by_parts() -> list[dict[str, object]]:
    rows = []
    options = EVOLUTION | {"order": 2, "steps": 9, "method": "fourier"}
    for d, nx, disabled in STAGES:
        problem = stokesc.Problem.vortex(d=d, nx=nx)
        circuit = stokesc.compile(problem, disable_pass=disabled, **options)._build.circuit
        parts: Counter[str] = Counter()
        for block in loop_in(circuit.body).block.body:
            parts[block.name] += cx_count(Circuit(circuit.layout, (block,)))
        row = {"d, nx, nq": str((d, nx, options["nq"])), "off": ", ".join(disabled) or "nothing"}
        rows.append(row | dict(sorted(parts.items())) | {"in all": parts.total()})
    return rows


def run(docs: Path) -> tuple[dict[str, list], dict[str, bool]]:
    rows, targets = [], {}
    default = min(timed(stokesc.Problem.vortex())[1] for _ in range(2))
    for name, (nx, eps, options, tolerances) in CASES.items():
        problem = stokesc.Problem.vortex(nx=nx, eps=eps)
        for tolerance in tolerances:
            strang, fourth = (timed(problem, tol=tolerance, order=n, **options)[0] for n in (2, 4))
            report, seconds = timed(problem, tol=tolerance, **options)
            plan = report["plan"]
            rows.append(
                {
                    "case": name,
                    "`--tol`": f"{tolerance:.0e}",
                    "`--order 2`": strang["cx"],
                    "`--order 4`": fourth["cx"],
                    "planned": report["cx"],
                    "its formula": f"{plan['formula']}, {plan['steps']} × {len(plan['weights'])}",
                    "seconds": f"{seconds:.1f}",
                }
            )
            print(rows[-1], flush=True)
            if most := MOST_CNOTS.get((name, tolerance)):
                targets[f"{name} at {tolerance:g} in {most:,} CNOTs"] = report["cx"] <= most
                targets[f"{name} at {tolerance:g} in ten times the default's time"] = (
                    seconds <= 10 * default
                )
    return {"formulas": rows, "stage": stage_by_parts()}, targets
