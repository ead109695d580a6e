"""A Stokes flow to be compiled, as users describe it."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Self, TypeAlias

from stokesc.errors import InputError, nearest, shown
from stokesc.models.base import Flow
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.relaxed.flow import RelaxedFlow
from stokesc.options import MODELS, PARAMETERS, STEADY
from stokesc.problem.fields import Field
from stokesc.problem.formula import constant
from stokesc.problem.given_fields import FieldLike
from stokesc.problem.problem_file import read_problem_file
from stokesc.validation import choice

_FLOWS: dict[str, type[Flow]] = {kind.model: kind for kind in (RelaxedFlow, IncompressibleFlow)}
Number: TypeAlias = float | str


class Problem:
    """A flow of one of two models. docs/flows.md gives their equations and defaults.

    `relaxed` is the paper's: u_t = aΔu + ∇p + f and div u = εp. `incompressible` is Stokes flow:
    u_t = aΔu − ∇p + f and div u = 0. In both f_t = −γf.

    A field is a number, a formula, a NumPy array indexed [x, y, z], a function of the coordinate
    arrays, or a `Path`. `velocity` and `force` have one for each axis, or one file for all, and
    default to zero.
    """

    flow: Flow
    # From a problem file's [circuit] table, and the parameters that beat the file's own.
    options: Mapping[str, Any]
    overridden: tuple[str, ...]

    def __init__(
        self,
        *,
        model: str | None = None,
        d: int | None = None,
        nx: int | Sequence[int] | None = None,
        length: Number | Sequence[Number] | None = None,
        viscosity: Number | None = None,
        eps: Number | None = None,
        time: Number | None = None,
        decay: Number | None = None,
        velocity: Sequence[FieldLike] | FieldLike | None = None,
        force: Sequence[FieldLike] | FieldLike | None = None,
        pressure: FieldLike | None = None,
        boundary: Mapping[str, Any] | None = None,
        solid: FieldLike | None = None,
        weights: Sequence[FieldLike] | FieldLike | None = None,
    ) -> None:
        given = _given({name: value for name, value in locals().items() if name != "self"})
        kind, values = _model_of(given)
        self.flow, self.options, self.overridden = kind.given(values, Path()), {}, ()

    @classmethod
    def vortex(cls, **parameters: Any) -> Self:
        """The paper's benchmark. Takes `model` and the parameters from `d` to `decay`."""
        parameters = _parameters(parameters)
        kind, values = _model_of(parameters)
        return cls._of(kind.benchmark(values), {}, parameters)

    @classmethod
    def from_file(cls, path: str | PathLike[str], **parameters: Any) -> Self:
        """Read a problem file. `parameters` beat the file's; its [circuit] table sets defaults."""
        parameters, (written, options) = _parameters(parameters), read_problem_file(Path(path))
        kind, values = _model_of(_implied_by(written) | written | parameters)
        return cls._of(kind.given(values, Path(path).parent), options, parameters)

    @classmethod
    def _of(cls, flow: Flow, options: Mapping[str, Any], overriding: Mapping[str, Any]) -> Self:
        problem = cls.__new__(cls)
        problem.flow, problem.options = flow, options
        problem.overridden = tuple(name for name in overriding if name in PARAMETERS)
        return problem

    @property
    def model(self) -> str:
        return self.flow.model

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
        return f"Problem(model={self.model!r}, {values})"


def _given(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def _parameters(values: Mapping[str, Any]) -> dict[str, Any]:
    for name in values:
        if name not in ("model", *PARAMETERS):
            raise InputError(f"unknown parameter {shown(name)}; {nearest(name, PARAMETERS)}")
    return _given(values)


def _implied_by(written: Mapping[str, Any]) -> dict[str, Any]:
    """A flag that replaces a file's list or its "steady" must not change its model or its d."""
    lists = [written[key] for key in ("nx", "length") if isinstance(written.get(key), list)]
    model = {"model": IncompressibleFlow.model} if _needs_incompressible(written) else {}
    return model | ({"d": len(lists[0])} if lists and lists[0] else {})


def _is_steady(time: object) -> bool:
    return str(time).strip().lower() == STEADY


def _model_of(given: Mapping[str, Any]) -> tuple[type[Flow], dict[str, Any]]:
    """The model that is named or implied, and the other keys with their formulas worked out."""
    values = {name: value for name, value in given.items() if name != "model"}
    for name in values.keys() & set(PARAMETERS):
        is_steady = name == "time" and _is_steady(values[name])
        values[name] = STEADY if is_steady else constant(name, values[name])
    needs = _needs_incompressible(values)
    implied = IncompressibleFlow if needs else RelaxedFlow
    kind = _FLOWS[choice("model", given.get("model", implied.model), MODELS)]
    if needs and kind is RelaxedFlow:
        raise InputError(f"the relaxed model cannot have {needs[0]}; use --model incompressible")
    return kind, values


def _needs_incompressible(values: Mapping[str, Any]) -> list[str]:
    needs = [f"a list for {key}" for key in ("nx", "length") if isinstance(values.get(key), list)]
    needs += [f"the key {key}" for key in ("boundary", "solid", "weights") if key in values]
    if _is_steady(values.get("time")):
        needs.append("a steady flow")
    return needs
