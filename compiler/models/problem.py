"""A Stokes flow to be compiled, as users describe it."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Self

from stokesc.errors import InputError, nearest, shown
from stokesc.models.base import Flow
from stokesc.models.relaxed.flow import RelaxedFlow
from stokesc.options import PARAMETERS
from stokesc.problem.fields import Field
from stokesc.problem.given_fields import FieldLike
from stokesc.problem.problem_file import read_problem_file


class Problem:
    """u_t = aΔu + ∇p + f, div u = εp and f_t = −γf on a periodic box. Note the sign of ∇p.

    A field is a number, a formula, a NumPy array indexed [x, y, z], a function of the coordinate
    arrays, or a `Path`. `velocity` and `force` have one for each axis, or one file for all, and
    default to zero. docs/flows.md gives the other defaults.
    """

    flow: Flow
    # From a problem file's [circuit] table, and the parameters that beat the file's own.
    options: Mapping[str, Any]
    overridden: tuple[str, ...]

    def __init__(
        self,
        *,
        d: int | None = None,
        nx: int | None = None,
        length: float | None = None,
        viscosity: float | None = None,
        eps: float | None = None,
        time: float | None = None,
        decay: float | None = None,
        velocity: Sequence[FieldLike] | FieldLike | None = None,
        force: Sequence[FieldLike] | FieldLike | None = None,
        pressure: FieldLike | None = None,
    ) -> None:
        values = _given({name: value for name, value in locals().items() if name != "self"})
        self.flow, self.options, self.overridden = RelaxedFlow.given(values, Path()), {}, ()

    @classmethod
    def vortex(cls, **parameters: Any) -> Self:
        """The paper's benchmark. Takes `d`, `nx`, `length`, `viscosity`, `eps`, `time`, `decay`."""
        parameters = _parameters(parameters)
        return cls._of(RelaxedFlow.benchmark(parameters), {}, parameters)

    @classmethod
    def from_file(cls, path: str | PathLike[str], **parameters: Any) -> Self:
        """Read a problem file. `parameters` beat the file's; its [circuit] table sets defaults."""
        parameters, (values, options) = _parameters(parameters), read_problem_file(Path(path))
        flow = RelaxedFlow.given(values | parameters, Path(path).parent)
        return cls._of(flow, options, parameters)

    @classmethod
    def _of(cls, flow: Flow, options: Mapping[str, Any], overriding: Mapping[str, Any]) -> Self:
        problem = cls.__new__(cls)
        problem.flow, problem.options, problem.overridden = flow, options, tuple(overriding)
        return problem

    @property
    def parameters(self) -> Any:
        return self.flow.parameters

    @property
    def velocity(self) -> tuple[Field, ...]:
        return self.flow.velocity

    @property
    def force(self) -> tuple[Field, ...]:
        return self.flow.force

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value}" for name, value in vars(self.parameters).items())
        return f"Problem({values})"


def _given(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def _parameters(values: Mapping[str, Any]) -> dict[str, Any]:
    for name in values:
        if name not in PARAMETERS:
            raise InputError(f"unknown parameter {shown(name)}; {nearest(name, PARAMETERS)}")
    return _given(values)
