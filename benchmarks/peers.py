"""stokesc against Qiskit and TKET on the same Hamiltonian, for one step."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from pauli_compilers import PEERS, pauli_sum
from qiskit.quantum_info import SparsePauliOp

import stokesc
from stokesc.ir.terms.eta import EtaGrid

STEP_SIZES = ((2, 3, 4), (2, 4, 8), (2, 5, 8), (2, 6, 8))
RADIUS, TIME = 4.0, 0.4
Row = dict[str, object]


def ours(size: tuple[int, int, int], **options: object) -> stokesc.Compilation:
    d, nx, nq = size
    problem = stokesc.Problem.vortex(d=d, nx=nx)
    return stokesc.compile(problem, evolution_only=True, nq=nq, radius=RADIUS, **options)


def hamiltonian(size: tuple[int, int, int]) -> SparsePauliOp:
    d, nx, nq = size
    return pauli_sum(stokesc.Problem.vortex(d=d, nx=nx).parameters, EtaGrid(nq, RADIUS).values())


def timed(work: Callable, runs: int) -> tuple[object, float]:
    """The quickest of some runs, so that imports and first calls do not count."""
    seconds = []
    for _ in range(runs):
        started = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - started)
    return result, min(seconds)


def one_step(size: tuple[int, int, int]) -> dict[str, tuple[int, int, float]]:
    """CNOTs and depth of each compiler's best setting, and the time of its quickest."""
    terms, found = hamiltonian(size), {}
    for name, method in (("stokesc", "auto"), ("paper", "paper")):
        compile_step = partial(ours, size, steps=1, order=1, method=method)
        report = compile_step().report
        found[name] = (
            report["cx"],
            report["depth"],
            timed(lambda step=compile_step: step().qasm(), 3)[1],
        )
    for name, settings in PEERS.items():
        runs = [
            timed(partial(compiler, terms, [TIME]), 3 if size[1] < 5 else 1)
            for compiler in settings
        ]
        best = min((circuit for circuit, _ in runs if circuit), key=lambda c: c.count_ops()["cx"])
        found[name] = best.count_ops()["cx"], best.depth(), min(seconds for _, seconds in runs)
    return found


def run(docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    steps, leads = [], []
    for size in STEP_SIZES:
        found = one_step(size)
        leads.append(min(found[name][0] for name in PEERS) / found["stokesc"][0])
        cells = {
            name: f"{cnots:,} / {depth:,} / {seconds:.2g} s"
            for name, (cnots, depth, seconds) in found.items()
        }
        steps.append({"d, nx, nq": str(size), **cells, "lead": f"{leads[-1]:.1f}×"})
        if size == (2, 4, 8):
            quick = found["stokesc"][2] <= min(found[name][2] for name in PEERS)
        print(steps[-1], flush=True)
    targets = {
        "five times fewer CNOTs in a step": leads[1] >= 5,
        "a lead that grows with nx": leads[1] < leads[2] < leads[3],
        "no slower than the quickest peer": quick,
    }
    return {"one-step": steps}, targets
