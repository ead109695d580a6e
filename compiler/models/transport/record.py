"""This module records the transport model in a manifest."""

from typing import Any, Literal, Self

import numpy as np
from pydantic import model_validator

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.problem.record import SolidRecord
from stokesc.models.transport.parameters import TransportParameters
from stokesc.readout.manifest import ProblemRecord, Restore, Source
from stokesc.results.setting import WALL, WALL_PLACES, Setting, WallView
from stokesc.units import unit_names


class TransportRecord(ProblemRecord):
    """This holds the transport model's parameters and the sources of its fields.

    `walls` has the axes that end in walls.
    """

    model: Literal["transport"] = "transport"
    d: int
    nx: int | list[int]
    length: float | list[float]
    time: float
    diffusivity: float
    unit: str | None = None
    dye: Source
    velocity: list[Source]
    walls: list[Literal["x", "y", "z"]]
    solid: SolidRecord | None
    overridden: list[Literal["d", "nx", "cells", "length", "time"]]

    @property
    def least_version(self) -> int:
        return 5

    @property
    def parameters(self) -> TransportParameters:
        return TransportParameters.of(self._numbers() | {"dye": self.dye})

    @property
    def grid(self) -> Grid:
        grid = self.parameters.grid
        return Grid(grid.shape, grid.lengths, grid.origin, tuple(map("xyz".index, self.walls)))

    @property
    def solid_cells(self) -> Array:
        """Return an array on the grid that is True in the solid cells."""
        return np.broadcast_to(self.solid.unpacked() if self.solid else False, self.grid.shape)

    @property
    def setting(self) -> Setting:
        at_rest = np.zeros((self.d, len(WALL_PLACES)))
        walls = tuple(WallView(axis, end, at_rest) for axis in self.grid.closed for end in (0, 1))
        return Setting(
            self.time,
            self.diffusivity,
            True,
            walls,
            unit_names(self.unit, False, self.d, False),
            self.unit,
        )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (
            len(self.velocity) != self.d
            or max(self.grid.closed, default=0) >= self.d
            or self.solid_cells.all()
        ):
            raise ValueError("its parts contradict each other")
        return self

    def arguments(self, restored: Restore) -> dict[str, Any]:
        first = self.velocity[0]
        if isinstance(first, dict) and "flow" in first:
            velocity = restored("velocity", first, None)
        else:
            velocity = [restored("velocity", own, axis) for axis, own in enumerate(self.velocity)]
        return self._numbers() | {
            "model": self.model,
            "dye": restored("dye", self.dye, None),
            "velocity": velocity,
            "boundary": dict.fromkeys(self.walls, WALL),
            "solid": np.array(self.solid_cells) if self.solid else None,
        }

    def overrides(self) -> dict[str, Any]:
        names = (name.replace("cells", "nx") for name in self.overridden)
        return {"model": self.model} | {name: getattr(self, name) for name in names}

    def _numbers(self) -> dict[str, Any]:
        numbers = {
            name: getattr(self, name) for name in ("d", "nx", "length", "time", "diffusivity")
        }
        return numbers | ({"units": {"length": self.unit}} if self.unit else {})
