"""A Stokes flow to be compiled."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_NX
from stokesc.problem.fields import Field, FieldLike, make_field
from stokesc.problem.parameters import Parameters
from stokesc.problem.problem_file import read_problem_file
from stokesc.problem.vortex import vortex_fields
from stokesc.validation import integer


class Problem:
    """u_t = aΔu + ∇p + f, div u = εp and f_t = −γf on a periodic box. Note the sign of ∇p.

    A field is a number, a formula, a NumPy array indexed [x, y, z], a function of the coordinate
    arrays, or a `Path`. `velocity` and `force` have one for each axis and default to zero. The
    pressure defaults to div u/ε, and `length` to 2^nx.
    """

    def __init__(
        self,
        *,
        d: int = 2,
        nx: int = 4,
        length: float | None = None,
        viscosity: float = 1.0,
        eps: float = 0.1,
        time: float = 0.4,
        decay: float = 1.0,
        velocity: Sequence[FieldLike] | Array | None = None,
        force: Sequence[FieldLike] | Array | None = None,
        pressure: FieldLike | None = None,
    ) -> None:
        length = 2.0 ** integer("nx", nx, 1, MAX_NX) if length is None else length
        self.parameters = Parameters(d, nx, length, viscosity, eps, time, decay)
        self.options: Mapping[str, Any] = {}
        self.overridden: tuple[str, ...] = ()
        self.files: list[Path] = []
        self.is_vortex = False
        self._set_fields(velocity, force, pressure, Path())

    @classmethod
    def vortex(cls, **parameters: float) -> "Problem":
        """The paper's benchmark. Takes `d`, `nx`, `length`, `viscosity`, `eps`, `time`, `decay`."""
        given: dict[str, Any] = parameters
        problem = cls(**given)
        problem._set_fields(*vortex_fields(problem.parameters), Path())
        problem.overridden, problem.is_vortex = tuple(parameters), True
        return problem

    @classmethod
    def from_file(cls, path: str | PathLike[str], **parameters: float) -> "Problem":
        """Read a problem file. `parameters` beat the file's; its [circuit] table sets defaults."""
        flow, options = read_problem_file(Path(path))
        fields = [flow.pop(key, None) for key in ("velocity", "force", "pressure")]
        flow |= parameters
        problem = cls(**flow)
        problem._set_fields(fields[0], fields[1], fields[2], Path(path).parent)
        problem.options, problem.overridden = options, tuple(parameters)
        return problem

    @property
    def fields(self) -> list[Field]:
        """Velocity, force, and the pressure if it was given."""
        return [*self.velocity, *self.force, *filter(None, [self.pressure])]

    def _set_fields(self, velocity: object, force: object, pressure: object, folder: Path) -> None:
        self.velocity = self._vector("velocity", velocity, folder)
        self.force = self._vector("force", force, folder)
        self.pressure = (
            None if pressure is None else self._field(pressure, "pressure", None, folder)
        )

    def _field(self, given: object, key: str, stagger: int | None, folder: Path) -> Field:
        field = make_field(given, key, self.parameters, stagger, folder)
        if isinstance(given, Mapping):
            self.files.append(folder / given["file"])
        return field

    def _vector(self, key: str, given: object, folder: Path) -> tuple[Field, ...]:
        d = self.parameters.d
        if given is None or (isinstance(given, int | float) and given == 0):
            given = [0] * d
        stacked = isinstance(given, np.ndarray) and given.ndim > d
        if d == 1 and not stacked and not isinstance(given, list | tuple):
            given = [given]
        if not isinstance(given, list | tuple | np.ndarray) or len(given) != d:
            found = (
                f"{len(given)}" if isinstance(given, list | tuple | np.ndarray) else shown(given)
            )
            raise InputError(f"{key} must be a list of d = {d} components, not {found}")
        return tuple(self._field(one, f"{key}[{a}]", a, folder) for a, one in enumerate(given))

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value}" for name, value in vars(self.parameters).items())
        return f"Problem({values})"
