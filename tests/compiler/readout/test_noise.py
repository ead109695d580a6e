"""Every figure here comes from a snapshot's noise model."""

import numpy as np
import oracle
import pytest
from rehearsals import rehearsed, scores, seeded_flow

import stokesc
from stokesc.ibm.backends import find_backend
from stokesc.readout.counts import Counts, as_counts
from stokesc.readout.decoder import decode_counts
from stokesc.readout.twin import decode_with_twin
from stokesc.running import noisy as noisy_runs
from stokesc.running.placing import place
from stokesc.running.simulate import exact_outcomes
from stokesc.running.sources import open_circuit
from stokesc.running.twin_circuit import twin_of
from stokesc.simulation import aer


def reference(problem):
    x, y = np.indices((8, 8)) * np.pi / 4
    force = np.array([np.sin(y) + np.sin(x + np.pi / 8), 0 * x])
    return oracle.solve(problem.parameters, 0 * force, force, 0 * x)[0][:1]


@pytest.fixture(scope="module")
def noisy(sample_on_boston):
    backend = find_backend("fake_boston")
    targeted, manifest = place(open_circuit(sample_on_boston), backend)
    found = noisy_runs.probabilities(targeted.circuit, manifest.layout.qubits, "f", backend.target)
    return found / found.sum(), manifest


def sampled(probabilities, manifest, seed):
    return decode_counts(
        Counts(dict(enumerate(np.random.default_rng(seed).multinomial(200_000, probabilities))), 9),
        manifest.decoder("f"),
    )


def test_the_sample_on_boston(sample_on_boston):
    assert sample_on_boston.report["target"]["two_qubit_gates"] <= 80
    expected = reference(sample_on_boston.problem)
    corrected, raw = (
        stokesc.simulate(sample_on_boston, noise="fake_boston", shots=200_000, seed=1, raw=raw)
        for raw in (False, True)
    )
    assert oracle.error(corrected.u, expected) <= min(0.1, oracle.error(raw.u, expected) / 2)
    # The sample's loose tolerance is most of that error.
    assert oracle.error(corrected.u, stokesc.simulate(sample_on_boston).u) <= 0.05
    assert any("corrected" in note for note in corrected.notes)
    assert not any("corrected" in note for note in raw.notes)


def test_without_a_twin_the_listed_errors_correct(sample_on_boston):
    fields = stokesc.simulate(
        sample_on_boston, noise="fake_boston", shots=200_000, seed=1, twin=False
    )
    assert oracle.error(fields.u, reference(sample_on_boston.problem)) <= 0.15
    assert all(
        any(words in note for note in fields.notes) for words in ("listed errors", "--readout band")
    )


@pytest.mark.parametrize("device", ["fake_boston", "fake_kingston"])
def test_error_bars_cover_the_bias_also_where_the_errors_are_twice_the_listed(device):
    """benchmarks/devices.py runs twenty flows."""
    found = []
    for seed in range(4):
        result = seeded_flow(seed)
        runs = list(rehearsed(result, device, (1, 2), 200_000, seed))
        assert [fields.warnings for fields in runs] == [(), ()]
        found.append([scores(fields, stokesc.simulate(result)) for fields in runs])
    errors, within, width = np.moveaxis(found, -1, 0)
    assert within.mean(axis=(0, 2)).min() >= 0.85
    assert width.mean(axis=(0, 2)).max() <= 3
    assert errors.max() < 0.12


def test_the_benchmark_on_its_band():
    result = stokesc.compile(backend="fake_boston", readout="band")
    assert result.report["target"]["two_qubit_gates"] <= 140
    u, p = oracle.solve(result.problem.parameters, *oracle.vortex(4))
    runs = [stokesc.simulate(result, noise="fake_boston", shots=10**6, seed=s) for s in range(3)]
    errors = [max(oracle.error(one.u, u), oracle.error(one.p, p)) for one in runs]
    assert np.median(errors) <= 0.05
    assert max(errors) <= 0.08


@pytest.mark.parametrize("options", [{}, {"readout": "band"}, {"component": 1}])
@pytest.mark.parametrize("sharpness", [0, 1])
def test_the_fit_keeps_every_wave_of_the_flow(options, sharpness):
    """Slanted waves tell the axes apart. The sharp bump has too many waves to list."""
    bump = f"{sharpness}*exp(2*sin(2*pi*x/L) + 2*cos(2*pi*y/L))"
    velocity = ["sin(2*pi*(x + 2*y)/L + 1) + 0.3", f"cos(2*pi*(3*x - y)/L) + {bump}"]
    force = ["sin(2*pi*(2*x + y)/L)", 0]
    problem = stokesc.Problem(eps=1, velocity=velocity, force=force, pressure=0)
    result = stokesc.compile(problem, method="fourier", tol=0.05, **options)
    manifest, truth = open_circuit(result).manifest, stokesc.simulate(result)
    assert (manifest.readout.waves is None) == bool(sharpness)
    width = manifest.layout.qubits
    found = manifest.decoder("f").mitigated(aer.probabilities(result.circuit, width, "f"))
    assert oracle.error(found.u, truth.u) < 2e-3
    assert oracle.error(found.p, truth.p) < 2e-3


def test_the_fit_drops_a_wave_that_the_data_lacks():
    wave, other = "sin(2*pi*(x + y)/L)", " + 0.1*sin(2*pi*y/L)"
    pure, mixed = (
        stokesc.compile(stokesc.Problem(eps=1, velocity=[one, 0], pressure=0), component=0)
        for one in (wave, wave + other)
    )
    manifest = open_circuit(pure).manifest
    chances = aer.probabilities(mixed.circuit, manifest.layout.qubits, "f")
    decoder = manifest.decoder("f")
    before, after = (
        abs(np.fft.fft2(fields.u[0], norm="forward")[0, 1])
        for fields in (decoder.exact(chances), decoder.mitigated(chances))
    )
    assert before > 0.02
    assert after < 1e-12


def test_the_twin_is_not_the_flow_and_cannot_stand_in_for_it(sample_on_boston):
    made, decoder = (
        twin_of(sample_on_boston.circuit, "f"),
        open_circuit(sample_on_boston).manifest.decoder("f"),
    )
    assert (
        oracle.error(
            decoder.exact(made.twin.probabilities(9)).u, reference(sample_on_boston.problem)
        )
        > 0.2
    )
    noise = np.random.default_rng(0).multinomial(10**5, np.full(512, 1 / 512), size=2).tolist()
    twin = made.twin.model_copy(update={"counts": {hex(k): n for k, n in enumerate(noise[1])}})
    fields = decode_with_twin(Counts(dict(enumerate(noise[0])), 9), twin, decoder)
    assert "the twin came back as little but noise" in fields.warnings[-1]


def test_a_number_is_corrected_too():
    problem = stokesc.Problem(
        model="incompressible",
        time=0.01,
        velocity=["sin(2*pi*y)", "cos(2*pi*x)"],
        weights=["sin(2*pi*y)", 0],
    )
    result = stokesc.compile(problem, measure="weighted")
    found, truth = (
        stokesc.simulate(result, noise="fake_kingston", seed=0),
        stokesc.simulate(result).value,
    )
    assert abs(found.value - truth) <= 2 * found.error < 0.1 * truth


@pytest.mark.parametrize("listed", [0.4, 2.5])
def test_the_correction_follows_a_device_that_has_drifted(sample_on_boston, noisy, listed):
    probabilities, manifest = noisy
    device = manifest.device
    stale = {
        "gate_fidelity": device.gate_fidelity**listed,
        "readout_errors": [listed * e for e in device.readout_errors],
    }
    fields = sampled(
        probabilities, manifest.model_copy(update={"device": device.model_copy(update=stale)}), 0
    )
    assert oracle.error(fields.u, reference(sample_on_boston.problem)) <= 0.12


def test_counts_without_noise_are_left_as_they_are(sample_on_boston):
    fields = stokesc.decode(sample_on_boston, oracle.exact_counts(sample_on_boston.qasm(), 10**10))
    np.testing.assert_allclose(fields.u, stokesc.simulate(sample_on_boston).u, atol=1e-5)


def test_corrected_error_bars_cover_shot_noise(noisy, monkeypatch):
    monkeypatch.setattr("stokesc.methods.schrodinger.decoding.decoder._RESAMPLES", 40)
    runs = [sampled(*noisy, seed) for seed in range(12)]
    spread = np.std([run.u for run in runs], axis=0, ddof=1)
    assert np.linalg.norm(spread) / np.linalg.norm(runs[0].u_error) == pytest.approx(1, abs=0.25)


def test_our_noise_model_is_aers_own_on_a_scheduled_circuit(sample_on_boston, noisy):
    from qiskit.transpiler import PassManager
    from qiskit.transpiler.passes import ALAPScheduleAnalysis, PadDelay
    from qiskit_aer import AerSimulator

    simulator = AerSimulator.from_backend(find_backend("fake_boston"), method="density_matrix")
    target, circuit = find_backend("fake_boston").target, sample_on_boston.circuit
    delayed = PassManager([ALAPScheduleAnalysis(target=target), PadDelay(target=target)]).run(
        circuit
    )
    used = {qubit for one in circuit.data for qubit in one.qubits}
    delayed.data = [one for one in delayed.data if used.issuperset(one.qubits)]
    counts = simulator.run(delayed, shots=200_000, seed_simulator=0).result().get_counts()
    found, expected = np.array([counts.get(f"{i:09b}", 0) for i in range(512)]), 200_000 * noisy[0]
    assert np.mean((found - expected) ** 2 / expected) == pytest.approx(1, abs=0.25)


def test_a_result_that_is_mostly_the_twins_own_gets_a_warning(sample_on_boston):
    made = twin_of(sample_on_boston.circuit, "f")
    decoder = open_circuit(sample_on_boston).manifest.decoder("f")
    random = np.random.default_rng(0)

    def warnings(own, signal):
        runs = [own, made.twin.probabilities(9)]
        drawn = [random.multinomial(10**5, signal * run + (1 - signal) / 512) for run in runs]
        counts = [{hex(k): int(n) for k, n in enumerate(run)} for run in drawn]
        twin = made.twin.model_copy(update={"counts": counts[1]})
        return " ".join(decode_with_twin(as_counts(counts[0], 9, "f"), twin, decoder).warnings)

    flows = exact_outcomes(open_circuit(sample_on_boston))[0]
    assert "twin" not in warnings(flows, signal=0.8)
    assert "mostly from the twin" in warnings(flows, signal=0.2)
    assert "mostly from the twin" in warnings(made.twin.probabilities(9), signal=0.8)
