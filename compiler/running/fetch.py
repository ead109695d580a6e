"""Fetching a job's state and its counts."""

import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from stokesc import backends
from stokesc.errors import InputError, JobError, shown
from stokesc.files import json_bytes, parse_json, write_files
from stokesc.methods.manifests import read_manifest
from stokesc.readout.manifest import Manifest
from stokesc.running.circuit_file import read_circuit_file
from stokesc.running.job_record import JOB_ID, JobRecord, counts_path, read_record, records_in

POLL_SECONDS = 5.0
_SAFE = "the job is safe, so run the same command again"


class Fetched(NamedTuple):
    counts: dict[str, int]
    manifest: Manifest


def counts_of(result: Any) -> dict[str, int]:
    return {str(key): int(shots) for key, shots in result[0].join_data().get_counts().items()}


def find_by_tag(service: Any, tag: str) -> Any:
    with backends.service_errors("look for the interrupted job", _SAFE):
        return next(iter(service.jobs(job_tags=[tag], limit=1)), None)


def fetch(
    job: str, wait: float, circuit: Path | None, say: Callable[[str], None]
) -> Fetched | None:
    """The pooled counts, saved to a file first, or None while a job is still waiting or running.

    `job` is a record or an id. `wait` is how many seconds to wait for it.
    """
    path, deadline = Path(job), time.monotonic() + wait
    if not path.exists() and JOB_ID.fullmatch(job):
        owners = [p for p, r in records_in(Path()).items() if job in (part.id for part in r.jobs)]
        if not owners:
            return _fetch_by_id(job, deadline if wait else None, circuit, say)
        path = owners[0]
    record, service = read_record(path), None
    for index, part in enumerate(record.jobs):
        if part.counts is not None:
            say(f"job {part.id}: DONE")
            continue
        if backends.is_snapshot(record.backend):
            raise JobError(f"the run on {record.backend} was interrupted; run stokesc submit again")
        service = service or backends.connect()
        if part.id is None:
            if (found := find_by_tag(service, part.tag)) is None:
                raise JobError(
                    f"a job of {path} never reached IBM; run the same stokesc submit again"
                )
            record = record.updated(index, path, id=found.job_id())
        if (
            result := _result(service, str(record.jobs[index].id), deadline if wait else None, say)
        ) is not None:
            record = record.updated(index, path, counts=counts_of(result))
    return _pooled(record, path, say) if record.fetched else None


def _pooled(record: JobRecord, path: Path, say: Callable[[str], None]) -> Fetched:
    counts: Counter[str] = Counter()
    for part in record.jobs:
        counts.update(part.counts)
    _save(counts, counts_path(path), say)
    return Fetched(counts, record.manifest)


def _save(counts: dict[str, int], path: Path, say: Callable[[str], None]) -> None:
    write_files({path: json_bytes(counts)})
    say(f"saved the raw counts to {path}")


def _fetch_by_id(
    job: str, deadline: float | None, circuit: Path | None, say: Callable[[str], None]
) -> Fetched | None:
    if (result := _result(backends.connect(), job, deadline, say)) is None:
        return None
    counts = counts_of(result)
    _save(counts, counts_path(Path(job)), say)
    if circuit:
        return Fetched(counts, read_circuit_file(circuit).manifest)
    text = (result[0].metadata.get("circuit_metadata") or {}).get("stokesc")
    if not isinstance(text, str):
        raise InputError(f"the job {shown(job)} carries no manifest; name its file with --circuit")
    name = f"the manifest of the job {job}"
    return Fetched(counts, read_manifest(parse_json(text, name), name, "use --circuit"))


def _result(service: Any, job_id: str, deadline: float | None, say: Callable[[str], None]) -> Any:
    with backends.service_errors(f"fetch the job {job_id}", _SAFE):
        job, shown_state = service.job(job_id), None
        while True:
            if (state := job.status()) != shown_state:
                say(f"job {job_id}: {state}")
                shown_state = state
            if state == "DONE":
                return job.result()
            if state in ("ERROR", "CANCELLED"):
                raise _failure(job, job_id, state)
            if deadline is None:
                return None
            if (left := deadline - time.monotonic()) <= 0:
                raise JobError(f"gave up waiting while the job {job_id} is {state}; {_SAFE}")
            time.sleep(min(POLL_SECONDS, left))


def _failure(job: Any, job_id: str, state: str) -> JobError:
    reason = backends.redacted(job.error_message() or "no reason was given")
    if "too long" in reason.lower() or "maximum execution time" in reason.lower():
        return JobError(f"the job {job_id} timed out on the device; submit it with fewer shots")
    if state == "CANCELLED":
        return JobError(f"the job {job_id} was cancelled; submit it with --again")
    return JobError(f"the job {job_id} failed: {reason}; mend that and submit it with --again")
