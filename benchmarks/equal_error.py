"""stokesc against Qiskit and TKET on the same Hamiltonian: the CNOTs for a given error."""

import math
from collections.abc import Callable
from functools import cache, reduce
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from pauli_compilers import PEERS, Compiler, pauli_sum
from peers import RADIUS, TIME, Row, hamiltonian, ours
from qiskit import QuantumCircuit
from qiskit.circuit.library import PermutationGate
from qiskit.quantum_info import SparsePauliOp
from scipy.sparse.linalg import expm_multiply

import stokesc
from stokesc.ir.meaning import apply
from stokesc.ir.schedule.formulas import BLANES_MOAN, STRANG, SUZUKI
from stokesc.passes.synthesis.generic_preparation import generic_preparation
from stokesc.problem.fourier_series import to_grid
from stokesc.simulation.aer import evolved

SIZES = ((1, 4, 3), (2, 2, 3), (2, 3, 3))
ERRORS = (1e-2, 1e-4, 1e-6)
# Our --tol is for the worst state, so looser ones are tried for the random state.
LOOSENING = (1, 2, 3, 4.5, 7, 10)
# The leads that we aim for, with our fitted formulas against the peers' published ones.
WANTED_LEADS = {1e-2: 4, 1e-6: 7}
MOST_STEPS = {1: 100_000, 2: 600, 4: 200}
FIRST_STEPS = {1: 64, 2: 24, 4: 8}
PUBLISHED, FITTED = "stokesc, published", "stokesc, fitted"


def forms_of(weights: tuple[float, ...]) -> list[tuple[tuple[float, ...], ...]]:
    """A step's sweeps in the parts that are compiled: whole, and stage by stage."""
    sweeps = (*weights, *reversed(weights))
    return list(dict.fromkeys([(sweeps,), tuple(zip(sweeps[::2], sweeps[1::2], strict=True))]))


# The peers get every published formula that we use, each with its order.
FORMULAS = [(2, forms_of(STRANG)), (4, forms_of(SUZUKI)), (4, forms_of(BLANES_MOAN))]
# A circuit for a number of steps, as (CNOTs, depth, error).
Trial = Callable[[int], tuple[int, int, float]]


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
    compiler: Compiler, terms: SparsePauliOp, times: list[float]
) -> tuple[QuantumCircuit, int, int] | None:
    """The step's gates, CNOTs and depth. A last swap of the wires is not charged for."""
    if (step := compiler(terms, times)) is None:
        return None
    cnots, depth = step.count_ops()["cx"], step.depth()
    if pattern := step.metadata.get("pattern"):
        step.append(PermutationGate(pattern), step.qubits)
        step = step.decompose("permutation")
    return step, cnots, depth


def peer_trial(
    compiler: Compiler,
    form: tuple[tuple[float, ...], ...],
    terms: SparsePauliOp,
    state: np.ndarray,
    error: Callable,
) -> Trial:
    """One step is compiled and repeated. Its `form` has the sweeps' shares in each part."""

    @cache
    def trial(steps: int) -> tuple[int, int, float]:
        times = {part: [share * TIME / steps for share in part] for part in form}
        parts = {part: peer_step(compiler, terms, times[part]) for part in times}
        if None in parts.values():
            return 0, 0, 1e9
        circuits, cnots, depths = zip(*(parts[part] for part in form), strict=True)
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
    """For each target, the best of the published formulas."""
    finalists = set()
    for order, forms in FORMULAS:
        trials = [peer_trial(compiler, form, *case) for compiler in settings for form in forms]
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

    @cache
    def measured(**options: object) -> tuple[int, int, float]:
        result = ours(size, **options)
        report = result.report
        return report["cx"], report["depth"], error(evolved(result.circuit, state, "ours"))

    def published(target: float) -> tuple[int, int, float]:
        """By the very search that the peers get."""
        found = [
            fewest(lambda steps, n=order: measured(order=n, steps=steps), target, order)
            for order in (2, 4)
        ]
        return min(filter(None, found))

    def fitted(target: float) -> tuple[int, int, float]:
        found = [measured(tol=factor * target) for factor in LOOSENING]
        return min(result for result in [*found, published(target)] if result[2] <= target)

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

    found = {PUBLISHED: list(map(published, ERRORS)), FITTED: list(map(fitted, ERRORS))}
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
    data = to_grid(loading.modes, loading.data / scales, 16).transpose(0, 1, 3, 2)
    exact = to_grid(loading.modes, loading.exact, 16).transpose(0, 1, 3, 2)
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


def plot(rows: list[Row], path: Path) -> None:
    """The rows of one size."""
    figure = Figure(figsize=(6.4, 4.4), layout="constrained")
    axis = figure.subplots()
    for name in (PUBLISHED, FITTED, "paper", *PEERS):
        points = [(float(row["error"]), row[name]) for row in rows if row[name] != "–"]
        errors, cnots = zip(*points, strict=True)
        axis.loglog(errors, cnots, "o-", label=name, linewidth=3 if "stokesc" in name else 1.5)
    axis.set(
        xlabel="error allowed on a random state",
        ylabel="CNOTs",
        title=f"Evolution only, (d, nx, nq) = {rows[0]['d, nx, nq']}",
    )
    axis.grid(alpha=0.3)
    axis.legend()
    figure.savefig(path, dpi=100)


def run(docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    rows, targets = [], {}
    for size in SIZES:
        curves = equal_error(size)
        for place, target in enumerate(ERRORS):
            cnots = {name: found[place][0] for name, found in curves.items() if found[place]}
            best_peer = min(cnots[name] for name in PEERS if name in cnots)
            lead = best_peer / cnots[PUBLISHED]
            row = {"d, nx, nq": str(size), "error": f"{target:.0e}"}
            row |= {name: cnots.get(name, "–") for name in curves}
            row["lead of the compiler"] = f"{lead:.1f}×"
            row["gain of the fit"] = f"{cnots[PUBLISHED] / cnots[FITTED]:.1f}×"
            row["both"] = f"{best_peer / cnots[FITTED]:.1f}×"
            if wanted := WANTED_LEADS.get(target):
                is_met = best_peer >= wanted * cnots[FITTED]
                targets[f"a lead of {wanted} at {size} and {target:g}"] = is_met
            rows.append(row)
            print(row, flush=True)
    plot(rows[: len(ERRORS)], docs / "images/cnots-against-error.png")
    return {"equal-error": rows, "whole-solution": whole_solution()}, targets
