"""This module holds the options of a compilation, checked once for flags, problem files and Python
alike.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from stokesc import limits
from stokesc.errors import InputError, nearest, shown
from stokesc.validation import choice, integer, real

if TYPE_CHECKING:
    from stokesc.ir.circuit.objective import CostObjective

PARAMETERS = ("d", "nx", "cells", "length", "viscosity", "eps", "time", "decay")
PER_AXIS = ("nx", "cells", "length")
MATERIAL = ("density", "dynamic_viscosity")
DRAGS = ("depth", "brinkman", "frequency")
MODELS = ("relaxed", "incompressible", "transport")
STEADY = "steady"
SCAN = "scan"
CORNERS = ROUNDED, SHARP = ("rounded", "sharp")
SCATTERING = "scattering"
METHODS = ("auto", "paper", "ladder", "fourier", "walk", SCATTERING)
PROBES = FLOW_RATE, PRESSURE_DROP, FORCE = ("flow-rate", "pressure-drop", "force")
NUMBERS = ("mean", "energy", "weighted", *PROBES)
PERMEABILITY, FORMATION_FACTOR = "permeability", "formation-factor"
VARIANCE = "variance"
FIELD_MEASURES = ("fields", "velocity", "pressure")
MEASURES = (*FIELD_MEASURES, *NUMBERS, PERMEABILITY, FORMATION_FACTOR, VARIANCE)
OBJECTIVES = ("cnots", "t")
UNCOMPUTATIONS = BY_GATES, BY_MEASUREMENT = ("gates", "measure")
READOUTS = ("grid", "band")
PROFILES = ("kink", "smooth", "fitted")
ORDERS = (1, 2, 4)
BASES = ("cz", "ecr")
FORMATS = ("qasm3", "qasm2", "qpy")
# The last five have no row in the pass table, but can be switched off likewise.
OPTIONAL_PASSES = (
    "merge-shifts",
    "split-gradient",
    "real-couplings",
    "centre-eta",
    "group-commuting",
    "scale-angles",
    "phase-polynomials",
    "fold-signs",
    "hoist-phases",
    "drop-unread",
    "merge-diagonals",
    "cancel-ladders",
    "decompose-mcrz",
    "trim-measured",
    "pair-bonds",
    "follow-coupling",
    "scale-blocks",
    "sparse-preparation",
    "mirror-walls",
)
REQUIRED_PASSES = (
    "to-fourier",
    "product-formula",
    "block-encode",
    "signal-processing",
    "lower-geometry",
    "lower-to-gates",
    "narrow-axes",
    "expand-toffolis",
    "walk-parities",
    "amplify",
    "look-up-signs",
    "lower-transforms",
    "compute-angles",
    "lower-scattering",
    "voxel-oracle",
    "lower-counter",
    "estimate-phase",
    "measure-undoing",
)
# Two passes are shown under better names than they were released with. Both names are accepted.
PASS_TITLES = {"look-up-signs": "phase-oracle", "measure-undoing": "measure-uncompute"}
RELEASED_PASS_NAMES = {title: name for name, title in PASS_TITLES.items()}
OUTPUT_OPTIONS = ("format", "report", "print_after")


@dataclass(frozen=True)
class _SharedOptions:
    """This holds the options that every method takes."""

    tol: float = 0.01
    band: int | str = "auto"
    component: int | str = "all"
    readout: str = "grid"
    disable_pass: tuple[str, ...] = ()
    minimize: str = "cnots"
    qubits: int | None = None
    uncompute: str = BY_GATES
    error_budget: float = 0.01

    @property
    def objective(self) -> "CostObjective":
        """Return what the passes are to minimise, and within how many qubits."""
        from stokesc.ir.circuit.objective import CostObjective

        is_t = self.minimize == "t"
        qubits = self.qubits or (limits.DEFAULT_QUBITS if is_t else None)
        return CostObjective(is_t, qubits, self.uncompute == BY_MEASUREMENT)

    @property
    def structured(self) -> bool:
        """Return whether loading may use the data's structure."""
        return "sparse-preparation" not in self.disable_pass

    def _components(self, d: int, first_alone: bool) -> tuple[int, ...]:
        if self.component == "all":
            return (0,) if first_alone else tuple(range(d))
        return (integer("component", self.component, 0, d - 1),)


@dataclass(frozen=True)
class EtaOptions(_SharedOptions):
    """This holds the options of Schrödingerisation. What is None is left to the planner."""

    nq: int | None = None
    radius: float | None = None
    steps: int | None = None
    dt: float | None = None
    order: int | None = None
    profile: str | None = None
    min_kept: float = 0.05
    evolution_only: bool = False

    @property
    def pinning(self) -> list[str]:
        """Return the flags that fix what the planner would choose, and so can put --tol out of
        reach.
        """
        names = [n for n in ("nq", "radius", "steps", "dt", "profile") if getattr(self, n)]
        if isinstance(self.band, int):
            names.append("band")
        return [f"--{name}" for name in names]

    @property
    def leaves_formula_open(self) -> bool:
        """Return whether the planner may choose the product formula."""
        return not (self.order or self.steps or self.dt)

    def allows_order(self, order: int) -> bool:
        """Return whether the planner may try a product formula of this order.

        Given steps are those of Lie's or Strang's formula, unless another is asked for.
        """
        return order == self.order if self.order else order <= 2 or self.leaves_formula_open

    def steps_for(self, time: float) -> int | None:
        """Return the fewest steps that are no longer than dt."""
        if self.dt is None:
            return self.steps
        steps = max(1, math.ceil(time / self.dt - 1e-9))
        if steps > limits.MAX_STEPS:
            raise InputError(
                f"dt gives {steps:.3g} steps, past the limit of {limits.MAX_STEPS:,}; raise it"
            )
        return steps

    def components(self, d: int) -> tuple[int, ...]:
        """Return the velocity components that are evolved, of the d that there are."""
        return self._components(d, first_alone=self.evolution_only)


@dataclass(frozen=True)
class WalkOptions(_SharedOptions):
    """This holds the options of the incompressible model: what is measured, and by which
    estimator.
    """

    measure: str = "fields"
    amplify: bool = False
    most_calls: int | None = None
    phase_estimation: bool = False
    side: str | None = None
    opening: int | None = None
    body: int | None = None

    @property
    def noise_tol(self) -> float:
        """Return the standard error that the shots are to reach."""
        return self.tol

    @property
    def measured_part(self) -> int | None:
        """Return 0 for the real part of a complex number, 1 for its imaginary part, or
        else None.
        """
        return None

    def measured_components(self, d: int) -> tuple[int, ...]:
        """Return the velocity components that are measured, of the d that there are."""
        return self._components(d, first_alone=self.measure in ("mean", FORCE))


@dataclass(frozen=True)
class Options(WalkOptions, EtaOptions):
    """This holds all the options that a user may give, as docs/commands.md describes them."""

    method: str = "auto"
    basis: str | None = None
    backend: str | None = None


@dataclass(frozen=True)
class PartOptions(Options):
    """This holds the options for one part of a sum.

    Biases add up, but noise adds only in its squares, so `noise` may be larger than `tol`.
    """

    noise: float = 0.01
    # Of polarisation: this multiple of the weights joins the force, and the two are the weights.
    mixed: float = 0.0
    part: int | None = None

    @property
    def noise_tol(self) -> float:
        return self.noise

    @property
    def measured_part(self) -> int | None:
        return self.part


_NAMES = tuple(field.name for field in fields(Options))
FILE_KEYS = {name.replace("_", "-"): name for name in _NAMES + OUTPUT_OPTIONS} | {"R": "radius"}
PLACES = ("side", "opening", "body")
_WITH_A_COMPONENT = ("fields", "velocity", "mean", FORCE, FORMATION_FACTOR)
_RIVALS = (("steps", "dt"), ("basis", "backend"))


def resolve_options(from_file: Mapping[str, Any], given: Mapping[str, Any]) -> Options:
    """Check the options, and fill in the defaults. What is `given` beats the problem file."""
    for name in given:
        if name not in _NAMES:
            raise InputError(f"unknown option {shown(name)}; {nearest(name, _NAMES)}")
    given = {name: value for name, value in given.items() if value is not None}
    beaten = {name for pair in _RIVALS if set(pair) & set(given) for name in pair}
    if given.get("measure", from_file.get("measure")) != from_file.get("measure"):
        beaten |= set(PLACES)
    values = {k: v for k, v in from_file.items() if k in _NAMES and k not in beaten} | given
    for first, second in _RIVALS:
        if first in values and second in values:
            raise InputError(f"--{first} and --{second} exclude each other; give only one")
    checked = {name: _checked(name, value) for name, value in values.items()}
    options = Options(**_with_implied(checked, given))
    _check_together(options)
    return options


def _with_implied(values: dict[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """Add the options that phase estimation and measurement-based uncomputation imply."""
    if values.get("measure") == FORMATION_FACTOR:
        is_other = given.get("method", "auto") not in ("auto", SCATTERING)
        if is_other or given.get("amplify") or given.get("phase_estimation") is False:
            raise InputError(
                "a formation factor is measured by --method scattering alone; drop the other "
                "method or estimator"
            )
        values = values | {"method": SCATTERING, "amplify": False}
    if values.get("method") == SCATTERING:
        if "method" not in given and (
            given.get("amplify") or given.get("phase_estimation") is False
        ):
            values = values | {"method": "auto"}
        elif given.get("amplify") or ("method" not in given and values.get("amplify")):
            raise InputError(
                "--method scattering is a step of phase estimation, which excludes --amplify; "
                "give only one"
            )
        else:
            values = values | {"phase_estimation": True, "amplify": False}
    for asked, other in (("amplify", "phase_estimation"), ("phase_estimation", "amplify")):
        if given.get(asked) and not given.get(other):
            values = values | {other: False}
    if values.get("phase_estimation"):
        if values.get("amplify"):
            raise InputError("--amplify and --phase-estimation exclude each other; give only one")
        values = {"uncompute": BY_MEASUREMENT} | values
    elif values.get("uncompute") != BY_MEASUREMENT:
        return values
    flag = "--phase-estimation" if values.get("phase_estimation") else "--uncompute measure"
    if given.get("minimize") == "cnots":
        raise InputError(f"{flag} saves T gates, and no CNOTs; drop --minimize cnots")
    if values.get("basis") or values.get("backend"):
        raise InputError(
            f"{flag} is for an error-corrected machine, and its file is not flat; drop --backend "
            "and --basis"
        )
    return values | {"minimize": "t"}


def names(option: str, value: object) -> tuple[str, ...]:
    """Return the values of an option that may be repeated, given one name or a list of them."""
    listed = value if isinstance(value, list | tuple) else [value]
    if not all(isinstance(name, str) for name in listed):
        raise InputError(f"{option} must be a name or a list of names, not {shown(value)}")
    return tuple(map(str, listed))


def _checked(name: str, value: Any) -> Any:
    choices = {"method": METHODS, "profile": PROFILES, "basis": BASES}
    choices |= {
        "measure": MEASURES,
        "readout": READOUTS,
        "minimize": OBJECTIVES,
        "uncompute": UNCOMPUTATIONS,
    }
    ranges = {
        "nq": limits.MAX_NQ,
        "steps": limits.MAX_STEPS,
        "qubits": limits.MAX_QUBITS,
        "most_calls": limits.MAX_CALLS,
    }
    if name in choices:
        return choice(name, value, choices[name])
    if name in ranges:
        return integer(name.replace("_", "-"), value, 1, ranges[name])
    if name in ("opening", "body"):
        # One that does not exist is refused later, with the list of those that do.
        return integer(name, value, -limits.MAX_POINTS, limits.MAX_POINTS)
    if name == "order":
        if value not in ORDERS or isinstance(value, bool):
            raise InputError(f"order must be 1, 2 or 4, not {shown(value)}")
        return int(value)
    if name == "dt":
        from stokesc.quantities import TIME, converted

        return real(name, converted(name, value, TIME))
    if name == "radius":
        return real(name, value, has_unit=False)
    if name == "tol":
        if real(name, value, has_unit=False) < limits.MIN_TOLERANCE:
            raise InputError(f"tol must be at least {limits.MIN_TOLERANCE:g}, not {value}")
        return float(value)
    if name == "error_budget":
        if not limits.MIN_ERROR_BUDGET <= real("error-budget", value, has_unit=False) < 1:
            raise InputError(
                f"error-budget is a chance from {limits.MIN_ERROR_BUDGET:g} to below 1, not "
                f"{value}; 0.01 is 1%"
            )
        return float(value)
    if name == "min_kept":
        if real("min-kept", value, allow_zero=True, has_unit=False) >= 1:
            raise InputError(f"min-kept is a share and must be below 1, not {value}; 0.05 is 5%")
        return float(value)
    if name == "band":
        return _word_or_number(name, value, ("auto", "full"), 1, limits.MAX_NX)
    if name == "component":
        return _word_or_number(name, value, ("all",), 0, limits.MAX_D_ESTIMATE)
    if name == "disable_pass":
        if required := set(names("disable-pass", value)) & {*REQUIRED_PASSES, *RELEASED_PASS_NAMES}:
            raise InputError(f"{required.pop()} cannot be disabled; {nearest('', OPTIONAL_PASSES)}")
        return tuple(choice("disable-pass", step, OPTIONAL_PASSES) for step in names(name, value))
    is_switch = name in ("evolution_only", "amplify", "phase_estimation")
    if not isinstance(value, bool if is_switch else str):
        kind = "true or false" if is_switch else "a name"
        raise InputError(f"{name.replace('_', '-')} must be {kind}, not {shown(value)}")
    return value


def _word_or_number(
    name: str, value: object, words: tuple[str, ...], low: int, high: int
) -> object:
    if not isinstance(value, str):
        return integer(name, value, low, high)
    if value.removeprefix("-").isdecimal() and len(value) < 10:
        return integer(name, int(value), low, high)
    if value not in words:
        raise InputError(f"{name} must be {', '.join(words)} or a number, not {shown(value)}")
    return value


def _check_together(options: Options) -> None:
    if options.method == "paper" and options.order not in (None, 1):
        raise InputError("the paper's circuit is of order 1; drop --order or use --method ladder")
    if options.method == "paper" and options.profile == "fitted":
        raise InputError("the paper's circuit has no fitted profile; use --profile kink or smooth")
    if options.evolution_only and isinstance(options.band, int):
        raise InputError("--evolution-only acts on every wavenumber; drop --band")
    if options.component != "all" and options.measure not in _WITH_A_COMPONENT:
        raise InputError(f"--component has no meaning for --measure {options.measure}; drop it")
    at_a_side = (FLOW_RATE, PRESSURE_DROP)
    for name, measures in (("side", at_a_side), ("opening", at_a_side), ("body", (FORCE,))):
        if getattr(options, name) is not None and options.measure not in measures:
            raise InputError(f"--{name} goes with --measure {' or '.join(measures)}; add that")
    if options.readout == "band" and (
        options.evolution_only or options.method in ("paper", "ladder")
    ):
        raise InputError(
            "--readout band needs a whole circuit that stays in the Fourier basis; use --method "
            "fourier without --evolution-only, or drop --readout"
        )
    if options.evolution_only and options.backend:
        raise InputError("--backend needs a whole circuit; drop --evolution-only or use --basis")
    if options.profile == "fitted" and (options.nq or 0) > limits.MAX_NQ_FITTED:
        raise InputError(
            f"the fitted profile has the limit nq = {limits.MAX_NQ_FITTED}; use --profile smooth"
        )


def output_format(path: Path | None, given: object = None) -> str:
    """Return the circuit's format: the `given` one, or else the one that the path's
    suffix names.
    """
    if given is not None:
        return choice("format", given, FORMATS)
    suffix = path.suffix.lower().lstrip(".") if path else ""
    return suffix if suffix in FORMATS else "qasm3"


def report_format(path: Path) -> str:
    """Return the format of a report from its path's suffix, or refuse the path."""
    return _suffix_of(path, ("json", "md", "html"), "a report")


def fields_format(path: Path) -> str:
    """Return the format of saved fields from the path's suffix, or refuse the path."""
    return _suffix_of(path, ("npz", "csv", "vti"), "fields")


def result_format(path: Path) -> str:
    """Return the format of fields or of a number from the path's suffix, or refuse the path."""
    return _suffix_of(path, ("npz", "csv", "vti", "json"), "a result")


def number_format(path: Path) -> str:
    """Refuse a path for a single number unless it ends in .json, and return that format."""
    return _suffix_of(path, ("json",), "a single number")


def picture_format(path: Path) -> str:
    """Return the format of a picture from its path's suffix, or refuse the path."""
    return _suffix_of(path, ("png", "svg", "pdf"), "a picture")


def _suffix_of(path: Path, suffixes: tuple[str, ...], kind: str) -> str:
    if (suffix := path.suffix.lower().lstrip(".")) not in suffixes:
        listed = ", ".join(f".{known}" for known in suffixes)
        raise InputError(f"cannot write {kind} to {path}; end its name with one of {listed}")
    return suffix
