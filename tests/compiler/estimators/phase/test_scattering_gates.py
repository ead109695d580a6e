"""The scattering step's files, against independent simulations and the oracles."""

from functools import cache

import numpy as np
import pytest
from qiskit import qasm3
from scattering_oracle import DenseStep
from scipy.ndimage import label
from sided_oracle import SidedBox
from sparse_simulator import SparseRun, flat

import stokesc
from stokesc.estimators.phase.scattering_step import tuning
from stokesc.estimators.phase.scattering_step.checking import running
from stokesc.estimators.phase.scattering_step.precision import RoundingModel
from stokesc.ir.scattering.lines import lines_of
from stokesc.ir.scattering.rounding import Precision
from stokesc.running.simulate import exact_outcomes
from stokesc.running.sources import open_circuit

DROP = {"*": "wall", "x-": {"pressure": 5.0}, "x+": {"pressure": 2.0}}


def scattered(flow, measure="mean", **options):
    problem = stokesc.Problem(**{"time": "steady", "corners": "sharp"} | flow)
    return stokesc.compile(problem, measure=measure, method="scattering", **options)


def seeded_solid(cells, seed=0):
    pores, _ = label(np.random.default_rng(seed).random(cells) > 0.12)
    return pores != np.bincount(pores[pores > 0]).argmax()


def with_bits(monkeypatch, *bits):
    monkeypatch.setattr(RoundingModel, "coarsest", lambda *_, **__: Precision(*bits))


def tiny(shape, **options):
    """Return a compiled box with one solid cell, and its step as an independent matrix."""
    solid = np.zeros(shape, bool)
    solid.flat[1] = True
    sides, force = [1, 1.3, 1.1][: len(shape)], [0.6, -0.8, 0][: len(shape)]
    flow = {"cells": list(shape), "length": np.multiply(shape, sides).tolist(), "solid": solid}
    flow |= {"force": force, "weights": force, "brinkman": 2}
    result = scattered(flow, "weighted", tol=0.1, **options)
    impedances = (result.report["plan"][f"{site}_impedance"] for site in ("face", "edge"))
    return result, DenseStep(solid, sides, *impedances, 0.5, force)


def test_the_files_first_steps_agree_with_an_independent_simulation(monkeypatch):
    with_bits(monkeypatch, 5, 5, 5)
    result, dense = tiny((3, 2), qubits=62)
    circuit = qasm3.loads(result.qasm())
    registers = {own.name: [circuit.find_bit(q).index for q in own] for own in circuit.qregs}
    counter = registers["counter"]
    parts = [
        flat(part, [circuit.find_bit(q).index for q in part.qubits])
        for part in circuit.data[: [p.name for p in circuit.data].index("for_loop") + 1]
    ]
    *start, (_, _, (_, step)) = [gate for part in parts for gate in part]
    # The window is replaced by the counter at −1, so that the state stays small.
    last = max(place for place, (_, qubits, _) in enumerate(start) if set(qubits) & set(counter))
    run = SparseRun(circuit)
    run.states += sum(1 << qubit for qubit in counter + registers["direction"])
    run.run(start[last + 1 :] + 3 * step)

    def held(qubits):
        return sum((run.states >> qubit & 1) << place for place, qubit in enumerate(qubits))

    assert not held(registers["ancilla"]).any()
    found = np.zeros((2, 2 ** len(counter), 4, 4, 3, 2))
    site = held(registers["site"])
    cell = np.array([1, 2, -1, 0])[held([0, 1])], held([2])
    places = (
        held(registers["direction"]),
        held(counter),
        site,
        held(registers["side"]) & site,
        *cell,
    )
    np.add.at(found, places, abs(run.amplitudes) ** 2)
    found = found[:, :, *np.transpose(lines_of(2))].reshape(*found.shape[:2], -1)
    start = dense.started([1], len(counter))
    exact = abs(dense.after(start, 3)) ** 2
    # With the step's own rounding, the two agree to the last digits.
    rounded = result._build.planned.terms().matrix() * dense.signs[:, None]
    dense.away = rounded - np.outer(dense.port, dense.port)
    assert found.sum() == pytest.approx(1) and np.abs(found - exact).sum() < 0.4
    assert np.abs(found - abs(dense.after(start, 3)) ** 2).max() < 1e-10


@pytest.mark.parametrize("shape", [(3, 4), (2, 3, 2)])
@pytest.mark.parametrize("bits", [(24, 24, 24), (16, 14, 14, 16, 7, 11)])
def test_the_outcomes_are_those_of_an_independent_evolution(monkeypatch, shape, bits):
    with_bits(monkeypatch, *bits)
    result, dense = tiny(shape, qubits=600)
    file = open_circuit(result)
    found, record = exact_outcomes(file), file.manifest.estimation
    expected = dense.outcomes(record.length, record.timing_length, record.timing_steps)
    assert "no classical solve" in found.notes[0]
    assert np.abs(found.probabilities - expected).max() < (5e-3 if bits[3:] else 1e-5)


@pytest.mark.parametrize(
    ("cells", "ends"),
    [
        ([8, 8], "periodic"),
        ([12, 20], "open"),
        ([7, 5], "slip"),
        ([3, 5, 4], "periodic"),
        ([4, 3, 3], "open"),
        ([4, 3, 2], "slip"),
    ],
)
def test_the_gates_give_the_oracles_mean_in_odd_units(cells, ends):
    d, solid = len(cells), seeded_solid(cells)
    lengths = (3e-4 * np.array(cells) * [1.1, 0.8, 0.9][:d]).tolist()
    flow = {"cells": cells, "length": lengths, "viscosity": 7e-5, "solid": solid}
    wall, push, sides = ("velocity", lambda *x: np.zeros(d)), [-0.3, 0, 0][:d], {}
    if ends == "open":
        flow["boundary"], push = DROP, [0] * d
        sides = {(axis, end): wall for axis in range(1, d) for end in (0, 1)}
        sides |= {(0, 0): ("pressure", lambda *x: 5), (0, 1): ("pressure", lambda *x: 2)}
    elif ends == "slip":
        flow["boundary"], sides = {"y-": "wall", "y+": "slip"}, {(1, 0): wall, (1, 1): ("slip",)}
    u, _ = SidedBox(cells, lengths, sides, solid, sharp=True).solve(7e-5, "steady", lambda *x: push)
    checked = stokesc.verify(scattered(flow | {"force": push}, tol=0.02))
    assert checked.passed
    assert checked.measurement.value == pytest.approx(u[0].mean(), rel=4e-3, abs=0)


@pytest.mark.parametrize("drag", [{"depth": 0.2}, {"brinkman": 0.004}])
def test_a_drag_between_two_sides_with_slip(drag):
    flow = {
        "cells": [6, 5],
        "solid": seeded_solid((6, 5)),
        "force": [2, 0],
        "boundary": {"y": "slip"},
    }
    result = scattered(flow | drag, tol=0.02)
    exact = result.problem.flow.exact_number("mean", 0).value
    assert stokesc.simulate(result).value == pytest.approx(exact, rel=4e-3)


def test_the_tensor_has_its_entry_off_the_diagonal(tmp_path):
    solid = (np.add.outer(range(8), range(8)) % 8 < 2) & (np.arange(8) < 6)
    scattered({"nx": 3, "solid": solid}, "permeability", tol=0.02).save(tmp_path / "k.qasm")
    found = stokesc.simulate(tmp_path / "k.qasm").value
    box = SidedBox([8, 8], [1, 1], {}, solid, sharp=True)
    columns = [box.solve(1, "steady", lambda *x, push=push: push)[0] for push in np.eye(2)]
    tensor = np.array([[part.mean() for part in u] for u in columns])
    assert tensor[0, 1] < -0.1 * tensor[0, 0]
    assert found == pytest.approx(tensor, abs=4e-3 * tensor[0, 0])


def test_a_classical_solve_stands_in_for_a_long_pulse_and_says_so(monkeypatch):
    result = scattered(
        {"cells": [10, 7], "solid": seeded_solid((10, 7)), "boundary": DROP}, tol=0.02
    )
    followed = stokesc.simulate(result, shots=400, seed=0)
    monkeypatch.setattr(running, "MOST_PULSE_WORK", 0)
    solved = stokesc.simulate(result, shots=400, seed=0)
    assert "no classical solve" in followed.notes[0] and "solve stands in" in solved.notes[0]
    assert solved.value == pytest.approx(followed.value, abs=followed.error) and not solved.warnings


@cache
def by_gates():
    """Return a file in which each part of the step is a gate, with all the arithmetic."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tuning, "_ONE_TABLE_QUBITS", 0)
        flow = {"cells": [6, 8], "solid": seeded_solid((6, 8)), "boundary": DROP}
        return scattered(flow, tol=0.1, uncompute="gates").qasm()


@pytest.mark.parametrize(
    ("part", "named"),
    [
        ("open_port", "opening"),
        ("to_modes", "transform"),
        ("undo_to_modes", "transform"),
        ("undo_glue", "S(k)"),
        ("look_up", "S(k)"),
        ("order", "S(k)"),
        ("block_add", "S(k)"),
        ("align0", "S(k)"),
        ("scatter", "S(k)"),
        ("count_up", "S(k)"),
        ("mirror_cells", "oracle"),
        ("negate_rows", "oracle"),
        ("mirror_counter", "read-out"),
    ],
)
def test_a_gate_dropped_from_any_part_fails(cli, tmp_path, part, named):
    head, mark, tail = by_gates().partition(f"gate {part}")
    assert mark
    (tmp_path / "f.qasm").write_text(head + mark + tail.replace("\n  ", "\n// ", 1))
    ran = cli("verify f.qasm")
    assert ran.code == 1 and f"{named} is damaged" in ran.out


def test_a_file_without_its_comments_gives_the_same_value(tmp_path):
    result = scattered({"cells": [6, 4], "solid": seeded_solid((6, 4)), "boundary": DROP}, tol=0.05)
    lines = result.qasm().splitlines()
    bare = [line for line in lines if not line.strip().startswith(("// begin", "// end"))]
    (tmp_path / "f.qasm").write_text("\n".join(bare))
    assert len(bare) < len(lines)
    assert stokesc.simulate(tmp_path / "f.qasm").value == stokesc.simulate(result).value
