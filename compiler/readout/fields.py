"""Decoded velocity and pressure."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from stokesc.files import write_files
from stokesc.ir.polynomial import Array


@dataclass(frozen=True, eq=False, repr=False)
class Fields:
    """`u` is [component, x, y, …] and `p` is [x, y, …], signed and in the problem's units.

    u[i] is the velocity along axis components[i], half a cell further along that axis than p.
    After sampling, `u_error` and `p_error` give one standard error of shot noise at each point.
    `notes` holds all that there is to say, and `warnings` those of them that call for action.
    """

    u: Array
    p: Array
    length: float
    components: tuple[int, ...]
    kept: float = 1.0
    u_error: Array | None = None
    p_error: Array | None = None
    shots: int | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def save(self, path: str | PathLike[str]) -> None:
        """Write .npz, .csv or .vti."""
        from stokesc.readout.field_formats import field_bytes

        write_files({Path(path): field_bytes(self, Path(path))})

    def plot(self, path: str | PathLike[str]) -> None:
        """Draw velocity arrows over the pressure, to .png, .svg or .pdf."""
        from stokesc.readout.plots import fields_figure, figure_bytes

        write_files({Path(path): figure_bytes(fields_figure(self), Path(path))})

    @property
    def source(self) -> str:
        return "exact probabilities" if self.shots is None else f"{self.shots:,} shots"

    def __str__(self) -> str:
        lines = [f"from {self.source}, {self.kept:.1%} kept"]
        for name, values, error in (
            ("velocity", self.u, self.u_error),
            ("pressure", self.p, self.p_error),
        ):
            noise = "" if error is None else f", standard error {error.mean():.2g}"
            lines.append(f"{name}  from {values.min():.4g} to {values.max():.4g}{noise}")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Fields: u {self.u.shape}, p {self.p.shape}, from {self.source}>"

    def _repr_png_(self) -> bytes:
        from stokesc.readout.plots import fields_figure, figure_bytes

        return figure_bytes(fields_figure(self), Path("fields.png"))
