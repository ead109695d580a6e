import gc
import io
import os
import socket
from functools import cache
from pathlib import Path
from typing import NamedTuple

# Tests run side by side, one on each core.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OMP_NUM_THREADS", "1")
# Microsoft's qdk would report its use.
os.environ["QDK_PYTHON_TELEMETRY"] = "none"

import pytest
from antlr4 import ParserATNSimulator, PredictionMode
from hypothesis import HealthCheck, settings

import stokesc
from stokesc.circuit import coupling
from stokesc.cli.main import run

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


# The marker `quick` selects these. They take under two minutes on two cores.
QUICK = (
    "ir/",
    "passes/",
    "emit/test_qasm.py",
    "compiler/formats/",
    "compiler/solids/",
    "compiler/problem/",
    "compiler/models/relaxed/",
    "compiler/readout/test_counts.py",
    "compiler/estimators/test_own_estimator.py",
    "compiler/estimators/phase/test_own_step.py",
    "test_stored.py",
)


def pytest_itemcollected(item):
    if item.path.relative_to(Path(__file__).parent).as_posix().startswith(QUICK):
        item.add_marker("quick")


def pytest_collection_finish():
    # Circuits are millions of small objects with no cycles, which need not be searched so often.
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)


@pytest.fixture(scope="session", autouse=True)
def quick_parsing():
    """Let other tools parse OpenQASM 3 in ANTLR's SLL mode, which is eight times as quick.

    That mode gives the same tree as the default one, or else a syntax error.
    """
    start = ParserATNSimulator.__init__

    def start_in_sll(self, *arguments):
        start(self, *arguments)
        self.predictionMode = PredictionMode.SLL

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ParserATNSimulator, "__init__", start_in_sll)
        yield


@pytest.fixture(scope="session", autouse=True)
def shared_routes():
    """Many tests route the same circuit, and the search depends on its arguments alone."""
    search = cache(coupling.route)

    def route(needs, finals, *more):
        return search(tuple(needs), tuple(finals), *more)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(coupling, "route", route)
        yield


class Ran(NamedTuple):
    code: int
    out: str
    err: str

    def refused(self, *words, code=2):
        """One line that names the cause, and the given exit code."""
        assert self.code == code, self
        (line,) = [line for line in self.err.splitlines() if "error: " in line]
        assert "Traceback" not in self.err
        assert all(word in line for word in words), line


@pytest.fixture(autouse=True)
def allowed_ports(monkeypatch):
    """No test reaches the network. One that starts a server on 127.0.0.1 adds its port here."""
    ports, connect, look_up = set(), socket.socket.connect, socket.getaddrinfo

    def check(host, port):
        if host != "127.0.0.1" or port not in ports:
            pytest.fail(f"a test tried to reach {host}:{port}")

    def guarded_connect(self, address):
        check(*address[:2])
        return connect(self, address)

    def guarded_look_up(host, port, *more, **options):
        check(host, port)
        return look_up(host, port, *more, **options)

    monkeypatch.setattr(socket.socket, "connect", guarded_connect)
    monkeypatch.setattr(socket, "getaddrinfo", guarded_look_up)
    return ports


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs a command line in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments, typed=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(typed))
        words = arguments[0].split() + [str(argument) for argument in arguments[1:]]
        return Ran(run(words), *capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parent.parent


@pytest.fixture(scope="session")
def vortex():
    return stokesc.compile()


@pytest.fixture(scope="session")
def stokes_vortex():
    return stokesc.compile(stokesc.Problem.vortex(model="incompressible"))


@pytest.fixture(scope="session")
def sample_on_boston(root):
    problem = stokesc.Problem.from_file(root / "samples/hardware.toml")
    return stokesc.compile(problem, backend="fake_boston")
