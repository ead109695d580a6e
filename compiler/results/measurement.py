"""One number that was measured of a flow."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from stokesc.files import json_bytes, write_files
from stokesc.options import number_format
from stokesc.results.arrays import kept_line

VERSION = 1


class Derived(NamedTuple):
    value: Any
    error: Any


def as_json(number: Any) -> Any:
    """A tensor is a list of rows, with None for what was not measured."""
    if isinstance(number, np.ndarray):
        return [as_json(part) for part in number]
    return None if number is None or np.isnan(number) else float(number)


def number_text(number: Any, digits: int = 6) -> str:
    if isinstance(number, np.ndarray):
        return f"[{', '.join(number_text(part, digits) for part in number)}]"
    return "-" if np.isnan(number) else f"{number:.{digits}g}"


@dataclass(frozen=True)
class Measurement:
    """One number, in the problem's units.

    Attributes:
        measure: That of `--measure`, such as "mean".
        value: The number. A permeability tensor is an array, with NaN for what was not measured.
        error: One standard error of shot noise: 0 for an exact run, and None for probabilities.
        kept: The share of the shots that passed post-selection.
        component: The axis of a mean.
        shots: How many were counted, or None for exact probabilities.
        derived: What follows from a mean: the permeability, also in darcy, the flow rate and
            the drag.
        notes: All that there is to say of the result.
        warnings: Those notes that call for action.
        flow_share: The part of `kept` that is the flow's own; the rest gives the signs.
    """

    measure: str
    value: Any
    error: Any
    kept: float
    component: int | None = None
    shots: int | None = None
    derived: dict[str, Derived] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    flow_share: float | None = None

    def save(self, path: str | PathLike[str]) -> None:
        """Write the number, and what follows from it.

        Args:
            path: A file that ends in .json.

        Raises:
            InputError: The suffix is another, or the file cannot be written.
        """
        write_files({Path(path): self.file_bytes(Path(path))})

    def file_bytes(self, path: Path) -> bytes:
        number_format(path)
        stored = {
            "version": VERSION,
            "measure": self.measure,
            "value": as_json(self.value),
            "error": as_json(self.error),
        }
        stored |= {"component": self.component, "shots": self.shots, "kept": self.kept}
        derived = {
            name: {"value": as_json(value), "error": as_json(error)}
            for name, (value, error) in self.derived.items()
        }
        return json_bytes(stored | {"derived": derived})

    def __str__(self) -> str:
        source = "exact probabilities" if self.shots is None else f"{self.shots:,} shots"
        source = "1 shot" if self.shots == 1 else source
        name = self.measure if self.component is None else f"mean u_{'xyz'[self.component]}"
        rows = {name: Derived(self.value, self.error)}
        rows |= {key.replace("_", " "): derived for key, derived in self.derived.items()}
        lines = [
            f"{label:<14}{number_text(value)}"
            + (f" +- {number_text(error, 2)}" if error is not None and np.nansum(error) else "")
            for label, (value, error) in rows.items()
        ]
        return "\n".join([kept_line(source, self.kept, self.flow_share), *lines])
