"""This module defines the job record: what was really sent, and all that is needed to fetch and
decode it later.
"""

import hashlib
import re
import shlex
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated

from filelock import FileLock
from pydantic import Field, SerializeAsAny, field_validator

from stokesc.estimators.manifests import manifest_kind
from stokesc.files import json_bytes, parse_json, read_text, write_files
from stokesc.readout.manifest import DeviceRecord, Manifest
from stokesc.readout.records import Record, validated
from stokesc.readout.twin import Twin

VERSION = 2
SUFFIX = ".job.json"
JOB_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,99}")


class JobPart(Record):
    """This records one job.

    Attributes:
        tag: A name that is saved before the job is sent, so that the job can be found even if its
            id was lost.
        tried: Whether the job may have arrived.
        device: The device's errors as they were listed when the job was sent.
        extras: The ids of copies that the client's retries made.
        failure: Why the job has no counts.
    """

    tag: str
    shots: Annotated[int, Field(ge=0)]
    tried: bool = True
    id: str | None = None
    device: DeviceRecord | None = None
    extras: list[str] = Field(default_factory=list)
    failure: str | None = None
    counts: dict[str, int] | None = None
    twin_counts: dict[str, int] | None = None


class JobRecord(Record):
    """This records all the jobs of one submission.

    Version 1 lacks the keys that have a default here.

    Attributes:
        digest: The hash that identifies the circuit's file.
        submitted: Whether the command that sent the jobs came to its end.
        given_up: The jobs that failed or never arrived, and were replaced.
        routed: The gates that each job runs.
    """

    version: int = VERSION
    backend: str
    instance: str | None = None
    circuit: str
    digest: str
    twirling: bool = False
    dynamical_decoupling: bool = False
    submitted: bool = True
    jobs: Annotated[list[JobPart], Field(min_length=1)]
    given_up: list[JobPart] = Field(default_factory=list)
    manifest: SerializeAsAny[Manifest]
    twin: Twin | None = None
    routed: str | None = None

    @field_validator("manifest", mode="before")
    @classmethod
    def _of_its_method(cls, stored: object) -> Manifest:
        return (
            stored if isinstance(stored, Manifest) else manifest_kind(stored).model_validate(stored)
        )

    @property
    def shots(self) -> int:
        return sum(part.shots for part in self.jobs)

    @property
    def fetched(self) -> bool:
        return all(part.counts is not None for part in self.jobs)

    @property
    def missing(self) -> list[JobPart]:
        """Return the jobs that failed or are not known to have arrived."""
        return [part for part in self.jobs if part.failure or not part.id]

    def command(self) -> str:
        """Return the command line that continues this submission."""
        flags = ["--twirling"] if self.twirling else []
        flags += ["--dynamical-decoupling"] if self.dynamical_decoupling else []
        flags += [] if self.twin else ["--no-twin"]
        words = [
            "stokesc",
            "submit",
            self.circuit,
            "--backend",
            self.backend,
            "--shots",
            str(self.shots),
        ]
        return shlex.join(words + flags)

    def save(self, path: Path) -> None:
        write_files({path: json_bytes(self.model_dump(mode="json") | {"version": VERSION})})


def read_record(path: Path) -> JobRecord:
    """Read a job record of any released version."""
    stored = parse_json(read_text(path), path)
    return validated(
        JobRecord, stored, VERSION, f"the job record {path}", "give the job's id instead"
    )


def update_part(path: Path, tag: str, **changes: object) -> JobRecord:
    """Change one job in the record as it now is on disk, since another command may have written."""

    def changed(parts: list[JobPart]) -> list[JobPart]:
        return [part.model_copy(update=changes) if part.tag == tag else part for part in parts]

    with locked([path.parent]):
        record = read_record(path)
        record = record.model_copy(
            update={"jobs": changed(record.jobs), "given_up": changed(record.given_up)}
        )
        record.save(path)
    return record


@contextmanager
def locked(folders: Iterable[Path], say: Callable[[str], None] | None = None) -> Iterator[None]:
    """Keep other commands on this computer from the records in these `folders`."""
    with ExitStack() as stack:
        for folder in sorted({folder.resolve() for folder in folders}):
            key = hashlib.sha256(bytes(folder)).hexdigest()[:16]
            lock = FileLock(
                Path(tempfile.gettempdir()) / f"stokesc-{key}.lock", is_singleton=True, mode=0o666
            )
            try:
                stack.enter_context(lock.acquire(blocking=False))
            except TimeoutError:
                if say:
                    say("waiting for another stokesc command in this folder")
                stack.enter_context(lock.acquire())
        yield


def beside(record: Path, kind: str) -> Path:
    """Return the path NAME.counts.json or NAME.twin.json that goes with a `record`."""
    return record.with_name(f"{record.name.removesuffix(SUFFIX).removesuffix('.json')}.{kind}.json")
