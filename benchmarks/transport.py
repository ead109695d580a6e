"""A dye: its whole circuits, and its evolution against the peers' on the same Hamiltonian."""

from functools import cache
from pathlib import Path

import numpy as np
from equal_error import fewest, peer_results
from models import SAMPLES, Row
from pauli_compilers import PEERS
from peers import RADIUS, TIME
from qiskit.quantum_info import SparsePauliOp
from scipy.sparse.linalg import expm_multiply

import stokesc
from stokesc.simulation.aer import evolved

ERRORS = (1e-2, 1e-4)
ETA_QUBITS = 3


def sample(name: str, nx: int) -> stokesc.Problem:
    return stokesc.Problem.from_file(SAMPLES / f"dye-{name}.toml", nx=nx)


def whole(name: str, nx: int, tol: float) -> Row:
    result = stokesc.compile(sample(name, nx), tol=tol)
    report = result.report
    return {
        "sample": f"`dye-{name}.toml`, {2**nx}²",
        "CNOTs": report["cx"],
        "shots": f"{report['shots']:.1e}",
        "verified error": f"{stokesc.verify(result).errors['dye']:.2%}",
    }


def against_peers(name: str, nx: int) -> list[Row]:
    """On one seeded random state, with the published formulas and the same search for the steps."""
    problem = sample(name, nx)
    options = {"evolution_only": True, "nq": ETA_QUBITS, "radius": RADIUS}
    matrix = stokesc.compile(problem, **options)._build.planned.terms().matrix()
    # The peers evolve for their own fixed time.
    matrix = matrix * problem.parameters.time / TIME
    terms = SparsePauliOp.from_operator(matrix.toarray(), atol=1e-12, rtol=1e-12)
    terms = SparsePauliOp(terms.paulis, terms.coeffs.real)
    state = np.random.default_rng(0).standard_normal(2 * matrix.shape[0]).view(complex)
    state /= np.linalg.norm(state)
    exact = expm_multiply(1j * TIME * matrix, state)

    def error(found: np.ndarray) -> float:
        return float(np.linalg.norm(found * np.exp(1j * np.angle(np.vdot(found, exact))) - exact))

    @cache
    def measured(order: int, steps: int) -> tuple[int, int, float]:
        result = stokesc.compile(problem, order=order, steps=steps, **options)
        return (
            result.report["cx"],
            result.report["depth"],
            error(evolved(result.circuit, state, "ours")),
        )

    peers = {peer: peer_results(own, ERRORS, terms, state, error) for peer, own in PEERS.items()}
    rows = []
    for place, target in enumerate(ERRORS):
        found = (
            fewest(lambda steps, n=order: measured(n, steps), target, order) for order in (2, 4)
        )
        ours = min(filter(None, found))[0]
        theirs = {peer: results[place][0] for peer, results in peers.items() if results[place]}
        lead = f"{min(theirs.values()) / ours:.1f}×"
        case = {"flow": f"{name}, {2**nx}²", "error": f"{target:.0e}"}
        rows.append({**case, "stokesc": ours, **theirs, "lead": lead})
        print(rows[-1], flush=True)
    return rows


def run(_docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    cases = [
        ("shear", 3, 0.05),
        ("shear", 3, 0.01),
        ("shear", 4, 0.01),
        ("cells", 4, 0.01),
        ("cavity", 5, 0.01),
    ]
    compared = against_peers("shear", 3) + against_peers("cells", 3) + against_peers("cells", 4)
    targets = {
        f"a lead of 3 for {row['flow']} at {row['error']}": float(row["lead"][:-1]) >= 3
        for row in compared
    }
    return {"dyes": [whole(*case) for case in cases], "dye-peers": compared}, targets
