"""Sending a circuit to IBM Quantum, so that no job is ever lost or sent twice."""

import hashlib
import re
import uuid
import warnings
from dataclasses import dataclass
from itertools import chain, count
from pathlib import Path
from typing import Any

from stokesc import backends
from stokesc.circuit.targeting import Targeted
from stokesc.errors import InputError
from stokesc.interruptible import in_own_process
from stokesc.progress import working
from stokesc.running.circuit_file import CircuitFile, read_circuit_file
from stokesc.running.fetch import counts_of, find_by_tag
from stokesc.running.job_record import SUFFIX, JobRecord, Part, read_record, records_in
from stokesc.running.placing import place
from stokesc.validation import integer

SHOTS_A_JOB = 10_000_000
_MOST_JOBS = 100
# A rough model of usage: a fixed cost for each job, and a reset before each shot.
_SECONDS_A_JOB, _RESET_SECONDS = 2.0, 250e-6


@dataclass(frozen=True)
class Submission:
    """All that is settled before anything is sent. `resumed` continues an interrupted one."""

    backend: Any
    targeted: Targeted
    record: JobRecord
    path: Path
    resumed: bool

    @property
    def shots(self) -> int:
        return sum(part.shots for part in self.record.jobs)

    @property
    def seconds(self) -> float:
        reset = getattr(self.backend, "default_rep_delay", None) or _RESET_SECONDS
        each = float((self.targeted.figures.duration_seconds or 0.0) + reset)
        return len(self.record.jobs) * _SECONDS_A_JOB + self.shots * each


def prepare(circuit: Path, name: str, shots: int, path: Path | None, again: bool) -> Submission:
    shots = integer("shots", shots, 1, _MOST_JOBS * SHOTS_A_JOB)
    file = read_circuit_file(circuit)
    file.manifest.decoder(file.name)
    digest = _digest(file)
    earlier = {path: read_record(path)} if path and path.exists() else {}
    if path is None and not again:
        earlier = records_in(Path())
    same = {
        p: r
        for p, r in earlier.items()
        if (r.digest, r.backend) == (digest, name) and not r.fetched
    }
    for found, record in same.items():
        if all(part.id for part in record.jobs) and not backends.is_snapshot(name):
            raise InputError(
                f"{circuit} was already sent to {name}; run 'stokesc result {found}', or add "
                "--again, with a new --record, to spend more device time"
            )
    if path and path.exists() and not same:
        raise InputError(f"{path} holds another job; choose a new --record")
    backend = backends.find_backend(name)
    targeted, manifest = place(file, backend)
    for found, record in same.items():
        return Submission(backend, targeted, record, found, resumed=True)
    jobs = -(-shots // SHOTS_A_JOB)
    parts = [
        Part(tag=f"stokesc-{uuid.uuid4().hex[:16]}", shots=(shots + i) // jobs) for i in range(jobs)
    ]
    record = JobRecord(
        version=manifest.version,
        backend=name,
        circuit=circuit.name,
        digest=digest,
        jobs=parts,
        manifest=manifest,
    )
    return Submission(backend, targeted, record, path or _free_name(circuit), resumed=False)


def send(submission: Submission, decoupling: bool, twirling: bool, seed: int | None) -> JobRecord:
    record, path, local = (
        submission.record,
        submission.path,
        backends.is_snapshot(submission.record.backend),
    )
    circuit = submission.targeted.circuit.copy()
    # The manifest travels with the job, so that its id alone is enough to decode it.
    circuit.metadata = {"stokesc": record.manifest.model_dump_json()}
    record.save(path)
    for index, part in enumerate(record.jobs):
        if part.counts is not None or (part.id and not local):
            continue
        job = (
            find_by_tag(backends.connect(), part.tag) if submission.resumed and not local else None
        )
        then = (
            "run the same command again, which finds the job if it arrived and never sends it twice"
        )
        options: dict[str, Any] = {
            "dynamical_decoupling": {"enable": decoupling},
            "twirling": {"enable_gates": twirling, "enable_measure": twirling},
            "environment": {"job_tags": [part.tag]},
        }
        if local and seed is not None:
            options["simulator"] = {"seed_simulator": seed + index}
        with backends.service_errors("send the job", then), working(f"sending to {record.backend}"):
            if local:
                # A snapshot's job ends with its process, so its counts are kept now.
                found = in_own_process(_run_here, record.backend, circuit, part.shots, options)
                record = record.updated(index, path, id=found[0], counts=found[1])
                continue
            job = job or _start(submission.backend, circuit, part.shots, options)
            record = record.updated(index, path, id=job.job_id())
    return record


def _start(backend: Any, circuit: Any, shots: int, options: dict[str, Any]) -> Any:
    with warnings.catch_warnings(action="ignore"):
        return backends.runtime().Sampler(mode=backend, options=options).run([circuit], shots=shots)


def _run_here(
    snapshot: str, circuit: Any, shots: int, options: dict[str, Any]
) -> tuple[str, dict[str, int]]:
    job = _start(backends.find_backend(snapshot), circuit, shots, options)
    return job.job_id(), counts_of(job.result())


def _digest(file: CircuitFile) -> str:
    text = file.source if isinstance(file.source, str) else file.manifest.comment()
    return hashlib.sha256(re.sub(r"\s+", " ", text).encode()).hexdigest()


def _free_name(circuit: Path) -> Path:
    stems = chain([circuit.stem], (f"{circuit.stem}-{number}" for number in count(2)))
    return next(path for stem in stems if not (path := Path(stem + SUFFIX)).exists())
