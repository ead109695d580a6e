"""stokesc against Qiskit and TKET on the same Hamiltonian: for one step, and at equal error."""

import math
import time
from collections.abc import Callable
from functools import cache, partial, reduce
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from pauli_compilers import PEERS, Compiler, pauli_sum
from qiskit import QuantumCircuit
from qiskit.circuit.library import PermutationGate
from qiskit.quantum_info import SparsePauliOp
from scipy.sparse.linalg import expm_multiply

import stokesc
from stokesc.ir.eta import EtaGrid
from stokesc.ir.formulas import SUZUKI
from stokesc.ir.meaning import apply
from stokesc.passes.synthesis.generic_preparation import generic_preparation
from stokesc.problem.waves import to_grid
from stokesc.running.aer import evolved

STEP_SIZES = ((2, 3, 4), (2, 4, 8), (2, 5, 8), (2, 6, 8))
EQUAL_ERROR_SIZES = ((1, 4, 3), (2, 2, 3), (2, 3, 3))
ERRORS = (1e-2, 1e-4, 1e-6)
# Our --tol is for the worst state, so looser ones are tried for the random state.
LOOSENING = (1, 2, 3, 4.5, 7, 10)
RADIUS, TIME = 4.0, 0.4
MOST_STEPS = {1: 100_000, 2: 600, 4: 200}
FIRST_STEPS = {1: 64, 2: 24, 4: 8}
# Suzuki's step is compiled whole, and also put together from five of Strang's.
FIFTHS = tuple(2 * weight for weight in (*SUZUKI[:2], SUZUKI[-1], *SUZUKI[:2]))
FORMS = {2: [(2, (1.0,))], 4: [(4, (1.0,)), (2, FIFTHS)]}
# A circuit for a number of steps, as (CNOTs, depth, error).
Trial = Callable[[int], tuple[int, int, float]]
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
            timed(partial(compiler, terms, TIME, 1), 3 if size[1] < 5 else 1)
            for compiler in settings
        ]
        best = min((circuit for circuit, _ in runs if circuit), key=lambda c: c.count_ops()["cx"])
        found[name] = best.count_ops()["cx"], best.depth(), min(seconds for _, seconds in runs)
    return found


def fewest(trial: Trial, target: float, order: int) -> tuple[int, int, float] | None:
    """Follow the formula's order to the fewest steps within the target. None if it is not met."""
    best, steps = None, FIRST_STEPS[order]
    for _ in range(5):
        result = trial(steps)
        if result[2] <= target and (best is None or result < best):
            best = result
        wanted = math.ceil(
            steps * (result[2] / target) ** (1 / order) * (1 if result[2] <= target else 1.01)
        )
        if wanted > MOST_STEPS[order] or (best and abs(wanted - steps) <= 0.02 * steps):
            break
        steps = wanted
    return best


def repeated(
    step: QuantumCircuit, steps: int, terms: SparsePauliOp, state: np.ndarray
) -> np.ndarray:
    """The state after so many steps. A long circuit's step is read once, and used as a matrix."""
    # The highest qubits, which no term flips, only choose a block of that matrix.
    moving = int(np.flatnonzero(terms.paulis.x.any(axis=0)).max()) + 1
    if steps <= 2**moving // 8 or len(state) << moving > 2**20:
        whole = QuantumCircuit(step.num_qubits)
        for _ in range(steps):
            whole.compose(step, inplace=True)
        return evolved(whole, state, "a peer's circuit")
    # Further qubits hold the number of each column, so that one run gives them all.
    size = 2**moving
    columns = np.tile(np.eye(size), (1, len(state) // size)).ravel() / math.sqrt(len(state))
    wide = QuantumCircuit(step.num_qubits + moving).compose(step, range(step.num_qubits))
    found = evolved(wide, columns.astype(complex), "a peer's step") * math.sqrt(len(state))
    blocks = found.reshape(size, -1, size).transpose(1, 2, 0)
    return (np.linalg.matrix_power(blocks, steps) @ state.reshape(-1, size, 1)).ravel()


def peer_step(
    compiler: Compiler, terms: SparsePauliOp, length: float, order: int
) -> tuple[QuantumCircuit, int, int] | None:
    """The step's gates, CNOTs and depth. A last swap of the wires is not charged for."""
    if (step := compiler(terms, length, order)) is None:
        return None
    cnots, depth = step.count_ops()["cx"], step.depth()
    if pattern := step.metadata.get("pattern"):
        step.append(PermutationGate(pattern), step.qubits)
        step = step.decompose("permutation")
    return step, cnots, depth


def peer_trial(
    compiler: Compiler,
    order: int,
    shares: tuple[float, ...],
    terms: SparsePauliOp,
    state: np.ndarray,
    error: Callable,
) -> Trial:
    """One step is compiled and repeated. It is made of parts of that order, one for each share."""

    @cache
    def trial(steps: int) -> tuple[int, int, float]:
        parts = {s: peer_step(compiler, terms, s * TIME / steps, order) for s in set(shares)}
        if None in parts.values():
            return 0, 0, 1e9
        circuits, cnots, depths = zip(*(parts[share] for share in shares), strict=True)
        step = reduce(QuantumCircuit.compose, circuits)
        return sum(cnots) * steps, sum(depths) * steps, error(repeated(step, steps, terms, state))

    return trial


def best_of(trials: list[Trial], order: int, steps: int) -> Trial:
    """The setting with the least CNOTs·error^(1/order), which is what counts at that order."""
    results = [trial(steps) for trial in trials]
    merits = [cnots * found ** (1 / order) if cnots else math.inf for cnots, _, found in results]
    return trials[int(np.argmin(merits))]


def peer_results(
    settings: list[Compiler], targets: tuple[float, ...], *case: object
) -> list[tuple[int, int, float] | None]:
    """For each target, the better of Strang's formula and Suzuki's of order 4."""
    finalists = set()
    for order, forms in FORMS.items():
        trials = [peer_trial(compiler, *form, *case) for compiler in settings for form in forms]
        # Settings that drop small angles do well on long steps, and badly on short ones.
        for times in (1, 4) if min(targets) < 1e-3 else (1,):
            finalists.add((best_of(trials, order, times * FIRST_STEPS[order]), order))
    found = [[fewest(trial, target, order) for trial, order in finalists] for target in targets]
    return [min(filter(None, results), default=None) for results in found]


def equal_error(size: tuple[int, int, int]) -> dict[str, list]:
    """On one seeded random state, up to a global phase, which the peers do not keep."""
    terms = hamiltonian(size)
    state = np.random.default_rng(0).standard_normal(2 ** (terms.num_qubits + 1)).view(complex)
    state /= np.linalg.norm(state)
    exact = expm_multiply(1j * TIME * terms.to_matrix(sparse=True), state)

    def error(found: np.ndarray) -> float:
        return float(np.linalg.norm(found * np.exp(1j * np.angle(np.vdot(found, exact))) - exact))

    def own(target: float) -> tuple[int, int, float]:
        results = [ours(size, tol=factor * target) for factor in LOOSENING]
        found = [
            (r.report["cx"], r.report["depth"], error(evolved(r.circuit, state, "ours")))
            for r in results
        ]
        return min(one for one in found if one[2] <= target)

    def paper(steps: int) -> tuple[int, int, float]:
        """Its one step is read from the gates, and then applied as a matrix."""
        d, nx, nq = size
        short = stokesc.Problem.vortex(d=d, nx=nx, time=TIME / steps)
        step = stokesc.compile(
            short, evolution_only=True, method="paper", nq=nq, radius=RADIUS, steps=1
        )
        columns = np.tile(np.eye(len(state) >> nq), (2**nq, 1))
        blocks = apply(step._build.circuit, columns.astype(complex)).reshape(
            2**nq, -1, columns.shape[1]
        )
        found = np.linalg.matrix_power(blocks, steps) @ state.reshape(2**nq, -1, 1)
        report = ours(size, steps=steps, method="paper").report
        return report["cx"], report["depth"], error(found.ravel())

    found = {"stokesc": [own(target) for target in ERRORS]}
    is_small = terms.num_qubits <= 9
    found["paper"] = [fewest(paper, target, 1) if is_small else None for target in ERRORS]
    return found | {name: peer_results(s, ERRORS, terms, state, error) for name, s in PEERS.items()}


def whole_solution() -> list[Row]:
    """The peers get our weights and block scales, but the whole grid and generic loading."""
    rows: list[Row] = []
    for name, options in (
        ("stokesc", {}),
        ("stokesc `--tol 1e-3`", {"tol": 1e-3}),
        ("stokesc `--band full`", {"band": "full"}),
        ("paper (emulated)", {"method": "paper"}),
    ):
        result = stokesc.compile(**options)
        error = (
            result.report["predicted_error"]
            if "paper" in name
            else max(stokesc.verify(result).errors.values())
        )
        rows.append(
            {
                "compiler": name,
                "CNOTs": result.report["cx"],
                "of them evolution": result.report["cx_parts"]["evolution"],
                "error": f"{error:.1e}",
            }
        )
    built = stokesc.compile(tol=1e-3)._build
    plan, loading, profile = built.planned.plan, built.planned.loading, built.planned.plan.profile
    scales = np.array(plan.scales)
    data = to_grid(loading.waves, loading.data / scales, 16).transpose(0, 1, 3, 2)
    exact = to_grid(loading.waves, loading.exact, 16).transpose(0, 1, 3, 2)
    state = np.einsum("k,cbyx->ckbyx", profile.amplitudes, data).ravel()
    terms = pauli_sum(plan.parameters, plan.eta.values(), scales).expand(SparsePauliOp("I"))

    def error(found: np.ndarray) -> float:
        kept = np.einsum(
            "k,ckbyx->cbyx", np.abs(profile.amplitudes), found.reshape(2, -1, 4, 16, 16)
        )[:, :2]
        fields = kept * profile.cost * np.linalg.norm(state) * scales[:2, None, None]
        fields *= np.exp(1j * np.angle(np.vdot(fields, exact)))
        return max(
            np.linalg.norm((fields - exact)[:, b]) / np.linalg.norm(exact[:, b]) for b in (0, 1)
        )

    loading_cnots = sum(gate.name == "cx" for gate in generic_preparation(data.ravel(), range(11)))
    for name, settings in PEERS.items():
        (found,) = peer_results(settings, (0.01,), terms, state / np.linalg.norm(state), error)
        rows.insert(
            -1,
            {
                "compiler": name,
                "CNOTs": found[0] + loading_cnots,
                "of them evolution": found[0],
                "error": f"{found[2]:.1e}",
            },
        )
    return rows


def plot(curves: dict[str, list], size: tuple[int, int, int], path: Path) -> None:
    figure = Figure(figsize=(6.4, 4.4), layout="constrained")
    axis = figure.subplots()
    for name, points in curves.items():
        cnots, _, errors = zip(*filter(None, points), strict=True)
        axis.loglog(errors, cnots, "o-", label=name, linewidth=3 if name == "stokesc" else 1.5)
    axis.set(
        xlabel="error on a random state",
        ylabel="CNOTs",
        title=f"Evolution only, (d, nx, nq) = {size}",
    )
    axis.grid(alpha=0.3)
    axis.legend()
    figure.savefig(path, dpi=100)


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
    equal, tightest = [], []
    for size in EQUAL_ERROR_SIZES:
        curves = equal_error(size)
        for place, target in enumerate(ERRORS):
            cnots = {name: found[place][0] for name, found in curves.items() if found[place]}
            lead = min(cnots[name] for name in PEERS if name in cnots) / cnots["stokesc"]
            cells = {name: cnots.get(name, "–") for name in curves}
            equal.append(
                {"d, nx, nq": str(size), "error": f"{target:.0e}", **cells, "lead": f"{lead:.1f}×"}
            )
            print(equal[-1], flush=True)
        tightest.append(lead)
        if size == EQUAL_ERROR_SIZES[0]:
            plot(curves, size, docs / "images/cnots-against-error.png")
    targets = {
        "five times fewer CNOTs in a step": leads[1] >= 5,
        "a lead that grows with nx": leads[1] < leads[2] < leads[3],
        "six times fewer CNOTs at an error of 1e-6": min(tightest) >= 6,
        "no slower than the quickest peer": quick,
    }
    return {"one-step": steps, "equal-error": equal, "whole-solution": whole_solution()}, targets
