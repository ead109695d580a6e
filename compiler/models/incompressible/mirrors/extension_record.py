"""This module records a mirror extension in a manifest."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field

from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.mirrors.extension import MirrorExtension
from stokesc.models.incompressible.mirrors.reflections import Reflection
from stokesc.models.incompressible.problem.record import ArrayRecord, IncompressibleRecord, SideName
from stokesc.readout.records import Finite, Record


class ReflectionRecord(Record):
    """This is the `side` that a mirror stands at, and whether that has slip or is open."""

    side: SideName
    is_slip: bool


class FacesRecord(ArrayRecord):
    """This is the velocity across the upper side of the `axis`."""

    axis: Literal[0, 1, 2]


class ExtensionRecord(Record):
    """This is a stored `MirrorExtension`. Its open sides and inlets are those of the problem."""

    reflections: Annotated[list[ReflectionRecord], Field(max_length=6)]
    level: Finite
    slopes: list[Finite]
    upper_faces: list[FacesRecord]

    @classmethod
    def of(cls, extension: MirrorExtension) -> Self | None:
        """Return the record of an extension, or None if the computed box is the user's."""
        if not (extension.reflections or extension.open_sides or extension.inlets):
            return None
        stored = {
            "reflections": [
                {"side": str(Side(axis, end)), "is_slip": is_slip}
                for axis, end, is_slip in extension.reflections
            ],
            "level": extension.level,
            "slopes": extension.slopes,
            "upper_faces": [
                {"axis": axis, "shape": faces.shape, "values": faces.ravel().tolist()}
                for axis, faces in extension.upper_faces.items()
            ],
        }
        return cls.model_validate(stored)

    def extension(self, problem: IncompressibleRecord) -> MirrorExtension:
        """Return the extension, or raise `ValueError` if it does not fit the problem."""
        grid = problem.grid
        mirrors = [Reflection(*Side.named(r.side), r.is_slip) for r in self.reflections]
        upper_faces: dict[int, Array] = {faces.axis: faces.array for faces in self.upper_faces}
        fits = [len(self.slopes) == grid.d, all(r.axis in grid.closed for r in mirrors)]
        for axis, faces in upper_faces.items():
            fits.append(axis in grid.closed and faces.ndim == grid.d and faces.shape[axis] == 1)
            fits.append(np.broadcast_shapes(faces.shape, grid.shape) == grid.shape)
        if not all(fits):
            raise ValueError("the mirror extension does not fit the grid")
        return MirrorExtension(
            reflections=tuple(mirrors),
            open_sides=tuple(map(Side.named, problem.open)),
            level=self.level,
            slopes=tuple(self.slopes),
            inlets=tuple(map(Side.named, problem.inlets)),
            upper_faces=upper_faces,
        )
