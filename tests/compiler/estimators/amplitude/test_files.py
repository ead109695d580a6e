"""Files of amplitude estimation, and the block encoding as a gate."""

import re

import numpy as np
import oracle
import pytest
from qiskit import qasm2, qasm3, transpile
from qiskit.quantum_info import Statevector
from qiskit_aer import AerSimulator
from sided_flows import POISEUILLE
from stokes_oracle import Box, random_vector
from walled_flows import DISCS, exact, random_walled_flow, throat_flow

import stokesc
from stokesc.emit.flatten import flatten
from stokesc.estimators.amplitude import estimator as amplifying

SMALL = {"nx": 2, "time": "steady", "force": [-3, 0], "solid": "(x < 0.5) * (y < 0.5)"}


def amplified(flow, **options):
    return stokesc.compile(
        stokesc.Problem(**flow), **{"amplify": True, "measure": "mean"} | options
    )


def written(tmp_path, text):
    (tmp_path / "runs.qasm").write_text(text)
    return tmp_path / "runs.qasm"


@pytest.fixture(scope="module")
def channel():
    return amplified(POISEUILLE | {"nx": 2}, tol=0.03)


@pytest.fixture(scope="module")
def small():
    return amplified(SMALL, minimize="t")


def test_the_drag_of_the_discs_takes_under_a_thousand_calls():
    result = amplified(DISCS, minimize="t")
    assert result.report["calls"] < 1000 and result.report["shots"] == 1
    assert len(re.findall(r"(?m)^gate (undo_)?solve ", result.qasm())) == 2
    checked = stokesc.verify(result)
    assert checked.passed and "drag" in checked.measurement.derived


@pytest.mark.parametrize("minimize", ["cnots", "t"])
@pytest.mark.parametrize("measure", ["mean", "energy", "weighted"])
@pytest.mark.parametrize("kind", ["periodic", "walls", "throats"])
def test_the_gates_give_the_oracles_number_in_odd_units(kind, measure, minimize):
    if kind == "throats":
        flow, box = throat_flow(0)
    else:
        flow, box = random_walled_flow(3, [2, 2], steady=kind == "walls")
    if kind == "periodic":
        flow |= {"boundary": {}, "solid": None}
        box = Box(box.shape, flow["length"])
    u, _ = exact(flow, box)
    weights = -u / np.abs(u).max() + 0.1 * random_vector(np.random.default_rng(1), box.shape)
    numbers = {"mean": u[0], "energy": (u**2).sum(0) / 2, "weighted": (weights * u).sum(0)}
    result = amplified(flow | {"weights": weights}, measure=measure, minimize=minimize, tol=0.05)
    assert stokesc.simulate(result).value == pytest.approx(numbers[measure].mean(), rel=0.05, abs=0)


def test_a_small_file_runs_whole_on_aer_and_its_counts_are_those_of_the_report(channel, tmp_path):
    circuit = qasm3.loads(channel.qasm())
    runs = circuit.count_ops()["measure"]
    assert circuit.count_ops()["reset"] == (runs - 1) * circuit.num_qubits
    flat = transpile(circuit, basis_gates=["cx", "u"], optimization_level=0)
    assert flat.count_ops()["cx"] == channel.report["cx"]
    assert flat.depth() <= channel.report["depth"]
    counts = AerSimulator().run(flat, shots=10, seed_simulator=1).result().get_counts()
    found = stokesc.decode(channel, counts)
    assert not found.warnings and found.error < 0.03 / 3 * found.value
    assert abs(found.value - stokesc.simulate(channel).value) < 4 * found.error
    assert stokesc.decode(channel, [next(iter(counts))]).shots == 1
    assert stokesc.verify(written(tmp_path, channel.qasm(2))).passed
    assert qasm2.loads(channel.qasm(2)).num_clbits == flatten(channel.circuit).num_clbits == runs


def test_noise_and_reversed_bits_are_said_not_to_fit(small):
    runs = np.repeat(*np.array(small._manifest.amplification.runs).T)
    chances = np.sin(runs * np.arcsin(np.sqrt(stokesc.simulate(small).kept))) ** 2
    random = np.random.default_rng(0)

    def shots(chances):
        return ["".join(map(str, 1 * (random.random(len(runs)) < chances))) for _ in range(20)]

    assert "fit no amplitude" in stokesc.decode(small, shots(0.3)).warnings[0]
    assert "pure noise" in stokesc.decode(small, shots(0.5)).warnings[0]
    assert "--reverse-bits" in stokesc.decode(small, shots(chances)).warnings[1]
    assert not stokesc.decode(small, shots(chances), reverse_bits=True).warnings


def test_a_wrong_guess_in_the_range_gives_the_right_number(small, monkeypatch):
    plan = amplifying.schedule_for
    monkeypatch.setattr(amplifying, "schedule_for", lambda a, *rest: plan(0.75 * a, *rest))
    misled = amplified(SMALL, minimize="t")
    assert misled._manifest.amplification.low < small._manifest.amplification.low
    found = stokesc.simulate(misled, shots=100, seed=0)
    assert found.value == pytest.approx(stokesc.verify(small).exact_value, rel=0.013)


@pytest.mark.parametrize("gate", ["reflect_marked", "undo_solve", "iterate"])
def test_verify_fails_on_a_broken_reflection(small, tmp_path, gate):
    text, cuts = re.subn(rf"(?m)^(gate {gate} .*\n).*\n", r"\1", small.qasm())
    broken = written(tmp_path, text)
    assert cuts == 1 and "reflections" in stokesc.verify(broken).faults[0]
    with pytest.raises(stokesc.InputError, match="reflections"):
        stokesc.simulate(broken)


@pytest.mark.parametrize("line", ["reset coin;", "iterate .*", "  iterate .*", r"meas\[3\] .*"])
def test_a_file_with_other_runs_than_its_manifest_is_refused(small, tmp_path, line):
    text, cuts = re.subn(rf"(?m)^{line}\n", "", small.qasm(), count=1)
    assert cuts == 1
    with pytest.raises(stokesc.InputError, match="runs of its manifest"):
        stokesc.verify(written(tmp_path, text))


def test_most_calls_trades_depth_for_calls(channel):
    bounded = [amplified(POISEUILLE | {"nx": 2}, tol=0.03, most_calls=most) for most in (4, 1)]
    assert [result.report["deepest"] for result in bounded] == [3, 1]
    assert channel.report["calls"] < bounded[0].report["calls"] < bounded[1].report["calls"]
    assert all(stokesc.verify(result).passed for result in bounded)


def test_reports_and_estimates_give_the_calls_beside_sampling(small, cli, tmp_path):
    (row,) = stokesc.estimate(small.problem, measure="mean", minimize="t", amplify=True)["methods"]
    assert all(row[key] == small.report[key] for key in ("calls", "deepest", "logical"))
    assert small.report["passes"][-1]["name"] == "amplify"
    assert "plain sampling" in str(small) and "multigrid" in str(small)
    for name in ("report.html", "report.md"):
        small.save_report(tmp_path / name)
        assert "plain sampling" in (tmp_path / name).read_text()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"measure": "fields"}, "fields are many"),
        ({"basis": "cz"}, "error correction"),
        ({"amplify": False, "most_calls": 5}, "add --amplify"),
        ({"most_calls": 0}, "most-calls"),
    ],
)
def test_what_cannot_be_amplified_is_refused(options, message):
    with pytest.raises(stokesc.InputError, match=message):
        amplified(POISEUILLE, **options)


def test_amplified_runs_suit_no_device_no_estimator_and_no_flat_file(channel, tmp_path):
    with pytest.raises(stokesc.InputError, match="write OpenQASM"):
        channel.save(tmp_path / "runs.qpy")
    with pytest.raises(stokesc.InputError, match="without --amplify"):
        stokesc.simulate(channel, noise="fake_boston")
    with pytest.raises(stokesc.InputError, match="without amplify"):
        channel.for_estimator()


@pytest.mark.parametrize("kind", ["periodic", "walls", "solid"])
def test_the_block_encoding_holds_the_oracles_gradient_and_laplacian(kind):
    flow, box = random_walled_flow(2, [1, 2], steady=True, with_solid=kind == "solid")
    if kind == "periodic":
        flow |= {"boundary": {}, "time": 1e-3 * flow["length"][0] ** 2 / flow["viscosity"]}
        box = Box(box.shape, flow["length"])
    step = stokesc.compile(stokesc.Problem(**flow), tol=0.1).block_encoding()
    states = step.states.toarray()
    padded = np.pad(states, [(0, 2**step.num_qubits - len(states)), (0, 0)])
    flat = flatten(step.definition)
    images = np.array([Statevector(column).evolve(flat).data for column in padded.T]).T
    operator = step.norm * padded.T @ images
    site, cell = np.divmod(np.abs(states).argmax(axis=0) % 32, 8)
    faces = [np.flatnonzero((site == 1 << c) & (cell == x + 2 * y))[0] for c, (x, y) in box.faces]
    cells = [np.flatnonzero((site == 0) & (cell == x + 2 * y)) for x, y in np.argwhere(~box.solid)]
    gradient = operator[np.ix_(faces, np.concatenate(cells))]
    curl = operator[np.ix_(site == 3, faces)] / step.curl
    close = {"abs": 1e-9 * step.norm**2}
    assert gradient * step.norm == pytest.approx(
        box.gradient()[:, ~box.solid.ravel()] * step.norm, **close
    )
    assert gradient @ gradient.T + curl.T @ curl == pytest.approx(-box.laplacian()[0], **close)
    assert np.diag(operator)[site == 3] == pytest.approx(step.mass, abs=1e-9 * step.norm)
    anything = np.zeros(len(padded))
    anything[: len(states)] = np.random.default_rng(0).standard_normal(len(states))
    anything[: len(states)].reshape(2, 4, 8)[:, 0, box.solid.ravel("F")] = 0
    flagged = Statevector(anything).evolve(flatten(step.projector.definition)).data
    inside = flagged[1 << step.registers["flag"][0] :][: len(states)]
    assert inside == pytest.approx(states @ states.T @ anything[: len(states)], abs=1e-9)


@pytest.mark.parametrize("with_solid", [False, True])
def test_another_solver_finds_the_oracles_flow_from_the_gate_and_its_source(with_solid):
    flow, box = random_walled_flow(5, [1, 2], steady=True, with_solid=with_solid)
    step = stokesc.compile(stokesc.Problem(**flow), tol=0.1).block_encoding()
    states = step.states.toarray()
    padded = np.pad(states, [(0, 2**step.num_qubits - len(states)), (0, 0)])
    flat = flatten(step.definition)
    images = np.array([Statevector(column).evolve(flat).data for column in padded.T]).T
    operator = step.norm * (padded.T @ images).real
    assert np.linalg.norm(step.source) == pytest.approx(1)
    solved = np.linalg.pinv(operator, rcond=1e-9) @ step.source * step.source_norm
    site, cell = np.divmod(np.abs(states).argmax(axis=0) % 32, 8)
    faces = [np.flatnonzero((site == 1 << c) & (cell == x + 2 * y))[0] for c, (x, y) in box.faces]
    u, _ = exact(flow, box)
    expected = np.array([u[c][place] for c, place in box.faces])
    assert oracle.error(step.face * solved[faces], expected) < 1e-8


def test_an_energys_force_is_moved_onto_the_open_faces():
    """Left on the discs' closed faces too, it would take 1,433 calls."""
    assert amplified(DISCS, measure="energy", minimize="t").report["calls"] <= 1270
