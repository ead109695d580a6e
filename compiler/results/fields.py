"""This module defines `Fields`, the decoded velocity and pressure."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from stokesc.files import write_files
from stokesc.formats.field_writing import FieldFile, field_bytes
from stokesc.ir.polynomial import Array
from stokesc.results.arrays import FieldArrays, kept_line
from stokesc.results.slices import with_slice

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Fields(FieldArrays):
    """This holds the signed velocity and pressure, in the problem's units.

    With a frequency they are complex.

    Attributes:
        u: The velocity as [component, x, y, …], half a cell further along its axis than p. It has
            no components if only the pressure was measured.
        p: The pressure as [x, y, …]. It is NaN if it was not measured.
        length: The box's side, or one for each axis.
        components: The axis of each component of u.
        kept: The share of the shots that passed post-selection.
        u_error: After sampling, one standard error of shot noise at each point of u.
        p_error: The same for p.
        shots: How many were counted, or None for exact probabilities.
        notes: All that there is to say of the result.
        warnings: Those notes that call for action.
        origin: The pressure of cell i sits at (i + origin)·h.
        solid: True in the solid cells of the incompressible model, and None for the relaxed one.
        setting: What pictures show around the fields, such as walls.
        flow_share: The part of `kept` that is the flow's own; the rest gives the signs.
    """

    def save(self, path: str | PathLike[str]) -> None:
        """Write the fields.

        Args:
            path: A file that ends in .npz, .csv or .vti.

        Raises:
            InputError: The suffix is another, or the file cannot be written.
        """
        write_files({Path(path): self.file_bytes(Path(path))})

    def file_bytes(self, path: Path) -> bytes:
        named = {"u": self.u, "p": self.p, "u_error": self.u_error, "p_error": self.p_error}
        is_measured = {"u": bool(self.components), "p": self.has_pressure}
        arrays = {name: a for name, a in named.items() if a is not None and is_measured[name[0]]}
        arrays |= {} if self.solid is None else {"solid": self.solid}
        saved = FieldFile(arrays, self.p.shape, self.length, self.components, self.origin)
        return field_bytes(saved, path)

    def figure(self, title: str | None = None, slice: str | None = None) -> "Figure":
        """Draw the picture that `plot` saves.

        Args:
            title: The heading. By default it says where the values come from.
            slice: The plane of a volume, as for `plot`.

        Returns:
            A Matplotlib figure.
        """
        from stokesc.results.plots import fields_figure

        return fields_figure(with_slice(self, slice), title)

    def plot(self, path: str | PathLike[str], slice: str | None = None) -> None:
        """Draw streamlines over the pressure.

        Args:
            path: A file that ends in .png, .svg or .pdf.
            slice: The plane of a volume, such as "z" for the middle or "z=0.25". By default it is
                the one that shows the most.

        Raises:
            InputError: The suffix is another, or the file cannot be written.
        """
        from stokesc.results.plots import figure_bytes

        write_files({Path(path): figure_bytes(self.figure(slice=slice), Path(path))})

    def __str__(self) -> str:
        lines = [kept_line(self.source, self.kept, self.flow_share)]
        for name, values, error in (
            ("velocity", self.u, self.u_error),
            ("pressure", self.p, self.p_error),
        ):
            if not values.size or np.isnan(values).all():
                continue
            noise = "" if error is None else f", standard error {error.mean():.2g}"
            in_fluid = values if self.solid is None else values[..., ~self.solid]
            span = f"amplitude {_span(abs(in_fluid))}" if self.is_complex else _span(in_fluid)
            unit = self.setting.units.get(name) if self.setting else None
            lines.append(f"{name}  {span}{f' {unit}' if unit else ''}{noise}")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Fields: u {self.u.shape}, p {self.p.shape}, from {self.source}>"

    def _repr_png_(self) -> bytes:
        from stokesc.results.plots import figure_bytes

        return figure_bytes(self.figure(), Path("fields.png"))


def _span(values: Array) -> str:
    """Return the range of the values as text, with more digits where a large level such as the
    atmosphere's pressure would hide it.
    """
    low, high = float(values.min()), float(values.max())
    hidden = max(abs(low), abs(high)) / (high - low) if high > low else 1
    digits = 4 + int(np.log10(hidden)) if 1 <= hidden < 1e11 else 4
    return f"from {low:.{digits}g} to {high:.{digits}g}"
