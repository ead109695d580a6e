"""This module finds the records of a circuit's earlier jobs, wherever they were put."""

import os
from collections.abc import Iterable
from contextlib import suppress
from itertools import chain, count
from pathlib import Path

from stokesc.errors import InputError
from stokesc.files import read_text, write_files
from stokesc.ibm.jobs.job_record import SUFFIX, JobRecord, read_record

# Lists, one a line, the records that have another name or lie in another folder.
_INDEX = ".stokesc-jobs"


def records_in(folders: Iterable[Path]) -> dict[Path, JobRecord]:
    """Return the readable records that lie in these folders or are listed there."""
    found: dict[Path, JobRecord] = {}
    for folder in folders:
        listed = [Path(os.path.normpath(folder / line)) for line in _listed(folder)]
        for path in (*sorted(folder.glob(f"*{SUFFIX}")), *listed):
            with suppress(InputError):
                if path.resolve() not in map(Path.resolve, found):
                    found[path] = read_record(path)
    return found


def remember(record: Path, circuit: Path) -> None:
    """List a record beside its circuit or, if that folder is read-only, in the current one."""
    folder = circuit.parent if os.access(circuit.parent, os.W_OK) else Path()
    if record.name.endswith(SUFFIX) and record.resolve().parent == folder.resolve():
        return
    lines = dict.fromkeys([*_listed(folder), os.path.relpath(record.resolve(), folder.resolve())])
    write_files({folder / _INDEX: "".join(f"{line}\n" for line in lines).encode()})


def _listed(folder: Path) -> list[str]:
    return read_text(folder / _INDEX).splitlines() if (folder / _INDEX).is_file() else []


def free_name(circuit: Path) -> Path:
    """Return a name for the record of a `circuit` that no file in the current folder has yet."""
    stems = chain([circuit.stem], (f"{circuit.stem}-{number}" for number in count(2)))
    return next(path for stem in stems if not (path := Path(stem + SUFFIX)).exists())
