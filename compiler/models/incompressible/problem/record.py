"""This module records the incompressible model in a manifest."""

import base64
import json
import math
import zlib
from typing import Annotated, Any, Literal, Self, TypeAlias

import numpy as np
from pydantic import Field, TypeAdapter, model_validator

from stokesc.grid import Grid
from stokesc.grid_advice import FOR_CELLS, FOR_NX, FOR_OWN_VOXELS, GridAdvice
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry, Solid
from stokesc.limits import MAX_POINTS
from stokesc.models.incompressible.boundaries.conditions import (
    FLOW_RATE,
    PRESSURE,
    PUMP,
    VELOCITY,
    Side,
    conditions_of,
    walls_on,
    with_sides,
)
from stokesc.models.incompressible.problem.parameters import IncompressibleParameters, with_defaults
from stokesc.options import DRAGS, ROUNDED, SHARP
from stokesc.problem.formula import Formula
from stokesc.problem.given_spheres import KEYS, given_spheres
from stokesc.readout.manifest import ProblemRecord, Restore, Source
from stokesc.readout.records import Finite, Record
from stokesc.results.setting import INLET, OPEN, PUMPED, SLIP, WALL, WALL_PLACES, Setting, WallView
from stokesc.solids.random_spheres import SPHERES, RandomSpheres

_PARAMETERS = ("d", "length", "viscosity", "time", "decay", "density", "corners", *DRAGS)
_RATES: TypeAdapter[float | list[float]] = TypeAdapter(
    Finite | list[Finite], config={"defer_build": True}
)
SideName: TypeAlias = Literal["x-", "x+", "y-", "y+", "z-", "z+"]


Shape: TypeAlias = Annotated[list[Annotated[int, Field(ge=1, le=MAX_POINTS)]], Field(max_length=3)]


class ArrayRecord(Record):
    """This is a stored array, whose `values` have x slowest.

    The `shape` is 1 along an axis on which they do not change.
    """

    shape: Shape
    values: list[Finite]

    @property
    def array(self) -> Array:
        return np.reshape(self.values, self.shape)


class SolidRecord(Record):
    """This is a stored solid.

    `cells` has a bit for each cell of the `shape`, with x slowest, packed by zlib and Base64.

    The shape is 1 along an axis on which the solid does not change.
    """

    source: Source
    shape: Shape
    cells: str

    @classmethod
    def of(cls, source: Source, cells: Array | None) -> Self:
        cells = np.array(False) if cells is None else cells
        packed = base64.b64encode(zlib.compress(np.packbits(cells).tobytes()))
        return cls(source=source, shape=list(cells.shape), cells=packed.decode())

    def unpacked(self) -> Array:
        """Return the array that is True in the solid cells."""
        size = math.prod(self.shape)
        try:
            packed = zlib.decompressobj().decompress(base64.b64decode(self.cells), MAX_POINTS)
        except zlib.error:
            packed = b""
        if len(packed) != (size + 7) // 8:
            raise ValueError("the solid's cells do not fill its shape")
        return np.unpackbits(np.frombuffer(packed, np.uint8), count=size).reshape(self.shape) > 0


class IncompressibleRecord(ProblemRecord):
    """This holds the incompressible model's parameters and the sources of its fields, as a manifest
    stores them.

    `boundary` has the velocity of each wall, and of the `inlets`, where it crosses the side.

    `open` has the pressure of each open side, and `pumps` the flow rate of those that are pumps.
    `balanced` is the pressure over the density that balances the part of the force which the
    circuit was not given.
    """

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
    boundary: dict[SideName, list[Source]]
    open: dict[SideName, Source] = Field(default_factory=dict)
    slip: list[SideName] = Field(default_factory=list)
    inlets: list[SideName] = Field(default_factory=list)
    pumps: dict[SideName, Finite] = Field(default_factory=dict)
    density: float = 1.0
    cells: int | list[int] | None = None
    corners: str = ROUNDED
    unit: str | None = None
    system: Literal["SI"] | None = None
    depth: float | None = None
    brinkman: float | None = None
    frequency: float | None = None
    solid: SolidRecord | None
    balanced: ArrayRecord | None = None
    overridden: list[Literal["d", "nx", "cells", "length", "viscosity", "time", "decay"]]
    # The relaxed model's, so that a report has the same keys for both.
    eps: None = None
    pressure: None = None

    @property
    def parameters(self) -> IncompressibleParameters:
        return with_defaults(self._numbers())

    @property
    def _sides(self) -> list[str]:
        return [*self.boundary, *self.open, *self.slip]

    @property
    def grid(self) -> Grid:
        grid = self.parameters.grid
        return with_sides(grid, conditions_of(dict.fromkeys(self._sides, WALL), grid.d))

    @property
    def grid_advice(self) -> GridAdvice:
        if not self.cells:
            return FOR_NX
        # A record does not keep the scan's size, but sharp corners are the default at its voxels.
        is_scan = self.solid and isinstance(self.solid.source, dict) and not self.random_medium
        return FOR_OWN_VOXELS if is_scan and self.corners == SHARP else FOR_CELLS

    @property
    def geometry(self) -> Geometry:
        """Return the walls and the solid of the user's box."""
        # A solid that misses every cell is stored with no shape.
        stored = self.solid if self.solid and self.solid.shape else None
        solids = [Solid(stored.unpacked(), self.corners == SHARP)] if stored else []
        return Geometry(
            self.grid.shape, (*walls_on(self.grid, map(Side.named, self.slip)), *solids)
        )

    @property
    def setting(self) -> Setting:
        parameters = self.parameters
        time = None if parameters.is_steady else parameters.duration
        walls = tuple(self._views().values())
        return Setting(
            time, self.viscosity * self.density, True, walls, parameters.units, self.unit
        )

    def _views(self) -> dict[Side, WallView]:
        at_rest = np.zeros((self.d, len(WALL_PLACES)))
        views = {Side.named(name): (at_rest, SLIP) for name in self.slip}
        views |= {Side.named(s): (at_rest, PUMPED if s in self.pumps else OPEN) for s in self.open}
        for name, sources in self.boundary.items():
            side = Side.named(name)
            speeds = np.array([self._along(side, source) for source in sources])
            views[side] = speeds, INLET if name in self.inlets else WALL
        return {side: WallView(*side, *views[side]) for side in sorted(views)}

    def _along(self, side: Side, source: Source) -> Array:
        lengths = self.grid.lengths
        if isinstance(source, dict) and FLOW_RATE in source:
            area = self.parameters.volume / lengths[side.axis]
            rate = np.sum(self.flow_rates[str(side)])
            return np.full(len(WALL_PLACES), (1 - 2 * side.end) * rate / area)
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
        if len(set(self._sides)) < len(self._sides):
            raise ValueError("a side is of two kinds")
        if not set(self.flow_rates) <= set(self.inlets) <= set(self.boundary):
            raise ValueError("an inlet has no velocity")
        if not set(self.pumps) <= set(self.open):
            raise ValueError("a pump has no pressure")
        if any(
            len(vector) != self.d for vector in (self.velocity, self.force, *self.boundary.values())
        ):
            raise ValueError("a vector lacks components")
        if self.solid and np.broadcast_shapes(self.solid.unpacked().shape, shape) != shape:
            raise ValueError("the solid does not fit the grid")
        if self.random_medium and self.solid and self.solid.shape and self.grid.points > MAX_POINTS:
            raise ValueError("its random medium is too large to have cells")
        if self.balanced and np.broadcast_shapes(self.balanced.array.shape, shape) != shape:
            raise ValueError("the balanced pressure does not fit the grid")
        return self

    @property
    def needs_version_4(self) -> bool:
        """Return whether the record has a key that versions 2 and 3 of the format lack."""
        parts = (self.balanced, self.cells, self.unit, self.flow_rates, self.parameters.resistance)
        return any(parts) or self.corners == SHARP

    @property
    def least_version(self) -> int:
        has_list = any(isinstance(rate, list) for rate in self.flow_rates.values())
        return 5 if self.random_medium or self.pumps or has_list else 2

    @property
    def random_medium(self) -> RandomSpheres | None:
        """Return the solid, if it is a random medium."""
        source = self.solid and self.solid.source
        if not (isinstance(source, dict) and SPHERES in source):
            return None
        try:
            return given_spheres({name: json.loads(source[name]) for name in KEYS}, self.grid)
        except KeyError as missing:
            raise ValueError(f"its random medium lacks {missing}") from None

    @property
    def flow_rates(self) -> dict[str, float | list[float]]:
        """Return the flow rate of each inlet that was given by one, or that of each opening."""
        return {
            side: _RATES.validate_json(source[FLOW_RATE])
            for side, sources in self.boundary.items()
            for source in sources
            if isinstance(source, dict) and FLOW_RATE in source
        }

    def arguments(self, restored: Restore) -> dict[str, Any]:
        def vector(role: str, sources: list[Source]) -> list[Any]:
            return [restored(role, source, axis) for axis, source in enumerate(sources)]

        boundary: dict[str, object] = dict.fromkeys(self.slip, SLIP)
        boundary |= {side: {FLOW_RATE: rate} for side, rate in self.flow_rates.items()}
        others = (pair for pair in self.boundary.items() if pair[0] not in self.flow_rates)
        boundary |= {side: {VELOCITY: vector(side, sources)} for side, sources in others}
        boundary |= {s: {PRESSURE: restored(s, source, None)} for s, source in self.open.items()}
        boundary |= {side: {PUMP: rate} for side, rate in self.pumps.items()}
        solid: object = self.solid and self.solid.source
        if isinstance(solid, dict):
            solid = self.random_medium.keys if self.random_medium else ~self.geometry.fluid
        return self._numbers() | {
            "model": self.model,
            "velocity": vector("velocity", self.velocity),
            "force": vector("force", self.force),
            "weights": vector("weights", self.weights),
            "boundary": boundary,
            "solid": solid,
        }

    def overrides(self) -> dict[str, Any]:
        # The flag for the cells also decides the corners' default.
        names = [*self.overridden, *["corners"] * ("cells" in self.overridden)]
        return {"model": self.model} | {name: getattr(self, name) for name in names}

    def _numbers(self) -> dict[str, Any]:
        numbers = {name: getattr(self, name) for name in _PARAMETERS}
        numbers |= {"cells": self.cells} if self.cells else {"nx": self.nx}
        units = {"system": self.system} if self.system else {"length": self.unit}
        return numbers | ({"units": units} if self.unit else {})
