"""A Stokes flow to be compiled."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from stokesc.problem.fields import Field
from stokesc.problem.given_fields import FieldLike, FieldMaker
from stokesc.problem.parameters import Parameters, checked_nx
from stokesc.problem.problem_file import read_problem_file
from stokesc.problem.vortex import vortex_fields


class Problem:
    """u_t = aΔu + ∇p + f, div u = εp and f_t = −γf on a periodic box. Note the sign of ∇p.

    A field is a number, a formula, a NumPy array indexed [x, y, z], a function of the coordinate
    arrays, or a `Path`. `velocity` and `force` have one for each axis, or one file for all, and
    default to zero. The pressure defaults to div u/ε, `length` to 2^nx, and `decay` to 1.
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
        decay: float | None = None,
        velocity: Sequence[FieldLike] | FieldLike | None = None,
        force: Sequence[FieldLike] | FieldLike | None = None,
        pressure: FieldLike | None = None,
    ) -> None:
        length = 2.0 ** checked_nx(nx) if length is None else length
        self.decay_was_given = decay is not None
        decay = 1.0 if decay is None else decay
        self.parameters = Parameters(d, nx, length, viscosity, eps, time, decay)
        self.options: Mapping[str, Any] = {}
        self.overridden: tuple[str, ...] = ()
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
        maker = FieldMaker(self.parameters.grid, folder)
        self.velocity = maker.vector("velocity", velocity)
        self.force = maker.vector("force", force)
        self.pressure = None if pressure is None else maker.scalar("pressure", pressure)
        self.files, self.readings, self.file_warnings = maker.files, maker.notes, maker.warnings

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value}" for name, value in vars(self.parameters).items())
        return f"Problem({values})"
