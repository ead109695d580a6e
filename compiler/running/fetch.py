"""Fetching a job's state and its counts."""

import math
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np

from stokesc import backends
from stokesc.errors import InputError, JobError, shown
from stokesc.files import json_bytes, parse_json, write_files
from stokesc.methods.manifests import read_manifest
from stokesc.readout.manifest import DeviceRecord, Manifest
from stokesc.readout.twin import Twin
from stokesc.running.circuit_file import read_circuit_file
from stokesc.running.job_record import JOB_ID, JobRecord, Part, beside, read_record, update_part
from stokesc.running.record_search import records_in
from stokesc.running.tags import Say, settle
from stokesc.service_faults import redacted, service_errors, within

R = TypeVar("R")
POLL_SECONDS = 5.0
# An answer that is on its way when the time is up may take this long.
GRACE_SECONDS = 3.0
_SAFE = "the job is safe, so run the same command again"


class Outcome(NamedTuple):
    """What a finished job holds. `manifest` is the text that travelled with it."""

    counts: dict[str, int]
    twin: Twin | None
    manifest: object


class Fetched(NamedTuple):
    """`shortfall` says which jobs gave no counts, if some did not."""

    counts: dict[str, int]
    twin: Twin | None
    manifest: Manifest
    shortfall: JobError | None = None


class _Ended(JobError):
    """The job is over, and will never give counts."""


def outcome_of(result: Any, job_id: str) -> Outcome:
    if result is None:
        raise JobError(
            f"the job {job_id} has finished, but IBM holds no result for it; try again later, or "
            "submit it with --again"
        )
    try:
        counts = [
            {str(k): int(n) for k, n in pub.join_data().get_counts().items()} for pub in result
        ]
        notes = [pub.metadata.get("circuit_metadata") or {} for pub in result]
        known = notes[-1].get("stokesc_twin")
    except (AttributeError, TypeError, ValueError, IndexError):
        raise _no_sampler(job_id) from None
    twin = Twin(known=known, counts=counts[-1]) if isinstance(known, str) else None
    return Outcome(counts[0], twin, notes[0].get("stokesc"))


def _no_sampler(job_id: str) -> InputError:
    return InputError(
        f"the job {job_id} holds no counts, as it is not a Sampler's; give one that is"
    )


@dataclass(frozen=True)
class _Session:
    """`wait` is the seconds to wait for jobs, from when the client is loaded."""

    instance: str | None
    wait: float
    say: Say

    @cached_property
    def deadline(self) -> float:
        backends.runtime()
        return time.monotonic() + self.wait

    def ask(self, action: str, call: Callable[[], R]) -> R:
        left = self.deadline - time.monotonic()
        with service_errors(action, _SAFE):
            return within(max(left, 0) + GRACE_SECONDS if 0 < self.wait < math.inf else None, call)

    @cached_property
    def service(self) -> Any:
        return self.ask("connect to IBM Quantum", lambda: backends.connect(self.instance))

    def outcome(self, job_id: str) -> Outcome | None:
        """None while the job waits or runs."""
        service, action, shown_state = self.service, f"fetch the job {job_id}", None
        job = self.ask(action, lambda: service.job(job_id))
        if job.primitive_id not in ("sampler", "executor", ""):
            raise _no_sampler(job_id)
        while True:
            if (state := self.ask(action, job.status)) != shown_state:
                self.say(f"job {job_id}: {state}")
                shown_state = state
            if state == "DONE":
                return outcome_of(self.ask(action, job.result), job_id)
            if state in ("ERROR", "CANCELLED"):
                raise _Ended(_failure(job, job_id, state))
            if not self.wait or (left := self.deadline - time.monotonic()) <= 0:
                return None
            time.sleep(min(POLL_SECONDS, left))

    def out_of_time(self) -> None:
        if self.wait:
            raise JobError(f"gave up waiting after {self.wait:g} s; {_SAFE}")


def _failure(job: Any, job_id: str, state: str) -> str:
    # The client gives the reason for a cancellation in no other way.
    reason = redacted(getattr(job, "_reason", None) or job.error_message() or "no reason was given")
    if any(
        words in reason.lower() for words in ("too long", "maximum execution time", "code 1305")
    ):
        return f"the job {job_id} timed out on the device ({reason})"
    return f"the job {job_id} {'was cancelled' if state == 'CANCELLED' else 'failed'}: {reason}"


def fetch(
    job: str, wait: float, circuit: Path | None, instance: str | None, say: Say
) -> Fetched | None:
    """The pooled counts, saved to a file first, or None while a job is still waiting or running.

    `job` is a record or an id. `wait` is how many seconds to wait for it.
    """
    path = Path(job)
    if not path.exists() and JOB_ID.fullmatch(job):
        records = records_in([Path()]).items()
        owners = [p for p, r in records if job in (part.id for part in r.jobs)]
        if not owners:
            return _fetch_by_id(job, circuit, _Session(instance, wait, say))
        path = owners[0]
    record = read_record(path)
    session = _Session(record.instance or instance, wait, say)
    faults = [fault for part in record.jobs if (fault := _fetch_part(part, record, path, session))]
    if not record.fetched and not backends.is_snapshot(record.backend):
        for part in record.given_up:
            _settled(part, record, path, session)
    record = read_record(path)
    finished = [part for part in record.jobs if part.counts is not None]
    if not faults and not record.fetched:
        session.out_of_time()
        return None
    shortfall = _shortfall(faults, record) if faults else None
    if shortfall and not finished:
        raise shortfall
    return _pooled(finished, record, path, say)._replace(shortfall=shortfall)


def _settled(part: Part, record: JobRecord, path: Path, session: _Session) -> Part:
    service = session.service
    try:
        return session.ask(
            "look for the job", lambda: settle(service, record, part, path, session.say)
        )
    except JobError as error:
        if not part.id:
            raise
        session.say(f"extra copies of the job {part.id} went unchecked: {error}")
        return part


def _fetch_part(part: Part, record: JobRecord, path: Path, session: _Session) -> str | None:
    """Saves its counts if it has finished. Gives what is wrong with it, if anything."""
    if part.counts is not None or part.failure:
        session.say(f"job {part.id}: {'ERROR' if part.failure else 'DONE'}")
        return part.failure
    if backends.is_snapshot(record.backend):
        return f"the run on {record.backend} was interrupted"
    if not part.tried or not (job_id := _settled(part, record, path, session).id):
        return f"a job of {part.shots:,} shots is not at IBM"
    try:
        found = session.outcome(job_id)
    except _Ended as ended:
        update_part(path, part.tag, failure=str(ended))
        return str(ended)
    except JobError as error:
        if len(record.jobs) == 1:
            raise
        return str(error).partition(";")[0]
    if found:
        update_part(
            path, part.tag, counts=found.counts, twin_counts=found.twin and found.twin.counts
        )
    return None


def _shortfall(faults: list[str], record: JobRecord) -> JobError:
    more = f", and {len(faults) - 1} more of its jobs gave no counts" if len(faults) > 1 else ""
    fix = "run the same command again later"
    if missing := sum(part.shots for part in record.missing):
        fix = f"'{record.command()}' sends only the {missing:,} shots that are missing"
    return JobError(f"{faults[0]}{more}; {fix}")


def _pooled(parts: list[Part], record: JobRecord, path: Path, say: Say) -> Fetched:
    counts, twin_counts, twin = Counter[str](), Counter[str](), None
    for part in parts:
        counts.update(part.counts)
        twin_counts.update(part.twin_counts)
    if record.twin and twin_counts:
        twin = record.twin.model_copy(update={"counts": dict(twin_counts)})
    _save(counts, twin, path, say)
    return Fetched(
        counts, twin, record.manifest.model_copy(update={"device": _mean_device(parts, record)})
    )


def _mean_device(parts: list[Part], record: JobRecord) -> DeviceRecord | None:
    """Jobs that were sent at different times have different listed errors."""
    devices, shots = [part.device for part in parts if part.device], [part.shots for part in parts]
    if len(devices) < len(parts):
        return record.manifest.device
    means = {
        name: np.average([getattr(one, name) for one in devices], 0, shots).tolist()
        for name in ("gate_fidelity", "readout_errors")
    }
    return devices[0].model_copy(update=means)


def _save(counts: dict[str, int], twin: Twin | None, record: Path, say: Say) -> None:
    contents = {beside(record, "counts"): json_bytes(counts)}
    if twin:
        contents[beside(record, "twin")] = json_bytes(twin.model_dump())
    write_files(contents)
    say(f"saved the raw counts to {' and '.join(map(str, contents))}")


def _fetch_by_id(job: str, circuit: Path | None, session: _Session) -> Fetched | None:
    try:
        found = session.outcome(job)
    except _Ended as ended:
        raise JobError(f"{ended}; submit it with --again") from None
    if found is None:
        session.out_of_time()
        return None
    _save(found.counts, found.twin, Path(job), session.say)
    if circuit:
        return Fetched(found.counts, found.twin, read_circuit_file(circuit).manifest)
    if not isinstance(found.manifest, str):
        raise InputError(f"the job {shown(job)} carries no manifest; name its file with --circuit")
    name = f"the manifest of the job {job}"
    manifest = read_manifest(parse_json(found.manifest, name), name, "use --circuit")
    return Fetched(found.counts, found.twin, manifest)
