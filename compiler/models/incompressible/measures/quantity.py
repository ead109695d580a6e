"""This module says what is measured of a flow, and what its error is relative to."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.options import FORCE, NUMBERS, PRESSURE_DROP, PROBES
from stokesc.problem.error_norms import ROUNDING, Norms, relative_errors
from stokesc.results.measurement import ANYWHERE, Place

# Velocity as [component, …] and pressure, by Fourier mode or by cell, scaled so that the norm of
# each is its root mean square over the box. For a probe, its one number takes the velocity's place.
Pair: TypeAlias = tuple[Array, Array]


class MeasuredQuantity(NamedTuple):
    """This says what a circuit measures: fields, or one number.

    `name` is one of `--measure`. A mean and a force have one of the `components`.

    Of a complex number a circuit measures one `part`: 0 the real one, and 1 the imaginary one.
    """

    name: str
    components: tuple[int, ...]
    place: Place = ANYWHERE
    part: int | None = None

    @property
    def fields(self) -> tuple[str, ...]:
        """Return the fields that the circuit must compute."""
        if self.name in ("fields", FORCE):
            return ("velocity", "pressure")
        return ("pressure",) if self.name in ("pressure", PRESSURE_DROP) else ("velocity",)

    @property
    def is_number(self) -> bool:
        return self.name in NUMBERS

    @property
    def is_overlap(self) -> bool:
        """Return whether it is linear in the flow. A mean has constant weights."""
        return self.is_number and self.name != "energy"

    @property
    def is_probe(self) -> bool:
        """Return whether it is measured at a side or on a body."""
        return self.name in PROBES


@dataclass(frozen=True, eq=False)
class ErrorMetric:
    """This is the error of a measured quantity against the exact `solution`.

    The `weights` are scaled like the velocity, and `typical_weight` is the mean of their size.
    """

    measure: MeasuredQuantity
    solution: Pair
    norms: Norms
    weights: Array
    typical_weight: float

    def value(self, velocity: Array) -> float:
        """Return the real number that the circuit measures of this velocity."""
        whole = self.whole_value(velocity)
        return whole.imag if self.measure.part else whole.real

    def whole_value(self, velocity: Array) -> complex:
        """Return the number for this velocity, with both parts if it is complex."""
        other = self.weights if self.measure.is_overlap else velocity / 2
        product = complex(np.vdot(other, velocity))
        return product.real if self.measure.part is None else product

    @cached_property
    def _natural_scale(self) -> float:
        """Return what the number would be if nothing cancelled in it."""
        speed = self.norms.velocity
        return speed * (self.typical_weight if self.measure.is_overlap else speed / 2)

    @cached_property
    def vanishing(self) -> tuple[str, ...]:
        """Return the fields, or the number, that are zero to rounding."""
        if not self.measure.is_number:
            return tuple(name for name in self.norms.vanishing if name in self.measure.fields)
        share = ROUNDING ** (1 if self.measure.is_overlap else 2)
        is_nothing = abs(self.whole_value(self.solution[0])) <= share * self._natural_scale
        return (self.measure.name,) if is_nothing else ()

    @cached_property
    def scales(self) -> dict[str, float]:
        """Return the denominator of each error."""
        if not self.measure.is_number:
            return {name: getattr(self.norms, name) for name in self.measure.fields}
        own = self._natural_scale if self.vanishing else abs(self.whole_value(self.solution[0]))
        return {self.measure.name: own}

    def errors(self, found: Pair, expected: Pair | None = None) -> dict[str, float]:
        """Return the relative error of each measured field or number, by default against the
        solution.
        """
        expected = expected or self.solution
        if self.measure.is_number:
            gap = abs(self.value(found[0]) - self.value(expected[0]))
            return {name: gap / scale for name, scale in self.scales.items()}
        pairs = [(u[list(self.measure.components)], p) for u, p in (found, expected)]
        errors = relative_errors(pairs[0], pairs[1], self.norms)
        return {name: getattr(errors, name) for name in self.scales}

    def error(self, found: Pair, expected: Pair | None = None) -> float:
        """Return the largest of the `errors`."""
        return max(self.errors(found, expected).values())
