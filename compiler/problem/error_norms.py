"""This module defines what errors are measured against.

Only quantities of one physical dimension are ever compared.
"""

from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array

# A solve leaves errors of this share of its largest numbers. A field below it is mere rounding.
ROUNDING = 1e-9
# Data in single precision, or with six digits, leaves this share of the stress as a pressure.
_DATA_ROUNDING = 1e-6
_TINY = 1e-150


class Errors(NamedTuple):
    """This holds the relative L2 errors of the two fields."""

    velocity: float
    pressure: float


class Norms(NamedTuple):
    """This holds the denominators of the two relative errors.

    `vanishing` names the fields that are zero, and whose natural scale stands in.
    """

    velocity: float
    pressure: float
    vanishing: tuple[str, ...] = ()

    @property
    def pair(self) -> tuple[float, float]:
        return self.velocity, self.pressure

    def times(self, factor: float) -> "Norms":
        return Norms(factor * self.velocity, factor * self.pressure, self.vanishing)


def deciding(shots_by_field: dict[str, int], vanishing: tuple[str, ...]) -> tuple[str, int]:
    """Return the field that needs the most shots, and their number.

    A field that vanishes needs none.
    """
    counted = {name: shots for name, shots in shots_by_field.items() if name not in vanishing}
    return max((counted or shots_by_field).items(), key=lambda item: item[1])


class NaturalScales(NamedTuple):
    """This holds the sizes that each field implies for the other, with r = a·k² + 1/T the rate at
    which u responds.

    `velocity` is k·p/r, the flow that the pressure would drive. `pressure` is r·u/k, the pressure
    that would drive the flow. `stress` is the viscous part of that, a·k·u.
    """

    velocity: float
    pressure: float
    stress: float


def scales_by_mode(
    slopes: Array, lowest: float, velocity: Array, pressure: Array, viscosity: float, time: float
) -> NaturalScales:
    """Return the natural scales of a flow that is given by its Fourier modes.

    `slopes` is |k| on each mode, and `lowest` is the least |k| above zero that the box holds.
    """
    speed = np.linalg.norm(velocity, axis=1)
    felt = np.maximum(slopes, lowest)
    rate = viscosity * felt**2 + 1 / time
    return NaturalScales(
        size_of(slopes * pressure / rate),
        size_of(rate * speed / felt),
        viscosity * size_of(slopes * speed),
    )


def norms_of(velocity: float, pressure: float, scales: NaturalScales) -> Norms:
    """Return each field's own norm, or its natural scale if it is zero up to rounding."""
    vanishing = []
    if velocity <= ROUNDING * scales.velocity:
        velocity = scales.velocity
        vanishing.append("velocity")
    # After a short time any pressure is small beside u/kT, so it is set beside the stress.
    if pressure <= max(_DATA_ROUNDING * scales.stress, ROUNDING * scales.pressure):
        pressure = scales.pressure
        vanishing.append("pressure")
    return Norms(max(velocity, _TINY), max(pressure, _TINY), tuple(vanishing))


def relative_errors(
    found: tuple[Array, Array], reference: tuple[Array, Array], norms: Norms
) -> Errors:
    """Return the L2 errors at absolute scale, with no fitted factor."""
    return Errors(
        size_of(found[0] - reference[0]) / norms.velocity,
        size_of(found[1] - reference[1]) / norms.pressure,
    )


def vanishing_notes(vanishing: tuple[str, ...]) -> list[str]:
    """Return a note for each field that is zero, which says what its error is measured against."""
    scales = {
        "velocity": "the flow that the pressure would drive",
        "pressure": "the pressure that would drive this flow",
        "mean": "the flow's root mean square",
        "weighted": "the flow's root mean square times the mean size of the weights",
        "energy": "that of the flow which the pressure would drive",
    }
    return [
        f"the {name.replace('weighted', 'weighted mean')} nearly vanishes: it is zero to rounding, "
        "so its error is relative to a natural scale: "
        f"{scales.get(name, 'what it would be if nothing cancelled')}"
        for name in vanishing
    ]


def size_of(values: Array) -> float:
    """Return the Euclidean norm of all the values."""
    return float(np.linalg.norm(values))
