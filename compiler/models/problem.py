"""This module holds a Stokes flow to be compiled, as users describe it."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Self, TypeAlias

from stokesc.errors import InputError, nearest, shown
from stokesc.limits import MAX_NX
from stokesc.models.base import Flow
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.keys import NUMBER_KEYS, ProblemKeys
from stokesc.models.relaxed.flow import RelaxedFlow
from stokesc.models.transport.flow import TransportFlow
from stokesc.options import DRAGS, MATERIAL, MODELS, PARAMETERS, PER_AXIS, STEADY
from stokesc.problem.fields import Field
from stokesc.problem.given_fields import FieldLike
from stokesc.problem.problem_file import read_problem_file
from stokesc.validation import choice, integer

_FLOWS: dict[str, type[Flow]] = {
    kind.model: kind for kind in (RelaxedFlow, IncompressibleFlow, TransportFlow)
}
_INCOMPRESSIBLE_KEYS = ("boundary", "solid", "weights", "cells", "corners", "units")
_INCOMPRESSIBLE_NUMBERS = (*MATERIAL, *DRAGS)
# What may beat a problem file's own keys.
OVERRIDABLE = ("model", "corners", *NUMBER_KEYS)
_TRANSPORT_KEYS = ("dye", "diffusivity")
Number: TypeAlias = float | str


class Problem:
    """This is a flow of one of three models. docs/flows.md gives their defaults.

    `relaxed` is the paper's: u_t = aΔu + ∇p + f and div u = εp. `incompressible` is Stokes flow:
    u_t = aΔu − ∇p + f and div u = 0. In both f_t = −γf. `transport` carries a dye in a given
    velocity: c_t + div(u·c) = κΔc. Any consistent units will do. A number may be given as a
    formula, or with its unit as in "25 um", which puts the problem into SI units.

    A field is a number, a formula, a NumPy array indexed [x, y, z], a function of the coordinate
    arrays, a `Path`, or a dictionary such as `{"file": …, "key": …}`.

    Args:
        model: "relaxed", "incompressible" or "transport". By default the first that has all the
            given keys.
        d: The number of dimensions.
        nx: The qubits of an axis, which has 2^nx cells. It may be a list with one for each axis.
        length: The box's side, or one for each axis.
        viscosity: The kinematic viscosity a, in length²/time.
        eps: The relaxed model's compressibility ε, in time/length².
        time: The final time T, or "steady".
        decay: The force's rate of decay γ, in 1/time.
        velocity: The initial u: a field for each axis, or one file for all. It is 0 by default. A
            dye may take it from a problem file, as `{"flow": "cavity.toml"}`.
        force: The initial f, given likewise, in length/time².
        pressure: The relaxed model's initial p. It is div u/ε by default.
        boundary: For an axis or a side, such as "y" or "y+", its kind, or its velocity, pressure,
            flow_rate or pump.
        solid: A field that marks the solid cells, a scan, or a random medium such as `{"spheres":
            0.05, "porosity": 0.4}`.
        weights: A field for each axis, for `measure="weighted"`.
        density: ρ. The incompressible model's pressures go in and come out as ρ·p.
        dynamic_viscosity: μ = ρ·a, in place of `viscosity`.
        cells: Any number of cells, or one for each axis, in place of `nx`. "scan" takes the scan's.
        corners: "rounded" or "sharp", the rule at a solid's corners.
        units: `{"length": "mm"}` or the like, or `{"system": "SI"}`.
        depth: In two dimensions, the gap between two plates.
        brinkman: The permeability of a uniform porous filling.
        dye: The transport model's concentration at the start, as a field.
        diffusivity: Its κ, in length²/time. It may be 0.
        frequency: That of all which drives a steady flow. Results are then complex amplitudes.

    Raises:
        InputError: A value or a file cannot be used. The message names the cause and a fix.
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
        density: Number | None = None,
        dynamic_viscosity: Number | None = None,
        cells: int | Sequence[int] | str | None = None,
        corners: str | None = None,
        units: Mapping[str, str] | None = None,
        depth: Number | None = None,
        brinkman: Number | None = None,
        frequency: Number | None = None,
        dye: FieldLike | None = None,
        diffusivity: Number | None = None,
    ) -> None:
        given = _given({name: value for name, value in locals().items() if name != "self"})
        self.flow = _flow_of(given, Path())
        self.options = {}
        self.overridden = ()

    @classmethod
    def vortex(cls, **parameters: Any) -> Self:
        """Return the paper's benchmark, a decaying vortex.

        Args:
            **parameters: `model`, and the arguments of `Problem` from `d` to `decay`.

        Returns:
            The decaying vortex, with its own velocity and force.

        Raises:
            InputError: A parameter is unknown or out of range.
        """
        parameters = _parameters(parameters)
        return cls._of(_flow_of(parameters, None), {}, parameters)

    @classmethod
    def from_file(cls, path: str | PathLike[str], **parameters: Any) -> Self:
        """Read a problem file.

        Args:
            path: A TOML file. Its [circuit] table sets the defaults of `compile`.
            **parameters: As for `vortex`. They beat the file's.

        Returns:
            The file's flow.

        Raises:
            InputError: The file, or one that it names, cannot be read or used.
        """
        return cls._from_keys(*read_problem_file(Path(path)), Path(path).parent, parameters)

    @classmethod
    def _from_keys(
        cls,
        written: dict[str, Any],
        options: Mapping[str, Any],
        folder: Path,
        parameters: Mapping[str, Any],
    ) -> Self:
        parameters = _parameters(parameters)
        implied = _implied_by(written)
        if "viscosity" in parameters:
            written.pop("dynamic_viscosity", None)
        if "dynamic_viscosity" in parameters:
            written.pop("viscosity", None)
        if parameters.keys() & {"nx", "cells"}:
            written = {key: value for key, value in written.items() if key not in ("nx", "cells")}
        return cls._of(_flow_of(implied | written | parameters, folder), options, parameters)

    @classmethod
    def _of(cls, flow: Flow, options: Mapping[str, Any], overriding: Mapping[str, Any]) -> Self:
        problem = cls.__new__(cls)
        problem.flow = flow
        problem.options = options
        problem.overridden = tuple(name for name in overriding if name in PARAMETERS)
        if isinstance(flow, RelaxedFlow):
            problem.overridden = tuple(name.replace("cells", "nx") for name in problem.overridden)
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
        if name not in OVERRIDABLE:
            raise InputError(f"unknown parameter {shown(name)}; {nearest(name, PARAMETERS)}")
    return _given(values)


def _implied_by(written: Mapping[str, Any]) -> dict[str, Any]:
    """Return the model and the dimensions that a file's keys imply.

    A flag that replaces a file's list or its "steady" must not change its model or its d.
    """
    lists = [written[key] for key in PER_AXIS if isinstance(written.get(key), list)]
    model = {"model": IncompressibleFlow.model} if _needs_incompressible(written) else {}
    model = {} if written.keys() & _TRANSPORT_KEYS else model
    return model | ({"d": len(lists[0])} if lists and lists[0] else {})


def _is_steady(time: object) -> bool:
    return str(time).strip().lower() == STEADY


def _flow_of(given: Mapping[str, Any], folder: Path | None) -> Flow:
    """Return the flow of these keys, whose files lie in the `folder`.

    With none it is the vortex.
    """
    keys = ProblemKeys(given)
    kind, values = _model_of(keys.worked_out())
    # The relaxed model has no key for its units.
    values = values if kind is RelaxedFlow else keys.with_units(values)
    flow = kind.given(values, folder) if folder else kind.benchmark(values)
    keys.check(flow)
    return flow


def _model_of(given: Mapping[str, Any]) -> tuple[type[Flow], dict[str, Any]]:
    """Return the model that is named or implied, and the other keys."""
    values = {name: value for name, value in given.items() if name != "model"}
    if "nx" in values and "cells" in values:
        raise InputError("nx and cells exclude each other; give only one")
    has_dye = not values.keys().isdisjoint(_TRANSPORT_KEYS)
    if has_dye or given.get("model") == TransportFlow.model:
        if choice("model", given.get("model", TransportFlow.model), MODELS) != TransportFlow.model:
            raise InputError(f"the {given['model']} model has no dye; use --model transport")
        return TransportFlow, values
    if given.get("model", RelaxedFlow.model) == RelaxedFlow.model:
        values = _with_nx_if_it_will_do(values)
    needs = _needs_incompressible(values)
    implied = IncompressibleFlow if needs else RelaxedFlow
    kind = _FLOWS[choice("model", given.get("model", implied.model), MODELS)]
    if needs and kind is RelaxedFlow:
        raise InputError(f"the relaxed model cannot have {needs[0]}; use --model incompressible")
    return kind, values


def _with_nx_if_it_will_do(values: dict[str, Any]) -> dict[str, Any]:
    """Replace `cells` by nx if the relaxed model can take them: a power of two, the same along each
    axis.
    """
    others = {name: value for name, value in values.items() if name != "cells"}
    cells = values.get("cells")
    if not isinstance(cells, int | float) or _needs_incompressible(others):
        return values
    cells = integer("cells", cells, 2, 2**MAX_NX)
    return others | {"nx": cells.bit_length() - 1} if cells.bit_count() == 1 else values


def _needs_incompressible(values: Mapping[str, Any]) -> list[str]:
    needs = [f"a list for {key}" for key in PER_AXIS if isinstance(values.get(key), list)]
    needs += [
        f"the key {key}" for key in _INCOMPRESSIBLE_KEYS + _INCOMPRESSIBLE_NUMBERS if key in values
    ]
    if _is_steady(values.get("time")):
        needs.append("a steady flow")
    return needs


def as_problem(problem: object) -> Problem:
    """Return the problem, or the paper's vortex for None. Refuse anything else."""
    if problem is not None and not isinstance(problem, Problem):
        raise InputError(f"expected a Problem, not {shown(problem)}; see Problem.from_file")
    return problem or Problem.vortex()
