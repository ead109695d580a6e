"""The incompressible model in a manifest."""

import base64
import math
import zlib
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry, Solid, Wall
from stokesc.limits import MAX_POINTS
from stokesc.models.incompressible.boundary import WALL, Side, walls_of, with_walls
from stokesc.models.incompressible.parameters import IncompressibleParameters, with_defaults
from stokesc.problem.formula import Formula
from stokesc.readout.manifest import ProblemRecord, Record, Restore, Source
from stokesc.results.setting import WALL_PLACES, Setting, WallView

_PARAMETERS = ("d", "nx", "length", "viscosity", "time", "decay")


class SolidRecord(Record):
    """`cells` has a bit for each cell of the `shape`, x slowest, packed by zlib and Base64.

    The shape is 1 along an axis on which the solid does not change.
    """

    source: Source
    shape: Annotated[list[Annotated[int, Field(ge=1, le=MAX_POINTS)]], Field(max_length=3)]
    cells: str

    @classmethod
    def of(cls, source: Source, cells: Array | None) -> Self:
        cells = np.array(False) if cells is None else cells
        packed = base64.b64encode(zlib.compress(np.packbits(cells).tobytes()))
        return cls(source=source, shape=list(cells.shape), cells=packed.decode())

    def unpacked(self) -> Array:
        size = math.prod(self.shape)
        try:
            packed = zlib.decompressobj().decompress(base64.b64decode(self.cells), MAX_POINTS)
        except zlib.error:
            packed = b""
        if len(packed) != (size + 7) // 8:
            raise ValueError("the solid's cells do not fill its shape")
        return np.unpackbits(np.frombuffer(packed, np.uint8), count=size).reshape(self.shape) > 0


class IncompressibleRecord(ProblemRecord):
    """`boundary` has the velocity of each side that is a wall."""

    model: Literal["incompressible"] = "incompressible"
    d: int
    nx: int | list[int]
    length: float | list[float]
    viscosity: float
    time: float | Literal["steady"]
    decay: float
    velocity: list[Source]
    force: list[Source]
    weights: list[Source]
    boundary: dict[Literal["x-", "x+", "y-", "y+", "z-", "z+"], list[Source]]
    solid: SolidRecord | None
    overridden: list[Literal["d", "nx", "length", "viscosity", "time", "decay"]]
    # The relaxed model's, so that a report has the same keys for both.
    eps: None = None
    pressure: None = None

    @property
    def parameters(self) -> IncompressibleParameters:
        return with_defaults(self._numbers())

    @property
    def grid(self) -> Grid:
        return with_walls(
            self.parameters.grid, walls_of(dict.fromkeys(self.boundary, WALL), self.d)
        )

    @property
    def geometry(self) -> Geometry:
        solids = [Solid(self.solid.unpacked())] if self.solid else []
        return Geometry(self.grid.bits, (*map(Wall, self.grid.closed), *solids))

    @property
    def setting(self) -> Setting:
        parameters = self.parameters
        walls = []
        for side in walls_of(dict.fromkeys(self.boundary, WALL), self.d):
            sources = next(
                velocity for name, velocity in self.boundary.items() if name == str(side)
            )
            walls.append(
                WallView(*side, np.array([self._along(side, source) for source in sources]))
            )
        time = None if parameters.is_steady else parameters.duration
        return Setting(time, self.viscosity, has_usual_sign=True, walls=tuple(walls))

    def _along(self, side: Side, source: Source) -> Array:
        lengths = self.grid.lengths
        points = np.outer(lengths, WALL_PLACES)
        points[side.axis] = side.end * lengths[side.axis]
        speeds = (
            Formula(source, self.d, str(side))(list(points), lengths)
            if isinstance(source, str)
            else np.nan
        )
        return np.broadcast_to(speeds, len(WALL_PLACES))

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        shape = self.grid.shape
        if any(
            len(vector) != self.d for vector in (self.velocity, self.force, *self.boundary.values())
        ):
            raise ValueError("a vector lacks components")
        if self.solid and np.broadcast_shapes(self.solid.unpacked().shape, shape) != shape:
            raise ValueError("the solid does not fit the grid")
        return self

    def arguments(self, restored: Restore) -> dict[str, Any]:
        def vector(role: str, sources: list[Source]) -> list[Any]:
            return [restored(role, source, axis) for axis, source in enumerate(sources)]

        solid: object = self.solid and self.solid.source
        if isinstance(solid, dict):
            solid = ~self.geometry.fluid
        return self._numbers() | {
            "model": self.model,
            "velocity": vector("velocity", self.velocity),
            "force": vector("force", self.force),
            "weights": vector("weights", self.weights),
            "boundary": {
                side: {"velocity": vector(side, velocity)}
                for side, velocity in self.boundary.items()
            },
            "solid": solid,
        }

    def overrides(self) -> dict[str, Any]:
        return {"model": self.model} | {name: getattr(self, name) for name in self.overridden}

    def _numbers(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _PARAMETERS}
