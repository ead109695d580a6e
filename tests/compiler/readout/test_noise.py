"""Every figure here comes from a snapshot's noise model."""

import numpy as np
import oracle
import pytest

import stokesc
from stokesc.backends import find_backend
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import decode_counts
from stokesc.running import aer
from stokesc.running.placing import place
from stokesc.running.sources import open_circuit


def reference(problem, a=1.0, b=1.0, phase_a=0.0, phase_b=0.0):
    x, y = np.indices((8, 8)) * np.pi / 4
    force = np.array([a * np.sin(y + phase_a) + b * np.sin(x + np.pi / 8 + phase_b), 0 * x])
    return oracle.solve(problem.parameters, 0 * force, force, 0 * x)[0][:1]


@pytest.fixture(scope="module")
def noisy(sample_on_boston):
    backend = find_backend("fake_boston")
    targeted, manifest = place(open_circuit(sample_on_boston), backend)
    found = aer.probabilities(targeted.circuit, manifest.layout.qubits, "f", backend.target)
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
    assert any("corrected" in note for note in corrected.notes)
    assert not any("corrected" in note for note in raw.notes)


@pytest.mark.parametrize("seed", range(4))
def test_other_phases_and_amplitudes(seed):
    a, b, phase_a, phase_b = np.random.default_rng(seed).uniform([0.2, 0.2, 0, 0], [3, 3, 6, 6])
    force = f"{a}*sin(2*pi*y/L + {phase_a}) + {b}*sin(2*pi*x/L + {phase_b})"
    problem = stokesc.Problem(nx=3, eps=1, pressure=0, force=[force, 0])
    fields = stokesc.simulate(
        stokesc.compile(problem, component=0, tol=0.1),
        noise="fake_boston",
        shots=200_000,
        seed=seed,
    )
    assert oracle.error(fields.u, reference(problem, a, b, phase_a, phase_b)) <= 0.15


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


def test_corrected_error_bars_cover_shot_noise(noisy):
    runs = [sampled(*noisy, seed) for seed in range(12)]
    spread = np.std([run.u for run in runs], axis=0, ddof=1)
    assert np.linalg.norm(spread) / np.linalg.norm(runs[0].u_error) == pytest.approx(1, abs=0.25)


def test_our_noise_model_is_aers_own(sample_on_boston, noisy):
    from qiskit_aer import AerSimulator

    simulator = AerSimulator.from_backend(find_backend("fake_boston"), method="density_matrix")
    counts = (
        simulator.run(sample_on_boston.circuit, shots=200_000, seed_simulator=0)
        .result()
        .get_counts()
    )
    found, expected = np.array([counts.get(f"{i:09b}", 0) for i in range(512)]), 200_000 * noisy[0]
    assert np.mean((found - expected) ** 2 / expected) == pytest.approx(1, abs=0.25)
