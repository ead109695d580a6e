"""This module decides what to send to IBM Quantum: a new job, the rest of an earlier one, or
nothing.
"""

import hashlib
import json
import re
import uuid
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from stokesc.circuit.targeting import TranspiledCircuit
from stokesc.emit.hardware.flat_qasm import to_flat_qasm
from stokesc.emit.report import RESET_SECONDS
from stokesc.errors import InputError, LimitError
from stokesc.ibm import backends
from stokesc.ibm.jobs.job_record import JobPart, JobRecord, read_record
from stokesc.ibm.jobs.record_search import free_name, records_in
from stokesc.ibm.jobs.tags import Say, settle
from stokesc.ibm.service_faults import service_errors
from stokesc.readout.circuit_file import CircuitFile
from stokesc.readout.manifest import PREFIX
from stokesc.running.placing import place
from stokesc.running.sources import read_circuit_file
from stokesc.running.twin_circuit import twin_of

# IBM's limits for a job are ten million runs of any circuit, and three hours. Our time is rough.
RUNS_A_JOB = 10_000_000
_SECONDS_A_JOB = 0.8 * 3 * 3600
_MOST_JOBS = 200
_SECONDS_TO_START = 2.0


@dataclass(frozen=True)
class SubmitRequest:
    """This is what one `submit` command asks for. Nothing else is ever sent."""

    circuit: Path
    backend: str
    shots: int
    record: Path | None = None
    instance: str | None = None
    again: bool = False
    twin: bool = True
    twirling: bool = False
    dynamical_decoupling: bool = False

    @property
    def folders(self) -> list[Path]:
        return [Path(), self.circuit.parent, *([self.record.parent] if self.record else [])]


@dataclass(frozen=True)
class Submission:
    """This is all that is settled before anything is sent.

    `circuits` holds the flow's circuit, and then its twin.
    """

    device: backends.Device
    targeted: TranspiledCircuit
    circuits: list[Any]
    record: JobRecord
    path: Path
    resumed: bool

    @property
    def parts(self) -> list[JobPart]:
        """Return the jobs that are still to be sent."""
        return self.record.missing

    @property
    def seconds(self) -> float:
        runs = len(self.circuits) * sum(part.shots for part in self.parts)
        return len(self.parts) * _SECONDS_TO_START + runs * _seconds_a_run(
            self.device, self.targeted
        )


def prepare(request: SubmitRequest, say: Say, may_write: bool = True) -> Submission:
    """Transpile the circuit and plan its jobs, without sending any.

    Earlier jobs are looked for first. Those that turn up are recorded if the command `may_write`.
    """
    file = read_circuit_file(request.circuit)
    with file.manifest.grid_advice.in_refusals():
        return _prepared(request, file, say, may_write)


def _prepared(request: SubmitRequest, file: CircuitFile, say: Say, may_write: bool) -> Submission:
    file.manifest.decoder(file.name)
    if backends.is_snapshot(request.backend) and request.instance:
        raise InputError(f"{request.backend} is a snapshot, and runs here; drop --instance")
    path, earlier = _unfinished(request, _digest(file))
    if earlier is None or path is None:
        return _new(request, file, request.record or free_name(request.circuit), [])
    if may_write and not backends.is_snapshot(request.backend):
        earlier = _looked_up(earlier, path, say)
    if len(earlier.missing) == len(earlier.jobs):
        given_up = [part for part in earlier.jobs if part.tried]
        return _new(request, file, path, earlier.given_up + given_up)
    return _rest(request, file, earlier, path)


def _unfinished(request: SubmitRequest, digest: str) -> tuple[Path | None, JobRecord | None]:
    """Return the record that this command continues. An unfetched job of the circuit refuses it."""
    named = request.record
    records = records_in(request.folders)
    if named and named.exists():
        records = {named: read_record(named)} | {
            p: r for p, r in records.items() if not p.samefile(named)
        }
    same = {
        p: r
        for p, r in records.items()
        if (r.digest, r.backend) == (digest, request.backend) and not r.fetched
    }
    unfinished = [
        p for p, r in same.items() if (r.missing or not r.submitted) and named in (None, p)
    ]
    if request.again and not named:
        # With --again, a record that asked for something else is another job.
        unfinished = [
            p
            for p in unfinished
            if _asks_the_same(request, same[p]) or len(same[p].missing) == len(same[p].jobs)
        ]
    if unfinished:
        return unfinished[-1], same[unfinished[-1]]
    for path, record in same.items():
        may_run = any(part.tried and not part.failure for part in record.jobs)
        if may_run and not request.again and not backends.is_snapshot(request.backend):
            raise InputError(
                f"{request.circuit} was already sent to {request.backend}; run 'stokesc result "
                f"{path}', or add --again to spend more device time"
            )
    if named and named.exists():
        raise InputError(f"{named} holds another job; choose a new --record")
    return None, None


def _asks_the_same(request: SubmitRequest, record: JobRecord) -> bool:
    asked = request.shots, request.twirling, request.dynamical_decoupling
    has_twin_unasked = record.twin is not None and not request.twin
    return (
        asked == (record.shots, record.twirling, record.dynamical_decoupling)
        and not has_twin_unasked
    )


def _looked_up(record: JobRecord, path: Path, say: Say) -> JobRecord:
    with service_errors("connect to IBM Quantum"):
        service = backends.connect(record.instance)
    for part in record.jobs:
        if part.tried and part.counts is None and not part.failure:
            settle(service, record, part, path, say, patient=True)
    return read_record(path)


def _new(
    request: SubmitRequest, file: CircuitFile, path: Path, given_up: list[JobPart]
) -> Submission:
    device = backends.open_device(request.backend, request.instance)
    targeted, manifest = place(file, device.backend)
    made = twin_of(targeted.circuit, file.name) if request.twin else None
    circuits = [targeted.circuit, *([made.circuit] if made else [])]
    runs = min(RUNS_A_JOB, int(_SECONDS_A_JOB / _seconds_a_run(device, targeted)))
    each = max(runs // len(circuits), 1)
    if (jobs := -(-request.shots // each)) > _MOST_JOBS:
        raise LimitError(
            f"{request.shots:,} shots would take {jobs:,} jobs on {request.backend}, past the "
            f"limit of {_MOST_JOBS}; ask for at most {_MOST_JOBS * each:,}"
        )
    record = JobRecord(
        backend=request.backend,
        instance=device.instance,
        circuit=str(request.circuit),
        digest=_digest(file),
        twirling=request.twirling,
        dynamical_decoupling=request.dynamical_decoupling,
        submitted=False,
        jobs=[_unsent((request.shots + index) // jobs) for index in range(jobs)],
        given_up=given_up,
        manifest=manifest,
        twin=made and made.twin,
        routed=to_flat_qasm(targeted.circuit, [], 3, True) if jobs > 1 else None,
    )
    return Submission(device, targeted, circuits, record, path, resumed=False)


def _rest(request: SubmitRequest, file: CircuitFile, earlier: JobRecord, path: Path) -> Submission:
    """Plan the rest of an `earlier` submission.

    Its jobs are pooled, so they must be the same gates with the same settings.
    """
    device = backends.open_device(request.backend, request.instance or earlier.instance)
    if not _asks_the_same(request, earlier) or earlier.instance not in (None, device.instance):
        sent = earlier.shots - sum(part.shots for part in earlier.missing)
        raise InputError(
            f"{path} has already sent {sent:,} shots of this circuit, with other settings; finish "
            f"it with '{earlier.command()}', or add --again to start another job"
        )
    if earlier.routed:
        file = CircuitFile(file.name, earlier.manifest, earlier.routed)
    targeted = place(file, device.backend)[0]
    made = twin_of(targeted.circuit, file.name) if earlier.twin else None
    failed = [part for part in earlier.jobs if part.failure]
    jobs = [_unsent(part.shots) if part.failure else part for part in earlier.jobs]
    changes = {"jobs": jobs, "given_up": earlier.given_up + failed, "submitted": False}
    circuits = [targeted.circuit, *([made.circuit] if made else [])]
    return Submission(device, targeted, circuits, earlier.model_copy(update=changes), path, True)


def _unsent(shots: int) -> JobPart:
    return JobPart(tag=f"stokesc-{uuid.uuid4().hex[:16]}", shots=shots, tried=False)


def _seconds_a_run(device: backends.Device, targeted: TranspiledCircuit) -> float:
    reset = getattr(device.backend, "default_rep_delay", None) or RESET_SECONDS
    return float((targeted.figures.duration_seconds or 0.0) + reset)


def _digest(file: CircuitFile) -> str:
    """Hash a circuit's file.

    The manifest of a QPY file is hashed as it is stored, so that no new key can change the hash.
    """
    text = file.source
    if not isinstance(text, str):
        text = PREFIX + json.dumps(file.source.metadata["stokesc"], separators=(",", ":"))
    return hashlib.sha256(re.sub(r"\s+", " ", text).encode()).hexdigest()
