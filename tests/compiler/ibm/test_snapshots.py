"""Jobs on a snapshot, through IBM's own Sampler."""

import json
from pathlib import Path

import numpy as np
import oracle

import stokesc


def test_end_to_end_on_a_snapshot_through_the_real_sampler(cli, root):
    assert cli("compile --backend fake_boston -o h.qasm", root / "samples/hardware.toml").code == 0
    assert cli("submit h.qasm --backend fake_boston --shots 100000 --seed 7 --yes").code == 0
    ran = cli("result h.job.json --wait -o h.npz --plot h.png")
    assert (ran.code, "corrected for the noise" in ran.err) == (0, True)
    assert sum(json.loads(Path("h.counts.json").read_text()).values()) == 100_000
    assert oracle.error(np.load("h.npz")["u"], stokesc.verify("h.qasm").reference.u) <= 0.1
    assert cli("decode h.qasm h.counts.json --twin h.twin.json -o again.npz").code == 0
    np.testing.assert_allclose(np.load("again.npz")["u"], np.load("h.npz")["u"], atol=1e-12)


def test_an_ecr_file_with_decoupling_and_twirling_on_a_snapshot(cli):
    assert (
        cli("compile --d 1 --nx 2 --length 20 --tol 0.2 --backend fake_peekskill -o e.qasm").code
        == 0
    )
    assert (
        cli(
            "submit e.qasm --backend fake_peekskill --shots 64 -y",
            "--twirling",
            "--dynamical-decoupling",
        ).code
        == 0
    )
    job = json.loads(Path("e.job.json").read_text())["jobs"][0]
    assert sum(job["counts"].values()) == 64
    assert cli("result", job["id"]).code == 0


def test_a_file_for_another_device_is_refused(cli, sample_on_boston):
    sample_on_boston.save("routed.qasm")
    cli("submit routed.qasm --backend fake_kingston --shots 10 -y").refused(
        "routed for fake_boston"
    )


def test_a_circuit_with_walls_is_said_to_return_only_noise(cli, root):
    cli("compile --nx 1 --tol 0.2 -o c.qasm", root / "samples/cavity.toml")
    ran = cli("submit c.qasm --backend fake_sherbrooke --shots 10 --dry-run --no-twin")
    assert "would return only noise" in ran.err
