"""This module sends a submission's jobs, and saves the record before and after each."""

import warnings
from typing import Any

from stokesc.errors import JobError
from stokesc.ibm import backends
from stokesc.ibm.jobs.job_record import JobPart, read_record, update_part
from stokesc.ibm.jobs.session import JobOutcome, outcome_of
from stokesc.ibm.jobs.submit import Submission
from stokesc.ibm.jobs.tags import Say, settle
from stokesc.ibm.service_faults import service_errors
from stokesc.interruptible import in_own_process
from stokesc.progress import working

_AGAIN = "run the same command again, which first looks for the job"


def send(submission: Submission, seed: int | None, say: Say) -> None:
    """Send the jobs that a `submission` still lacks.

    `seed` fixes a snapshot's simulation, and `say` prints a line.
    """
    record = submission.record
    path = submission.path
    circuits = [circuit.copy() for circuit in submission.circuits]
    # These travel with the job, so that its id alone is enough to decode it.
    manifest = record.manifest.model_copy(update={"device": submission.targeted.device})
    circuits[0].metadata = {"stokesc": manifest.model_dump_json()}
    if record.twin:
        circuits[1].metadata = {"stokesc_twin": record.twin.known}
    record.save(path)
    for index, part in enumerate(record.jobs):
        if not part.id:
            update_part(path, part.tag, tried=True, device=submission.targeted.device)
            is_snapshot = submission.device.service is None
            if is_snapshot:
                say(f"simulating {part.shots:,} noisy shots here, which can take minutes")
            with working(f"{'simulating' if is_snapshot else 'sending to'} {record.backend}"):
                if is_snapshot:
                    part = _run_snapshot(
                        submission, circuits, part, None if seed is None else seed + index
                    )
                else:
                    part = _send_part(submission, circuits, part, say)
        say(f"job {part.id}")
    read_record(path).model_copy(update={"submitted": True}).save(path)


def _options(submission: Submission, part: JobPart) -> dict[str, Any]:
    record = submission.record
    return {
        "dynamical_decoupling": {"enable": record.dynamical_decoupling},
        "twirling": {"enable_gates": record.twirling, "enable_measure": record.twirling},
        "environment": {"job_tags": [part.tag]},
    }


def _send_part(submission: Submission, circuits: list[Any], part: JobPart, say: Say) -> JobPart:
    """Send one job, and then look for it.

    Whatever the client reports, its retries may have made no job, one, or several.
    """
    device = submission.device
    path = submission.path
    failure = None
    try:
        with service_errors("send the job", _AGAIN):
            job = _start(device.backend, circuits, part.shots, _options(submission, part))
        part = part.model_copy(update={"id": job.job_id()})
        update_part(path, part.tag, id=part.id)
    except JobError as error:
        failure = error
    try:
        part = settle(device.service, submission.record, part, path, say)
    except JobError as error:
        if failure is None:
            say(f"job {part.id} is sent, but extra copies of it went unchecked: {error}")
        part = next(stored for stored in read_record(path).jobs if stored.tag == part.tag)
    if failure and not part.id:
        raise failure
    return part


def _run_snapshot(
    submission: Submission, circuits: list[Any], part: JobPart, seed: int | None
) -> JobPart:
    """Simulate a job and keep its counts at once, since a snapshot's job ends with its process."""
    options = _options(submission, part) | (
        {} if seed is None else {"simulator": {"seed_simulator": seed}}
    )
    with service_errors("run the snapshot"):
        job_id, found = in_own_process(
            _run_here, submission.record.backend, circuits, part.shots, options
        )
    update_part(
        submission.path,
        part.tag,
        id=job_id,
        counts=found.counts,
        twin_counts=found.twin and found.twin.counts,
    )
    return part.model_copy(update={"id": job_id})


def _start(backend: Any, circuits: list[Any], shots: int, options: dict[str, Any]) -> Any:
    with warnings.catch_warnings(action="ignore"):
        return backends.runtime().Sampler(mode=backend, options=options).run(circuits, shots=shots)


def _run_here(
    snapshot: str, circuits: list[Any], shots: int, options: dict[str, Any]
) -> tuple[str, JobOutcome]:
    job = _start(backends.find_backend(snapshot), circuits, shots, options)
    return job.job_id(), outcome_of(job.result(), job.job_id())
