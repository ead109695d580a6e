"""This module defines `Measurement`, one number that was measured of a flow."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from stokesc.files import json_bytes, write_files
from stokesc.options import FORCE, FORMATION_FACTOR, number_format
from stokesc.results.arrays import kept_line
from stokesc.units import in_lab_units

# A file is of the later version if its value is a tensor or complex, and so is a list.
VERSION, VERSION_OF_LISTS = 1, 4
_MEANINGS = {
    "model_mean": "the permeability over all seeds of the random medium",
    "drag": "the drag force over the dynamic viscosity times the mean velocity",
    "drag_force": "the push on the whole box, which all that holds the flow back takes up",
}


class ValueWithError(NamedTuple):
    """This is a quantity that follows from a measurement, with its standard error."""

    value: Any
    error: Any


class Place(NamedTuple):
    """This says where a number is measured.

    With no `opening` it is the whole side, and with no `body` it is all bodies.
    """

    side: str | None = None
    opening: int | None = None
    body: int | None = None

    def __str__(self) -> str:
        named = [f"{kind} {value}" for kind, value in self._asdict().items() if value is not None]
        return ", ".join(named)


ANYWHERE = Place()


def as_json(number: Any) -> Any:
    """Return a number as JSON holds it.

    A tensor is a list of rows, with None for what was not measured. A complex number is a list of
    two.
    """
    if isinstance(number, complex):
        return [float(number.real), float(number.imag)]
    if isinstance(number, np.ndarray):
        return [as_json(part) for part in number]
    return None if number is None or np.isnan(number) else float(number)


def number_text(number: Any, digits: int = 6) -> str:
    """Format a real or complex number, or a tensor, with so many significant `digits`."""
    if isinstance(number, np.ndarray):
        return f"[{', '.join(number_text(part, digits) for part in number)}]"
    if isinstance(number, complex):
        return f"{number.real:.{digits}g}{number.imag:+.{digits}g}i"
    return "-" if np.isnan(number) else f"{number:.{digits}g}"


@dataclass(frozen=True)
class Measurement:
    """This is one measured number, in the problem's units.

    Attributes:
        measure: That of `--measure`, such as "mean".
        value: The number. A permeability tensor is an array, with NaN for what was not measured.
            With a frequency it is complex.
        error: One standard error of shot noise: 0 for an exact run, and None for probabilities.
        kept: The share of the shots that passed post-selection.
        component: The axis of a mean, or of a force.
        shots: How many were counted, or None for exact probabilities.
        derived: What follows from a mean: the permeability, also in darcy, the flow rate and the
            drag. A pump's pressure gives the hydraulic resistance, and a formation factor the
            tortuosity.
        notes: All that there is to say of the result.
        warnings: Those notes that call for action.
        flow_share: The part of `kept` that is the flow's own; the rest gives the signs.
        place: The `side`, `opening` or `body` that was measured.
        units: Those of the number and of what is derived, by name, where they are known.
    """

    measure: str
    value: Any
    error: Any
    kept: float
    component: int | None = None
    shots: int | None = None
    derived: dict[str, ValueWithError] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    flow_share: float | None = None
    place: Place = ANYWHERE
    units: dict[str, str] = field(default_factory=dict)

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
        value = as_json(self.value)
        stored = {
            "version": VERSION_OF_LISTS if isinstance(value, list) else VERSION,
            "measure": self.measure,
            "value": value,
            "error": as_json(self.error),
        }
        stored |= {"component": self.component, "shots": self.shots, "kept": self.kept}
        derived = {
            name: {"value": as_json(value), "error": as_json(error)}
            for name, (value, error) in self.derived.items()
        }
        return json_bytes(stored | self.place._asdict() | {"derived": derived, "units": self.units})

    def __str__(self) -> str:
        source = "exact probabilities" if self.shots is None else f"{self.shots:,} shots"
        source = "1 shot" if self.shots == 1 else source
        rows = {self.measure: ValueWithError(self.value, self.error), **self.derived}
        lines = [kept_line(source, self.kept, self.flow_share)]
        for name, (value, error) in rows.items():
            has_bar = error is not None and np.nansum(error)
            words = [number_text(value), f"+- {number_text(error, 2)}" if has_bar else ""]
            words.append(self.units.get(name, ""))
            if usual := in_lab_units(value, self.units.get(name)):
                words.append(f"= {number_text(usual[0], 4)} {usual[1]}")
            remark = str(self.place) if name == self.measure else _MEANINGS.get(name)
            if name == FORMATION_FACTOR:
                remark = f"along {'xyz'[self.component or 0]}"
            words.append(f"({remark})" if remark else "")
            lines.append(f"{self._label(name):<13} {' '.join(filter(None, words))}")
        return "\n".join(lines)

    def _label(self, name: str) -> str:
        if name in ("mean", FORCE) and self.component is not None:
            return f"{'mean u' if name == 'mean' else name}_{'xyz'[self.component]}"
        return name.replace("_", " ").replace("-", " ")


# The name that the class was released with.
Derived = ValueWithError
