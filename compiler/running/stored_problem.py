"""The problem that a circuit file is to be checked against."""

from os import PathLike
from pathlib import Path
from typing import Any

from stokesc.errors import InputError
from stokesc.problem.fields import make_field
from stokesc.problem.problem import Problem
from stokesc.readout.circuit_file import CircuitFile
from stokesc.readout.manifest import Source


def stored_problem(file: CircuitFile) -> Problem:
    """Formulas are in the manifest. Data files are looked for by name, and must be unchanged."""
    record = file.manifest.problem

    def restored(source: Source) -> Any:
        if isinstance(source, str):
            return source
        name = Path(source.get("file", "")).name
        for folder in (file.folder, Path()):
            if name and (folder / name).is_file():
                given = {"file": name} | {key: source[key] for key in source.keys() & {"key"}}
                field = make_field(given, name, record.parameters, None, folder)
                if field.source == source:
                    return field.values
        origin = f"{name}, which is not beside it or has changed" if name else "Python"
        raise InputError(
            f"{file.name} has initial data from {origin}; give the problem with --problem"
        )

    return Problem(
        **vars(record.parameters),
        velocity=[restored(source) for source in record.velocity],
        force=[restored(source) for source in record.force],
        pressure=None if record.pressure is None else restored(record.pressure),
    )


def given_problem(given: Problem | str | PathLike[str], file: CircuitFile) -> Problem:
    """Flags that beat the problem file at compile time beat it here too."""
    record = file.manifest.problem
    if not isinstance(given, Problem):
        given = Problem.from_file(
            given, **{name: getattr(record, name) for name in record.overridden}
        )
    if given.parameters.shape != record.parameters.shape:
        raise InputError(
            f"the problem's grid is {given.parameters.shape}, but that of {file.name} is "
            f"{record.parameters.shape}; give the problem that it was compiled from"
        )
    return given
