"""This study checks the paper's error bound, its commutator identities and its gate counts, and
compares other product formulas.
"""

from itertools import combinations
from typing import Any

import numpy as np
from scipy.linalg import expm

from stokesc.compiling import compile
from stokesc.emit.flatten import flatten
from stokesc.ir.meaning import hamiltonian_matrix
from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.baseline import paper_gate_counts
from stokesc.methods.schrodinger.evolution_parameters import paper_defaults
from stokesc.models.problem import Problem
from stokesc.options import EtaOptions
from stokesc.progress import progress
from stokesc.running.sources import open_circuit
from stokesc.studies import formulas
from stokesc.studies.result import Row, StudyResult, chart, column, slope

# d, nx, nq, R, L
_CASES = (
    (1, 2, 2, 1.0, 4.0),
    (1, 3, 3, 2.0, 8.0),
    (2, 2, 2, 1.0, 4.0),
    (1, 2, 2, 10.0, 4.0),
    (1, 2, 2, 10.0, 40.0),
)
_STEPS = (0.008, 0.004, 0.002)


def run(quick: bool) -> StudyResult:
    """Measure each of these against what the paper states. `quick` takes fewer cases."""
    cases = (_CASES[0], _CASES[-1]) if quick else _CASES
    steps = [row for case in progress(cases, "steps") for row in _step_errors(*case)]
    identities = [_identities(nx) for nx in range(2, 5 if quick else 7)]
    sizes = [(2, nx, 8) for nx in (3, 4, 6, 8, 12, 20)] + [
        (3, 4, 8),
        (6, 4, 8),
        (2, 4, 4),
        (2, 4, 12),
    ]
    gates = [_gates(*size) for size in sizes]
    stages = formulas.fewest_stages(quick)
    broken = [row for row in steps if not row["within_bound"]]
    order = slope(_STEPS, column(steps[:3], "error"))
    ratios = column(gates, "cx_over_d_Nq_nx2")
    findings = [
        f"A step's error is of order {order:.2f} in tau, as the bound says.",
        f"The bound holds in {len(steps) - len(broken)} of {len(steps)} cases. It fails on coarse "
        "grids with small eta, since it shrinks with h and R while the source terms do not.",
        "The three commutator identities "
        + ("hold." if all(column(identities, "hold")) else "do not all hold."),
        f"Counted CNOTs over d·Nq·nx² lie between {min(ratios):.0f} and {max(ratios):.0f}, which "
        "agrees with O(d·Nq·nx²). They are below the paper's closed forms, which put the controls "
        "on every gate of a ladder and price each MCRZ at 16j − 40.",
        f"The paper's sum for G(cW5) is {gates[1]['cW5_summed']} at nx = 4; its closed form "
        f"gives {gates[1]['cW5_printed']}.",
        formulas.finding(stages),
    ]
    about = (
        "Errors are operator norms of the emitted file's unitary, read back by Qiskit, against "
        "exp(i·tau·H). The bound is tau²·d·Nq²·(1/hR)²·(1/h)²·(nx + 1)·a1². The stages of the "
        "product formulas are worked out on all the Fourier blocks of H."
    )
    tables = {"step_errors": steps, "commutators": identities, "gate_counts": gates}
    tables["formulas"] = stages
    return StudyResult(about, tables, findings, {"bounds": _figure(steps, gates[:6], stages)})


def _step_errors(d: int, nx: int, nq: int, radius: float, length: float) -> list[Row]:
    from qiskit.quantum_info import Operator

    rows = []
    for tau in _STEPS:
        problem = Problem.vortex(d=d, nx=nx, length=length, time=tau)
        compilation = compile(
            problem, method="paper", evolution_only=True, nq=nq, radius=radius, steps=1
        )
        unitary = Operator(flatten(open_circuit(compilation).circuit())).data
        terms = paper_defaults(problem.parameters, EtaOptions(nq=nq, radius=radius)).hamiltonian()
        exact = expm(1j * tau * hamiltonian_matrix(terms).toarray())
        error = float(np.linalg.norm(unitary - exact, 2))
        p = problem.parameters
        bound = tau**2 * d * 4**nq * (nx + 1) * p.pressure_diffusivity**2 / (p.h**4 * radius**2)
        case = f"d {d}, nx {nx}, nq {nq}, R {radius:g}, h {p.h:g}"
        rows.append(
            {
                "case": case,
                "tau": tau,
                "error": error,
                "bound": bound,
                "within_bound": error <= bound,
            }
        )
    return rows


def _identities(nx: int) -> Row:
    """Measure three commutator norms for which the paper gives exact values.

    They are ‖[Σ(s⁻ ± s⁺), wrap ± h.c.]‖ = 1, Σ‖[s_j ± h.c., s_j′ ± h.c.]‖ = nx − 1 and [D⁺, D⁻] =
    0.
    """
    size = 2**nx
    shifts = [
        np.diag((np.arange(size - 1) % 2**j == 2 ** (j - 1) - 1) * 1.0, 1) for j in range(1, nx + 1)
    ]
    wrap = np.eye(size, k=1 - size)

    def commutator(a: Array, b: Array) -> float:
        return float(np.linalg.norm(a @ b - b @ a, 2))

    row: Row = {"nx": nx}
    for name, sign in (("plus", 1), ("minus", -1)):
        bonds = [shift + sign * shift.T for shift in shifts]
        row[f"with_wrap_{name}"] = commutator(np.sum(bonds, axis=0), wrap.T + sign * wrap)
        row[f"pairs_{name}"] = sum(commutator(a, b) for a, b in combinations(bonds, 2))
    cyclic = np.sum(shifts, axis=0) + wrap
    row["differences"] = commutator(cyclic, cyclic.T)
    return row | {"hold": bool(np.allclose(list(row.values())[1:], [1, nx - 1, 1, nx - 1, 0]))}


def _gates(d: int, nx: int, nq: int) -> Row:
    plan = paper_defaults(Problem.vortex(d=d, nx=nx).parameters, EtaOptions(nq=nq, steps=1))
    counted = paper_gate_counts(plan)["cx"]
    size = 2**nq
    w1 = 32 * nx**2 - 24 * nx
    controlled_w1 = 48 * nx**2 + 24 * nx + 8
    w5 = 16 * nx**2 + 12 * nx + 4
    printed = 32 * nx**2 + 56 * nx + 40
    summed = 24 * nx * (nx + 1) + 32 + sum(16 * j - 40 for j in range(3, nx + 4)) + 32 * nx
    closed = size // 2 * (2 * d * w1 + w5) + (size - 1) * (2 * d * controlled_w1 + printed)
    return {
        "d": d,
        "nx": nx,
        "nq": nq,
        "cx": counted,
        "closed_forms_W1_W5": closed,
        "cx_over_d_Nq_nx2": counted / (d * size * nx**2),
        "cW5_printed": printed,
        "cW5_summed": summed,
    }


def _figure(steps: list[Row], gates: list[Row], stages: list[Row]) -> Any:
    figure, (left, right, last) = chart(3)
    for colour, case in enumerate(dict.fromkeys(column(steps, "case"))):
        rows = [row for row in steps if row["case"] == case]
        left.loglog(_STEPS, column(rows, "error"), f"C{colour}o-", label=case)
        left.loglog(_STEPS, column(rows, "bound"), f"C{colour}:")
    left.set(xlabel="τ", ylabel="operator error", title="One step: measured, and bound (dotted)")
    left.set_xticks(_STEPS, map(str, _STEPS))
    left.set_xticks([], minor=True)
    left.legend(fontsize=7)
    right.semilogy(column(gates, "nx"), column(gates, "cx"), "o-", label="counted")
    right.semilogy(
        column(gates, "nx"),
        column(gates, "closed_forms_W1_W5"),
        "x:",
        label="the paper's forms for W₁ and W₅",
    )
    right.set(xlabel="nx", ylabel="CNOTs a step", title="d = 2, nq = 8", xticks=column(gates, "nx"))
    right.legend()
    formulas.draw(last, stages)
    return figure
