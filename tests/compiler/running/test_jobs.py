"""The service's states and faults, with a stand-in at the client's boundary."""

import json
import logging
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import oracle
import pytest
import qiskit_ibm_runtime as client
from qiskit.primitives import BitArray, DataBin, SamplerPubResult
from qiskit.providers import QiskitBackendNotFoundError
from qiskit_ibm_runtime.accounts import AccountNotFoundError
from qiskit_ibm_runtime.exceptions import RuntimeJobNotFound

import stokesc
from stokesc import backends
from stokesc.running import fetch, submit

TOKEN = "s3cret-token"
SEND = "submit f.qasm --backend ibm_boston --shots 1000"


class Job:
    def __init__(self, service, circuit, shots, tags):
        self.service, self.circuit, self.shots, self.tags = service, circuit, shots, tags
        self.id = f"job{len(service.sent)}"

    def job_id(self):
        return self.id

    def status(self):
        state = (
            self.service.states.pop(0) if len(self.service.states) > 1 else self.service.states[0]
        )
        if isinstance(state, BaseException):
            raise state
        return state

    def error_message(self):
        return self.service.reason

    def result(self):
        bits = BitArray.from_counts({self.service.outcome: self.shots}, self.circuit.num_clbits)
        return [SamplerPubResult(DataBin(meas=bits), {"circuit_metadata": self.circuit.metadata})]


class Service:
    def __init__(self):
        self.sent, self.states, self.reason, self.outcome = [], ["DONE"], None, 0
        self.before_sending = self.after_sending = self.on_connecting = None

    def __call__(self):
        if self.on_connecting:
            raise self.on_connecting
        return self

    def saved_accounts(self):
        return {"default": {"token": TOKEN}}

    def backend(self, name):
        if name != "ibm_boston":
            raise QiskitBackendNotFoundError(name)
        snapshot = backends.find_backend("fake_boston")
        return SimpleNamespace(name=name, target=snapshot.target, num_qubits=snapshot.num_qubits)

    def job(self, job_id):
        for job in self.sent:
            if job.id == job_id:
                return job
        raise RuntimeJobNotFound(job_id)

    def jobs(self, job_tags, limit):
        return [job for job in self.sent if job.tags == job_tags][:limit]

    def sampler(self, mode, options):
        self.options = client.SamplerOptions(**options)

        def run(circuits, shots):
            if self.before_sending:
                raise self.before_sending
            self.sent.append(Job(self, circuits[0], shots, options["environment"]["job_tags"]))
            if self.after_sending:
                raise self.after_sending
            return self.sent[-1]

        return SimpleNamespace(run=run)


@pytest.fixture(scope="module")
def small():
    return stokesc.compile(stokesc.Problem.vortex(d=1, nx=2, length=20), tol=0.2)


@pytest.fixture
def service(cli, small, monkeypatch):
    stand_in = Service()
    monkeypatch.setattr(client, "QiskitRuntimeService", stand_in)
    monkeypatch.setattr(client, "Sampler", stand_in.sampler)
    monkeypatch.setattr(fetch, "POLL_SECONDS", 0.0)
    small.save("f.qasm")
    return stand_in


def test_end_to_end_on_a_snapshot_through_the_real_sampler(cli, root):
    assert cli("compile --backend fake_boston -o h.qasm", root / "samples/hardware.toml").code == 0
    assert cli("submit h.qasm --backend fake_boston --shots 200000 --seed 7 --yes").code == 0
    ran = cli("result h.job.json --wait -o h.npz --plot h.png")
    assert (ran.code, "corrected for the noise" in ran.err) == (0, True)
    assert sum(json.loads(Path("h.counts.json").read_text()).values()) == 200_000
    assert oracle.error(np.load("h.npz")["u"], stokesc.verify("h.qasm").reference.u) <= 0.15
    assert cli("decode h.qasm h.counts.json -o again.npz").code == 0
    np.testing.assert_allclose(np.load("again.npz")["u"], np.load("h.npz")["u"], atol=1e-12)


def test_an_ecr_file_with_decoupling_and_twirling_on_a_snapshot(cli):
    assert (
        cli("compile --d 1 --nx 2 --length 20 --tol 0.2 --backend fake_sherbrooke -o e.qasm").code
        == 0
    )
    assert (
        cli(
            "submit e.qasm --backend fake_sherbrooke --shots 64 -y",
            "--twirling",
            "--dynamical-decoupling",
        ).code
        == 0
    )
    job = json.loads(Path("e.job.json").read_text())["jobs"][0]
    assert sum(job["counts"].values()) == 64
    assert cli("result", job["id"]).code == 0


@pytest.mark.parametrize(
    ("extra", "typed", "code", "sent"),
    [("", "y\n", 0, 1), ("", "n\n", 1, 0), ("", "", 1, 0), ("--dry-run", "", 0, 0)],
)
def test_it_shows_the_cost_and_asks(cli, service, extra, typed, code, sent):
    ran = cli(f"{SEND} {extra}", typed=typed)
    assert "1,000 shots in 1 job(s), about 2 s of device time" in ran.out
    assert (ran.code, len(service.sent), Path("f.job.json").exists()) == (code, sent, bool(sent))


def test_options_reach_the_sampler(cli, service):
    cli(f"{SEND} -y --twirling --dynamical-decoupling")
    assert service.options.twirling.enable_gates
    assert service.options.dynamical_decoupling.enable


def test_a_file_for_another_device_is_refused(cli, service, sample_on_boston):
    sample_on_boston.save("routed.qasm")
    cli("submit routed.qasm --backend fake_kingston --shots 10 -y").refused(
        "routed for fake_boston"
    )


def test_states_and_waiting(cli, service):
    cli(f"{SEND} -y")
    service.states = ["INITIALIZING", "QUEUED", "QUEUED", "RUNNING", "DONE"]
    ran = cli("result f.job.json -o f.npz")
    assert (ran.code, "INITIALIZING" in ran.out, Path("f.npz").exists()) == (0, True, False)
    ran = cli("result job0 --wait -o f.npz")
    assert ran.out.startswith("job job0: QUEUED\njob job0: RUNNING\njob job0: DONE\n")
    assert Path("f.npz").exists()


@pytest.mark.parametrize(
    ("state", "reason", "words"),
    [
        ("ERROR", f"bad calibration, token {TOKEN}", "failed: bad calibration"),
        ("ERROR", "RAN TOO LONG", "timed out"),
        ("CANCELLED", None, "was cancelled"),
        ("QUEUED", None, "gave up waiting"),
        (ConnectionError(f"reset at /jobs?key={TOKEN}"), None, "the connection failed"),
        (KeyError(TOKEN), None, "the job is safe"),
    ],
)
def test_faults_get_a_message_without_the_token(cli, service, state, reason, words):
    cli(f"{SEND} -y")
    service.states, service.reason = [state], reason
    ran = cli("result f.job.json --timeout 0.01")
    ran.refused(words, code=1)
    assert TOKEN not in ran.out + ran.err + "".join(path.read_text() for path in Path().iterdir())


def test_the_clients_logs_are_silenced(caplog):
    with backends.service_errors("connect"):
        logging.getLogger("qiskit_ibm_runtime").error(TOKEN)
    logging.getLogger("other").error("heard")
    assert caplog.messages == ["heard"]


def test_missing_things(cli, service, monkeypatch):
    cli("submit f.qasm --backend ibm_nowhere --shots 5 -y").refused("no such device")
    cli("submit f.qasm --backend fake_bostn --shots 5 -y").refused("did you mean 'fake_boston'")
    cli("result job9").refused("no such job")
    service.on_connecting = AccountNotFoundError("none")
    cli(f"{SEND} -y").refused("no IBM Quantum account")
    monkeypatch.setitem(sys.modules, "qiskit_ibm_runtime", None)
    cli(f"{SEND} -y").refused("pip install")
    assert not service.sent


@pytest.mark.parametrize("when", ["before_sending", "after_sending"])
@pytest.mark.parametrize("fault", [KeyboardInterrupt(), ConnectionError("lost")])
def test_an_interrupted_submission_is_neither_lost_nor_sent_twice(cli, service, when, fault):
    setattr(service, when, fault)
    assert cli(f"{SEND} -y").code != 0
    setattr(service, when, None)
    assert cli(f"{SEND} -y").code == 0
    cli(f"{SEND} -y").refused("already sent")
    assert len(service.sent) == 1
    assert cli("result f.job.json").code == 0


def test_result_finds_a_job_whose_id_was_lost(cli, service):
    service.after_sending = ConnectionError("lost")
    cli(f"{SEND} -y")
    assert "job job0: DONE" in cli("result f.job.json").out


def test_sending_again_keeps_the_first_record(cli, service):
    cli(f"{SEND} -y")
    assert cli(f"{SEND} -y --again").code == 0
    assert sorted(path.name for path in Path().glob("*.job.json")) == ["f-2.job.json", "f.job.json"]


def test_many_shots_are_split_and_pooled(cli, service, monkeypatch):
    monkeypatch.setattr(submit, "SHOTS_A_JOB", 400)
    cli(f"{SEND} -y")
    assert [job.shots for job in service.sent] == [333, 333, 334]
    assert "from 1,000 shots" in cli("result f.job.json").out


def test_an_id_alone_is_enough(cli, service):
    cli(f"{SEND} -y")
    Path("f.job.json").unlink()
    assert cli("result job0 -o f.npz").code == 0
    assert np.load("f.npz")["p"].shape == (4,)


def test_raw_counts_are_saved_even_if_they_cannot_be_decoded(cli, service):
    service.outcome = 0b1000
    cli(f"{SEND} -y")
    cli("result f.job.json").refused("none of the 1,000 shots")
    assert list(json.loads(Path("f.counts.json").read_text()).values()) == [1000]
