"""The job record: all that is needed to fetch and decode a job hours later."""

import re
from pathlib import Path
from typing import Annotated

from pydantic import Field, SerializeAsAny, field_validator

from stokesc.errors import InputError
from stokesc.files import json_bytes, parse_json, read_text, write_files
from stokesc.methods.manifests import NEWEST, manifest_kind
from stokesc.readout.manifest import Manifest, Record, validated

SUFFIX = ".job.json"
JOB_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,99}")


class Part(Record):
    """One job. Its `tag` is saved before it is sent, so it can be found even if its id was lost."""

    tag: str
    shots: Annotated[int, Field(ge=0)]
    id: str | None = None
    counts: dict[str, int] | None = None


class JobRecord(Record):
    """`digest` identifies the circuit. More shots than one job may have are split into `jobs`.

    It has the version of its manifest.
    """

    version: int
    backend: str
    circuit: str
    digest: str
    jobs: Annotated[list[Part], Field(min_length=1)]
    manifest: SerializeAsAny[Manifest]

    @field_validator("manifest", mode="before")
    @classmethod
    def _of_its_method(cls, stored: object) -> Manifest:
        return (
            stored if isinstance(stored, Manifest) else manifest_kind(stored).model_validate(stored)
        )

    @property
    def fetched(self) -> bool:
        return all(part.counts is not None for part in self.jobs)

    def updated(self, index: int, path: Path, **changes: object) -> "JobRecord":
        """Change one job, and save the record at once."""
        jobs = list(self.jobs)
        jobs[index] = jobs[index].model_copy(update=changes)
        record = self.model_copy(update={"jobs": jobs})
        record.save(path)
        return record

    def save(self, path: Path) -> None:
        write_files({path: json_bytes(self.model_dump(mode="json"))})


def read_record(path: Path) -> JobRecord:
    stored = parse_json(read_text(path), path)
    return validated(
        JobRecord, stored, NEWEST, f"the job record {path}", "give the job's id instead"
    )


def records_in(folder: Path) -> dict[Path, JobRecord]:
    """The readable records of a folder."""
    found = {}
    for path in sorted(folder.glob(f"*{SUFFIX}")):
        try:
            found[path] = read_record(path)
        except InputError:
            continue
    return found


def counts_path(record: Path) -> Path:
    return record.with_name(record.name.removesuffix(SUFFIX).removesuffix(".json") + ".counts.json")
