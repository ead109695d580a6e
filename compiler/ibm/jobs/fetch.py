"""This module fetches all jobs of a record, and pools and saves their counts."""

from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError, JobError, shown
from stokesc.estimators.manifests import read_manifest
from stokesc.files import json_bytes, parse_json, write_files
from stokesc.ibm import backends
from stokesc.ibm.jobs.job_record import JOB_ID, JobPart, JobRecord, beside, read_record, update_part
from stokesc.ibm.jobs.record_search import records_in
from stokesc.ibm.jobs.session import JobEnded, Session
from stokesc.ibm.jobs.tags import Say, settle
from stokesc.readout.manifest import DeviceRecord, Manifest
from stokesc.readout.twin import Twin
from stokesc.running.sources import read_circuit_file


class FetchedJob(NamedTuple):
    """This holds the pooled counts of a record's jobs.

    `shortfall` says which jobs gave no counts, if some did not.
    """

    counts: dict[str, int]
    twin: Twin | None
    manifest: Manifest
    shortfall: JobError | None = None


def fetch(
    job: str, wait: float, circuit: Path | None, instance: str | None, say: Say
) -> FetchedJob | None:
    """Return the pooled counts, saved to a file first, or None while a job is still waiting or
    running.

    `job` is a record or an id. `wait` is how many seconds to wait for it.
    """
    path = Path(job)
    if not path.exists() and JOB_ID.fullmatch(job):
        records = records_in([Path()]).items()
        owners = [p for p, r in records if job in (part.id for part in r.jobs)]
        if not owners:
            return _fetch_by_id(job, circuit, Session(instance, wait, say))
        path = owners[0]
    record = read_record(path)
    session = Session(record.instance or instance, wait, say)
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


def _settled(part: JobPart, record: JobRecord, path: Path, session: Session) -> JobPart:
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


def _fetch_part(part: JobPart, record: JobRecord, path: Path, session: Session) -> str | None:
    """Save a job's counts if it has finished. Return what is wrong with the job, if anything."""
    if part.counts is not None or part.failure:
        session.say(f"job {part.id}: {'ERROR' if part.failure else 'DONE'}")
        return part.failure
    if backends.is_snapshot(record.backend):
        return f"the run on {record.backend} was interrupted"
    if not part.tried or not (job_id := _settled(part, record, path, session).id):
        return f"a job of {part.shots:,} shots is not at IBM"
    try:
        found = session.outcome(job_id)
    except JobEnded as ended:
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


def _pooled(parts: list[JobPart], record: JobRecord, path: Path, say: Say) -> FetchedJob:
    counts = Counter[str]()
    twin_counts = Counter[str]()
    twin = None
    for part in parts:
        counts.update(part.counts)
        twin_counts.update(part.twin_counts)
    if record.twin and twin_counts:
        twin = record.twin.model_copy(update={"counts": dict(twin_counts)})
    _save(counts, twin, path, say)
    return FetchedJob(
        counts, twin, record.manifest.model_copy(update={"device": _mean_device(parts, record)})
    )


def _mean_device(parts: list[JobPart], record: JobRecord) -> DeviceRecord | None:
    """Average the device's listed errors over the jobs, which may have been sent at different
    times.
    """
    devices = [part.device for part in parts if part.device]
    shots = [part.shots for part in parts]
    if len(devices) < len(parts):
        return record.manifest.device
    means = {
        name: np.average([getattr(device, name) for device in devices], 0, shots).tolist()
        for name in ("gate_fidelity", "readout_errors")
    }
    return devices[0].model_copy(update=means)


def _save(counts: dict[str, int], twin: Twin | None, record: Path, say: Say) -> None:
    contents = {beside(record, "counts"): json_bytes(counts)}
    if twin:
        contents[beside(record, "twin")] = json_bytes(twin.model_dump())
    write_files(contents)
    say(f"saved the raw counts to {' and '.join(map(str, contents))}")


def _fetch_by_id(job: str, circuit: Path | None, session: Session) -> FetchedJob | None:
    try:
        found = session.outcome(job)
    except JobEnded as ended:
        raise JobError(f"{ended}; submit it with --again") from None
    if found is None:
        session.out_of_time()
        return None
    _save(found.counts, found.twin, Path(job), session.say)
    if circuit:
        return FetchedJob(found.counts, found.twin, read_circuit_file(circuit).manifest)
    if not isinstance(found.manifest, str):
        raise InputError(f"the job {shown(job)} carries no manifest; name its file with --circuit")
    name = f"the manifest of the job {job}"
    manifest = read_manifest(parse_json(found.manifest, name), name, "use --circuit")
    return FetchedJob(found.counts, found.twin, manifest)
