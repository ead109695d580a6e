"""What is measured of a flow, and what its error is relative to."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.options import NUMBERS
from stokesc.problem.error_norms import ROUNDING, Norms, relative_errors

# Velocity as [component, …] and pressure, by wave or by cell, scaled so that the norm of each is
# its root mean square over the box.
Pair: TypeAlias = tuple[Array, Array]


class Measure(NamedTuple):
    """`name` is one of `--measure`. A mean has one of the `components`."""

    name: str
    components: tuple[int, ...]

    @property
    def fields(self) -> tuple[str, ...]:
        """Those that the circuit must compute."""
        if self.name == "fields":
            return ("velocity", "pressure")
        return ("pressure",) if self.name == "pressure" else ("velocity",)

    @property
    def is_number(self) -> bool:
        return self.name in NUMBERS

    @property
    def is_overlap(self) -> bool:
        """A mean is a weighted one, with constant weights."""
        return self.name in ("mean", "weighted")


@dataclass(frozen=True, eq=False)
class ErrorMetric:
    """`weights` are scaled like the velocity. `typical_weight` is the mean of their size."""

    measure: Measure
    solution: Pair
    norms: Norms
    weights: Array
    typical_weight: float

    def value(self, velocity: Array) -> float:
        other = self.weights if self.measure.is_overlap else velocity / 2
        return float(np.vdot(other, velocity).real)

    @cached_property
    def _natural_scale(self) -> float:
        """What the number would be if nothing cancelled in it."""
        speed = self.norms.velocity
        return speed * (self.typical_weight if self.measure.is_overlap else speed / 2)

    @cached_property
    def vanishing(self) -> tuple[str, ...]:
        if not self.measure.is_number:
            return tuple(name for name in self.norms.vanishing if name in self.measure.fields)
        share = ROUNDING ** (1 if self.measure.is_overlap else 2)
        is_nothing = abs(self.value(self.solution[0])) <= share * self._natural_scale
        return (self.measure.name,) if is_nothing else ()

    @cached_property
    def scales(self) -> dict[str, float]:
        """The denominator of each error."""
        if not self.measure.is_number:
            return {name: getattr(self.norms, name) for name in self.measure.fields}
        own = self._natural_scale if self.vanishing else abs(self.value(self.solution[0]))
        return {self.measure.name: own}

    def errors(self, found: Pair, expected: Pair | None = None) -> dict[str, float]:
        """By default against the solution."""
        expected = expected or self.solution
        if self.measure.is_number:
            gap = abs(self.value(found[0]) - self.value(expected[0]))
            return {name: gap / scale for name, scale in self.scales.items()}
        pairs = [(u[list(self.measure.components)], p) for u, p in (found, expected)]
        errors = relative_errors(pairs[0], pairs[1], self.norms)
        return {name: getattr(errors, name) for name in self.scales}

    def error(self, found: Pair, expected: Pair | None = None) -> float:
        return max(self.errors(found, expected).values())
