"""This module finds jobs by their tag, and cancels the copies that retries have made."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from stokesc.errors import JobError
from stokesc.ibm.jobs.job_record import JobPart, JobRecord, update_part
from stokesc.ibm.service_faults import service_errors

# A new job can take some seconds to appear in the list.
PAUSES = (1.0, 2.0, 4.0, 8.0)
_MOST_COPIES = 50
Say = Callable[[str], None]


def tagged(service: Any, instance: str | None, tag: str) -> list[Any]:
    """Return the jobs with this `tag`, the oldest first.

    A record of version 1 names no instance, so then all are searched.
    """
    instances = [instance] if instance else [listed["crn"] for listed in service.instances()]
    found = [service.jobs(job_tags=[tag], instance=crn, limit=_MOST_COPIES) for crn in instances]
    return [job for jobs in found for job in reversed(jobs)]


def settle(
    service: Any, record: JobRecord, part: JobPart, path: Path, say: Say, patient: bool = False
) -> JobPart:
    """Record the part's job, if there is one, and cancel any others of its tag.

    If `patient`, a job that may have arrived is looked for several times.
    """
    pauses = list(PAUSES) if patient and part.tried and not part.id else []
    with service_errors("look for the job", "nothing more was sent, so run the same command again"):
        while not (jobs := tagged(service, record.instance, part.tag)) and pauses:
            if len(pauses) == len(PAUSES):
                say("the earlier job is not listed; looking again before anything is sent")
            time.sleep(pauses.pop(0))
    # A job that was given up on is not wanted, even if it turns up.
    is_wanted = part.tag in (stored.tag for stored in record.jobs)
    own = part.id or (jobs[0].job_id() if jobs and is_wanted else None)
    if own != part.id:
        update_part(path, part.tag, id=own)
    extras = list(part.extras)
    for job in jobs:
        if job.job_id() not in (own, *extras):
            say(f"job {job.job_id()}: an extra copy, {_cancelled(job)}")
            extras.append(job.job_id())
            update_part(path, part.tag, extras=extras)
    return part.model_copy(update={"id": own, "extras": extras})


def _cancelled(job: Any) -> str:
    try:
        with service_errors("cancel it", "cancel it at IBM Quantum if it has not run"):
            job.cancel()
    except JobError as error:
        return str(error)
    return "cancelled"
