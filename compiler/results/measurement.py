"""One number that was measured of a flow."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from stokesc.files import json_bytes, write_files
from stokesc.options import number_format
from stokesc.results.arrays import kept_line

VERSION = 1


class Derived(NamedTuple):
    value: float
    error: float | None


@dataclass(frozen=True)
class Measurement:
    """One number, in the problem's units.

    Attributes:
        measure: "mean", "energy" or "weighted".
        value: The number.
        error: One standard error of shot noise: 0 for an exact run, and None for probabilities.
        kept: The share of the shots that passed post-selection.
        component: The axis of a mean.
        shots: How many were counted, or None for exact probabilities.
        derived: What follows from a mean: the permeability, the flow rate and the drag.
        notes: All that there is to say of the result.
        warnings: Those notes that call for action.
        flow_share: The part of `kept` that is the flow's own; the rest gives the signs.
    """

    measure: str
    value: float
    error: float | None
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
            "value": self.value,
            "error": self.error,
        }
        stored |= {"component": self.component, "shots": self.shots, "kept": self.kept}
        return json_bytes(stored | {"derived": {k: v._asdict() for k, v in self.derived.items()}})

    def __str__(self) -> str:
        source = "exact probabilities" if self.shots is None else f"{self.shots:,} shots"
        source = "1 shot" if self.shots == 1 else source
        name = self.measure if self.component is None else f"mean u_{'xyz'[self.component]}"
        rows = {name: Derived(self.value, self.error)}
        rows |= {key.replace("_", " "): derived for key, derived in self.derived.items()}
        lines = [
            f"{label:<14}{value:.6g}" + (f" +- {error:.2g}" if error else "")
            for label, (value, error) in rows.items()
        ]
        return "\n".join([kept_line(source, self.kept, self.flow_share), *lines])
