"""This module asks the service for one job's state and its counts, within a time limit."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from stokesc.errors import InputError, JobError
from stokesc.ibm import backends
from stokesc.ibm.jobs.tags import Say
from stokesc.ibm.service_faults import redacted, service_errors, within
from stokesc.readout.twin import Twin

R = TypeVar("R")
POLL_SECONDS = 5.0
# An answer that is on its way when the time is up may take this long.
GRACE_SECONDS = 3.0
_SAFE = "the job is safe, so run the same command again"


class JobOutcome(NamedTuple):
    """This is what a finished job holds. `manifest` is the text that travelled with it."""

    counts: dict[str, int]
    twin: Twin | None
    manifest: object


class JobEnded(JobError):
    """This error says that a job is over, and will never give counts."""


def outcome_of(result: Any, job_id: str) -> JobOutcome:
    """Extract the counts, the twin and the manifest from a Sampler's `result`."""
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
    return JobOutcome(counts[0], twin, notes[0].get("stokesc"))


def _no_sampler(job_id: str) -> InputError:
    return InputError(
        f"the job {job_id} holds no counts, as it is not a Sampler's; give one that is"
    )


@dataclass(frozen=True)
class Session:
    """This is a connection to the service that waits for jobs for at most `wait` seconds from when
    the client is loaded.
    """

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

    def outcome(self, job_id: str) -> JobOutcome | None:
        """Return the job's outcome, or None while it waits or runs."""
        service = self.service
        action = f"fetch the job {job_id}"
        shown_state = None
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
                raise JobEnded(_failure(job, job_id, state))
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
