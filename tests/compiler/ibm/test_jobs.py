"""IBM's real client against a local stand-in: what is sent, and what is said."""

import json
import logging
import sys
import threading
import time
from pathlib import Path

import numpy as np
import oracle
import pytest
from ibm_service import TOKEN, Dropped, Service, aim_client_at, crn_of, fault
from urllib3.util import Retry

import stokesc
from stokesc.cli.main import run
from stokesc.ibm.jobs import send, session, submit, tags
from stokesc.ibm.service_faults import service_errors

SEND = "submit f.qasm --backend ibm_manila -y --shots 1000"


def dropped(accept):
    accept()
    raise Dropped


def lost(_):
    raise Dropped


def accepted_but_failing(accept):
    accept()
    return fault(502)


@pytest.fixture(scope="module")
def small():
    return stokesc.compile(stokesc.Problem.vortex(d=1, nx=2, length=20), tol=0.2)


@pytest.fixture
def service(cli, small, monkeypatch, allowed_ports, tmp_path_factory):
    with Service() as stand_in:
        allowed_ports.add(stand_in.server_port)
        aim_client_at(stand_in, monkeypatch, tmp_path_factory.mktemp("home"))
        monkeypatch.setattr(Retry, "sleep", lambda *_: None)
        monkeypatch.setattr(tags, "PAUSES", (0.0,) * 4)
        monkeypatch.setattr(session, "POLL_SECONDS", 0.01)
        small.save("f.qasm")
        yield stand_in
        stand_in.shutdown()


def record(name="f.job.json"):
    return json.loads(Path(name).read_text())


def live_shots(service):
    return [job.program.shots for job in service.jobs if job.state["status"] != "Cancelled"]


@pytest.mark.parametrize(
    ("extra", "typed", "code", "sent"),
    [("", "y\n", 0, 1), ("", "n\n", 1, 0), ("", "", 1, 0), ("--dry-run", "", 0, 0)],
)
def test_it_shows_the_instance_and_the_cost_and_asks(cli, service, extra, typed, code, sent):
    ran = cli(f"{SEND.replace('-y', extra)}", typed=typed)
    assert "instance open, plan open (free)" in ran.out
    assert "1,000 shots in 1 job, about 3 s of device time" in ran.out
    assert "1,000 shots of a twin" in ran.out
    assert (ran.code, len(service.jobs), Path("f.job.json").exists()) == (code, sent, bool(sent))


def test_the_twin_has_the_same_gates_and_can_be_switched_off(cli, service):
    cli(SEND)
    cli(f"{SEND} --again --no-twin")
    (flow, twin), (_,) = (job.circuits for job in service.jobs)
    assert [(i.name, i.qubits) for i in flow.data] == [(i.name, i.qubits) for i in twin.data]
    assert flow != twin


def test_counts_without_noise_come_through_unharmed(cli, service, small):
    cli(f"{SEND}00")
    assert "the twin shows no noise" in cli("result f.job.json -o f.npz").err
    cli("result f.job.json --raw -o raw.npz")
    np.testing.assert_array_equal(np.load("f.npz")["u"], np.load("raw.npz")["u"])
    assert oracle.error(np.load("f.npz")["u"], stokesc.simulate(small).u) < 0.05


def test_a_dye_is_sent_and_fetched(cli, service):
    problem = stokesc.Problem(nx=[2], time=0.2, diffusivity=0, velocity=[1], dye="2 + cos(2*pi*x)")
    stokesc.compile(problem, tol=0.05).save("f.qasm")
    assert cli(f"{SEND}00").code == cli("result f.job.json -o f.npz").code == 0
    np.testing.assert_allclose(np.load("f.npz")["c"], stokesc.preview(problem).fields.c, atol=0.05)


@pytest.mark.parametrize(("flag", "instance"), [("", "open"), ("--instance paid", "paid")])
def test_a_dropped_job_is_sought_in_its_own_instance(cli, service, flag, instance):
    service.instances, service.on_post, service.hidden_lists = ["open", "paid"], [dropped], 1
    cli(f"{SEND} {flag}").refused("run the same command again", code=1)
    assert record()["instance"] == crn_of(instance)
    assert "job job0" in cli(f"{SEND} {flag}").out
    assert [job.crn for job in service.jobs] == [crn_of(instance)]
    cli(SEND).refused("already sent")
    assert cli("result f.job.json").code == 0


def test_a_job_that_never_arrived_is_sent_once(cli, service):
    service.on_post = [lost]
    assert cli(SEND).code == 1
    cli("result f.job.json").refused("is not at IBM", "stokesc submit", code=1)
    assert (cli(SEND).code, live_shots(service)) == (0, [1000])


@pytest.mark.parametrize("arrived", [False, True])
def test_an_interrupted_again_resumes(cli, service, monkeypatch, arrived):
    cli(SEND)
    start = send._start

    def interrupted(*arguments):
        if arrived:
            start(*arguments)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(send, "_start", interrupted)
        assert cli(f"{SEND} --again").code == 130
    assert (cli(f"{SEND} --again").code, len(service.jobs)) == (0, 2)
    assert sorted(path.name for path in Path().glob("*.job.json")) == ["f-2.job.json", "f.job.json"]


def test_only_what_this_command_asks_for_is_sent(cli, service):
    service.on_post = [lambda _: fault(400, "too many shots")]
    cli(f"{SEND.replace('1000', '4000000')} --twirling").refused("too many shots", code=1)
    for gate in service.properties["gates"]:
        gate["parameters"][0]["value"] *= 2 if gate["gate"] == "cx" else 1
    before = record()["manifest"]["device"]["gate_fidelity"]
    assert cli(SEND).code == 0
    assert (live_shots(service), service.jobs[0].is_twirled, record()["twirling"]) == (
        [1000],
        False,
        False,
    )
    assert record()["manifest"]["device"]["gate_fidelity"] < before


def test_the_rest_of_a_job_needs_its_own_settings(cli, service, monkeypatch):
    monkeypatch.setattr(submit, "RUNS_A_JOB", 1000)
    service.on_post = [lambda accept: accept(), lambda _: fault(400)]
    assert cli(f"{SEND} --dynamical-decoupling").code == 1
    cli(SEND).refused("already sent 500 shots", "--shots 1000 --dynamical-decoupling")
    cli(f"{SEND}0 --dynamical-decoupling").refused("other settings")
    for qubit in service.properties["qubits"]:
        next(one for one in qubit if one["name"] == "T1")["value"] *= 0.8
    assert cli(f"{SEND} --dynamical-decoupling").code == 0
    first, second = (job.circuits[0] for job in service.jobs)
    assert (live_shots(service), first.count_ops()) == ([500, 500], second.count_ops())
    assert len({part["device"]["gate_fidelity"] for part in record()["jobs"]}) == 2


def test_a_failed_part_blocks_nothing_and_alone_is_sent_again(cli, service, monkeypatch):
    monkeypatch.setattr(submit, "RUNS_A_JOB", 800)
    cli(SEND)
    service.jobs[1].state = {"status": "Failed", "reason": "a fridge warmed up"}
    ran = cli("result f.job.json -o f.npz")
    ran.refused("a fridge warmed up", "--shots 1000' sends only the 333 shots", code=1)
    assert ("from 667 shots" in ran.out, Path("f.npz").exists()) == (True, True)
    assert cli(SEND).code == 0
    assert live_shots(service) == [333, 333, 334, 333]
    assert "from 1,000 shots" in cli("result f.job.json").out


def test_jobs_are_split_by_time(cli, service):
    service.configuration["default_rep_delay"] = 4000
    ran = cli(SEND.replace("1000", "10000000"))
    assert (ran.code, sum(live_shots(service))) == (0, 10_000_000)
    assert 2 * max(live_shots(service)) * 4e-3 < 3 * 3600


@pytest.mark.parametrize("flag", ["", "--again"])
def test_two_submits_at_once_lose_no_job_and_double_none(cli, service, flag):
    service.on_post, codes = [lambda accept: time.sleep(0.5) or accept()], []
    threads = [
        threading.Thread(target=lambda: codes.append(run(f"{SEND} {flag}".split())))
        for _ in range(2)
    ]
    for step in ("start", "join"):
        for thread in threads:
            getattr(thread, step)()
    recorded = sorted(
        part["id"] for path in Path().glob("*.job.json") for part in record(path)["jobs"]
    )
    assert sorted(codes) == ([0, 0] if flag else [0, 2])
    assert recorded == [job.id for job in service.jobs] == ["job0", "job1"][: 1 + bool(flag)]


def test_a_record_with_its_own_name_is_guarded_too(cli, service):
    Path("runs").mkdir()
    assert cli(f"{SEND} -o runs/first.json").code == 0
    for extra in ("", "-o second.json", "-o runs/first.json"):
        cli(f"{SEND} {extra}").refused("already sent", "runs/first.json")
    cli(f"{SEND} --again -o runs/first.json").refused("holds another job")
    assert len(service.jobs) == 1


@pytest.mark.parametrize("failures", [2, 6])
def test_copies_from_the_clients_retries_are_reported_and_cancelled(cli, service, failures):
    service.on_post = [accepted_but_failing] * failures
    ran = cli(SEND)
    assert (ran.code, live_shots(service)) == (0, [1000])
    assert len(service.jobs) > 2
    assert all(f"job {job.id}" in ran.out for job in service.jobs)
    assert cli("result f.job.json").code == 0


def test_a_list_that_lags_causes_no_resend(cli, service):
    service.on_post, service.hidden_lists = [dropped], 4
    assert [cli(SEND).code, cli(SEND).code, len(service.jobs)] == [1, 0, 1]


def test_a_job_that_turns_up_after_its_resend_is_cancelled(cli, service):
    service.on_post, service.hidden_lists = [dropped], 99
    assert [cli(SEND).code, cli(SEND).code] == [1, 0]
    service.hidden_lists = 0
    assert "job job0: an extra copy, cancelled" in cli("result f.job.json").out
    assert live_shots(service) == [1000]


def test_what_would_keep_a_job_waiting_is_shown_before_sending(cli, service):
    service.usage = {
        "usage_limit_reached": True,
        "usage_limit_seconds": 600,
        "usage_consumed_seconds": 600,
    }
    service.status = "maintenance"
    ran = cli(f"{SEND} --dry-run")
    assert "0 s left" in ran.out
    assert all(words in ran.err for words in ("usage limit", "status maintenance"))


@pytest.mark.parametrize(
    ("usage", "left", "is_short"),
    [
        ({"usage_limit_seconds": 600, "usage_consumed_seconds": 599}, "1 s left", True),
        ({"usage_limit_ru": 10, "usage_consumed_ru": 9.99}, "0.01 resource units left", True),
        ({"usage_allocation_ru": 10, "usage_consumed_ru": 1}, "9 resource units left", False),
    ],
)
def test_a_job_past_the_allowance_gets_a_warning_before_the_question(
    cli, service, usage, left, is_short
):
    service.usage = usage
    ran = cli(SEND.replace(" -y", ""), typed="n\n")
    assert left in ran.out
    assert ("of the allowance" in ran.err.partition("Send it?")[0]) == is_short
    assert service.jobs == []


@pytest.mark.parametrize(
    ("state", "words"),
    [
        (
            {"status": "Failed", "reason": f"bad calibration, token {TOKEN}"},
            "failed: bad calibration",
        ),
        ({"status": "Cancelled", "reason": "RAN TOO LONG", "reason_code": 1305}, "timed out"),
        (
            {"status": "Cancelled", "reason": "the budget is spent"},
            "cancelled: the budget is spent",
        ),
        ({"status": "Queued"}, "gave up waiting"),
    ],
)
def test_a_job_without_counts_says_why_and_hides_the_token(cli, service, state, words):
    cli(SEND)
    service.jobs[0].state = state
    ran = cli("result f.job.json --timeout 0.2")
    ran.refused(words, code=1)
    assert TOKEN not in ran.out + ran.err + "".join(path.read_text() for path in Path().iterdir())


@pytest.mark.parametrize(
    ("end", "status", "words"),
    [
        ("/properties", 403, "denies access"),
        ("/backends", 429, "too many requests"),
        ("/configuration", 429, "too many requests"),
    ],
)
def test_a_refusal_of_the_service_is_named(cli, service, end, status, words):
    service.faults[end] = lambda: fault(status)
    cli(SEND).refused(words, code=1)
    cli("compile --d 1 --nx 2 --backend ibm_manila").refused(words, code=1)


def test_results_that_hold_no_counts(cli, service):
    cli(SEND)
    service.jobs[0].has_result = False
    cli("result f.job.json").refused("has finished, but IBM holds no result", code=1)
    Path("f.job.json").unlink()
    service.jobs[0].program_id = "estimator"
    cli("result job0").refused("not a Sampler's")
    service.jobs[0].program_id, service.jobs[0].has_result = "executor", True
    service.jobs[0].program.semantic_role = None
    cli("result job0").refused("not a Sampler's")


def test_the_time_out_holds_when_the_service_never_answers(cli, service, monkeypatch):
    cli(SEND)
    released = threading.Event()
    service.faults["/jobs/job0"] = lambda: released.wait() and fault(404)
    monkeypatch.setattr(session, "GRACE_SECONDS", 0.5)
    cli("result f.job.json --timeout 0.1").refused("gave up waiting", code=1)
    released.set()


def test_a_missing_gate_error_counts_as_a_bad_one(cli, service):
    listed = cli(f"{SEND} --dry-run").out
    for gate in service.properties["gates"]:
        gate["parameters"] = [
            p for p in gate["parameters"] if (gate["gate"], p["name"]) != ("cx", "gate_error")
        ]
    ran = cli(f"{SEND} --dry-run")
    before, after = (
        int(text.partition("fidelity ")[2].partition("%")[0]) for text in (listed, ran.out)
    )
    assert after < before
    assert "lists no error for 8 of its gates" in ran.err


def test_states_and_waiting(cli, service):
    cli(SEND)
    service.jobs[0].state = {"status": "Queued"}
    ran = cli("result f.job.json -o f.npz")
    assert (ran.code, "QUEUED" in ran.out, Path("f.npz").exists()) == (0, True, False)
    threading.Timer(1, service.jobs[0].state.update, [{"status": "Completed"}]).start()
    assert "job job0: DONE" in cli("result job0 --wait -o f.npz").out
    assert Path("f.npz").exists()


def test_an_id_alone_is_enough(cli, service):
    cli(SEND)
    Path("f.job.json").unlink()
    assert "the twin shows no noise" in cli("result job0 -o f.npz").err
    assert np.load("f.npz")["p"].shape == (4,)


def test_raw_counts_are_saved_even_if_they_cannot_be_decoded(cli, service):
    service.outcome = 0b1000
    cli(SEND)
    cli("result f.job.json").refused("none of the 1,000 shots")
    assert list(json.loads(Path("f.counts.json").read_text()).values()) == [1000]


def test_an_unfetched_record_of_version_1_is_still_fetched(cli, service):
    cli(f"{SEND} --no-twin")
    now = record()
    jobs = [{"tag": now["jobs"][0]["tag"], "shots": 1000, "id": None, "counts": None}]
    old = {key: now[key] for key in ("backend", "circuit", "digest", "manifest")}
    Path("f.job.json").write_text(json.dumps(old | {"version": 1, "jobs": jobs}))
    service.instances = ["open", "paid"]
    assert "from 1,000 shots" in cli("result f.job.json").out


def test_the_clients_logs_are_silenced(caplog):
    with service_errors("connect"):
        logging.getLogger("qiskit_ibm_runtime.api").error(TOKEN)
    logging.getLogger("other").error("heard")
    assert caplog.messages == ["heard"]


def test_missing_things(cli, service, monkeypatch):
    cli("submit f.qasm --backend ibm_nowhere --shots 5 -y").refused("no such device")
    cli("submit f.qasm --backend fake_bostn --shots 5 -y").refused("did you mean 'fake_boston'")
    cli(f"{SEND} --instance other").refused("--instance")
    cli("result job9").refused("no such job")
    monkeypatch.delenv("QISKIT_IBM_TOKEN")
    cli(SEND).refused("no IBM Quantum account")
    monkeypatch.setitem(sys.modules, "qiskit_ibm_runtime", None)
    cli(SEND).refused("pip install")
    assert not service.jobs
