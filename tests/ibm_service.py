"""A stand-in for IBM Quantum on 127.0.0.1, for the real client to talk to.

Its replies follow what qiskit-ibm-runtime 0.52 reads. IBM's own server was never observed.
"""

import json
import os
import re
import socket
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import jwt
import numpy as np
import qiskit_ibm_runtime
from ibm_quantum_schemas.executor.version_2_0 import models

from stokesc.simulation import aer

TOKEN = "s3cret-token"
PRICES = {"open": "free", "paid": "paygo"}
SNAPSHOTS = Path(qiskit_ibm_runtime.__file__).parent / "fake_provider/backends"


class Dropped(Exception):
    """The connection is cut with no reply."""


def fault(status, message="a fault"):
    return status, {"errors": [{"message": message}]}


class Job:
    def __init__(self, name, crn, posted):
        self.id, self.crn, self.posted = name, crn, posted
        self.state, self.program_id, self.has_result = (
            {"status": "Completed"},
            posted["program_id"],
            True,
        )
        self.program = models.ParamsModel.model_validate(posted["params"]).quantum_program

    @property
    def circuits(self):
        return self.program.circuits.to_python()

    @property
    def is_twirled(self):
        return self.program.passthrough_data["post_processor"]["twirling"]

    def listed(self):
        about = {"id": self.id, "backend": self.posted["backend"], "tags": self.posted["tags"]}
        return about | {"state": self.state, "program": {"id": self.program_id}}

    def result(self, outcome):
        """Shots of the gates without noise, or else all with the one `outcome`."""
        random, items = np.random.default_rng(len(self.id)), []
        for circuit in self.circuits:
            width = circuit.num_clbits
            chances = (
                aer.probabilities(circuit, width, "job")
                if outcome is None
                else np.eye(2**width)[outcome]
            )
            shots = random.choice(2**width, self.program.shots, p=chances / chances.sum())
            bits = models.CompressedTensorModel.from_numpy(
                shots[:, None] >> np.arange(width) & 1 > 0
            )
            items.append({"results": {circuit.cregs[0].name: bits}, "metadata": {}})
        return models.QuantumProgramResultModel(
            data=items,
            metadata={"chunk_timing": []},
            passthrough_data=self.program.passthrough_data,
            semantic_role=self.program.semantic_role,
        ).model_dump_json()


class Service(ThreadingHTTPServer):
    """`on_post` has a function for each coming job: it gets `accept`, and gives the reply.

    `faults` maps the end of a path to a function that gives its reply. While `hidden_lists` is
    positive, a list of jobs is empty and counts it down.
    """

    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url, self.instances, self.status = (
            f"http://127.0.0.1:{self.server_port}",
            ["open"],
            "active",
        )
        self.jobs, self.on_post, self.faults, self.usage = [], [], {}, {}
        self.hidden_lists, self.outcome = 0, None
        self.offer("manila")
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def offer(self, snapshot):
        self.device = f"ibm_{snapshot}"
        self.configuration, self.properties = (
            json.loads((SNAPSHOTS / snapshot / f"{kind}_{snapshot}.json").read_text())
            for kind in ("conf", "props")
        )
        self.configuration["backend_name"] = self.device

    def handle_error(self, *_):
        """A client that has given up is no fault of the test."""

    def post(self, path, body, crn):
        if path.endswith("/token"):
            now = int(time.time())
            token = jwt.encode(
                {"iat": now, "exp": now + 3600}, "a key of thirty-two letters, or more"
            )
            return 200, {
                "access_token": token,
                "refresh_token": "none",
                "expires_in": 3600,
                "expiration": now + 3600,
            }
        if path.endswith("/search"):
            names = [] if "search_cursor" in json.loads(body) else self.instances
            about = {"tags": [], "doc": {"extensions": {"quantum": True}}}
            return 200, {
                "items": [
                    about | {"crn": crn_of(n), "name": n, "service_plan_unique_id": n}
                    for n in names
                ]
            }
        if found := re.search(r"/jobs/(\w+)/cancel", path):
            (job,) = (job for job in self.jobs if job.id == found[1])
            job.state = {"status": "Cancelled"}
            return 204, ""

        def accept():
            self.jobs.append(Job(f"job{len(self.jobs)}", crn, json.loads(body)))
            return 200, {"id": self.jobs[-1].id, "backend": self.device}

        return self.on_post.pop(0)(accept) if self.on_post else accept()

    def get(self, path, query, crn):
        for end, reply in self.faults.items():
            if path.endswith(end):
                return reply()
        if (plan := path.strip("/")) in PRICES:
            return 200, {
                "overview_ui": {"en": {"display_name": plan}},
                "metadata": {"pricing": {"type": PRICES[plan]}},
            }
        own = {job.id: job for job in self.jobs if job.crn == crn}
        match path.split("/")[3:]:
            case ["backends"]:
                return 200, {"devices": [{"name": self.device, "status": {"name": "online"}}]}
            case ["backends", _, "status"]:
                return 200, {"state": True, "status": self.status, "length_queue": 0}
            case ["backends", _, kind]:
                return 200, getattr(self, kind)
            case ["instances", "usage"]:
                return 200, self.usage
            case ["jobs"]:
                self.hidden_lists -= 1
                found = [
                    job.listed() for job in own.values() if job.posted["tags"] == query["tags"]
                ]
                found = [] if self.hidden_lists >= 0 else found[::-1]
                return 200, {"jobs": found, "count": len(found)}
            case ["jobs", name] if name in own:
                return 200, own[name].listed()
            case ["jobs", name, "results"] if name in own:
                is_ready = own[name].has_result and own[name].state["status"] == "Completed"
                return 200, own[name].result(self.outcome) if is_ready else ""
        return fault(404, "not found")


def crn_of(name):
    return f"crn:v1:bluemix:public:quantum-computing:us-east:a/account:{name}::"


class Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def do_GET(self):
        url = urlsplit(self.path)
        self.answer(lambda crn: self.server.get(url.path, parse_qs(url.query), crn))

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"] or 0))
        self.answer(lambda crn: self.server.post(urlsplit(self.path).path, body, crn))

    def answer(self, reply):
        try:
            status, content = reply(self.headers["Service-CRN"])
        except Dropped:
            return self.connection.shutdown(socket.SHUT_RDWR)
        data = (content if isinstance(content, str) else json.dumps(content)).encode()
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        self.wfile.write(data)


def aim_client_at(service, monkeypatch, home):
    """Every address that the client knows becomes the stand-in's, and no saved account is seen."""
    from qiskit_ibm_runtime.accounts import account, management, utils
    from qiskit_ibm_runtime.api import client_parameters

    for name in [
        name for name in os.environ if "proxy" in name.lower() or name.startswith("QISKIT_IBM")
    ]:
        monkeypatch.delenv(name)
    variables = {"IAM_URL": service.url, "QISKIT_IBM_URL": service.url, "QISKIT_IBM_TOKEN": TOKEN}
    for name, value in (variables | {"USAGE_DATA_OPT_OUT": "True", "HOME": str(home)}).items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(
        management, "_DEFAULT_ACCOUNT_CONFIG_JSON_FILE", str(home / "accounts.json")
    )
    for module in (account, utils):
        for name in filter(re.compile(r"get_\w+_api_url").fullmatch, dir(module)):
            monkeypatch.setattr(module, name, lambda *_: service.url)
    monkeypatch.setattr(
        client_parameters, "default_runtime_url_resolver", lambda *_, **__: f"{service.url}/api/v1"
    )
