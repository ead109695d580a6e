"""`--phase-estimation`: its files against the oracles, its shots, its costs and its refusals."""

import json
from functools import cache

import numpy as np
import pytest
from qiskit import qasm3
from scipy.ndimage import gaussian_filter, label
from sided_oracle import SidedBox
from sparse_simulator import SparseRun
from stokes_oracle import Box, random_vector
from walled_flows import CAVITY, DISCS

import stokesc
from stokesc import limits
from stokesc.circuit import comparing
from stokesc.estimators.phase import outcomes
from stokesc.models.incompressible.solving.solver import IncompressibleSolver
from stokesc.running.simulate import exact_outcomes
from stokesc.running.sources import open_circuit

DROP = {"*": "wall", "x-": {"pressure": 5.0}, "x+": {"pressure": 2.0}}


def phased(flow, measure="mean", **options):
    problem = stokesc.Problem(**flow)
    return stokesc.compile(
        problem, measure=measure, phase_estimation=True, method="walk", **options
    )


def grains(shape, seed=0, share=0.3):
    noise = gaussian_filter(np.random.default_rng(seed).standard_normal(shape), 2, mode="wrap")
    return noise > np.quantile(noise, 1 - share)


@cache
def medium(name):
    pushed = {"time": "steady", "force": [1, 0]}
    flows = {
        "discs": DISCS,
        "grains": pushed | {"nx": 5, "solid": grains((32, 32))},
        "core": {
            "cells": [20, 24],
            "time": "steady",
            "solid": grains((20, 24), 1),
            "boundary": DROP,
        },
    }
    result = phased(flows[name])
    return result, exact_outcomes(open_circuit(result)).probabilities


def counts_of(outcomes, random, shots=1):
    main, timing = (random.choice(len(own), shots, p=own / own.sum()) for own in outcomes)
    width = 2 * (outcomes.shape[1].bit_length() - 1)
    return [f"{value:0{width}b}" for value in main + timing * outcomes.shape[1]]


def test_the_discs_meet_their_costs_as_counted_from_the_file():
    result, _ = medium("discs")
    report, circuit = result.report, qasm3.loads(result.qasm())
    loops = [part.operation for part in circuit.data if part.name == "for_loop"]
    assert sum(len(loop.params[0]) for loop in loops) + 1 == report["walk_steps"] <= 5_500

    def toffolis(body):
        total = 0
        for part in body.data:
            if part.name == "for_loop":
                total += len(part.operation.params[0]) * toffolis(part.operation.blocks[0])
            elif part.name == "ccx":
                total += 1
            elif not (part.is_standard_gate() or part.clbits or part.name == "reset"):
                total += toffolis(part.operation.definition)
        return total

    assert toffolis(circuit) == report["logical"]["toffolis"]
    assert 4 * toffolis(circuit) < report["t_total"] <= 1.9e6
    assert circuit.num_qubits == report["logical_qubits"] <= 60 and report["shots"] == 1
    assert stokesc.simulate(result).value == pytest.approx(0.01957623, rel=3e-4)


def test_half_the_tolerance_doubles_the_steps_and_not_the_file():
    loose, tight = medium("discs")[0], phased(DISCS, tol=0.005)
    assert 1.8 < tight.report["walk_steps"] / loose.report["walk_steps"] <= 2.2
    assert len(phased(DISCS, tol=1e-5).qasm()) < 2 * len(loose.qasm())


@pytest.mark.parametrize("uncompute", ["gates", "measure"])
def test_the_whole_file_agrees_with_an_independent_run_and_with_its_parts(monkeypatch, uncompute):
    flow = {"nx": 1, "time": "steady", "force": [1, 0], "solid": np.array([[1, 0], [0, 0]]) > 0}
    result = phased(flow, tol=0.1, uncompute=uncompute)
    whole = exact_outcomes(open_circuit(result))
    monkeypatch.setattr(outcomes, "MOST_WHOLE_WORK", 0)
    by_parts = exact_outcomes(open_circuit(result))
    assert "whole file" in whole.notes[0] and "by parts" in by_parts.notes[0]
    assert np.abs(by_parts.probabilities - whole.probabilities).max() < 1e-6
    assert ("gate walk_step" in result.qasm()) == (uncompute == "gates")
    if uncompute == "measure":
        circuit = qasm3.loads(result.qasm())
        (counter,) = (register for register in circuit.qregs if register.name == "counter")
        assert np.abs(SparseRun(circuit).outcomes(counter) - whole.probabilities).max() < 1e-9


def seeded_solid(cells, seed):
    pores, _ = label(np.random.default_rng(seed).random(cells) > 0.12)
    return pores != np.bincount(pores[pores > 0]).argmax()


@pytest.mark.parametrize("cells", [[8, 8], [12, 20], [6, 5, 7]])
@pytest.mark.parametrize("corners", ["rounded", "sharp"])
@pytest.mark.parametrize("ends", ["periodic", "open", "slip"])
def test_the_gates_give_the_oracles_mean_in_odd_units(cells, corners, ends):
    d, solid = len(cells), seeded_solid(cells, 0)
    lengths = (3e-4 * np.array(cells) * [1.1, 0.8, 0.9][:d]).tolist()
    flow = {"cells": cells, "length": lengths, "viscosity": 7e-5, "time": "steady"}
    flow |= {"solid": solid, "corners": corners}
    wall, push = ("velocity", lambda *x: np.zeros(d)), [-0.3, 0, 0][:d]
    if ends == "open":
        flow["boundary"], push = DROP, [0] * d
        sides = {(axis, end): wall for axis in range(1, d) for end in (0, 1)}
        sides |= {(0, 0): ("pressure", lambda *x: 5), (0, 1): ("pressure", lambda *x: 2)}
    elif ends == "slip":
        flow["boundary"], sides = {"y-": "wall", "y+": "slip"}, {(1, 0): wall, (1, 1): ("slip",)}
    else:
        sides = {}
    box = SidedBox(cells, lengths, sides, solid, sharp=corners == "sharp")
    u, _ = box.solve(7e-5, "steady", lambda *x: push)
    checked = stokesc.verify(phased(flow | {"force": push}, tol=0.02))
    assert checked.passed
    assert checked.measurement.value == pytest.approx(u[0].mean(), rel=1e-3, abs=0)


@pytest.mark.parametrize("is_own_force", [True, False])
def test_a_weighted_mean_is_a_form_or_follows_from_two(is_own_force):
    random, solid = np.random.default_rng(2), seeded_solid((4, 4), 3)
    force = random_vector(random, (4, 4))
    weights = -2.5 * force + (0 if is_own_force else random_vector(random, (4, 4)))
    flow = {"nx": 2, "time": "steady", "force": force, "weights": weights, "solid": solid}
    u, _ = Box((4, 4), [1, 1], [], solid).solve(1, "steady", force)
    checked = stokesc.verify(phased(flow, "weighted", tol=0.03))
    assert checked.passed
    assert checked.measurement.value == pytest.approx((weights * u).sum(axis=0).mean(), rel=3e-3)


def test_the_tensor_has_its_entry_off_the_diagonal():
    solid = (np.add.outer(range(8), range(8)) % 8 < 2) & (np.arange(8) < 6)
    checked = stokesc.verify(phased({"nx": 3, "time": "steady", "solid": solid}, "permeability"))
    pushes = [np.multiply.outer(row, np.ones((8, 8))) for row in np.eye(2)]
    box = Box((8, 8), [1, 1], [], solid)
    tensor = np.array([box.solve(1, "steady", push)[0].mean(axis=(1, 2)) for push in pushes])
    assert checked.passed and tensor[0, 1] < -0.1 * tensor[0, 0]
    assert checked.measurement.value == pytest.approx(tensor, rel=3e-3)


@pytest.mark.parametrize("name", ["discs", "grains", "core"])
def test_one_shot_meets_the_tolerance_and_its_error_bar(name):
    result, outcomes = medium(name)
    file = open_circuit(result)
    decoder, random = file.manifest.decoder(file.name), np.random.default_rng(0)
    exact = result.problem.flow.exact_number("mean", 0).value
    shots = [decoder.drawn(outcomes, 1, random) for _ in range(400)]
    errors = np.array([shot.value - exact for shot in shots])
    assert 0.007 < np.sqrt(np.mean(errors**2)) / exact <= 0.011
    assert np.mean(np.abs(errors) <= [2 * shot.error for shot in shots]) >= 0.9
    assert np.mean([bool(shot.warnings) for shot in shots]) < 0.1


def test_counts_are_decoded_and_noise_is_not():
    (result, outcomes), random = medium("discs"), np.random.default_rng(0)
    found = stokesc.decode(result, counts_of(outcomes, random, 100))
    assert found.value == pytest.approx(0.01957623, abs=3 * found.error) and not found.warnings
    assert found.error == pytest.approx(0.001 * found.value, rel=0.1)
    noise = stokesc.decode(result, counts_of(np.ones_like(outcomes), random, 100))
    assert "not to be used" in noise.warnings[0]


@pytest.mark.parametrize("factor", [3, 1 / 3])
def test_a_wrong_delay_leaves_the_value_right_and_is_warned_of(monkeypatch, factor):
    right = IncompressibleSolver.moments_of

    def wrong(*given):
        work, speed, pressure, *_ = moments = right(*given)
        return moments._replace(speed=factor * speed, pressure=factor * (pressure + work) - work)

    monkeypatch.setattr(IncompressibleSolver, "moments_of", wrong)
    result = phased(DISCS)
    assert result.report["plan"]["delay"] == pytest.approx(26.4 * factor, rel=0.1)
    found = stokesc.simulate(result, shots=400, seed=0)
    assert found.value == pytest.approx(0.01957623, rel=0.004)
    assert "error bar is not to be trusted" in found.warnings[0]


def test_a_long_dead_end_costs_few_steps():
    solid = np.zeros((32, 32), dtype=bool)
    solid[:, 12:] = solid[6:10, 3:7] = True
    with_end = solid.copy()
    with_end[16, 12:30] = with_end[16:30, 29] = with_end[29, 16:30] = False
    plain, tight = (
        phased({"nx": 5, "time": "steady", "force": [1, 0], "solid": cells})
        for cells in (solid, with_end)
    )
    assert tight.report["walk_steps"] <= 1.3 * plain.report["walk_steps"]
    assert stokesc.verify(tight).passed


def without_line(text, after, start):
    head, mark, tail = text.partition(after)
    assert mark and start in tail
    return head + mark + tail.replace(start, "\n// ", 1)


@pytest.mark.parametrize(
    ("after", "start", "named"),
    [
        ("gate look_up_rows__2", "\n  cx ", "lookup"),
        ("gate look_up_rows", "\n  cz ", "lookup"),
        ("gate shift", "\n  cx ancilla", "select"),
        ("gate mix_sites", "\n  ry", "select"),
        ("gate count_up", "\n  cx ancilla", "counter"),
        ("gate window", "\n  ry", "window"),
        ("gate transform", "\n  rz", "read-out"),
        ("gate fold_end", "\n  cx counter", "read-out"),
        ("gate load_force", "\n  h ", "force"),
    ],
)
def test_a_damaged_part_fails(cli, tmp_path, after, start, named):
    (tmp_path / "f.qasm").write_text(without_line(by_gates(), after, start))
    ran = cli("verify f.qasm")
    assert ran.code == 1 and f"FAIL: the {named} is damaged" in ran.out


@cache
def by_gates():
    return phased(DISCS, uncompute="gates", tol=0.05).qasm()


def test_a_loop_of_another_length_and_one_damaged_step_fail(cli, tmp_path):
    text = medium("discs")[0].qasm()
    for damaged in (text.replace("[1:", "[1:1", 1), without_line(text, "begin shift", "\ncx ")):
        (tmp_path / "f.qasm").write_text(damaged)
        assert cli("verify f.qasm").code == 1
        cli("simulate f.qasm").refused("damaged")


def test_what_is_no_form_is_refused_with_the_flag_that_takes_it():
    in_time = DISCS | {"time": 0.1}
    for flow, measure in [
        (DISCS, "energy"),
        (DISCS, "fields"),
        (in_time, "mean"),
        (CAVITY, "mean"),
    ]:
        with pytest.raises(stokesc.InputError, match="--amplify"):
            phased(flow, measure)
    with pytest.raises(stokesc.InputError, match="OpenQASM 3"):
        medium("discs")[0].qasm(2)


def test_too_few_qubits_are_refused_with_a_number_that_works():
    with pytest.raises(stokesc.InputError, match=r"--qubits") as refusal:
        phased(DISCS, qubits=30)
    least = max(
        int(word) for word in str(refusal.value).replace(";", " ").split() if word.isdigit()
    )
    assert stokesc.verify(phased(DISCS, qubits=least)).passed


def test_the_reports_and_the_gates_for_other_programs(tmp_path):
    result, _ = medium("discs")
    for suffix in ("json", "md", "html"):
        result.save_report(tmp_path / f"r.{suffix}")
    assert json.loads((tmp_path / "r.json").read_text())["t_cost_by_job"]["geometry"] <= 140
    assert "phase-oracle" in (tmp_path / "r.html").read_text()
    assert result.evolution_gate().num_qubits == result.report["qubits"]
    assert result.block_encoding().norm == pytest.approx(32 * np.sqrt(2))


def test_the_estimate_past_the_limits_is_near_the_real_count(monkeypatch):
    flow = {"nx": 7, "time": "steady", "solid": grains((128, 128)), "boundary": DROP}
    monkeypatch.setattr(comparing, "ASKED_BY", {})

    def row():
        found = stokesc.estimate(stokesc.Problem(**flow), measure="mean", phase_estimation=True)
        return found["methods"][0]

    real = row()
    monkeypatch.setattr(limits, "MAX_MARKED_CELLS", 1000)
    guessed = row()
    assert (real["basis"], guessed["basis"]) == ("exact", "bound")
    assert guessed["walk_steps"] == real["walk_steps"]
    for key in ("t_total", "active_volume", "qubits"):
        assert guessed[key] == pytest.approx(real[key], rel=0.3)
