"""This module holds the problem that a circuit file is to be checked against."""

from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

from stokesc.errors import InputError
from stokesc.models.problem import Problem
from stokesc.problem.given_fields import FieldMaker
from stokesc.readout.circuit_file import CircuitFile
from stokesc.readout.manifest import Source


def stored_problem(file: CircuitFile) -> Problem:
    """Rebuild the problem from a file's manifest.

    Formulas are in the manifest. Data files are looked for by name, and must be unchanged.
    """
    record = file.manifest.problem

    def restored(role: str, source: Source, axis: int | None) -> Any:
        if isinstance(source, str):
            return source
        name = Path(source.get("file", "")).name
        if "flow" in source:
            for folder in (file.folder, Path()):
                if (folder / name).is_file():
                    return {"flow": str(folder / name)}
            raise InputError(
                f"{file.name} has its velocity from {name}, which is not beside it; give the "
                "problem with --problem"
            )
        table = {key: value for key, value in source.items() if key != "sha256"} | {"file": name}
        for folder in (file.folder, Path()):
            maker = FieldMaker(record.grid, folder)
            # Circuits of the first release took every file by position.
            for attempt in (table, table | {"coordinates": "False"}):
                with suppress(InputError):
                    field = maker.scalar(role, attempt, axis)
                    if isinstance(field.source, dict) and field.source["sha256"] == source.get(
                        "sha256"
                    ):
                        return field.values
        origin = f"{name}, which is not beside it or has changed" if name else "Python"
        raise InputError(
            f"{file.name} has initial data from {origin}; give the problem with --problem"
        )

    return Problem(**record.arguments(restored))


def given_problem(given: Problem | str | PathLike[str], file: CircuitFile) -> Problem:
    """Return the problem that the user names for a file.

    Flags that beat the problem file at compile time beat it here too.
    """
    record = file.manifest.problem
    if not isinstance(given, Problem):
        given = Problem.from_file(given, **record.overrides())
    if given.flow.grid.shape != record.grid.shape:
        raise InputError(
            f"the problem's grid is {given.flow.grid.shape}, but that of {file.name} is "
            f"{record.grid.shape}; give the problem that it was compiled from"
        )
    return given
