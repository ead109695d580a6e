"""Decoded velocity and pressure."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import numpy as np

from stokesc.files import write_files
from stokesc.results.arrays import FieldArrays
from stokesc.results.field_formats import field_bytes


@dataclass(frozen=True, eq=False, repr=False)
class Fields(FieldArrays):
    """Velocity and pressure that can save, draw and describe themselves."""

    def save(self, path: str | PathLike[str]) -> None:
        """Write .npz, .csv or .vti."""
        write_files({Path(path): self.file_bytes(Path(path))})

    def file_bytes(self, path: Path) -> bytes:
        return field_bytes(self, path)

    def plot(self, path: str | PathLike[str]) -> None:
        """Draw streamlines over the pressure, to .png, .svg or .pdf."""
        from stokesc.results.plots import fields_figure, figure_bytes

        write_files({Path(path): figure_bytes(fields_figure(self), Path(path))})

    def __str__(self) -> str:
        lines = [f"from {self.source}, {self.kept:.1%} kept"]
        for name, values, error in (
            ("velocity", self.u, self.u_error),
            ("pressure", self.p, self.p_error),
        ):
            if not values.size or np.isnan(values).all():
                continue
            noise = "" if error is None else f", standard error {error.mean():.2g}"
            lines.append(f"{name}  from {values.min():.4g} to {values.max():.4g}{noise}")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Fields: u {self.u.shape}, p {self.p.shape}, from {self.source}>"

    def _repr_png_(self) -> bytes:
        from stokesc.results.plots import fields_figure, figure_bytes

        return figure_bytes(fields_figure(self), Path("fields.png"))
