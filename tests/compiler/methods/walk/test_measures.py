"""One number or one field, from the emitted file."""

import json
from pathlib import Path

import numpy as np
import oracle
import pytest
from qiskit.primitives import StatevectorEstimator
from stokes_oracle import Box, random_vector
from walled_flows import CAVITY, DISCS, exact, random_walled_flow

import stokesc
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import decode_counts
from stokesc.running.simulate import exact_outcomes
from stokesc.running.sources import open_circuit

NUMBERS = ("mean", "energy", "weighted")


def compiled(flow, measure, **options):
    return stokesc.compile(stokesc.Problem(**flow), measure=measure, **options)


def flow_of(kind):
    """With weights, and the oracle's box."""
    random = np.random.default_rng(3)
    if kind.startswith("periodic"):
        shape = (8, 4) if kind == "periodic" else (2, 4, 2)
        lengths = [3e-3, 2e-3, 4e-3][: len(shape)]
        flow = {
            "nx": np.log2(shape).astype(int).tolist(),
            "length": lengths,
            "viscosity": 1e-5,
            "time": 0.01,
        }
        flow |= {
            "velocity": random_vector(random, shape, 2),
            "force": 90 * random_vector(random, shape, 2),
        }
        box = Box(shape, lengths)
    else:
        bits = [1, 2, 1] if kind == "3-D" else [2, 2]
        flow, box = random_walled_flow(8, bits, kind != "in time", with_solid=kind == "steady")
    return flow | {"weights": random_vector(random, box.shape)}, box


def value_of(measure, u, weights, component=0):
    values = {"mean": u[component], "energy": (u**2).sum(0) / 2, "weighted": (weights * u).sum(0)}
    return values[measure].mean()


@pytest.mark.parametrize("measure", NUMBERS)
@pytest.mark.parametrize("kind", ["periodic", "periodic 3-D", "steady", "in time", "3-D"])
def test_numbers_at_absolute_scale(kind, measure):
    flow, box = flow_of(kind)
    component = next(axis for axis in (1, 0, 2) if axis not in box.closed or axis == 2)
    component = min(component, box.d - 1)
    result = compiled(flow, measure, **{"component": component} if measure == "mean" else {})
    verification, u = stokesc.verify(result), exact(flow, box)[0]
    expected = value_of(measure, u, flow["weights"], component)
    scale = np.sqrt((u**2).sum(0).mean()) if result.report["vanishing"] else abs(expected)
    error = abs(verification.measurement.value - expected) / scale
    assert error <= 0.01
    assert [verification.errors[measure], result.report["predicted_error"]] == pytest.approx(
        [error] * 2, abs=1e-7
    )
    assert verification.measurement.kept == pytest.approx(result.report["success_probability"])


@pytest.mark.parametrize("measure", ["velocity", "pressure"])
@pytest.mark.parametrize("kind", ["periodic", "periodic 3-D", "steady", "in time"])
def test_one_field_alone_is_cheaper(kind, measure):
    flow, box = flow_of(kind)
    result, both = compiled(flow, measure), compiled(flow, "fields").report
    verification, (u, p) = stokesc.verify(result), exact(flow, box)
    fields = verification.fields
    assert oracle.error(*((fields.u, u) if measure == "velocity" else (fields.p, p))) <= 0.01
    assert list(verification.errors) == [measure]
    assert result.report["total_work"] < both["total_work"]


@pytest.fixture(scope="module")
def discs():
    return compiled(DISCS, "mean")


def test_the_drag_of_the_discs(discs):
    assert discs.report["shots"] <= 150_000
    exactly = stokesc.simulate(discs)
    assert exactly.derived["drag"].value == pytest.approx(51.082, rel=0.01)
    drag = stokesc.simulate(discs, shots=discs.report["shots"], seed=0).derived["drag"]
    assert drag.error / drag.value == pytest.approx(0.01, rel=0.05)
    assert compiled(DISCS | {"nx": 5}, "mean").report["shots"] <= 1.5 * discs.report["shots"]


def test_what_follows_from_a_mean_in_odd_units():
    """Between plates a gap H apart the permeability is H²/12, which the grid raises by 2/N²."""
    flow = {"nx": [1, 4], "length": [5e-3, 2e-3], "viscosity": 1e-6, "time": "steady"}
    flow |= {"force": [-3.0, 0], "boundary": {"y": "wall"}}
    derived, permeability = (
        stokesc.simulate(compiled(flow, "mean", tol=1e-4)).derived,
        4e-6 / 12 * (1 + 2 / 256),
    )
    found = [derived[name].value for name in ("permeability", "flow_rate", "drag")]
    assert found == pytest.approx(
        [permeability, -3e6 * permeability * 2e-3, 1e-5 / permeability], rel=1e-4
    )
    for change in ({"time": 1.0}, {"force": ["1 + y", 0]}):
        assert stokesc.simulate(compiled(flow | change, "mean")).derived == {}


@pytest.mark.parametrize("measure", NUMBERS)
@pytest.mark.parametrize("flow", [DISCS | {"nx": 3, "weights": ["y", "x"]}, flow_of("periodic")[0]])
def test_error_bars_cover_the_exact_value(flow, measure):
    result = compiled(flow, measure)
    file, shots = open_circuit(result), result.report["shots"]
    chances, decoder = exact_outcomes(file)[0], file.manifest.decoder("f")
    truth, hits, errors = decoder.exact(chances).value, 0, []
    outcomes = np.flatnonzero(chances > 1e-12)
    for drawn in np.random.default_rng(0).multinomial(
        shots, chances[outcomes] / chances.sum(), 200
    ):
        counts = {int(key): int(n) for key, n in zip(outcomes, drawn, strict=True) if n}
        found = decode_counts(Counts(counts, result.report["qubits"]), decoder)
        assert found.warnings == ()
        hits += abs(found.value - truth) <= 2 * found.error
        errors.append(found.error / abs(truth))
    assert 0.9 <= hits / 200 <= 0.99
    assert np.mean(errors) == pytest.approx(0.01, rel=0.03)


@pytest.mark.parametrize(
    "flow", [CAVITY | {"nx": 3}, {"time": "steady", "force": ["sin(2*pi*y)", 0]}]
)
def test_a_zero_by_symmetry_is_judged_against_a_natural_scale(flow):
    result = compiled(flow, "mean")
    verification = stokesc.verify(result)
    assert verification.passed
    assert "natural scale" in str(verification)
    assert "natural scale" in str(result)
    assert result.report["shots"] < 1e7


@pytest.mark.parametrize("measure", NUMBERS)
@pytest.mark.parametrize(
    "flow",
    [flow_of("periodic")[0], DISCS | {"nx": [1, 2], "solid": "x + y < 0.5", "weights": [1, "y"]}],
)
def test_qiskits_estimator_gives_the_same_value(flow, measure):
    result = compiled(flow, measure, tol=0.2)
    circuit, observable = result.for_estimator()
    assert not circuit.num_clbits
    value = StatevectorEstimator().run([(circuit, observable)]).result()[0].data.evs
    assert value == pytest.approx(stokesc.simulate(result).value, rel=1e-8)


def test_fields_have_no_observable(stokes_vortex):
    with pytest.raises(stokesc.InputError, match="mean, energy or weighted"):
        stokes_vortex.for_estimator()


def test_a_number_on_a_huge_periodic_grid_needs_only_the_band():
    result = stokesc.compile(
        stokesc.Problem.vortex(model="incompressible", nx=20), measure="energy"
    )
    assert result.report["qubits"] <= 9
    assert stokesc.simulate(result).value == pytest.approx(np.exp(-0.8) / 4, rel=0.01)
    assert stokesc.verify(result).passed


def test_the_probe_sample_reads_one_point(root):
    result = stokesc.compile(stokesc.Problem.from_file(root / "samples/probe.toml"))
    expected = stokesc.Problem(**CAVITY).flow.solver.reference([0]).fields.u[0, 7, 13]
    assert stokesc.simulate(result).value == pytest.approx(expected, rel=0.01)


def test_commands(cli, root):
    discs = root / "samples/discs.toml"
    ran = cli("compile --nx 3 --measure mean -o m.qasm --report m.html", discs)
    assert "CNOTs in all shots" in ran.out
    assert "amplitude estimation" in cli("estimate --nx 3 --measure mean", discs).out
    assert "multigrid" in cli("estimate --nx 20 --measure mean", discs).out
    ran = cli("simulate m.qasm --shots 20000 --seed 1 -o m.json")
    stored = json.loads(Path("m.json").read_text())
    assert (stored["measure"], abs(stored["value"] - 1 / 41.459) < 4 * stored["error"]) == (
        "mean",
        True,
    )
    assert all(word in ran.out for word in ("permeability", "flow rate", "drag"))
    cli("simulate m.qasm -o m.npz").refused(".json")
    cli("simulate m.qasm --plot m.png").refused("drop --plot")
    cli("compile --measure weighted", discs).refused("needs weights")
    cli("compile --measure energy --component 0", discs).refused("--component")
    cli("compile --measure mean").refused("--model incompressible")
    for measure, missing in (("velocity", "p"), ("pressure", "u")):
        assert cli(f"compile --nx 3 --measure {measure} -o f.qasm", discs).code == 0
        for suffix in ("csv", "vti", "npz"):
            assert cli(f"simulate f.qasm --shots 9999 -o {measure}.{suffix} --plot f.png").code == 0
        assert missing not in np.load(f"{measure}.npz")
        assert cli("verify f.qasm --plot v.png").code == 0
    cli("simulate f.qasm -o f.json").refused(".npz")
    for suffix in ("csv", "vti", "npz"):
        again = stokesc.Problem(**DISCS | {"nx": 3, "velocity": Path(f"velocity.{suffix}")})
        assert "interpolated" not in again.flow.inputs.notes[0]
