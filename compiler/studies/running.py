"""This module runs a study and writes its files."""

from importlib import import_module
from pathlib import Path

from stokesc.errors import InputError
from stokesc.files import json_bytes, write_files
from stokesc.results.plots import figure_bytes
from stokesc.studies.result import StudyResult

VERSION = 1


def run_study(name: str, folder: Path, quick: bool = False) -> str:
    """Write NAME.json, NAME.md and the figures, and return the text for the terminal."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"cannot make the folder {folder}: {error.strerror}; choose another"
        ) from None
    result: StudyResult = import_module(f"stokesc.studies.{name.replace('-', '_')}").run(quick)
    record = {"version": VERSION, "study": name, "quick": quick, "about": result.about}
    record |= {"tables": result.tables, "findings": result.findings}
    contents = {
        folder / f"{name}.json": json_bytes(record),
        folder / f"{name}.md": result.markdown(name).encode(),
    }
    for title, figure in result.figures.items():
        path = folder / f"{name}-{title}.png"
        contents[path] = figure_bytes(figure, path)
    write_files(contents)
    return f"{result.markdown(name)}\nwrote {', '.join(map(str, contents))}"
