"""Flows with walls: the samples, the cavity as it is refined, and one step beside PennyLane's."""

from pathlib import Path

import numpy as np
import pennylane as qml
from models import SAMPLES, Row, verified

import stokesc
from stokesc.results.plots import fields_figure

WALLED = ("cavity", "couette", "duct", "discs", "block", "porous")
WITH_SIDES = ("channel", "entrance", "step", "rock")
GATES = {"CNOT", "RX", "RY", "RZ", "Hadamard", "PauliX", "PauliY", "PauliZ", "PhaseShift"}
GATES |= {"S", "T", "Adjoint(S)", "Adjoint(T)", "GlobalPhase"}
# Past these PennyLane takes many minutes to give the gates.
FABLE_UP_TO, PAULI_SUM_UP_TO = 3, 2


def sample(name: str, **parameters: object) -> stokesc.Problem:
    return stokesc.Problem.from_file(SAMPLES / f"{name}.toml", **parameters)


def cnots(operations: list[object]) -> int:
    (tape,), _ = qml.transforms.decompose(qml.tape.QuantumScript(operations), gate_set=GATES)
    return sum(operation.name == "CNOT" for operation in tape.operations)


def fable(matrix: np.ndarray, qubits: int) -> tuple[int, float]:
    """The CNOTs and the norm of a block encoding. The entries are at most 1."""
    encoding = qml.FABLE(matrix, wires=range(2 * qubits + 1), tol=1e-8)
    if qubits <= 4:
        block = qml.matrix(encoding, wire_order=range(2 * qubits + 1))[: len(matrix), : len(matrix)]
        np.testing.assert_allclose(block * len(matrix), matrix, atol=1e-8)
    return cnots([encoding]), len(matrix)


def pauli_sum(matrix: np.ndarray, qubits: int) -> tuple[int, float]:
    """With work qubits, which make its selection six times cheaper than PrepSelPrep's own."""
    sizes, terms = qml.pauli_decompose(matrix, wire_order=list(range(qubits))).terms()
    width = (len(terms) - 1).bit_length()
    control, work = range(qubits, qubits + width), range(qubits + width, qubits + 2 * width)
    state = np.sqrt(np.pad(np.abs(sizes), (0, 2**width - len(terms))) / np.abs(sizes).sum())
    qml.decomposition.enable_graph()
    select = cnots([qml.Select(terms, control=control, work_wires=work, partial=True)])
    qml.decomposition.disable_graph()
    return select + 2 * cnots([qml.MottonenStatePreparation(state, control)]), np.abs(sizes).sum()


def one_step(nx: int) -> Row:
    result = stokesc.compile(sample("cavity", nx=nx))
    planned, degree = result._build.planned, result.report["plan"]["degree"]
    matrix = planned.terms().matrix().toarray()
    qubits, largest = (len(matrix) - 1).bit_length(), np.abs(matrix).max()
    padded = np.pad(matrix / largest, (0, 2**qubits - len(matrix)))
    ours = result.report["cx_parts"]["evolution"]
    row: Row = {
        "cells": f"{2**nx} × {2**nx}",
        "degree": degree,
        "stokesc": f"{round(ours / degree)} / {ours:,}",
    }
    for name, peer, most in (
        ("FABLE", fable, FABLE_UP_TO),
        ("Pauli sum", pauli_sum, PAULI_SUM_UP_TO),
    ):
        row[name] = "–"
        if nx <= most:
            step, norm = peer(padded, qubits)
            ratio = norm * largest / planned.accepted.approximation.operator.norm
            row[name] = f"{step:,} / {step * degree:,} (norm {ratio:.2g}×)"
    return row


def refined(nx: int) -> Row:
    report = stokesc.compile(sample("cavity", nx=nx)).report
    jobs = {name: report["cx_by_job"][name] for name in ("shifts", "geometry", "phases")}
    top = {"cells a side": 2**nx, "qubits": report["qubits"], "degree": report["plan"]["degree"]}
    return top | {"CNOTs": report["cx"]} | jobs | {"shots": f"{report['shots']:.1e}"}


def by_mirror(name: str) -> Row:
    mirror = stokesc.compile(sample(name)).report
    walls = stokesc.compile(sample(name), disable_pass=["mirror-walls"]).report
    return {
        "flow": f"`{name}.toml`",
        "by mirror": mirror["cx"],
        "its shots": f"{mirror['shots']:.1e}",
        "eigenvalues": mirror["plan"]["eigenvalues"],
        "between walls": walls["cx"],
        "shots": f"{walls['shots']:.1e}",
    }


def permeability(nx: int) -> Row:
    result = stokesc.compile(sample("discs", nx=nx), measure="mean")
    verification, report = stokesc.verify(result), result.report
    return {
        "cells a side": 2**nx,
        "CNOTs": report["cx"],
        "shots": report["shots"],
        "drag": f"{verification.measurement.derived['drag'].value:.2f}",
        "reference": f"{1 / verification.exact_value:.2f}",
        "total work": f"{report['total_work']:.1e}",
        "multigrid": f"{result.problem.flow.solver.classical_cost(0.01)[0]:.1e}",
    }


def run(docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    flows = [verified(f"`{name}.toml`", sample(name)) for name in WALLED]
    flows.append(verified("the cavity at t = 0.02", sample("cavity", time=0.02)))
    sided = [verified(f"`{name}.toml`", sample(name)) for name in WITH_SIDES]
    mirrored = [by_mirror(name) for name in ("channel", "duct")]
    cavities, drags = [refined(nx) for nx in (4, 6, 8)], [permeability(nx) for nx in (3, 4, 5)]
    picture = fields_figure(
        stokesc.simulate(stokesc.compile(sample("cavity"))), "From the circuit's gates"
    )
    picture.savefig(docs / "images/cavity.png", dpi=90)
    stokesc.verify(stokesc.compile()).plot(docs / "images/vortex.png")
    targets = {
        "the cavity within 10,000 CNOTs on 18 qubits": flows[0]["CNOTs"] <= 10_000
        and flows[0]["qubits"] <= 18,
        "the channel within 130 CNOTs": mirrored[0]["by mirror"] <= 130,
        "the duct within 1,200": mirrored[1]["by mirror"] <= 1_200,
        "the discs within 200,000": flows[3]["CNOTs"] <= 200_000,
        "256 cells a side within 60 times 16": cavities[-1]["CNOTs"] <= 60 * cavities[0]["CNOTs"],
        "the drag within 150,000 shots": drags[1]["shots"] <= 150_000,
        "its shots within 1.5 times on a finer grid": drags[2]["shots"] <= 1.5 * drags[1]["shots"],
    }
    tables = {"walled-flows": flows + sided, "by-mirror": mirrored}
    tables |= {"refined-cavity": cavities, "drag": drags}
    return tables | {"one-walk-step": [one_step(nx) for nx in (1, 2, 3, 4)]}, targets
