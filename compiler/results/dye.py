"""This module defines `Dye`, the result of the transport model."""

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
class Dye:
    """This holds the dye at the final time, in the problem's units.

    Attributes:
        c: The concentration at the cells' centres, as [x, y, …]. It is 0 in a solid.
        solid: True in the solid cells.
        start: What pictures show beside it: the velocity, and as `p` the dye at the start. They may
            have fewer cells.
        kept: The share of the shots that passed post-selection.
        c_error: After sampling, one standard error at each cell.
        shots: How many were counted, or None for exact probabilities.
        notes: All that there is to say of the result.
        warnings: Those notes that call for action.
    """

    c: Array
    solid: Array
    start: FieldArrays
    kept: float = 1.0
    c_error: Array | None = None
    shots: int | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def variance(self) -> float:
        """Return the dye's variance over the fluid cells."""
        return float(self.c[~self.solid].var())

    @property
    def source(self) -> str:
        return "exact probabilities" if self.shots is None else f"{self.shots:,} shots"

    def error_against(self, reference: "Dye") -> float:
        """Return ‖c − c_ref‖/‖c_ref − mean(c_ref)‖ over the fluid cells.

        Args:
            reference: The dye c_ref, on the same cells.

        Returns:
            The relative error, which a uniform background cannot hide.
        """
        gap = (self.c - reference.c)[~reference.solid]
        return float(np.sqrt(np.square(gap).mean() / reference.variance))

    def save(self, path: str | PathLike[str]) -> None:
        """Write the dye.

        Args:
            path: A file that ends in .npz, .csv or .vti.

        Raises:
            InputError: The suffix is another, or the file cannot be written.
        """
        write_files({Path(path): self.file_bytes(Path(path))})

    def file_bytes(self, path: Path) -> bytes:
        arrays = {"c": self.c} | ({} if self.c_error is None else {"c_error": self.c_error})
        start = self.start
        saved = FieldFile(
            arrays | {"solid": self.solid}, self.c.shape, start.length, (), start.origin
        )
        return field_bytes(saved, path)

    def figure(self, title: str | None = None, slice: str | None = None) -> "Figure":
        """Draw the picture that `plot` saves.

        Args:
            title: The heading. By default it says where the values come from.
            slice: The plane of a volume, as for `plot`.

        Returns:
            A Matplotlib figure.
        """
        from stokesc.results.dye_plots import dye_figure

        return dye_figure(
            with_slice(self.start, slice),
            self.solid,
            {title or f"From {self.source}": (self.c, self.c_error)},
        )

    def plot(self, path: str | PathLike[str], slice: str | None = None) -> None:
        """Draw the dye at the start and at the end, over the streamlines.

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
        values = self.c[~self.solid]
        noise = "" if self.c_error is None else f", standard error {self.c_error.mean():.2g}"
        return (
            f"{kept_line(self.source, self.kept, None)}\n"
            f"dye       from {values.min():.4g} to {values.max():.4g}{noise}\n"
            f"variance  {self.variance:.6g}, about the mean {values.mean():.6g}"
        )

    def __repr__(self) -> str:
        return f"<Dye: c {self.c.shape}, from {self.source}>"

    def _repr_png_(self) -> bytes:
        from stokesc.results.plots import figure_bytes

        return figure_bytes(self.figure(), Path("dye.png"))
