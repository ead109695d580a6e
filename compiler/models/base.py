"""This module says what a model supplies."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar, NamedTuple, Self

from stokesc.errors import InputError
from stokesc.grid import Grid
from stokesc.grid_advice import FOR_NX, GridAdvice
from stokesc.ir.walk.differences import Layers
from stokesc.ir.walk.operator import Operator
from stokesc.problem.error_norms import Errors, Norms
from stokesc.problem.fields import Field
from stokesc.problem.given_fields import Inputs
from stokesc.readout.manifest import ProblemRecord
from stokesc.results.dye import Dye
from stokesc.results.fields import Fields
from stokesc.results.measurement import ANYWHERE, Place
from stokesc.results.setting import Label


class Reference(NamedTuple):
    """This is the classical solution on the grid, and what errors against it are relative to.

    `gap` is its distance from incompressible flow, or None if it is that flow.
    """

    fields: Fields
    norms: Norms
    gap: Errors | None


class ExactNumber(NamedTuple):
    """This is the classical value of a measured number.

    An error is relative to the `scale`, which is a natural one if the number is `vanishing`.
    """

    value: Any
    scale: float
    vanishing: tuple[str, ...]


class SamplingError(NamedTuple):
    """A random medium's permeability lies about the `share` from the mean of its model.

    That falls as the root of its volume, which has so many `cells` in `d` dimensions.
    """

    share: float
    cells: int
    d: int

    def side_for(self, tolerance: float) -> int:
        """Return the power of two of cells a side that brings the error within the `tolerance`."""
        side = (self.cells * (self.share / tolerance) ** 2) ** (1 / self.d)
        return 1 << max(math.ceil(side) - 1, 0).bit_length()

    def text(self, tolerance: float) -> str:
        """Return the error in words, with the box that a `tolerance` needs."""
        return (
            f"a box of this size lies about {100 * self.share:g}% from the model's mean "
            f"permeability; {self.side_for(tolerance):,} cells a side bring that within "
            f"{100 * tolerance:.3g}%"
        )


@dataclass(frozen=True)
class Figures:
    """This is a classical solution's numbers by their keys in `preview --json`, and the same in
    `lines`.
    """

    values: dict[str, Any] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)


class Solver(ABC):
    """This is the classical solution of a flow.

    Plans and checks use it, and decoding never does.
    """

    @abstractmethod
    def reference(self, components: Sequence[int]) -> Reference:
        """Return the solution on the flow's own grid, with these velocity components."""

    @abstractmethod
    def glimpse(self) -> Fields | Dye:
        """Return the classical solution quickly, on a coarser grid if need be."""

    def check_solvable(self) -> None:  # noqa: B027
        """Raise a `LimitError` at once if there are too many cells for a `reference`."""

    def figures(self, body: int | None = None) -> Figures:
        """Return the numbers that follow from the `glimpse`, and how far its grid is from the
        truth.

        If a `body` is given, it alone is labelled.
        """
        return Figures()

    def sampled_figures(self) -> Figures:
        """Return the `figures`, if they come from sampled blocks, which an estimate then rests on
        too.
        """
        return Figures()

    def known_figures(self) -> dict[str, float]:
        """Return the porosity and the permeability, as far as they need no further solve."""
        return {}

    def exact_number(
        self, measure: str, component: int | None, place: Place = ANYWHERE
    ) -> ExactNumber:
        """Return the classical value of the number `measure`, along a `component` and at
        a `place`.
        """
        raise InputError(f"this model has no {measure}; give the file's own problem")

    @abstractmethod
    def classical_cost(self, tolerance: float) -> tuple[float, str]:
        """Return the operations of a classical solver, and which solver that is."""


class Flow(ABC):
    """This is one flow of one model.

    A model is a subclass, and its package also holds its terms.
    """

    model: ClassVar[str]
    equations: ClassVar[str]
    # Of the manifests, reports and estimates: the first version that could hold the model.
    format_version: ClassVar[int]

    parameters: Any
    velocity: tuple[Field, ...]
    force: tuple[Field, ...]
    inputs: Inputs

    @classmethod
    @abstractmethod
    def given(cls, values: Mapping[str, Any], folder: Path) -> Self:
        """Make the flow from the keys that a user gave. Files are named relative to `folder`."""

    @classmethod
    @abstractmethod
    def benchmark(cls, parameters: Mapping[str, Any]) -> Self:
        """Return the paper's vortex."""

    @property
    @abstractmethod
    def grid(self) -> Grid: ...

    @property
    @abstractmethod
    def solver(self) -> Solver: ...

    @abstractmethod
    def record(self, overridden: Sequence[str]) -> ProblemRecord:
        """Return what the manifest keeps. `overridden` names the parameters that flags set."""

    def as_compiled(self, record: ProblemRecord) -> tuple[Self, list[str]]:
        """Return the flow that a circuit with this `record` is to be checked against, and notes on
        it.
        """
        return self, []

    def exact_number(
        self, measure: str, component: int | None, place: Place = ANYWHERE
    ) -> ExactNumber:
        return self.solver.exact_number(measure, component, place)

    def property_figures(self, measure: str, component: int | str) -> tuple[Figures, Self]:
        """Return the medium's permeability tensor or formation factor, and a flow to show beside
        it.
        """
        raise InputError(f"--measure {measure} is for the incompressible model; drop it")

    def sampling_error(self) -> SamplingError | None:
        """Estimate how far a random medium is from the mean of its model."""
        return None

    def classical_cost(self, tolerance: float, measure: str = "") -> tuple[float, str]:
        """Return the operations of the best classical method for a `measure`, and which method that
        is.
        """
        return self.solver.classical_cost(tolerance)

    def right_hand_side(self, operator: Operator) -> Layers:
        """Return the right-hand side that goes with a block encoding of the flow's `operator`."""
        return {}

    def projected(self, cells: int) -> Self:
        """Return a sample of the same medium with so many `cells` a side, for `estimate`."""
        raise InputError("--project scales a medium, and this model has no solid; drop it")

    @property
    def grid_advice(self) -> GridAdvice:
        """Return how this flow's user would change its number of cells."""
        return FOR_NX

    @abstractmethod
    def warnings(self) -> list[str]:
        """Return a warning for each thing that is legal but probably unmeant, with its fix."""

    def input_warnings(self) -> list[str]:
        """Return the warnings on the files and the geometry, which need no circuit."""
        return self.inputs.warnings

    @abstractmethod
    def description(self) -> str:
        """Return the report's first line."""
